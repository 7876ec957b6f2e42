//! Finds the conflicts that Bison is left with once the levels have spoken.
//!
//! It builds the LR(0) automaton, and gives it LALR(1) lookaheads by the relations of DeRemer and
//! Pennello (1982). Merging states adds no shift/reduce conflict, so those are also LR(1)'s.

use super::rules::Grammar;
use super::tokens::END;
use crate::import::message::{Error, Fault};
use fixedbitset::FixedBitSet;
use grammar_core::model::graph::post_order;
use grammar_core::model::{Associativity, Closure, Symbol};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// How many items, edges and words of lookahead may be handled. PostgreSQL's grammar fits.
const BUDGET: usize = 40_000_000;

#[derive(Default)]
pub(super) struct Conflicts {
    /// The numbers that Bison reports.
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    /// Each alternative that gives way to a token by default, with that token.
    pub shifted: BTreeSet<(usize, usize)>,
    /// The alternatives that take part in any conflict, also in one that a level settles.
    pub contested: BTreeSet<usize>,
    /// An alternative that loses a reduce/reduce conflict.
    pub loser: Option<usize>,
}

pub(super) fn conflicts(grammar: &Grammar<'_>) -> Result<Conflicts, Error> {
    let mut automaton = Automaton { grammar, states: Vec::new(), budget: BUDGET };
    automaton.build()?;
    automaton.add_lookaheads()?;
    Ok(automaton.conflicts())
}

/// An alternative, and how many of its symbols have been read.
type Item = (usize, usize);

/// The item in which the start rule has been read, and only the end of input is left.
const ACCEPT: Item = (usize::MAX, 0);

#[derive(Default)]
struct State {
    shifts: BTreeMap<usize, usize>,
    gotos: BTreeMap<usize, usize>,
    /// The alternatives that can be finished here, each with the tokens that can then follow.
    reductions: BTreeMap<usize, FixedBitSet>,
}

/// Its first states are those of the start rules.
struct Automaton<'g> {
    grammar: &'g Grammar<'g>,
    states: Vec<State>,
    budget: usize,
}

impl Automaton<'_> {
    fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.budget = self.budget.checked_sub(work).ok_or(Fault::TooManyStates.at(0..0))?;
        Ok(())
    }

    /// The work of one set of tokens.
    fn set_size(&self) -> usize {
        self.grammar.declared.tokens.len() / 64 + 4
    }

    fn build(&mut self) -> Result<(), Error> {
        let Grammar { rules, alternatives, starts, declared, .. } = self.grammar;
        let mut kernels: Vec<Vec<Item>> = vec![Vec::new(); starts.len()];
        let mut ids = HashMap::<Vec<Item>, usize>::new();
        let mut expanded_in = vec![usize::MAX; rules.len()];
        while let Some(mut items) = kernels.get_mut(self.states.len()).map(std::mem::take) {
            let (id, mut state) = (self.states.len(), State::default());
            let (mut shifts, mut gotos) = (BTreeMap::<_, Vec<Item>>::new(), BTreeMap::new());
            let mut expand = |rule: usize, items: &mut Vec<Item>| {
                if std::mem::replace(&mut expanded_in[rule], id) != id {
                    items.extend(rules[rule].alternatives.iter().map(|&it| (it, 0)));
                }
            };
            if let Some(&start) = starts.get(id) {
                expand(start, &mut items);
                gotos.insert(start, vec![ACCEPT]);
            }
            items.retain(|&item| item != ACCEPT);
            while let Some((alternative, read)) = items.pop() {
                self.spend(1)?;
                match alternatives[alternative].items.get(read).map(|item| item.symbol) {
                    Some(Symbol::Token(token)) => shifts.entry(token).or_default(),
                    Some(Symbol::Rule(rule)) => {
                        expand(rule, &mut items);
                        gotos.entry(rule).or_default()
                    }
                    None => {
                        self.spend(self.set_size())?;
                        let none = FixedBitSet::with_capacity(declared.tokens.len());
                        state.reductions.insert(alternative, none);
                        continue;
                    }
                }
                .push((alternative, read + 1));
            }
            let mut target = |(symbol, mut kernel): (usize, Vec<Item>)| {
                kernel.sort_unstable();
                let target = ids.entry(kernel).or_insert_with_key(|kernel| {
                    kernels.push(kernel.clone());
                    kernels.len() - 1
                });
                (symbol, *target)
            };
            state.shifts = shifts.into_iter().map(&mut target).collect();
            state.gotos = gotos.into_iter().map(&mut target).collect();
            self.spend(40)?;
            self.states.push(state);
        }
        Ok(())
    }

    fn add_lookaheads(&mut self) -> Result<(), Error> {
        let Grammar { rules, alternatives, starts, declared, .. } = self.grammar;
        let mut nullable = Closure::new(rules.len());
        for alternative in alternatives.iter().filter(|it| it.last_token().is_none()) {
            nullable.alternative(alternative.rule, alternative.rules());
        }
        let is_nullable = |symbol| matches!(symbol, Symbol::Rule(rule) if nullable.holds[rule]);

        // A set of tokens for each goto: those that can follow its rule from its state.
        let from =
            |(id, state): (usize, &State)| Vec::from_iter(state.gotos.keys().map(|&it| (id, it)));
        let gotos: Vec<(usize, usize)> = self.states.iter().enumerate().flat_map(from).collect();
        let index = |goto| gotos.partition_point(|&other| other < goto);
        let (mut follows, mut feeds) = (Vec::new(), vec![Vec::new(); gotos.len()]);
        for (goto, &(state, rule)) in gotos.iter().enumerate() {
            let id = self.states[state].gotos[&rule];
            self.spend(
                self.set_size() + self.states[id].shifts.len() / 8 + self.states[id].gotos.len(),
            )?;
            let mut tokens = FixedBitSet::with_capacity(declared.tokens.len());
            tokens.extend(self.states[id].shifts.keys().copied());
            tokens.extend((starts.get(state) == Some(&rule)).then_some(END));
            follows.push(tokens);
            for &next in self.states[id].gotos.keys().filter(|&&next| nullable.holds[next]) {
                feeds[index((id, next))].push(goto);
            }
        }
        propagate(&mut follows, &feeds);

        feeds.iter_mut().for_each(Vec::clear);
        let mut lookbacks = Vec::new();
        for (goto, &(first, rule)) in gotos.iter().enumerate() {
            for &alternative in &rules[rule].alternatives {
                let (items, mut state) = (&alternatives[alternative].items, first);
                self.spend(items.len() + 1)?;
                let last_solid = items.iter().rposition(|item| !is_nullable(item.symbol));
                for (at, item) in items.iter().enumerate() {
                    state = match item.symbol {
                        Symbol::Token(token) => self.states[state].shifts[&token],
                        Symbol::Rule(inner) => {
                            if Some(at) >= last_solid {
                                feeds[goto].push(index((state, inner)));
                            }
                            self.states[state].gotos[&inner]
                        }
                    };
                }
                lookbacks.push((state, alternative, goto));
            }
        }
        propagate(&mut follows, &feeds);
        for (state, alternative, goto) in lookbacks {
            let tokens = self.states[state].reductions.entry(alternative).or_default();
            tokens.union_with(&follows[goto]);
        }
        Ok(())
    }

    fn conflicts(mut self) -> Conflicts {
        let Grammar { alternatives, starts, declared, .. } = self.grammar;
        let mut found = Conflicts::default();
        for State { shifts, reductions, .. } in &mut self.states {
            let mut seen = FixedBitSet::with_capacity(declared.tokens.len());
            seen.extend(shifts.keys().copied());
            let mut twice = FixedBitSet::with_capacity(declared.tokens.len());
            for tokens in reductions.values() {
                twice.union_with(&(tokens & &seen));
                seen.union_with(tokens);
            }
            for (&id, tokens) in reductions.iter_mut().filter(|it| !it.1.is_disjoint(&twice)) {
                found.contested.insert(id);
                let Some(finish) = alternatives[id].level(declared) else { continue };
                shifts.retain(|&token, _| {
                    let Some(take) = declared.tokens[token].level.filter(|_| tokens[token]) else {
                        return true;
                    };
                    let (shifts, reduces) =
                        verdict(finish.cmp(&take), declared.levels[take].associativity);
                    tokens.set(token, reduces);
                    shifts
                });
            }
        }

        let edges =
            |state: &State| state.shifts.values().chain(state.gotos.values()).copied().collect();
        let edges: Vec<Vec<usize>> = self.states.iter().map(edges).collect();
        let reached = BTreeSet::from_iter(post_order(&edges, 0..starts.len()));
        for (id, State { shifts, reductions, .. }) in self.states.iter().enumerate() {
            // Bison does not count what the levels have cut off, though LR(1) may still get there.
            let counts = usize::from(reached.contains(&id));
            let mut reduced = FixedBitSet::with_capacity(declared.tokens.len());
            for (&alternative, tokens) in reductions {
                let shifted = shifts.keys().filter(|&&token| tokens[token]);
                found.shifted.extend(shifted.map(|&token| (alternative, token)));
                let lost = counts * tokens.intersection_count(&reduced);
                found.reduce_reduce += lost;
                found.loser = found.loser.or((lost > 0).then_some(alternative));
                reduced.union_with(tokens);
            }
            found.shift_reduce += counts * shifts.keys().filter(|&&token| reduced[token]).count();
        }
        found
    }
}

/// Whether the shift stays, and whether the reduction does, given how the alternative's level
/// compares with the token's.
fn verdict(order: Ordering, associativity: Associativity) -> (bool, bool) {
    match (order, associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => (false, true),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => (true, false),
        (Ordering::Equal, Associativity::NonAssoc) => (false, false),
        (Ordering::Equal, Associativity::None) => (true, true),
    }
}

/// Adds each set to those that it feeds, until none grows.
fn propagate(sets: &mut [FixedBitSet], feeds: &[Vec<usize>]) {
    let mut pending = BTreeSet::from_iter(0..sets.len());
    while let Some(from) = pending.pop_first() {
        let tokens = sets[from].clone();
        for &to in &feeds[from] {
            if !tokens.is_subset(&sets[to]) {
                sets[to].union_with(&tokens);
                pending.insert(to);
            }
        }
    }
}
