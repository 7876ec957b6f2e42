//! [`compare`]: looks for a shortest sentence that only one of two grammars has.
//!
//! It is an A* search over pairs of states, ordered by the length of the shortest sentence that a
//! prefix starts in either grammar. If the two disagree on that length, then the shorter sentence
//! is in one alone. No search can end for every pair of grammars, so this one has a budget.

use super::Exhausted;
use super::prefixes::{Prefixes, StateId};
use grammar_core::cfg::TokenId;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// The state of each grammar after a prefix, unless it has no sentence that starts so.
type Pair = [Option<StateId>; 2];

/// What a comparison found.
pub struct Comparison {
    /// The shortest sentence that was found in one grammar alone.
    pub difference: Option<Difference>,
    /// The grammars agree on all sentences that are shorter than this; `None` for all at all.
    pub agree_below: Option<usize>,
}

/// A sentence that only one grammar has.
pub struct Difference {
    /// Which grammar has it.
    pub side: usize,
    /// How many tokens it has.
    pub length: usize,
    /// Those tokens, unless they are too many.
    pub tokens: Option<Vec<TokenId>>,
}

/// A prefix: the index of the one before it, and its last token.
type Link = Option<(usize, TokenId)>;

struct Search {
    sides: [Prefixes; 2],
    prefixes: Vec<Link>,
    /// The shortest sentence through a prefix, the prefix's length and index, and its states.
    pending: BinaryHeap<Reverse<(usize, usize, usize, Pair)>>,
    /// The length, side, prefix and state of the shortest difference so far.
    best: Option<(usize, usize, usize, StateId)>,
}

/// Compares the sentences of at most `longest` tokens. Both grammars number their tokens alike.
pub fn compare(mut sides: [Prefixes; 2], longest: usize) -> Comparison {
    let start = sides.each_mut().map(Prefixes::start);
    let (prefixes, pending) = Default::default();
    let mut search = Search { sides, prefixes, pending, best: None };
    search.reach(None, 0, start);
    let agree_below = search.run(longest);
    let best = search.best.filter(|&(length, ..)| length <= longest);
    let difference = best.map(|(length, side, prefix, state)| Difference {
        side,
        length,
        tokens: search.sentence(length, side, prefix, state).ok(),
    });
    Comparison { difference, agree_below }
}

impl Search {
    /// Gives the length below which the grammars agree.
    fn run(&mut self, longest: usize) -> Option<usize> {
        let mut seen = FxHashSet::default();
        while let Some(Reverse((bound, length, prefix, pair))) = self.pending.pop() {
            if self.best.is_some_and(|(shortest, ..)| shortest <= bound)
                || bound > longest
                || seen.insert(pair) && self.extend(prefix, length, pair).is_err()
            {
                return Some(bound);
            }
        }
        None
    }

    /// Adds each token that either grammar takes to a prefix.
    fn extend(&mut self, prefix: usize, length: usize, pair: Pair) -> Result<(), Exhausted> {
        let mut next = BTreeMap::<_, Pair>::new();
        for side in [0, 1] {
            let Some(state) = pair[side] else { continue };
            let moves = self.sides[side].moves(state)?;
            self.sides[side].spend(moves.len())?;
            moves.iter().for_each(|&(token, to)| next.entry(token).or_default()[side] = Some(to));
        }
        next.into_iter().for_each(|(token, to)| self.reach(Some((prefix, token)), length + 1, to));
        Ok(())
    }

    fn reach(&mut self, link: Link, length: usize, pair: Pair) {
        let through =
            [0, 1].map(|side| Some(length.saturating_add(self.sides[side].distance(pair[side]?))));
        let shorter =
            [0, 1].into_iter().filter_map(|side| Some((through[side]?, side, pair[side]?)));
        let Some((bound, side, state)) = shorter.min() else { return };
        let prefix = self.prefixes.len();
        self.prefixes.push(link);
        self.pending.push(Reverse((bound, length, prefix, pair)));
        if through[0] != through[1] && self.best.is_none_or(|(shortest, ..)| bound < shortest) {
            self.best = Some((bound, side, prefix, state));
        }
    }

    /// The shortest sentence of one side that starts with a prefix. It has so many tokens.
    fn sentence(
        &mut self,
        length: usize,
        side: usize,
        prefix: usize,
        mut state: StateId,
    ) -> Result<Vec<TokenId>, Exhausted> {
        let links = std::iter::successors(self.prefixes[prefix], |link| self.prefixes[link.0]);
        let mut tokens: Vec<_> = links.map(|(_, token)| token).collect();
        tokens.reverse();
        let grammar = &mut self.sides[side];
        grammar.renew_budget();
        while tokens.len() < length {
            let moves = grammar.moves(state)?;
            let nearest = moves.iter().min_by_key(|&&(_, next)| grammar.distance(next));
            let &(token, next) = nearest.ok_or(Exhausted)?;
            grammar.spend(moves.len())?;
            tokens.push(token);
            state = next;
        }
        Ok(tokens)
    }
}
