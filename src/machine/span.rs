//! [`Span`]: the stretch of input that a symbol matched.

use alloc::vec::Vec;
use core::ops::Range;

/// From the start of a symbol's first token to the end of its last.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Span {
    /// The span between two offsets.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From this span to `last`, where neither is that of an empty symbol.
    #[inline]
    #[must_use]
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// From this span to `next`, leaving out one that is empty.
    #[inline]
    #[must_use]
    pub fn join(self, next: Self) -> Self {
        match (self.start == self.end, next.start == next.end) {
            (_, true) => self,
            (true, false) => next,
            (false, false) => self.to(next),
        }
    }

    /// The empty span at its start.
    #[inline]
    #[must_use]
    pub fn start(self) -> Self {
        Self::new(self.start, self.start)
    }

    /// The span as actions see it.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The text, or none if the span came from a lexer that read something else.
    #[inline]
    pub fn text(self, input: &str) -> &str {
        crate::scan::text(input, self.start, self.end)
    }
}

/// Where an empty alternative stands: at the end of the token before it, or at the start of its
/// parent. With `HISTORY`, it also knows where one stood before earlier tokens.
#[derive(Debug, Default)]
pub struct Gap<const HISTORY: bool> {
    at: usize,
    earlier: Vec<usize>,
}

impl<const HISTORY: bool> Gap<HISTORY> {
    /// Moves on to an offset.
    #[inline]
    pub fn set(&mut self, at: usize) {
        self.at = at;
        if HISTORY {
            self.earlier.push(at);
        }
    }

    /// The span of an empty alternative that comes now.
    #[inline]
    pub fn span(&self) -> Span {
        Span::new(self.at, self.at)
    }

    /// The span of an empty alternative that came before `next`.
    pub fn before(&self, next: Span) -> Span {
        let count = self.earlier.partition_point(|&at| at <= next.start);
        let at = self.earlier[..count].last().map_or(0, |&at| at);
        Span::new(at, at)
    }
}
