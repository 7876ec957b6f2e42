//! Builds a [`Tree`] for a parser whose choices wait, so that nodes are made out of order.

use super::slot::{Shape, Slot};
use super::{Builder, Forest, Tree};
use alloc::vec::Vec;

const NONE: u32 = u32::MAX;

/// Links nodes as they come, and lays them out at the end. It gives the same tree as [`Builder`].
#[derive(Debug)]
pub struct LateBuilder<'input> {
    input: &'input str,
    /// The nodes in the order of their making. For a rule, `from` is the index of its first child.
    /// For a last child, `next` is [`NONE`].
    links: Vec<Slot>,
    /// How many nodes lie below the grafts.
    grafted: usize,
}

/// A run of siblings, known by its first and its last.
#[derive(Clone, Copy, Debug)]
pub struct LatePiece {
    head: u32,
    tail: u32,
}

impl<'input> LateBuilder<'input> {
    /// A builder with no nodes.
    #[inline]
    pub fn new(input: &'input str) -> Self {
        Self { input, links: Vec::new(), grafted: 0 }
    }

    /// The run of one token.
    #[inline]
    pub fn token(&mut self, token: u16, start: usize, end: usize) -> LatePiece {
        self.push(token, Shape::Token, start as u32, end as u32)
    }

    /// The run of one token that the input lacks, and that recovery puts in at an offset.
    #[inline]
    pub fn missing(&mut self, token: u16, at: usize) -> LatePiece {
        self.push(token, Shape::Missing, at as u32, at as u32)
    }

    /// The run of one rule of a forest, which must then be given to [`Self::finish_with`].
    #[inline]
    pub(crate) fn graft(&mut self, forest: &Forest, node: usize) -> LatePiece {
        self.grafted += node - forest.slots[node].first_leaf(node);
        self.push(0, Shape::Graft, node as u32, 0)
    }

    /// The run of no nodes.
    #[inline]
    pub fn empty(&mut self) -> LatePiece {
        LatePiece { head: NONE, tail: NONE }
    }

    /// These runs, one after another. This uses them up.
    pub fn run(&mut self, runs: &[LatePiece]) -> LatePiece {
        let empty = self.empty();
        runs.iter().fold(empty, |all, &run| self.join(all, run))
    }

    /// The run of one rule, whose children are these runs. This uses them up.
    pub fn parent(&mut self, number: u16, children: &[LatePiece]) -> LatePiece {
        let children = self.run(children);
        self.node(number, children)
    }

    /// The run `a`, then the run `b`. This uses up both.
    #[inline]
    pub fn join(&mut self, a: LatePiece, b: LatePiece) -> LatePiece {
        if a.head == NONE {
            return b;
        } else if b.head == NONE {
            return a;
        }
        self.links[a.tail as usize].next = b.head;
        LatePiece { head: a.head, tail: b.tail }
    }

    /// Adds to the role of each sibling in `run`, which has not been joined to a later one yet.
    #[inline]
    pub fn role(&mut self, run: LatePiece, _after: LatePiece, amount: u16) {
        let mut at = run.head;
        while let Some(link) = self.links.get_mut(at as usize) {
            link.add_to_role(amount);
            at = link.next;
        }
    }

    /// The run of one rule. This uses up its children.
    #[inline]
    pub fn node(&mut self, number: u16, children: LatePiece) -> LatePiece {
        self.push(number, Shape::Full, children.head, 0)
    }

    /// The tree of `root`, or `None` if 32 bits cannot count the nodes.
    pub fn finish<R>(self, root: LatePiece) -> Option<Tree<'input, R>> {
        self.finish_with(&Forest::default(), root)
    }

    /// Its nodes are not in the order of the input, so a parser that has failed leaves none.
    #[must_use]
    pub fn into_forest(self) -> Forest {
        Forest::default()
    }

    /// [`Self::finish`], with the forest that the grafts are from.
    pub(crate) fn finish_with<R>(
        self,
        forest: &Forest,
        root: LatePiece,
    ) -> Option<Tree<'input, R>> {
        let mut builder = self.lay_out(forest, root)?;
        let root = builder.empty();
        builder.finish(root)
    }

    #[inline]
    fn lay_out(mut self, forest: &Forest, root: LatePiece) -> Option<Builder<'input>> {
        if self.links.len() >= NONE as usize {
            return None;
        }
        self.links.shrink_to_fit();
        let mut builder = Builder::with_capacity(self.input, self.links.len() + self.grafted);
        // The rules that are entered, each with the run of its children.
        let mut path = Vec::new();
        let mut at = root.head;
        loop {
            let (link, piece) = match self.links.get(at as usize) {
                Some(link) if link.is_graft() => (link, builder.graft(forest, link.from as usize)),
                Some(link) if link.is_missing() => {
                    (link, builder.missing(link.number, link.from as usize))
                }
                Some(link) if link.is_token() => {
                    (link, builder.token(link.number, link.from as usize, link.end as usize))
                }
                Some(link) => {
                    path.push((link, builder.empty()));
                    at = link.from;
                    continue;
                }
                None => {
                    let Some((link, children)) = path.pop() else { return Some(builder) };
                    (link, builder.node(link.number, children))
                }
            };
            if link.role() != 0 {
                let after = builder.empty();
                builder.role(piece, after, link.role());
            }
            at = link.next;
        }
    }

    #[inline]
    fn push(&mut self, number: u16, shape: Shape, from: u32, end: u32) -> LatePiece {
        let index = self.links.len() as u32;
        self.links.push(Slot { number, tag: shape as u16, from, end, next: NONE });
        LatePiece { head: index, tail: index }
    }
}
