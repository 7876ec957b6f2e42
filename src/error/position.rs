//! From byte offsets to lines and columns.

use alloc::vec::Vec;
use core::{fmt, ops::Range};

/// The bytes between two remembered positions, and so the most that one look-up reads again.
const STRIDE: usize = 256;

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Default for Position {
    fn default() -> Self {
        Self { line: 1, column: 1 }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds positions in one input, in any order, in time linear in the input and their number.
pub(crate) struct Locator<'input> {
    pub(super) input: &'input str,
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
        let bytes = self.input.as_bytes();
        let mut position = self.marks[mark];
        for at in mark * STRIDE..end {
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => position.column += 1,
                b'\r' | b'\n' => position = Position { line: position.line + 1, column: 1 },
                0x80..0xC0 => {}
                _ => position.column += 1,
            }
        }
        position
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
