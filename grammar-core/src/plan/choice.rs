//! Decides what a state does for each next token: left factoring, through rules.
//!
//! The configurations that suit a token are kept. While they differ in their next symbol, the rule
//! that stands highest is expanded. Once they agree, that symbol is read or called.

use super::call::Cut;
use super::configuration::{Configuration, shared_marks};
use super::context::Needs;
use super::idle::Yield;
use super::procedure::{Builder, Fault, MAX_REPEATS, Stop, Tactic};
use super::stack::Top;
use super::start::Start;
use super::{Branch, Step};
use crate::model::{TokenId, TokenSet};
use crate::rewrite::Item;
use std::rc::Rc;

/// Where left recursion is left behind an empty rule, a choice that stays open would make marks
/// wait without end, and never get to a token. This many may wait.
const MAX_EMPTY: usize = 4;
/// How many configurations and waiting marks a case may hold while a choice is open.
const MAX_WAITING: usize = 2_000;

/// Some next tokens, and the configurations that are possible before them.
pub struct Case {
    /// The configurations.
    pub configurations: Vec<Configuration>,
    /// The tokens.
    pub tokens: TokenSet,
    /// Whether no token has been told from another yet.
    pub blind: bool,
    /// Whether each configuration can go on with each token.
    pub sorted: bool,
    /// Whether the configurations are still the procedure's goal.
    pub initial: bool,
    /// Whether they are still the kernel of a later state, so that a joint call can read them.
    pub kernel: bool,
}

/// A state's branch so far, and the cases that have no arm in it yet.
pub struct Choice {
    /// The branch.
    pub branch: Branch,
    /// The cases.
    pub cases: Vec<Case>,
}

impl Builder<'_, '_> {
    /// What the state at hand does on each of `tokens`.
    pub fn choose(
        &mut self,
        configurations: Vec<Configuration>,
        tokens: TokenSet,
    ) -> Result<Branch, Stop> {
        let (initial, kernel) = (self.step == 0, self.step != 0);
        let first = Case { configurations, tokens, blind: true, sorted: false, initial, kernel };
        let mut choice = Choice { branch: Branch::default(), cases: vec![first] };
        while let Some(case) = choice.cases.pop() {
            let (open, proved) = match self.work_on(case, &mut choice) {
                Ok(()) => continue,
                Err(Stop::Conflict(open)) => (open, true),
                Err(Stop::Beyond(open)) => (open, false),
                Err(Stop::Spent) => (None, false),
                // Neither would cure the fault that is already known.
                Err(Stop::NotCallable | Stop::Growth(_)) if !self.body.faults.is_empty() => {
                    continue;
                }
                // An entry has no caller to read its goal for it.
                Err(Stop::NotCallable) if self.planner.entries.contains(&self.id) => (None, true),
                Err(stop) => return Err(stop),
            };
            if proved {
                self.planner.budget.note_conflict();
            }
            let around = self.open.or(self.planner.knowledge[self.goal].open);
            self.body.faults.push(Fault { open: open.or(around).or(self.planner.open), proved });
        }
        let (mut branch, other) = (choice.branch, self.planner.analysis.other);
        if let Some(index) = branch.arms.iter().position(|(tokens, _)| tokens.contains(other)) {
            branch.otherwise = Some(branch.arms.remove(index).1);
        }
        Ok(branch)
    }

    /// Gives a case its arm, or replaces it by cases that are closer to one.
    fn work_on(&mut self, mut case: Case, choice: &mut Choice) -> Result<(), Stop> {
        self.spend(case.configurations.len())?;
        match self.agree(&mut case)? {
            Some(step) => choice.branch.arms.push((case.tokens, step)),
            None if case.sorted => self.narrow(case, choice)?,
            None => self.sort_by_token(case, choice),
        }
        Ok(())
    }

    /// A token of the case, for messages.
    pub fn example(&self, case: &Case) -> Option<TokenId> {
        if case.blind {
            return None;
        }
        case.tokens.iter().next().filter(|&token| token != self.planner.analysis.other)
    }

    /// Moves a configuration past its next item.
    pub fn advance(&self, configuration: &mut Configuration) {
        if let Top::Item(item) = self.top(configuration) {
            configuration.pass(item);
            configuration.stack = self.planner.stacks.pop(configuration.stack);
        }
    }

    /// The step that all configurations take, if there is one.
    fn agree(&mut self, case: &mut Case) -> Result<Option<usize>, Stop> {
        let analysis = self.planner.analysis;
        let common = loop {
            if let Some(step) = self.reduce(case)? {
                return Ok(Some(step));
            }
            let top = self.top(&case.configurations[0]);
            let same = case.configurations[1..].iter().all(|it| self.top(it) == top);
            // A mark is passed, and so waits, unless precedence may have a say about it.
            let mut moved = false;
            for configuration in &mut case.configurations {
                if let Top::Item(item @ (Item::Mark(_) | Item::Ghost(_))) = self.top(configuration)
                    && (same || analysis.reduces(item).is_none())
                {
                    self.advance(configuration);
                    moved = true;
                }
            }
            if !moved {
                break same.then_some(top);
            }
        };
        match common {
            Some(Top::Item(Item::Token(token))) => {
                let mut configurations = std::mem::take(&mut case.configurations);
                configurations.iter_mut().for_each(|it| self.advance(it));
                let next = self.state(configurations, Some(token))?;
                case.tokens = TokenSet::of(token);
                Ok(Some(self.push(Step::Read { token, next })))
            }
            Some(Top::Item(Item::Rule(rule))) if self.worth_calling(case, rule) => {
                self.call(case, Cut::Rule(rule))
            }
            Some(Top::Exit(exit)) if case.configurations.len() == 1 => {
                Ok(Some(self.push(Step::Return(exit))))
            }
            _ => Ok(None),
        }
    }

    /// The steps for the marks that wait in all configurations, if it is time for them.
    fn reduce(&mut self, case: &mut Case) -> Result<Option<usize>, Stop> {
        let (shared, first) = (shared_marks(&case.configurations), &case.configurations[0]);
        // The state after them is built for all tokens. If the next token has already played a
        // part in a choice that is still open, it would meet cases that cannot arise.
        let is_level =
            |it: &Configuration| it.waiting.len() == shared && it.history == first.history;
        if shared == 0 || !(case.blind || case.configurations.iter().all(is_level)) {
            return Ok(None);
        }
        let mut configurations = std::mem::take(&mut case.configurations);
        let marks = configurations[0].waiting[..shared].to_vec();
        configurations.iter_mut().for_each(|it| drop(it.waiting.drain(..shared)));
        let next = self.state(configurations, self.example(case))?;
        Ok(Some(marks.into_iter().rfold(next, |next, mark| self.push(Step::Reduce { mark, next }))))
    }

    fn worth_calling(&self, case: &Case, rule: usize) -> bool {
        let (stacks, analysis) = (&self.planner.stacks, self.planner.analysis);
        let ends =
            |only: &Configuration| matches!(stacks.top(stacks.pop(only.stack)), Top::Exit(_));
        let last = matches!(&case.configurations[..], [only] if ends(only));
        if !analysis.is_tail(Item::Rule(rule)) {
            return !(last && case.initial);
        }
        // A tail at the end is the procedure's own loop. Any other needs its argument built.
        !last
            && analysis.rewritten.rules[rule].alternatives.len() > 1
            && case.configurations.iter().all(|it| it.waiting.is_empty())
    }

    /// Splits a case into those whose tokens suit the same configurations.
    fn sort_by_token(&mut self, case: Case, choice: &mut Choice) {
        let stacks = &mut self.planner.stacks;
        let starts: Vec<_> = case.configurations.iter().map(|it| stacks.start(it.stack)).collect();
        self.note_needs(&case, &starts);
        let count = starts.len();
        let mut classes: Vec<(TokenSet, Vec<Configuration>)> = Vec::new();
        let mut seen = TokenSet::default();
        for (configuration, start) in case.configurations.into_iter().zip(starts) {
            let mut tokens = start.first.and(&case.tokens);
            for &(exit, _) in &start.ends {
                tokens.add(&self.follow[exit].and(&case.tokens));
            }
            let mut index = 0;
            while tokens.meets(&seen) {
                let (class, members) = &mut classes[index];
                index += 1;
                if class.meets(&tokens) {
                    let outside = class.without(&tokens);
                    tokens = tokens.without(class);
                    let split = (!outside.is_empty()).then(|| {
                        *class = class.without(&outside);
                        (outside, members.clone())
                    });
                    members.push(configuration.clone());
                    classes.extend(split);
                }
            }
            if seen.add(&tokens) {
                classes.push((tokens, vec![configuration]));
            }
        }
        let blind = case.blind && matches!(&classes[..], [(_, all)] if all.len() == count);
        for (tokens, configurations) in classes.into_iter().rev() {
            choice.cases.push(Case { configurations, tokens, blind, sorted: true, ..case });
        }
    }

    /// Where the procedure can both return and go on, learns what it must be told to decide.
    fn note_needs(&mut self, case: &Case, starts: &[Rc<Start>]) {
        if !starts.iter().any(|start| start.is_nullable()) {
            return;
        }
        let mut onward = TokenSet::default();
        starts.iter().for_each(|start| _ = onward.add(&start.first));
        let onward = onward.and(&case.tokens);
        if onward.is_empty() {
            return;
        }
        let all = || case.configurations.iter().map(|it| it.history).zip(starts);
        let mut by_history = Vec::new();
        for (history, start) in all() {
            by_history.resize(by_history.len().max(history + 1), TokenSet::default());
            start.shifts().into_iter().for_each(|shifts| _ = by_history[history].add(shifts));
        }
        for (history, start) in all().filter(|(_, start)| start.is_nullable()) {
            let shifts = &by_history[history];
            let needs = Needs { presence: onward.without(shifts), moves: onward.clone() };
            for &(exit, via) in &start.ends {
                self.planner.note_needs(self.goal, exit, &needs, via);
                if self.planner.analysis.verdicts.any {
                    let tokens = shifts.and(&onward);
                    self.body.yields.push(Yield { step: self.step, exit, via, tokens });
                }
            }
        }
    }

    /// Brings configurations that all suit the tokens one move closer to agreeing.
    fn narrow(&mut self, mut case: Case, choice: &mut Choice) -> Result<(), Stop> {
        if self.unfork(&mut case.configurations) {
            choice.cases.push(Case { sorted: false, ..case });
            return Ok(());
        }
        let (analysis, token) = (self.planner.analysis, self.example(&case));
        self.order(&mut case.configurations, token)?;
        let reads = |it: &Configuration| matches!(self.top(it), Top::Item(it) if it.is_symbol());
        let ending = !case.configurations.iter().all(reads);
        if ending && self.must_widen(&case) {
            let step = self.widen(&case)?;
            choice.branch.arms.push((case.tokens, step));
            return Ok(());
        }
        // Beside a reduction or a return, a rule is in the way only if it may reduce too.
        let in_the_way = |rule: usize| !ending || analysis.rules[rule].may_reduce(&case.tokens);
        let Some(rule) = self.highest(&case, in_the_way) else {
            return self.settle(case, choice);
        };
        let tail = self.highest(&case, |rule| analysis.is_tail(Item::Rule(rule)));
        if let Some(step) = self.join(&case, tail.is_some(), ending)? {
            choice.branch.arms.push((case.tokens, step));
            return Ok(());
        }
        if case.kernel && tail.is_none() {
            self.grow(self.step, &case.configurations, self.open)?;
            case.kernel = analysis.rules[rule].is_nullable();
        }
        self.expand(case, tail.unwrap_or(rule), choice)
    }

    /// Makes a joint call, if the procedure's tactic asks for one here.
    fn join(&mut self, case: &Case, at_tail: bool, ending: bool) -> Result<Option<usize>, Stop> {
        if !case.kernel || self.tactic == Tactic::Expand {
            return Ok(None);
        }
        let inside = |it: &Configuration| self.planner.stacks.size(it.stack).marks > 0;
        let past_goal = case.configurations.iter().any(|it| !it.waiting.is_empty())
            || !at_tail && case.configurations.iter().any(inside);
        let widens = self.tactic == Tactic::Widen;
        // A tail takes an argument, which a joint procedure cannot, so it is expanded first.
        let step = if !at_tail && (past_goal || !widens) { self.call_kernel(case)? } else { None };
        match step {
            None if widens && past_goal && !ending => self.widen(case).map(Some),
            step => Ok(step),
        }
    }

    /// Of the rules that configurations start with and that `wanted` accepts, the one to expand.
    /// No rule is expanded before another that can start with it, so each is expanded once.
    fn highest(&mut self, case: &Case, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let mut best = None;
        for configuration in &case.configurations {
            if let Top::Item(Item::Rule(rule)) = self.top(configuration)
                && wanted(rule)
            {
                best =
                    best.max(Some((self.planner.stacks.start(configuration.stack).height, rule)));
            }
        }
        best.map(|(_, rule)| rule)
    }

    /// Whether configurations have grown although some reduction was possible at every turn, so
    /// that no call was ever tried.
    fn must_widen(&self, case: &Case) -> bool {
        let reads = |it: &Configuration| self.planner.stacks.size(it.stack).symbols > 0;
        self.tactic == Tactic::Widen
            && case.kernel
            && case.configurations.iter().any(|it| self.is_unrolled(it, MAX_REPEATS))
            && case.configurations.iter().all(reads)
    }

    /// Replaces a rule by its alternatives. The configurations that start with it share them,
    /// unless they differ in what they have reduced.
    fn expand(&mut self, mut case: Case, rule: usize, choice: &mut Choice) -> Result<(), Stop> {
        let mut groups: Vec<(Configuration, Vec<_>)> = Vec::new();
        let starts = |it: &mut Configuration| self.top(it) == Top::Item(Item::Rule(rule));
        for configuration in case.configurations.extract_if(.., starts) {
            let after = self.planner.stacks.pop(configuration.stack);
            let Configuration { history, waiting, .. } = &configuration;
            match groups.iter_mut().find(|(it, _)| it.history == *history && it.waiting == *waiting)
            {
                Some((_, stacks)) => stacks.push(after),
                None => groups.push((configuration, vec![after])),
            }
        }
        let only = case.tokens.iter().next().filter(|_| case.tokens.iter().nth(1).is_none());
        let suits = |start: &Start| match only {
            _ if start.is_nullable() => true,
            Some(token) => start.first.contains(token),
            None => start.first.meets(&case.tokens),
        };
        for (model, after) in groups {
            if self.planner.analysis.left_recursive && model.waiting.len() > MAX_EMPTY {
                return Err(Stop::NotCallable);
            }
            let pushed = self.planner.stacks.push(rule, &after, suits);
            self.spend(pushed.len() * (1 + model.waiting.len() / 8))?;
            // Configurations with different waiting marks share nothing, and so can multiply.
            if !model.waiting.is_empty()
                && case.configurations.len() + model.waiting.len() > MAX_WAITING
            {
                if self.tactic == Tactic::Expand {
                    return Err(Stop::Growth(Tactic::Join));
                }
                case.configurations.push(model);
                return Err(Stop::Beyond(self.open_among(&case.configurations, None)));
            }
            case.configurations.extend(pushed.into_iter().map(|stack| model.with(stack)));
        }
        if !case.configurations.is_empty() {
            choice.cases.push(Case { initial: false, sorted: false, ..case });
        }
        Ok(())
    }
}
