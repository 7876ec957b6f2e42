//! `paull`: ordered substitution, algorithm 4.19 of Aho, Lam, Sethi and Ullman.

use super::step::Reason;
use super::work::distinct;
use super::{Error, Work, direct, useless};
use crate::cfg::{RuleId, Symbol, first_rule};
use crate::model::Map;

pub(super) fn run(work: &mut Work, first: &[RuleId]) -> Result<(), Error> {
    let mut order = distinct([first, &work.cfg.rules()].concat());
    order.retain(|&rule| !work.cfg.alternatives(rule).is_empty());
    substitute_in_order(work, &order, direct::rewrite)?;
    useless::drop_vanished(work)?;
    let Some(path) = work.cfg.left_recursion() else { return Ok(()) };
    let names = path.into_iter().map(|rule| work.cfg.name(Symbol::Rule(rule)).to_owned());
    Err(Error::RecursionLeft(names.collect()))
}

/// Without ε and cycles, each rule of `order` afterwards starts with none but later ones.
pub(super) fn substitute_in_order(
    work: &mut Work,
    order: &[RuleId],
    remove_direct: fn(&mut Work, RuleId) -> Result<(), Error>,
) -> Result<(), Error> {
    work.change(Reason::Order { rules: order.to_vec() }, Vec::new())?;
    let rank: Map<RuleId, usize> = order.iter().copied().zip(0..).collect();
    for (i, &rule) in order.iter().enumerate() {
        // The book tries each earlier rule in turn. This goes straight to those that occur.
        let mut untried = 0..i;
        loop {
            let firsts = work.cfg.alternatives(rule).iter().filter_map(|a| first_rule(a));
            let ranks = firsts.filter_map(|first| rank.get(&first).copied());
            let Some(j) = ranks.filter(|j| untried.contains(j)).min() else { break };
            let earlier = order[j];
            let alternatives = work.substituted(rule, |a| first_rule(a) == Some(earlier))?;
            work.change(Reason::Substitute { rule, earlier }, vec![(rule, alternatives)])?;
            work.cite(&[earlier], None);
            untried.start = j + 1;
        }
        remove_direct(work, rule)?;
    }
    Ok(())
}
