//! The calls that build a tree.
//!
//! The runtime's `Builder` makes nodes in post-order. A node whose mark has waited is put in before
//! what was read meanwhile. Where that could move the same nodes again and again, the parser takes
//! the `LateBuilder` instead, which links nodes in any order and lays them out at the end.

use super::Emitter;
use super::types::VALUE;
use super::values::{Code, Expression, Operands};
use crate::lookahead::steps;
use crate::model::{AltId, Alternative, Grammar, Map, graph};
use crate::plan::{Plan, Step};
use crate::rewrite::{Item, Mark, Reduction, Slot};

/// Whether a parser of trees needs the `LateBuilder`.
pub fn is_late(grammar: &Grammar, plan: &Plan) -> bool {
    let users = grammar.users();
    let mut holders = Map::default();
    steps(plan).any(|((id, index), step)| {
        let Step::Reduce { mark, .. } = step else { return false };
        match mark.build {
            Reduction::Finish(alternative) if mark.under > 0 && grammar.is_written(alternative) => {
                let rule = grammar.alternatives[alternative].rule;
                let holds = holders.entry(rule).or_insert_with(|| graph::reached(&users, [rule]));
                let mut above = plan.procedures[id].stacks[index].iter().rev().take(mark.under);
                above.any(|slot| !matches!(*slot, Slot::Token(_)) && !matches!(*slot, Slot::Rule(it) if !holds[it]))
            }
            Reduction::Finish(alternative) => {
                let stack = &plan.procedures[id].stacks[index];
                let is_blind = mark.under > 0 && matches!(stack[stack.len() - mark.under], Slot::Rounds(_));
                is_blind && !leaves_no_trace(grammar, alternative)
            }
            Reduction::NoRounds(group) => {
                let mut items = plan.rewritten.loops[group].iter().flat_map(|round| &round.items);
                items.any(|item| matches!(*item, Item::Mark(Mark { build: Reduction::Finish(it), .. }) if !leaves_no_trace(grammar, it)))
            }
            Reduction::Defer { .. } | Reduction::Replay { .. } => false,
        }
    })
}

/// For each alternative, whether it is sure to give a first child, and that to hold a token.
pub fn solid_starts(grammar: &Grammar, nullable: &[bool]) -> Vec<bool> {
    let is_group = |rule: usize| grammar.rules[rule].kind.is_none();
    // A rule is hollow if it can give a node with no token, and a group if it can start with one.
    let mut holders = vec![Vec::new(); grammar.rules.len()];
    for alternative in grammar.alternatives.iter().filter(|it| is_group(it.rule)) {
        alternative
            .corner_rules(nullable)
            .for_each(|corner| holders[corner].push(alternative.rule));
    }
    let empty = (0..nullable.len()).filter(|&rule| nullable[rule] && !is_group(rule));
    let hollow = graph::reached(&holders, empty);
    let is_solid = |it: &Alternative| {
        !it.symbols.iter().all(|symbol| symbol.is_nullable(nullable))
            && !it.corner_rules(nullable).any(|corner| hollow[corner])
    };
    grammar.alternatives.iter().map(is_solid).collect()
}

/// Whether finishing an alternative only hands on its first piece.
fn leaves_no_trace(grammar: &Grammar, id: AltId) -> bool {
    let alternative = &grammar.alternatives[id];
    !grammar.is_written(id)
        && !alternative.symbols.is_empty()
        && alternative.stamp.roles.iter().all(|&role| role == 0)
}

impl Emitter<'_> {
    /// Whether a mark puts a node in before others, which moves their pieces.
    pub fn inserts(&self, mark: Mark) -> bool {
        let makes_node = matches!(mark.build, Reduction::Finish(id) if self.grammar.is_written(id));
        self.grammar.options.tree && !self.types.late && mark.under > 0 && makes_node
    }

    /// Finishes an alternative. Gives its node, or for a group its children if they are `wanted`.
    pub fn piece(
        &self,
        code: &mut Code,
        id: AltId,
        operands: &mut Operands,
        wanted: bool,
    ) -> Option<Expression> {
        let alternative = &self.grammar.alternatives[id];
        for (position, role) in
            alternative.stamp.roles.iter().enumerate().filter(|(_, it)| **it > 0)
        {
            let (run, after) =
                (operands.get(position, VALUE), self.piece_from(code, id, position + 1, operands));
            code.line(format_args!("self.tree.role({run}, {after}, {role});"));
        }
        let (count, is_late) = (alternative.symbols.len(), self.types.late);
        let all = |operands: &mut Operands| {
            (0..count).map(|it| operands.get(it, VALUE).to_string()).collect::<Vec<_>>().join(", ")
        };
        let call = match self.grammar.node_number(id) {
            None if !wanted => return None,
            None if is_late && count > 1 => format!("run(&[{}])", all(operands)),
            // Built in order, a run of children is known by its first.
            None => return Some(self.piece_from(code, id, 0, operands)),
            Some(number) if is_late && count == 1 => format!("node({number}, {})", all(operands)),
            Some(number) if is_late => format!("parent({number}, &[{}])", all(operands)),
            Some(number) if operands.mark.under > 0 => {
                format!(
                    "insert({number}, {}, {})",
                    operands.get(0, VALUE),
                    operands.get(count, VALUE)
                )
            }
            Some(number) => {
                let method = if self.solid[id] { "solid" } else { "node" };
                format!("{method}({number}, {})", self.piece_from(code, id, 0, operands))
            }
        };
        Some(format!("self.tree.{call}").into())
    }

    /// A piece that starts where the symbols before `position` end.
    fn piece_from(
        &self,
        code: &mut Code,
        id: AltId,
        position: usize,
        operands: &mut Operands,
    ) -> Expression {
        let above = if self.types.late { 0 } else { operands.mark.under };
        match position < self.grammar.alternatives[id].symbols.len() + above {
            true => operands.get(position, VALUE),
            false => Expression::Variable(code.bind("end", "self.tree.empty()".to_string())),
        }
    }
}
