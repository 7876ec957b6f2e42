//! Gives tokens their levels and `greedy`, and says which level `$prec` means.

use super::names::Names;
use crate::model::{Grammar, Level, LevelId, Map, Place, Set, TokenId};
use crate::read::syntax::{Atom, Syntax};
use crate::report::{Diagnostic, Limit, Ranking};

/// What a level can hold: a token, or a name that only `$prec` uses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Member<'s> {
    Token(TokenId),
    Name(&'s str),
}

/// The level of each member, apart for `prefix` and for the other declarations.
#[derive(Default)]
pub(super) struct Levels<'s>(Map<(Member<'s>, bool), (LevelId, Place)>);

impl<'s> Levels<'s> {
    /// The level of an alternative that starts with the token and ends in an operand.
    pub fn prefix(&self, token: TokenId) -> Option<LevelId> {
        self.0.get(&(Member::Token(token), true)).map(|&(level, _)| level)
    }

    /// The level that `$prec` gives.
    pub fn named(&self, atom: &'s Atom, names: &Names) -> Option<LevelId> {
        let member = member(atom, names);
        self.0
            .get(&(member, false))
            .or_else(|| self.0.get(&(member, true)))
            .map(|&(level, _)| level)
    }
}

fn member<'s>(atom: &'s Atom, names: &Names) -> Member<'s> {
    names.mentioned(atom).map_or(Member::Name(&atom.text), Member::Token)
}

pub(super) fn declare<'s>(
    syntax: &'s Syntax,
    names: &Names,
    grammar: &mut Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Levels<'s> {
    let alternatives = || syntax.rules.iter().flat_map(|rule| &rule.alternatives);
    let precs = || alternatives().filter_map(|alternative| alternative.prec.as_ref());
    let cited: Set<&str> = precs().map(|atom| &*atom.text).collect();
    // The tokens of a broken alternative are missing, so nothing can be called unknown.
    let whole = !syntax.incomplete && alternatives().all(|alternative| !alternative.broken);
    diagnostics
        .extend(syntax.levels.get(Limit::Levels.most()).map(|level| Limit::Levels.at(level.place)));
    let mut levels = Levels::default();
    for (id, level) in syntax.levels.iter().enumerate() {
        grammar.levels.push(Level { associativity: level.associativity, place: level.place });
        let mut idle = Vec::new();
        for atom in &level.members {
            let member = member(atom, names);
            if let Some((_, first)) = levels.0.insert((member, level.prefix), (id, atom.place)) {
                diagnostics.push(Ranking::TwoLevels(atom.text.clone(), first).at(atom.place));
            }
            match member {
                Member::Token(token) if !level.prefix => grammar.tokens[token].level = Some(id),
                Member::Name(name) if !cited.contains(name) => {
                    match !atom.literal && names.rules.contains_key(name) {
                        true => diagnostics.push(Ranking::RuleAsToken(name.into()).at(atom.place)),
                        false => idle.push(Ranking::IdleName(name.into()).at(atom.place)),
                    }
                }
                _ => {}
            }
        }
        // A level that is idle as a whole gets one warning, once the plan is known.
        if whole && idle.len() < level.members.len() {
            diagnostics.append(&mut idle);
        }
    }
    for atom in precs().filter(|atom| whole && levels.named(atom, names).is_none()) {
        let token = names.mentioned(atom).is_some();
        diagnostics.push(Ranking::NoLevel { name: atom.text.clone(), token }.at(atom.place));
    }
    for atom in &syntax.greedy {
        match names.mentioned(atom) {
            Some(token) => _ = grammar.tokens[token].greedy.get_or_insert(atom.place),
            None if !atom.literal && names.rules.contains_key(&*atom.text) => {
                diagnostics.push(Ranking::RuleAsToken(atom.text.clone()).at(atom.place));
            }
            None if whole => diagnostics.push(Ranking::IdleName(atom.text.clone()).at(atom.place)),
            None => {}
        }
    }
    levels
}
