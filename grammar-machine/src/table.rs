//! [`Table`]: a parser's plan as data.

use crate::wording::Wording;
use alloc::vec::Vec;

/// All that the machine knows of a grammar.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    /// The steps of all procedures.
    pub steps: Vec<Step>,
    /// The sets of tokens that branches test, each sorted.
    pub sets: Vec<Vec<u16>>,
    /// How many tokens there are. Skips are numbered from here on.
    pub tokens: u16,
    /// The number of `$error`, if the grammar uses it.
    pub error: Option<u16>,
    /// The nesting limit.
    pub depth: u32,
    /// The shape of each alternative. A table that builds no tree has none.
    pub shapes: Vec<Shape>,
    /// For each way round a left-recursive loop, its marks, and `None` for each symbol.
    pub rounds: Vec<Vec<Option<Mark>>>,
    /// What lexing needs to know if tokens depend on context.
    pub context: Context,
    /// What messages need to know.
    pub wording: Wording,
}

/// One step of a procedure. Other steps are named by their index in [`Table::steps`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Chooses by the next token, and leaves it unread.
    Branch {
        /// An index into [`Table::sets`], and the step that those tokens lead to.
        arms: Vec<(u32, u32)>,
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
    /// Builds a value.
    Reduce {
        /// What to build.
        mark: Mark,
        /// The step after it.
        next: u32,
    },
    /// Calls a procedure.
    Call {
        /// The procedure's first step.
        entry: u32,
        /// For each of its exits, the step to go on at.
        exits: Vec<u32>,
        /// Whether the call counts towards the nesting limit.
        nests: bool,
        /// The rule that the call reads whole, if a node of that rule which starts at the next
        /// token can only be the result of this call.
        rule: Option<u16>,
    },
    /// Leaves the procedure.
    Return {
        /// An index into the caller's `exits`.
        exit: u32,
    },
    /// Fails.
    Fail,
}

/// A value to build from those on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    /// What to build.
    pub build: Build,
    /// How many values lie on top of its operands, and stay on top of its result.
    pub under: u32,
}

/// What a mark builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    /// The value of an alternative, from one value for each of its symbols.
    Finish {
        /// An index into [`Table::shapes`].
        alternative: u32,
    },
    /// An empty list of rounds that wait.
    NoRounds,
    /// A list of rounds, from the values of one round's symbols and the list of later rounds.
    Defer {
        /// An index into [`Table::rounds`].
        round: u32,
    },
    /// The value of a left-recursive rule, from the one that it starts with and a list of rounds.
    Replay {
        /// That rule, as an index into [`Wording::phrases`].
        phrase: u32,
    },
}

/// What an alternative leaves in a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The number of its node. A group has none.
    pub node: Option<u16>,
    /// For each of its symbols, the role by which typed views find it, or 0.
    pub roles: Vec<u16>,
}

/// The tokens and skips that one automaton cannot decide among.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context {
    /// Those that are matched one by one.
    pub contenders: Vec<Contender>,
    /// The rank of each token and skip. Of two matches of one length, the lower rank wins.
    pub ranks: Vec<u16>,
    /// The tokens from this number on are read across a tight gap. The first is the end of input.
    pub first_tight: u16,
    /// The tokens of `layout`.
    pub layout: Option<Layout>,
}

/// A token or skip that is matched on its own: it is soft or tight, or has a guard or `then`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contender {
    /// Its number.
    pub source: u16,
    /// Whether it competes at every loose gap, and not only where it can come next.
    pub always: bool,
    /// The first and last of each range of bytes that it can start with; 0xFF is the end of input.
    pub first: Vec<(u8, u8)>,
}

/// The tokens that stand for line ends and indentation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// Ends a line that holds a token.
    pub newline: u16,
    /// Starts a deeper line.
    pub indent: u16,
    /// Starts a shallower line, once for each level that it closes.
    pub dedent: u16,
    /// The brackets after which line ends count for nothing.
    pub openers: Vec<u16>,
    /// The brackets that close those.
    pub closers: Vec<u16>,
}
