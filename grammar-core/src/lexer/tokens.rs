//! Runs a lexer on text, with no Rust compiled.

use super::{Dfa, Lexer, Source, State};
use crate::model::{END, TokenId};
use grammar_machine::{Automaton, BAD, Classes, Move, Overrun, Row};

/// One token of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The token, or nothing for text that is none.
    pub token: Option<TokenId>,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl From<Lexeme> for grammar_machine::Lexeme {
    fn from(Lexeme { token, start, end }: Lexeme) -> Self {
        Self { token: token.map_or(BAD, |token| token as u16), start, end }
    }
}

/// An automaton in the form that the machine runs.
#[derive(Debug)]
pub struct Tabled {
    runs: Vec<(char, u32)>,
    rows: Vec<(u16, Vec<Move>)>,
}

impl Tabled {
    /// The table of `dfa`, for a grammar with so many tokens.
    pub fn new(dfa: &Dfa, tokens: usize) -> Self {
        let run = |&(first, class): &(u32, usize)| Some((char::from_u32(first)?, class as u32));
        let row = |state: &State| (state.number(tokens), state.ranges());
        Self {
            runs: dfa.alphabet.runs.iter().filter_map(run).collect(),
            rows: dfa.states.iter().map(row).collect(),
        }
    }

    /// What finds its matches in one input.
    pub fn matcher(&self) -> Matcher<'_> {
        let rows = self.rows.iter().map(|(accept, moves)| (*accept, &moves[..])).collect();
        Matcher { classes: Classes::new(&self.runs), rows, overrun: Overrun::new() }
    }
}

/// Finds the matches of one automaton in one input, all together in linear time.
#[derive(Debug)]
pub struct Matcher<'a> {
    classes: Classes<'a>,
    rows: Vec<Row<'a>>,
    overrun: Overrun,
}

impl Matcher<'_> {
    /// The number and the end of the longest match from `at`.
    pub fn longest(&mut self, input: &str, at: usize) -> (u16, usize) {
        self.overrun.longest(&Automaton(&self.classes, &self.rows), input, at).pair()
    }
}

/// The iterator of [`Lexer::tokens`].
#[derive(Debug)]
pub struct Tokens<'a> {
    lexer: &'a Lexer,
    matcher: Matcher<'a>,
    input: &'a str,
    /// Where the next lexeme starts, until the last is given.
    at: Option<usize>,
    unscanned: Option<Source>,
}

impl Lexer {
    /// The tokens of `input`, without what is skipped and without contenders. The last is the end
    /// of input or bad text.
    pub fn tokens<'a>(&'a self, input: &'a str) -> Tokens<'a> {
        let matcher = self.tabled.get_or_init(|| Tabled::new(&self.dfa, self.tokens)).matcher();
        Tokens { lexer: self, matcher, input, at: Some(0), unscanned: None }
    }
}

impl Tokens<'_> {
    /// The pattern that matched the last lexeme, if only its `then` function could have gone on.
    /// That lexeme has no token, though the input may be right.
    pub fn unscanned(&self) -> Option<Source> {
        self.unscanned
    }
}

impl Iterator for Tokens<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let mut start = self.at.take()?;
        while let Some(first) = self.input[start..].chars().next() {
            let (number, end) = self.matcher.longest(self.input, start);
            match Source::numbered(number.into(), self.lexer.tokens) {
                _ if number == BAD => {
                    return Some(Lexeme { token: None, start, end: start + first.len_utf8() });
                }
                source if self.lexer.scanned.contains(&source) => {
                    self.unscanned = Some(source);
                    return Some(Lexeme { token: None, start, end });
                }
                Source::Skip(_) => start = end,
                Source::Token(token) => {
                    self.at = Some(end);
                    let token = self.lexer.keyword(&self.input[start..end]).unwrap_or(token);
                    return Some(Lexeme { token: Some(token), start, end });
                }
            }
        }
        Some(Lexeme { token: Some(END), start, end: start })
    }
}
