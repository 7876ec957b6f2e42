//! Makes an error of each token on which the parser would call procedures for ever.
//!
//! With `A -> N A x` and an empty `N` that precedence prefers to a shift, an LR parser reduces `N`
//! until its stack overflows. No sentence goes on with that token.

use super::Step;
use super::search::Draft;
use crate::model::{TokenId, TokenSet};

/// Forbids each of `tokens` at the start of the procedures that would recurse without reading it.
pub fn forbid(draft: &mut Draft, tokens: &TokenSet) {
    for token in tokens.iter() {
        let endless: Vec<_> =
            (0..draft.bodies.len()).filter(|&id| recurs(draft, id, token)).collect();
        for id in endless {
            if let Some(Step::Branch(branch)) = draft.bodies[id].as_mut().map(|it| &mut it.steps[0])
            {
                branch.forbidden.insert(token);
                branch.arms.iter_mut().for_each(|(arm, _)| *arm = arm.without(&branch.forbidden));
                branch.arms.retain(|(arm, _)| !arm.is_empty());
            }
        }
    }
}

/// Whether a procedure, with `token` next, gets into a recursion that reads nothing.
fn recurs(draft: &Draft, mut procedure: usize, token: TokenId) -> bool {
    let mut callers: Vec<(usize, &[usize])> = Vec::new();
    let mut step = 0;
    while let Some(body) = &draft.bodies[procedure] {
        let next = match &body.steps[step] {
            Step::Branch(branch) => branch.target(Some(token)),
            Step::Read { .. } => None,
            Step::Reduce { next, .. } => Some(*next),
            Step::Call { callee, exits, .. } => {
                callers.push((procedure, exits));
                procedure = body.sites[*callee].callee;
                if callers.iter().any(|&(caller, _)| caller == procedure) {
                    return true;
                }
                Some(0)
            }
            &Step::Return(exit) => callers.pop().map(|(caller, exits)| {
                procedure = caller;
                exits[exit]
            }),
        };
        let Some(next) = next else { break };
        step = next;
    }
    false
}
