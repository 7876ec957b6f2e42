//! [`Amendment`]: changes to a grammar's levels that a message can propose.

use super::{AltId, LevelId, TokenId};

/// Changes to the levels of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Amendment {
    /// The levels to add after all others, loosest first.
    pub added: Vec<(Fixity, Vec<TokenId>)>,
    /// The alternatives that have no token to take a level from, and a token for their `$prec`.
    pub marked: Vec<(AltId, TokenId)>,
    /// The `precedence` levels that become `left`.
    pub undirected: Vec<LevelId>,
}

/// The keyword of a level that is added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// `left`
    Left,
    /// `right`
    Right,
    /// `prefix`
    Prefix,
}
