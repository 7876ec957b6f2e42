//! Decides what a state does for each next token: factoring, through rules.
//!
//! The readings that can start with a token are kept. While they differ in their first symbol,
//! the rule that stands highest is expanded. Once they agree, that symbol is read or called.

use super::cut::Cut;
use super::planner::Tactic;
use super::procedure::{Builder, MAX_REPEATS, Stop};
use super::reading::{Reading, shared_marks};
use super::{Branch, Step};
use crate::model::{TokenId, TokenSet};
use crate::rewrite::Item;

/// Some next tokens, and the readings that are possible before them.
#[derive(Clone)]
pub struct Case {
    /// The readings.
    pub readings: Vec<Reading>,
    /// The tokens.
    pub tokens: TokenSet,
    /// Whether no token has been told from another yet.
    pub blind: bool,
    /// Whether each reading can go on with each token.
    pub sorted: bool,
    /// Whether these are still the readings that the procedure started with.
    pub initial: bool,
    /// Whether a joint call may be made. After an expansion it would only lengthen the goal.
    pub may_cut: bool,
}

impl Builder<'_, '_> {
    /// The step that a state takes.
    pub fn choose(&mut self, readings: Vec<Reading>, initial: bool) -> Result<Step, Stop> {
        let other = self.planner.analysis.other;
        let tokens = self.planner.analysis.verdicts.against(None).tokens();
        let may_cut = !initial && self.tactic != Tactic::Expand;
        let mut work =
            vec![Case { readings, tokens, blind: true, sorted: false, initial, may_cut }];
        let mut branch = Branch::default();
        while let Some(mut case) = work.pop() {
            self.spend(case.readings.len())?;
            match self.agree(&mut case)? {
                Some(step) => branch.arms.push((case.tokens, step)),
                None if !case.sorted => self.sort_by_token(case, &mut work),
                None => self.narrow(case, &mut branch, &mut work)?,
            }
        }
        if let Some(index) = branch.arms.iter().position(|(tokens, _)| tokens.contains(other)) {
            branch.otherwise = Some(branch.arms.remove(index).1);
        }
        Ok(Step::Branch(branch))
    }

    /// The first item of a reading.
    pub fn head(&self, reading: &Reading) -> Option<Item> {
        self.planner.sequences[reading.rest].head
    }

    /// A token of the case, for messages.
    pub fn example(&self, case: &Case) -> Option<TokenId> {
        let other = self.planner.analysis.other;
        case.tokens.iter().next().filter(|&token| !case.blind && token != other)
    }

    /// Moves a reading past its first item.
    pub fn advance(&self, reading: &mut Reading) {
        let cell = &self.planner.sequences[reading.rest];
        if let Some(item) = cell.head {
            if item.is_symbol() || self.planner.analysis.finishes(item).is_some() {
                reading.contested = TokenSet::default();
            }
            reading.pass(item);
            reading.rest = cell.rest;
        }
    }

    /// The step that all readings take, if there is one.
    fn agree(&mut self, case: &mut Case) -> Result<Option<usize>, Stop> {
        let analysis = self.planner.analysis;
        let (head, same) = loop {
            for reading in &mut case.readings {
                while self
                    .head(reading)
                    .is_some_and(|item| !item.is_symbol() && analysis.finishes(item).is_none())
                {
                    self.advance(reading);
                }
            }
            let head = self.head(&case.readings[0]);
            let same = case.readings[1..].iter().all(|reading| self.head(reading) == head);
            if !same || head.is_none_or(Item::is_symbol) {
                break (head, same);
            }
            for reading in &mut case.readings {
                self.advance(reading);
            }
        };

        // A new state forgets the token, which is safe only if no choice was made by it that
        // is still open.
        let shared = shared_marks(&case.readings);
        let first = &case.readings[0];
        let undivided = |r: &Reading| r.waiting.len() == shared && r.history == first.history;
        if shared > 0 && (case.blind || case.readings.iter().all(undivided)) {
            let marks = first.waiting[..shared].to_vec();
            let mut readings = std::mem::take(&mut case.readings);
            for reading in &mut readings {
                drop(reading.waiting.drain(..shared));
            }
            let next = self.state(readings, self.example(case))?;
            let reduce = |next, mark| self.push(Step::Reduce { mark, next });
            return Ok(Some(marks.into_iter().rev().fold(next, reduce)));
        }
        match head {
            Some(Item::Token(token)) if same => {
                let mut readings = std::mem::take(&mut case.readings);
                for reading in &mut readings {
                    self.advance(reading);
                }
                let next = self.state(readings, Some(token))?;
                case.tokens = TokenSet::of(token);
                Ok(Some(self.push(Step::Read { token, next })))
            }
            Some(Item::Rule(rule)) if same && self.worth_calling(case, rule) => {
                self.call(case, Cut::Head)
            }
            None if case.readings.len() == 1 => {
                let exit = self.planner.sequences[case.readings[0].rest].exit;
                Ok(Some(self.push(Step::Return(exit))))
            }
            _ => Ok(None),
        }
    }

    fn worth_calling(&self, case: &Case, rule: usize) -> bool {
        let (sequences, rewritten) = (&self.planner.sequences, self.planner.analysis.rewritten);
        let last =
            matches!(&case.readings[..], [r] if sequences[sequences[r.rest].rest].head.is_none());
        match rewritten.takes(Item::Rule(rule)) {
            None => !(last && case.initial),
            // A tail at the end is the procedure's own loop. Any other needs its argument now.
            Some(_) => {
                !last
                    && rewritten.rules[rule].alternatives.len() > 1
                    && case.readings.iter().all(|reading| reading.waiting.is_empty())
            }
        }
    }

    /// Splits a case into those whose tokens suit the same readings.
    fn sort_by_token(&mut self, case: Case, work: &mut Vec<Case>) {
        let (mut continuing, mut open) = (TokenSet::default(), false);
        let mut classes: Vec<(TokenSet, Vec<Reading>)> = Vec::new();
        let mut seen = TokenSet::default();
        for reading in &case.readings {
            let cell = &self.planner.sequences[reading.rest];
            let mut tokens = cell.first.and(&case.tokens);
            continuing.add(&tokens);
            if cell.open {
                open = true;
                tokens.add(&self.follow[cell.exit].and(&case.tokens));
            }
            if tokens.meets(&seen) {
                self.planner.work += classes.len() / 8;
                for index in 0..classes.len() {
                    if classes[index].0.meets(&tokens) {
                        let outside = classes[index].0.without(&tokens);
                        if !outside.is_empty() {
                            classes[index].0 = classes[index].0.and(&tokens);
                            classes.push((outside, classes[index].1.clone()));
                        }
                        classes[index].1.push(reading.clone());
                    }
                }
            }
            let fresh = tokens.without(&seen);
            if seen.add(&fresh) {
                classes.push((fresh, vec![reading.clone()]));
            }
        }
        if open {
            self.planner.note_relevant(self.goal, &continuing);
        }
        let blind = case.blind && classes.len() == 1 && classes[0].1.len() == case.readings.len();
        for (tokens, readings) in classes.into_iter().rev() {
            work.push(Case { readings, tokens, blind, sorted: true, ..case });
        }
    }

    /// Brings readings that all suit the tokens one move closer to agreeing.
    fn narrow(
        &mut self,
        mut case: Case,
        branch: &mut Branch,
        work: &mut Vec<Case>,
    ) -> Result<(), Stop> {
        let analysis = self.planner.analysis;
        let token = self.example(&case);
        self.order(&mut case.readings, token)?;
        let ending = case.readings.iter().any(|r| !self.head(r).is_some_and(Item::is_symbol));
        if ending && self.must_widen(&case) {
            let step = self.widen(&case)?;
            branch.arms.push((case.tokens, step));
            return Ok(());
        } else if ending {
            // The others must first show whether they take the token or finish something too.
            let unclear = |rule: usize| {
                let start = &analysis.rules[rule].start;
                start.nullable || start.outlook.finishing().meets(&case.tokens)
            };
            return match self.highest(&case, unclear) {
                Some(rule) => self.expand(case, rule, work),
                None => self.settle(case, branch, work),
            };
        }
        let is_tail = |rule| analysis.rewritten.takes(Item::Rule(rule)).is_some();
        let tail = self.highest(&case, is_tail);
        if let Some(step) = self.join(&case, tail.is_some())? {
            branch.arms.push((case.tokens, step));
            return Ok(());
        }
        match tail.or_else(|| self.highest(&case, |_| true)) {
            Some(rule) => self.expand(case, rule, work),
            None => Err(Stop::Conflict(self.doubt)),
        }
    }

    /// Of the rules that readings start with and that `wanted` accepts, the one to expand.
    fn highest(&self, case: &Case, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let mut best = None;
        for reading in &case.readings {
            let cell = &self.planner.sequences[reading.rest];
            if let Some(Item::Rule(rule)) = cell.head
                && wanted(rule)
            {
                best = best.max(Some((cell.height, rule)));
            }
        }
        best.map(|(_, rule)| rule)
    }

    /// Whether readings have grown although, each time, some of them finished an alternative.
    fn must_widen(&self, case: &Case) -> bool {
        let reads = |r: &Reading| self.planner.sequences.items(r.rest).any(Item::is_symbol);
        self.tactic == Tactic::Widen
            && case.may_cut
            && case.readings.iter().any(|reading| self.repeats(reading) > MAX_REPEATS)
            && case.readings.iter().all(reads)
    }

    /// Makes a joint call, if the procedure's tactic asks for one here.
    fn join(&mut self, case: &Case, at_tail: bool) -> Result<Option<usize>, Stop> {
        let waiting = case.readings.iter().any(|reading| !reading.waiting.is_empty());
        let deep = case.readings.iter().any(|r| self.planner.sequences[r.rest].marks > 0);
        if !case.may_cut || !(waiting || deep && !at_tail) {
            return Ok(None);
        }
        if !at_tail && let Some(step) = self.call(case, Cut::Alternative)? {
            return Ok(Some(step));
        }
        if self.tactic == Tactic::Widen { self.widen(case).map(Some) } else { Ok(None) }
    }

    /// Replaces a rule by its alternatives, in the readings that start with it.
    fn expand(&mut self, mut case: Case, rule: usize, work: &mut Vec<Case>) -> Result<(), Stop> {
        let analysis = self.planner.analysis;
        let alternatives = &analysis.rewritten.rules[rule].alternatives;
        let mut suited = Vec::new();
        for (index, (first, nullable)) in analysis.rules[rule].alternatives.iter().enumerate() {
            if *nullable || first.meets(&case.tokens) {
                suited.push(&alternatives[index]);
            }
        }
        for reading in std::mem::take(&mut case.readings) {
            if self.head(&reading) != Some(Item::Rule(rule)) {
                case.readings.push(reading);
                continue;
            }
            self.spend(suited.len() + alternatives.len() / 32)?;
            let after = self.planner.sequences[reading.rest].rest;
            for items in &suited {
                let rest = self.planner.sequences.prepend(analysis, items, after);
                case.readings.push(Reading { rest, ..reading.clone() });
            }
        }
        case.may_cut &= analysis.rules[rule].start.nullable
            || analysis.rewritten.takes(Item::Rule(rule)).is_some();
        (case.initial, case.sorted) = (false, false);
        if !case.readings.is_empty() {
            work.push(case);
        }
        Ok(())
    }
}
