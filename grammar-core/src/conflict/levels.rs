//! [`Levels`]: proposed changes to the levels of a grammar, and the grammar with them.

use super::Amend;
use crate::model::{AltId, Amendment, Associativity, Fixity, Grammar, LevelId, TokenId};
use std::collections::{BTreeMap, BTreeSet};

/// Changes to the levels of a grammar.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    /// The new levels, loosest first, by the declared level that they stand before. The number of
    /// declared levels stands for the end.
    pub added: BTreeMap<LevelId, Vec<(Fixity, Vec<TokenId>)>>,
    /// The declared levels that change.
    pub changed: BTreeMap<LevelId, Change>,
    /// The alternatives that have no token to take a level from, and a token for their `$prec`.
    pub marked: Vec<(AltId, TokenId)>,
    /// Whether the operators are put in an order that some language may not have.
    pub is_guess: bool,
    /// The added infix operators for which custom has no place.
    pub guessed: Vec<TokenId>,
    /// The added tokens that match operators for which custom has several places.
    pub mixed: Vec<TokenId>,
}

/// A change to a declared level.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change {
    /// The keyword in place of `precedence`.
    pub fixity: Option<Fixity>,
    /// The tokens that join it.
    pub tokens: Vec<TokenId>,
}

/// The grammar with all these changes, if it passes the checks. `nonassoc` counts as `left`, since
/// the chains that it rejects are no loss to a user who has declared it.
pub fn applied(grammar: &Grammar, all: &[&Levels], amend: Amend) -> Option<Grammar> {
    // `amend` puts new levels last. The key of each level says where it belongs.
    let declared = |level: LevelId| (level, usize::MAX);
    let mut keys: Vec<_> = (0..grammar.levels.len()).map(declared).collect();
    let (mut amendment, mut right) = (Amendment::default(), Vec::new());
    for Levels { added, changed, marked, .. } in all {
        for (&before, levels) in added {
            keys.extend((keys.len()..).take(levels.len()).map(|id| (before, id)));
            amendment.added.extend_from_slice(levels);
        }
        for (&level, Change { fixity, tokens }) in changed {
            keys.push(declared(level));
            amendment.added.push((Fixity::Left, tokens.clone()));
            amendment.undirected.extend(fixity.map(|_| level));
            right.extend((*fixity == Some(Fixity::Right)).then_some(level));
        }
        amendment.marked.extend(marked);
    }
    let mut amended = amend(&[&amendment])?;
    for (id, level) in amended.levels.iter_mut().enumerate() {
        if right.contains(&id) {
            level.associativity = Associativity::Right;
        } else if level.associativity == Associativity::NonAssoc {
            level.associativity = Associativity::Left;
        }
    }
    sort(&mut amended, &keys);
    Some(amended)
}

/// Puts the levels in the order of their keys. Those with one key merge into the first.
fn sort(grammar: &mut Grammar, keys: &[(LevelId, usize)]) {
    let sorted = Vec::from_iter(BTreeSet::from_iter(keys));
    let first = |key| keys.iter().position(|it| it == key);
    let levels = sorted.iter().filter_map(|&key| Some(grammar.levels[first(key)?].clone()));
    grammar.levels = levels.collect();
    let of_tokens = grammar.tokens.iter_mut().map(|it| &mut it.level);
    let of_alternatives = grammar.alternatives.iter_mut().map(|it| &mut it.level);
    for level in of_tokens.chain(of_alternatives).flatten() {
        *level = sorted.partition_point(|&key| *key < keys[*level]);
    }
}
