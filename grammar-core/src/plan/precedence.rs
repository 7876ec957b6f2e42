//! What levels and `greedy` say when one reading takes a token and another first finishes an
//! alternative. They say nothing anywhere else.

use super::Idle;
use crate::model::{Associativity, Grammar, LevelId, Token, TokenSet};
use std::cmp::Ordering;

/// What a reading does before it reads the next token, and how that fares against taking it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It takes the token at once.
    Take,
    /// It finishes an alternative, and beats the readings that take the token.
    Win,
    /// It finishes an alternative, and gives way to them.
    Lose,
    /// It finishes an alternative, and beside them the token is an error.
    Fail,
    /// It finishes an alternative, and nothing decides between it and them.
    Tie,
}

/// The next tokens of some readings, by their [`Move`]. A token may stand under several.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outlook([TokenSet; 5]);

impl Outlook {
    /// These tokens, all by one move.
    pub fn of(by: Move, tokens: TokenSet) -> Self {
        let mut outlook = Self::default();
        outlook.0[by as usize] = tokens;
        outlook
    }

    /// The tokens reached by one move.
    pub fn by(&self, by: Move) -> &TokenSet {
        &self.0[by as usize]
    }

    /// All of the tokens.
    pub fn tokens(&self) -> TokenSet {
        let mut all = self.finishing();
        all.add(self.by(Move::Take));
        all
    }

    /// The tokens that come only after an alternative is finished.
    pub fn finishing(&self) -> TokenSet {
        let mut all = self.decided();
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

    /// Adds all of `other`.
    pub fn add(&mut self, other: &Self) {
        for (ours, theirs) in self.0.iter_mut().zip(&other.0) {
            ours.add(theirs);
        }
    }

    /// The part that concerns these tokens.
    pub fn on(&self, tokens: &TokenSet) -> Self {
        Self(self.0.each_ref().map(|set| set.and(tokens)))
    }
}

/// The verdicts of a grammar.
pub struct Verdicts {
    /// How an alternative fares against each token: first one with no level, then by level.
    by_level: Vec<Outlook>,
    /// Whether there is any verdict at all.
    pub any: bool,
}

impl Verdicts {
    /// Works out all verdicts. `other` is the number after the last token.
    pub fn new(grammar: &Grammar, other: usize) -> Self {
        let row = |level| {
            let mut outlook = Outlook::of(Move::Tie, TokenSet::of(other));
            for (id, token) in grammar.tokens.iter().enumerate() {
                outlook.0[verdict(grammar, level, token) as usize].insert(id);
            }
            outlook
        };
        let levels = [None].into_iter().chain((0..grammar.levels.len()).map(Some));
        let by_level: Vec<_> = levels.map(row).collect();
        Self { any: by_level.iter().any(|row| !row.decided().is_empty()), by_level }
    }

    /// How finishing an alternative of this level fares against each token.
    pub fn against(&self, level: Option<LevelId>) -> &Outlook {
        &self.by_level[level.map_or(0, |level| level + 1)]
    }
}

/// Bison's rule: the tighter level decides, and at equal levels the associativity does.
pub fn verdict(grammar: &Grammar, finish: Option<LevelId>, token: &Token) -> Move {
    let by_level = finish.zip(token.level).map(|(finish, take)| match finish.cmp(&take) {
        Ordering::Greater => Move::Win,
        Ordering::Less => Move::Lose,
        Ordering::Equal => match grammar.levels[take].associativity {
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

/// What took part in a verdict.
#[derive(Clone, Debug, Default)]
pub struct Settled {
    /// The tokens that a reading would have taken.
    pub tokens: TokenSet,
    /// The levels, by number, of the alternatives that a reading would have finished.
    pub levels: TokenSet,
}

/// The declarations that took part in no verdict.
pub fn idle(grammar: &Grammar, settled: &Settled) -> Idle {
    let mut used = settled.levels.clone();
    used.add(&settled.tokens.iter().filter_map(|token| grammar.tokens[token].level).collect());
    let is_idle = |&id: &usize| grammar.tokens[id].greedy.is_some() && !settled.tokens.contains(id);
    Idle {
        levels: (0..grammar.levels.len())
            .filter(|&level| !used.contains(level))
            .collect::<Vec<_>>(),
        greedy: (0..grammar.tokens.len()).filter(is_idle).collect(),
    }
}
