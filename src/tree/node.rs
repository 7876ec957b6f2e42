//! [`Node`]: a handle on one node of a tree.

use super::slot::{Shape, Slot};
use super::{Event, RuleKind, Tree, Walk};
use crate::error::clamp;
use core::{iter::FusedIterator, ops::Range};

/// A rule or a token in a [`Tree`]. Two handles are equal if they are the same node of one tree.
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input, R> {
    tree: &'tree Tree<'input, R>,
    index: usize,
}

impl<'tree, 'input, R: RuleKind> Node<'tree, 'input, R> {
    pub(super) fn new(tree: &'tree Tree<'input, R>, index: usize) -> Self {
        Self { tree, index }
    }

    /// Its rule, or `None` for a token.
    pub fn rule(self) -> Option<R> {
        (!self.is_token()).then(|| R::RULES[usize::from(self.slot().number)])
    }

    /// Whether it is a token.
    pub fn is_token(self) -> bool {
        self.slot().shape == Shape::Token
    }

    /// Whether it is a token that the input lacks, and that recovery put in.
    pub fn is_missing(self) -> bool {
        self.is_token() && self.span().is_empty()
    }

    /// The name of its rule or token as messages spell it: `Expr`, `num`, or `` `+` `` for a literal.
    pub fn name(self) -> &'static str {
        let names = if self.is_token() { R::TOKENS } else { R::NAMES };
        names.get(usize::from(self.slot().number)).copied().unwrap_or("bad text")
    }

    /// Its bytes in the input, from its first token to its last. A rule with no token sits at the
    /// end of the token before it, or at the start of its parent if that is later.
    pub fn span(self) -> Range<usize> {
        let start = self.tree.slots[self.first_leaf()].from;
        clamp(self.tree.input, start as usize..self.slot().end as usize)
    }

    /// The text of its span.
    pub fn text(self) -> &'input str {
        self.slice(self.span())
    }

    /// The skipped text between the token before it and its own start: white space and comments.
    pub fn skipped_before(self) -> &'input str {
        let before = self.tree.slots[..self.first_leaf()].iter().rfind(|slot| slot.has_token());
        self.slice(before.map_or(0, |slot| slot.end as usize)..self.span().start)
    }

    /// Its children, tokens included, from either end.
    pub fn children(self) -> Children<'tree, 'input, R> {
        let ends = (!self.slot().is_leaf()).then(|| {
            let last = self.at(self.index - 1);
            (self.at(last.slot().next as usize), last)
        });
        Children { ends }
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        (!self.slot().last).then(|| self.at(self.slot().next as usize))
    }

    /// The rule that it is a child of. This takes a step for each later sibling.
    pub fn parent(self) -> Option<Self> {
        let last = core::iter::successors(Some(self), |node| node.next_sibling()).last()?;
        (last.index + 1 < self.tree.slots.len()).then(|| self.at(last.index + 1))
    }

    /// Visits it and all below it in pre-order.
    pub fn walk(self) -> Walk<'tree, 'input, R> {
        Walk::new(self, self.span())
    }

    /// It and all below it, in pre-order.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.walk().filter_map(|event| match event {
            Event::Enter(node) | Event::Token(node) => Some(node),
            Event::Leave(_) | Event::Skipped(_) => None,
        })
    }

    pub(super) fn slice(self, span: Range<usize>) -> &'input str {
        &self.tree.input[clamp(self.tree.input, span)]
    }

    fn at(self, index: usize) -> Self {
        Self::new(self.tree, index)
    }

    fn slot(self) -> &'tree Slot {
        &self.tree.slots[self.index]
    }

    fn first_leaf(self) -> usize {
        self.slot().first_leaf(self.index)
    }
}

impl<R> PartialEq for Node<'_, '_, R> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<R> Eq for Node<'_, '_, R> {}

impl<R> core::hash::Hash for Node<'_, '_, R> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

/// The children of a [`Node`]. Each step, from either end, takes constant time.
#[derive(Clone)]
#[must_use = "iterators do nothing unless consumed"]
pub struct Children<'tree, 'input, R> {
    /// The first and the last of those that are left.
    ends: Option<(Node<'tree, 'input, R>, Node<'tree, 'input, R>)>,
}

impl<'tree, 'input, R: RuleKind> Iterator for Children<'tree, 'input, R> {
    type Item = Node<'tree, 'input, R>;

    fn next(&mut self) -> Option<Self::Item> {
        let (first, last) = self.ends?;
        self.ends = (first != last).then(|| (first.at(first.slot().next as usize), last));
        Some(first)
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }
}

impl<R: RuleKind> DoubleEndedIterator for Children<'_, '_, R> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (first, last) = self.ends?;
        self.ends = (first != last).then(|| (first, last.at(last.first_leaf() - 1)));
        Some(last)
    }
}

impl<R: RuleKind> FusedIterator for Children<'_, '_, R> {}

impl<R: RuleKind> core::fmt::Debug for Children<'_, '_, R> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
