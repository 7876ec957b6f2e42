//! Chooses the procedures that an optimised build always inlines.
//!
//! LLVM does not inline within a cycle of calls on its own. A parser is quickest if the cycle is
//! broken at its loops: the choice of an item then stands in the loop over items.

use crate::model::graph;
use crate::plan::{Link, Plan, Step};

/// The most steps that a procedure with several callers may have, with all that is inlined in it.
const SMALL: usize = 64;
/// The same, for a procedure that is called from one place.
const LARGE: usize = 400;

/// For each procedure, whether to inline it.
pub fn choose(plan: &Plan) -> Vec<bool> {
    let count = plan.procedures.len();
    let mut inlined = vec![true; count];
    let mut callees = vec![Vec::new(); count];
    let mut callers = vec![0; count];
    for (id, procedure) in plan.procedures.iter().enumerate() {
        let flow: Vec<_> = procedure.steps.iter().map(Step::successors).collect();
        inlined[id] &= !graph::components(&flow).cyclic.contains(&true);
        for step in &procedure.steps {
            if let Step::Call { callee, link, .. } = *step {
                callees[id].push(callee);
                callers[callee] += 1;
                inlined[callee] &= link != Link::Chain;
            }
        }
    }
    let among = |id: usize| callees[id].iter().copied().filter(|&callee| inlined[callee]).collect();
    let callees: Vec<Vec<usize>> = (0..count).map(among).collect();
    let mut sizes: Vec<Option<usize>> = vec![None; count];
    for id in graph::post_order(&callees, 0..count) {
        let mut size = plan.procedures[id].steps.len();
        for &callee in &callees[id] {
            match sizes[callee] {
                Some(more) if inlined[callee] => size += more,
                // A callee with no size yet closes a cycle, which is broken there.
                _ => inlined[callee] = false,
            }
        }
        inlined[id] &= size <= if callers[id] == 1 { LARGE } else { SMALL };
        sizes[id] = Some(size);
    }
    inlined
}
