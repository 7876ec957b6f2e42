//! The EBNF of the W3C, as section 6 of the XML specification defines it.

use super::characters::{Expr, Form, Rule, Spec, class};
use super::message::{Error, Fault, Note, Remark};
use super::page::{Page, Word, block_comment};
use super::{Notation, Span};
use regex_syntax::hir::ClassUnicode;
use std::collections::{HashMap, HashSet};

grammar::grammar! {
    param page: &mut Page;
    param notes: &mut Vec<Note>;
    error Error;
    depth 64;

    skip r"[\s\u{feff}\u{200b}\x1a]+";
    skip r"```[a-z]*";
    skip r"/\*" then block_comment;
    skip r"//[^\r\n]*|#([ \t#][^\r\n]*|[\r\n])";
    // A constraint, as in `[ WFC: Unique Att Spec ]`, and the marks before the tokens' rules.
    skip r"\[\s*((?i:wfc|vc|nsc)\s*:|[A-Z]{2,4}:\s+[A-Z][a-z])[^\]]*\]|@terminals|<\?TOKENS\?>";
    token name = r"[\p{Alphabetic}_][\p{Alphabetic}0-9_]*([.-][\p{Alphabetic}0-9_]+)*";
    token string = r#""[^"\r\n]*"|'[^'\r\n]*'"#;
    token number = r"#x[0-9a-fA-F]+";
    // Where another specification defines it, with that one's short name.
    token link = r"\[https?://[^\]\s]*\][A-Za-z]*";
    token class = r"\[[^\]\r\n]+\]|\[\^?\][^\]\s]*\]";

    Rules: Vec<Rule> -> $( Rule )+;
    Rule: Rule -> $name:Text<name> "::=" $body:Choice $( ";" )? => {
        Rule { name, body, remark: String::new(), is_written: true }
    };
    Choice: Expr -> $all:( Sequence )"|"+ => { Expr::choice(all, page.span($span)) };
    Sequence: Expr -> $all:( Difference )* => { Expr::sequence(all, page.span($span)) };
    Difference: Expr -> $all:( Repetition )"-"+ => { Expr::several(all, Form::Difference, page.span($span)) };
    Repetition: Expr
        -> Primary
         | $item:Primary $sign:Text<Sign> => { repetition(item, &sign, notes) };
    Sign -> "?" | "*" | "+";
    Primary: Expr
        -> "(" $inner:Choice ")" => { Expr { span: page.span($span), ..inner } }
         | $word:Text<name>      => { Form::Name(word.text).at(word.span) }
         | $word:Text<link>      => { Form::Prose(word.text).at(word.span) }
         | $word:Text<string>    => { string(word, notes) }
         | $word:Text<Set>       => { set(&word, notes).map_err(|it| it.at(word.span.clone()))?.at(word.span) };
    Set -> number | class;
    Text<X>: Word -> $_:X => { page.word($text, $span).with_plain_spaces(notes) };
}

pub(super) fn read(source: &str) -> Result<Spec, Error> {
    let (text, mut numbers) = without_numbers(source);
    let (mut page, mut notes) = (Page::default(), Vec::new());
    let mut rules = parse(&text, &mut page, &mut notes)
        .map_err(|it| Error::syntax(it, source, 0, &["/*", "\"", "'", "["]))?;
    let mut heads = HashMap::new();
    let mut repeats = HashSet::new();
    for Rule { name, body, .. } in &rules {
        match heads.insert(&*name.text, body) {
            // A specification states its rules once more in an appendix.
            Some(earlier) if earlier == body => _ = repeats.insert(name.span.start),
            Some(_) => return Err(Fault::Duplicate(name.text.clone()).at(name.span.clone())),
            None => {}
        }
    }
    let is_option = |it: &&Expr| {
        matches!(it.form, Form::Class(_)) && is_option(&source[it.span.clone()], &heads)
    };
    if let Some(option) = rules.iter().flat_map(|rule| rule.body.all()).find(is_option) {
        return Err(Fault::OptionInBrackets.at(option.span.clone()));
    }
    rules.retain(|rule| !repeats.contains(&rule.name.span.start));
    for rule in &mut rules {
        rule.remark = numbers.remove(&rule.name.span.start).unwrap_or_default().into();
    }
    let kinds = [("/*", Some("*/")), ("//", None), ("#", None), ("[", Some("]"))];
    Ok(Spec { notation: Notation::Ebnf, rules, comments: page.comments(&text, &kinds), notes })
}

/// The text with spaces for the numbers of its rules, and those by where their names start.
///
/// `[1]` is also a class. It is a number if it starts the line of a rule's name. Where it stands
/// otherwise before a name, as in cells copied from a table, the first rule shows what it is.
fn without_numbers(source: &str) -> (String, HashMap<usize, &str>) {
    /// No number is longer, with its brackets.
    const LONGEST: usize = 12;
    let (mut text, mut numbers, mut first_is_apart) = (source.to_owned(), HashMap::new(), None);
    for (index, (arrow, _)) in source.match_indices("::=").enumerate() {
        let is_in_name = |c: char| c.is_alphanumeric() || "_.-".contains(c);
        let name = source[..arrow].trim_end().trim_end_matches(is_in_name).len();
        let before = source[..name].trim_end();
        let opener = before.char_indices().rev().take(LONGEST).find(|&(_, c)| c == '[');
        let Some((start, _)) = opener.filter(|_| before.ends_with(']')) else { continue };
        let (number, is_apart) =
            (&before[start..], source[before.len()..name].contains(['\n', '\r']));
        if index == 0 {
            first_is_apart = Some(is_apart);
        }
        let margin = source[..start].trim_end_matches([' ', '\t', '\u{a0}', '\u{feff}']);
        let starts_line = margin.is_empty() || margin.ends_with(['\n', '\r']);
        let is_like_first = first_is_apart == Some(is_apart)
            && number[1..].starts_with(|c: char| c.is_ascii_digit())
            && !number.contains('-');
        if starts_line && !is_apart || is_like_first {
            text.replace_range(start..before.len(), &" ".repeat(number.len()));
            numbers.insert(name, number);
        }
    }
    (text, numbers)
}

fn repetition(item: Expr, sign: &Word, notes: &mut Vec<Note>) -> Expr {
    if item.span.end < sign.span.start && sign.text != "?" {
        Remark::LooseSign(sign.text.clone()).note(&sign.span, notes);
    }
    let span: Span = item.span.start..sign.span.end;
    item.repeat(usize::from(sign.text == "+"), (sign.text == "?").then_some(1), span)
}

fn string(word: Word, notes: &mut Vec<Note>) -> Expr {
    let text = &word.text[1..word.text.len() - 1];
    if matches!(text, r"\n" | r"\r" | r"\t" | r"\r\n" | r"\\") {
        Remark::Backslash.note(&word.span, notes);
    }
    Form::text(text, false).at(word.span)
}

/// `#x41`, `[a-z#x80-#xFF]` or `[^<&]`.
fn set(word: &Word, notes: &mut Vec<Note>) -> Result<Form, Fault> {
    let inner = word.text.strip_prefix('[').map_or(&*word.text, |it| &it[..it.len() - 1]);
    let (is_negated, mut rest) =
        inner.strip_prefix('^').filter(|it| !it.is_empty()).map_or((false, inner), |it| (true, it));
    if inner
        .split('\\')
        .skip(1)
        .any(|after| after.starts_with(['n', 'r', 't', 'd', 's', 'w', 'x', 'u', 'p']))
    {
        Remark::Backslash.note(&word.span, notes);
    }
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        let low = member(&mut rest)?;
        let high = match rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            Some(after) => {
                rest = after;
                member(&mut rest)?
            }
            None => low,
        };
        if low > high {
            return Err(Fault::Backwards);
        }
        ranges.extend(class(low, high).iter());
    }
    let mut set = ClassUnicode::new(ranges);
    if is_negated {
        set.negate();
    }
    Ok(Form::Class(set))
}

/// Takes a character, or its number, from the start of a class.
fn member(rest: &mut &str) -> Result<u32, Fault> {
    let digits = rest.strip_prefix("#x").unwrap_or_default();
    let after = digits.trim_start_matches(|c: char| c.is_ascii_hexdigit());
    if after.len() < digits.len() {
        *rest = after;
        return u32::from_str_radix(&digits[..digits.len() - after.len()], 16)
            .map_err(|_| Fault::BadNumber);
    }
    let mut chars = rest.chars();
    let first = chars.next().unwrap_or_default();
    *rest = chars.as_str();
    Ok(first.into())
}

/// Whether what was read as a class is rather an option of Wirth's, such as `[ sign ]` or `["-"]`.
fn is_option(written: &str, heads: &HashMap<&str, &Expr>) -> bool {
    let Some(inner) = written.strip_prefix('[').and_then(|it| it.strip_suffix(']')) else {
        return false;
    };
    let is_padded = inner.starts_with(' ') && inner.ends_with(' ') && inner.trim().len() > 1;
    let is_quoted =
        |quote: char| inner.trim().starts_with(quote) && inner.matches(quote).count() > 1;
    let names_rule =
        |word: &str| (word.len() > 1 || inner.contains(' ')) && heads.contains_key(word);
    is_padded || is_quoted('"') || is_quoted('\'') || inner.split([' ', '|']).any(names_rule)
}
