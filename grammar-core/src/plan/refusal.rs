//! [`Refusal`]: why a grammar has no plan.

use crate::model::{AltId, Grammar, RuleId, Symbol, TokenId};
use crate::rewrite::{Item, Rewritten};

/// Why a grammar has no plan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// Each of these choices leads to two trees for one sentence, or stays open while the input
    /// nests without bound.
    Conflicts(Vec<Doubt>),
    /// The grammar is not LR(1), and the search for a parser ran out of budget while a choice
    /// among these written alternatives was open. There is at least one.
    Spent(Vec<AltId>),
    /// This empty alternative stands before left recursion. Precedence has a verdict between it
    /// and this token, but leaves some conflict.
    Hidden(AltId, TokenId),
    /// The plan went past its limit while this rule was being planned.
    TooLarge(RuleId),
}

/// Where two parses of one input part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Doubt {
    /// The alternative that one reduces.
    pub finish: AltId,
    /// The alternative that the other reduces; with none, it shifts the token.
    pub rival: Option<AltId>,
    /// The next token, if it is known.
    pub token: Option<TokenId>,
}

impl Refusal {
    /// The refusal for size, at the first rule among these items.
    pub(super) fn too_large<'a>(
        grammar: &Grammar,
        rewritten: &Rewritten,
        mut items: impl Iterator<Item = &'a Item>,
    ) -> Self {
        let rule = items.find_map(Item::rule).map(|rule| rewritten.rules[rule].written);
        Self::TooLarge(rule.unwrap_or(grammar.entries[0].rule))
    }

    /// The refusal for a spent budget. An alternative of a group stands for the written one that
    /// holds the group.
    pub(super) fn spent(grammar: &Grammar, open: impl IntoIterator<Item = AltId>) -> Self {
        let holder = |&id: &AltId| {
            let group = grammar.alternatives[id].rule;
            let mut all = grammar.alternatives.iter();
            all.position(|it| it.rule != group && it.symbols.contains(&Symbol::Rule(group)))
        };
        let written = |id| {
            let mut outwards = std::iter::successors(Some(id), holder).take(grammar.rules.len());
            outwards.find(|&id| grammar.is_written(id)).unwrap_or(id)
        };
        let mut ids: Vec<_> = open.into_iter().map(written).collect();
        ids.sort_unstable();
        ids.dedup();
        Self::Spent(ids)
    }
}
