//! From byte offsets to lines and columns.

use alloc::vec::Vec;
use core::{fmt, ops::Range};

/// The bytes between two remembered positions, and so the most that one look-up reads again.
pub(crate) const STRIDE: usize = 256;

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Default for Position {
    fn default() -> Self {
        Self { line: 1, column: 1 }
    }
}

impl Position {
    /// The position at the end of `span`, given that this is the one at its start.
    pub fn after(mut self, input: &str, span: Range<usize>) -> Self {
        let bytes = input.as_bytes();
        for at in span {
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => self.column += 1,
                b'\r' | b'\n' => self = Self { line: self.line + 1, column: 1 },
                0x80..0xC0 => {}
                _ => self.column += 1,
            }
        }
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds positions in one input, in any order, in time linear in the input and their number.
pub(crate) struct Locator<'input> {
    input: &'input str,
    /// The position at each multiple of [`STRIDE`], as far as any look-up has gone.
    marks: Vec<Position>,
}

impl<'input> Locator<'input> {
    pub fn new(input: &'input str) -> Self {
        Self { input, marks: alloc::vec![Position::default()] }
    }

    /// The span, made fit to slice the input, and the position of its start.
    pub(super) fn locate(&mut self, span: Range<usize>) -> (Range<usize>, Position) {
        let span = clamp(self.input, span);
        let mark = span.start / STRIDE;
        for known in self.marks.len() - 1..mark {
            self.marks.push(self.advance(known, (known + 1) * STRIDE));
        }
        let position = self.advance(mark, span.start);
        (span, position)
    }

    fn advance(&self, mark: usize, end: usize) -> Position {
        self.marks[mark].after(self.input, mark * STRIDE..end)
    }
}

/// The nearest span that can slice the input. A user's lexer may give any numbers at all.
pub(crate) fn clamp(input: &str, span: Range<usize>) -> Range<usize> {
    let mut start = span.start.min(input.len());
    let mut end = span.end.clamp(start, input.len());
    while !input.is_char_boundary(start) {
        start -= 1;
    }
    while !input.is_char_boundary(end) {
        end += 1;
    }
    start..end
}
