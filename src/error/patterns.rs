//! [`Patterns`]: runs a grammar's patterns on the input, to see what a text is or nearly is.

use alloc::{collections::BTreeMap, vec::Vec};
use core::cell::Cell;
use grammar_machine::{Form, Stage, Wording};

/// All errors together may read each byte of the input this often, and so many bytes more.
const BUDGET: (usize, usize) = (64, 1 << 20);

/// One of the automata.
pub(super) type Automaton<'a> = &'a [Stage];

pub(crate) struct Patterns<'a> {
    wording: &'a Wording,
    input: &'a str,
    /// How many more characters may be read. Without it, errors could each read all the input.
    budget: Cell<usize>,
    prospects: BTreeMap<(*const Stage, u16), Prospect>,
}

/// How far an automaton gets from some offset.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    /// The offset of the first character that it cannot read.
    pub end: usize,
    /// Its state there.
    pub state: u16,
    /// The longest match on the way, and its end.
    pub longest: Option<(u16, usize)>,
    /// Whether it went through a state that matches nothing and could read a letter or a digit.
    pub has_body: bool,
    /// The offset of the backslash of an escape that is not finished, and the state before it.
    pub escape: Option<(usize, u16)>,
}

/// What a text that is no match yet may still become.
#[derive(Clone, Default)]
pub(super) struct Prospect {
    /// The tokens and skips, nearest first.
    pub sources: Vec<u16>,
    /// Whether it takes a closer to finish any of them: no letter or digit does.
    pub needs_closer: bool,
}

impl<'a> Patterns<'a> {
    pub fn new(wording: &'a Wording, input: &'a str) -> Self {
        let budget = Cell::new(input.len().saturating_mul(BUDGET.0).saturating_add(BUDGET.1));
        Self { wording, input, budget, prospects: BTreeMap::new() }
    }

    /// The state after a character.
    pub(super) fn step(&self, automaton: Automaton<'_>, state: u16, c: char) -> Option<u16> {
        let (runs, moves) = (&self.wording.classes, &automaton[usize::from(state)].moves);
        let class = runs[runs.partition_point(|run| run.0 <= u32::from(c)) - 1].1;
        let ((first, _), to) = *moves.get(moves.partition_point(|it| it.0.1 < class))?;
        (first <= class).then_some(to)
    }

    /// Runs an automaton from `start` to at most `limit`, unless the budget runs out.
    pub(super) fn walk(
        &self,
        automaton: Automaton<'_>,
        start: usize,
        limit: usize,
    ) -> Option<Walk> {
        let mut walk = Walk { end: start, state: 0, longest: None, has_body: false, escape: None };
        for c in self.input[start..limit].chars() {
            let Some(next) = self.step(automaton, walk.state, c) else { break };
            self.budget.set(self.budget.get().checked_sub(1)?);
            walk.escape = match walk.escape {
                None => (c == '\\').then_some((walk.end, walk.state)),
                // An escape is over where another could start.
                escape => escape.filter(|_| self.step(automaton, next, '\\').is_none()),
            };
            (walk.end, walk.state) = (walk.end + c.len_utf8(), next);
            match automaton[usize::from(next)].accepts {
                Some(source) => (walk.longest, walk.escape) = (Some((source, walk.end)), None),
                None => {
                    walk.has_body = walk.has_body || self.plain(automaton, next).next().is_some()
                }
            }
        }
        Some(walk)
    }

    /// The longest match of each automaton from `start` to at most `limit`, and its end.
    pub fn matches(&self, start: usize, limit: usize) -> impl Iterator<Item = (u16, usize)> {
        self.wording.automata.iter().filter_map(move |it| self.walk(it, start, limit)?.longest)
    }

    /// The states after a typical letter or digit.
    fn plain(&self, automaton: Automaton<'_>, state: u16) -> impl Iterator<Item = u16> {
        "aAzZ01".chars().filter_map(move |c| self.step(automaton, state, c))
    }

    /// What can be matched next from a state.
    pub(super) fn prospect(&mut self, automaton: Automaton<'_>, state: u16) -> Prospect {
        if let Some(known) = self.prospects.get(&(automaton.as_ptr(), state)) {
            return known.clone();
        }
        let accepts = |state: u16| automaton[usize::from(state)].accepts;
        let mut prospect = Prospect { sources: Vec::new(), needs_closer: true };
        let mut seen = alloc::vec![false; automaton.len()];
        let (mut queue, mut next) = (alloc::vec![state], 0);
        while let Some(&from) = queue.get(next) {
            next += 1;
            prospect.needs_closer &= self.plain(automaton, from).all(|to| accepts(to).is_none());
            for &(_, to) in &automaton[usize::from(from)].moves {
                if !core::mem::replace(&mut seen[usize::from(to)], true) {
                    match accepts(to) {
                        Some(source) => prospect.sources.push(source),
                        None => queue.push(to),
                    }
                }
            }
        }
        self.prospects.insert((automaton.as_ptr(), state), prospect.clone());
        prospect
    }

    /// Whether a walk from `start` has stopped between an opener and its closer.
    pub(super) fn is_open(&mut self, automaton: Automaton<'_>, start: usize, walk: Walk) -> bool {
        walk.has_body
            && self.input[start..walk.end].contains(|c: char| !c.is_alphanumeric())
            && self.prospect(automaton, walk.state).needs_closer
    }

    /// Where an open token ends if all that cannot stand in it is left out, and whether that is
    /// after its closer. Otherwise it is the end of the line.
    pub(super) fn meant_end(&self, automaton: Automaton<'_>, walk: Walk) -> (usize, bool) {
        let body = walk.escape.map_or(walk.state, |escape| escape.1);
        let step = |state, c| self.step(automaton, state, c);
        let mut state = body;
        for (at, c) in self.input[walk.end..].char_indices() {
            if matches!(c, '\n' | '\r') {
                return (walk.end + at, false);
            }
            state = step(state, c).or_else(|| step(body, c)).unwrap_or(body);
            if automaton[usize::from(state)].accepts.is_some() {
                return (walk.end + at + c.len_utf8(), true);
            }
        }
        (self.input.len(), false)
    }

    /// The end of the token at `start`, if it has an opener and a closer but is no match, and the
    /// offset up to which the text has been read for that.
    pub fn damaged(&mut self, start: usize) -> (Option<usize>, usize) {
        let wording = self.wording;
        let walked =
            wording.automata.first().map(|it| (it, self.walk(it, start, self.input.len())));
        let Some((automaton, Some(walk))) = walked else { return (None, start) };
        let has_pattern = |source: &u16| wording.form(*source).is_none_or(|it| *it == Form::Named);
        if walk.longest.is_some()
            || !self.is_open(automaton, start, walk)
            || !self.prospect(automaton, walk.state).sources.iter().any(has_pattern)
        {
            return (None, walk.end);
        }
        let (end, is_closed) = self.meant_end(automaton, walk);
        (is_closed.then_some(end), end)
    }

    /// The characters that a state can read, as ranges, if there are at `most` so many.
    pub fn readable(&self, stage: &Stage, most: u32) -> Option<Vec<(char, char)>> {
        let (runs, mut ranges, mut count) = (&self.wording.classes, Vec::<(char, char)>::new(), 0);
        for (index, &(first, class)) in runs.iter().enumerate() {
            if stage.moves.iter().any(|&((low, high), _)| (low..=high).contains(&class)) {
                let last = runs.get(index + 1).map_or(char::MAX.into(), |next| next.0 - 1);
                count += last + 1 - first;
                let ends = char::from_u32(first).zip(char::from_u32(last));
                let (first, last) = ends.filter(|_| count <= most)?;
                match ranges.last_mut() {
                    Some(range) if u32::from(range.1) + 1 == u32::from(first) => range.1 = last,
                    _ => ranges.push((first, last)),
                }
            }
        }
        Some(ranges)
    }
}
