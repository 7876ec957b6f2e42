//! Runs a grammar on text, and words a failure exactly as the emitted parser would.

mod derivation;
mod tree;

pub use derivation::{Derivation, Word};
pub use tree::{Node, Tree};

use crate::document::{Document, OWN_TOKENS};
use crate::general::{Earley, Stop};
use crate::message::{Failure, Level, Log, Message, Text};
use grammar::__private::{self as runtime, Brackets, Vocabulary};
use grammar_core::cfg::{Cfg, Lookahead, Symbol, TokenId};
use grammar_core::interpret::{self, Interpreter};
use grammar_core::lexer::{Lexeme, Lexer};
use grammar_core::model::{self, END, Grammar, Token, TokenClass};
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

const NO_BREAK: [char; 2] = ['\u{a0}', '\u{202f}'];

/// The macro's parser, interpreted, or a general one for a grammar that the macro refuses.
pub struct Parser<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    engine: Engine,
    names: Vec<String>,
    brackets: Vec<(u16, u16)>,
}

enum Engine {
    Planned(Box<Interpreter>),
    General(Earley),
}

/// The trees of an input.
pub struct Parsed {
    /// One tree.
    pub tree: Tree,
    /// Another, if the input is ambiguous. It may look the same.
    pub second: Option<Tree>,
}

impl Parsed {
    /// Warns if the input is ambiguous. It is a `line` of the file with this name, or all of it.
    pub fn warn(&self, name: &str, line: Option<usize>, log: &mut dyn Log) {
        let Some(second) = &self.second else { return };
        let input = Text { name: name.into(), text: self.tree.text.clone() };
        let what = line.map_or("the input".into(), |line| format!("line {line}"));
        let mut warning = Message::new(Level::Warning, format!("{what} is ambiguous"));
        if line.is_none() {
            let (ours, theirs) = (self.tree.difference(second), second.difference(&self.tree));
            warning = warning.at(&input, ours.start.min(theirs.start)..ours.end.max(theirs.end));
        }
        warning.notes.push(format!("a second tree is\n{}", second.printed()));
        if second.nodes == self.tree.nodes {
            let note = "the trees print alike, as they show neither groups nor alternatives";
            warning.notes.push(note.into());
        }
        log.tell(warning);
    }
}

/// Why an input has no tree.
pub struct Rejection<'i> {
    /// One line, which starts `LINE:COLUMN: `.
    pub message: String,
    input: Cow<'i, str>,
    span: Range<usize>,
    is_bad_character: bool,
}

impl Rejection<'_> {
    /// Tells the log, with the place in the input of this name.
    pub fn report(self, name: &str, log: &mut dyn Log) -> Failure {
        let input = Text { name: name.into(), text: self.input.into_owned() };
        log.tell(Message::new(Level::Error, self.message).at(&input, self.span));
        Failure::Reported
    }
}

impl<'a> Parser<'a> {
    /// The macro's parser. A grammar that the macro refuses gets a general one, unless it was
    /// written for the macro.
    pub fn new(document: &'a Document, log: &mut dyn Log) -> Result<Self, Failure> {
        if document.is_for_the_macro() || document.verdict().0.is_some() {
            document.compile(log)?;
        }
        Self::any(document, log)
    }

    /// A parser for any grammar, with none of the macro's messages.
    pub fn any(document: &'a Document, log: &mut dyn Log) -> Result<Self, Failure> {
        if let (Some(compiled), _) = document.verdict() {
            let lexer = compiled.lexer.as_ref().ok_or(Failure::Fault(OWN_TOKENS.into()))?;
            let interpreter = Interpreter::new(&compiled.grammar, lexer, &compiled.plan);
            return Ok(Self::with(
                &compiled.grammar,
                lexer,
                Engine::Planned(Box::new(interpreter)),
            ));
        }
        let (grammar, lexer) = (document.lowered(log)?, document.lexer(log)?);
        let cfg = Cfg::lowered(grammar, &document.syntax, &document.source);
        if !cfg.has_sentence() {
            let start = cfg.name(Symbol::Rule(cfg.start()));
            return Err(Failure::Fault(format!("the start rule `{start}` derives no sentence")));
        }
        if document.has_precedence() {
            let note = "the macro refuses this grammar, so it is run without levels and `greedy`";
            log.say(Level::Note, note);
        }
        let earley = Earley::new(&cfg, |token| has_text(grammar, token));
        Ok(Self::with(grammar, lexer, Engine::General(earley)))
    }

    fn with(grammar: &'a Grammar, lexer: &'a Lexer, engine: Engine) -> Self {
        let names = grammar.tokens.iter().map(Token::spelling).collect();
        let pairs = model::brackets(grammar).into_iter();
        let brackets = pairs.map(|(a, b)| (a as u16, b as u16)).collect();
        Self { grammar, lexer, engine, names, brackets }
    }

    /// Parses a whole input, and tells the log of an error or an ambiguity.
    pub fn run(&self, input: &Text, log: &mut dyn Log) -> Result<Parsed, Failure> {
        let parsed = self.parse(&input.text).map_err(|it| it.report(&input.name, log))?;
        parsed.warn(&input.name, None, log);
        Ok(parsed)
    }

    /// Parses the input as it is. Only where no token has a use for what an editor put there is
    /// that mended: a carriage return, a no-break space, or the line end after the last line.
    pub fn parse<'i>(&self, input: &'i str) -> Result<Parsed, Rejection<'i>> {
        let mut result = self.parse_exactly(Cow::Borrowed(input));
        while let Err(Rejection { input, span, is_bad_character: true, .. }) = &result {
            let (before, rest) = input.split_at(span.start);
            let plain = match rest {
                "\n" => before.trim_end_matches('\r').to_owned(),
                _ if rest.starts_with('\r') => input.replace("\r\n", "\n").replace('\r', "\n"),
                _ if rest.starts_with(NO_BREAK) => {
                    before.to_owned() + &self.with_plain_spaces(rest)
                }
                _ => break,
            };
            if plain == *input {
                break;
            }
            result = self.parse_exactly(Cow::Owned(plain));
        }
        result
    }

    /// The text with a space for each no-break space that stands between tokens.
    fn with_plain_spaces(&self, mut rest: &str) -> String {
        let mut plain = String::new();
        while let Some(bad) = self.lexer.tokens(rest).find(|lexeme| lexeme.token.is_none())
            && let Some(after) = rest[bad.start..].strip_prefix(NO_BREAK)
        {
            plain.extend([&rest[..bad.start], " "]);
            rest = after;
        }
        plain + rest
    }

    pub fn parse_exactly<'i>(&self, input: Cow<'i, str>) -> Result<Parsed, Rejection<'i>> {
        let grammar = self.grammar;
        let result = match &self.engine {
            Engine::Planned(interpreter) => {
                interpreter.run(grammar, self.lexer, &input).map(|found| {
                    Some(Parsed {
                        tree: Tree::new(grammar, &found.events(grammar), &input),
                        second: None,
                    })
                })
            }
            Engine::General(earley) => self.generally(earley, &input),
        };
        let error: grammar::Error = match result {
            Ok(Some(parsed)) => return Ok(parsed),
            Ok(None) => {
                let message = "1:1: the input is too long or too ambiguous for the general parser, \
                    which runs grammars that the macro refuses; `grammar check` says why it does";
                let (message, span) = (message.into(), 0..0);
                return Err(Rejection { message, span, input, is_bad_character: false });
            }
            Err(interpret::Failure::TooDeep { at }) => {
                runtime::depth_error(&input, at, grammar.options.depth, false)
            }
            Err(interpret::Failure::Unexpected { found, expected, read }) => {
                self.syntax_error(&input, found, &expected, &read)
            }
            Err(interpret::Failure::NeedsRust { source, at }) => {
                let what =
                    if source.guard(grammar).is_some() { "guard" } else { "`then` function" };
                let place: grammar::Error = runtime::depth_error(&input, at, 0, false);
                let (line, column) = (place.line(), place.column());
                let message = format!(
                    "{line}:{column}: the text here needs a {what}, which only compiled Rust can run"
                );
                return Err(Rejection { message, span: at..at, input, is_bad_character: false });
            }
        };
        let message = error.to_string();
        let is_bad_character = matches!(error.kind(), grammar::ErrorKind::BadCharacter);
        Err(Rejection { message, span: error.span(), input, is_bad_character })
    }

    /// Runs the general parser, which gives nothing once it passes its budget.
    fn generally(
        &self,
        earley: &Earley,
        input: &str,
    ) -> Result<Option<Parsed>, interpret::Failure> {
        let mut lexemes = Vec::new();
        let mut lexer = self.lexer.tokens(input);
        let tokens = lexer.by_ref().inspect(|&lexeme| lexemes.push(lexeme));
        let forest = match earley.parse(tokens.map_while(|lexeme| lexeme.token.map(lookahead))) {
            Ok(forest) => forest,
            Err(Stop::Exhausted) => return Ok(None),
            Err(Stop::After(read, expected)) => {
                let expected = expected.into_iter().map(lowered_token).collect();
                let (found, read) =
                    (lexemes[read].into(), lexemes[..read].iter().map(|&it| it.into()).collect());
                return Err(match lexer.unscanned() {
                    Some(source) => interpret::Failure::NeedsRust {
                        source,
                        at: lexemes[lexemes.len() - 1].start,
                    },
                    None => interpret::Failure::Unexpected { found, expected, read },
                });
            }
        };
        let trees = forest.trees(|rule| self.grammar.rules[rule].kind.is_some()).ok();
        let tree = |steps: Vec<_>| Tree::of(self.grammar, &steps, &lexemes, input);
        Ok(trees.map(|(first, second)| Parsed { tree: tree(first), second: second.map(tree) }))
    }

    fn syntax_error(
        &self,
        input: &str,
        found: interpret::Lexeme,
        expected: &[usize],
        read: &[interpret::Lexeme],
    ) -> grammar::Error {
        let names: Vec<_> = self.names.iter().map(String::as_str).collect();
        let twins: Vec<_> = self.grammar.twins().into_iter().map(|token| token as u16).collect();
        let vocabulary = Vocabulary { names: &names, twins: &twins, brackets: &self.brackets };
        let mut open = Brackets::new(&vocabulary);
        for lexeme in read {
            open.see(lexeme.token, lexeme.start..lexeme.end);
        }
        let expected: Vec<_> = expected.iter().map(|&token| token as u16).collect();
        runtime::syntax_error(
            input,
            &vocabulary,
            found.token,
            found.start..found.end,
            &expected,
            &open,
        )
    }
}

/// The tokens of an input, as numbered in `cfg`, which is a version of the document. The spans are
/// theirs, and last that of the end of input.
pub fn tokens(
    document: &Document,
    cfg: &Cfg,
    input: &Text,
    log: &mut dyn Log,
) -> Result<(Vec<TokenId>, Vec<Range<usize>>), Failure> {
    let grammar = document.lowered(log)?;
    // Only the textbook reader numbers tokens in its own way, and it has nothing but literals.
    let by_name = cfg.tokens().map(|token| (cfg.name(Symbol::Token(token)), token));
    let by_name: HashMap<_, _> = by_name.filter(|_| document.reading.is_some()).collect();
    let (mut tokens, mut spans) = (Vec::new(), Vec::new());
    for Lexeme { token, start, end } in document.lexer(log)?.tokens(&input.text) {
        spans.push(start..end);
        match token.map(lookahead) {
            Some(Lookahead::Token(token)) => {
                tokens.push(*by_name.get(&*grammar.tokens[token + 1].name).unwrap_or(&token));
            }
            None if !matches!(&input.text[start..], "\n" | "\r\n") => {
                let title = document.in_its_words("no token of the grammar starts like this");
                log.tell(Message::new(Level::Error, title).at(input, start..end));
                return Err(Failure::Reported);
            }
            _ => {}
        }
    }
    Ok((tokens, spans))
}

/// A token of a lowered grammar as its plain rules number it. They have none for the end of input.
fn lookahead(token: model::TokenId) -> Lookahead {
    if token == END { Lookahead::End } else { Lookahead::Token(token - 1) }
}

/// The reverse of [`lookahead`].
pub(crate) fn lowered_token(next: Lookahead) -> model::TokenId {
    match next {
        Lookahead::Token(token) => token + 1,
        Lookahead::End => END,
    }
}

/// Whether a token of the plain rules can be read from text, as `$error` cannot.
pub(crate) fn has_text(grammar: &Grammar, token: TokenId) -> bool {
    !matches!(grammar.tokens[lowered_token(Lookahead::Token(token))].class, TokenClass::Error)
}
