//! Finds the loose gaps that no input has.
//!
//! A token that can come next across both kinds of gap is read across the tight one, unless
//! something is skipped before it. Where a tight token takes white space too, nothing is.

use super::{Lookaheads, steps};
use crate::check::{first_tokens, last_tokens, nullable};
use crate::lexer::{Contender, Lexer, Source};
use crate::model::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::plan::{Plan, Step};

/// A token that an alternative wants after a rule, and that the rule always takes for itself.
#[derive(Debug, PartialEq, Eq)]
pub struct Shadowed {
    /// The alternative.
    pub alternative: AltId,
    /// The rule.
    pub rule: RuleId,
    /// The token, as it is written.
    pub token: TokenId,
    /// The token of the rule that takes white space.
    pub text: TokenId,
}

/// At most one for each written alternative.
pub fn shadowed(grammar: &Grammar, lexer: &Lexer, plan: &Plan) -> Vec<Shadowed> {
    let texts: TokenSet =
        lexer.contenders.iter().filter_map(|it| blank_taker(grammar, it)).collect();
    if texts.is_empty() || grammar.skips.is_empty() {
        return Vec::new();
    }
    let nullable = nullable(grammar);
    let (first, last) = (first_tokens(grammar, &nullable), last_tokens(grammar, &nullable));
    let is_twin =
        |&token: &TokenId| grammar.loose(token) != token && grammar.tokens[token].guard.is_none();
    let twins = Vec::from_iter((0..grammar.tokens.len()).filter(is_twin));
    let (mut found, mut lookaheads) = (Vec::<Shadowed>::new(), None);
    for (id, alternative) in grammar.alternatives.iter().enumerate() {
        for pair in alternative.symbols.windows(2) {
            let Symbol::Rule(rule) = pair[0] else { continue };
            let Some(text) = last[rule].and(&texts).iter().next() else { continue };
            let next = match pair[1] {
                Symbol::Token(token) => TokenSet::of(token),
                Symbol::Rule(next) => first[next].clone(),
            };
            // Between two runs of the same text, the first is meant to take all that it can.
            if next.contains(grammar.loose(text)) {
                continue;
            }
            let mut rivals = twins.iter().filter(|&&twin| next.contains(grammar.loose(twin)));
            let winner = rivals.find(|&&twin| {
                let lookaheads = lookaheads.get_or_insert_with(|| Lookaheads::new(grammar, plan));
                after_reads(plan).map(|site| &lookaheads[site]).any(|it| {
                    it.sure.contains(text)
                        && it.sure.contains(twin)
                        && it.may.contains(grammar.loose(twin))
                })
            });
            let is_told =
                |it: &Shadowed| grammar.alternatives[it.alternative].place == alternative.place;
            if let Some(&twin) = winner.filter(|_| !found.iter().any(is_told)) {
                found.push(Shadowed { alternative: id, rule, token: grammar.loose(twin), text });
            }
        }
    }
    found
}

/// The token of a contender that takes any white space across a tight gap.
fn blank_taker(grammar: &Grammar, contender: &Contender) -> Option<TokenId> {
    let (Source::Token(token), Some(dfa)) = (contender.source, &contender.dfa) else { return None };
    let takes = |blank: &&str| dfa.accepts_word(blank, false).is_some();
    let is_sure = grammar.loose(token) != token && grammar.tokens[token].guard.is_none();
    (is_sure && [" ", "  ", "\t", "\n"].iter().all(takes)).then_some(token)
}

/// The sites at which the next token is still to be found.
fn after_reads(plan: &Plan) -> impl Iterator<Item = super::Site> {
    steps(plan).filter_map(|((id, _), step)| match step {
        Step::Read { next, .. } => Some((id, *next)),
        _ => None,
    })
}
