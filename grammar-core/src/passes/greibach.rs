//! `greibach`: every alternative is a token and then only rules.
//!
//! The textbook's substitution comes first, since its result is the one that a student expects.
//! It is exponential, so where it grows, Rosenkrantz's polynomial construction takes over.

use super::step::Reason;
use super::work::distinct;
use super::{
    Error, Work, chomsky, direct_epsilon_free, epsilon, factor, left_corner, paull, useless,
};
use crate::cfg::first_rule;
use crate::model::graph;

/// How many times its size the textbook's way may make a grammar.
const TEXTBOOK_GROWTH: usize = 50;

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    chomsky::simplify(work)?;
    let mut attempt = work.clone();
    attempt.limit = work.limit.min(work.cfg.size() * TEXTBOOK_GROWTH);
    if by_substitution(&mut attempt).is_ok() {
        attempt.limit = work.limit;
        *work = attempt;
    } else {
        by_left_corners(work)?;
    }
    useless::drop_unreachable(work)?;
    chomsky::lift_tokens(work, |_| 1)
}

fn by_substitution(work: &mut Work) -> Result<(), Error> {
    for group in work.cfg.left_recursive_groups() {
        paull::substitute_in_order(work, &group, direct_epsilon_free::rewrite)?;
    }
    lead_with_tokens(work)
}

/// After the left-corner rewrite the old rules start with tokens, and the new ones with old ones.
fn by_left_corners(work: &mut Work) -> Result<(), Error> {
    // The start rule's ε is set aside, so that removing the rewrite's own leaves it alone.
    let start = work.cfg.start;
    let had_empty = work.cfg.alternatives(start).iter().any(Vec::is_empty);
    work.cfg.rules[start].alternatives.retain(|symbols| !symbols.is_empty());

    let (written, edges) = (work.cfg.clone(), work.cfg.left_corners());
    let is_goal = left_corner::goals(&written, &[start], |_, _| true);
    for goal in written.rules().into_iter().filter(|&rule| is_goal[rule]) {
        let mut corners = graph::post_order(&edges, [goal]);
        corners.reverse();
        if !edges[goal].is_empty() {
            left_corner::rewrite(work, &written, goal, &corners)?;
        }
    }
    useless::drop_unreachable(work)?;
    // A rule is about to be copied once for each alternative of its first symbol.
    factor::shrink(work)?;
    epsilon::run(work)?;
    lead_with_tokens(work)?;
    work.cfg.rules[start].alternatives.extend(had_empty.then(Vec::new));
    Ok(())
}

/// With no left recursion, a rule's left corners are finished before the rule itself.
fn lead_with_tokens(work: &mut Work) -> Result<(), Error> {
    for rule in graph::post_order(&work.cfg.left_corners(), work.cfg.rules()) {
        let firsts = work.cfg.alternatives(rule).iter().filter_map(|a| first_rule(a));
        let leaders = distinct(firsts.collect());
        if !leaders.is_empty() {
            let alternatives = work.substituted(rule, |_| true)?;
            work.change(
                Reason::Lead { rule, leaders: leaders.clone() },
                vec![(rule, alternatives)],
            )?;
            work.cite(&leaders, None);
        }
    }
    Ok(())
}
