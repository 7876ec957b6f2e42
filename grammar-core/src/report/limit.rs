//! The limits on a grammar as written, and what is said when one is passed.

use super::{Diagnostic, error};
use crate::model::Place;
use std::fmt;

/// A bound that keeps compile time and memory in check. Each lies far above any real grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The size of one file.
    Bytes,
    /// The words, literals and punctuation of all files together.
    Lexemes,
    /// Brackets of any kind inside one another.
    Nesting,
    /// Operators and keywords inside one another in a type, as in `&&mut *const T`.
    Operators,
    /// The parameters of one rule, the `param` declarations, or what `generic` declares.
    Parameters,
    /// The words, literals and punctuation of one type, action or pattern.
    Rust,
    /// The size of all patterns together.
    Patterns,
    /// Distinct tokens.
    Tokens,
    /// Precedence levels. Each makes a procedure with an arm for every tighter one.
    Levels,
    /// Rules, with those made for groups and arguments.
    Rules,
    /// Symbols in all alternatives, once rules with parameters are filled in.
    Symbols,
    /// Symbols in one alternative.
    Length,
    /// The spelling of one use of a rule with parameters, or of its type.
    Instance,
    /// The children of one alternative that views tell apart. A node has 12 bits for this.
    Roles,
    /// With `ast;`, rules and the alternatives that views tell apart. A node has 16 bits for this.
    Forms,
}

impl Limit {
    /// The greatest amount that is allowed.
    pub fn most(self) -> usize {
        match self {
            Self::Bytes => 16 << 20,
            Self::Lexemes | Self::Symbols => 1_000_000,
            Self::Nesting | Self::Operators | Self::Parameters => 64,
            Self::Rust | Self::Tokens => 10_000,
            Self::Patterns => 100_000,
            Self::Levels => 200,
            Self::Rules => 30_000,
            Self::Length => 1_000,
            Self::Instance => 2_000,
            Self::Roles => 4_000,
            Self::Forms => 65_000,
        }
    }

    /// Whether an amount is too great.
    pub fn is_passed_by(self, amount: usize) -> bool {
        amount > self.most()
    }

    /// The message for passing the limit at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        let refusal = error("limit", self.to_string()).at(place);
        match self {
            Self::Nesting | Self::Operators | Self::Length | Self::Rust | Self::Roles => {
                refusal.help("move a part into a rule or a function of its own")
            }
            Self::Instance => {
                refusal.help("a rule that passes itself a growing argument never ends")
            }
            _ => refusal,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (subject, unit) = match self {
            Self::Bytes => ("the file has", "bytes"),
            Self::Lexemes => ("the grammar has", "words, literals and punctuation marks"),
            Self::Nesting => ("brackets nest", "deep"),
            Self::Operators => ("the operators and keywords of this type nest", "deep"),
            Self::Parameters => ("there are", "parameters"),
            Self::Rust => ("this piece of Rust has", "words, literals and punctuation marks"),
            Self::Patterns => ("the patterns together have", "bytes"),
            Self::Tokens => ("the grammar has", "tokens"),
            Self::Levels => ("the grammar has", "levels"),
            Self::Rules => ("with its groups and arguments, the grammar has", "rules"),
            Self::Symbols => {
                ("with its arguments and levels filled in, the grammar has", "symbols")
            }
            Self::Roles => ("with those in its groups, the alternative has", "symbols"),
            Self::Forms => ("with `ast;`, the grammar has", "rules and alternatives"),
            Self::Length => ("the alternative has", "symbols"),
            Self::Instance => {
                ("with its arguments filled in, this rule's name or type has", "characters")
            }
        };
        write!(f, "{subject} more than {} {unit}, which is the limit", self.most())
    }
}
