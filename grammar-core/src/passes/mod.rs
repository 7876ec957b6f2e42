//! The textbook rewrites: grammar in, grammar out.
//!
//! Every pass keeps the language, and fails if the start rule derives no sentence. Rules that
//! survive keep their names, and a new name never takes an old one.
//!
//! ```
//! use grammar_core::passes::Pass;
//! use grammar_core::textbook::{Options, read};
//!
//! let written = read("E → E+T | T\nT → (E) | a", &Options::default())?;
//! let rewritten = Pass::Direct.apply(written.grammar())?;
//! assert_eq!(written.print(&rewritten), "E → TE'\nE' → +TE' | ε\nT → (E) | a\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chomsky;
mod direct;
mod direct_epsilon_free;
mod epsilon;
mod error;
mod expose;
mod factor;
mod greibach;
mod left_corner;
mod left_recursion;
mod paull;
#[doc(hidden)]
pub mod step;
mod unit;
mod useless;
mod work;

use crate::cfg::{Cfg, RuleId};
pub use error::Error;
#[doc(hidden)]
pub use work::Work;

/// How much one pass may add to the [size](Cfg::size) of a grammar before it gives up.
/// It also gives up once its substitutions have copied ten times as many symbols.
pub const BUDGET: usize = 1_000_000;

/// A rewrite. From [`LeftRecursion`](Self::LeftRecursion) on, each gives its result for any
/// grammar, and runs what it needs first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pass {
    /// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
    Direct,
    /// `A -> A α | β` becomes `A -> β | β Z` and `Z -> α | α Z`.
    DirectEpsilonFree,
    /// Ordered substitution, in the written order. [`paull`](fn@paull) takes another.
    Paull,
    /// No left recursion of any kind, in a small grammar.
    LeftRecursion,
    /// No empty alternative, except in a start rule that stands on no right-hand side.
    Epsilon,
    /// No alternative that is just a rule.
    Unit,
    /// No rule that is unreachable or derives no sentence.
    Useless,
    /// No two alternatives of a rule start with the same symbol.
    Factor,
    /// Every alternative is one token or two rules, with ε as in [`Epsilon`](Self::Epsilon).
    Chomsky,
    /// Every alternative is a token and then only rules, with ε as in [`Epsilon`](Self::Epsilon).
    Greibach,
}

impl Pass {
    /// Every pass.
    pub const ALL: &[Self] = &[
        Self::Direct,
        Self::DirectEpsilonFree,
        Self::Paull,
        Self::LeftRecursion,
        Self::Epsilon,
        Self::Unit,
        Self::Useless,
        Self::Factor,
        Self::Chomsky,
        Self::Greibach,
    ];

    /// Rewrites a grammar.
    ///
    /// # Errors
    ///
    /// Each kind of [`Error`] says when it arises.
    pub fn apply(self, cfg: &Cfg) -> Result<Cfg, Error> {
        self.apply_in_order(cfg, &[])
    }

    /// The name that `--pass` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Direct => "direct",
            Self::DirectEpsilonFree => "direct-epsilon-free",
            Self::Paull => "paull",
            Self::LeftRecursion => "left-recursion",
            Self::Epsilon => "epsilon",
            Self::Unit => "unit",
            Self::Useless => "useless",
            Self::Factor => "factor",
            Self::Chomsky => "chomsky",
            Self::Greibach => "greibach",
        }
    }

    /// The pass with this [name](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|pass| pass.name() == name)
    }

    fn apply_in_order(self, cfg: &Cfg, order: &[RuleId]) -> Result<Cfg, Error> {
        let mut work = Work::new(cfg.clone(), false);
        work.run(self, order)?;
        Ok(work.cfg)
    }

    fn rewrite(self, work: &mut Work, order: &[RuleId]) -> Result<(), Error> {
        match self {
            Self::Direct => direct::run(work),
            Self::DirectEpsilonFree => direct_epsilon_free::run(work),
            Self::Paull => paull::run(work, order),
            Self::LeftRecursion => left_recursion::run(work),
            Self::Epsilon => epsilon::run(work),
            Self::Unit => unit::run(work),
            Self::Useless => useless::run(work),
            Self::Factor => factor::run(work),
            Self::Chomsky => chomsky::run(work),
            Self::Greibach => greibach::run(work),
        }
    }
}

/// [`Pass::Paull`] with the rules of `order` first, and the others after them as written.
///
/// # Errors
///
/// Each kind of [`Error`] says when it arises.
pub fn paull(cfg: &Cfg, order: &[RuleId]) -> Result<Cfg, Error> {
    Pass::Paull.apply_in_order(cfg, order)
}
