//! Turns a grammar into a [`Plan`]: procedures that decide by one token and never go back.
//!
//! 1. [`rewrite`](crate::rewrite) removes left recursion.
//! 2. `planner` finds the procedures. `procedure` builds each as a graph of states, where a
//!    state is the set of readings that are still possible, and `choice` decides what a state does.
//! 3. `shrink` merges what is equal, and `calls` tells chains from nesting.

mod analysis;
mod calls;
mod choice;
mod cut;
mod planner;
mod precedence;
mod procedure;
mod reading;
#[cfg(feature = "rewrites")]
mod rules;
mod settle;
mod shrink;

use crate::model::{AltId, Grammar, LevelId, RuleId, TokenId, TokenSet};
use crate::rewrite::{self, Failure, Item, Mark, Rewritten, Slot};

pub(crate) use precedence::{Move, verdict};
#[cfg(feature = "rewrites")]
pub use rules::{Decider, PlainRule, rules};

/// How many steps a plan may have. The compiler would take too long over more.
const MAX_STEPS: usize = 200_000;

/// Plans a parser for the grammar.
///
/// # Errors
/// If some choice cannot be made with one token, however long it is put off.
pub fn plan(grammar: &Grammar) -> Result<Plan, Refusal> {
    let rewritten = rewrite::rewrite(grammar).map_err(|failure| match failure {
        Failure::EmptyTwice(finish, rival) => {
            Refusal::Conflicts(vec![Doubt { finish, rival: Some(rival), token: None }])
        }
        Failure::TooLarge(rule) => Refusal::TooLarge(rule),
    })?;
    let draft = planner::draft(grammar, &rewritten)?;
    let (mut procedures, entries) = shrink::shrink(grammar, &rewritten, &draft);
    if procedures.iter().map(|procedure| procedure.steps.len()).sum::<usize>() > MAX_STEPS {
        let largest = procedures.iter().max_by_key(|procedure| procedure.steps.len());
        let goals = largest.iter().flat_map(|procedure| &procedure.goals);
        return Err(too_large(grammar, &rewritten, goals.flatten()));
    }
    calls::classify(&mut procedures);
    let idle = precedence::idle(grammar, &draft.settled);
    Ok(Plan { procedures, entries, rewritten, idle })
}

/// The refusal for size, at the first rule among these items.
fn too_large<'a>(
    grammar: &Grammar,
    rewritten: &Rewritten,
    mut items: impl Iterator<Item = &'a Item>,
) -> Refusal {
    let rule = items.find_map(Item::rule).map(|rule| rewritten.rules[rule].written);
    Refusal::TooLarge(rule.unwrap_or(grammar.entries[0].rule))
}

/// A deterministic parser. Only [`plan`] makes one, and no step of it can hold a conflict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The procedures, callers mostly before their callees.
    pub procedures: Vec<Procedure>,
    /// For each entry of the grammar, the procedure that reads its rule and the end of input.
    pub entries: Vec<usize>,
    /// The rules that goals and marks refer to.
    pub rewritten: Rewritten,
    /// The declarations that settle nothing.
    pub idle: Idle,
}

/// One procedure. It works on a stack of values whose shape is known at each step.
#[derive(Clone, Debug)]
pub struct Procedure {
    /// For each way to return, what it has then read. A joint procedure has several.
    pub goals: Vec<Vec<Item>>,
    /// For each way to return, the values that it then yields.
    pub exits: Vec<Vec<Slot>>,
    /// Its steps; it starts at the first.
    pub steps: Vec<Step>,
    /// The stack before each step. The first is the procedure's argument, if it has one.
    pub stacks: Vec<Vec<Slot>>,
    /// The first procedure of those that call one another by [`Link::Chain`], or else itself.
    pub cluster: usize,
    /// Whether precedence left only one way at some choice in it, which is then no step.
    pub settled: bool,
}

/// One step of a procedure. Other steps are named by their index.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Looks at the next token.
    Branch(Branch),
    /// Reads this token, or fails.
    Read {
        /// The token.
        token: TokenId,
        /// What follows.
        next: usize,
    },
    /// Builds a value.
    Reduce {
        /// What to build, and where on the stack.
        mark: Mark,
        /// What follows.
        next: usize,
    },
    /// Calls a procedure, with the top value if it takes one.
    Call {
        /// The procedure.
        callee: usize,
        /// What follows each of its exits.
        exits: Vec<usize>,
        /// How the caller waits.
        link: Link,
    },
    /// Returns the whole stack by this exit.
    Return(usize),
}

/// A choice by the next token.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Branch {
    /// Where tokens lead. The sets are disjoint.
    pub arms: Vec<(TokenSet, usize)>,
    /// The tokens that `nonassoc` forbids here.
    pub forbidden: TokenSet,
    /// Where all other tokens lead, towards a return. With none, they are an error.
    pub otherwise: Option<usize>,
    /// Whether a level or `greedy` has a say here.
    pub settled: bool,
}

/// How a caller waits for its callee.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    /// On the stack. The number tells how much the call looks like nesting: 0 at the end of an
    /// alternative, and most between brackets.
    Plain(u8),
    /// On the stack, and the call counts towards the depth limit. Every cycle of calls that is
    /// not all chain has one.
    Nest,
    /// On the heap: the call ends its alternative, and may repeat without limit.
    Chain,
}

/// Levels and `greedy` tokens that take part in no verdict.
#[derive(Clone, Debug, Default)]
pub struct Idle {
    /// The levels.
    pub levels: Vec<LevelId>,
    /// The tokens.
    pub greedy: Vec<TokenId>,
}

/// Why a grammar has no plan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// These choices stay open for ever, or for longer than a plan can follow.
    Conflicts(Vec<Doubt>),
    /// Precedence has a verdict between this token and an empty alternative that stands before
    /// left recursion. The rewrite moves that alternative, so the verdict could not be kept.
    Hidden(AltId, TokenId),
    /// The plan went past its limit while this rule was being planned.
    TooLarge(RuleId),
    /// The planner's budget ran out, and no conflict was proved. The choice between these written
    /// alternatives, of which there is at least one, was still open.
    Spent(Vec<AltId>),
}

/// Where two readings part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Doubt {
    /// The alternative that one reading finishes.
    pub finish: AltId,
    /// The alternative that the other finishes; with none, it takes the token.
    pub rival: Option<AltId>,
    /// The next token, if it is known.
    pub token: Option<TokenId>,
}

impl Step {
    /// The steps that can follow, once for each way to get there.
    pub fn successors(&self) -> Vec<usize> {
        let mut found = Vec::new();
        self.clone().retarget(|step| {
            found.push(step);
            step
        });
        found
    }

    fn retarget(&mut self, mut map: impl FnMut(usize) -> usize) {
        let mut apply = |step: &mut usize| *step = map(*step);
        match self {
            Self::Branch(branch) => {
                for (_, step) in &mut branch.arms {
                    apply(step);
                }
                branch.otherwise.iter_mut().for_each(apply);
            }
            Self::Read { next, .. } | Self::Reduce { next, .. } => apply(next),
            Self::Call { exits, .. } => exits.iter_mut().for_each(apply),
            Self::Return(_) => {}
        }
    }
}

impl Branch {
    /// Where a token leads, if it is no error. `None` stands for text that is no token.
    pub fn target(&self, token: Option<TokenId>) -> Option<usize> {
        let Some(token) = token else { return self.otherwise };
        let arm = self.arms.iter().find(|(tokens, _)| tokens.contains(token));
        arm.map(|&(_, step)| step).or(self.otherwise.filter(|_| !self.forbidden.contains(token)))
    }

    /// Joins the arms that lead to one step, and drops those that lead where others do anyway.
    fn tidy(&mut self) {
        self.arms.retain(|&(_, step)| Some(step) != self.otherwise);
        self.arms.sort_by_key(|&(_, step)| step);
        self.arms.dedup_by(|later, kept| {
            let same = later.1 == kept.1;
            if same {
                kept.0.add(&later.0);
            }
            same
        });
        self.arms.sort_by_key(|(tokens, _)| tokens.iter().next());
    }
}
