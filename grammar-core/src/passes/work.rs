//! [`Work`]: a grammar being rewritten. Every change goes through it, to be counted and recorded.

use super::step::{Reason, Snapshot, Step};
use super::{BUDGET, Error, Pass, useless};
use crate::cfg::{Alternative, Cfg, RuleId, Symbol, first_rule, size_of_rule};
use crate::model::Set;

/// A grammar on its way through some passes.
#[derive(Clone, Debug)]
pub struct Work {
    /// The grammar as it stands. It names every rule that any step speaks of.
    pub cfg: Cfg,
    /// The steps so far, if they are recorded.
    pub steps: Vec<Step>,
    /// How many later steps were too much to record.
    pub unrecorded: usize,
    /// How many more symbols the record may hold, if one is kept.
    room: Option<usize>,
    pass: Pass,
    size: usize,
    /// How many symbols the running pass has written in substitutions.
    copied: usize,
    /// The size at which the running pass gives up.
    pub(super) limit: usize,
}

impl Work {
    /// Starts from a grammar. With `record`, the steps are kept.
    pub fn new(cfg: Cfg, record: bool) -> Self {
        let (size, room) = (cfg.size(), record.then_some(BUDGET));
        Self {
            cfg,
            steps: Vec::new(),
            unrecorded: 0,
            room,
            pass: Pass::Direct,
            size,
            copied: 0,
            limit: 0,
        }
    }

    /// Runs a pass. `order` is for [`Pass::Paull`].
    pub fn run(&mut self, pass: Pass, order: &[RuleId]) -> Result<(), Error> {
        if !self.cfg.has_sentence() {
            return Err(Error::NoSentence(self.cfg.name(Symbol::Rule(self.cfg.start)).into()));
        }
        (self.pass, self.limit, self.copied) = (pass, self.size + BUDGET, 0);
        pass.rewrite(self, order)?;
        useless::drop_vanished(self)
    }

    /// Gives some rules new alternatives, each once. A rule that gets none is removed.
    pub(super) fn change(&mut self, reason: Reason, rules: Vec<Snapshot>) -> Result<(), Error> {
        let mut step = Step { reason, given: Vec::new(), before: Vec::new(), after: Vec::new() };
        let (finding, mut touched) = (rules.is_empty(), 0);
        for (rule, alternatives) in rules {
            let new = distinct(alternatives);
            let old = std::mem::replace(&mut self.cfg.rules[rule].alternatives, new);
            let new = self.cfg.alternatives(rule);
            self.size = self.size + size_of_rule(new) - size_of_rule(&old);
            if self.room.is_some() && old != new {
                touched += size_of_rule(new) + size_of_rule(&old);
                step.after.extend((!new.is_empty()).then(|| (rule, new.to_vec())));
                step.before.extend((!old.is_empty()).then_some((rule, old)));
            }
        }
        match self.room {
            Some(room) if finding || touched > 0 => {
                self.room = Some(room.saturating_sub(touched));
                if touched < room { self.steps.push(step) } else { self.unrecorded += 1 }
            }
            _ => {}
        }
        self.afford(0)
    }

    /// Shows with the last step the rules that it copied from, as they stand in `from` or else now.
    pub(super) fn cite(&mut self, rules: &[RuleId], from: Option<&Cfg>) {
        let Some((step, room)) = self.steps.last_mut().zip(self.room.as_mut()) else { return };
        for &rule in rules.iter().filter(|_| self.unrecorded == 0) {
            let alternatives = from.unwrap_or(&self.cfg).alternatives(rule);
            if step.before.iter().all(|changed| changed.0 != rule) && !alternatives.is_empty() {
                *room = room.saturating_sub(size_of_rule(alternatives));
                step.given.push((rule, alternatives.to_vec()));
            }
        }
    }

    /// Fails unless the grammar may grow by this much.
    pub(super) fn afford(&self, growth: usize) -> Result<(), Error> {
        match self.size.saturating_add(growth) <= self.limit {
            true => Ok(()),
            false => Err(Error::TooLarge(self.pass)),
        }
    }

    /// The alternatives of `rule`, with each first symbol that `chosen` picks written out.
    pub(super) fn substituted(
        &mut self,
        rule: RuleId,
        chosen: impl Fn(&[Symbol]) -> bool,
    ) -> Result<Vec<Alternative>, Error> {
        let (mut result, mut growth) = (Vec::new(), 0);
        for symbols in self.cfg.alternatives(rule) {
            let Some(first) = first_rule(symbols).filter(|_| chosen(symbols)) else {
                result.push(symbols.clone());
                continue;
            };
            for start in self.cfg.alternatives(first) {
                growth += start.len() + symbols.len() - 1;
                self.afford(growth)?;
                result.push([start, &symbols[1..]].concat());
            }
        }
        // A rule that grows a little at each of many steps is slow long before it is large.
        self.copied += size_of_rule(&result);
        if self.copied > 10 * BUDGET { Err(Error::TooLarge(self.pass)) } else { Ok(result) }
    }
}

/// The items in order, each where it first stands.
pub(super) fn distinct<T: Eq + std::hash::Hash>(items: Vec<T>) -> Vec<T> {
    let mut seen = Set::with_capacity_and_hasher(items.len(), Default::default());
    let new: Vec<bool> = items.iter().map(|item| seen.insert(item)).collect();
    items.into_iter().zip(new).filter_map(|(item, new)| new.then_some(item)).collect()
}

/// Some symbols and then a rule.
pub(super) fn followed(symbols: &[Symbol], rule: RuleId) -> Alternative {
    [symbols, &[Symbol::Rule(rule)]].concat()
}
