//! The precedence rules: what levels and `greedy` say to a shift/reduce conflict.
//!
//! [`verdict`] compares one alternative with one token, and [`Peers`] says which of several
//! actions are left. The planner and the conflict examples both go by these two.

use crate::model::{AltId, Associativity, Grammar, LevelId, Token, TokenSet};
use std::cmp::Ordering;

/// What a configuration does before the next token is read, and how that fares against a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It shifts the token.
    Take,
    /// It reduces, and that beats a shift.
    Win,
    /// It reduces, and a shift beats that.
    Lose,
    /// It reduces, and where a shift is possible too, the token is an error.
    Fail,
    /// It reduces, and nothing decides between that and a shift.
    Tie,
}

/// Bison's rule: the tighter level decides, and at equal levels the associativity does. Where
/// that leaves a tie, a greedy token is shifted.
pub fn verdict(grammar: &Grammar, reduced: Option<LevelId>, token: &Token) -> Move {
    let by_level = reduced.zip(token.level).map(|(reduced, shifted)| match reduced.cmp(&shifted) {
        Ordering::Greater => Move::Win,
        Ordering::Less => Move::Lose,
        Ordering::Equal => match grammar.levels[shifted].associativity {
            Associativity::Left => Move::Win,
            Associativity::Right => Move::Lose,
            Associativity::NonAssoc => Move::Fail,
            Associativity::None => Move::Tie,
        },
    });
    match by_level {
        None | Some(Move::Tie) if token.greedy.is_some() => Move::Lose,
        other => other.unwrap_or(Move::Tie),
    }
}

/// All that is possible before one token, in one LR state.
///
/// A reduction *renames* if its alternative is a single rule, and left recursion then shifts the
/// token, which is greedy. It beats other reductions as a shift would: in Lua, a call before `(`
/// becomes a `prefixexp` and does not end its statement.
#[derive(Clone, Copy, Debug, Default)]
pub struct Peers {
    moves: [bool; 5],
    renames: bool,
}

impl Peers {
    /// Adds one possible action.
    pub fn add(&mut self, by: Move, renames: bool) {
        self.moves[by as usize] = true;
        self.renames |= renames;
    }

    /// Whether precedence leaves one of the actions that were added.
    pub fn allow(&self, by: Move, renames: bool) -> bool {
        let any = |by: Move| self.moves[by as usize];
        match by {
            Move::Lose if !any(Move::Take) => renames || !self.renames,
            _ if !any(Move::Take) => true,
            Move::Take => !any(Move::Fail) && !any(Move::Win),
            Move::Win | Move::Tie => !any(Move::Fail),
            Move::Lose | Move::Fail => false,
        }
    }
}

/// The first thing that precedence sees on the way to a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Via {
    /// Nothing: the token is shifted.
    Shift,
    /// This written alternative is reduced.
    Reduce(AltId),
}

impl Via {
    /// What is seen first, if `next` comes after this.
    pub fn then(self, next: Self) -> Self {
        if let Self::Shift = self { next } else { self }
    }
}

/// Some next tokens, by the [`Move`] that leads to each. A token may stand under several.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outlook([TokenSet; 5]);

impl Outlook {
    /// The tokens reached by one move.
    pub fn by(&self, by: Move) -> &TokenSet {
        &self.0[by as usize]
    }

    /// The tokens reached by one move, to change them.
    pub fn by_mut(&mut self, by: Move) -> &mut TokenSet {
        &mut self.0[by as usize]
    }

    /// The moves that lead to a token.
    pub fn moves(&self, token: usize) -> impl Iterator<Item = Move> + '_ {
        let all = [Move::Take, Move::Win, Move::Lose, Move::Fail, Move::Tie];
        all.into_iter().filter(move |&by| self.by(by).contains(token))
    }

    /// All of the tokens.
    pub fn tokens(&self) -> TokenSet {
        let mut all = self.decided();
        all.add(self.by(Move::Take));
        all.add(self.by(Move::Tie));
        all
    }

    /// The tokens on which there is a verdict.
    pub fn decided(&self) -> TokenSet {
        let mut all = self.by(Move::Win).clone();
        all.add(self.by(Move::Lose));
        all.add(self.by(Move::Fail));
        all
    }

    /// Adds what `other` says of these tokens.
    pub fn add(&mut self, other: &Self, tokens: &TokenSet) {
        for (ours, theirs) in self.0.iter_mut().zip(&other.0) {
            if theirs.meets(tokens) {
                ours.add(&tokens.and(theirs));
            }
        }
    }
}

/// The [`verdict`] on every pair of a level and a token.
pub struct Verdicts {
    shift: Outlook,
    /// First for an alternative with no level, then by level.
    by_level: Vec<Outlook>,
    /// For each alternative, its place in `by_level`.
    rows: Vec<usize>,
    /// Whether there is any verdict at all.
    pub any: bool,
}

impl Verdicts {
    /// Works out all verdicts. `other` is the number after the last token.
    pub fn new(grammar: &Grammar, other: usize) -> Self {
        let row = |level| {
            let mut outlook = Outlook::default();
            for (id, token) in grammar.tokens.iter().enumerate() {
                outlook.by_mut(verdict(grammar, level, token)).insert(id);
            }
            outlook.by_mut(Move::Tie).insert(other);
            outlook
        };
        let levels = [None].into_iter().chain((0..grammar.levels.len()).map(Some));
        let by_level: Vec<_> = levels.map(row).collect();
        let mut shift = Outlook::default();
        *shift.by_mut(Move::Take) = (0..=other).collect();
        let rows = grammar.alternatives.iter().map(|it| it.level.map_or(0, |level| level + 1));
        let any = by_level.iter().any(|row| !row.decided().is_empty());
        Self { shift, by_level, rows: rows.collect(), any }
    }

    /// The move towards each token that `via` amounts to.
    pub fn of(&self, via: Via) -> &Outlook {
        match via {
            Via::Shift => &self.shift,
            Via::Reduce(id) => &self.by_level[self.rows[id]],
        }
    }

    /// The tokens on which some reduction beats a shift.
    pub fn wins(&self) -> TokenSet {
        self.by_level.iter().flat_map(|row| row.by(Move::Win).iter()).collect()
    }
}
