//! Builds one procedure, state by state. Equal states are one step, which is how loops appear.

use super::planner::{Planner, Site, Tactic};
use super::precedence::{Outlook, Settled};
use super::reading::{self, Reading};
use super::{Branch, Doubt, Step};
use crate::model::{Map, TokenId, TokenSet};
use std::collections::VecDeque;

/// A mark that stands more often than this in one reading shows growth.
pub const MAX_REPEATS: usize = 2;
/// More often than this, it shows that no tactic stops the growth.
const HOPELESS: usize = 24;
/// With more states than this that hold several readings, joint calls give a smaller plan.
const MAX_SHARED_STATES: usize = 250;

/// The steps of a procedure. Its calls name an index into `sites` as their callee.
#[derive(Default)]
pub struct Body {
    /// The steps; the first is the start.
    pub steps: Vec<Step>,
    /// The calls.
    pub sites: Vec<Site>,
    /// What took part in a verdict.
    pub settled: Settled,
}

/// Why a procedure was not finished.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    /// Its callers must give it more context.
    Outdated,
    /// It cannot tell whether to return.
    NotCallable,
    /// Its readings grow; this tactic may stop that.
    Growth(Tactic),
    /// The grammar is ambiguous, or its readings grow whatever is done.
    Conflict(Option<Doubt>),
    /// The planner's budget is spent.
    Exhausted,
}

/// Builds the procedure of this number.
pub fn build(planner: &mut Planner, id: usize) -> Result<Body, Stop> {
    let (goal, context) = planner.procedures[id].clone();
    let mut readings = Vec::new();
    for (exit, (history, items)) in planner.goals[goal].iter().enumerate() {
        let end = planner.sequences.exit(exit);
        let rest = planner.sequences.prepend(planner.analysis, items, end);
        let (waiting, contested) = Default::default();
        readings.push(Reading { rest, history: *history, waiting, contested });
    }
    let mut builder = Builder {
        goal,
        follow: context.iter().map(Outlook::tokens).collect(),
        context,
        tactic: planner.knowledge[goal].tactic,
        body: Body::default(),
        doubt: None,
        states: Map::default(),
        shared: 0,
        queue: VecDeque::new(),
        planner,
    };
    builder.state(readings, None)?;
    while let Some((step, readings, doubt)) = builder.queue.pop_front() {
        builder.doubt = doubt;
        builder.body.steps[step] = builder.choose(readings, step == 0)?;
    }
    Ok(builder.body)
}

/// A procedure under construction.
pub struct Builder<'p, 'a> {
    /// The search that it is part of.
    pub planner: &'p mut Planner<'a>,
    /// What it reads.
    pub goal: usize,
    /// What follows each exit, as far as it matters.
    pub context: Vec<Outlook>,
    /// The tokens of `context`.
    pub follow: Vec<TokenSet>,
    /// What to do about readings that go on with different rules.
    pub tactic: Tactic,
    /// The result so far.
    pub body: Body,
    /// The choice that is open in the state at hand.
    pub doubt: Option<Doubt>,
    states: Map<Vec<Reading>, usize>,
    shared: usize,
    queue: VecDeque<(usize, Vec<Reading>, Option<Doubt>)>,
}

impl Builder<'_, '_> {
    /// Adds a step.
    pub fn push(&mut self, step: Step) -> usize {
        self.body.steps.push(step);
        self.body.steps.len() - 1
    }

    /// Counts work against the planner's budget.
    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.planner.work += work;
        if self.planner.is_spent() { Err(Stop::Exhausted) } else { Ok(()) }
    }

    /// The step for a set of readings, which is built later if the set is new. `token` is the
    /// one that led here.
    pub fn state(
        &mut self,
        mut readings: Vec<Reading>,
        token: Option<TokenId>,
    ) -> Result<usize, Stop> {
        let size = |r: &Reading| 1 + (self.planner.sequences[r.rest].marks + r.waiting.len()) / 16;
        self.spend(readings.iter().map(size).sum())?;
        self.order(&mut readings, token)?;
        renumber(readings.iter_mut().map(|reading| &mut reading.history));
        if let Some(&step) = self.states.get(&readings) {
            return Ok(step);
        }
        self.shared += usize::from(readings.len() > 1);
        let doubt = self.doubt_among(&readings, token);
        let repeats = readings.iter().map(|reading| self.repeats(reading)).max().unwrap_or(0);
        let grown = repeats > MAX_REPEATS || self.shared > MAX_SHARED_STATES;
        match self.tactic {
            Tactic::Expand if grown => return Err(Stop::Growth(Tactic::Join)),
            Tactic::Join if grown => return Err(Stop::Growth(Tactic::Widen)),
            Tactic::Widen if repeats > HOPELESS => return Err(Stop::Conflict(doubt)),
            _ => {}
        }
        self.planner.doubt = doubt.or(self.planner.doubt);
        let step = self.push(Step::Branch(Branch::default()));
        self.states.insert(readings.clone(), step);
        self.queue.push_back((step, readings, doubt));
        Ok(step)
    }

    /// Sorts the readings. Two with the same future are two trees for one sentence.
    pub fn order(&self, readings: &mut [Reading], token: Option<TokenId>) -> Result<(), Stop> {
        if readings.len() > 1 {
            readings.sort_by_key(|reading| reading.rest);
            if let Some(pair) = readings.windows(2).find(|pair| pair[0].rest == pair[1].rest) {
                return Err(Stop::Conflict(self.doubt_among(pair, token)));
            }
        }
        Ok(())
    }

    /// Where these readings parted, with the token that was next there.
    pub fn doubt_among(&self, readings: &[Reading], token: Option<TokenId>) -> Option<Doubt> {
        let doubt = reading::doubt(readings, token)?;
        let earlier =
            self.doubt.filter(|old| [Some(old.finish), old.rival].contains(&Some(doubt.finish)));
        Some(Doubt { token: earlier.map_or(token, |old| old.token), ..doubt })
    }

    /// How often the most frequent mark stands in a reading, ahead of it or waiting.
    pub fn repeats(&self, reading: &Reading) -> usize {
        let mut builds: Vec<_> = reading.waiting.iter().map(|mark| mark.build).collect();
        builds.sort_unstable();
        let waiting = builds.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0);
        waiting.max(self.planner.sequences[reading.rest].repeats)
    }
}

/// Numbers histories from 0, in the order in which they come.
pub fn renumber<'h>(histories: impl Iterator<Item = &'h mut usize>) {
    let mut seen = Vec::new();
    for history in histories {
        *history = seen.iter().position(|old| old == history).unwrap_or_else(|| {
            seen.push(*history);
            seen.len() - 1
        });
    }
}
