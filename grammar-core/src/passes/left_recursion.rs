//! `left-recursion`: none of any kind is left, and the grammar stays small.
//!
//! This follows Moore, *Removing Left Recursion from Context-Free Grammars* (2000): the left-corner
//! rewrite inside each left-recursive group only, on rules that are first made cheap to copy.

use super::step::Reason;
use super::work::followed;
use super::{Error, Work, direct, expose, factor, left_corner, unit, useless};
use crate::cfg::{Alternative, RuleId, Symbol, first_rule, size_of_rule};
use crate::model::{Map, graph};

/// Up to this size a grammar is read by people, so rules without recursion are left as written.
const READABLE: usize = 400;

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    if work.cfg.left_recursion().is_none() {
        return Ok(());
    }
    // Rules that nothing used to begin with are the user's to keep.
    let reachable = work.cfg.reachable([work.cfg.start]);
    let mut roots = work.cfg.rules();
    roots.retain(|&rule| rule == work.cfg.start || !reachable[rule]);

    useless::drop_unproductive(work)?;
    expose::run(work)?;
    unit::merge_cycles(work)?;
    rewrite_groups(work, &roots)?;
    let used = work.cfg.reachable(roots);
    useless::keep(work, &used, |rules| Reason::Unreachable { rules })?;
    if work.cfg.size() > READABLE { factor::shrink(work) } else { Ok(()) }
}

fn rewrite_groups(work: &mut Work, roots: &[RuleId]) -> Result<(), Error> {
    let group_of = graph::components(&work.cfg.left_corners()).of;
    let is_goal = left_corner::goals(&work.cfg, roots, |a, b| group_of[a] == group_of[b]);
    let goals =
        |group: &[RuleId]| group.iter().copied().filter(|&r| is_goal[r]).collect::<Vec<_>>();
    let (single, mutual): (Vec<_>, Vec<_>) =
        work.cfg.left_recursive_groups().into_iter().partition(|group| group.len() == 1);
    single.iter().try_for_each(|group| direct::rewrite(work, group[0]))?;
    for group in &mutual {
        let copies = goals(group).len();
        group.iter().try_for_each(|&rule| regroup(work, rule, group, copies))?;
    }
    let written = work.cfg.clone();
    for group in &mutual {
        for goal in goals(group) {
            left_corner::rewrite(work, &written, goal, group)?;
        }
        let rules: Vec<_> = group.iter().copied().filter(|&rule| !is_goal[rule]).collect();
        if !rules.is_empty() {
            let changes = rules.iter().map(|&rule| (rule, Vec::new())).collect();
            work.change(Reason::Absorbed { rules }, changes)?;
        }
    }
    Ok(())
}

/// The rewrite makes `copies` of each alternative. Where it pays, those that start with the same
/// member of the group, or with none, first become one.
fn regroup(work: &mut Work, rule: RuleId, group: &[RuleId], copies: usize) -> Result<(), Error> {
    let mut by_corner = Map::<_, Vec<Alternative>>::default();
    for symbols in work.cfg.alternatives(rule) {
        let corner = first_rule(symbols).filter(|first| group.binary_search(first).is_ok());
        by_corner
            .entry(corner)
            .or_default()
            .push(symbols[usize::from(corner.is_some())..].to_vec());
    }
    let mut bundles: Vec<_> = by_corner.into_iter().collect();
    bundles.sort_unstable();
    let (mut alternatives, mut changes) = (Vec::new(), Vec::new());
    for (corner, rests) in bundles {
        let start: Alternative = corner.map(Symbol::Rule).into_iter().collect();
        let own_rule = size_of_rule(&rests);
        if own_rule + 2 * copies < (own_rule - 1 + rests.len()) * copies && copies > 1 {
            let bundle = work.cfg.primed_rule(rule);
            alternatives.push(followed(&start, bundle));
            changes.push((bundle, rests));
        } else {
            alternatives.extend(rests.iter().map(|rest| [&start[..], rest].concat()));
        }
    }
    if changes.is_empty() {
        return Ok(());
    }
    changes.insert(0, (rule, alternatives));
    work.change(Reason::Regroup { rule }, changes)
}
