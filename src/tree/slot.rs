//! How a node is stored.

/// One node in the post-order array, where a rule stands directly after its last child.
///
/// A leaf is a token, or a rule with no children. Any other node starts where its first leaf
/// does, so it stores the index of that leaf in place of an offset. That frees room for `next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    /// The number of its token or rule.
    pub number: u16,
    pub shape: Shape,
    /// Whether it has no next sibling.
    pub last: bool,
    /// The offset at which a leaf starts, or else the index of the first leaf.
    pub from: u32,
    /// The offset at which it ends.
    pub end: u32,
    /// The index of its next sibling, or for the last child that of the first.
    pub next: u32,
}

const _: () = assert!(size_of::<Slot>() == 16);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Token,
    /// A rule with no children.
    Empty,
    /// A rule with children, but no token below it.
    Hollow,
    /// A rule with a token below it.
    Full,
}

impl Slot {
    #[inline]
    pub fn is_leaf(&self) -> bool {
        matches!(self.shape, Shape::Token | Shape::Empty)
    }

    #[inline]
    pub fn has_token(&self) -> bool {
        matches!(self.shape, Shape::Token | Shape::Full)
    }

    /// The index at which its subtree starts, given its own.
    #[inline]
    pub fn first_leaf(&self, index: usize) -> usize {
        if self.is_leaf() { index } else { self.from as usize }
    }
}
