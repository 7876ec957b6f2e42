//! Cuts a file's text into lexemes as Rust would, but with any line end and any kind of space.

use super::source::{Kind, Origin, Source, place};
use crate::report::{Limit, Slip};
use proc_macro2::Span;

impl Source {
    /// The lexemes of a text. `name` stands in messages, and `include` is relative to it.
    pub fn from_text(name: &str, text: &str) -> Self {
        let mut source = Self::default();
        source.add_text(name, text, Span::call_site());
        source
    }

    pub(super) fn add_text(&mut self, name: &str, text: &str, span: Span) {
        let file = self.add_file(name, text, span);
        let first = self.lexemes.len();
        let whole = self.cut(file, text);
        self.push(Kind::End, String::new(), Origin::Text { file, range: text.len()..text.len() });
        if !whole {
            // The lexemes stay for the message to point at, but none is read.
            for lexeme in &mut self.lexemes[first..] {
                lexeme.kind = Kind::End;
            }
            self.truncated = true;
        }
    }

    /// Adds the lexemes of a text, and tells whether its brackets and quotes are all closed.
    fn cut(&mut self, file: usize, text: &str) -> bool {
        let mut open: Vec<usize> = Vec::new();
        let mut at = 0;
        while let Some(c) = text[at..].chars().next() {
            let rest = &text[at..];
            let (piece, length) = piece(rest, c);
            let (spelled, range) = (&rest[..length], at..at + length);
            at += length;
            let (kind, content) = match piece {
                Piece::Space => continue,
                Piece::Doc(content) => (Kind::Doc, content),
                Piece::Token(kind) => (kind, spelled),
                Piece::Unclosed => (Kind::Stray, spelled),
            };
            let index = self.lexemes.len();
            let here = self.push(kind, content.into(), Origin::Text { file, range });
            let fatal = match kind {
                _ if Limit::Lexemes.is_passed_by(index + 1) => Limit::Lexemes.at(here),
                Kind::Punct(c) => {
                    let next = &text[at..];
                    let comment = next.starts_with("//") || next.starts_with("/*");
                    self.lexemes[index].joint = c == '\'' || next.starts_with(is_punct) && !comment;
                    continue;
                }
                Kind::Open(..) if Limit::Nesting.is_passed_by(open.len() + 1) => {
                    Limit::Nesting.at(here)
                }
                Kind::Open(..) => {
                    open.push(index);
                    continue;
                }
                Kind::Close => match open.pop().map(|first| (first, self.lexemes[first].kind)) {
                    Some((first, Kind::Open(opener, _))) if closer(opener) == c => {
                        self.lexemes[first].kind = Kind::Open(opener, index);
                        continue;
                    }
                    other => {
                        let opener = other.map(|(first, _)| place(first, first));
                        Slip::Unopened { closer: c, opener }.at(here)
                    }
                },
                Kind::Stray if matches!(piece, Piece::Unclosed) => {
                    Slip::Unclosed(spelled.into()).at(here)
                }
                Kind::Stray => {
                    self.flaws.push(Slip::Stray(spelled.into()).at(here));
                    continue;
                }
                _ => continue,
            };
            self.flaws.push(fatal);
            return false;
        }
        if let Some(&last) = open.last() {
            self.flaws.push(Slip::Unclosed(self.lexemes[last].text.clone()).at(place(last, last)));
        }
        open.is_empty()
    }
}

#[derive(Clone, Copy)]
enum Piece<'t> {
    Space,
    Doc(&'t str),
    Token(Kind),
    /// The start of a string or comment that never ends.
    Unclosed,
}

pub(super) fn closer(opener: char) -> char {
    match opener {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

fn is_punct(c: char) -> bool {
    "~!@#$%^&*-=+|;:,<.>/?".contains(c)
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
}

/// What `rest` starts with, and its length. `c` is its first character.
fn piece(rest: &str, c: char) -> (Piece<'_>, usize) {
    match c {
        ' ' | '\n' => (Piece::Space, 1),
        '(' | '[' | '{' => (Piece::Token(Kind::Open(c, 0)), 1),
        ')' | ']' | '}' => (Piece::Token(Kind::Close), 1),
        '"' => string(rest, 0),
        '\'' => apostrophe(rest, 0),
        '0'..='9' => (Piece::Token(Kind::Literal), number(rest)),
        '/' if rest.starts_with("//") => {
            let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
            let doc = line.strip_prefix("///").filter(|doc| !doc.starts_with('/'));
            (doc.map_or(Piece::Space, Piece::Doc), line.len())
        }
        '/' if rest.starts_with("/*") => block_comment(rest),
        _ if c == '_' || c.is_alphabetic() => word(rest),
        _ if is_punct(c) => (Piece::Token(Kind::Punct(c)), 1),
        _ if is_space(c) => (Piece::Space, c.len_utf8()),
        _ => (Piece::Token(Kind::Stray), c.len_utf8()),
    }
}

fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        at += match bytes[at] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => 1,
            0..128 => break,
            _ => match text[at..].chars().next() {
                Some(c) if c.is_alphabetic() || super::rust::is_word(&format!("a{c}")) => {
                    c.len_utf8()
                }
                _ => break,
            },
        };
    }
    at
}

/// A word, or a literal that starts with a letter.
fn word(rest: &str) -> (Piece<'_>, usize) {
    let mut length = word_length(rest);
    let after = &rest[length..];
    let hashes = after.len() - after.trim_start_matches('#').len();
    match &rest[..length] {
        "r" | "br" | "cr" if after[hashes..].starts_with('"') => {
            let (body, end) = (length + hashes + 1, format!("\"{}", &after[..hashes]));
            return match rest[body..].find(&end) {
                Some(at) => (Piece::Token(Kind::Literal), body + at + end.len()),
                None => (Piece::Unclosed, body),
            };
        }
        "b" | "c" if after.starts_with('"') => return string(rest, 1),
        "b" if after.starts_with('\'') => return apostrophe(rest, 1),
        "r" if hashes == 1 => length += 1 + word_length(&after[1..]),
        _ => {}
    }
    let valid = super::rust::is_word(&rest[..length]);
    (Piece::Token(if valid { Kind::Word } else { Kind::Stray }), length)
}

fn string(rest: &str, quote: usize) -> (Piece<'_>, usize) {
    let mut at = quote + 1;
    while let Some(&byte) = rest.as_bytes().get(at) {
        at += if byte == b'\\' { 2 } else { 1 };
        if byte == b'"' {
            return (Piece::Token(Kind::Literal), at);
        }
    }
    (Piece::Unclosed, quote + 1)
}

/// A character, the start of a lifetime, or a stray: a prime, or text in single quotes.
fn apostrophe(rest: &str, quote: usize) -> (Piece<'_>, usize) {
    let after = &rest[quote + 1..];
    let first = after.chars().next().map_or(0, char::len_utf8);
    let escaped = after.starts_with('\\');
    let skipped = if after.starts_with("\\'") { 2 } else { first };
    let end = after[skipped..].find(|c: char| c == '\'' || c.is_whitespace());
    let end = end.map(|at| at + skipped).filter(|&at| after[at..].starts_with('\''));
    let word = if after.starts_with(char::is_numeric) { 0 } else { word_length(after) };
    match end {
        Some(at) if at == first || escaped => (Piece::Token(Kind::Literal), quote + at + 2),
        Some(at) if word == 0 || word == at => (Piece::Token(Kind::Stray), quote + at + 2),
        _ if word > 0 && quote == 0 => (Piece::Token(Kind::Punct('\'')), 1),
        _ => (Piece::Token(Kind::Stray), quote + 1),
    }
}

fn number(rest: &str) -> usize {
    let mut at = word_length(rest);
    if rest.starts_with("0x") || !rest[..at].bytes().all(|b| b"0123456789_eE".contains(&b)) {
        return at;
    }
    let ends_number = |c: char| c == '.' || c == '_' || c.is_alphabetic();
    if rest[at..].strip_prefix('.').is_some_and(|after| !after.starts_with(ends_number)) {
        at += 1 + word_length(&rest[at + 1..]);
    }
    let exponent = rest[at..].strip_prefix(['+', '-']).filter(|_| rest[..at].ends_with(['e', 'E']));
    match exponent {
        Some(digits) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
            at + 1 + word_length(digits)
        }
        _ => at,
    }
}

fn block_comment(rest: &str) -> (Piece<'_>, usize) {
    let (mut depth, mut at) = (1usize, 2);
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2) {
            None => return (Piece::Unclosed, 2),
            Some(b"/*") => (depth, at) = (depth + 1, at + 2),
            Some(b"*/") => (depth, at) = (depth - 1, at + 2),
            Some(_) => at += 1,
        }
    }
    let doc = rest[2..at - 2].strip_prefix('*').filter(|doc| !doc.starts_with('*'));
    (doc.map_or(Piece::Space, Piece::Doc), at)
}
