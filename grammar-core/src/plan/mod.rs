//! Turns a grammar into a [`Plan`]: procedures that decide by one token and never go back.
//!
//! # Glossary
//!
//! | word | meaning |
//! |---|---|
//! | mark | stands where an alternative ends, and says to reduce it; see [`rewrite`] |
//! | tail | the rule that left recursion is rewritten to; it takes the value read so far |
//! | configuration | one way to go on: what is left of an alternative, on a stack of what follows it |
//! | state | the configurations that are possible at one place in a procedure |
//! | kernel | a state before any rule in it is expanded, as in LR parsing |
//! | case | the configurations of a state that suit some of the next tokens |
//! | goal | what a procedure reads: mostly one rule |
//! | exit | one way to return; a *joint* procedure has several, and tells which it has read |
//! | context | the tokens that can follow each exit, as far as the procedure needs to know |
//! | waiting mark | one that a configuration has passed while others had not; it runs once they are gone |
//! | history | what a configuration has reduced so far; precedence acts within one history |
//! | ghost | stands for a mark that runs elsewhere, so that precedence still sees the reduction |
//! | verdict | what a level or `greedy` says to a shift/reduce conflict |
//! | tactic | what a procedure does where its configurations go on with different rules |
//!
//! # One grammar, from rules to procedures
//!
//! ```text
//! Stmt -> id = Sum | Sum;    Sum -> Sum + Atom | Atom;    Atom -> id | num;
//! ```
//!
//! The rewrite numbers the marks, and turns the left recursion into the tail `Sum'`:
//!
//! ```text
//! Stmt -> id = Sum #0 | Sum #1    Sum  -> Atom #3 Sum'
//! Atom -> id #4 | num #5          Sum' -> + Atom #2 Sum' | ε
//! ```
//!
//! The procedure for the goal `Stmt` starts by expanding that rule. Its two configurations are
//! sorted by the next token. On `num` only `Sum #1` is left, so `Sum` is called. On `id` both are
//! left and start differently, so `Sum` and then `Atom` are expanded, until both start with `id`.
//! That token is read, and the next state is
//!
//! ```text
//! = Sum #0        #4 #3 Sum' #1
//! ```
//!
//! Here `=` picks the first configuration, and any other token the second. In all:
//!
//! ```text
//! Stmt: match next { num => call Sum, #1
//!                    id  => read id, match next { `=` => read =, call Sum, #0
//!                                                 _   => #4, #3, call Sum', #1 } }
//! Sum:  call Atom, #3, then as Sum'
//! Sum': while next is `+` { read +, call Atom, #2 }
//! Atom: match next { id => read id, #4    num => read num, #5 }
//! ```
//!
//! `Sum'` can return where it can also take a `+`, so it must be told whether `+` can follow it.
//! Here none can. If one could, precedence would decide; failing that, `Sum'` would not be called,
//! and its callers would read it in place, beside what follows it.
//!
//! Expanding need not end. With `Stmt -> Sum | Pat = Sum` and brackets in both `Atom` and `Pat`,
//! each `(` would lead to a state with deeper stacks. The procedure is then built again, and
//! after a `(` it calls the joint procedure for the kernel `Sum ) | Pat )`, which calls itself.
//!
//! # The files
//!
//! | file | job |
//! |---|---|
//! | `search` | finds all procedures, and repeats until what it has assumed of them holds |
//! | `procedure` | builds one procedure, state by state, with one tactic |
//! | `choice` | decides what a state does on each token; `settle` applies precedence, `call` makes calls |
//! | `context` | what a callee is told of the tokens after it |
//! | `configuration`, `stack`, `start`, `analysis`, `precedence` | the data that those work on |
//! | `endless`, `idle`, `shrink`, `nesting` | finish the plan, in this order |
//! | `order` | finds the mid-rule actions that a finished plan runs late |
//! | `budget`, `refusal`, `rules` | limits on work; why there is no plan; a plan as plain rules |

mod analysis;
mod budget;
mod call;
mod choice;
mod configuration;
mod context;
mod endless;
mod idle;
mod nesting;
mod order;
mod precedence;
mod procedure;
mod refusal;
#[cfg(feature = "rewrites")]
mod rules;
mod search;
mod settle;
mod shrink;
mod stack;
mod start;

use crate::model::{Grammar, LevelId, TokenId, TokenSet};
use crate::rewrite::{self, Failure, Hidden, Item, Mark, Rewritten, Slot};
use analysis::Analysis;
use search::Planner;

pub use order::overtaken;
pub(crate) use precedence::{Move, Peers, verdict};
pub use refusal::{Doubt, Refusal};
#[cfg(feature = "rewrites")]
pub use rules::{Decider, PlainRule, rules};

/// How many steps a plan may have. The compiler would take too long over more.
const MAX_STEPS: usize = 200_000;

/// Plans a parser for the grammar.
///
/// # Errors
/// If some choice cannot be made with one token, however long it is put off.
pub fn plan(grammar: &Grammar) -> Result<Plan, Refusal> {
    match plan_with(grammar, Hidden::Expose) {
        // Exposing hidden left recursion moves empty rules away from where precedence judges
        // them. Left in place, they may all be settled, as they must be for Bison.
        Err(Unplanned::Moved(refusal)) => plan_with(grammar, Hidden::Keep).map_err(|_| refusal),
        Err(Unplanned::Refused(refusal)) => Err(refusal),
        Ok(plan) => Ok(plan),
    }
}

enum Unplanned {
    /// The trouble is with an empty rule before left recursion.
    Moved(Refusal),
    Refused(Refusal),
}

fn plan_with(grammar: &Grammar, hidden: Hidden) -> Result<Plan, Unplanned> {
    let rewritten = rewrite::rewrite(grammar, hidden).map_err(|failure| match failure {
        Failure::EmptyTwice(finish, rival) => {
            let doubt = Doubt { finish, rival: Some(rival), token: None };
            Unplanned::Moved(Refusal::Conflicts(vec![doubt]))
        }
        Failure::TooLarge(rule) => Unplanned::Refused(Refusal::TooLarge(rule)),
    })?;
    let analysis = Analysis::new(grammar, &rewritten);
    if let Some((empty, token)) = analysis.lost_verdict() {
        return Err(Unplanned::Moved(Refusal::Hidden(empty, token)));
    }
    let mut planner = Planner::new(&analysis);
    let mut draft = planner.draft().map_err(Unplanned::Refused)?;
    if analysis.left_recursive {
        endless::forbid(&mut draft, &analysis.verdicts.wins());
    }
    let idle = idle::find(&planner, &mut draft);
    let (mut procedures, entries) = shrink::shrink(&planner, draft);
    if procedures.iter().map(|procedure| procedure.steps.len()).sum::<usize>() > MAX_STEPS {
        let largest = procedures.iter().max_by_key(|procedure| procedure.steps.len());
        let goals = largest.iter().flat_map(|procedure| &procedure.goals);
        return Err(Unplanned::Refused(Refusal::too_large(grammar, &rewritten, goals.flatten())));
    }
    nesting::classify(&mut procedures);
    Ok(Plan { procedures, entries, rewritten, idle })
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
    /// For each way to return, what it has then read, which may be nothing. A joint procedure has
    /// several.
    pub goals: Vec<Vec<Item>>,
    /// For each way to return, the values that it then yields.
    pub exits: Vec<Vec<Slot>>,
    /// Its steps; it starts at the first.
    pub steps: Vec<Step>,
    /// The stack before each step. The first is the procedure's argument, if it has one.
    pub stacks: Vec<Vec<Slot>>,
    /// The first procedure of those that call one another by [`Link::Chain`], or else itself.
    pub cluster: usize,
    /// Whether it lacks a branch because precedence left only one way there.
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
    /// On the stack. The number tells how much the call looks like nesting: from 0 at the end of
    /// an alternative to 3 between brackets.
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

impl Step {
    /// The steps that can follow, once for each way to get there.
    pub fn successors(&self) -> Vec<usize> {
        match self {
            Self::Branch(branch) => {
                branch.arms.iter().map(|&(_, step)| step).chain(branch.otherwise).collect()
            }
            Self::Read { next, .. } | Self::Reduce { next, .. } => vec![*next],
            Self::Call { exits, .. } => exits.clone(),
            Self::Return(_) => Vec::new(),
        }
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
