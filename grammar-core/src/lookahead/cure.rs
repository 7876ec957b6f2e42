//! What would let a token be read that always loses to others.

use super::{Lookaheads, steps};
use crate::check::{nullable, starts_with_space};
use crate::lexer::{Beaten, Source};
use crate::model::{Competes, Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::plan::{Plan, Step};

/// A declaration after which some input has the token.
#[derive(Debug, PartialEq, Eq)]
pub enum Cure {
    /// These tokens beat it or its winners, and at some place no winner can come next.
    Soft(Vec<TokenId>),
    /// Only skips beat it, and it stands after a token of this rule.
    Tight(RuleId),
}

/// The cure for each beaten token, if it has one.
pub fn cures(grammar: &Grammar, plan: Option<&Plan>, beaten: &[Beaten]) -> Vec<Option<Cure>> {
    let mut lookaheads = None;
    let cure = |Beaten { loser, winners }: &Beaten| {
        let token = |source: &Source| if let Source::Token(it) = *source { Some(it) } else { None };
        let rivals: TokenSet = winners.iter().filter_map(token).collect();
        if let Source::Token(loser) = *loser
            && rivals.is_empty()
            && !winners.is_empty()
        {
            return after_a_token(grammar, loser).map(Cure::Tight);
        } else if rivals.is_empty() || rivals.len() < winners.len() {
            return None;
        }
        let plan = plan?;
        let lookaheads = lookaheads.get_or_insert_with(|| Lookaheads::new(grammar, plan));
        let is_alone = |wanted: &dyn Fn(TokenId) -> bool| {
            let mut reads = steps(plan)
                .filter(|(_, step)| matches!(step, Step::Read { token, .. } if wanted(*token)));
            reads.any(|(site, _)| !lookaheads[site].tested.meets(&rivals))
        };
        match *loser {
            Source::Token(loser) => {
                is_alone(&|token| token == loser).then(|| Cure::Soft(rivals.iter().collect()))
            }
            Source::Skip(skip) => {
                let soft = swallowers(grammar, skip, &rivals)?;
                let is_other = |token| {
                    !rivals.contains(token) && Source::Token(token).pattern(grammar).is_some()
                };
                is_alone(&is_other).then_some(Cure::Soft(soft))
            }
        }
    };
    beaten.iter().map(cure).collect()
}

/// If `rivals` beat a skip of white space and match other text too, they would also take the tokens
/// around it, whatever their order. Yields them, and the earlier patterns that win ties with them.
fn swallowers(grammar: &Grammar, skip: usize, rivals: &TokenSet) -> Option<Vec<TokenId>> {
    let pattern = |token| Source::Token(token).pattern(grammar);
    let is_wide = |&token: &TokenId| pattern(token).is_some_and(|it| !starts_with_space(&it.regex));
    let last = rivals
        .iter()
        .filter(is_wide)
        .last()
        .filter(|_| starts_with_space(&grammar.skips[skip].regex))?;
    let competes = |&token: &TokenId| {
        pattern(token).is_some() && grammar.tokens[token].competes == Competes::Always
    };
    Some((0..=last).filter(competes).collect())
}

/// A written rule in which the gap before `token` can lie.
fn after_a_token(grammar: &Grammar, token: TokenId) -> Option<RuleId> {
    let nullable = nullable(grammar);
    let is_solid = |symbol: &Symbol| !symbol.is_nullable(&nullable);
    let holder = grammar.alternatives.iter().find(|alternative| {
        let mut later = alternative.symbols.iter().skip_while(|it| !is_solid(it)).skip(1);
        grammar.rules[alternative.rule].kind.is_some()
            && later.any(|it| *it == Symbol::Token(token))
    });
    holder.map(|alternative| alternative.rule)
}
