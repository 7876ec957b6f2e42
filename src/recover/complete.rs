//! Finds a short way from any state to the end of a sentence.

use super::distance::FAR;
use super::pass::Pass;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;
use grammar_machine::{END, State};

/// The most states that one search goes on from.
const SEARCH_LIMIT: usize = 512;
/// The longest completion: a fixed allowance, and more for each token of the input.
const LENGTH_LIMIT: (usize, usize) = (1 << 12, 16);

impl Pass<'_> {
    /// Inserts tokens until the input may end, and then its end.
    #[inline]
    pub fn complete(&mut self) -> Option<()> {
        let limit = self.sentence.len() + LENGTH_LIMIT.0 + LENGTH_LIMIT.1 * self.point.at.index;
        loop {
            if let Some(end) = self.machine.end(self.point.state) {
                return self.invent(end);
            }
            let frames = self.machine.frames.len();
            let path = self.come_closer(self.point.state)?;
            self.forget(frames);
            for (token, _) in path {
                self.invent(token)?;
            }
            (self.sentence.len() < limit && self.has_fuel()).then_some(())?;
        }
    }

    /// Tokens, each with the state after it, that lead nearer to the end than `from` is.
    ///
    /// One token nearly always does. But distances do not know that a branch taken on a token
    /// commits to reading it, so they may be too low, and then a best-first search finds the way.
    #[inline]
    pub fn come_closer(&mut self, from: State) -> Option<Vec<(u16, State)>> {
        let goal = self.distance(from).checked_sub(1)?;
        // Each state found, with the token that led to it and the index of the state before.
        let mut found = vec![(END, from, 0)];
        let mut queue = BinaryHeap::from([Reverse((0, 0u32, 0))]);
        let mut seen = BTreeSet::new();
        for _ in 0..SEARCH_LIMIT {
            let Reverse((_, length, index)) = queue.pop()?;
            let state = found[index].1;
            let mut best = (FAR, 0);
            for (token, after) in self.machine.successors(state) {
                let distance = self.distance(after);
                if seen.insert((after.step, self.machine.depth(after), distance)) {
                    best = best.min((distance, found.len()));
                    queue.push(Reverse((distance.saturating_add(length), length + 1, found.len())));
                    found.push((token, after, index));
                }
            }
            if best.0 <= goal {
                let way_back = core::iter::successors(Some(best.1), |&index| Some(found[index].2));
                let steps = way_back.take_while(|&index| index > 0).map(|index| found[index]);
                let mut path: Vec<_> = steps.map(|(token, state, _)| (token, state)).collect();
                path.reverse();
                return Some(path);
            }
        }
        None
    }

    /// A lower bound on the tokens that are still needed, which is 0 only if the input may end.
    #[inline]
    fn distance(&mut self, state: State) -> u32 {
        match self.machine.end(state) {
            Some(_) => 0,
            None => self.distances.remaining(&self.machine, state).max(1),
        }
    }
}
