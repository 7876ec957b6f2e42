//! [`Chart`]: the recogniser. [`Chart::close`] makes a set of a kernel, and [`Chart::scans`] gives
//! the next kernels.

use super::Exhausted;
use super::slots::{ACCEPT, START, SlotId, Slots};
use grammar_core::cfg::{RuleId, Symbol, TokenId};
use rustc_hash::FxBuildHasher;
use std::cmp::Reverse;
use std::rc::Rc;

type IndexSet<T> = indexmap::IndexSet<T, FxBuildHasher>;

/// An index into [`Chart::items`]. An item whose context is [`HERE`] has the number of its slot.
pub type ItemId = u32;
/// An index into [`Chart::contexts`]. A context refers only to itself and to earlier ones.
pub type ContextId = u32;

/// In a set, the context of a call at this very position, which is known only once the set is
/// complete. In a context, that context itself.
pub const HERE: ContextId = ContextId::MAX;
/// The context of the start, in which nothing goes on.
pub const OUTSIDE: ContextId = 0;

/// About how many bytes an [`IndexSet`] takes for each value, besides the value.
const INTERNED: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub slot: SlotId,
    pub context: ContextId,
}

/// When `rule` is finished, `item` goes on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Return {
    pub rule: u32,
    pub item: ItemId,
}

/// The items at one position.
pub struct Set {
    /// Each item comes after those that first gave rise to it.
    pub items: Box<[ItemId]>,
    /// What [`HERE`] means for each group that was called, in descending order of groups.
    opened: Box<[(u32, ContextId)]>,
}

/// What the next token leaves of a grammar.
pub trait Guide {
    /// The alternatives of a rule that are worth trying, by position; `None` for all.
    fn predicts(&self, rule: RuleId) -> Option<&[usize]>;
    /// Whether the rule can end here.
    fn follows(&self, rule: RuleId) -> bool;
}

/// The guide for when any token may come next.
pub struct Blind;

impl Guide for Blind {
    fn predicts(&self, _: RuleId) -> Option<&[usize]> {
        None
    }

    fn follows(&self, _: RuleId) -> bool {
        true
    }
}

/// All items and contexts that have been met, each once.
pub struct Chart {
    pub slots: Rc<Slots>,
    items: IndexSet<Item>,
    /// The returns of each context are sorted.
    pub contexts: IndexSet<Box<[Return]>>,
    /// Whether a call at the end of an alternative returns straight to the caller's context. Right
    /// recursion then makes no new contexts, but the sets lack items that a tree needs.
    has_tail_calls: bool,
    open: OpenSet,
    /// How many more items may be tried, repeats included.
    pub steps: u64,
    /// How many more bytes may be kept.
    bytes: usize,
}

/// The set that is being closed.
#[derive(Default)]
struct OpenSet {
    items: Vec<ItemId>,
    /// Whether it holds each item.
    holds: Vec<bool>,
    /// The rules that have been called.
    called: Vec<RuleId>,
    /// For each rule, the items that wait for it.
    waiting: Vec<Vec<Item>>,
    /// Whether each rule has been finished with no token read.
    emptied: Vec<bool>,
}

impl OpenSet {
    fn add(&mut self, item: ItemId) {
        if self.holds.len() <= item as usize {
            self.holds.resize(item as usize + 1, false);
        }
        if !std::mem::replace(&mut self.holds[item as usize], true) {
            self.items.push(item);
        }
    }
}

impl Chart {
    /// A chart with a budget of `steps` and `bytes`.
    pub fn new(slots: Rc<Slots>, has_tail_calls: bool, steps: u64, bytes: usize) -> Self {
        let rules = slots.firsts.len();
        let (waiting, emptied) = (vec![Vec::new(); rules], vec![false; rules]);
        Self {
            items: (0..slots.all.len() as SlotId)
                .map(|slot| Item { slot, context: HERE })
                .collect(),
            contexts: [Box::default()].into_iter().collect(),
            open: OpenSet { waiting, emptied, ..OpenSet::default() },
            slots,
            has_tail_calls,
            steps,
            bytes,
        }
    }

    /// The kernel before the first token.
    pub fn start(&mut self) -> Vec<ItemId> {
        let item = self.slots.has_sentence().then_some(Item { slot: START, context: OUTSIDE });
        item.into_iter().map(|item| intern(&mut self.items, item)).collect()
    }

    /// Where in a set the item stands that has read a whole sentence, if there is one.
    pub fn accepting(&self, set: &Set) -> Option<usize> {
        let accept = self.id(Item { slot: ACCEPT, context: OUTSIDE })?;
        set.items.iter().position(|&item| item == accept)
    }

    pub fn item(&self, id: ItemId) -> Item {
        self.items[id as usize]
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn id(&self, item: Item) -> Option<ItemId> {
        self.items.get_index_of(&item).map(|id| id as ItemId)
    }

    /// An item of a set, with the context that [`HERE`] stands for.
    pub fn resolved(&self, set: &Set, id: ItemId) -> Item {
        self.resolve(&set.opened, self.item(id))
    }

    /// Predicts and completes until nothing is new.
    pub fn close(&mut self, kernel: &[ItemId], guide: &impl Guide) -> Result<Set, Exhausted> {
        let (known_items, known_contexts) = (self.items.len(), self.contexts.len());
        let (mut at, mut steps) = (0, 0);
        kernel.iter().for_each(|&item| self.open.add(item));
        while let Some(&id) = self.open.items.get(at) {
            let item = self.item(id);
            let slot = &self.slots[item.slot];
            steps += match slot.next {
                Some(Symbol::Rule(rule)) => self.call(item, rule, guide),
                None if guide.follows(slot.rule) => self.finish(item),
                _ => 0,
            };
            at += 1;
        }
        let opened = self.open_contexts(&mut steps);
        let items: Box<[_]> = self.open.items.drain(..).collect();
        items.iter().for_each(|&item| self.open.holds[item as usize] = false);
        self.steps = self.steps.checked_sub((steps + items.len()) as u64).ok_or(Exhausted)?;
        let new_contexts = self.contexts[known_contexts..].iter();
        let bytes = size_of::<Set>()
            + size_of_val(&*items)
            + size_of_val(&*opened)
            + (INTERNED + size_of::<Item>()) * (self.items.len() - known_items)
            + new_contexts.map(|returns| INTERNED + size_of_val(&**returns)).sum::<usize>();
        self.bytes = self.bytes.checked_sub(bytes).ok_or(Exhausted)?;
        Ok(Set { items, opened })
    }

    /// For each item of a set that waits for a `wanted` token: that token, and what goes on after it.
    pub fn scans(&mut self, set: &Set, wanted: impl Fn(TokenId) -> bool) -> Vec<(TokenId, ItemId)> {
        let mut scans = Vec::new();
        for &id in &set.items {
            if let Some(Symbol::Token(token)) = self.slots[self.item(id).slot].next
                && wanted(token)
            {
                let item = self.resolved(set, id).advanced();
                self.going_on(item, |item| scans.push((token, item)));
            }
        }
        scans
    }

    /// Lets an item wait for a rule, and gives the number of items tried.
    fn call(&mut self, item: Item, rule: RuleId, guide: &impl Guide) -> usize {
        let (open, firsts) = (&mut self.open, &self.slots.firsts[rule]);
        open.waiting[rule].push(item);
        if open.emptied[rule] {
            open.add(intern(&mut self.items, item.advanced()));
        }
        if open.waiting[rule].len() == 1 {
            open.called.push(rule);
            match guide.predicts(rule) {
                Some(some) => some.iter().filter_map(|&at| firsts[at]).for_each(|it| open.add(it)),
                None => firsts.iter().flatten().for_each(|&first| open.add(first)),
            }
        }
        1
    }

    /// Lets all go on that waited for a finished item's rule, and gives their number.
    fn finish(&mut self, Item { slot, context }: Item) -> usize {
        let (open, rule) = (&mut self.open, self.slots[slot].rule);
        if context == HERE {
            let is_new = !std::mem::replace(&mut open.emptied[rule], true);
            let waiting = if is_new { open.waiting[rule].clone() } else { Vec::new() };
            waiting.iter().for_each(|item| open.add(intern(&mut self.items, item.advanced())));
            return waiting.len();
        }
        let (returns, slots) =
            (returns(&self.contexts[context as usize], rule), self.slots.all.len());
        for &Return { item, .. } in returns {
            open.add(within(&mut self.items, slots, item, context));
        }
        returns.len()
    }

    /// Makes the context of each group that was called, callers first, and forgets the calls.
    fn open_contexts(&mut self, steps: &mut usize) -> Box<[(u32, ContextId)]> {
        let (slots, mut called) = (self.slots.clone(), std::mem::take(&mut self.open.called));
        called.sort_unstable_by_key(|&rule| Reverse(slots.group[rule]));
        let mut opened = Vec::new();
        for group in called.chunk_by(|&a, &b| slots.group[a] == slots.group[b]) {
            let mut all = Vec::new();
            for &rule in group {
                self.open.emptied[rule] = false;
                for waiting in std::mem::take(&mut self.open.waiting[rule]) {
                    let item = self.resolve(&opened, waiting).advanced();
                    self.going_on(item, |item| all.push(Return { rule: rule as u32, item }));
                }
            }
            *steps += all.len();
            all.sort_unstable();
            all.dedup();
            let (context, _) = self.contexts.insert_full(all.into());
            opened.push((slots.group[group[0]] as u32, context as ContextId));
        }
        opened.into()
    }

    /// Gives `add` the item, or after a tail call those that it would at once lead to.
    fn going_on(&mut self, item: Item, mut add: impl FnMut(ItemId)) {
        let (slot, slots) = (&self.slots[item.slot], self.slots.all.len());
        if !self.has_tail_calls || slot.next.is_some() || matches!(item.context, HERE | OUTSIDE) {
            return add(intern(&mut self.items, item));
        }
        for outer in returns(&self.contexts[item.context as usize], slot.rule) {
            add(within(&mut self.items, slots, outer.item, item.context));
        }
    }

    /// The item with its group's context in place of [`HERE`], if that has been `opened`.
    fn resolve(&self, opened: &[(u32, ContextId)], item: Item) -> Item {
        if item.context != HERE {
            return item;
        }
        let group = self.slots.group[self.slots[item.slot].rule] as u32;
        let found = opened.binary_search_by_key(&Reverse(group), |&(group, _)| Reverse(group));
        found.map_or(item, |at| Item { context: opened[at].1, ..item })
    }
}

impl Item {
    /// This item of a context, with that context in place of [`HERE`].
    pub fn within(self, context: ContextId) -> Self {
        if self.context == HERE { Self { context, ..self } } else { self }
    }

    fn advanced(self) -> Self {
        Self { slot: self.slot + 1, ..self }
    }
}

/// The part of a context that is about one rule.
pub fn returns(context: &[Return], rule: RuleId) -> &[Return] {
    let from = &context[context.partition_point(|it| it.rule < rule as u32)..];
    &from[..from.partition_point(|it| it.rule == rule as u32)]
}

fn intern(items: &mut IndexSet<Item>, item: Item) -> ItemId {
    items.insert_full(item).0 as ItemId
}

/// [`Item::within`] by numbers, which mostly needs no look-up. The grammar has so many `slots`.
fn within(items: &mut IndexSet<Item>, slots: usize, item: ItemId, context: ContextId) -> ItemId {
    if (item as usize) < slots { intern(items, Item { slot: item, context }) } else { item }
}
