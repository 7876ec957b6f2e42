//! [`run`]: reads a whole input, up to its first error.

use crate::machine::{Machine, State};
use crate::table::{Mark, Table};
use crate::tokens::{Cursor, END, Lexeme, Tokens};
use alloc::vec::Vec;

/// Hears of what the parser does, in order.
pub trait Observer {
    /// It has read a token, which is not the end of input.
    fn token(&mut self, lexeme: Lexeme);
    /// It has passed a mark.
    fn reduce(&mut self, mark: Mark);
}

/// Why an input was not read to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// No sentence goes on with this token.
    Unexpected {
        /// The token.
        found: Lexeme,
        /// The tokens that could have stood there, in order.
        expected: Vec<u16>,
    },
    /// The nesting passed the limit.
    TooDeep {
        /// The offset of the next token.
        at: usize,
    },
}

/// Reads `tokens` from the step `start` on.
///
/// # Errors
/// At the first token that cannot come next, or that is nested deeper than `depth`.
pub fn run(
    table: &Table,
    start: u32,
    depth: u32,
    tokens: &mut dyn Tokens,
    observer: &mut dyn Observer,
) -> Result<(), Stop> {
    let mut machine = Machine::new(table);
    let (mut state, mut cursor) = (State { step: start, frame: 0 }, Cursor::default());
    let mut previous_end = 0;
    loop {
        let (lexeme, after) = tokens.next(table, cursor, &mut |it| machine.accepts(state, it));
        let next = machine.observe(state, lexeme.token, Some(observer));
        if machine.deepest > depth {
            return Err(Stop::TooDeep { at: lexeme.start });
        }
        let Some(next) = next else {
            let found = tokens.shown(table, lexeme);
            return Err(Stop::Unexpected { found, expected: machine.expected(state) });
        };
        if table.is_end(lexeme.token) {
            return Ok(());
        }
        let placed = table.placed(lexeme, previous_end);
        observer.token(placed);
        (state, cursor, previous_end) = (next, after.taking(table, lexeme.token), placed.end);
        machine.forget(state.frame as usize + 1);
    }
}

impl Table {
    /// Whether a token is the end of input, across a loose gap or a tight one.
    pub fn is_end(&self, token: u16) -> bool {
        token == END || token == self.context.first_tight
    }

    /// The tokens of the input that are read across a loose gap.
    pub fn loose_tokens(&self) -> impl Iterator<Item = u16> {
        (0..self.context.first_tight).filter(|&token| Some(token) != self.error)
    }

    /// A token where a tree has it. A `dedent` is found at the next line's first token, but stands
    /// at the end of the token before it, so that a block does not take the comments after it.
    pub fn placed(&self, lexeme: Lexeme, previous_end: usize) -> Lexeme {
        match &self.context.layout {
            Some(layout) if layout.dedent == lexeme.token => {
                Lexeme { start: previous_end, end: previous_end, ..lexeme }
            }
            _ => lexeme,
        }
    }
}
