//! What a state does where some configurations reduce or return, and others do not.

use super::choice::{Case, Choice};
use super::configuration::Configuration;
use super::precedence::{Outlook, Peers, Via};
use super::procedure::{Builder, Stop};
use super::stack::Top;
use crate::model::{AltId, Interner, Map, Symbol, TokenId, TokenSet};
use crate::rewrite::{Item, Role};

impl Builder<'_, '_> {
    /// Lets precedence decide between the configurations that shift and those that reduce or
    /// return. Those that it leaves go on side by side.
    pub fn settle(&mut self, case: Case, choice: &mut Choice) -> Result<(), Stop> {
        let mut decided = TokenSet::default();
        case.configurations.iter().for_each(|it| _ = decided.add(&self.outlook(it).decided()));
        let decided = decided.and(&case.tokens);
        self.spend(decided.len() * case.configurations.len() / 8)?;
        let mut outcomes: Map<Vec<bool>, TokenSet> = Map::default();
        let mut settled = TokenSet::default();
        for token in decided.iter() {
            let kept = self.survivors(&case.configurations, token);
            if kept.contains(&false) {
                outcomes.entry(kept).or_default().insert(token);
                settled.insert(token);
            }
        }
        if settled.is_empty() {
            return self.part(case, choice);
        }
        choice.branch.settled = true;
        for configuration in &case.configurations {
            let via = self.reduces(configuration).map_or(Via::Shift, Via::Reduce);
            self.body.settled.add(via, &settled);
        }
        outcomes.insert(vec![true; case.configurations.len()], case.tokens.without(&settled));
        for (kept, tokens) in outcomes.into_iter().filter(|(_, tokens)| !tokens.is_empty()) {
            let kept = case.configurations.iter().zip(kept).filter(|(_, kept)| *kept);
            let configurations: Vec<_> = kept.map(|(it, _)| it.clone()).collect();
            if configurations.is_empty() {
                choice.branch.forbidden.add(&tokens);
            } else {
                choice.cases.push(Case { configurations, tokens, blind: false, ..case });
            }
        }
        Ok(())
    }

    /// The written alternative that a configuration is about to reduce.
    fn reduces(&self, configuration: &Configuration) -> Option<AltId> {
        let Top::Item(item) = self.top(configuration) else { return None };
        self.planner.analysis.reduces(item)
    }

    /// A configuration's move towards each token. If it returns, the move is the caller's.
    fn outlook(&self, configuration: &Configuration) -> &Outlook {
        let analysis = self.planner.analysis;
        if let Top::Exit(exit) = self.top(configuration) {
            return &self.context[exit].told;
        }
        analysis.verdicts.of(self.reduces(configuration).map_or(Via::Shift, Via::Reduce))
    }

    /// Whether precedence leaves each configuration before a token.
    fn survivors(&self, configurations: &[Configuration], token: TokenId) -> Vec<bool> {
        let mut peers = Vec::new();
        for it in configurations {
            peers.resize(peers.len().max(it.history + 1), Peers::default());
            let renames = self.renames(it, token);
            self.outlook(it).moves(token).for_each(|by| peers[it.history].add(by, renames));
        }
        let survives = |it: &Configuration| {
            let renames = self.renames(it, token);
            self.outlook(it).moves(token).any(|by| peers[it.history].allow(by, renames))
        };
        configurations.iter().map(survives).collect()
    }

    /// Whether a configuration renames before a token, in the sense of [`Peers`].
    fn renames(&self, configuration: &Configuration, token: TokenId) -> bool {
        let (analysis, stacks) = (self.planner.analysis, &self.planner.stacks);
        let grammar = analysis.grammar;
        let Some(id) = self.reduces(configuration) else { return false };
        let Some(Item::Rule(next)) = stacks.items(configuration.stack).nth(1) else { return false };
        let role = analysis.rewritten.rules[next].role;
        grammar.tokens[token].greedy.is_some()
            && matches!(grammar.alternatives[id].symbols[..], [Symbol::Rule(_)])
            && matches!(role, Role::Tail { .. } | Role::Deferred { .. })
            && analysis.rules[next].first.contains(token)
    }

    /// Lets the configurations that reduce do so, each into a history of its own.
    fn part(&mut self, mut case: Case, choice: &mut Choice) -> Result<(), Stop> {
        let mut histories = Interner::default();
        let mut moved = false;
        for configuration in &mut case.configurations {
            let reduced = self.reduces(configuration);
            configuration.history = histories.intern((configuration.history, reduced));
            if reduced.is_some() {
                self.advance(configuration);
                moved = true;
            }
        }
        if moved {
            choice.cases.push(Case { blind: false, initial: false, ..case });
            return Ok(());
        }
        // One configuration returns, and another does not, or returns by another exit.
        if case.tokens.contains(self.planner.analysis.other) {
            self.planner.note_choice(self.goal)?;
        }
        let open = self.open_among(&case.configurations, self.example(&case));
        self.planner.open = open.or(self.planner.open);
        Err(Stop::NotCallable)
    }
}
