//! Calls: the front of each reading is cut off and read by another procedure.

use super::choice::Case;
use super::planner::{Goal, Site, Tactic};
use super::precedence::{Move, Outlook};
use super::procedure::{Builder, Stop, renumber};
use super::reading::Reading;
use super::{Link, Step};
use crate::model::TokenSet;
use crate::rewrite::{Item, Role};

/// How many symbols of a reading one call may read across the ends of alternatives.
const MAX_WIDTH: usize = 10;

/// How much of each reading a call reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// The first rule, which all share: a plain call.
    Head,
    /// The rest of the alternative that it is in. An LR(1) grammar always allows this.
    Alternative,
    /// So many symbols, whatever marks stand between them.
    Symbols(usize),
}

impl Builder<'_, '_> {
    /// Makes the narrowest call that can tell when to return.
    pub fn widen(&mut self, case: &Case) -> Result<usize, Stop> {
        let symbols =
            |r: &Reading| self.planner.sequences.items(r.rest).filter(|i| i.is_symbol()).count();
        let longest = case.readings.iter().map(symbols).max().unwrap_or(0);
        for width in 1..=longest.min(MAX_WIDTH) {
            if let Some(step) = self.call(case, Cut::Symbols(width))? {
                return Ok(step);
            }
        }
        if longest <= MAX_WIDTH {
            return Err(Stop::NotCallable);
        }
        let doubt = self.doubt_among(&case.readings, self.example(case));
        Err(Stop::Conflict(doubt.or(self.planner.knowledge[self.goal].doubt)))
    }

    /// The step that calls the front of the readings, unless that is known not to be callable.
    pub fn call(&mut self, case: &Case, cut: Cut) -> Result<Option<usize>, Stop> {
        self.spend(2 * case.readings.len())?;
        let mut fronts = Vec::new();
        for reading in &case.readings {
            let alone =
                || case.readings.iter().filter(|r| r.history == reading.history).count() == 1;
            let (items, after) = self.front(reading, cut, cut != Cut::Head && alone());
            fronts.push(((if cut == Cut::Head { 0 } else { reading.history }, items), after));
        }
        fronts.sort_by_key(|(front, _)| (front.1.clone(), front.0));
        let mut goal = Goal::new();
        let mut exits: Vec<Vec<Reading>> = Vec::new();
        for (front, after) in fronts {
            if goal.last() != Some(&front) {
                goal.push(front);
                exits.push(Vec::new());
            }
            exits[goal.len() - 1].push(after);
        }
        renumber(goal.iter_mut().map(|(history, _)| history));

        for (front, after) in goal.iter().zip(&mut exits) {
            // A lone reading has had its verdict in the callee.
            let contested = if after.len() > 1 {
                self.contested(&goal, front, after)
            } else {
                TokenSet::default()
            };
            for reading in after.iter_mut() {
                reading.contested.clone_from(&contested);
            }
        }

        let token = self.example(case);
        let (tactic, doubt) = match cut {
            Cut::Symbols(width) if width > 1 || goal.len() > 1 => {
                (Tactic::Widen, self.doubt_among(&case.readings, token).or(self.planner.doubt))
            }
            _ if goal.len() > 1 => (Tactic::Join, None),
            _ => (Tactic::Expand, None),
        };
        let goal = self.planner.goal(goal, tactic, doubt);
        let mut site = self.site(goal, &exits);
        if !self.planner.link(self.goal, &mut site)? {
            return Ok(None);
        }
        let link = self.link(goal, &exits);
        let callee = self.body.sites.len();
        self.body.sites.push(site);
        let mut steps = Vec::new();
        for after in exits {
            steps.push(self.state(after, token)?);
        }
        Ok(Some(self.push(Step::Call { callee, exits: steps, link })))
    }

    /// Splits a reading into what the callee reads and what is left after the call.
    ///
    /// If the reading is `alone` in its history, no verdict can tell how often it finishes one
    /// alternative at one place, so the callee hears of that once. This is what ends the growth
    /// of a right-recursive list.
    fn front(&self, reading: &Reading, cut: Cut, alone: bool) -> (Vec<Item>, Reading) {
        let (analysis, sequences) = (self.planner.analysis, &self.planner.sequences);
        let (mut items, mut after) = (Vec::new(), reading.clone());
        let (mut ghosts, mut ahead) = (Vec::new(), reading.clone());
        let mut symbols = 0;
        while let Some(item) = sequences[ahead.rest].head {
            let deferred = analysis.rewritten.deferred(item);
            let stop = match cut {
                Cut::Head => symbols == 1,
                Cut::Alternative => !item.is_symbol() || deferred.is_some(),
                Cut::Symbols(width) => symbols == width,
            };
            if stop {
                break;
            }
            ahead.rest = sequences[ahead.rest].rest;
            if !item.is_symbol() {
                ahead.pass(item);
                let ghost = analysis.finishes(item).map(Item::Ghost);
                ghosts.extend(ghost.filter(|ghost| !(alone && ghosts.contains(ghost))));
                continue;
            }
            symbols += 1;
            items.append(&mut ghosts);
            let parts = deferred.filter(|_| cut != Cut::Head).map_or(vec![item], Vec::from);
            items.push(parts[0]);
            for part in parts {
                ahead.pass(part);
            }
            after.clone_from(&ahead);
        }
        (items, after)
    }

    /// The tokens that a callee can take where it could return by `front`, and on which one of
    /// the readings `after` it has a verdict.
    fn contested(
        &mut self,
        goal: &Goal,
        front: &(usize, Vec<Item>),
        after: &[Reading],
    ) -> TokenSet {
        let analysis = self.planner.analysis;
        let mut decided = TokenSet::default();
        for reading in after.iter().filter(|_| analysis.verdicts.any) {
            let start = self.planner.sequences.start(analysis, reading.rest);
            decided.add(&start.outlook.decided());
            if let Some(id) = start.finishes.filter(|_| start.nullable) {
                decided.add(&analysis.against(id).decided());
            }
        }
        let mut taken = TokenSet::default();
        if let Some(rule) =
            front.1.last().and_then(Item::rule).map(|rule| &analysis.rewritten.rules[rule])
            && rule.role != Role::Base
        {
            taken.add(&analysis.continues[rule.written]);
        }
        for (_, items) in goal.iter().filter(|(history, _)| *history == front.0) {
            if let Some(more) = items.strip_prefix(&front.1[..]) {
                taken.add(analysis.start(more.iter().copied()).outlook.by(Move::Take));
            }
        }
        taken.and(&decided)
    }

    /// Collects what follows each exit of a call.
    fn site(&mut self, goal: usize, exits: &[Vec<Reading>]) -> Site {
        let analysis = self.planner.analysis;
        let (mut local, mut levels) = (TokenSet::default(), TokenSet::default());
        let (mut followers, mut open, mut unsure) = (Vec::new(), Vec::new(), TokenSet::default());
        for readings in exits {
            let mut histories: Vec<(usize, Outlook)> = Vec::new();
            for reading in readings {
                let mut start = self.planner.sequences.start(analysis, reading.rest);
                local.add(&start.first);
                levels.add(&start.levels);
                if start.nullable {
                    let exit = self.planner.sequences[reading.rest].exit;
                    analysis.extend(&mut start, &self.context[exit]);
                    open.push(exit);
                }
                match histories.iter_mut().find(|(history, _)| *history == reading.history) {
                    Some((_, outlook)) => outlook.add(&start.outlook),
                    None => histories.push((reading.history, start.outlook)),
                }
            }
            for (_, outlook) in histories.iter().filter(|_| readings.len() > 1) {
                let mixed = outlook.by(Move::Win).and(outlook.by(Move::Lose));
                unsure.add(&mixed.without(outlook.by(Move::Take)).without(&readings[0].contested));
            }
            followers.push(histories.into_iter().map(|(_, outlook)| outlook).collect::<Vec<_>>());
        }
        open.sort_unstable();
        open.dedup();
        Site { goal, followers, local, open, levels, unsure, callee: 0, version: 0 }
    }

    /// A call is part of a chain if it is so by any exit that can read without bound.
    fn link(&self, goal: usize, exits: &[Vec<Reading>]) -> Link {
        let unbounded = |item: &Item| matches!(*item, Item::Rule(rule) if self.planner.analysis.unbounded[rule]);
        let fronts = self.planner.goals[goal].iter().map(|(_, items)| items.iter().any(unbounded));
        let exits = exits.iter().zip(fronts).filter(|(_, unbounded)| *unbounded);
        let scores = exits.filter_map(|(after, _)| after.iter().map(|r| self.enclosure(r)).max());
        Link::Plain(scores.min().unwrap_or(0))
    }

    /// How much a call with this left to read looks like nesting: not at all if only loops are
    /// left, more if a symbol must follow, and most if a bracket is still to be closed.
    fn enclosure(&self, after: &Reading) -> u8 {
        let (analysis, sequences) = (self.planner.analysis, &self.planner.sequences);
        let mut opened = Vec::new();
        let mut score = 0;
        for item in sequences.items(after.rest) {
            match item {
                Item::Token(token) => {
                    let closes =
                        |&(open, close): &(usize, usize)| close == token && !opened.contains(&open);
                    if analysis.brackets.iter().any(closes) {
                        return 3;
                    }
                    opened.push(token);
                    score = 2;
                }
                Item::Rule(rule) => match analysis.rewritten.rules[rule].role {
                    Role::Tail { .. } | Role::Deferred { .. } => {}
                    _ => score = score.max(2 - u8::from(analysis.rules[rule].start.nullable)),
                },
                _ => {}
            }
        }
        score
    }
}
