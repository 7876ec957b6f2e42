//! Finds the procedures of a plan, by assuming the best and correcting until nothing changes.
//!
//! At first every call is taken to be possible, in a context that does not matter. Building the
//! callee may show that it needs to be told of some tokens, or that it cannot tell whether to
//! return. Its callers then call another procedure, or read its goal themselves.
//!
//! All that is learnt only grows. When a pass over the reachable procedures learns nothing, each
//! is right if its callees are, and so all are.

use super::Refusal;
use super::analysis::Analysis;
use super::budget::Budget;
use super::configuration::Open;
use super::context::{Follow, Needs};
use super::precedence::Via;
use super::procedure::{self, Body, Fault, Stop, Tactic};
use super::stack::Stacks;
use super::start::Start;
use crate::model::{Interner, Set, TokenSet, graph};
use crate::rewrite::Item;
use std::rc::Rc;

/// What a procedure reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Goal {
    /// For each exit, a history and the items to read.
    pub exits: Vec<(usize, Vec<Item>)>,
    /// The tokens that it is called on, unless it is to be ready for any.
    pub tokens: Option<TokenSet>,
}

/// What has been learnt of a goal.
pub struct Knowledge {
    /// For each exit, what its procedures must be told.
    pub needs: Vec<Needs>,
    /// Whether it can reach two exits at once. The next token must then choose between them, so
    /// its procedures are told all that their callers know.
    pub chooses: bool,
    /// Whether each call must name the tokens that it is made on, which gives another goal.
    pub narrow: bool,
    /// How its procedures are built.
    pub tactic: Tactic,
    /// The open choice for whose sake it was first called.
    pub open: Option<Open>,
    /// The needs found so far. They come into force between passes, which saves building
    /// procedures for contexts that are only half known.
    found: Vec<Needs>,
    /// The calls of it that can end their callers: its exit, the caller's goal and exit, and the
    /// way from one to the other. Those goals need what it needs.
    heirs: Set<(usize, usize, usize, Via)>,
    /// Goes up whenever `needs`, `chooses` or `narrow` changes.
    version: usize,
}

/// One call.
pub struct Site {
    /// What it reads.
    pub goal: usize,
    /// For each exit of the goal, how the caller goes on in each history that shares the exit.
    pub after: Vec<Vec<Rc<Start>>>,
    /// Whether it is made in the caller's first state.
    pub initial: bool,
    /// The procedure that it calls.
    pub callee: usize,
    /// The version of the goal's knowledge that `callee` was chosen by.
    version: usize,
}

impl Site {
    /// How the caller goes on, with the exit of the goal that leads there.
    pub fn starts(&self) -> impl Iterator<Item = (usize, &Start)> {
        let exits = self.after.iter().enumerate();
        exits.flat_map(|(exit, starts)| starts.iter().map(move |start| (exit, &**start)))
    }
}

enum Status {
    Unbuilt,
    Built(Body),
    NotCallable,
}

/// The state of the search.
pub struct Planner<'a> {
    /// Facts about the grammar.
    pub analysis: &'a Analysis<'a>,
    /// The stacks of all procedures.
    pub stacks: Stacks<'a>,
    /// The goals.
    pub goals: Interner<Goal>,
    /// What is known of each goal.
    pub knowledge: Vec<Knowledge>,
    /// The goal and the context of each procedure.
    pub procedures: Interner<(usize, Vec<Follow>)>,
    /// The procedure of each entry.
    pub entries: Vec<usize>,
    /// The last choice that had to wait.
    pub open: Option<Open>,
    /// The work that is left.
    pub budget: Budget,
    status: Vec<Status>,
    /// The goals whose `found` needs have grown in this pass.
    grown: Vec<usize>,
    /// Whether this pass has learnt something that callers have yet to act on.
    learnt: bool,
}

/// The procedures, before equal ones are merged.
pub struct Draft {
    /// The body of each procedure, or none if no entry reaches it.
    pub bodies: Vec<Option<Body>>,
}

impl<'a> Planner<'a> {
    /// A search that has learnt nothing yet.
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        Self {
            analysis,
            stacks: Stacks::new(analysis),
            goals: Interner::default(),
            knowledge: Vec::new(),
            procedures: Interner::default(),
            entries: Vec::new(),
            open: None,
            status: Vec::new(),
            grown: Vec::new(),
            learnt: false,
            budget: Budget::new(analysis.grammar.alternatives.len()),
        }
    }

    /// Plans all entries of the grammar.
    pub fn draft(&mut self) -> Result<Draft, Refusal> {
        for entry in &self.analysis.grammar.entries {
            let exits = vec![(0, vec![Item::Rule(entry.rule), Item::Token(entry.end)])];
            let goal = self.goal(Goal { exits, tokens: None }, Tactic::Expand, None);
            let procedure = self.procedure(goal, vec![Follow::any()]);
            self.entries.push(procedure);
        }
        let mut known = Vec::new();
        loop {
            let reached = self.pass();
            // A later pass can still put a fault out of reach, by a verdict that more context
            // brings to light.
            if !self.budget.is_spent() && self.spread_needs() {
                continue;
            }
            let faults = |id: usize| self.body(id).map_or(&[][..], |body| &body.faults);
            let faulty: Vec<_> =
                reached.iter().copied().filter(|&id| !faults(id).is_empty()).collect();
            if faulty.is_empty() && !self.budget.is_spent() {
                let mut bodies: Vec<_> = self.status.iter().map(|_| None).collect();
                // An entry's procedure is listed again if another calls it.
                Set::from_iter(reached).into_iter().for_each(|id| bodies[id] = self.take_body(id));
                return Ok(Draft { bodies });
            }
            if known.is_empty() || !self.budget.is_spent() {
                known = faulty.iter().flat_map(|&id| faults(id)).copied().collect();
            }
            if self.budget.is_spent() || !self.sharpen(&faulty, &reached) {
                return Err(self.refusal(&known, &reached));
            }
            self.budget.retry();
        }
    }

    /// Brings every reachable procedure up to date, as far as the budget goes, and yields them.
    fn pass(&mut self) -> Vec<usize> {
        // `parse` shares its procedure with the function of a `pub` start rule.
        let mut reached = self.entries.clone();
        reached.sort_unstable();
        reached.dedup();
        let mut seen = Vec::new();
        let mut next = 0;
        while let Some(&id) = reached.get(next).filter(|_| !self.budget.is_spent()) {
            next += 1;
            self.update(id);
            seen.resize(self.status.len(), false);
            let Status::Built(body) = &self.status[id] else {
                self.learnt = true;
                continue;
            };
            self.budget.spend(1 + body.sites.len() / 16, false);
            for site in &body.sites {
                if !std::mem::replace(&mut seen[site.callee], true) {
                    reached.push(site.callee);
                }
            }
        }
        reached
    }

    fn body(&self, id: usize) -> Option<&Body> {
        if let Status::Built(body) = &self.status[id] { Some(body) } else { None }
    }

    fn take_body(&mut self, id: usize) -> Option<Body> {
        match std::mem::replace(&mut self.status[id], Status::Unbuilt) {
            Status::Built(body) => Some(body),
            _ => None,
        }
    }

    /// Points the calls of a procedure at the right callees, or else builds it anew.
    fn update(&mut self, id: usize) {
        if let Status::NotCallable = self.status[id] {
            return;
        }
        if let Some(mut body) = self.take_body(id) {
            let stands = |site: &mut Site| match site.version == self.knowledge[site.goal].version {
                true => !matches!(self.status[site.callee], Status::NotCallable),
                false => self.link(id, site).unwrap_or(false),
            };
            if body.sites.iter_mut().all(stands) {
                self.status[id] = Status::Built(body);
                return;
            }
        }
        self.status[id] = loop {
            match procedure::build(self, id) {
                Ok(body) => break Status::Built(body),
                Err(Stop::NotCallable) => break Status::NotCallable,
                Err(Stop::Growth(next)) => self.knowledge[self.procedures[id].0].tactic = next,
                Err(_) => break Status::Unbuilt,
            }
        };
    }

    /// The number of a goal. A new one starts with this tactic.
    pub fn goal(&mut self, goal: Goal, tactic: Tactic, open: Option<Open>) -> usize {
        let exits = goal.exits.len();
        let id = self.goals.intern(goal);
        if id == self.knowledge.len() {
            let (needs, found) = (vec![Needs::default(); exits], vec![Needs::default(); exits]);
            let (chooses, narrow, heirs, version) = Default::default();
            let known = Knowledge { needs, chooses, narrow, tactic, open, found, heirs, version };
            self.knowledge.push(known);
        }
        id
    }

    fn procedure(&mut self, goal: usize, context: Vec<Follow>) -> usize {
        let id = self.procedures.intern((goal, context));
        if id == self.status.len() {
            self.status.push(Status::Unbuilt);
        }
        id
    }

    /// Learns the needs of a place in a goal, from which `exit` is reached by way of `via`.
    pub fn note_needs(&mut self, goal: usize, exit: usize, needs: &Needs, via: Via) {
        if self.knowledge[goal].found[exit].add(self.analysis, needs, via) {
            self.grown.push(goal);
        }
    }

    /// Learns that the next token must choose among a goal's exits.
    ///
    /// # Errors
    /// If that is news, since the procedure being built lacks the context to do so.
    pub fn note_choice(&mut self, goal: usize) -> Result<(), Stop> {
        if std::mem::replace(&mut self.knowledge[goal].chooses, true) {
            return Ok(());
        }
        self.knowledge[goal].version += 1;
        self.learnt = true;
        Err(Stop::Outdated)
    }

    /// Hands the needs found in a pass on to the callers, and puts them in force. Tells whether
    /// the pass has learnt anything.
    fn spread_needs(&mut self) -> bool {
        let learnt = std::mem::take(&mut self.learnt) || !self.grown.is_empty();
        while !self.grown.is_empty() {
            for goal in Set::from_iter(std::mem::take(&mut self.grown)) {
                let known = &mut self.knowledge[goal];
                known.needs.clone_from(&known.found);
                known.version += 1;
                let (needs, heirs) = (known.needs.clone(), Vec::from_iter(known.heirs.clone()));
                for (exit, caller, its_exit, via) in heirs {
                    self.note_needs(caller, its_exit, &needs[exit], via);
                }
            }
        }
        learnt
    }

    /// A procedure is built for more cases than can arise: for any token after it, and for any
    /// token at its start. A conflict may lie in such a case, while precedence settles all real
    /// ones. So procedures with a conflict are built again for the real cases only. Tells whether
    /// that changes anything.
    fn sharpen(&mut self, faulty: &[usize], reached: &[usize]) -> bool {
        if !self.analysis.verdicts.any {
            return false;
        }
        let all = Needs { presence: self.analysis.all.clone(), ..Needs::default() };
        for &id in faulty {
            let goal = self.procedures[id].0;
            for exit in 0..self.goals[goal].exits.len() {
                self.note_needs(goal, exit, &all, Via::Shift);
            }
        }
        // A call in the first state is made on the tokens that the caller was called on.
        let mut callers = vec![Vec::new(); self.status.len()];
        for &id in reached {
            let sites = self.body(id).into_iter().flat_map(|body| &body.sites);
            sites.filter(|site| site.initial).for_each(|site| callers[site.callee].push(id));
        }
        for id in graph::post_order(&callers, faulty.iter().copied()) {
            let goal = self.procedures[id].0;
            let known = &mut self.knowledge[goal];
            if self.goals[goal].tokens.is_none() && !known.narrow && known.tactic != Tactic::Widen {
                (known.narrow, self.learnt) = (true, true);
                known.version += 1;
            }
        }
        self.spread_needs()
    }

    /// A call from the procedure `caller`, unless its callee is known not to be callable.
    pub fn site(
        &mut self,
        caller: usize,
        goal: usize,
        after: Vec<Vec<Rc<Start>>>,
        initial: bool,
    ) -> Result<Option<Site>, Stop> {
        let mut site = Site { goal, after, initial, callee: 0, version: 0 };
        let outer = self.procedures[caller].0;
        for (exit, start) in site.starts() {
            for &(its_exit, via) in &start.ends {
                let known = &mut self.knowledge[goal];
                if known.heirs.insert((exit, outer, its_exit, via)) {
                    let needs = known.needs[exit].clone();
                    self.note_needs(outer, its_exit, &needs, via);
                }
            }
        }
        Ok(self.link(caller, &mut site)?.then_some(site))
    }

    /// Sets the procedure of a call, and tells whether it can be called.
    fn link(&mut self, caller: usize, site: &mut Site) -> Result<bool, Stop> {
        if self.knowledge[site.goal].narrow {
            return Ok(false);
        } else if self.knowledge[site.goal].chooses {
            self.help_to_choose(self.procedures[caller].0, site)?;
        }
        let (analysis, known) = (self.analysis, &self.knowledge[site.goal]);
        site.version = known.version;
        let mut context = Vec::new();
        for (histories, needs) in site.after.iter().zip(&known.needs) {
            if needs.is_empty() && !known.chooses {
                context.push(Follow::any());
                continue;
            }
            let tokens = if known.chooses { analysis.all.clone() } else { needs.tokens() };
            let mut follows = histories.iter().map(|after| {
                let outer = &self.procedures[caller].1;
                let follow = Follow::after(analysis, after, outer, &tokens, &needs.moves)?;
                Some(if known.chooses { follow } else { needs.blur(analysis, &follow) })
            });
            // A verdict in the callee holds for all histories, so all must agree.
            match follows.next().flatten() {
                Some(first) if follows.all(|it| it.as_ref() == Some(&first)) => context.push(first),
                _ => return Ok(false),
            }
        }
        site.callee = self.procedure(site.goal, context);
        Ok(!matches!(self.status[site.callee], Status::NotCallable))
    }

    /// Learns what a caller must be told so that its callee can choose among its exits.
    fn help_to_choose(&mut self, caller: usize, site: &Site) -> Result<(), Stop> {
        let mut tokens = TokenSet::default();
        site.starts().for_each(|(_, start)| _ = tokens.add(&start.first));
        let needs = Needs { presence: tokens.clone(), moves: tokens };
        let ends = || site.starts().flat_map(|(_, start)| &start.ends);
        ends().for_each(|&(exit, via)| self.note_needs(caller, exit, &needs, via));
        if ends().zip(ends().skip(1)).any(|(one, next)| one.0 != next.0) {
            self.note_choice(caller)?;
        }
        Ok(())
    }

    /// The refusal for the conflicts among `faults` or, if there are none, for the spent budget.
    fn refusal(&self, faults: &[Fault], reached: &[usize]) -> Refusal {
        let conflicts = faults.iter().filter(|fault| fault.proved);
        let mut doubts: Vec<_> = conflicts.filter_map(|fault| Some(fault.open?.doubt)).collect();
        doubts.sort_unstable();
        doubts.dedup();
        if !doubts.is_empty() {
            return Refusal::Conflicts(doubts);
        }
        let goals = || reached.iter().rev().map(|&id| self.procedures[id].0);
        let Analysis { grammar, rewritten, .. } = self.analysis;
        match faults.iter().find_map(|fault| fault.open).or(self.open) {
            Some(Open { doubt, shifter }) => {
                Refusal::spent(grammar, doubt.rival.or(shifter).into_iter().chain([doubt.finish]))
            }
            None => {
                // No mark had to wait, so the open choice is whether some procedure returns.
                let stuck = self.status.iter().position(|it| matches!(it, Status::NotCallable));
                let exits = stuck.iter().flat_map(|&id| &self.goals[self.procedures[id].0].exits);
                let rules = exits.flat_map(|(_, items)| items).filter_map(Item::rule);
                let open: Vec<_> = rules
                    .flat_map(|rule| &grammar.rules[rewritten.rules[rule].written].alternatives)
                    .copied()
                    .collect();
                if !open.is_empty() && self.budget.went_beyond() {
                    return Refusal::spent(grammar, open);
                }
                let exits = goals().flat_map(|goal| &self.goals[goal].exits);
                Refusal::too_large(grammar, rewritten, exits.flat_map(|(_, items)| items))
            }
        }
    }
}
