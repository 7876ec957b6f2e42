//! Calls: the front of each configuration is cut off, and read by another procedure.

use super::choice::Case;
use super::configuration::{Configuration, renumber};
use super::procedure::{Builder, Stop, Tactic};
use super::search::Goal;
use super::stack::{Stack, Top};
use super::{Link, Step};
use crate::model::Map;
use crate::rewrite::Item;

/// How many symbols of a configuration one call may read across the ends of alternatives.
const MAX_WIDTH: usize = 10;

/// How much of each configuration a call reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// The rule that all start with: a plain call.
    Rule(usize),
    /// The rest of its alternative. Configurations whose rests are equal share an exit.
    Rest,
    /// The same, with an exit for each alternative. Precedence can then tell them apart inside
    /// the callee, just as in the LR state of this kernel.
    Kernel,
    /// So many symbols, whatever marks stand between them.
    Symbols(usize),
}

/// What the callee reads for a configuration. Those with equal fronts share an exit.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Front {
    items: Vec<Item>,
    history: usize,
    /// For [`Cut::Kernel`], what ends the alternative.
    end: Option<Top>,
}

impl Builder<'_, '_> {
    /// Calls the rests of the configurations' alternatives, unless that is known not to work.
    pub fn call_kernel(&mut self, case: &Case) -> Result<Option<usize>, Stop> {
        match self.call(case, Cut::Rest)? {
            None if self.planner.analysis.verdicts.any => self.call(case, Cut::Kernel),
            step => Ok(step),
        }
    }

    /// Makes the narrowest call that can tell when to return.
    pub fn widen(&mut self, case: &Case) -> Result<usize, Stop> {
        let symbols = |it: &Configuration| self.planner.stacks.size(it.stack).symbols;
        let longest = case.configurations.iter().map(symbols).max().unwrap_or(0);
        let open = self.open_among(&case.configurations, self.example(case));
        for width in 1..=longest.min(MAX_WIDTH) {
            if !self.planner.budget.allows_beyond() {
                return Err(Stop::Beyond(open));
            }
            if let Some(step) = self.call(case, Cut::Symbols(width))? {
                return Ok(step);
            }
        }
        Err(if longest <= MAX_WIDTH { Stop::NotCallable } else { Stop::Conflict(open) })
    }

    /// The step that calls the fronts of the configurations, unless that is known not to work.
    pub fn call(&mut self, case: &Case, cut: Cut) -> Result<Option<usize>, Stop> {
        let mut parts = Vec::new();
        for configuration in &case.configurations {
            self.split(case, configuration, cut, &mut parts)?;
        }
        self.spend(2 * parts.len())?;
        parts.sort_by(|(one, _), (other, _)| one.cmp(other));
        let mut fronts = Vec::new();
        let mut exits: Vec<Vec<Configuration>> = Vec::new();
        for (front, after) in parts {
            if fronts.last() != Some(&front) {
                fronts.push(front);
                exits.push(Vec::new());
            }
            exits[fronts.len() - 1].push(after);
        }
        let link = self.link(&fronts, &exits);
        let goal = self.goal(case, cut, fronts);

        let mut after = Vec::new();
        for configurations in &exits {
            let mut histories: Map<usize, Vec<Stack>> = Map::default();
            let stacks = &mut self.planner.stacks;
            after.push(if let [only] = &configurations[..] {
                vec![stacks.start(only.stack)]
            } else {
                for it in configurations {
                    histories.entry(it.history).or_default().push(it.stack);
                }
                histories.values().map(|all| stacks.start_of_any(all)).collect()
            });
        }
        let Some(site) = self.planner.site(self.id, goal, after, self.step == 0)? else {
            return Ok(None);
        };
        let (callee, token) = (self.body.sites.len(), self.example(case));
        self.body.sites.push(site);
        let exits = exits.into_iter().map(|it| self.state(it, token)).collect::<Result<_, _>>()?;
        Ok(Some(self.push(Step::Call { callee, exits, link })))
    }

    /// The number of the goal that reads these fronts.
    fn goal(&mut self, case: &Case, cut: Cut, fronts: Vec<Front>) -> usize {
        let mut exits: Vec<_> = fronts.into_iter().map(|it| (it.history, it.items)).collect();
        renumber(exits.iter_mut().map(|(history, _)| history));
        let joint = exits.len() > 1;
        let (tactic, open) = match cut {
            Cut::Symbols(width) if width > 1 || joint => {
                let open = self.open_among(&case.configurations, self.example(case));
                (Tactic::Widen, open.or(self.planner.open))
            }
            _ => (if joint { Tactic::Join } else { Tactic::Expand }, None),
        };
        let analysis = self.planner.analysis;
        let is_solid = |item: &Item| !analysis.start(*item).is_nullable();
        let solid = exits.iter().flat_map(|(_, items)| items).any(is_solid);
        // On other tokens, a kernel would lead to states that the LR automaton does not have.
        if tactic != Tactic::Join || !solid {
            let id = self.planner.goal(Goal { exits: exits.clone(), tokens: None }, tactic, open);
            // A tail's first state is also its loop, and so must take all tokens. If it would have
            // to be narrowed, the call fails.
            if !self.planner.knowledge[id].narrow
                || matches!(cut, Cut::Rule(rule) if analysis.is_tail(Item::Rule(rule)))
            {
                return id;
            }
        }
        let mut tokens = case.tokens.clone();
        if !solid {
            tokens.insert(analysis.other);
        }
        self.planner.goal(Goal { exits, tokens: Some(tokens) }, tactic, open)
    }

    /// Splits a configuration into what the callee reads and what is left after the call.
    fn split(
        &mut self,
        case: &Case,
        configuration: &Configuration,
        cut: Cut,
        parts: &mut Vec<(Front, Configuration)>,
    ) -> Result<(), Stop> {
        let mut after = configuration.clone();
        let mut front = Front { items: Vec::new(), history: after.history, end: None };
        match cut {
            Cut::Rule(rule) => {
                (front.items, front.history) = (vec![Item::Rule(rule)], 0);
                self.advance(&mut after);
            }
            Cut::Rest | Cut::Kernel => {
                let reads = |item: &Item| item.is_symbol() && !self.planner.analysis.is_tail(*item);
                front.items.extend(self.planner.stacks.items(after.stack).take_while(reads));
                front.items.iter().for_each(|_| self.advance(&mut after));
                front.end = (cut == Cut::Kernel).then(|| self.top(&after));
            }
            Cut::Symbols(width) => {
                let peers = case.configurations.iter().filter(|it| it.history == after.history);
                let alone = peers.count() == 1 && !self.planner.stacks.size(after.stack).forks;
                return self.split_wide(after, width, alone, parts);
            }
        }
        parts.push((front, after));
        Ok(())
    }

    /// Splits each path through a configuration's stack after `width` symbols. The marks between
    /// them wait in the caller, and the callee gets a ghost in place of each.
    ///
    /// If the configuration is `alone` in its history, no verdict depends on how often it reduces
    /// one alternative at one place, so one ghost stands for all those. This is what ends the
    /// growth of a right-recursive list.
    fn split_wide(
        &mut self,
        configuration: Configuration,
        width: usize,
        alone: bool,
        parts: &mut Vec<(Front, Configuration)>,
    ) -> Result<(), Stop> {
        let analysis = self.planner.analysis;
        // Each path: how far it has been walked, the marks since its last symbol, and the split
        // after that symbol.
        let mut paths = vec![(configuration.stack, Vec::new(), Vec::new(), configuration)];
        while let Some((stack, mut marks, mut items, mut after)) = paths.pop() {
            let full = items.iter().filter(|item: &&Item| item.is_symbol()).count() == width;
            let stacks = &mut self.planner.stacks;
            match stacks.top(stack) {
                Top::Fork if !full => {
                    let branch = |&stack| (stack, marks.clone(), items.clone(), after.clone());
                    paths.extend(stacks.branches(stack).iter().map(branch));
                    self.spend(paths.len())?;
                    if !self.planner.budget.allows_beyond() {
                        return Err(Stop::Beyond(None));
                    }
                }
                Top::Item(item) if !full && !item.is_symbol() => {
                    marks.push(item);
                    paths.push((stacks.pop(stack), marks, items, after));
                }
                Top::Item(item) if !full => {
                    let mut ghosts = Vec::new();
                    for mark in marks.drain(..) {
                        after.pass(mark);
                        let ghost = analysis.reduces(mark).map(Item::Ghost);
                        ghosts.extend(ghost.filter(|ghost| !(alone && ghosts.contains(ghost))));
                    }
                    let pieces = analysis.rewritten.deferred(item).map_or(vec![item], Vec::from);
                    items.extend(ghosts.into_iter().chain([pieces[0]]));
                    pieces.into_iter().for_each(|piece| after.pass(piece));
                    after.stack = stacks.pop(stack);
                    paths.push((after.stack, marks, items, after));
                }
                top => {
                    // The stack after the last symbol also holds the other paths.
                    if let Top::Exit(exit) = top
                        && !full
                        && stacks.size(after.stack).forks
                    {
                        after.stack = stacks.before_exit(&marks, exit);
                    }
                    parts.push((Front { items, history: after.history, end: None }, after));
                }
            }
        }
        Ok(())
    }

    /// A call looks as little like nesting as any of its exits that can read without bound.
    fn link(&self, fronts: &[Front], exits: &[Vec<Configuration>]) -> Link {
        let unbounded =
            |item: &Item| item.rule().is_some_and(|it| self.planner.analysis.unbounded[it]);
        let exits = fronts.iter().zip(exits).filter(|(front, _)| front.items.iter().any(unbounded));
        let enclosure = |it: &Configuration| self.planner.stacks.enclosure(it.stack);
        let scores = exits.filter_map(|(_, after)| after.iter().map(enclosure).max());
        Link::Plain(scores.min().unwrap_or(0))
    }
}
