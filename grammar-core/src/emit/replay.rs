//! Writes what left-recursive loops need when they are read while a choice is open: a type for
//! the rounds that wait, and functions that build their values afterwards.

use super::Emitter;
use super::function::enumeration;
use super::values::{Code, Locals, tuple};
use crate::model::RuleId;
use crate::plan::Step;
use crate::rewrite::{Item, Reduction, Slot};

impl Emitter<'_> {
    /// The methods that replay rounds. The types of the rounds go to `items`.
    pub fn replays(&self, items: &mut String) -> String {
        let (mut groups, mut replays) = (Vec::new(), Vec::new());
        for step in self.plan.procedures.iter().flat_map(|procedure| &procedure.steps) {
            let Step::Reduce { mark, .. } = step else { continue };
            match mark.build {
                Reduction::Replay { group, from, to } => replays.push((group, from, to)),
                Reduction::NoRounds(group) => groups.push(group),
                _ => {}
            }
        }
        groups.sort_unstable();
        groups.dedup();
        replays.sort_unstable();
        replays.dedup();
        for group in groups {
            *items += &enumeration(&format!("__Round{group}"), &self.rounds(group)).0;
        }
        replays.into_iter().map(|(group, from, to)| self.replay(group, from, to)).collect()
    }

    /// The variants of a group's type of round.
    pub fn rounds(&self, group: usize) -> Vec<(String, Vec<String>)> {
        let variant =
            |round| (format!("R{round}"), self.type_list(&self.round_slots(group, round)));
        (0..self.plan.rewritten.loops[group].len()).map(variant).collect()
    }

    /// Each member of the group has a variable, and the one that was finished last holds a value.
    fn replay(&self, group: usize, from: RuleId, to: RuleId) -> String {
        let rounds = &self.plan.rewritten.loops[group];
        let mut members: Vec<_> = rounds.iter().map(|round| round.to).collect();
        members.sort_unstable();
        members.dedup();
        let mut code = Code::default();
        let (first, _) = self.variables(&mut code, &[Slot::Rule(from)]);
        for member in members {
            let value =
                if member == from { format!("Some({})", tuple(&first)) } else { "None".into() };
            // A round may use the variable before the code of any other fills it.
            let ty = tuple(&self.type_list(&[Slot::Rule(member)]));
            code.line(format_args!("let mut rule_{member}: __rt::Option<{ty}> = __rt::{value};"));
        }
        code.line("while let __rt::Some(round) = rounds.pop() { match round {");
        for (number, round) in rounds.iter().enumerate() {
            let (fields, mut waiting) = self.variables(&mut code, &self.round_slots(group, number));
            let (names, mut locals) = self.variables(&mut code, &[Slot::Rule(round.from)]);
            code.line(format_args!("__Round{group}::R{number}({}) => {{", fields.join(", ")));
            code.line(format_args!("let {} = rule_{}.take()?;", tuple(&names), round.from));
            for &item in &round.items {
                match item {
                    Item::Mark(mark) => drop(self.reduce(&mut code, &mut locals, mark, [true; 2])),
                    _ => locals.extend(waiting.drain(..2)),
                }
            }
            let result: Vec<_> = locals.into_iter().flatten().collect();
            code.line(format_args!("rule_{} = __rt::Some({}); }}", round.to, tuple(&result)));
        }
        let given = self.type_list(&[Slot::Rule(from), Slot::Rounds(group)]);
        let names = first.into_iter().chain(["mut rounds".into()]);
        let arguments: Vec<_> =
            names.zip(given).map(|(name, ty)| format!("{name}: {ty}")).collect();
        format!(
            "fn replay_{group}_{from}_{to}(&mut self, at: usize, {}) -> __rt::Option<{}> {{ {} }} }} rule_{to} }}\n",
            arguments.join(", "),
            tuple(&self.type_list(&[Slot::Rule(to)])),
            code.text,
        )
    }

    fn variables(&self, code: &mut Code, slots: &[Slot]) -> (Vec<String>, Locals) {
        let mut locals = vec![None; 2 * slots.len()];
        for (index, _) in self.types.halves(slots) {
            locals[index] = Some(code.fresh(&self.stem(slots[index / 2], index % 2)));
        }
        (locals.iter().flatten().cloned().collect::<Vec<_>>(), locals)
    }
}
