//! [`Dfa`]: a deterministic automaton over classes of characters.

use super::minimise::minimise;
use super::{Alphabet, Source};
use crate::model::{Interner, graph};
use grammar_machine::{BAD, Move};

/// The state in which every match starts.
pub const START: usize = 0;

/// A deterministic automaton. Where it has no move, the longest match so far stands.
#[derive(Debug)]
pub struct Dfa {
    /// The classes that it reads.
    pub alphabet: Alphabet,
    /// The states, [`START`] first.
    pub states: Vec<State>,
}

/// One state of a [`Dfa`].
#[derive(Clone, Debug, Default)]
pub struct State {
    /// What the text so far is, if it is anything.
    pub accept: Option<Source>,
    /// Each class that can come next, in ascending order, and the state that it leads to.
    pub moves: Vec<(usize, usize)>,
}

impl State {
    /// The number of what it accepts, or [`BAD`], for a grammar with so many tokens.
    pub fn number(&self, tokens: usize) -> u16 {
        self.accept.map_or(BAD, |source| source.number(tokens) as u16)
    }

    /// Its moves, with neighbouring classes that lead to one state joined.
    pub fn ranges(&self) -> Vec<Move> {
        let runs = self.moves.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1);
        runs.map(|run| (run[0].0 as u32, run[run.len() - 1].0 as u32, run[0].1 as u16)).collect()
    }
}

impl Dfa {
    /// The minimal automaton of its skips alone, or else of its tokens alone.
    pub fn only(&self, skips: bool) -> Self {
        let wanted = |source: &Source| matches!(source, Source::Skip(_)) == skips;
        self.part(&|_| true, &|state| self.states[state].accept.filter(wanted))
    }

    /// The state after a character of `class`.
    pub fn step(&self, state: usize, class: usize) -> Option<usize> {
        let moves = &self.states[state].moves;
        moves.binary_search_by_key(&class, |it| it.0).ok().map(|found| moves[found].1)
    }

    /// The distinct successors of each state.
    pub fn edges(&self) -> Vec<Vec<usize>> {
        let mut last_from = vec![usize::MAX; self.states.len()];
        let mut edges = vec![Vec::new(); self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            for &(_, to) in &state.moves {
                if last_from[to] != from {
                    last_from[to] = from;
                    edges[from].push(to);
                }
            }
        }
        edges
    }

    /// The minimal automaton of the matches whose `first` class is wanted, if each state were to
    /// `accept` something else.
    pub fn part(
        &self,
        first: &dyn Fn(usize) -> bool,
        accept: &dyn Fn(usize) -> Option<Source>,
    ) -> Self {
        let mut members = Interner::default();
        members.intern(START);
        let mut states = Vec::new();
        while let Some(&member) = members.values().get_index(states.len()) {
            let mut moves = Vec::new();
            for &(class, to) in &self.states[member].moves {
                if member != START || first(class) {
                    moves.push((class, members.intern(to)));
                }
            }
            states.push(State { accept: accept(member), moves });
        }
        minimise(&Self { alphabet: self.alphabet.clone(), states })
    }

    /// What wins on infinitely many texts.
    pub(super) fn endless_sources(&self) -> Vec<Source> {
        let edges = self.edges();
        let cyclic = graph::components(&edges).cyclic;
        let reached = graph::post_order(&edges, (0..edges.len()).filter(|&state| cyclic[state]));
        let mut sources: Vec<_> = reached.iter().filter_map(|&it| self.states[it].accept).collect();
        sources.sort_unstable();
        sources.dedup();
        sources
    }

    /// What `word` is taken for, if that is the same in all of its spellings.
    pub fn accepts_word(&self, word: &str, ignore_case: bool) -> Option<Source> {
        let mut states = vec![START];
        for c in word.chars() {
            let cases = [c.to_ascii_lowercase(), c.to_ascii_uppercase()];
            let mut next = Vec::new();
            for &c in if ignore_case { &cases[..] } else { std::slice::from_ref(&c) } {
                let class = self.alphabet.class(c);
                for &state in &states {
                    let state = self.step(state, class)?;
                    if !next.contains(&state) {
                        next.push(state);
                    }
                }
            }
            states = next;
        }
        let accept = self.states[states[0]].accept;
        accept.filter(|_| states.iter().all(|&state| self.states[state].accept == accept))
    }
}
