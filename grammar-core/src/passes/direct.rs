//! `direct`: `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.

use super::step::Reason;
use super::work::followed;
use super::{Error, Work};
use crate::cfg::{Alternative, RuleId, Symbol, first_rule};

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    work.cfg.rules().into_iter().try_for_each(|rule| rewrite(work, rule))
}

pub(super) fn rewrite(work: &mut Work, rule: RuleId) -> Result<(), Error> {
    let Some(Parts { alphas, betas }) = parts(work, rule)? else { return Ok(()) };
    let tail = work.cfg.primed_rule(rule);
    let starts = betas.iter().map(|beta| followed(beta, tail)).collect();
    let loops = alphas.iter().map(|alpha| followed(alpha, tail)).chain([Vec::new()]).collect();
    let reason = Reason::Direct { rule, tail, alphas, betas, empty: true };
    work.change(reason, vec![(rule, starts), (tail, loops)])
}

/// The parts of `A -> A α | β`. There is at least one of each, and no α is empty.
pub(super) struct Parts {
    pub alphas: Vec<Alternative>,
    pub betas: Vec<Alternative>,
}

/// Takes a rule apart, or settles it at once if it needs no new rule.
pub(super) fn parts(work: &mut Work, rule: RuleId) -> Result<Option<Parts>, Error> {
    drop_self_loop(work, rule)?;
    let alternatives = work.cfg.alternatives(rule).iter().cloned();
    let (mut alphas, betas): (Vec<_>, Vec<_>) =
        alternatives.partition(|symbols| first_rule(symbols) == Some(rule));
    if alphas.is_empty() {
        return Ok(None);
    }
    if betas.is_empty() {
        work.change(Reason::Unproductive { rules: vec![rule] }, vec![(rule, Vec::new())])?;
        return Ok(None);
    }
    alphas.iter_mut().for_each(|alpha| _ = alpha.remove(0));
    Ok(Some(Parts { alphas, betas }))
}

pub(super) fn drop_self_loop(work: &mut Work, rule: RuleId) -> Result<(), Error> {
    let (itself, alternatives) = (vec![Symbol::Rule(rule)], work.cfg.alternatives(rule));
    if !alternatives.contains(&itself) {
        return Ok(());
    }
    let others = alternatives.iter().filter(|symbols| **symbols != itself).cloned().collect();
    work.change(Reason::SelfLoop { rule }, vec![(rule, others)])
}
