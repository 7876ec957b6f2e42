//! A Yacc file as it is written, with no name resolved.

use super::code;
use crate::import::Span;
use crate::import::message::{Error, Fault};
use crate::import::page::{Comment, Page, Word, block_comment, lines};

/// What starts a token or a comment that needs a closer.
const OPENERS: [&str; 7] = ["%{", "/*", "{", "\"", "'", "<", "["];

pub(super) struct File {
    pub declarations: Vec<Declaration>,
    pub rules: Vec<Rule>,
    /// What follows the second `%%`, unless that is blank.
    pub epilogue: Option<Span>,
    pub comments: Vec<Comment>,
    /// Whether the text is only rules, with no `%%`.
    pub is_excerpt: bool,
}

/// A directive with all that follows it. For `%{ … %}`, the directive is `%{`.
pub(super) struct Declaration {
    pub directive: Word,
    pub arguments: Vec<Argument>,
    pub span: Span,
}

pub(super) enum Argument {
    Symbol(Symbol),
    Number(Word),
    /// A tag, code or `=`.
    Other,
    Colon(Span),
}

#[derive(Clone)]
pub(super) struct Symbol {
    pub key: Key,
    pub span: Span,
}

/// A spelling of a symbol. `a`, `'a'` and `"a"` are three symbols.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Name(String),
    Character(String),
    String(String),
}

pub(super) struct Rule {
    pub name: Word,
    pub alternatives: Vec<Alternative>,
}

pub(super) struct Alternative {
    /// The `:` or `|` before it.
    pub opener: Span,
    pub parts: Vec<Part>,
}

pub(super) enum Part {
    /// A symbol, and the name that actions know it by.
    Symbol(Symbol, Option<Word>),
    Action(Word),
    /// `%?{ … }`
    Predicate(Word),
    Prec(Symbol),
    Empty(Span),
    /// `%dprec`, `%merge` or `%expect`, with its argument.
    Setting(Word),
}

enum Statement {
    Rule(Rule),
    Declaration(Declaration),
}

grammar::grammar! {
    param page: &mut Page;
    error Error;

    // Bison takes a comma for white space.
    skip r"[\s,\u{feff}\u{200b}\x1a]+";
    skip r"//[^\r\n]*|#line [^\r\n]*";
    skip r"/\*" then block_comment;
    token name = r"[\p{Alphabetic}_.][\p{Alphabetic}0-9_.$-]*";
    token number = r"[0-9]+|0[xX][0-9a-fA-F]+";
    token character = r"'([^'\\\r\n]|\\[^\r\n])+'";
    token string = r#""([^"\\\r\n]|\\[^\r\n])*""#;
    token directive = r"%[a-zA-Z][a-zA-Z_-]*|%[02<>=]";
    token tag = "<" then code::tag;
    token code = r"\{" then code::block;
    token predicate = r"%\?\s*\{" then code::block;
    token prologue = r"%\{" then code::prologue;
    // Each `%%` takes the rest of the file. That is read as rules once, and then it is code.
    token section = "%%" then everything;

    Declarations: (Vec<Declaration>, Option<Span>)
        -> $( ";" )* $all:( Preamble $( ";" )* )* $rest:( Section )? => { (all, rest) };
    Preamble: Declaration
        -> Declaration
         | $directive:Text<Expect> $arguments:( Argument )* => {
             Declaration { directive, arguments, span: page.span($span) }
         }
         | $code:Text<prologue> => {
             let directive = Word { text: "%{".into(), ..code };
             Declaration { directive, arguments: Vec::new(), span: page.span($span) }
         };
    Declaration: Declaration -> $directive:Text<directive> $arguments:( Argument )* => {
        Declaration { directive, arguments, span: page.span($span) }
    };
    Argument: Argument
        -> $symbol:Symbol          => { Argument::Symbol(symbol) }
         | "_(" $symbol:Symbol ")" => { Argument::Symbol(symbol) }
         | $number:Text<number>    => { Argument::Number(number) }
         | $_:( Text<tag> | Text<code> | Text<"="> ) => { Argument::Other }
         | ":"                     => { Argument::Colon(page.span($span)) };
    Section: Span -> section => { page.span($span) };

    pub Rules: (Vec<Statement>, Option<Span>)
        -> $all:( Statement )* $rest:( Section )? => { (all, rest) };
    Statement: Statement
        -> $declaration:Declaration ";" => { Statement::Declaration(declaration) }
         | $name:Text<name> $_:( Reference )? $first:Alternative<":">
           $others:( $( ";" )* Alternative<"|"> )* $( ";" )* => {
             others.insert(0, first);
             Statement::Rule(Rule { name, alternatives: others })
         };
    Alternative<Opener>: Alternative
        -> $opener:Text<Opener> $parts:( Part )* => { Alternative { opener: opener.span, parts } };
    Part: Part
        -> $symbol:Symbol $name:( Reference )?                   => { Part::Symbol(symbol, name) }
         | $_:( tag | "=" )? $code:Text<code> $_:( Reference )?  => { Part::Action(code) }
         | $code:Text<predicate>                                 => { Part::Predicate(code) }
         | "%prec" $symbol:Symbol                                => { Part::Prec(symbol) }
         | "%empty"                                              => { Part::Empty(page.span($span)) }
         | $setting:Text<Setting>                                => { Part::Setting(setting) };
    Setting -> "%dprec" number | "%merge" tag | Expect number;
    Expect -> "%expect" | "%expect-rr" | "%expect_rr";
    Reference: Word -> "[" Text<name> "]";

    Symbol: Symbol
        -> $word:Text<name>      => { Symbol { key: Key::Name(word.text), span: word.span } }
         | $word:Text<character> => { literal(word, Key::Character)? }
         | $word:Text<string>    => { literal(word, Key::String)? };
    Text<X>: Word -> $_:X => { page.word($text, $span) };
}

fn everything(_: &str, rest: &str) -> Option<usize> {
    Some(rest.len())
}

fn literal(word: Word, key: fn(String) -> Key) -> Result<Symbol, Error> {
    let text = code::unquote(&word.text).ok_or(Fault::BadEscape.at(word.span.clone()))?;
    Ok(Symbol { key: key(text), span: word.span })
}

pub(super) fn read(text: &str) -> Result<File, Error> {
    let mut page = Page::default();
    let is_declaration = |line: &str| {
        let directive = line.trim_start().strip_prefix('%');
        directive.is_some_and(|it| !it.starts_with("prec ") && !it.starts_with("empty"))
    };
    let is_excerpt = !text.contains("%%") && !lines(text).any(|(_, line)| is_declaration(line));
    let mut declarations = Vec::new();
    if !is_excerpt {
        let (found, rest) =
            parse(text, &mut page).map_err(|it| Error::syntax(it, text, 0, &OPENERS))?;
        let colon = |declaration: &Declaration| {
            declaration.arguments.iter().find_map(|argument| match argument {
                Argument::Colon(span) if declaration.directive.text != "%error" => {
                    Some(span.clone())
                }
                _ => None,
            })
        };
        if let Some(span) = found.iter().find_map(colon) {
            return Err(Fault::RuleAmongDeclarations.at(span));
        }
        page.base = rest.ok_or(Fault::NoRule.at(text.len()..text.len()))?.start + 2;
        declarations = found;
    }
    let base = page.base;
    let (statements, rest) = parse_rules(&text[base..], &mut page)
        .map_err(|it| Error::syntax(it, text, base, &OPENERS))?;
    let mut rules = Vec::new();
    for statement in statements {
        match statement {
            Statement::Rule(rule) => rules.push(rule),
            Statement::Declaration(declaration) => declarations.push(declaration),
        }
    }
    let end = rest.as_ref().map_or(text.len(), |rest| rest.start);
    let comments = page.comments(&text[..end], &[("/*", Some("*/")), ("//", None)]);
    let epilogue = rest.map(|rest| rest.start..text.trim_end().len()).filter(|code| code.len() > 2);
    Ok(File { declarations, rules, epilogue, comments, is_excerpt })
}
