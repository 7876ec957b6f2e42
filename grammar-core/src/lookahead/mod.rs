//! [`Lookaheads`]: which tokens can come next at each step of a plan.
//!
//! A token can come next at a step if the parser would go on from there to read it. That depends on
//! the callers only where the procedure returns first. So each step knows the tokens that it takes
//! and those that it passes to each exit, and from all callers, those that may and that must be taken.

mod cure;
mod shadow;

pub use cure::{Cure, cures};
pub use shadow::{Shadowed, shadowed};

use crate::model::{Grammar, TokenClass, TokenSet};
use crate::plan::{Branch, Plan, Step};
use std::ops::Index;

/// A procedure, and a step of it.
pub type Site = (usize, usize);

/// What becomes of each next token at one step.
#[derive(Clone, Debug, Default)]
pub struct Lookahead {
    /// The tokens that the procedure goes on to read.
    pub takes: TokenSet,
    /// For each exit, the tokens before which the procedure returns by it.
    pub passes: Vec<TokenSet>,
    /// The tokens that can come next for some caller.
    pub may: TokenSet,
    /// The tokens that can come next for every caller.
    pub sure: TokenSet,
    /// The tokens that a branch may have looked for since the last token was read.
    pub tested: TokenSet,
}

/// The [`Lookahead`] of every step.
#[derive(Debug)]
pub struct Lookaheads(Vec<Vec<Lookahead>>);

impl Index<Site> for Lookaheads {
    type Output = Lookahead;

    fn index(&self, (procedure, step): Site) -> &Lookahead {
        &self.0[procedure][step]
    }
}

/// Every step of a plan, with its site.
pub fn steps(plan: &Plan) -> impl DoubleEndedIterator<Item = (Site, &Step)> {
    let procedures = plan.procedures.iter().enumerate();
    procedures
        .flat_map(|(id, it)| it.steps.iter().enumerate().map(move |(at, step)| ((id, at), step)))
}

/// The tokens that a branch names.
pub fn named(branch: &Branch) -> TokenSet {
    let mut named = branch.forbidden.clone();
    branch.arms.iter().for_each(|(tokens, _)| _ = named.add(tokens));
    named
}

impl Lookaheads {
    /// Works them out. All sets only grow, so each part repeats until none does.
    pub fn new(grammar: &Grammar, plan: &Plan) -> Self {
        let is_text = |&token: &usize| !matches!(grammar.tokens[token].class, TokenClass::Error);
        let all: TokenSet = (0..grammar.tokens.len()).filter(is_text).collect();
        let blank =
            |exits| Lookahead { passes: vec![TokenSet::default(); exits], ..Lookahead::default() };
        let procedures = plan.procedures.iter();
        let mut this =
            Self(procedures.map(|it| vec![blank(it.exits.len()); it.steps.len()]).collect());
        while steps(plan)
            .rev()
            .fold(false, |grew, (site, step)| this.follow(site, step, &all) | grew)
        {}
        this.add_callers(plan, &all);
        this.add_tested(plan);
        this
    }

    /// Adds to what a step takes and passes, from the steps after it. Tells whether that was news.
    fn follow(&mut self, (id, index): Site, step: &Step, all: &TokenSet) -> bool {
        let mut own = self[(id, index)].clone();
        let (mut takes, mut ways) = (TokenSet::default(), Vec::new());
        let mut grew = false;
        match step {
            Step::Branch(branch) => {
                ways.extend(branch.arms.iter().cloned());
                ways.extend(branch.otherwise.map(|next| (all.without(&named(branch)), next)));
            }
            Step::Read { token, .. } => takes = all.and(&TokenSet::of(*token)),
            Step::Reduce { next, .. } => ways.push((all.clone(), *next)),
            Step::Call { callee, exits, .. } => {
                let callee = &self[(*callee, 0)];
                takes.clone_from(&callee.takes);
                ways.extend(callee.passes.iter().cloned().zip(exits.iter().copied()));
            }
            Step::Return(exit) => grew = own.passes[*exit].add(all),
        }
        grew |= own.takes.add(&takes);
        for (tokens, next) in ways {
            let next = &self[(id, next)];
            grew |= own.takes.add(&next.takes.and(&tokens));
            for (ours, theirs) in own.passes.iter_mut().zip(&next.passes) {
                grew |= ours.add(&theirs.and(&tokens));
            }
        }
        self.0[id][index] = own;
        grew
    }

    /// Works out `may` and `sure`, from what some caller takes after each exit and what some lacks.
    fn add_callers(&mut self, plan: &Plan, all: &TokenSet) {
        let none = |exits| vec![(TokenSet::default(), TokenSet::default()); exits];
        let mut after: Vec<_> = plan.procedures.iter().map(|it| none(it.exits.len())).collect();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for ((id, index), _) in steps(plan) {
                let own = &mut self.0[id][index];
                (own.may, own.sure) = (own.takes.clone(), own.takes.clone());
                for (passes, (taken, lacked)) in own.passes.iter().zip(&after[id]) {
                    own.may.add(&passes.and(taken));
                    own.sure.add(&passes.without(lacked));
                }
            }
            for ((id, _), step) in steps(plan) {
                let Step::Call { callee, exits, .. } = step else { continue };
                for (&next, (taken, lacked)) in exits.iter().zip(&mut after[*callee]) {
                    grew |= taken.add(&self[(id, next)].may);
                    grew |= lacked.add(&all.without(&self[(id, next)].sure));
                }
            }
        }
    }

    fn add_tested(&mut self, plan: &Plan) {
        let mut returns: Vec<_> =
            plan.procedures.iter().map(|it| vec![TokenSet::default(); it.exits.len()]).collect();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for ((id, index), step) in steps(plan) {
                let mut tested = self[(id, index)].tested.clone();
                match step {
                    Step::Read { .. } => continue,
                    Step::Branch(branch) => _ = tested.add(&named(branch)),
                    Step::Reduce { .. } => {}
                    Step::Return(exit) => grew |= returns[id][*exit].add(&tested),
                    Step::Call { callee, exits, .. } => {
                        grew |= self.0[*callee][0].tested.add(&tested);
                        for (&next, tested) in exits.iter().zip(&returns[*callee]) {
                            grew |= self.0[id][next].tested.add(tested);
                        }
                        continue;
                    }
                }
                for next in step.successors() {
                    grew |= self.0[id][next].tested.add(&tested);
                }
            }
        }
    }
}
