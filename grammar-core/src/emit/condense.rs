//! Joins the arms of a branch that would be written alike.
//!
//! A plan tells `Keyword -> abort` from `Keyword -> absolute`. Their code is the same, though,
//! where a read need not name its token and both alternatives build the same. A rule that lists
//! hundreds of keywords then takes one arm.

use super::Emitter;
use super::names::slot_of;
use super::types::{SPAN, VALUE};
use crate::lookahead::Site;
use crate::model::{AltId, END, Interner, Map, Set, Symbol, TokenSet, graph};
use crate::plan::{Plan, Procedure, Step};
use crate::rewrite::{Mark, Reduction};

/// What tells pieces of code apart.
struct Likeness {
    /// For each token, a number that it shares with those whose read is written alike once a branch
    /// has announced them, if there are any.
    reads: Vec<Option<usize>>,
    /// For each alternative, the first one that is finished by the same code.
    alternatives: Vec<AltId>,
}

impl Emitter<'_> {
    /// The plan with fewer arms, and its reads that take whichever token their arm has announced.
    pub fn condensed(&self) -> (Plan, Set<Site>) {
        let (mut plan, mut announced) = (self.plan.clone(), Set::default());
        if self.gaps.placed.is_empty() && self.lexer.as_ref().is_none_or(|it| !it.is_contextual()) {
            let likeness = self.likeness();
            for (id, procedure) in plan.procedures.iter_mut().enumerate() {
                let known = procedure.steps.len();
                join_arms(procedure, &likeness);
                announced.extend((known..procedure.steps.len()).map(|step| (id, step)));
            }
        }
        (plan, announced)
    }

    fn likeness(&self) -> Likeness {
        let grammar = self.grammar;
        let halves = |symbol| [VALUE, SPAN].map(|half| self.types.of(slot_of(symbol), half));
        let mut reads = Interner::default();
        let read = |token: usize| {
            let is_valued =
                grammar.tokens[token].user.as_ref().is_some_and(|it| it.value.is_some());
            let fed = (token != END && !is_valued).then_some(0);
            let likeness = self.lexer.as_ref().map_or(fed, |lexer| lexer.likeness(token))?;
            Some(reads.intern((likeness, halves(Symbol::Token(token)))))
        };
        let mut firsts = Map::default();
        let alternative = |id: AltId| {
            let alternative = &grammar.alternatives[id];
            let symbol = |&it: &Symbol| (halves(it), self.types.is_nullable(it));
            let symbols: Vec<_> = alternative.symbols.iter().map(symbol).collect();
            let node = (grammar.node_number(id), self.solid[id], &alternative.stamp.roles);
            *firsts.entry((alternative.rule, &alternative.build, node, symbols)).or_insert(id)
        };
        Likeness {
            reads: (0..grammar.tokens.len()).map(read).collect(),
            alternatives: (0..grammar.alternatives.len()).map(alternative).collect(),
        }
    }
}

/// All that the code from a step on depends on. Other steps are given by the numbers of their keys.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// A step whose key is not known yet, since it heads a loop, or that has a choice.
    Unique(usize),
    Step(Step),
    Announced(usize, usize),
}

fn join_arms(procedure: &mut Procedure, likeness: &Likeness) {
    let edges: Vec<_> = procedure.steps.iter().map(Step::successors).collect();
    let mut keys = Interner::default();
    let mut numbers: Vec<_> = (0..edges.len()).map(|step| keys.intern(Key::Unique(step))).collect();
    for index in graph::post_order(&edges, [0]) {
        let mut step = procedure.steps[index].clone();
        match &mut step {
            Step::Branch(branch) => {
                let mut alike = Map::<usize, (TokenSet, usize)>::default();
                for (tokens, target) in std::mem::take(&mut branch.arms) {
                    let key = match announced(&procedure.steps[target], &tokens, likeness) {
                        Some((read, next)) => keys.intern(Key::Announced(read, numbers[next])),
                        None => target,
                    };
                    alike.entry(key).or_insert((TokenSet::default(), target)).0.add(&tokens);
                }
                for (key, (tokens, mut target)) in alike {
                    if key != target && tokens.len() > 1 {
                        procedure.steps.push(procedure.steps[target].clone());
                        procedure.stacks.push(procedure.stacks[target].clone());
                        target = procedure.steps.len() - 1;
                    }
                    branch.arms.push((tokens, target));
                }
                procedure.steps[index] = step;
                continue;
            }
            Step::Reduce { mark: Mark { build: Reduction::Finish(id), .. }, next } => {
                (*id, *next) = (likeness.alternatives[*id], numbers[*next]);
            }
            Step::Read { next, .. } | Step::Reduce { next, .. } => *next = numbers[*next],
            Step::Call { exits, .. } => exits.iter_mut().for_each(|next| *next = numbers[*next]),
            Step::Return(_) => {}
        }
        numbers[index] = keys.intern(Key::Step(step));
    }
}

/// If an arm starts by reading its one token, the likeness of that read and the step after it.
fn announced(step: &Step, tokens: &TokenSet, likeness: &Likeness) -> Option<(usize, usize)> {
    let &Step::Read { token, next } = step else { return None };
    let token = Some(token).filter(|&token| tokens.iter().eq([token]))?;
    Some((likeness.reads[token]?, next))
}
