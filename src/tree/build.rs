//! Builds a [`Tree`] from calls that come in post-order.
//!
//! The nodes that have no parent yet are always linked as siblings, and the last of them points
//! to the place of the next node. So a new rule changes two links, however many children it has.

use super::slot::{Shape, Slot};
use super::{Forest, Tree};
use alloc::vec::Vec;

/// The most nodes that the array has room for at first.
const FIRST_ROOM: usize = 1 << 12;
/// The most nodes that it grows by on a guess, beyond a quarter of its size.
const BOLD_GROWTH: usize = 1 << 16;

/// Builds a tree whose tokens and nodes are made in post-order. The input fits 32-bit offsets.
#[derive(Debug)]
pub struct Builder<'input> {
    input: &'input str,
    slots: Vec<Slot>,
    /// The offset after the last token.
    end: u32,
    /// The index of the first node that has no parent yet.
    head: u32,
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
        Self::with_capacity(input, (input.len() / 4).min(FIRST_ROOM))
    }

    #[inline]
    pub(super) fn with_capacity(input: &'input str, nodes: usize) -> Self {
        Self { input, slots: Vec::with_capacity(nodes), end: 0, head: 0, waiting: Vec::new() }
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

    /// [`Self::node`], for a rule whose first child is known to hold a token.
    #[inline]
    pub fn solid(&mut self, number: u16, children: Piece) -> Piece {
        self.adopt(children);
        self.push(number, Shape::Full, children.0, self.end);
        children
    }

    /// The run of one rule, whose children are all that was made since `children` began.
    pub fn node(&mut self, number: u16, children: Piece) -> Piece {
        let (first, count) = (children.0 as usize, self.slots.len());
        if first >= count || count >= u32::MAX as usize {
            self.push(number, Shape::Empty, self.end, self.end);
            return children;
        }
        let leftmost = self.adopt(children) as usize;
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
        let after = core::mem::replace(self.link_to(later), later.0);
        self.end = self.slots.last().map_or(0, |slot| slot.end);
        self.node(number, children);
        *self.link_to(later.moved()) = after.wrapping_add(1);
        self.slots.extend(waiting.drain(..).map(|slot| slot.shifted(1)));
        (self.waiting, self.end) = (waiting, end);
        children
    }

    /// Makes these siblings, the last ones made, the children of the next node. Gives the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn adopt(&mut self, children: Piece) -> u32 {
        let parent = self.empty().0;
        let Some([before, .., last]) = self.slots.get_mut((children.0 as usize).wrapping_sub(1)..)
        else {
            return self.adopt_all();
        };
        last.next = core::mem::replace(&mut before.next, parent);
        last.next
    }

    /// [`Self::adopt`], for children that have no node before them.
    #[cold]
    fn adopt_all(&mut self) -> u32 {
        let leftmost = core::mem::replace(&mut self.head, self.slots.len() as u32);
        if let Some(last) = self.slots.last_mut() {
            last.next = leftmost;
        }
        leftmost
    }

    /// The link that leads to the first sibling of a run.
    #[inline]
    fn link_to(&mut self, run: Piece) -> &mut u32 {
        let before = self.slots.get_mut((run.0 as usize).wrapping_sub(1));
        before.map_or(&mut self.head, |slot| &mut slot.next)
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
        let Self { input, mut slots, .. } = self;
        let root = u32::try_from(slots.len()).ok().filter(|&it| it < u32::MAX)?.checked_sub(1)?;
        slots[root as usize].next = root;
        Some(Tree::new(input, slots.into_boxed_slice()))
    }

    /// What a parser that has failed leaves for recovery.
    pub fn into_forest(self) -> Forest {
        let fits = self.slots.len() < u32::MAX as usize;
        if fits { Forest { slots: self.slots, head: self.head } } else { Forest::default() }
    }

    /// The run of a copy of one node of a forest, with all below it.
    #[inline]
    pub(super) fn graft(&mut self, forest: &Forest, node: usize) -> Piece {
        let (piece, root) = (self.empty(), forest.slots[node]);
        let first = root.first_leaf(node);
        let by = piece.0.wrapping_sub(first as u32);
        self.slots.extend(forest.slots[first..node].iter().map(|slot| slot.shifted(by)));
        (*self.link_to(piece), self.end) = (self.empty().0, root.end);
        self.push(root.number, Shape::Full, piece.0, root.end);
        piece
    }

    /// Each way has its own `push`, so that the usual one tests for room only once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, number: u16, shape: Shape, from: u32, end: u32) {
        if self.slots.len() == self.slots.capacity() {
            self.grow_and_push(number, shape, from, end);
        } else {
            self.slots.push(Slot::new(self.slots.len(), number, shape, from, end));
        }
    }

    /// It takes the fields and not a slot. That would be put together on the stack before every
    /// `push`, and a processor stalls when it loads at once what it has just stored in parts.
    #[cold]
    #[inline(never)]
    fn grow_and_push(&mut self, number: u16, shape: Shape, from: u32, end: u32) {
        self.slots.reserve_exact(self.growth());
        self.slots.push(Slot::new(self.slots.len(), number, shape, from, end));
    }

    /// The array grows by what the rest of the input is likely to need, going by the latest nodes.
    /// The bounds keep both the copying and the unused room in step with its size.
    fn growth(&self) -> usize {
        let (len, quarter) = (self.slots.len(), self.slots.len() / 4);
        if len < 256 {
            return len.max(32);
        }
        let end = self.slots[len - 1].end;
        let bytes = end.saturating_sub(self.slots[len - quarter].end).max(1);
        let rest = self.input.len().saturating_sub(end as usize);
        let likely = rest as u64 * quarter as u64 / u64::from(bytes);
        let likely = likely.min(u64::from(u32::MAX / 2)) as usize;
        if len + likely <= 4 * FIRST_ROOM {
            // Here, room to spare costs less than another copy.
            return likely + likely / 4 + quarter;
        }
        (likely + len / 64).min(quarter.max((likely / 4 * 3).min(BOLD_GROWTH)))
    }
}
