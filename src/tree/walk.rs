//! [`Walk`]: a pre-order walk in constant space.

use super::{Node, RuleKind};
use core::{iter::FusedIterator, ops::Range};

/// One step of a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'tree, 'input, R: RuleKind> {
    /// A rule, before its children.
    Enter(Node<'tree, 'input, R>),
    /// A rule, after its children.
    Leave(Node<'tree, 'input, R>),
    /// A token.
    Token(Node<'tree, 'input, R>),
    /// Text that is in no token: white space, comments, and what recovery dropped. It is never empty.
    Skipped(&'input str),
}

/// The [`Event`]s of a tree or a node, in the order of the input.
#[derive(Clone, Debug)]
#[must_use = "iterators do nothing unless consumed"]
pub struct Walk<'tree, 'input, R: RuleKind> {
    root: Node<'tree, 'input, R>,
    /// The next node, and whether it is being left.
    next: Option<(Node<'tree, 'input, R>, bool)>,
    /// The text that no event has covered yet.
    rest: Range<usize>,
}

impl<'tree, 'input, R: RuleKind> Walk<'tree, 'input, R> {
    pub(super) fn new(root: Node<'tree, 'input, R>, text: Range<usize>) -> Self {
        Self { root, next: Some((root, false)), rest: text }
    }

    fn skip_to(&mut self, offset: usize) -> Option<Event<'tree, 'input, R>> {
        let skipped = self.rest.start..offset;
        (!skipped.is_empty()).then(|| {
            self.rest.start = offset;
            Event::Skipped(self.root.slice(skipped))
        })
    }

    fn go_past(&mut self, node: Node<'tree, 'input, R>) {
        self.rest.start = self.rest.start.max(node.span().end);
        self.next = match node.next_sibling() {
            _ if node == self.root => None,
            Some(sibling) => Some((sibling, false)),
            None => node.parent().map(|parent| (parent, true)),
        };
    }
}

impl<'tree, 'input, R: RuleKind> Iterator for Walk<'tree, 'input, R> {
    type Item = Event<'tree, 'input, R>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some((node, leaving)) = self.next else { return self.skip_to(self.rest.end) };
        if leaving {
            self.go_past(node);
            Some(Event::Leave(node))
        } else if let Some(skipped) = self.skip_to(node.span().start) {
            Some(skipped)
        } else if node.is_token() {
            self.go_past(node);
            Some(Event::Token(node))
        } else {
            self.next = Some(node.children().next().map_or((node, true), |child| (child, false)));
            Some(Event::Enter(node))
        }
    }
}

impl<R: RuleKind> FusedIterator for Walk<'_, '_, R> {}
