//! What a state does where some readings finish an alternative, or return, and others do not.

use super::Branch;
use super::choice::Case;
use super::precedence::{Move, Outlook};
use super::procedure::{Builder, Stop, renumber};
use super::reading::Reading;
use crate::model::{Interner, Symbol, TokenId, TokenSet};
use crate::rewrite::{Item, Role};

impl Builder<'_, '_> {
    /// Lets precedence decide between readings that take the token and readings that finish an
    /// alternative or return. Those that it leaves go on side by side.
    pub fn settle(
        &mut self,
        case: Case,
        branch: &mut Branch,
        work: &mut Vec<Case>,
    ) -> Result<(), Stop> {
        let analysis = self.planner.analysis;
        let take = Outlook::of(Move::Take, case.tokens.clone());
        let moves = |reading: &Reading| match self.head(reading) {
            None => &self.context[self.planner.sequences[reading.rest].exit],
            Some(item) => analysis.finishes(item).map_or(&take, |id| analysis.against(id)),
        };
        let mut outcomes = Interner::default();
        let mut classes = Vec::new();
        let mut settled = TokenSet::default();
        for token in case.tokens.iter() {
            let does = |reading: &Reading, by| moves(reading).by(by).contains(token);
            let survives = |reading: &Reading| {
                let mut peers = case.readings.iter().filter(|r| r.history == reading.history);
                let any = |by| peers.clone().any(|peer| does(peer, by));
                let (fails, wins) = (any(Move::Fail), any(Move::Win));
                if !any(Move::Take) && !reading.contested.contains(token) {
                    let gives_way = !self.goes_on(reading, token) && does(reading, Move::Lose);
                    return !(gives_way && peers.any(|peer| self.goes_on(peer, token)));
                }
                !fails
                    && (does(reading, Move::Win)
                        || does(reading, Move::Tie)
                        || does(reading, Move::Take) && !wins)
            };
            let kept: Vec<bool> = case.readings.iter().map(survives).collect();
            if kept.contains(&false) {
                settled.insert(token);
            }
            let class = outcomes.intern(kept);
            classes.resize(outcomes.values().len(), TokenSet::default());
            classes[class].insert(token);
        }
        self.spend(case.tokens.len() * case.readings.len() * case.readings.len() / 16)?;
        if settled.is_empty() {
            return self.part(case, work);
        }
        branch.settled = true;
        self.body.settled.tokens.add(&settled);
        for reading in &case.readings {
            let finished = self.head(reading).and_then(|item| analysis.finishes(item));
            if let Some(level) = finished.and_then(|id| analysis.level(id)) {
                self.body.settled.levels.insert(level);
            }
        }
        for (kept, tokens) in outcomes.values().iter().zip(classes) {
            let kept = case.readings.iter().zip(kept).filter(|(_, kept)| **kept);
            let readings: Vec<_> = kept.map(|(reading, _)| reading.clone()).collect();
            if readings.is_empty() {
                branch.forbidden.add(&tokens);
            } else {
                work.push(Case { readings, tokens, blind: false, ..case });
            }
        }
        Ok(())
    }

    /// Whether a reading only renames what it has read, by an alternative of one rule, and then
    /// takes this greedy token in its left-recursive loop. It counts as taking the token: in Lua,
    /// a call before `(` becomes a `prefixexp` and does not end its statement.
    fn goes_on(&self, reading: &Reading, token: TokenId) -> bool {
        let (analysis, sequences) = (self.planner.analysis, &self.planner.sequences);
        let grammar = analysis.grammar;
        let Some(id) = self.head(reading).and_then(|item| analysis.finishes(item)) else {
            return false;
        };
        let Some(Item::Rule(next)) = sequences[sequences[reading.rest].rest].head else {
            return false;
        };
        grammar.tokens.get(token).is_some_and(|token| token.greedy.is_some())
            && matches!(grammar.alternatives[id].symbols[..], [Symbol::Rule(_)])
            && matches!(
                analysis.rewritten.rules[next].role,
                Role::Tail { .. } | Role::Deferred { .. }
            )
            && analysis.rules[next].start.first.contains(token)
    }

    /// Lets the readings that finish an alternative do so, each into a history of its own.
    fn part(&mut self, mut case: Case, work: &mut Vec<Case>) -> Result<(), Stop> {
        let analysis = self.planner.analysis;
        let mut histories = Interner::default();
        let mut moved = false;
        for reading in &mut case.readings {
            let finished = self.head(reading).and_then(|item| analysis.finishes(item));
            reading.history = histories.intern((reading.history, finished));
            if finished.is_some() {
                self.advance(reading);
                moved = true;
            }
        }
        if moved {
            renumber(case.readings.iter_mut().map(|reading| &mut reading.history));
            work.push(Case { blind: false, initial: false, ..case });
            return Ok(());
        }
        // One reading returns, and another does not, or returns by another exit.
        if case.tokens.contains(analysis.other) {
            self.planner.note_choice(self.goal)?;
        }
        self.planner.doubt =
            self.doubt_among(&case.readings, self.example(&case)).or(self.planner.doubt);
        Err(Stop::NotCallable)
    }
}
