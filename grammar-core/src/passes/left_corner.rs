//! The left-corner rewrite, which `left-recursion` and `greibach` share.
//!
//! For a goal `A`, the new rule `A/X` derives the rest of an `A` whose first part was an `X`.
//! `B -> β` gives `A -> β A/B`, `B -> X γ` gives `A/X -> γ A/B`, and `A/A -> ε`.

use super::step::Reason;
use super::work::followed;
use super::{Error, Work};
use crate::cfg::{Cfg, RuleId, first_rule, rules_in};
use crate::model::Map;

/// Rewrites `goal` through the `corners`, itself included, as they stand in `written`.
pub(super) fn rewrite(
    work: &mut Work,
    written: &Cfg,
    goal: RuleId,
    corners: &[RuleId],
) -> Result<(), Error> {
    let rests: Vec<_> = corners.iter().map(|&c| (c, work.cfg.primed_rule(goal))).collect();
    let slot: Map<RuleId, usize> = corners.iter().copied().zip(1..).collect();
    let mut changes = vec![(goal, Vec::new())];
    changes.extend(rests.iter().map(|&(_, rest)| (rest, Vec::new())));
    for &(corner, rest) in &rests {
        for symbols in written.alternatives(corner) {
            match first_rule(symbols).and_then(|first| slot.get(&first)) {
                Some(&inner) => changes[inner].1.push(followed(&symbols[1..], rest)),
                None => changes[0].1.push(followed(symbols, rest)),
            }
        }
    }
    changes[slot[&goal]].1.push(Vec::new());
    work.change(Reason::LeftCorner { rule: goal, rests }, changes)?;
    work.cite(corners, Some(written));
    Ok(())
}

/// Whether each rule is still called after the rewrite: it is a root, or has a use other than as
/// a first symbol that its owner `absorbs`.
pub(super) fn goals(
    cfg: &Cfg,
    roots: &[RuleId],
    absorbs: impl Fn(RuleId, RuleId) -> bool,
) -> Vec<bool> {
    let mut called = vec![false; cfg.rules.len()];
    roots.iter().for_each(|&root| called[root] = true);
    for (owner, rule) in cfg.rules.iter().enumerate() {
        for symbols in &rule.alternatives {
            let absorbed = first_rule(symbols).is_some_and(|first| absorbs(owner, first));
            rules_in(&symbols[usize::from(absorbed)..]).for_each(|used| called[used] = true);
        }
    }
    called
}
