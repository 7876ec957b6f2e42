//! Chooses the procedures that an optimised build always inlines.
//!
//! LLVM does not inline within a cycle of calls on its own. A parser is quickest if the cycle is
//! broken at the first loop inside each nesting: the choice of an item, and the loops of tighter
//! operators, then stand in that loop.

use crate::model::graph;
use crate::plan::{Link, Plan, Step};

/// The most steps of an inlined procedure, with all that is inlined in it.
const MAX_SIZE: usize = 120;
/// The most steps that its copies may add to the parser.
const MAX_COPIED: usize = 100;
/// With no more steps than this, a copy is hardly larger than a call.
const TINY: usize = 5;

/// For each procedure, whether to inline it.
pub fn choose(plan: &Plan) -> Vec<bool> {
    let count = plan.procedures.len();
    let mut inlined = vec![true; count];
    let mut callees = vec![Vec::new(); count];
    let mut callers = vec![0; count];
    let (mut loops, mut nested) = (vec![false; count], Vec::new());
    for (id, procedure) in plan.procedures.iter().enumerate() {
        let flow: Vec<_> = procedure.steps.iter().map(Step::successors).collect();
        loops[id] = graph::components(&flow).cyclic.contains(&true);
        for step in &procedure.steps {
            if let Step::Call { callee, link, .. } = *step {
                if link != Link::Chain {
                    callees[id].push(callee);
                    callers[callee] += 1;
                }
                // A cluster is one function, which is small only if it holds one procedure.
                inlined[callee] &= link != Link::Chain || callee == id;
                nested.extend((link == Link::Nest).then_some(callee));
            }
        }
    }
    let until_loop = |id: usize| if loops[id] { Vec::new() } else { callees[id].clone() };
    for id in graph::post_order(&Vec::from_iter((0..count).map(until_loop)), nested) {
        inlined[id] &= !loops[id];
    }
    let among = |id: usize| {
        callees[id].iter().copied().filter(|&callee| inlined[callee]).collect::<Vec<_>>()
    };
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
        let copied = size * callers[id].max(1) - size;
        inlined[id] &= size <= MAX_SIZE && (size <= TINY || copied <= MAX_COPIED);
        sizes[id] = Some(size);
    }
    inlined
}
