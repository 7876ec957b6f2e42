//! [`Units`]: places in a text as an editor in a browser counts them.

use std::ops::Range;

/// Turns byte offsets into UTF-16 code units, with a line end as one unit however it is written.
pub struct Units {
    /// For each character that has more bytes than units: where it ends, and the surplus so far.
    surplus: Vec<(usize, usize)>,
}

impl Units {
    /// The table for a text.
    pub fn new(text: &str) -> Self {
        let (mut surplus, mut total) = (Vec::new(), 0);
        for (at, c) in text.char_indices() {
            let units = if text[at..].starts_with("\r\n") { 0 } else { c.len_utf16() };
            if units < c.len_utf8() {
                total += c.len_utf8() - units;
                surplus.push((at + c.len_utf8(), total));
            }
        }
        Self { surplus }
    }

    /// The units of some bytes.
    pub fn range(&self, bytes: &Range<usize>) -> Range<usize> {
        let at = |offset: usize| {
            let before = &self.surplus[..self.surplus.partition_point(|it| it.0 <= offset)];
            offset - before.last().map_or(0, |it| it.1)
        };
        at(bytes.start)..at(bytes.end)
    }
}
