//! `chomsky`: every alternative is one token or two rules.

use super::step::Reason;
use super::work::distinct;
use super::{Error, Work, epsilon, unit, useless};
use crate::cfg::{Alternative, RuleId, Symbol};
use crate::model::Map;

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    simplify(work)?;
    lift_tokens(work, |symbols| usize::from(symbols.len() == 1))?;
    let mut pairs = Map::default();
    work.cfg.rules().into_iter().try_for_each(|rule| cut_into_pairs(work, rule, &mut pairs))
}

/// What both normal forms start from: no ε but the start rule's, no unit and nothing useless.
pub(super) fn simplify(work: &mut Work) -> Result<(), Error> {
    epsilon::run(work)?;
    unit::run(work)?;
    useless::run(work)
}

/// Puts a rule in the place of each token, except among an alternative's first `spared` symbols.
pub(super) fn lift_tokens(work: &mut Work, spared: fn(&[Symbol]) -> usize) -> Result<(), Error> {
    let (mut stand_ins, mut tokens) = (Map::default(), Vec::new());
    let (mut changes, mut added) = (Vec::new(), Vec::new());
    for rule in work.cfg.rules() {
        let mut alternatives = work.cfg.alternatives(rule).to_vec();
        for symbols in &mut alternatives {
            let from = spared(symbols);
            for symbol in symbols.iter_mut().skip(from).filter(|s| matches!(s, Symbol::Token(_))) {
                tokens.push(*symbol);
                *symbol = Symbol::Rule(*stand_ins.entry(*symbol).or_insert_with(|| {
                    let name = work.cfg.name(*symbol);
                    let is_word = name.chars().all(|c| c.is_ascii_alphanumeric());
                    let stand_in =
                        work.cfg.fresh_rule(is_word.then(|| format!("T_{name}")), "T", None);
                    added.push((stand_in, vec![vec![*symbol]]));
                    stand_in
                }));
            }
        }
        changes.push((rule, alternatives));
    }
    if added.is_empty() {
        return Ok(());
    }
    changes.append(&mut added);
    work.change(Reason::Lift { tokens: distinct(tokens) }, changes)
}

/// Cuts from the right, so that alternatives that end alike share their new rules.
fn cut_into_pairs(
    work: &mut Work,
    rule: RuleId,
    pairs: &mut Map<Alternative, RuleId>,
) -> Result<(), Error> {
    let (mut alternatives, mut changes) = (work.cfg.alternatives(rule).to_vec(), Vec::new());
    for symbols in &mut alternatives {
        while symbols.len() > 2 {
            let pair = symbols.split_off(symbols.len() - 2);
            symbols.push(Symbol::Rule(*pairs.entry(pair).or_insert_with_key(|pair| {
                let new = work.cfg.fresh_rule([], "X", None);
                changes.push((new, vec![pair.clone()]));
                new
            })));
        }
    }
    changes.insert(0, (rule, alternatives));
    work.change(Reason::Pair { rule }, changes)
}
