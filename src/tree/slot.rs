//! How a node is stored.

/// One node in the post-order array, where a rule stands directly after its last child.
///
/// A leaf is a token, or a rule with no children. Any other node starts where its first leaf
/// does, so it stores the index of that leaf in place of an offset. That frees room for `next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    /// The number of its token, its rule, or its [`Form`](super::view::Form).
    pub number: u16,
    /// From the lowest bit up: its [`Shape`] and its role.
    pub tag: u16,
    /// The offset at which a leaf starts, or else the index of the first leaf.
    pub from: u32,
    /// The offset at which it ends.
    pub end: u32,
    /// The index of its next sibling, or for the last child that of the first.
    pub next: u32,
}

const _: () = assert!(size_of::<Slot>() == 16);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// A rule with children, but no token below it.
    Hollow = 0,
    /// A rule with a token below it.
    Full = HAS_TOKEN as isize,
    /// A rule with no children.
    Empty = LEAF as isize,
    Token = (LEAF | HAS_TOKEN) as isize,
    /// A token that recovery put in.
    Missing = (LEAF | HAS_TOKEN | MISSING) as isize,
    /// Only in a [`LateBuilder`](super::LateBuilder): the rule of a forest whose index is `from`.
    Graft = GRAFT as isize,
}

const HAS_TOKEN: u16 = 1;
const LEAF: u16 = 2;
const MISSING: u16 = 4;
const GRAFT: u16 = 8;
/// The bits below the role.
const ROLE_SHIFT: u32 = 4;

impl Slot {
    /// A node that stands at `index`, and whose next sibling is taken to stand right after it.
    #[inline]
    pub fn new(index: usize, number: u16, shape: Shape, from: u32, end: u32) -> Self {
        Self { number, tag: shape as u16, from, end, next: (index as u32).wrapping_add(1) }
    }

    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.tag & LEAF != 0
    }

    #[inline]
    pub fn has_token(&self) -> bool {
        self.tag & HAS_TOKEN != 0
    }

    #[inline]
    pub fn is_token(&self) -> bool {
        self.is_leaf() && self.has_token()
    }

    #[inline]
    pub fn is_missing(&self) -> bool {
        self.tag & MISSING != 0
    }

    #[inline]
    pub fn is_graft(&self) -> bool {
        self.tag & GRAFT != 0
    }

    /// Which symbol of its parent's alternative it is, as far as views must tell them apart.
    #[inline]
    pub fn role(&self) -> u16 {
        self.tag >> ROLE_SHIFT
    }

    #[inline]
    pub fn add_to_role(&mut self, amount: u16) {
        self.tag += amount << ROLE_SHIFT;
    }

    /// The same node, once it and its subtree have moved up the array. The sum wraps, to move down.
    #[inline]
    pub fn shifted(self, by: u32) -> Self {
        let from = self.from.wrapping_add(if self.is_leaf() { 0 } else { by });
        Self { from, next: self.next.wrapping_add(by), ..self }
    }

    /// The index at which its subtree starts, given its own.
    #[inline]
    pub fn first_leaf(&self, index: usize) -> usize {
        if self.is_leaf() { index } else { self.from as usize }
    }
}
