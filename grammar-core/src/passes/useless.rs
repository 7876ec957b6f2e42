//! `useless`: no rule that derives no sentence, and then none that is unreachable.
//!
//! The order matters: removing the first kind can make more of the second.

use super::step::Reason;
use super::{Error, Work};
use crate::cfg::{Alternative, RuleId, rules_in};

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    drop_unproductive(work)?;
    drop_unreachable(work)
}

pub(super) fn drop_unproductive(work: &mut Work) -> Result<(), Error> {
    let productive = work.cfg.productive();
    keep(work, &productive, |rules| Reason::Unproductive { rules })
}

pub(super) fn drop_unreachable(work: &mut Work) -> Result<(), Error> {
    let reachable = work.cfg.reachable([work.cfg.start]);
    keep(work, &reachable, |rules| Reason::Unreachable { rules })
}

/// Removes each use of a rule with no alternatives, which no notation can print.
pub(super) fn drop_vanished(work: &mut Work) -> Result<(), Error> {
    let rules = &work.cfg.rules;
    let mut left: Vec<usize> = rules.iter().map(|rule| rule.alternatives.len()).collect();
    let mut uses = vec![Vec::new(); rules.len()];
    let mut owners = Vec::new();
    for (owner, rule) in rules.iter().enumerate() {
        for symbols in &rule.alternatives {
            rules_in(symbols).for_each(|used| uses[used].push(owners.len()));
            owners.push(Some(owner));
        }
    }
    let mut gone: Vec<RuleId> = (0..rules.len()).filter(|&rule| left[rule] == 0).collect();
    while let Some(rule) = gone.pop() {
        for owner in uses[rule].iter().filter_map(|&alternative| owners[alternative].take()) {
            left[owner] -= 1;
            gone.extend((left[owner] == 0).then_some(owner));
        }
    }
    let remaining: Vec<bool> = left.into_iter().map(|count| count > 0).collect();
    keep(work, &remaining, |rules| Reason::Vanished { rules })
}

/// Removes the rules that are not `kept`, and every alternative that uses one.
pub(super) fn keep(
    work: &mut Work,
    kept: &[bool],
    reason: fn(Vec<RuleId>) -> Reason,
) -> Result<(), Error> {
    let (mut removed, mut changes) = (Vec::new(), Vec::new());
    for rule in work.cfg.rules() {
        let alternatives = work.cfg.alternatives(rule);
        let stays = |symbols: &&Alternative| kept[rule] && rules_in(symbols).all(|used| kept[used]);
        if !alternatives.iter().all(|symbols| stays(&symbols)) {
            let used = alternatives.iter().flat_map(|symbols| rules_in(symbols));
            removed.extend(used.chain([rule]).filter(|&rule| !kept[rule]));
            changes.push((rule, alternatives.iter().filter(stays).cloned().collect()));
        }
    }
    removed.sort_unstable();
    removed.dedup();
    if removed.is_empty() { Ok(()) } else { work.change(reason(removed), changes) }
}
