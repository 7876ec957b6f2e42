//! [`Sentences`]: all sentences of a grammar, the shortest first.

use super::Exhausted;
use super::prefixes::{Prefixes, StateId};
use grammar_core::cfg::TokenId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The sentences by length, and those of one length by the numbers of their tokens.
pub struct Sentences {
    prefixes: Prefixes,
    /// Prefixes, each after the length of its shortest sentence. So every prefix that is
    /// taken out starts the next sentence.
    pending: BinaryHeap<Reverse<(usize, Vec<TokenId>, StateId)>>,
}

impl Sentences {
    pub fn new(mut prefixes: Prefixes) -> Self {
        let start = prefixes.start().map(|it| Reverse((prefixes.distance(it), Vec::new(), it)));
        Self { prefixes, pending: start.into_iter().collect() }
    }

    /// The length of the next sentence, if there is one.
    pub fn next_length(&self) -> Option<usize> {
        self.pending.peek().map(|Reverse((length, ..))| *length)
    }

    /// The next sentence, if there is one.
    pub fn next_sentence(&mut self) -> Result<Option<Vec<TokenId>>, Exhausted> {
        while let Some(Reverse((length, prefix, state))) = self.pending.pop() {
            for &(token, next) in self.prefixes.moves(state)?.iter() {
                self.prefixes.spend(prefix.len() + 1)?;
                let longer = [&prefix[..], &[token]].concat();
                let length = longer.len().saturating_add(self.prefixes.distance(next));
                self.pending.push(Reverse((length, longer, next)));
            }
            if prefix.len() == length {
                return Ok(Some(prefix));
            }
        }
        Ok(None)
    }
}
