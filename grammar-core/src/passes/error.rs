//! Why a pass gave no grammar, and what to do about it.

use super::{BUDGET, Pass};
use std::fmt;

/// Why a pass gave no grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The start rule, which has this name, derives no sentence.
    NoSentence(String),
    /// This pass would outgrow the [`BUDGET`].
    TooLarge(Pass),
    /// Ordered substitution left recursion along the rules with these names, because the grammar
    /// has an empty alternative or a cycle.
    RecursionLeft(Vec<String>),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSentence(start) => write!(
                f,
                "the start rule `{start}` derives no sentence: each of its alternatives needs a \
                 rule that never ends"
            ),
            Self::TooLarge(pass) => write!(
                f,
                "`{}` stopped at its budget: it would add more than {BUDGET} symbols, or \
                 copy ten times as many; {}",
                pass.name(),
                advice(*pass)
            ),
            Self::RecursionLeft(path) => write!(
                f,
                "`paull` leaves left recursion behind ({}), because of an empty alternative or a \
                 cycle; run `epsilon` and `unit` first, or use `left-recursion`",
                path.join(" -> ")
            ),
        }
    }
}

impl std::error::Error for Error {}

fn advice(pass: Pass) -> &'static str {
    match pass {
        Pass::Paull | Pass::Greibach => "`left-recursion` removes left recursion and stays small",
        Pass::DirectEpsilonFree => "`direct` does not double the alternatives",
        Pass::LeftRecursion => "`paull` may do better where each rule has few alternatives",
        _ => "run `useless` and `factor` first, which leave less to copy",
    }
}
