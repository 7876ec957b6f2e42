//! Tells chains from nesting.
//!
//! Calls that end their alternative can repeat without the input nesting, as in a right-recursive
//! list. Procedures that are recursive by such calls form a cluster, whose callers wait on the
//! heap. Every other cycle of calls gets one call that counts towards the depth limit.

use super::{Link, Procedure, Step};
use crate::model::graph;

/// Sets each procedure's cluster and each call's link.
pub fn classify(procedures: &mut [Procedure]) {
    let chains = graph::components(&callees(procedures, |id| id, |link| link == Link::Plain(0)));
    let cluster = |id: usize| chains.members[chains.of[id]][0];
    relink(procedures, |caller, callee, link, _| {
        (link == Link::Plain(0) && cluster(caller) == cluster(callee)).then_some(Link::Chain)
    });
    for (id, procedure) in procedures.iter_mut().enumerate() {
        procedure.cluster = cluster(id);
    }

    // The calls that look most like nesting are picked first, and among equals those made after
    // something has been read. Each pick breaks cycles, so one level of nesting counts once.
    for &(score, late) in &[(3, false), (2, true), (2, false), (1, true), (1, false)] {
        let plain = |link| matches!(link, Link::Plain(_));
        let cycles = graph::components(&callees(procedures, cluster, plain));
        relink(procedures, |caller, callee, link, has_read| {
            let cyclic = cycles.of[cluster(caller)] == cycles.of[cluster(callee)];
            (cyclic && link == Link::Plain(score) && (has_read || !late)).then_some(Link::Nest)
        });
    }
}

/// The call graph over the calls that `wanted` accepts, with procedures mapped by `node`.
fn callees(
    procedures: &[Procedure],
    node: impl Fn(usize) -> usize,
    wanted: impl Fn(Link) -> bool,
) -> Vec<Vec<usize>> {
    let mut edges = vec![Vec::new(); procedures.len()];
    for (caller, procedure) in procedures.iter().enumerate() {
        for step in &procedure.steps {
            if let Step::Call { callee, link, .. } = *step
                && wanted(link)
            {
                edges[node(caller)].push(node(callee));
            }
        }
    }
    edges
}

/// Offers each call to `new`: caller, callee, link, and whether the caller holds a value by then.
fn relink(procedures: &mut [Procedure], new: impl Fn(usize, usize, Link, bool) -> Option<Link>) {
    for (caller, procedure) in procedures.iter_mut().enumerate() {
        for (step, stack) in procedure.steps.iter_mut().zip(&procedure.stacks) {
            if let Step::Call { callee, link, .. } = step {
                *link = new(caller, *callee, *link, !stack.is_empty()).unwrap_or(*link);
            }
        }
    }
}
