//! A parser's plan as a table with no values in it, which recovery can run, undo and run again.

use crate::error::Vocabulary;

/// All that recovery knows of a grammar.
#[derive(Clone, Copy, Debug)]
pub(super) struct Table<'a> {
    /// The steps of all procedures.
    pub steps: &'a [Step<'a>],
    /// The step that calls the rule, and goes on to read the end of input.
    pub start: u32,
    /// The number of `$error`, if the grammar uses it.
    pub error: Option<u16>,
    /// Whether the parser yields a tree, and so runs no action on the tokens that a repair invents.
    pub tree: bool,
    /// The tokens. It has a name for each.
    pub vocabulary: &'a Vocabulary<'a>,
}

/// One step of a procedure. A `u32` that is no exit is an index into [`Table::steps`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Step<'a> {
    /// Chooses by the next token, and leaves it unread.
    Branch {
        /// Sorted tokens, and the step that they lead to.
        arms: &'a [(&'a [u16], u32)],
        /// The step for any other token. It may fail some steps later, but reads no wrong token.
        otherwise: Option<u32>,
    },
    /// Reads a token, or fails.
    Read {
        /// The token.
        token: u16,
        /// The step after it.
        next: u32,
    },
    /// Calls a procedure. A tail call needs no step: go to the entry.
    Call {
        /// The procedure's first step.
        entry: u32,
        /// For each of its exits, the step to go on at.
        exits: &'a [u32],
    },
    /// Leaves the procedure.
    Return {
        /// An index into the caller's `exits`.
        exit: u32,
    },
    /// Fails.
    Fail,
}
