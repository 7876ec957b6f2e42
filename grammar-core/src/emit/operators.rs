//! Writes arms such as `+ Term` and `- Term` as one, and tells them apart after the operand.
//!
//! The call then stands once, so it can be inlined, and if the actions are small the compiler
//! chooses between them with no jump. Which operator comes next is hard for a processor to predict.

use super::body::Body;
use super::input::Choice;
use super::layout::Jump;
use super::values::Locals;
use crate::model::{TokenClass, TokenId};
use crate::plan::{Branch, Link, Step};

/// An arm that reads one literal and then calls a procedure.
#[derive(Clone, Copy)]
pub struct Operator {
    /// Its index in the branch.
    pub arm: usize,
    token: TokenId,
    /// The nodes that read, that call, and that follow.
    nodes: [usize; 3],
}

impl Body<'_, '_> {
    /// The groups of arms whose code is the same until their call returns.
    pub fn operators(&self, node: usize, branch: &Branch) -> Vec<Vec<Operator>> {
        let mut groups: Vec<Vec<Operator>> = Vec::new();
        for operator in (0..branch.arms.len()).filter_map(|arm| self.operator(node, branch, arm)) {
            match groups.iter_mut().find(|group| self.are_alike(group[0], operator)) {
                Some(group) => group.push(operator),
                None => groups.push(vec![operator]),
            }
        }
        groups.retain(|group| group.len() > 1);
        groups
    }

    /// Writes the one arm of a group.
    pub fn shared_arm(&mut self, group: &[Operator], choice: &Choice, mut locals: Locals) {
        let all: Vec<_> = group.iter().map(|operator| &choice.patterns[operator.arm][..]).collect();
        let name = self.code.fresh("operator");
        self.code.line(match &choice.bytes {
            // For a pattern, the compiler would jump on each operator after all.
            Some(sets) => {
                let ranges: String = group.iter().map(|it| sets[it.arm].tuples(", true")).collect();
                let table = format!("const {{ &__rt::by_byte(false, &[{ranges}]) }}");
                format!("{name} if __rt::is_in({table}, {name}) => {{")
            }
            None => format!("{} => {{ let {name} = {};", all.join(" | "), choice.scrutinee),
        });
        let Operator { token, nodes: [read, call, _], .. } = group[0];
        self.step(read, &mut locals, &mut Some(token));
        self.step(call, &mut locals, &mut None);
        self.code.line(format_args!("match {name} {{"));
        for (index, &Operator { nodes: [_, call, after], .. }) in group.iter().enumerate() {
            let pattern = if index + 1 == group.len() { "_" } else { all[index] };
            self.code.line(format_args!("{pattern} => {{"));
            self.jump(call, after, locals.clone(), None);
            self.code.line("}");
        }
        self.code.line("} }");
    }

    fn operator(&self, node: usize, branch: &Branch, arm: usize) -> Option<Operator> {
        let (emitter, edges) = (&*self.emitter, &self.flow.edges);
        let read = edges[node][arm];
        let (_, &Step::Read { token, .. }) = self.flow.at(emitter, read)? else { return None };
        let call = edges[read][0];
        let (_, &Step::Call { link, .. }) = self.flow.at(emitter, call)? else { return None };
        let [after] = edges[call][..] else { return None };
        let in_place =
            |from, to: usize| self.layout.jump(from, to) == Jump::Inline && !self.layout.loops[to];
        // Reading the token must do nothing but move the cursor by its length.
        let only_moves = emitter.has_cursor()
            && emitter.lexer.as_ref()?.likeness(token).is_some()
            && matches!(emitter.grammar.tokens[token].class, TokenClass::Literal);
        let announced = branch.arms[arm].0.iter().eq([token]);
        (only_moves
            && announced
            && emitter.gaps.placed.is_empty()
            && link != Link::Chain
            && in_place(node, read)
            && in_place(read, call))
        .then_some(Operator { arm, token, nodes: [read, call, after] })
    }

    fn are_alike(&self, first: Operator, second: Operator) -> bool {
        let key = |Operator { token, nodes: [_, call, after], .. }| {
            let Some((_, &Step::Call { callee, link, .. })) = self.flow.at(self.emitter, call)
            else {
                return None;
            };
            let length = self.emitter.grammar.tokens[token].name.len();
            Some((callee, link, length, &self.flow.live[call], &self.flow.live[after]))
        };
        key(first) == key(second)
    }
}
