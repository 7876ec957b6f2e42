//! [`Tree`]: what a grammar without types yields.

mod build;
mod forest;
mod late;
mod lines;
mod memo;
mod node;
mod parents;
mod print;
#[cfg(feature = "serde")]
mod serialize;
mod slot;
pub mod view;
mod walk;

pub use build::{Builder, Piece};
pub use forest::Forest;
pub use late::{LateBuilder, LatePiece};
pub use node::{Children, Node};
pub use walk::{Event, Walk};

use alloc::boxed::Box;
use core::hash::{Hash, Hasher};
use core::{fmt::Debug, marker::PhantomData, sync::atomic::AtomicU32};
use memo::Memo;
use slot::Slot;
use view::{Form, Layout};

/// The tree of an input, in the grammar's rules as they are written. `R` is the emitted `Rule`.
///
/// It is one flat array of 16 bytes a node, so nothing that it does recurses, however deep it is.
/// `Display` prints `(Rule child "token")` on one line, and `{:#}` indents. Two trees are equal if
/// they have the same input and the same nodes.
pub struct Tree<'input, R> {
    input: &'input str,
    /// In post-order, and never empty.
    slots: Box<[Slot]>,
    memo: Memo,
    rules: PhantomData<fn() -> R>,
}

impl<'input, R> Tree<'input, R> {
    fn new(input: &'input str, slots: Box<[Slot]>) -> Self {
        let memo = Memo::new(lines::cells(input) + parents::cells(&slots));
        Self { input, slots, memo, rules: PhantomData }
    }

    /// What is remembered of its lines, and of the parents of its nodes.
    fn memos(&self) -> (&[AtomicU32], &[AtomicU32]) {
        self.memo.cells().split_at(lines::cells(self.input))
    }
}

impl<R> Clone for Tree<'_, R> {
    fn clone(&self) -> Self {
        Self::new(self.input, self.slots.clone())
    }
}

impl<R> PartialEq for Tree<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.input == other.input && self.slots == other.slots
    }
}

impl<R> Eq for Tree<'_, R> {}

impl<R> Hash for Tree<'_, R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.input, &self.slots).hash(state);
    }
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
    /// With `ast;`, what a node's number stands for if it is past those of the rules.
    #[doc(hidden)]
    const FORMS: &'static [Form] = &[];
    /// With `ast;`, the structs and variants that the forms refer to.
    #[doc(hidden)]
    const LAYOUTS: &'static [Layout] = &[];
}
