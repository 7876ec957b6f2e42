//! [`Forest`]: reads trees off the sets of an input, from right to left.
//!
//! The sets hold no links, so an input with countless trees takes no more memory than its items.

use super::Exhausted;
use super::chart::{Chart, HERE, Item, ItemId, Return, Set, returns};
use grammar_core::cfg::{RuleId, Symbol};

/// How many items one walk may look at.
const MOST_LOOKED: usize = 1_000_000_000;
/// To index a finished item under more returns than this would be the recogniser's work again.
const MOST_INDEXED: usize = 8;
/// Empty rules can give even a short input a huge tree.
const MOST_NODES: usize = 5_000_000;
/// How many items the search for a second tree may look at, once it has found one that is alike.
const PATIENCE: usize = 20_000_000;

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

/// All trees of an input.
pub struct Forest {
    pub(super) chart: Chart,
    pub(super) sets: Vec<Set>,
    /// Where the accepting item stands in the last set.
    pub(super) root: usize,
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
    looked: usize,
    /// The index of each item in the current set. Entries for other items are stale.
    places: Vec<u32>,
    /// The finished items of the current set by the items that they let go on, sorted.
    indexed: Vec<(Item, usize)>,
    /// Its other finished items.
    unindexed: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(forest: &'a Forest, detour: Option<(usize, usize)>) -> Self {
        let places = vec![0; forest.chart.item_count()];
        let (forks, indexed, unindexed) = Default::default();
        Self { forest, detour, forks, looked: places.len(), places, indexed, unindexed }
    }

    fn run(&mut self, shown: impl Fn(RuleId) -> bool) -> Result<Vec<Step>, Exhausted> {
        let Forest { chart, sets, root } = self.forest;
        let (mut steps, mut tasks) = (Vec::new(), vec![Task::At(*root)]);
        let (mut position, mut nodes) = (sets.len() - 1, 0);
        self.enter(&sets[position]);
        while let Some(task) = tasks.pop() {
            let set = &sets[position];
            if self.looked > MOST_LOOKED || nodes > MOST_NODES {
                return Err(Exhausted);
            }
            let at = match task {
                Task::At(at) => at,
                Task::Find(item) => self.choose(self.places_of(set, item)),
            };
            let item = chart.resolved(set, set.items[at]);
            let slot = &chart.slots[item.slot];
            match slot.last {
                None if tasks.is_empty() => {}
                None => steps.extend(shown(slot.rule).then_some(Step::Enter(slot.rule))),
                Some(Symbol::Token(_)) => {
                    position -= 1;
                    self.enter(&sets[position]);
                    steps.push(Step::Token(position));
                    tasks.push(Task::Find(Item { slot: item.slot - 1, ..item }));
                }
                Some(Symbol::Rule(rule)) => {
                    let (child, before) = self.choose(self.causes(set, at, rule));
                    steps.extend(shown(rule).then_some(Step::Leave));
                    tasks.extend([before, Task::At(child)]);
                    nodes += 1;
                    self.looked += 1 + self.unindexed.len();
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

    /// Makes a set the current one. Right recursion puts most of a tree into its last set.
    fn enter(&mut self, set: &Set) {
        let chart = &self.forest.chart;
        self.indexed.clear();
        self.unindexed.clear();
        for (at, &id) in set.items.iter().enumerate() {
            self.places[id as usize] = at as u32;
            let Item { slot, context } = chart.item(id);
            if chart.slots[slot].next.is_some() {
                continue;
            }
            let all = chart.contexts.get_index(context as usize);
            match all.map(|all| returns(all, chart.slots[slot].rule)) {
                Some(few) if few.len() <= MOST_INDEXED => self
                    .indexed
                    .extend(few.iter().map(|it| (chart.item(it.item).within(context), at))),
                _ => self.unindexed.push(at),
            }
        }
        self.indexed.sort_unstable();
        self.looked += set.items.len();
    }

    /// The index of an item in the current set.
    fn place(&self, set: &Set, item: Item) -> Option<usize> {
        let id = self.forest.chart.id(item)?;
        Some(self.places[id as usize] as usize).filter(|&at| set.items.get(at) == Some(&id))
    }

    /// The indices of an item, and of one that started here and turned out to be the same.
    fn places_of(&self, set: &Set, item: Item) -> Vec<usize> {
        let is_same = |&at: &usize| self.forest.chart.resolved(set, set.items[at]) == item;
        let here = self.place(set, Item { context: HERE, ..item }).filter(is_same);
        self.place(set, item).into_iter().chain(here).collect()
    }

    /// The ways in which the item at an index got past `rule`, the preferred one first. Each is the
    /// index of a finished item of that rule, and where to go on from before it.
    fn causes(&self, set: &Set, at: usize, rule: RuleId) -> Vec<(usize, Task)> {
        let chart = &self.forest.chart;
        let (id, item) = (set.items[at], chart.item(set.items[at]));
        let before = Item { slot: item.slot - 1, ..item };
        let waiting = self.place(set, before);
        let returns_to = |context: u32, item: ItemId| {
            let wanted = Return { rule: rule as u32, item };
            chart.contexts[context as usize].binary_search(&wanted).is_ok()
        };
        let cause = |child: usize| {
            let Item { slot, context } = chart.item(set.items[child]);
            if chart.slots[slot].rule != rule {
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
        let indexed = self.indexed[self.indexed.partition_point(|it| it.0 < item)..].iter();
        let indexed = indexed.take_while(|it| it.0 == item).map(|it| it.1);
        let mut causes: Vec<_> =
            indexed.chain(self.unindexed.iter().copied()).filter_map(cause).collect();
        causes.sort_unstable_by_key(|&(child, _)| child);
        causes.dedup_by_key(|&mut (child, _)| child);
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
