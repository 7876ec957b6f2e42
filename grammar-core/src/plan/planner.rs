//! Finds the procedures of a plan, by assuming the best and correcting until nothing changes.
//!
//! A procedure reads a [`Goal`] in a context: the tokens that can follow it. Only the tokens that
//! could also continue the goal matter, and those are learnt while its procedures are built, so
//! most goals get one procedure however many callers they have. A procedure that cannot tell
//! whether to return is not callable, and its callers read its goal themselves.
//!
//! All that is learnt only grows. When a pass over the reachable procedures learns nothing, each
//! is right if its callees are, and so all are.

use super::analysis::Analysis;
use super::precedence::{Move, Outlook, Settled};
use super::procedure::{self, Body, Stop};
use super::reading::Sequences;
use super::{Doubt, Refusal};
use crate::model::{Grammar, Interner, TokenSet};
use crate::rewrite::{Item, Rewritten};

/// How many readings the planner may handle in all.
const MAX_WORK: usize = 6_000_000;
/// How many of them one procedure may take.
const MAX_WORK_EACH: usize = 1_000_000;
/// How many more it may handle, at least, once it has met a conflict.
const GRACE: usize = 50_000;
/// Widening may go on for ever, so from its first use the planner gets only this much more work,
/// and this much for each alternative of the grammar.
const WIDENING: (usize, usize) = (30_000, 1_000);

/// What a procedure reads: for each exit, a history and the items.
pub type Goal = Vec<(usize, Vec<Item>)>;

/// The procedures, before equal ones are merged.
pub struct Draft {
    /// The goal and body of each procedure, or none if no entry reaches it.
    pub procedures: Vec<Option<(Goal, Body)>>,
    /// The procedure of each entry.
    pub entries: Vec<usize>,
    /// What took part in a verdict.
    pub settled: Settled,
}

/// Plans all entries of a grammar.
pub fn draft(grammar: &Grammar, rewritten: &Rewritten) -> Result<Draft, Refusal> {
    let analysis = Analysis::new(grammar, rewritten);
    if let Some((empty, token)) = analysis.lost_verdict() {
        return Err(Refusal::Hidden(empty, token));
    }
    let mut planner = Planner::new(&analysis);
    let mut entries = Vec::new();
    for entry in &grammar.entries {
        let items = vec![Item::Rule(entry.rule), Item::Token(entry.end)];
        let goal = planner.goal(vec![(0, items)], Tactic::Expand, None);
        let anything = Outlook::of(Move::Tie, TokenSet::of(analysis.other));
        entries.push(planner.procedure(goal, vec![anything]));
    }
    loop {
        (planner.learnt, planner.rebuilt) = (false, false);
        let (reached, doubts) = planner.pass(&entries)?;
        if !doubts.is_empty() && !planner.learnt {
            return Err(Refusal::Conflicts(doubts));
        }
        if !planner.learnt && !planner.rebuilt {
            return Ok(planner.finish(entries, &reached));
        }
    }
}

/// What a procedure does when its readings go on with different rules. Each tactic is tried only
/// after the one before it has made the readings grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tactic {
    /// It expands the rules until the readings agree.
    Expand,
    /// It calls the rest of the readings' alternatives as one joint procedure, as LR would.
    Join,
    /// It may also join symbols across the ends of alternatives, whose values then wait.
    Widen,
}

/// What has been learnt of a goal.
pub struct Knowledge {
    /// The tokens that can continue it at a place where it could also end.
    pub relevant: TokenSet,
    /// Whether two of its exits can be possible at once, so that the next token must choose.
    pub chooses: bool,
    /// Goes up whenever either of those changes.
    version: usize,
    /// How its procedures are built.
    pub tactic: Tactic,
    /// The open choice for whose sake it was first called.
    pub doubt: Option<Doubt>,
}

/// One call, with all that decides which procedure it calls.
pub struct Site {
    /// What it reads.
    pub goal: usize,
    /// For each exit of the goal, what follows it in each history that shares it.
    pub followers: Vec<Vec<Outlook>>,
    /// The tokens that follow it within the caller.
    pub local: TokenSet,
    /// The caller's exits that can follow it with no token between.
    pub open: Vec<usize>,
    /// The levels, by number, of the alternatives that can end with it.
    pub levels: TokenSet,
    /// The tokens on which readings after it fare differently, and which the callee is not known
    /// to take. If it can, the loser would outlive the verdict there.
    pub unsure: TokenSet,
    /// The procedure that it calls.
    pub callee: usize,
    /// The version of the goal's knowledge that `callee` was chosen by.
    pub version: usize,
}

enum Status {
    Unbuilt,
    Built(Body),
    NotCallable,
    Conflict(Option<Doubt>),
}

/// The state of the search.
pub struct Planner<'a> {
    /// Facts about the grammar.
    pub analysis: &'a Analysis<'a>,
    /// The sequences of all procedures.
    pub sequences: Sequences,
    /// The goals.
    pub goals: Interner<Goal>,
    /// What is known of each goal.
    pub knowledge: Vec<Knowledge>,
    /// The goal and the context of each procedure.
    pub procedures: Interner<(usize, Vec<Outlook>)>,
    /// How many readings have been handled.
    pub work: usize,
    /// How many may be in all, and by the end of the procedure at hand.
    budget: usize,
    deadline: usize,
    /// The last choice that had to wait.
    pub doubt: Option<Doubt>,
    status: Vec<Status>,
    learnt: bool,
    rebuilt: bool,
}

impl<'a> Planner<'a> {
    fn new(analysis: &'a Analysis<'a>) -> Self {
        Self {
            analysis,
            sequences: Sequences::default(),
            goals: Interner::default(),
            knowledge: Vec::new(),
            procedures: Interner::default(),
            work: 0,
            budget: MAX_WORK,
            deadline: 0,
            doubt: None,
            status: Vec::new(),
            learnt: false,
            rebuilt: false,
        }
    }

    /// Whether the work has gone past a limit.
    pub fn is_spent(&self) -> bool {
        self.work > self.budget.min(self.deadline)
    }

    /// The number of a goal. A new one starts with this tactic.
    pub fn goal(&mut self, goal: Goal, tactic: Tactic, doubt: Option<Doubt>) -> usize {
        let id = self.goals.intern(goal);
        if id == self.knowledge.len() {
            if tactic == Tactic::Widen {
                let more = WIDENING.0 + WIDENING.1 * self.analysis.grammar.alternatives.len();
                self.budget = self.budget.min(self.work + more);
            }
            let relevant = TokenSet::default();
            self.knowledge.push(Knowledge { relevant, chooses: false, version: 0, tactic, doubt });
        }
        id
    }

    fn procedure(&mut self, goal: usize, context: Vec<Outlook>) -> usize {
        let id = self.procedures.intern((goal, context));
        if id == self.status.len() {
            self.status.push(Status::Unbuilt);
        }
        id
    }

    /// Learns that these tokens can continue a goal where it could end.
    pub fn note_relevant(&mut self, goal: usize, tokens: &TokenSet) {
        if self.knowledge[goal].relevant.add(tokens) {
            self.knowledge[goal].version += 1;
            self.learnt = true;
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

    /// Sets the procedure for a call from `caller`, and tells whether there is one to call.
    pub fn link(&mut self, caller: usize, site: &mut Site) -> Result<bool, Stop> {
        let known = &self.knowledge[site.goal];
        let (chooses, mut wanted) = (known.chooses, known.relevant.clone());
        site.version = known.version;
        if chooses {
            wanted.add(&site.local);
        }
        if !site.open.is_empty() {
            self.note_relevant(caller, &wanted);
        }
        if chooses && site.open.len() > 1 {
            self.note_choice(caller)?;
        }
        let closed = match &self.goals[site.goal][..] {
            [(_, items)] => matches!(items[..], [Item::Rule(r)] if self.analysis.rules[r].closed),
            _ => false,
        };
        let coarse = closed || !self.analysis.verdicts.any;
        if !coarse && site.unsure.meets(&self.knowledge[site.goal].relevant) {
            return Ok(false);
        }
        let view = |follow: &Outlook| {
            let seen = if chooses { follow.clone() } else { follow.on(&wanted) };
            if coarse { Outlook::of(Move::Tie, seen.tokens()) } else { seen }
        };
        let mut context = Vec::new();
        for histories in &site.followers {
            let mut follow = view(&histories[0]);
            // A verdict in the callee would hold for all histories, so all must agree.
            if histories[1..].iter().any(|other| view(other) != follow) {
                return Ok(false);
            }
            if !chooses {
                follow.add(&Outlook::of(Move::Tie, TokenSet::of(self.analysis.other)));
            }
            context.push(follow);
        }
        site.callee = self.procedure(site.goal, context);
        Ok(!matches!(self.status[site.callee], Status::NotCallable))
    }

    /// Brings every reachable procedure up to date. Yields them, and the conflicts among them.
    fn pass(&mut self, entries: &[usize]) -> Result<(Vec<usize>, Vec<Doubt>), Refusal> {
        let mut reached = entries.to_vec();
        let mut seen: TokenSet = entries.iter().copied().collect();
        let mut doubts = Vec::new();
        let mut next = 0;
        while let Some(&id) = reached.get(next) {
            next += 1;
            self.work += 1;
            self.deadline = self.work + MAX_WORK_EACH;
            self.update(id);
            match &self.status[id] {
                Status::Built(body) => {
                    self.work += body.sites.len() / 8;
                    for site in &body.sites {
                        if !seen.contains(site.callee) {
                            seen.insert(site.callee);
                            reached.push(site.callee);
                        }
                    }
                }
                Status::Conflict(doubt) => {
                    // More context can still put this procedure out of reach, but seldom does.
                    self.budget = self.budget.min(self.work + self.work / 4 + GRACE);
                    doubts.push(doubt.or(self.doubt).ok_or_else(|| self.too_large(id))?);
                }
                // An entry has no caller to read its goal for it.
                Status::NotCallable if entries.contains(&id) => {
                    doubts.push(self.doubt.ok_or_else(|| self.too_large(id))?);
                }
                Status::Unbuilt | Status::NotCallable => self.rebuilt = true,
            }
            if self.is_spent() {
                if doubts.is_empty() {
                    // What still grows is what the pass reached last.
                    let waiting = |&id: &usize| self.knowledge[self.procedures[id].0].doubt;
                    doubts.extend(reached.iter().rev().find_map(waiting).or(self.doubt));
                }
                if doubts.is_empty() {
                    return Err(self.too_large(id));
                }
                self.learnt = false;
                break;
            }
        }
        doubts.sort_unstable();
        doubts.dedup();
        Ok((reached, doubts))
    }

    fn too_large(&self, id: usize) -> Refusal {
        let items = self.goals[self.procedures[id].0].iter().flat_map(|(_, items)| items);
        super::too_large(self.analysis.grammar, self.analysis.rewritten, items)
    }

    fn update(&mut self, id: usize) {
        let goal = self.procedures[id].0;
        match std::mem::replace(&mut self.status[id], Status::Unbuilt) {
            Status::Unbuilt => {}
            Status::Built(mut body) => {
                if body.sites.iter_mut().all(|site| self.relink(goal, site)) {
                    self.status[id] = Status::Built(body);
                    return;
                }
            }
            settled => return self.status[id] = settled,
        }
        self.rebuilt = true;
        self.status[id] = loop {
            break match procedure::build(self, id) {
                Ok(body) => Status::Built(body),
                Err(Stop::Outdated | Stop::Exhausted) => Status::Unbuilt,
                Err(Stop::NotCallable) => Status::NotCallable,
                Err(Stop::Conflict(doubt)) => Status::Conflict(doubt),
                Err(Stop::Growth(next)) => {
                    self.knowledge[goal].tactic = next;
                    continue;
                }
            };
        };
    }

    /// Points a call at the right procedure, and tells whether it can stay a call.
    fn relink(&mut self, caller: usize, site: &mut Site) -> bool {
        if site.version == self.knowledge[site.goal].version {
            return !matches!(self.status[site.callee], Status::NotCallable);
        }
        self.link(caller, site).unwrap_or(false)
    }

    fn finish(mut self, entries: Vec<usize>, reached: &[usize]) -> Draft {
        let mut procedures: Vec<_> = self.status.iter().map(|_| None).collect();
        let mut settled = Settled::default();
        for &id in reached {
            if let Status::Built(body) = std::mem::replace(&mut self.status[id], Status::Unbuilt) {
                settled.tokens.add(&body.settled.tokens);
                settled.levels.add(&body.settled.levels);
                for site in &body.sites {
                    let context = &self.procedures[site.callee].1;
                    if context.iter().any(|follow| !follow.decided().is_empty()) {
                        settled.levels.add(&site.levels);
                    }
                }
                procedures[id] = Some((self.goals[self.procedures[id].0].clone(), body));
            }
        }
        Draft { procedures, entries, settled }
    }
}
