//! [`Tokens`]: where the machine gets its input.

use crate::layout::Line;
use crate::table::Table;
use alloc::vec::Vec;

/// The number of the end of input among a grammar's tokens.
pub const END: u16 = 0;

/// One token of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its number, or [`BAD`](crate::BAD) for text that is no token.
    pub token: u16,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

/// A place between two tokens. The default is the start of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    /// How far into the input it is: in bytes of a text, or in tokens of a list.
    pub offset: usize,
    pub(crate) line: Line,
}

impl Cursor {
    /// The cursor once the parser has taken `token`, from the input or from a repair.
    #[must_use]
    pub fn taking(mut self, table: &Table, token: u16) -> Self {
        if let Some(layout) = &table.context.layout {
            let open = self.line.brackets + u32::from(layout.openers.contains(&token));
            self.line.brackets = open.saturating_sub(layout.closers.contains(&token).into());
        }
        self
    }

    /// The cursor once all that was taken since `earlier` has been taken back, and skipped.
    #[must_use]
    pub fn skipping_from(mut self, earlier: Self) -> Self {
        self.line.brackets = earlier.line.brackets;
        self
    }
}

/// Tokens that stand one after another in the input.
pub struct Known<'a> {
    /// How many there are.
    pub count: usize,
    /// The offset after the last.
    pub end: usize,
    /// Each of them, where a tree has it.
    pub lexemes: &'a mut dyn Iterator<Item = Lexeme>,
}

/// A source of tokens. After its last token it gives the end of input, again and again.
pub trait Tokens {
    /// The token at a cursor and the cursor after it, for a parser that can take the tokens for
    /// which `can_come` is true.
    fn next(
        &mut self,
        table: &Table,
        from: Cursor,
        can_come: &mut dyn FnMut(u16) -> bool,
    ) -> (Lexeme, Cursor);

    /// The cursor once the parser has taken tokens that are known, and so need not be lexed.
    fn passing(&mut self, _table: &Table, from: Cursor, known: Known<'_>) -> Cursor {
        Cursor { offset: known.end, ..from }
    }

    /// The cursor after a token that a repair leaves out, given the one that [`Self::next`] gave.
    fn dropping(&mut self, _table: &Table, _token: u16, after: Cursor) -> Cursor {
        after
    }

    /// What a message should show for a token that the parser could not take.
    fn shown(&mut self, _table: &Table, found: Lexeme) -> Lexeme {
        found
    }

    /// How many bytes have been lexed so far, if the same text can be lexed more than once.
    fn work(&self) -> u64 {
        0
    }
}

/// Tokens that are read once, in order. They end with the end of input.
#[derive(Debug)]
pub struct Stream<I>(pub I);

impl<I: Iterator<Item = Lexeme>> Tokens for Stream<I> {
    fn next(
        &mut self,
        _: &Table,
        from: Cursor,
        _: &mut dyn FnMut(u16) -> bool,
    ) -> (Lexeme, Cursor) {
        let past = Lexeme { token: END, start: from.offset, end: from.offset };
        let lexeme = self.0.next().unwrap_or(past);
        (lexeme, Cursor { offset: lexeme.end, ..from })
    }
}

/// Tokens that can be read from any place. They end with the end of input.
#[derive(Debug)]
pub struct Listed(pub Vec<Lexeme>);

impl Tokens for Listed {
    fn next(
        &mut self,
        _: &Table,
        from: Cursor,
        _: &mut dyn FnMut(u16) -> bool,
    ) -> (Lexeme, Cursor) {
        let index = from.offset.min(self.0.len() - 1);
        (self.0[index], Cursor { offset: index + 1, ..from })
    }

    fn passing(&mut self, _: &Table, from: Cursor, known: Known<'_>) -> Cursor {
        Cursor { offset: from.offset + known.count, ..from }
    }
}

/// The tokens of a text that do not depend on context, lexed only as they are asked for.
#[derive(Debug)]
pub struct Text<F> {
    lex: F,
    work: u64,
}

impl<F: FnMut(usize) -> Lexeme> Text<F> {
    /// The tokens of `lex`, which gives the first from an offset on.
    pub fn new(lex: F) -> Self {
        Self { lex, work: 0 }
    }
}

impl<F: FnMut(usize) -> Lexeme> Tokens for Text<F> {
    fn next(
        &mut self,
        _: &Table,
        from: Cursor,
        _: &mut dyn FnMut(u16) -> bool,
    ) -> (Lexeme, Cursor) {
        let lexeme = (self.lex)(from.offset);
        self.work += (lexeme.end - from.offset) as u64;
        (lexeme, Cursor { offset: lexeme.end, ..from })
    }

    fn work(&self) -> u64 {
        self.work
    }
}
