//! Keeps a string with a bad escape in one piece.
//!
//! A lexer gives its quote as a bad character and goes on inside it, where the closing quote would
//! open another string. Recovery would then meet errors that the input does not have.

use crate::error::{BAD, Patterns};
use alloc::collections::BTreeMap;
use grammar_machine::{Cursor, Known, Lexeme, Table, Tokens, Wording};

/// Where the pieces of bad text in one input end.
#[derive(Debug, Default)]
struct Extents {
    ends: BTreeMap<usize, usize>,
    /// The text before this offset has been searched, and is not searched again.
    searched: usize,
}

impl Extents {
    /// The end of the bad text that the lexer has found from `start` to `end`.
    #[cold]
    fn end(&mut self, wording: &Wording, input: &str, start: usize, end: usize) -> usize {
        if start >= self.searched {
            let (closed, searched) = Patterns::new(wording, input).damaged(start);
            self.ends.extend(closed.map(|closed| (start, closed)));
            self.searched = searched;
        }
        self.ends.get(&start).map_or(end, |&closed| end.max(closed))
    }
}

/// The tokens of a text, with each damaged one as a single piece of bad text.
pub(super) struct Whole<'input, T> {
    tokens: T,
    input: &'input str,
    extents: Extents,
}

impl<'input, T> Whole<'input, T> {
    pub fn new(input: &'input str, tokens: T) -> Self {
        Self { tokens, input, extents: Extents::default() }
    }
}

impl<T: Tokens> Tokens for Whole<'_, T> {
    fn next(
        &mut self,
        table: &Table,
        from: Cursor,
        can_come: &mut dyn FnMut(u16) -> bool,
    ) -> (Lexeme, Cursor) {
        let (mut lexeme, mut after) = self.tokens.next(table, from, can_come);
        if lexeme.token == BAD {
            lexeme.end = self.extents.end(&table.wording, self.input, lexeme.start, lexeme.end);
            after.offset = lexeme.end;
        }
        (lexeme, after)
    }

    fn passing(&mut self, table: &Table, from: Cursor, known: Known<'_>) -> Cursor {
        self.tokens.passing(table, from, known)
    }

    fn dropping(&mut self, table: &Table, token: u16, after: Cursor) -> Cursor {
        self.tokens.dropping(table, token, after)
    }

    fn shown(&mut self, table: &Table, found: Lexeme) -> Lexeme {
        self.tokens.shown(table, found)
    }

    fn work(&self) -> u64 {
        self.tokens.work()
    }
}
