//! What would let a token be read that always loses to others.

use super::{Lookaheads, steps};
use crate::check::nullable;
use crate::lexer::{Beaten, Source};
use crate::model::{Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::plan::{Plan, Step};

/// A declaration after which some input has the token.
#[derive(Debug, PartialEq, Eq)]
pub enum Cure {
    /// These tokens beat it, and at some place none of them can come next.
    Soft(Vec<TokenId>),
    /// Only skips beat it, and it stands after a token of this rule.
    Tight(RuleId),
}

/// The cure for each beaten token, if it has one.
pub fn cures(grammar: &Grammar, plan: Option<&Plan>, beaten: &[Beaten]) -> Vec<Option<Cure>> {
    let mut lookaheads = None;
    let cure = |Beaten { loser, winners }: &Beaten| {
        let Source::Token(loser) = *loser else { return None };
        let token = |source: &Source| if let Source::Token(it) = *source { Some(it) } else { None };
        let rivals: TokenSet = winners.iter().filter_map(token).collect();
        if rivals.is_empty() && !winners.is_empty() {
            return after_a_token(grammar, loser).map(Cure::Tight);
        } else if rivals.is_empty() || rivals.len() < winners.len() {
            return None;
        }
        let plan = plan?;
        let lookaheads = lookaheads.get_or_insert_with(|| Lookaheads::new(grammar, plan));
        let mut reads = steps(plan)
            .filter(|(_, step)| matches!(step, Step::Read { token, .. } if *token == loser));
        let is_alone = reads.any(|(site, _)| !lookaheads[site].tested.meets(&rivals));
        is_alone.then(|| Cure::Soft(rivals.iter().collect()))
    };
    beaten.iter().map(cure).collect()
}

/// A written rule in which the gap before `token` can lie.
fn after_a_token(grammar: &Grammar, token: TokenId) -> Option<RuleId> {
    let nullable = nullable(grammar);
    let is_solid = |symbol: &Symbol| !matches!(*symbol, Symbol::Rule(rule) if nullable[rule]);
    let holder = grammar.alternatives.iter().find(|alternative| {
        let mut later = alternative.symbols.iter().skip_while(|it| !is_solid(it)).skip(1);
        grammar.rules[alternative.rule].kind.is_some()
            && later.any(|it| *it == Symbol::Token(token))
    });
    holder.map(|alternative| alternative.rule)
}
