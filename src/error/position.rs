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
    pub fn after(mut self, input: &str, mut span: Range<usize>) -> Self {
        let bytes = input.as_bytes();
        let ends_line = |&at: &usize| match bytes[at] {
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let lines = match bytes[span.clone()].contains(&b'\r') {
            true => span.clone().filter(ends_line).count(),
            false => count(&bytes[span.clone()], |byte| byte == b'\n'),
        };
        if lines > 0 {
            self = Self { line: self.line + lines, column: 1 };
            span.start = span.clone().rfind(ends_line).map_or(span.start, |at| at + 1);
        }
        self.column += count(&bytes[span], |byte| !matches!(byte, 0x80..0xC0));
        self
    }
}

/// How many bytes pass a test. The sums are narrow, so that the compiler adds many at once.
fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let some = |part: &[u8]| part.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    bytes.chunks(128).map(|part| usize::from(some(part))).sum()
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

#[cfg(test)]
mod tests {
    use super::Position;

    #[test]
    fn a_position_is_the_same_however_the_way_to_it_is_divided() {
        let input = ["é\r\n", "\n\n", &"語".repeat(100), "\r", &"a\n".repeat(150), "b語c"].concat();
        for cut in 0..=input.len() {
            let end = Position::default().after(&input, 0..cut).after(&input, cut..input.len());
            assert_eq!(end, Position { line: 155, column: 4 }, "{cut}");
        }
    }
}
