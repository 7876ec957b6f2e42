//! Builds one procedure, state by state. Equal states are one step, which is how loops appear.

use super::configuration::{Configuration, Open, renumber};
use super::context::Follow;
use super::idle::{Settled, Yield};
use super::search::{Planner, Site};
use super::stack::Top;
use super::{Branch, Step};
use crate::model::{Map, TokenId, TokenSet};

/// A mark that stands more often than this in one configuration shows growth without end.
pub const MAX_REPEATS: usize = 2;
/// More often than this, it shows that no tactic stops the growth.
const HOPELESS: usize = 24;
/// How many states of one procedure may grow under [`Tactic::Expand`]. Past that, joint calls
/// give a smaller plan, since procedures can share them.
const MAX_EXPANDED: usize = 24;
/// The same under [`Tactic::Join`], where only a grammar that is not LR(1) has any.
const MAX_JOINED: usize = 250;

/// What a procedure does where its configurations go on with different rules. Each tactic is
/// tried only after the one before it has made the procedure grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tactic {
    /// It expands the rules in place: left factoring.
    Expand,
    /// It calls a joint procedure whose goal is the LR kernel. On an LR(1) grammar this always
    /// succeeds, and the procedure never grows.
    Join,
    /// It may also join symbols across the ends of alternatives, whose values then wait.
    Widen,
}

/// The steps of a procedure. Its calls name an index into `sites` as their callee.
#[derive(Default)]
pub struct Body {
    /// The steps; the first is the start.
    pub steps: Vec<Step>,
    /// The calls.
    pub sites: Vec<Site>,
    /// The choices that it cannot make. If there is any, steps are missing.
    pub faults: Vec<Fault>,
    /// What took part in a verdict.
    pub settled: Settled,
    /// The verdicts that it would have made, had it been told all that can follow it.
    pub yields: Vec<Yield>,
}

/// A choice that a procedure cannot make. The rest of the procedure is still built, to find others.
#[derive(Clone, Copy)]
pub struct Fault {
    /// The choice.
    pub open: Option<Open>,
    /// Whether it is a [`Stop::Conflict`], so that more work would not help.
    pub proved: bool,
}

/// Why building cannot go on.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    /// The procedure's callers must give it more context.
    Outdated,
    /// The procedure cannot tell whether to return.
    NotCallable,
    /// The procedure grows; this tactic may stop that.
    Growth(Tactic),
    /// A sentence has two trees, or a choice stays open whatever is done.
    Conflict(Option<Open>),
    /// The choice is past LR(1), and the budget for such choices is spent.
    Beyond(Option<Open>),
    /// The planner's budget is spent.
    Spent,
}

/// Builds the procedure of this number.
pub fn build(planner: &mut Planner, id: usize) -> Result<Body, Stop> {
    let (goal, context) = planner.procedures[id].clone();
    let tactic = planner.knowledge[goal].tactic;
    let mut first = Vec::new();
    for (exit, (history, items)) in planner.goals[goal].exits.iter().enumerate() {
        let stack = planner.stacks.before_exit(items, exit);
        first.push(Configuration { stack, history: *history, waiting: Vec::new() });
    }
    let mut tokens = planner.goals[goal].tokens.clone();
    let follow = context.iter().map(|follow| follow.tokens(planner.analysis)).collect();
    let (body, states, step, open, grown) = Default::default();
    let mut builder =
        Builder { planner, id, goal, context, follow, tactic, body, step, open, states, grown };
    builder.state(first, None)?;
    let mut next = 0;
    while let Some((configurations, &(step, open))) = builder.states.get_index(next) {
        let configurations = configurations.clone();
        (builder.step, builder.open) = (step, open);
        let tokens = tokens.take().unwrap_or_else(|| builder.planner.analysis.all.clone());
        builder.body.steps[step] = Step::Branch(builder.choose(configurations, tokens)?);
        next += 1;
    }
    Ok(builder.body)
}

/// A procedure under construction.
pub struct Builder<'p, 'a> {
    /// The search that it is part of.
    pub planner: &'p mut Planner<'a>,
    /// Its number.
    pub id: usize,
    /// What it reads.
    pub goal: usize,
    /// What follows each exit.
    pub context: Vec<Follow>,
    /// The tokens of `context`.
    pub follow: Vec<TokenSet>,
    /// What to do about configurations that go on with different rules.
    pub tactic: Tactic,
    /// The result so far.
    pub body: Body,
    /// The step of the state at hand.
    pub step: usize,
    /// The choice that is open in the state at hand.
    pub open: Option<Open>,
    /// Each state, in the order in which they are built, with its step and its open choice.
    states: Map<Vec<Configuration>, (usize, Option<Open>)>,
    /// The steps of the states that have made the procedure grow.
    grown: Vec<usize>,
}

impl Builder<'_, '_> {
    /// Adds a step.
    pub fn push(&mut self, step: Step) -> usize {
        self.body.steps.push(step);
        self.body.steps.len() - 1
    }

    /// Counts work against the planner's budget.
    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        let beyond = match self.tactic {
            Tactic::Expand => false,
            Tactic::Join => self.grown.contains(&self.step),
            Tactic::Widen => true,
        };
        self.planner.budget.spend(work, beyond);
        if self.planner.budget.is_spent() { Err(Stop::Spent) } else { Ok(()) }
    }

    /// What a configuration does next.
    pub fn top(&self, configuration: &Configuration) -> Top {
        self.planner.stacks.top(configuration.stack)
    }

    /// The step for a set of configurations, which is built later if the set is new. `token` is
    /// the one that led here.
    pub fn state(
        &mut self,
        mut configurations: Vec<Configuration>,
        token: Option<TokenId>,
    ) -> Result<usize, Stop> {
        self.unfork(&mut configurations);
        let waiting: usize = configurations.iter().map(|it| it.waiting.len()).sum();
        self.spend(configurations.len() + waiting / 8)?;
        self.order(&mut configurations, token)?;
        match &mut configurations[..] {
            [only] => only.history = 0,
            all => renumber(all.iter_mut().map(|it| &mut it.history)),
        }
        let (fresh, mut open) = (self.body.steps.len(), None);
        if waiting > 0 && !self.states.contains_key(&configurations) {
            open = self.open_among(&configurations, token);
            self.planner.open = open.or(self.planner.open);
            self.grow(fresh, &configurations, open)?;
        }
        let (step, _) = *self.states.entry(configurations).or_insert((fresh, open));
        if step == fresh {
            self.push(Step::Branch(Branch::default()));
        }
        Ok(step)
    }

    /// Replaces each configuration that is at a fork by one for each branch. Tells whether there
    /// was any.
    pub fn unfork(&self, configurations: &mut Vec<Configuration>) -> bool {
        let count = configurations.len();
        for index in (0..count).rev() {
            if let Top::Fork = self.top(&configurations[index]) {
                let fork = configurations.swap_remove(index);
                let branches = self.planner.stacks.branches(fork.stack);
                configurations.extend(branches.iter().map(|&stack| fork.with(stack)));
            }
        }
        configurations.len() > count
    }

    /// Sorts configurations. Two with the same stack are two trees for one sentence.
    pub fn order(&self, all: &mut [Configuration], token: Option<TokenId>) -> Result<(), Stop> {
        if all.len() > 1 {
            all.sort_by_key(|it| it.stack);
            if let Some(pair) = all.windows(2).find(|pair| pair[0].stack == pair[1].stack) {
                return Err(Stop::Conflict(self.open_among(pair, token)));
            }
        }
        Ok(())
    }

    /// The oldest choice that is open among these configurations.
    pub fn open_among(&self, all: &[Configuration], token: Option<TokenId>) -> Option<Open> {
        Open::among(all, &self.planner.stacks, token, self.open)
    }

    /// Notes that the state of `step` is no part of the LR automaton: it expands a rule inside an
    /// unfinished alternative, or holds waiting marks. Only such states can multiply.
    ///
    /// # Errors
    /// If the tactic has had its share of them.
    pub fn grow(
        &mut self,
        step: usize,
        configurations: &[Configuration],
        open: Option<Open>,
    ) -> Result<(), Stop> {
        let (share, most, next) = match self.tactic {
            Tactic::Expand => (MAX_EXPANDED, MAX_REPEATS, Stop::Growth(Tactic::Join)),
            _ if !self.planner.budget.allows_beyond() => return Err(Stop::Beyond(open)),
            Tactic::Join => (MAX_JOINED, MAX_REPEATS, Stop::Growth(Tactic::Widen)),
            Tactic::Widen => (usize::MAX, HOPELESS, Stop::Conflict(open)),
        };
        if self.grown.last() != Some(&step) {
            self.grown.push(step);
        }
        let is_unrolled = |it: &Configuration| self.is_unrolled(it, most);
        if self.grown.len() > share || configurations.iter().any(is_unrolled) {
            return Err(next);
        }
        Ok(())
    }

    /// Whether some mark stands more than `most` times in a configuration.
    pub fn is_unrolled(&self, configuration: &Configuration, most: usize) -> bool {
        let stacks = &self.planner.stacks;
        stacks.size(configuration.stack).marks.max(configuration.waiting.len()) > most
            && configuration.repeats(stacks) > most
    }
}
