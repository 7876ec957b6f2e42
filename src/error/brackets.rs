//! Which brackets are open at the place of an error.

use super::Vocabulary;
use alloc::vec::Vec;
use core::ops::Range;

/// Follows the brackets in the tokens before a failure. Those tokens start a sentence, and the
/// grammar's pairs nest properly in every sentence, so a stack is enough.
#[derive(Clone, Debug)]
pub struct Brackets<'a> {
    pairs: &'a [(u16, u16)],
    open: Vec<(u16, Range<usize>)>,
}

impl<'a> Brackets<'a> {
    /// The state at the start of the input.
    pub fn new(vocabulary: &Vocabulary<'a>) -> Self {
        Self { pairs: vocabulary.brackets, open: Vec::new() }
    }

    /// Takes note of the next token.
    pub fn see(&mut self, token: u16, span: Range<usize>) {
        if self.pairs.iter().any(|pair| pair.0 == token) {
            self.open.push((token, span));
        } else if self.open.last().is_some_and(|open| self.pairs.contains(&(open.0, token))) {
            self.open.pop();
        }
    }

    /// The innermost open bracket, if it has a bearing on this failure.
    pub(super) fn to_blame(&self, found: u16, expected: &[u16]) -> Option<(u16, Range<usize>)> {
        let (open, span) = self.open.last()?;
        let closes_it = |token: u16| self.pairs.contains(&(*open, token));
        let closes_another = !closes_it(found) && self.pairs.iter().any(|pair| pair.1 == found);
        let matters =
            found == super::END || closes_another || expected.iter().any(|&t| closes_it(t));
        matters.then(|| (*open, span.clone()))
    }
}
