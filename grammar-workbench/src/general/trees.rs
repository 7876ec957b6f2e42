//! [`Earley`]: finds the sets of an input, and then reads trees off them from right to left.
//!
//! The sets hold no links, so an input with countless trees takes no more memory than its items.

use super::Exhausted;
use super::chart::{Blind, Chart, Guide, HERE, Item, ItemId, Return, Set};
use super::slots::Slots;
use grammar_core::cfg::{Cfg, Lookahead, RuleId, Sets, Symbol};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The recogniser's time is cubic at worst, so it stops after this many steps.
const MOST_STEPS: u64 = 2_000_000_000;
/// The recogniser's memory is quadratic at worst, so it stops at about this many bytes.
const MOST_BYTES: usize = 400 << 20;
/// Empty rules can give even a short input a huge tree.
const MOST_NODES: usize = 5_000_000;
/// How many items the search for a second tree may look at, once it has found one that is alike.
const PATIENCE: u64 = 20_000_000;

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
    /// No sentence goes on as the input does after so many tokens, but only with these.
    After(usize, Vec<Lookahead>),
    /// The work passed its budget.
    Exhausted,
}

impl From<Exhausted> for Stop {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

/// One step of a walk over a tree.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// A rule starts.
    Enter(RuleId),
    /// The token with this index in the input.
    Token(usize),
    /// The innermost rule ends.
    Leave,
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
        Err(Stop::After(sets.len(), expected))
    }
}

/// All trees of an input.
pub struct Forest {
    chart: Chart,
    sets: Vec<Set>,
    /// Where the accepting item stands in the last set.
    root: usize,
}

impl Forest {
    /// One tree, and a second if there is any. Only rules that are `shown` leave steps, and the
    /// second tree differs in its steps if a short search finds such a one.
    pub fn trees(
        &self,
        shown: impl Fn(RuleId) -> bool,
    ) -> Result<(Vec<Step>, Option<Vec<Step>>), Exhausted> {
        let mut first = Walk::new(self, None);
        let (tree, mut looked) = (first.run(&shown)?, 0);
        // The walk goes leftwards, so its last forks are the input's first.
        let forks = first.forks.iter().enumerate().rev();
        for detour in forks.flat_map(|(fork, &ways)| (1..ways).map(move |way| (fork, way))) {
            let mut second = Walk::new(self, Some(detour));
            if let Some(other) = second.run(&shown).ok().filter(|other| *other != tree) {
                return Ok((tree, Some(other)));
            }
            looked += second.looked;
            if looked > PATIENCE {
                break;
            }
        }
        let alike = (!first.forks.is_empty()).then(|| tree.clone());
        Ok((tree, alike))
    }
}

/// What a walk has to do next, in the set at its position.
#[derive(Clone, Copy)]
enum Task {
    /// Go back from the item with this index.
    At(usize),
    /// Go back from this item, which the set holds under its context, or [`HERE`], or both.
    Find(Item),
}

/// One way through a [`Forest`].
struct Walk<'a> {
    forest: &'a Forest,
    /// The one fork at which it does not take the first way, and the way that it takes there.
    detour: Option<(usize, usize)>,
    /// How many ways there were at each fork so far.
    forks: Vec<usize>,
    /// How many items it has looked at.
    looked: u64,
}

impl<'a> Walk<'a> {
    fn new(forest: &'a Forest, detour: Option<(usize, usize)>) -> Self {
        Self { forest, detour, forks: Vec::new(), looked: 0 }
    }

    fn run(&mut self, shown: impl Fn(RuleId) -> bool) -> Result<Vec<Step>, Exhausted> {
        let Forest { chart, sets, root } = self.forest;
        let (mut steps, mut tasks) = (Vec::new(), vec![Task::At(*root)]);
        let (mut position, mut nodes) = (sets.len() - 1, 0);
        while let Some(task) = tasks.pop() {
            let set = &sets[position];
            self.looked += set.items.len() as u64;
            if self.looked > MOST_STEPS || nodes > MOST_NODES {
                return Err(Exhausted);
            }
            let at = match task {
                Task::At(at) => at,
                Task::Find(item) => self.choose(self.places(set, item).collect()),
            };
            let item = chart.resolved(set, set.items[at]);
            let slot = &chart.slots[item.slot];
            match slot.last {
                None if tasks.is_empty() => {}
                None => steps.extend(shown(slot.rule).then_some(Step::Enter(slot.rule))),
                Some(Symbol::Token(_)) => {
                    position -= 1;
                    steps.push(Step::Token(position));
                    tasks.push(Task::Find(Item { slot: item.slot - 1, ..item }));
                }
                Some(Symbol::Rule(rule)) => {
                    let (child, before) = self.choose(self.causes(set, at, rule));
                    steps.extend(shown(rule).then_some(Step::Leave));
                    tasks.extend([before, Task::At(child)]);
                    nodes += 1;
                }
            }
        }
        steps.reverse();
        Ok(steps)
    }

    fn choose<T: Copy>(&mut self, ways: Vec<T>) -> T {
        if ways.len() == 1 {
            return ways[0];
        }
        let detour = self.detour.filter(|&(fork, _)| fork == self.forks.len());
        self.forks.push(ways.len());
        ways[detour.map_or(0, |(_, way)| way)]
    }

    /// The indices at which a set holds an item.
    fn places(&self, set: &'a Set, item: Item) -> impl Iterator<Item = usize> + use<'a> {
        let chart = &self.forest.chart;
        let (earlier, here) = (chart.id(item), item.slot);
        let is_it = move |id| Some(id) == earlier || id == here && chart.resolved(set, id) == item;
        (0..set.items.len()).filter(move |&at| is_it(set.items[at]))
    }

    /// The ways in which the item at an index got past `rule`, the preferred one first. Each is the
    /// index of a finished item of that rule, and where to go on from before it.
    fn causes(&self, set: &Set, at: usize, rule: RuleId) -> Vec<(usize, Task)> {
        let chart = &self.forest.chart;
        let (id, item) = (set.items[at], chart.item(set.items[at]));
        let before = Item { slot: item.slot - 1, ..item };
        let waiting = chart.id(before).and_then(|id| set.items.iter().position(|&it| it == id));
        let returns_to = |context: u32, item: ItemId| {
            let wanted = Return { rule: rule as u32, item };
            chart.contexts[context as usize].binary_search(&wanted).is_ok()
        };
        let cause = |(child, &finished): (usize, &ItemId)| {
            let Item { slot, context } = chart.item(finished);
            if chart.slots[slot].rule != rule || chart.slots[slot].next.is_some() {
                return None;
            }
            if context == HERE {
                return Some((child, Task::At(waiting?)));
            }
            let is_cause = item.context != HERE
                && (returns_to(context, id)
                    || context == item.context && returns_to(context, item.slot));
            is_cause.then_some((child, Task::Find(before)))
        };
        let mut causes: Vec<_> = set.items.iter().enumerate().filter_map(cause).collect();
        // Longer children are finished later, and to prefer them binds `else` to the nearest `if`.
        // But a later child of a cyclic rule may just hold an earlier one.
        if !chart.slots.cyclic[rule] {
            causes.reverse();
        }
        // Only the causes that came before an item are sure not to lead round a cycle and back.
        if chart.slots.cyclic[chart.slots[item.slot].rule] {
            causes.sort_by_key(|&(child, before)| {
                child >= at || matches!(before, Task::At(waiting) if waiting >= at)
            });
        }
        causes
    }
}
