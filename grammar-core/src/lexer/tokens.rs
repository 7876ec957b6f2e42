//! [`Tokens`]: runs a lexer on text, with no Rust compiled.

use super::{Lexer, START, Source};
use crate::model::{END, Set, TokenId};

/// Failures are remembered once in this many bytes.
const STRIDE: usize = 32;

/// One token of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The token, or nothing for a character that starts none.
    pub token: Option<TokenId>,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

/// The iterator of [`Lexer::tokens`]. It takes time in step with the input.
#[derive(Debug)]
pub struct Tokens<'a> {
    lexer: &'a Lexer,
    input: &'a str,
    /// Where the next lexeme starts, until the last is given.
    at: Option<usize>,
    /// States and offsets from which no match is reached (Reps, *"Maximal-munch" tokenization in
    /// linear time*, 1998).
    failed: Set<(usize, usize)>,
    unscanned: Option<Source>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(lexer: &'a Lexer, input: &'a str) -> Self {
        Self { lexer, input, at: Some(0), failed: Set::default(), unscanned: None }
    }

    /// The pattern that matched the last lexeme, if only its `then` function could have gone on.
    /// That lexeme has no token, though the input may be right.
    pub fn unscanned(&self) -> Option<Source> {
        self.unscanned
    }

    fn longest_match(&mut self, start: usize) -> Option<(Source, usize)> {
        let dfa = &self.lexer.dfa;
        let (mut state, mut at, mut best) = (START, start, None);
        let mut trail = Vec::new();
        for c in self.input[start..].chars() {
            let Some(next) = dfa.step(state, dfa.alphabet.class(c)) else { break };
            state = next;
            at += c.len_utf8();
            if let Some(source) = dfa.states[state].accept {
                best = Some((source, at));
                trail.clear();
            } else if at % STRIDE < c.len_utf8() {
                if self.failed.contains(&(state, at)) {
                    break;
                }
                trail.push((state, at));
            }
        }
        for place in trail {
            self.failed.insert(place);
        }
        best
    }
}

impl Iterator for Tokens<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let mut start = self.at.take()?;
        while let Some(first) = self.input[start..].chars().next() {
            match self.longest_match(start) {
                None => return Some(Lexeme { token: None, start, end: start + first.len_utf8() }),
                Some((source, end)) if self.lexer.scanned.contains(&source) => {
                    self.unscanned = Some(source);
                    return Some(Lexeme { token: None, start, end });
                }
                Some((Source::Skip(_), end)) => start = end,
                Some((Source::Token(token), end)) => {
                    self.at = Some(end);
                    let token = self.lexer.keyword(&self.input[start..end]).unwrap_or(token);
                    return Some(Lexeme { token: Some(token), start, end });
                }
            }
        }
        Some(Lexeme { token: Some(END), start, end: start })
    }
}
