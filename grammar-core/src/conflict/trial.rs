//! Tries each declaration before a message offers it.

use super::automaton::Suspect;
use super::example::Example;
use super::facts::Facts;
use super::levels::{self, Levels};
use super::loss::Comparison;
use super::runner::Runner;
use super::search::{self, Aim, Outcome};
use super::{Amend, Conflict, Offer, Survivors, Wrap, survival};
use crate::model::{Grammar, Map, Place, Set, TokenId, TokenSet};
use crate::plan::{self, Refusal};

/// How many declarations can spend all their steps on finding a loss before the others get fewer.
const FULL_TRIALS: usize = 8;
/// The search's steps for finding an input that leads to one conflict, and to all of them.
const SITE_STEPS: [usize; 2] = [2_000, 60_000];
/// The most alternatives of a grammar that is planned again, with the advice followed.
const MAX_REPLANNED: usize = 400;

pub struct Trials<'t, 'f> {
    runner: &'t mut Runner<'f>,
    suspects: &'t [Suspect],
    amend: Amend<'t>,
    /// For the suspects that have been looked at, by index, an input that leads to each.
    sites: Map<usize, Option<Example>>,
    /// The runner's steps for one declaration, and those left for all.
    loss_steps: [usize; 2],
    site_steps: usize,
}

impl<'t, 'f> Trials<'t, 'f> {
    pub fn new(
        runner: &'t mut Runner<'f>,
        suspects: &'t [Suspect],
        amend: Amend<'t>,
        each: usize,
    ) -> Self {
        let (loss_steps, site_steps) = ([each, FULL_TRIALS * each], SITE_STEPS[1]);
        Self { runner, suspects, amend, sites: Map::default(), loss_steps, site_steps }
    }

    /// `greedy` for these tokens, if that rules out the second parse of the example.
    pub fn greedy(&mut self, example: &Example, tokens: TokenSet) -> Option<Offer<TokenSet>> {
        let amended = with_greedy(self.grammar().clone(), &tokens);
        if !self.settles(&amended, example) {
            return None;
        }
        let loses = self.loss(&amended, None, Some(example));
        Some(Offer { fix: tokens, loses })
    }

    /// Which trees of an ambiguous sentence survive `greedy` for these tokens.
    pub fn survivors(&mut self, example: &Example, tokens: &TokenSet) -> Survivors {
        let amended = with_greedy(self.grammar().clone(), tokens);
        if survival::leaves_several(self.runner, &amended, example) {
            Survivors::Several
        } else if survival::check(self.runner, &amended, example, 0, usize::MAX) {
            Survivors::First
        } else {
            Survivors::Other
        }
    }

    /// These changes to the levels, if the grammar with them passes the checks.
    pub fn levels(&mut self, example: &Example, fix: Levels) -> Option<Offer<Levels>> {
        let amended = self.amended(&[&fix], &[])?;
        let loses = self.loss(&amended, Some(&Facts::new(&amended)), Some(example));
        Some(Offer { fix, loses })
    }

    /// A rule around the items of a group, if that settles the example and loses no sentence.
    pub fn wrap(&mut self, example: &Example) -> Option<Wrap> {
        let wrap = Wrap::of(self.runner.automaton.facts, example)?;
        let amended = with_greedy(wrap.applied(self.grammar()), &TokenSet::of(wrap.token));
        self.loss(&amended, Some(&Facts::new(&amended)), Some(example)).is_none().then_some(wrap)
    }

    /// A sentence that is lost to all the recommended declarations together.
    pub fn joint_loss(&mut self, conflicts: &[Conflict]) -> Option<Vec<TokenId>> {
        let levels: Vec<_> = conflicts.iter().filter_map(Conflict::recommended_levels).collect();
        let greedy: Vec<_> = conflicts.iter().filter_map(Conflict::recommended_greedy).collect();
        if levels.len() + greedy.len() < 2 {
            return None;
        }
        let amended = self.amended(&levels, &greedy)?;
        let facts = (!levels.is_empty()).then(|| Facts::new(&amended));
        self.loss(&amended, facts.as_ref(), None)
    }

    /// `greedy` for the tokens of all other shift/reduce conflicts, unless it is known that the
    /// planner can put those choices off. With the other offers, this is what Bison does by default.
    pub fn rest(&mut self, refusal: &Refusal, conflicts: &[Conflict]) -> Option<Offer<TokenSet>> {
        let facts = self.runner.automaton.facts;
        let greedy: Vec<_> =
            conflicts.iter().filter_map(|it| Some(&it.greedy.as_ref()?.fix)).collect();
        let all: TokenSet = (0..facts.grammar.tokens.len()).collect();
        let all_greedy = with_greedy(facts.grammar.clone(), &all);
        let told = greedy.iter().copied().fold(facts.grammar.clone(), with_greedy);
        let mut tokens = TokenSet::default();
        for (index, suspect) in self.suspects.iter().enumerate() {
            let token = facts.next[suspect.rival];
            let is_open = facts.finished(suspect.rival).is_none()
                && told.tokens[token].greedy.is_none()
                && !tokens.contains(token);
            // The end of a group has no verdict, but that of the alternative around it may have.
            if is_open
                && (facts.grammar.is_written(suspect.finish)
                    || self
                        .site(index)
                        .cloned()
                        .is_some_and(|site| self.settles(&all_greedy, &site)))
            {
                tokens.insert(token);
            }
        }
        // A plan that ran out of budget or has many alternatives is too slow to make again.
        let is_quick = matches!(refusal, Refusal::Conflicts(_))
            && facts.grammar.alternatives.len() <= MAX_REPLANNED;
        if tokens.is_empty() || is_quick && !self.may_need(conflicts, &greedy, &tokens) {
            return None;
        }
        let amended = with_greedy(facts.grammar.clone(), &tokens);
        let loses = self.loss(&amended, None, None);
        Some(Offer { fix: tokens, loses })
    }

    /// Whether the planner may still fail at one of `tokens` once the conflicts are settled.
    fn may_need(&self, conflicts: &[Conflict], greedy: &[&TokenSet], tokens: &TokenSet) -> bool {
        let levels: Vec<_> = conflicts.iter().filter_map(Conflict::recommended_levels).collect();
        match self.amended(&levels, greedy).map(|amended| plan::plan(&amended)) {
            Some(Ok(_) | Err(Refusal::Hidden(..))) => false,
            Some(Err(Refusal::Conflicts(doubts))) => doubts.iter().any(|it| {
                it.rival.is_none() && it.token.is_none_or(|token| tokens.contains(token))
            }),
            _ => true,
        }
    }

    fn amended(&self, levels: &[&Levels], greedy: &[&TokenSet]) -> Option<Grammar> {
        let grammar = match levels {
            [] => self.grammar().clone(),
            _ => levels::applied(self.grammar(), levels, self.amend)?,
        };
        Some(greedy.iter().copied().fold(grammar, with_greedy))
    }

    /// Whether the second parse of an example is beaten by the time that the two part.
    fn settles(&mut self, amended: &Grammar, example: &Example) -> bool {
        !survival::check(self.runner, amended, example, 1, example.read)
    }

    /// A sentence that `amended` loses. It has `facts` of its own if its levels or rules are new.
    fn loss(
        &mut self,
        amended: &Grammar,
        facts: Option<&Facts>,
        example: Option<&Example>,
    ) -> Option<Vec<TokenId>> {
        let (own, [each, left]) = (self.runner.automaton.facts, self.loss_steps);
        if each == 0 {
            return None;
        }
        let has_say = |&id: &TokenId| {
            let (old, new) = (&own.grammar.tokens[id], &amended.tokens[id]);
            new.greedy != old.greedy || facts.is_some() && new.level.is_some()
        };
        let tokens: TokenSet = (0..amended.tokens.len()).filter(has_say).collect();
        let (mut kinds, mut settled) = (Set::default(), Vec::new());
        for (index, suspect) in self.suspects.iter().enumerate() {
            if suspect.tokens.meets(&tokens)
                && kinds.insert((suspect.finish, own.alike(suspect.rival)))
                && self.site(index).is_some()
            {
                settled.push(index);
            }
        }
        let sites = settled.iter().filter_map(|index| self.sites[index].as_ref()).chain(example);
        let sites: Vec<_> =
            sites.filter(|site| site.read < site.parses[0].tokens().len()).collect();

        let mut new = facts.map(Runner::new);
        let before = self.runner.work;
        // Once the steps for all are spent, a declaration still gets enough for the likeliest cases.
        let steps = left.clamp(each / 4, each);
        let mut comparison = Comparison { old: self.runner, new: new.as_mut(), amended };
        let lost = comparison.lost_sentence(&sites, steps);
        self.loss_steps[1] = left.saturating_sub(self.runner.work - before);
        lost
    }

    /// A shortest input that leads to a suspect.
    fn site(&mut self, index: usize) -> Option<&Example> {
        if self.site_steps > 0 && !self.sites.contains_key(&index) {
            let suspect = &self.suspects[index];
            let aim = Aim::Doubt(suspect.tokens.clone());
            let (outcome, spent) = search::run(self.runner, suspect, &aim, SITE_STEPS[0]);
            self.site_steps = self.site_steps.saturating_sub(spent);
            let site = if let Outcome::Found(example) = outcome { Some(*example) } else { None };
            self.sites.insert(index, site);
        }
        self.sites.get(&index)?.as_ref()
    }

    fn grammar(&self) -> &'f Grammar {
        self.runner.automaton.facts.grammar
    }
}

/// The grammar with `greedy` for these tokens, and so for their twins.
fn with_greedy(mut grammar: Grammar, tokens: &TokenSet) -> Grammar {
    let written: TokenSet = tokens.iter().map(|token| grammar.loose(token)).collect();
    for token in 0..grammar.tokens.len() {
        if written.contains(grammar.loose(token)) {
            grammar.tokens[token].greedy.get_or_insert(Place::default());
        }
    }
    grammar
}
