//! Where an empty alternative stands, for an action that asks for its `$span`.
//!
//! As in a tree, that is the end of the token before it, or the start of its parent if that is
//! later. The parser keeps this offset in its field `gap`. Each token sets it to its end. Before an
//! empty symbol that *opens* a parent, as `Mods` opens `Decl -> Mods fn name`, it moves on to the
//! next token. The parent is not always known by then, so a symbol counts as opening one if it may.

use crate::model::{AltId, Build, Grammar, Map, Set, Symbol, TokenSet, graph};
use crate::plan::{Plan, Step};
use crate::rewrite::{Item, Mark, Reduction, Slot};

/// What a parser must do to keep `gap`. For most grammars that is nothing.
#[derive(Default)]
pub struct Gaps {
    /// The empty alternatives whose place some action sees.
    pub placed: Set<AltId>,
    /// Whether one of them is finished only after later tokens, so that earlier gaps are needed.
    pub looks_back: bool,
    /// The marks of those that are finished so, and open a parent.
    pub late_openers: Set<Mark>,
    /// For each procedure and step, the next tokens before which `gap` moves on.
    pub openers: Map<(usize, usize), TokenSet>,
}

impl Gaps {
    /// Finds the empty alternatives that need a place, and the steps that open a parent.
    pub fn new(grammar: &Grammar, plan: &Plan, nullable: &[bool]) -> Self {
        let corners = Corners::new(grammar, nullable);
        let mut gaps = Self { placed: corners.placed(), ..Self::default() };
        if gaps.placed.is_empty() {
            return gaps;
        }
        let owners = gaps.placed.iter().map(|&id| grammar.alternatives[id].rule);
        let holds = graph::reached(&graph::reversed(&corners.edges), owners);
        let late = |mark: Mark| {
            mark.under > 0
                && matches!(mark.build, Reduction::Finish(id) if gaps.placed.contains(&id))
        };
        let rounds = plan.rewritten.loops.iter().flatten().flat_map(|round| &round.items);
        let hidden =
            rounds.filter_map(|item| if let Item::Mark(it) = item { Some(*it) } else { None });
        gaps.late_openers = hidden.filter(|&mark| late(mark)).collect();
        gaps.looks_back = !gaps.late_openers.is_empty();

        for (id, procedure) in plan.procedures.iter().enumerate() {
            for (index, step) in procedure.steps.iter().enumerate() {
                let height = procedure.stacks[index].len();
                let (position, after) = match step {
                    Step::Reduce { mark, next }
                        if plan.rewritten.effect(grammar, mark.build).0 == 0 =>
                    {
                        (height - mark.under, vec![*next])
                    }
                    Step::Call { callee, exits, .. }
                        if plan.procedures[*callee].stacks[0].is_empty() =>
                    {
                        (height, exits.clone())
                    }
                    _ => continue,
                };
                // A written rule that is never empty sees to its own start.
                let may_open = |&step: &usize| {
                    matches!(procedure.stacks[step].get(position), Some(&Slot::Rule(rule))
                        if nullable[rule] || grammar.rules[rule].kind.is_none())
                };
                let starts = after.into_iter().filter(may_open).map(|step| (id, step, position));
                let mut parents = parents(grammar, plan, starts.collect());
                parents.retain(|&id| {
                    corners.of(id).any(|it| matches!(it, Symbol::Rule(r) if holds[r]))
                });
                match step {
                    Step::Reduce { mark, .. } if mark.under > 0 => {
                        gaps.looks_back |= late(*mark);
                        gaps.late_openers.extend((!parents.is_empty()).then_some(*mark));
                    }
                    _ if parents.is_empty() => {}
                    _ => _ = gaps.openers.insert((id, index), corners.first(&parents)),
                }
            }
        }
        gaps
    }
}

/// The written alternatives that can start with the value at some places, each a procedure, a
/// step and a position on its stack.
fn parents(grammar: &Grammar, plan: &Plan, mut places: Set<(usize, usize, usize)>) -> Set<AltId> {
    let (mut parents, mut done) = (Set::default(), 0);
    while let Some(&(id, index, position)) = places.get_index(done) {
        done += 1;
        let procedure = &plan.procedures[id];
        let (step, height) = (&procedure.steps[index], procedure.stacks[index].len());
        let mut next_position = position;
        match *step {
            Step::Reduce { mark, .. } => {
                let (count, _) = plan.rewritten.effect(grammar, mark.build);
                let first = height - mark.under - count;
                if position >= first + count {
                    next_position = position + 1 - count;
                } else if position > first {
                    continue;
                } else if position == first {
                    match mark.build {
                        Reduction::Finish(id) => _ = parents.insert(id),
                        Reduction::Replay { to, .. } => {
                            parents.extend(&grammar.rules[to].alternatives)
                        }
                        Reduction::NoRounds(_) | Reduction::Defer { .. } => continue,
                    }
                }
            }
            Step::Call { callee, .. }
                if position + plan.procedures[callee].stacks[0].len() >= height =>
            {
                places.insert((callee, 0, 0));
            }
            _ => {}
        }
        places.extend(step.successors().into_iter().map(|next| (id, next, next_position)));
    }
    parents.retain(|&id| grammar.is_written(id));
    parents
}

/// The left corners of the written grammar.
struct Corners<'a> {
    grammar: &'a Grammar,
    nullable: &'a [bool],
    /// For each rule, the rules that it can start with.
    edges: Vec<Vec<usize>>,
}

impl<'a> Corners<'a> {
    fn new(grammar: &'a Grammar, nullable: &'a [bool]) -> Self {
        let mut this = Self { grammar, nullable, edges: Vec::new() };
        this.edges = grammar.rules.iter().map(|rule| this.rules(&rule.alternatives)).collect();
        this
    }

    /// The symbols that an alternative can start with.
    fn of(&self, id: AltId) -> impl Iterator<Item = Symbol> {
        self.grammar.alternatives[id].corners(self.nullable)
    }

    /// The rules that some alternatives can start with.
    fn rules<'i>(&self, ids: impl IntoIterator<Item = &'i AltId>) -> Vec<usize> {
        ids.into_iter().flat_map(|&id| self.of(id)).filter_map(Symbol::rule).collect()
    }

    /// The tokens that some alternatives can start with.
    fn first(&self, ids: &Set<AltId>) -> TokenSet {
        let below = graph::post_order(&self.edges, self.rules(ids));
        let all = below.iter().flat_map(|&rule| &self.grammar.rules[rule].alternatives).chain(ids);
        let token = |symbol| if let Symbol::Token(token) = symbol { Some(token) } else { None };
        all.flat_map(|&id| self.of(id)).filter_map(token).collect()
    }

    /// An alternative whose symbols are all empty takes its span from the first of them.
    fn placed(&self) -> Set<AltId> {
        let Grammar { alternatives, actions, rules, .. } = self.grammar;
        let can_be_empty =
            |&id: &AltId| alternatives[id].symbols.iter().all(|it| it.is_nullable(self.nullable));
        let asks = |&id: &AltId| matches!(alternatives[id].build, Build::Action { action, .. } if actions[action].span.is_some());
        let mut found: Set<_> = (0..alternatives.len()).filter(asks).filter(can_be_empty).collect();
        let mut done = 0;
        while let Some(&id) = found.get_index(done) {
            if let Some(&Symbol::Rule(rule)) = alternatives[id].symbols.first() {
                found.extend(rules[rule].alternatives.iter().copied().filter(can_be_empty));
            }
            done += 1;
        }
        found.retain(|&id| alternatives[id].symbols.is_empty());
        found
    }
}
