//! Finds the levels and `greedy` tokens that settle no conflict.
//!
//! A procedure is not told of a following token that would lose to a shift anyway, so it makes no
//! verdict on that token. Those verdicts are worked out here, from all that can follow it.

use super::precedence::Via;
use super::search::{Draft, Planner};
use super::{Idle, Step};
use crate::model::{AltId, Set, TokenSet};

/// What took part in a verdict.
#[derive(Clone, Debug, Default)]
pub struct Settled {
    /// The tokens that could have been shifted.
    tokens: TokenSet,
    /// The alternatives that could have been reduced.
    reduced: Set<AltId>,
}

impl Settled {
    /// Notes a verdict between `via` and a shift of each of `tokens`.
    pub fn add(&mut self, via: Via, tokens: &TokenSet) {
        self.tokens.add(tokens);
        if let (Via::Reduce(id), false) = (via, tokens.is_empty()) {
            self.reduced.insert(id);
        }
    }
}

/// A step that can shift `tokens`, and can also reach an exit.
pub struct Yield {
    /// The step.
    pub step: usize,
    /// The exit.
    pub exit: usize,
    /// The way to the exit.
    pub via: Via,
    /// The tokens.
    pub tokens: TokenSet,
}

/// The idle declarations. Also marks the branches at which one of the others has a say.
pub fn find(planner: &Planner, draft: &mut Draft) -> Idle {
    let (grammar, verdicts) = (planner.analysis.grammar, &planner.analysis.verdicts);
    let follow = if verdicts.any { follow_sets(planner, draft) } else { Vec::new() };
    let mut all = Settled::default();
    for (body, follow) in draft.bodies.iter_mut().zip(&follow) {
        let Some(body) = body else { continue };
        all.tokens.add(&body.settled.tokens);
        all.reduced.extend(&body.settled.reduced);
        let mut note = |via, tokens: &TokenSet, shifts: &TokenSet| {
            if tokens.meets(shifts) {
                all.add(via, &verdicts.of(via).decided().and(tokens).and(shifts));
            }
        };
        for Yield { step, exit, via, tokens } in &body.yields {
            note(*via, &follow[*exit], tokens);
            if let Step::Branch(branch) = &mut body.steps[*step] {
                branch.settled |= follow[*exit].meets(tokens);
            }
        }
        for site in &body.sites {
            let known = &planner.knowledge[site.goal];
            for (exit, after) in site.starts() {
                let shifts =
                    if known.chooses { &planner.analysis.all } else { &known.needs[exit].moves };
                after.ways.iter().for_each(|(via, tokens)| note(*via, tokens, shifts));
                after.ends.iter().for_each(|&(exit, via)| note(via, &follow[exit], shifts));
            }
        }
    }
    let mut used: Set<_> = all.tokens.iter().map(|token| grammar.tokens[token].level).collect();
    used.extend(all.reduced.iter().map(|&id| grammar.alternatives[id].level));
    let is_idle = |&id: &usize| grammar.tokens[id].greedy.is_some() && !all.tokens.contains(id);
    Idle {
        levels: (0..grammar.levels.len()).filter(|&level| !used.contains(&Some(level))).collect(),
        greedy: (0..grammar.tokens.len()).filter(is_idle).collect(),
    }
}

/// For each procedure and exit, the tokens that can follow it in any caller.
fn follow_sets(planner: &Planner, draft: &Draft) -> Vec<Vec<TokenSet>> {
    let mut firsts = vec![0];
    for (_, context) in planner.procedures.values() {
        firsts.push(firsts[firsts.len() - 1] + context.len());
    }
    let mut sets = vec![TokenSet::default(); firsts[firsts.len() - 1]];
    let mut heirs = vec![Vec::new(); sets.len()];
    for (caller, body) in draft.bodies.iter().enumerate() {
        for site in body.iter().flat_map(|body| &body.sites) {
            for (exit, after) in site.starts() {
                let node = firsts[site.callee] + exit;
                sets[node].add(&after.first);
                after.ends.iter().for_each(|&(exit, _)| heirs[firsts[caller] + exit].push(node));
            }
        }
    }
    TokenSet::spread(&mut sets, &heirs);
    firsts.windows(2).map(|pair| sets[pair[0]..pair[1]].to_vec()).collect()
}
