//! Finds the mid-rule actions that a plan runs out of order.
//!
//! An empty rule with an action stands for Yacc's action in mid-rule. If a choice is still open
//! there, its mark waits, while the rules after it are read and their actions run.

use super::{Plan, Step};
use crate::model::{AltId, Build, Grammar, RuleId, Set, graph};
use crate::rewrite::{Item, Mark, Reduction, Slot};

/// Each empty rule whose action can run late, by its one alternative, and a rule that overtakes it.
pub fn overtaken(grammar: &Grammar, plan: &Plan) -> Vec<(AltId, RuleId)> {
    let has_action = |id: AltId| matches!(grammar.alternatives[id].build, Build::Action { .. });
    let owners = (0..grammar.alternatives.len()).filter(|&id| has_action(id));
    let acts = graph::reached(&grammar.users(), owners.map(|id| grammar.alternatives[id].rule));

    let loops = &plan.rewritten.loops;
    let acting = |slot: Slot| match slot {
        Slot::Rule(rule) => acts[rule].then_some(rule),
        Slot::Rounds(group) => {
            let read = loops[group].iter().flat_map(|round| &round.items).filter_map(Item::rule);
            read.map(|rule| plan.rewritten.rules[rule].written).find(|&rule| acts[rule])
        }
        Slot::Token(_) => None,
    };
    let (mut found, mut seen) = (Vec::new(), Set::default());
    let mut note = |mark: Mark, later: &[Slot]| {
        if let Reduction::Finish(id) = mark.build
            && has_action(id)
            && grammar.alternatives[id].symbols.is_empty()
            && grammar.rules[grammar.alternatives[id].rule].alternatives.len() == 1
            && let Some(rule) = later.iter().copied().find_map(acting)
            && seen.insert(id)
        {
            found.push((id, rule));
        }
    };
    for procedure in &plan.procedures {
        for (step, stack) in procedure.steps.iter().zip(&procedure.stacks) {
            if let Step::Reduce { mark, .. } = *step {
                note(mark, &stack[stack.len() - mark.under..]);
            }
        }
    }
    found
}
