//! Builds a [`Tree`] from calls that come in post-order.

use super::Tree;
use super::lines::Lines;
use super::slot::{Shape, Slot};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// Of the children of one rule, every so many have their parent listed, so that finding a parent
/// takes no more steps than this.
const PARENT_STRIDE: usize = 32;

/// Up to this many nodes, the array starts at a size that suits the input, and doubles.
const SMALL: usize = 1 << 12;

/// Builds a tree whose tokens and nodes are made in post-order. The input fits 32-bit offsets.
#[derive(Debug)]
pub struct Builder<'input> {
    input: &'input str,
    slots: Vec<Slot>,
    /// The offset after the last token.
    end: u32,
    /// The indices of a child and of its parent, in the order of the parents.
    parents: Vec<(u32, u32)>,
    /// Room for the nodes that an insertion moves.
    waiting: Vec<Slot>,
}

/// A run of siblings, known by the index at which the first one's subtree starts.
#[derive(Clone, Copy, Debug)]
pub struct Piece(u32);

impl Piece {
    /// The same run, once a node has been inserted before it.
    #[inline]
    #[must_use]
    pub fn moved(self) -> Self {
        Self(self.0.wrapping_add(1))
    }
}

impl<'input> Builder<'input> {
    /// A builder with no nodes.
    #[inline]
    pub fn new(input: &'input str) -> Self {
        Self::with_capacity(input, (input.len() / 4).min(SMALL))
    }

    #[inline]
    pub(super) fn with_capacity(input: &'input str, nodes: usize) -> Self {
        Self {
            input,
            slots: Vec::with_capacity(nodes),
            end: 0,
            parents: Vec::new(),
            waiting: Vec::new(),
        }
    }

    /// The run of one token.
    #[inline]
    pub fn token(&mut self, token: u16, start: usize, end: usize) -> Piece {
        let piece = self.empty();
        self.end = end as u32;
        self.push(token, Shape::Token, start as u32, end as u32);
        piece
    }

    /// The run of one token that the input lacks, and that recovery puts in at an offset.
    #[inline]
    pub fn missing(&mut self, token: u16, at: usize) -> Piece {
        let piece = self.empty();
        self.end = at as u32;
        self.push(token, Shape::Missing, at as u32, at as u32);
        piece
    }

    /// The run of no nodes.
    #[inline]
    pub fn empty(&mut self) -> Piece {
        Piece(self.slots.len() as u32)
    }

    /// The run `a`, then the run `b`.
    #[inline]
    pub fn join(&mut self, a: Piece, b: Piece) -> Piece {
        Piece(a.0.min(b.0))
    }

    /// Adds to the role of each sibling in `run`, which ends where the run `after` begins.
    #[inline]
    pub fn role(&mut self, run: Piece, after: Piece, amount: u16) {
        let mut end = after.0 as usize;
        while end > run.0 as usize {
            let slot = &mut self.slots[end - 1];
            slot.add_to_role(amount);
            end = slot.first_leaf(end - 1);
        }
    }

    /// The run of a rule whose only child, which holds a token, is the last node made.
    #[inline]
    pub fn wrap(&mut self, number: u16, child: Piece) -> Piece {
        self.push(number, Shape::Full, child.0, self.end);
        child
    }

    /// The run of a rule whose children are the last nodes made. The first holds a token.
    #[inline]
    pub fn parent<const N: usize>(&mut self, number: u16, children: [Piece; N]) -> Piece {
        // Each child's own node stands right before the subtree of the next child.
        let last = self.empty().0.wrapping_sub(1);
        let mut link = |child: u32, next: u32| {
            if let Some(slot) = self.slots.get_mut(child as usize) {
                slot.next = next;
            }
            child
        };
        let first =
            children[1..].iter().rfold(last, |next, after| link(after.0.wrapping_sub(1), next));
        link(last, first);
        self.wrap(number, children[0])
    }

    /// The run of one rule, whose children are all that was made since `children` began.
    pub fn node(&mut self, number: u16, children: Piece) -> Piece {
        let (first, count) = (children.0 as usize, self.slots.len());
        if first >= count || count >= u32::MAX as usize {
            self.push(number, Shape::Empty, self.end, self.end);
            return children;
        }
        let (leftmost, count) = link(&mut self.slots, first);
        if count > PARENT_STRIDE {
            self.list_parents(count);
        }
        let shape = if self.slots[leftmost].has_token() {
            Shape::Full
        } else {
            self.place_empty(first, leftmost)
        };
        self.push(number, shape, children.0, self.end);
        children
    }

    /// The run of one rule, whose children are what was made from `children` up to `later`. All
    /// pieces from `later` on must then be [moved](Piece::moved).
    pub fn insert(&mut self, number: u16, children: Piece, later: Piece) -> Piece {
        let (mut waiting, end) = (core::mem::take(&mut self.waiting), self.end);
        waiting.extend(self.slots.drain(self.slots.len().min(later.0 as usize)..));
        let moved = self.parents.iter_mut().rev().take_while(|(_, parent)| *parent >= later.0);
        let moved = moved.map(|pair| *pair = (pair.0 + 1, pair.1 + 1)).count();
        let listed = self.parents.len();
        self.end = self.slots.last().map_or(0, |slot| slot.end);
        self.node(number, children);
        self.parents[listed - moved..].rotate_left(moved);
        self.slots.extend(waiting.drain(..).map(|slot| Slot {
            from: slot.from.wrapping_add(u32::from(!slot.is_leaf())),
            next: slot.next.wrapping_add(1),
            ..slot
        }));
        (self.waiting, self.end) = (waiting, end);
        children
    }

    /// Gives the shape of a rule whose subtree starts at `first`, and whose `leftmost` child holds
    /// no token. The empty nodes before its first token move up to that. They then lie inside a
    /// child that has a token, so no node is moved twice.
    fn place_empty(&mut self, first: usize, leftmost: usize) -> Shape {
        let next =
            |&child: &usize| Some(self.slots[child].next as usize).filter(|&next| next > child);
        let mut children = core::iter::successors(Some(leftmost), next);
        let Some(solid) = children.find(|&child| self.slots[child].has_token()) else {
            return Shape::Hollow;
        };
        let leaf = self.slots[solid].first_leaf(solid);
        let offset = self.slots[leaf].from;
        for slot in &mut self.slots[first..leaf] {
            slot.end = offset;
            if slot.is_leaf() {
                slot.from = offset;
            }
        }
        Shape::Full
    }

    /// The tree of the last node made, or `None` if 32 bits cannot count the nodes.
    pub fn finish<R>(self, _root: Piece) -> Option<Tree<'input, R>> {
        let Self { input, slots, mut parents, .. } = self;
        parents.sort_unstable();
        let fits = (1..u32::MAX as usize).contains(&slots.len());
        let (slots, parents) = (slots.into_boxed_slice(), parents.into_boxed_slice());
        fits.then(|| Tree { input, slots, parents, lines: Lines::new(input), rules: PhantomData })
    }

    /// Each way has its own `push`, so that the usual one tests for room only once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, number: u16, shape: Shape, from: u32, end: u32) {
        let slot = Slot { number, tag: shape as u16, from, end, next: self.slots.len() as u32 };
        if self.slots.len() == self.slots.capacity() {
            self.grow(slot);
        } else {
            self.slots.push(slot);
        }
    }

    /// Lists the parent, which is the next node to be made, for some of its `count` children.
    #[cold]
    fn list_parents(&mut self, count: usize) {
        let parent = self.slots.len();
        let mut child = parent - 1;
        for from_last in 1..count {
            child = self.slots[child].first_leaf(child) - 1;
            if from_last % PARENT_STRIDE == 0 {
                self.slots[child].set_listed();
                self.parents.push((child as u32, parent as u32));
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, slot: Slot) {
        self.slots.reserve_exact(self.growth());
        self.slots.push(slot);
    }

    /// A large array grows by what the rest of the input is likely to need, going by the latest
    /// nodes. The bounds keep both the copying and the unused room in step with its size.
    fn growth(&self) -> usize {
        let len = self.slots.len();
        if len < SMALL {
            return len.max(32);
        }
        let (nodes, end) = (len / 4, self.slots[len - 1].end);
        let bytes = end.saturating_sub(self.slots[len - nodes].end).max(1);
        let rest = self.input.len().saturating_sub(end as usize);
        let likely = rest as u64 * nodes as u64 / u64::from(bytes);
        (likely + len as u64 / 64).min(nodes as u64) as usize
    }
}

/// Links the subtrees from index `first` on as siblings. Gives the leftmost one, and their number.
#[inline]
fn link(slots: &mut [Slot], first: usize) -> (usize, usize) {
    let last = slots.len() - 1;
    let (mut child, mut count) = (last, 1);
    let mut leaf = slots[child].first_leaf(child);
    while leaf > first {
        let before = &mut slots[leaf - 1];
        before.next = child as u32;
        (child, count) = (leaf - 1, count + 1);
        leaf = before.first_leaf(child);
    }
    slots[last].next = child as u32;
    (child, count)
}
