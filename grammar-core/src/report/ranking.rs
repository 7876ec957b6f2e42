//! Mistakes in levels, `$prec` and `greedy`.

use super::{Diagnostic, error, warning};
use crate::model::Place;

/// A mistake in what settles conflicts.
pub enum Ranking {
    /// A token, and where it first got a level.
    TwoLevels(String, Place),
    /// A rule in a level or in `greedy`.
    RuleAsToken(String),
    /// A name in a level or in `greedy` that nothing else uses.
    IdleName(String),
    /// `$prec` of something that has no level.
    NoLevel {
        /// What it names.
        name: String,
        /// Whether that is a token, which Bison allows.
        token: bool,
    },
}

impl Ranking {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::TwoLevels(name, first) => {
                error("two-levels", format!("`{name}` already has a level"))
                    .label(first, "its first level is given here")
                    .help("for an operator that also stands before its operand, use `prefix`")
            }
            Self::RuleAsToken(name) => error(
                "rule-as-token",
                format!("`{name}` is a rule, but only a token can stand here"),
            )
            .help("list the tokens themselves"),
            Self::IdleName(name) => {
                warning("idle-name", format!("no rule uses `{name}`, so it has no effect here"))
            }
            Self::NoLevel { name, token } => match token {
                true => warning(
                    "token-without-level",
                    format!("`{name}` has no level, so this alternative has none"),
                ),
                false => error("unknown-level", format!("no level holds `{name}`")),
            }
            .help(format!("give it one, as in `precedence {name:?};`")),
        }
    }
}
