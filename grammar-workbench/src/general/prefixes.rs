//! [`Prefixes`]: a grammar as a deterministic automaton, whose states are made as they are reached.

use super::Exhausted;
use super::chart::{Blind, Chart, ContextId, Item, ItemId, OUTSIDE};
use super::slots::Slots;
use grammar_core::cfg::{Cfg, RuleId, TokenId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A state: all prefixes of sentences that leave the same kernel.
pub type StateId = usize;

/// The tokens that can come next in a state, sorted, and the state after each.
pub type Moves = Rc<[(TokenId, StateId)]>;

/// The automaton. It has no end of states unless the grammar is plainly regular.
pub struct Prefixes {
    chart: Chart,
    states: IndexMap<Vec<ItemId>, State, FxBuildHasher>,
    /// The fewest tokens that finish the sentence once a rule is finished in a context.
    after: FxHashMap<(ContextId, RuleId), usize>,
    /// How many contexts `after` covers.
    measured: usize,
    budget: u64,
}

struct State {
    distance: usize,
    moves: Option<Moves>,
}

impl Prefixes {
    /// The automaton of a grammar, with a budget of `steps`.
    pub fn new(cfg: &Cfg, steps: u64) -> Self {
        // Each step keeps a few bytes at most, so the steps bound the memory too.
        let chart = Chart::new(Rc::new(Slots::new(cfg)), true, steps, usize::MAX);
        Self {
            chart,
            states: IndexMap::default(),
            after: FxHashMap::default(),
            measured: 0,
            budget: steps,
        }
    }

    /// The state of the empty prefix, unless there is no sentence.
    pub(super) fn start(&mut self) -> Option<StateId> {
        let kernel = self.chart.start();
        (!kernel.is_empty()).then(|| self.state(kernel))
    }

    /// The fewest tokens that make a sentence of a state's prefixes.
    pub(super) fn distance(&self, state: StateId) -> usize {
        self.states[state].distance
    }

    pub(super) fn moves(&mut self, state: StateId) -> Result<Moves, Exhausted> {
        let Some((kernel, State { moves: None, .. })) = self.states.get_index(state) else {
            return Ok(self.states[state].moves.clone().unwrap_or_default());
        };
        let set = self.chart.close(kernel, &Blind)?;
        self.measure()?;
        let mut kernels = BTreeMap::<_, Vec<_>>::new();
        for (token, item) in self.chart.scans(&set, |_| true) {
            kernels.entry(token).or_default().push(item);
        }
        let moves: Moves = kernels.into_iter().map(|(token, it)| (token, self.state(it))).collect();
        self.states[state].moves = Some(moves.clone());
        Ok(moves)
    }

    /// Counts a caller's own work against the budget.
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.chart.steps = self.chart.steps.checked_sub(steps as u64).ok_or(Exhausted)?;
        Ok(())
    }

    /// Allows as many steps again as at first.
    pub(super) fn renew_budget(&mut self) {
        self.chart.steps = self.budget;
    }

    fn state(&mut self, mut kernel: Vec<ItemId>) -> StateId {
        kernel.sort_unstable();
        kernel.dedup();
        let distances = kernel.iter().filter_map(|&id| self.remaining(self.chart.item(id)));
        let distance = distances.min().unwrap_or(usize::MAX);
        let entry = self.states.entry(kernel);
        let id = entry.index();
        entry.or_insert(State { distance, moves: None });
        id
    }

    /// The fewest tokens that finish the sentence from an item, as far as is known.
    fn remaining(&self, Item { slot, context }: Item) -> Option<usize> {
        let slot = &self.chart.slots[slot];
        let after = if context == OUTSIDE { 0 } else { *self.after.get(&(context, slot.rule))? };
        Some(slot.rest.saturating_add(after))
    }

    /// Extends `after` to the new contexts. One may refer to itself, so it is gone through until
    /// nothing gets shorter.
    fn measure(&mut self) -> Result<(), Exhausted> {
        while let Some(returns) = self.chart.contexts.get_index(self.measured) {
            let (own, steps, mut changed) = (self.measured as ContextId, returns.len(), false);
            for going_on in returns {
                let item = self.chart.item(going_on.item).within(own);
                let key = (own, going_on.rule as RuleId);
                if let Some(length) = self.remaining(item)
                    && self.after.get(&key).is_none_or(|&known| length < known)
                {
                    self.after.insert(key, length);
                    changed = true;
                }
            }
            self.measured += usize::from(!changed);
            self.spend(steps)?;
        }
        Ok(())
    }
}
