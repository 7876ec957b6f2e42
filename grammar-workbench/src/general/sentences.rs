//! [`Sentences`]: all sentences of a grammar, the shortest first.

use super::Exhausted;
use super::prefixes::{Prefixes, StateId};
use grammar_core::cfg::TokenId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The sentences by length, and those of one length in the order of a dictionary.
pub struct Sentences {
    prefixes: Prefixes,
    /// The tokens in the dictionary's order, and the rank of each in it.
    alphabet: Vec<TokenId>,
    ranks: Vec<u32>,
    /// Prefixes as ranks, each after the length of its shortest sentence. So every prefix that is
    /// taken out starts the next sentence.
    pending: BinaryHeap<Reverse<(usize, Vec<u32>, StateId)>>,
}

impl Sentences {
    /// `alphabet` holds each of the grammar's tokens once, in the order wanted.
    pub fn new(mut prefixes: Prefixes, alphabet: Vec<TokenId>) -> Self {
        let mut ranks = vec![0; alphabet.len()];
        alphabet.iter().zip(0..).for_each(|(&token, rank)| ranks[token] = rank);
        let start = prefixes.start().map(|it| Reverse((prefixes.distance(it), Vec::new(), it)));
        Self { prefixes, alphabet, ranks, pending: start.into_iter().collect() }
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
                let longer = [&prefix[..], &[self.ranks[token]]].concat();
                let length = longer.len().saturating_add(self.prefixes.distance(next));
                self.pending.push(Reverse((length, longer, next)));
            }
            if prefix.len() == length {
                return Ok(Some(prefix.iter().map(|&rank| self.alphabet[rank as usize]).collect()));
            }
        }
        Ok(None)
    }
}
