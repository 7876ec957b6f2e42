//! [`Tree`]: what a grammar without types yields.

mod build;
mod late;
mod node;
mod print;
#[cfg(feature = "serde")]
mod serialize;
mod slot;
mod walk;

pub use build::{Builder, Piece};
pub use late::{LateBuilder, LatePiece};
pub use node::{Children, Node};
pub use walk::{Event, Walk};

use alloc::boxed::Box;
use core::{fmt::Debug, marker::PhantomData};
use slot::Slot;

/// The tree of an input, in the grammar's rules as they are written. `R` is the emitted `Rule`.
///
/// It is one flat array of 16 bytes a node, so nothing that it does recurses, however deep it is.
/// `Display` prints `(Rule child "token")` on one line, and `{:#}` indents. Two trees are equal if
/// they have the same input and the same nodes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tree<'input, R> {
    input: &'input str,
    /// In post-order, and never empty.
    slots: Box<[Slot]>,
    rules: PhantomData<fn() -> R>,
}

impl<'input, R: RuleKind> Tree<'input, R> {
    /// The node of the rule that the input was read as.
    pub fn root(&self) -> Node<'_, 'input, R> {
        Node::new(self, self.slots.len() - 1)
    }

    /// The whole input, with any skipped text before the first token and after the last.
    pub fn input(&self) -> &'input str {
        self.input
    }

    /// How many nodes it has, tokens included.
    pub fn node_count(&self) -> usize {
        self.slots.len()
    }

    /// Visits every node in pre-order. The tokens and skipped text that it meets are the input,
    /// byte for byte.
    pub fn walk(&self) -> Walk<'_, 'input, R> {
        Walk::new(self.root(), 0..self.input.len())
    }
}

/// Every emitted `Rule`: the bound for code that works on the trees of any grammar.
pub trait RuleKind: Kinds + Debug + Eq {}

impl<R: Kinds + Debug + Eq> RuleKind for R {}

/// The tables of an emitted `Rule`.
pub trait Kinds: Copy + 'static {
    /// The rules, by their numbers.
    #[doc(hidden)]
    const RULES: &'static [Self];
    /// Their names as written.
    #[doc(hidden)]
    const NAMES: &'static [&'static str];
    /// The spellings of the tokens, by their numbers.
    #[doc(hidden)]
    const TOKENS: &'static [&'static str];
}
