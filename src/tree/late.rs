//! Builds a [`Tree`] for a parser whose choices wait, so that nodes are made out of order.

use super::{Builder, Tree};
use alloc::vec::Vec;

const NONE: u32 = u32::MAX;

/// Links nodes as they come, and lays them out at the end. It gives the same tree as [`Builder`].
#[derive(Debug)]
pub struct LateBuilder<'input> {
    input: &'input str,
    links: Vec<Link>,
}

/// A run of siblings, known by its first and its last.
#[derive(Clone, Copy, Debug)]
pub struct LatePiece {
    head: u32,
    tail: u32,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    content: Content,
    /// The next sibling.
    next: u32,
}

#[derive(Clone, Copy, Debug)]
enum Content {
    Token { token: u16, start: u32, end: u32 },
    Rule { kind: u16, first_child: u32 },
}

impl<'input> LateBuilder<'input> {
    /// A builder with no nodes.
    #[inline]
    pub fn new(input: &'input str) -> Self {
        Self { input, links: Vec::new() }
    }

    /// The run of one token.
    #[inline]
    pub fn token(&mut self, token: u16, start: usize, end: usize) -> LatePiece {
        self.push(Content::Token { token, start: start as u32, end: end as u32 })
    }

    /// The run of no nodes.
    #[inline]
    pub fn empty(&mut self) -> LatePiece {
        LatePiece { head: NONE, tail: NONE }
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

    /// The run of one rule. This uses up its children.
    #[inline]
    pub fn node(&mut self, kind: u16, children: LatePiece) -> LatePiece {
        self.push(Content::Rule { kind, first_child: children.head })
    }

    /// The tree of `root`, or `None` if 32 bits cannot count the nodes.
    pub fn finish<R>(self, root: LatePiece) -> Option<Tree<'input, R>> {
        let mut builder = self.lay_out(root)?;
        let root = builder.empty();
        builder.finish(root)
    }

    #[inline]
    fn lay_out(mut self, root: LatePiece) -> Option<Builder<'input>> {
        if self.links.len() >= NONE as usize {
            return None;
        }
        self.links.shrink_to_fit();
        let mut builder = Builder::with_capacity(self.input, self.links.len());
        // The rules that are entered, each with its kind, its children and its next sibling.
        let mut path = Vec::new();
        let mut at = root.head;
        loop {
            match self.links.get(at as usize) {
                Some(&Link { content: Content::Token { token, start, end }, next }) => {
                    builder.token(token, start as usize, end as usize);
                    at = next;
                }
                Some(&Link { content: Content::Rule { kind, first_child }, next }) => {
                    path.push((kind, builder.empty(), next));
                    at = first_child;
                }
                None => {
                    let Some((kind, children, next)) = path.pop() else { return Some(builder) };
                    builder.node(kind, children);
                    at = next;
                }
            }
        }
    }

    #[inline]
    fn push(&mut self, content: Content) -> LatePiece {
        let index = self.links.len() as u32;
        self.links.push(Link { content, next: NONE });
        LatePiece { head: index, tail: index }
    }
}
