//! [`Forest`]: the nodes that a parser had made when it failed.

use super::Kinds;
use super::node::kind;
use super::slot::Slot;
use alloc::vec::Vec;
use grammar_machine::Lexeme;

/// The tokens before a failure, and the rules that were finished over them. Nodes are named by
/// their indices. The default holds nothing.
#[derive(Debug, Default)]
pub struct Forest {
    pub(super) slots: Vec<Slot>,
    /// The first of the nodes that have no parent. They are linked as siblings.
    pub(super) head: u32,
}

impl Forest {
    /// The first node that has no parent.
    pub(crate) fn first(&self) -> usize {
        self.head as usize
    }

    /// The highest node that starts where `node` ends, or else an index past all nodes.
    pub(crate) fn after(&self, mut node: usize) -> usize {
        // A last child stands right before its parent.
        while self.slots[node].next as usize <= node {
            node += 1;
        }
        self.slots[node].next as usize
    }

    /// The first token from `node` on, after the rules that start with it from the highest down.
    pub(crate) fn spine(&self, node: usize) -> impl Iterator<Item = usize> {
        let solid = |mut node: usize| {
            while !self.slots.get(node)?.has_token() {
                node = self.after(node);
            }
            Some(node)
        };
        core::iter::successors(solid(node), move |&node| match self.slots[node].is_leaf() {
            true => None,
            false => solid(self.slots[node - 1].next as usize),
        })
    }

    /// The number of a node's rule, unless it is a token.
    pub(crate) fn rule<R: Kinds>(&self, node: usize) -> Option<u16> {
        Some(&self.slots[node]).filter(|slot| !slot.is_token()).map(kind::<R>)
    }

    /// The offset at which a node ends.
    pub(crate) fn end(&self, node: usize) -> usize {
        self.slots[node].end as usize
    }

    /// The token that a leaf stands for.
    pub(crate) fn token(&self, leaf: usize) -> Lexeme {
        lexeme(&self.slots[leaf])
    }

    /// The tokens in a node.
    pub(crate) fn tokens(&self, node: usize) -> impl Iterator<Item = Lexeme> {
        let subtree = &self.slots[self.slots[node].first_leaf(node)..=node];
        subtree.iter().filter(|slot| slot.is_token()).map(lexeme)
    }

    /// All tokens with their nodes, from the last one back.
    pub(crate) fn latest(&self) -> impl Iterator<Item = (usize, Lexeme)> {
        let tokens = self.slots.iter().enumerate().filter(|(_, slot)| slot.is_token());
        tokens.map(|(node, slot)| (node, lexeme(slot))).rev()
    }
}

fn lexeme(slot: &Slot) -> Lexeme {
    Lexeme { token: slot.number, start: slot.from as usize, end: slot.end as usize }
}
