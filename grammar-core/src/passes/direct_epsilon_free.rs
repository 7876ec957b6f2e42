//! `direct-epsilon-free`: `A -> A α | β` becomes `A -> β | β Z` and `Z -> α | α Z`.

use super::direct::{Parts, parts};
use super::step::Reason;
use super::work::followed;
use super::{Error, Work};
use crate::cfg::{Alternative, RuleId};

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    work.cfg.rules().into_iter().try_for_each(|rule| rewrite(work, rule))
}

pub(super) fn rewrite(work: &mut Work, rule: RuleId) -> Result<(), Error> {
    let Some(Parts { alphas, betas }) = parts(work, rule)? else { return Ok(()) };
    let tail = work.cfg.fresh_rule(["Z".to_owned()], "Z", Some(rule));
    let both = |parts: &[Alternative]| {
        parts.iter().cloned().chain(parts.iter().map(|part| followed(part, tail))).collect()
    };
    let rules = vec![(rule, both(&betas)), (tail, both(&alphas))];
    work.change(Reason::Direct { rule, tail, alphas, betas, empty: false }, rules)
}
