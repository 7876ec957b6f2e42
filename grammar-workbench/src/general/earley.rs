//! [`Earley`]: finds the sets of an input.

use super::Exhausted;
use super::chart::{Blind, Chart, Guide};
use super::forest::Forest;
use super::slots::Slots;
use grammar_core::cfg::{Cfg, Lookahead, RuleId, Sets};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The recogniser's time is cubic at worst, so it stops after this many steps.
const MOST_STEPS: u64 = 2_000_000_000;
/// The recogniser's memory is quadratic at worst, so it stops at about this many bytes.
const MOST_BYTES: usize = 400 << 20;

/// A parser for any grammar.
pub struct Earley {
    slots: Rc<Slots>,
    /// Each rule's row of the LL(1) table.
    rows: Vec<BTreeMap<Lookahead, Vec<usize>>>,
    /// Each rule's FOLLOW, sorted.
    follow: Vec<Vec<Lookahead>>,
}

/// Why an input has no tree.
pub enum Stop {
    /// No sentence goes on as the input does after so many tokens, but only with these tokens,
    /// and these rules can start there.
    After(usize, Vec<Lookahead>, Vec<RuleId>),
    /// The work passed its budget.
    Exhausted,
}

impl From<Exhausted> for Stop {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

/// One token of lookahead leaves out most predictions, and keeps most right recursion linear.
struct Next<'a>(&'a Earley, Lookahead);

impl Guide for Next<'_> {
    fn predicts(&self, rule: RuleId) -> Option<&[usize]> {
        Some(self.0.rows[rule].get(&self.1).map_or(&[], Vec::as_slice))
    }

    fn follows(&self, rule: RuleId) -> bool {
        self.0.follow.get(rule).is_some_and(|follow| follow.binary_search(&self.1).is_ok())
    }
}

impl Earley {
    /// Works out what the parser needs of a grammar.
    pub fn new(cfg: &Cfg) -> Self {
        let (slots, sets) = (Slots::new(cfg), Sets::new(cfg));
        let rules = 0..slots.firsts.len() - 1;
        Self {
            slots: Rc::new(slots),
            rows: rules.clone().map(|rule| sets.row(rule)).collect(),
            follow: rules.map(|rule| sets.follow(rule).collect()).collect(),
        }
    }

    /// Parses `input`, which ends with the end of input or else with something that is no token.
    pub fn parse(&self, input: impl IntoIterator<Item = Lookahead>) -> Result<Forest, Stop> {
        let mut chart = Chart::new(self.slots.clone(), false, MOST_STEPS, MOST_BYTES);
        let (mut kernel, mut sets) = (chart.start(), Vec::new());
        for next in input {
            let set = chart.close(&kernel, &Next(self, next))?;
            if next == Lookahead::End
                && let Some(root) = chart.accepting(&set)
            {
                sets.push(set);
                return Ok(Forest { chart, sets, root });
            }
            let scans = chart.scans(&set, |token| Lookahead::Token(token) == next);
            if scans.is_empty() {
                break;
            }
            kernel = scans.into_iter().map(|(_, item)| item).collect();
            sets.push(set);
        }
        let set = chart.close(&kernel, &Blind)?;
        let scans = chart.scans(&set, |_| true).into_iter();
        let mut expected: Vec<_> = scans.map(|(token, _)| Lookahead::Token(token)).collect();
        expected.extend(chart.accepting(&set).map(|_| Lookahead::End));
        expected.sort_unstable();
        expected.dedup();
        let slots = set.items.iter().map(|&id| &self.slots.all[chart.item(id).slot as usize]);
        let rules = slots.filter(|slot| slot.last.is_none() && slot.rule < self.rows.len());
        Err(Stop::After(sets.len(), expected, rules.map(|slot| slot.rule).collect()))
    }
}
