//! [`Fork`]: where the two trees of a sentence part.

use super::example::{Act, Example};
use crate::model::{AltId, Grammar, Interner, Set};
use std::ops::Range;

/// The two trees of a sentence. A subtree that both have at the same tokens is stored once.
#[derive(Clone, Debug)]
pub struct Fork {
    /// The nodes, each after its children.
    pub nodes: Vec<Node>,
    /// The root of each tree.
    pub roots: [usize; 2],
    /// In each tree, the lowest node that holds their first difference and has the same rule and
    /// tokens as the other.
    pub parts: [usize; 2],
    /// The alternatives of those two nodes, which are the same if they only share out their tokens
    /// differently.
    pub alternatives: [AltId; 2],
    /// The nodes that both trees have.
    pub shared: Set<usize>,
}

/// A token, a rule or a group in a tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    /// What made it.
    pub act: Act,
    /// The tokens that it covers, by their indices in the sentence.
    pub tokens: Range<usize>,
    /// Its children.
    pub children: Vec<usize>,
}

impl Fork {
    pub(super) fn new(grammar: &Grammar, example: &Example) -> Self {
        let (mut nodes, mut members) =
            (Interner::<Node>::default(), [Set::default(), Set::default()]);
        let roots = [0, 1].map(|side| {
            let (mut open, mut read) = (Vec::new(), 0);
            for &act in &example.parses[side].0 {
                let (children, start) = match act {
                    Act::Take(_) => (Vec::new(), read),
                    Act::Finish(id) => {
                        let children: Vec<usize> =
                            open.split_off(open.len() - grammar.alternatives[id].symbols.len());
                        let start =
                            children.first().map_or(read, |&first| nodes[first].tokens.start);
                        (children, start)
                    }
                };
                read += usize::from(matches!(act, Act::Take(_)));
                open.push(nodes.intern(Node { act, tokens: start..read, children }));
                members[side].extend(open.last());
            }
            open[0]
        });

        // Go down while the trees use one alternative and divide its tokens in the same way.
        let (mut at, mut parts, mut alternatives) =
            (roots, roots, example.ways.map(|it| it.alternative));
        loop {
            let [ours, theirs] = at.map(|node| &nodes[node]);
            if let (Act::Finish(first), Act::Finish(second)) = (ours.act, theirs.act)
                && grammar.is_written(first)
                && grammar.is_written(second)
            {
                (parts, alternatives) = (at, [first, second]);
            }
            let mut pairs = ours.children.iter().zip(&theirs.children);
            let first_difference = pairs.find(|(a, b)| a != b).filter(|_| ours.act == theirs.act);
            match first_difference {
                Some((&a, &b)) if nodes[a].tokens == nodes[b].tokens => at = [a, b],
                _ => break,
            }
        }
        let shared = members[0].intersection(&members[1]).copied().collect();
        Self { nodes: nodes.values().iter().cloned().collect(), roots, parts, alternatives, shared }
    }

    /// Whether the nodes where the trees part differ only in children that cover just these tokens.
    pub fn differs_only_at(&self, tokens: &Range<usize>) -> bool {
        let mut children = self.parts.iter().flat_map(|&part| &self.nodes[part].children);
        children.all(|child| self.shared.contains(child) || self.nodes[*child].tokens == *tokens)
    }
}
