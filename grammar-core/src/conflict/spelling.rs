//! How a token may be spelt in the input, going by its pattern or its name.

use crate::model::{Regex, Token, TokenClass};

/// A pattern with more texts than this is no list of operators.
const MAX_TEXTS: usize = 64;

/// Signs, with the words that stand for them in the names of tokens.
const NAMES: [(&str, &str); 24] = [
    ("+", "plus add"),
    ("-", "minus sub subtract dash hyphen"),
    ("*", "star asterisk times mul mult multiply"),
    ("/", "slash div divide"),
    ("%", "percent mod modulo rem"),
    ("^", "caret hat"),
    ("=", "eq equal equals assign"),
    ("==", "eqeq"),
    ("!=", "neq"),
    ("<", "lt less"),
    (">", "gt greater"),
    ("<=", "leq lte"),
    (">=", "geq gte"),
    ("<<", "shl lshift"),
    (">>", "shr rshift"),
    ("!", "bang not"),
    ("&", "amp ampersand"),
    ("|", "pipe bar"),
    ("->", "arrow"),
    ("?", "question"),
    (":", "colon"),
    (";", "semi semicolon"),
    (",", "comma"),
    (".", "dot"),
];

/// The texts that a token's pattern matches, in lower case. There are none if they are many.
pub fn texts(token: &Token) -> Vec<String> {
    let TokenClass::Pattern(pattern) = &token.class else { return Vec::new() };
    matched(&pattern.regex).unwrap_or_default().iter().map(|text| text.to_lowercase()).collect()
}

/// What a name may stand for, the likeliest first. Several signs are strung together, as in `LtEq`.
/// Otherwise it is one of its words, as in `T_OR`, or the sign of one.
pub fn readings(name: &str) -> Vec<String> {
    let words = words(name);
    let signs = Vec::from_iter(words.iter().filter_map(|word| sign(word)));
    match signs[..] {
        [_, _, ..] => vec![signs.concat()],
        _ => words.into_iter().rev().chain(signs.into_iter().map(String::from)).collect(),
    }
}

fn sign(word: &str) -> Option<&'static str> {
    let word = word.strip_suffix("op").unwrap_or(word);
    NAMES.iter().find(|(_, names)| names.split(' ').any(|name| name == word)).map(|it| it.0)
}

/// The words of a name in snake or camel case, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut snake = String::new();
    for c in name.chars() {
        if c.is_uppercase() && snake.ends_with(char::is_lowercase) {
            snake.push('_');
        }
        snake.push(c);
    }
    snake.split('_').map(str::to_lowercase).collect()
}

fn matched(regex: &Regex) -> Option<Vec<String>> {
    let few = |texts: Vec<String>| (texts.len() <= MAX_TEXTS).then_some(texts);
    match regex {
        Regex::Text(text) => Some(vec![text.clone()]),
        Regex::Set(ranges) => {
            let chars = ranges.iter().flat_map(|&(start, end)| start..end).flat_map(char::from_u32);
            few(chars.take(MAX_TEXTS + 1).map(String::from).collect())
        }
        Regex::Choice(parts) => {
            parts.iter().try_fold(Vec::new(), |texts, part| few([texts, matched(part)?].concat()))
        }
        Regex::Sequence(parts) => parts.iter().try_fold(vec![String::new()], |starts, part| {
            let ends = matched(part)?;
            few(starts.iter().flat_map(|it| ends.iter().map(move |end| it.clone() + end)).collect())
        }),
        Regex::Repeat(option) if (option.min, option.max) == (0, Some(1)) => {
            few([vec![String::new()], matched(&option.part)?].concat())
        }
        Regex::Repeat(_) | Regex::Assertion => None,
    }
}
