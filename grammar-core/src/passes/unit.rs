//! `unit`: no alternative that is just a rule.

use super::step::Reason;
use super::{Error, Work, direct, useless};
use crate::cfg::{RuleId, Symbol, unit_graph};
use crate::model::graph;

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    merge_cycles(work)?;
    // With no cycle left, a rule's targets are finished before the rule itself.
    let edges = unit_graph(&work.cfg);
    for rule in graph::post_order(&edges, work.cfg.rules()) {
        if !edges[rule].is_empty() {
            let alternatives = work.substituted(rule, |symbols| symbols.len() == 1)?;
            let reason = Reason::Unit { rule, targets: edges[rule].clone() };
            work.change(reason, vec![(rule, alternatives)])?;
            work.cite(&edges[rule], None);
        }
    }
    useless::drop_vanished(work)
}

/// Rules on a cycle have one language: the first takes all alternatives, and the others name it.
pub(super) fn merge_cycles(work: &mut Work) -> Result<(), Error> {
    for rules in work.cfg.unit_cycles() {
        if let [rule] = rules[..] {
            direct::drop_self_loop(work, rule)?;
            continue;
        }
        let inside = |rule: &RuleId| rules.binary_search(rule).is_ok();
        let all = rules.iter().flat_map(|&rule| work.cfg.alternatives(rule));
        let leaving = all.filter(|a| !matches!(&a[..], [Symbol::Rule(rule)] if inside(rule)));
        let mut changes = vec![(rules[0], leaving.cloned().collect())];
        changes.extend(rules[1..].iter().map(|&rule| (rule, vec![vec![Symbol::Rule(rules[0])]])));
        work.change(Reason::Cycle { rules }, changes)?;
    }
    Ok(())
}
