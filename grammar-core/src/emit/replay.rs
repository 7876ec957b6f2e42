//! Writes what left-recursive loops need when they are read while a choice is open: a type for
//! the rounds that wait, and functions that build their values afterwards.

use super::names::{self, Names};
use super::types::VALUE;
use super::values::{Code, Locals, tuple};
use super::{Emitter, Variant};
use crate::model::RuleId;
use crate::plan::Step;
use crate::rewrite::{Item, Mark, Reduction, Round, Slot};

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
            *items += &self.enumeration(&self.types.rounds[group], &self.rounds(group));
        }
        replays.into_iter().map(|(group, from, to)| self.replay(group, from, to)).collect()
    }

    /// The variants of a group's type of round, each named after the alternative that it finishes.
    fn rounds(&self, group: usize) -> Vec<Variant> {
        let mut taken = Names::default();
        let variant = |(number, round): (usize, &Round)| {
            let name = match round.items.last() {
                Some(&Item::Mark(Mark { build: Reduction::Finish(id), .. })) => {
                    &self.alternatives[id]
                }
                _ => &self.grammar.rules[round.to].name,
            };
            (taken.variant(name), self.type_list(&self.round_slots(group, number)))
        };
        self.plan.rewritten.loops[group].iter().enumerate().map(variant).collect()
    }

    /// The path of the variant for a round.
    pub fn round(&self, group: usize, round: usize) -> String {
        format!("{}::{}", self.types.rounds[group], self.rounds(group)[round].0)
    }

    /// The name of the method that makes one rule from another and its rounds.
    pub fn replay_name(&self, from: RuleId, to: RuleId) -> String {
        format!("replay_{}_from_{}", self.member(to), self.member(from))
    }

    /// A name for a rule that no other has. The groups of one rule differ only by number.
    fn member(&self, rule: RuleId) -> String {
        format!("{}_rule{rule}", names::slot(self.grammar, Slot::Rule(rule)))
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
            code.line(format_args!(
                "let mut {}: __rt::Option<{ty}> = __rt::{value};",
                self.member(member)
            ));
        }
        code.line("while let __rt::Some(round) = rounds.pop() { match round {");
        for (number, round) in rounds.iter().enumerate() {
            let (fields, mut waiting) = self.variables(&mut code, &self.round_slots(group, number));
            let (names, mut locals) = self.variables(&mut code, &[Slot::Rule(round.from)]);
            code.line(format_args!("{}({}) => {{", self.round(group, number), fields.join(", ")));
            code.line(format_args!("let {} = {}.take()?;", tuple(&names), self.member(round.from)));
            for &item in &round.items {
                match item {
                    Item::Mark(mark) => drop(self.reduce(&mut code, &mut locals, mark, [true; 2])),
                    _ => locals.extend(waiting.drain(..2)),
                }
            }
            let result: Vec<_> = locals.into_iter().flatten().collect();
            code.line(format_args!(
                "{} = __rt::Some({}); }}",
                self.member(round.to),
                tuple(&result)
            ));
        }
        let given = self.type_list(&[Slot::Rule(from)]).into_iter();
        let given = given.chain(self.types.of(Slot::Rounds(group), VALUE));
        let names = first.into_iter().chain(["mut rounds".into()]);
        let mut arguments: Vec<_> =
            names.zip(given).map(|(name, ty)| format!("{name}: {ty}")).collect();
        arguments.extend(self.generics.params().map(|(_, declared)| declared));
        format!(
            "/// Builds the values of rounds that were read while a choice was open.
            fn {}(&mut self, at: usize, {}) -> __rt::Option<{}> {{ {} }} }} {} }}\n",
            self.replay_name(from, to),
            arguments.join(", "),
            tuple(&self.type_list(&[Slot::Rule(to)])),
            code.text,
            self.member(to),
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
