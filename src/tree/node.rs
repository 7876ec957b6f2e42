//! [`Node`]: a handle on one node of a tree.

use super::slot::Slot;
use super::view::Form;
use super::{Event, Kinds, RuleKind, Tree, Walk, lines, parents};
use crate::error::{Position, clamp};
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
        (!self.is_token()).then(|| R::RULES[self.kind()])
    }

    /// Whether it is a token.
    pub fn is_token(self) -> bool {
        self.slot().is_token()
    }

    /// Whether it is a token that the input lacks, and that recovery put in.
    pub fn is_missing(self) -> bool {
        self.slot().is_missing()
    }

    /// The name of its rule or token as messages spell it: `Expr`, `num`, or `` `+` `` for a literal.
    pub fn name(self) -> &'static str {
        let names = if self.is_token() { R::TOKENS } else { R::NAMES };
        names.get(self.kind()).copied().unwrap_or("bad text")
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

    /// The line on which it starts, from 1.
    pub fn line(self) -> usize {
        self.position().line
    }

    /// The column at which it starts, from 1, in characters.
    pub fn column(self) -> usize {
        self.position().column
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

    /// Its first child of the given rule.
    pub fn child(self, rule: R) -> Option<Self> {
        self.children().find(|child| child.rule() == Some(rule))
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        let next = self.slot().next as usize;
        (next > self.index).then(|| self.at(next))
    }

    /// The child of its parent before it.
    pub fn prev_sibling(self) -> Option<Self> {
        let before = self.at(self.first_leaf().checked_sub(1)?);
        (before.next_sibling() == Some(self)).then_some(before)
    }

    /// The rule that it is a child of.
    pub fn parent(self) -> Option<Self> {
        let index = parents::parent(self.tree.memos().1, &self.tree.slots, self.index)?;
        Some(self.at(index))
    }

    /// It and all above it, up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        core::iter::successors(Some(self), |node| node.parent())
    }

    /// The token in it that holds the byte at an offset of the input, unless that byte is skipped.
    pub fn token_at(self, offset: usize) -> Option<Self> {
        // In post-order, the ends of the nodes never fall.
        let below = &self.tree.slots[self.first_leaf()..=self.index];
        let at = below.partition_point(|slot| slot.end as usize <= offset);
        let holds =
            below.get(at).is_some_and(|slot| slot.is_token() && slot.from as usize <= offset);
        holds.then(|| self.at(self.first_leaf() + at))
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

    /// What views know of it. A token has no form, and nor has the root of a flat tree.
    pub(super) fn form(self) -> Option<&'static Form> {
        form::<R>(self.slot())
    }

    fn kind(self) -> usize {
        usize::from(kind::<R>(self.slot()))
    }

    fn position(self) -> Position {
        lines::position(self.tree.memos().0, self.tree.input, self.span().start)
    }

    fn at(self, index: usize) -> Self {
        Self::new(self.tree, index)
    }

    pub(super) fn slot(self) -> &'tree Slot {
        &self.tree.slots[self.index]
    }

    fn first_leaf(self) -> usize {
        self.slot().first_leaf(self.index)
    }
}

fn form<R: Kinds>(slot: &Slot) -> Option<&'static Form> {
    let index = usize::from(slot.number).checked_sub(R::RULES.len())?;
    R::FORMS.get(index).filter(|_| !slot.is_token())
}

/// The number of a node's token or rule.
pub(super) fn kind<R: Kinds>(slot: &Slot) -> u16 {
    form::<R>(slot).map_or(slot.number, |form| form.rule)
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
