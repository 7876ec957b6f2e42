//! Brings left recursion into the open where rules that can be empty hide it or close a cycle.
//!
//! Only those rules are split, into ε and a non-empty half, and only at the front of an
//! alternative. So the growth is quadratic at worst, and the rest of the grammar stays as it is.

use super::step::{Reason, Snapshot};
use super::{Error, Work, useless};
use crate::cfg::{Alternative, Nullable, RuleId, Symbol, first_rule, rules_in};
use crate::model::{Map, graph};

/// Afterwards all left recursion runs through first symbols, and every cycle through units.
pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    let nullable = Nullable::new(&work.cfg);
    let alone = |symbols: &[Symbol]| {
        first_rule(symbols).filter(|_| nullable.all(&symbols[1..])).into_iter().collect()
    };
    let cycles = graph::components(&work.cfg.graph(alone));
    let mut groups = work.cfg.left_recursive_groups();
    groups.retain(|group| {
        let hides = |rule: RuleId, symbols: &Alternative| {
            let behind = nullable.corners(symbols).get(1..).unwrap_or_default();
            let loops = |first: &RuleId| cycles.of[*first] == cycles.of[rule];
            rules_in(behind).any(|corner| group.binary_search(&corner).is_ok())
                || symbols.len() > 1 && alone(symbols).iter().any(loops)
        };
        group.iter().any(|&rule| work.cfg.alternatives(rule).iter().any(|a| hides(rule, a)))
    });
    if groups.is_empty() {
        return Ok(());
    }
    let mut splitter = Splitter {
        work,
        nullable: &nullable,
        half_of: Map::default(),
        halves: Vec::new(),
        size: 0,
    };
    let group = groups.concat();
    let changes = splitter.split(&group)?;
    let halves = splitter.halves;
    work.change(Reason::Expose { group, halves }, changes)?;
    // A rule that derives only ε has a half that derives nothing.
    useless::drop_unproductive(work)
}

struct Splitter<'a> {
    work: &'a mut Work,
    nullable: &'a Nullable,
    half_of: Map<RuleId, RuleId>,
    /// Each nullable rule that is split, with its non-empty half.
    halves: Vec<(RuleId, RuleId)>,
    size: usize,
}

impl Splitter<'_> {
    fn split(&mut self, members: &[RuleId]) -> Result<Vec<Snapshot>, Error> {
        let mut changes = Vec::new();
        for &rule in members {
            if self.solid(Symbol::Rule(rule)) == Symbol::Rule(rule) {
                changes.push((rule, self.non_empty(rule)?));
            }
        }
        let mut done = 0;
        while let Some(&(rule, half)) = self.halves.get(done) {
            changes.push((rule, vec![vec![Symbol::Rule(half)], Vec::new()]));
            changes.push((half, self.non_empty(rule)?));
            done += 1;
        }
        Ok(changes)
    }

    /// Alternatives for all of a rule but ε. Each starts with a symbol that cannot be empty, and
    /// what follows that symbol is nothing or cannot be empty either.
    fn non_empty(&mut self, rule: RuleId) -> Result<Vec<Alternative>, Error> {
        let mut result = Vec::new();
        for symbols in self.work.cfg.alternatives(rule).to_vec() {
            for form in self.solid_starts(&symbols)? {
                if self.nullable.all(&form[1..]) {
                    let rests = self.solid_starts(&form[1..])?;
                    result.extend(rests.iter().map(|rest| [&form[..1], rest].concat()));
                    result.push(vec![form[0]]);
                } else {
                    result.push(form);
                }
            }
        }
        Ok(result)
    }

    /// One form for each symbol that can be the first to derive a token.
    fn solid_starts(&mut self, symbols: &[Symbol]) -> Result<Vec<Alternative>, Error> {
        let corners = self.nullable.corners(symbols).len();
        self.size += corners * (2 * symbols.len() + 1 - corners) / 2;
        self.work.afford(self.size)?;
        Ok((0..corners).map(|i| [&[self.solid(symbols[i])], &symbols[i + 1..]].concat()).collect())
    }

    fn solid(&mut self, symbol: Symbol) -> Symbol {
        match symbol {
            Symbol::Rule(rule) if self.nullable.rule(rule) => {
                Symbol::Rule(*self.half_of.entry(rule).or_insert_with(|| {
                    let half = self.work.cfg.primed_rule(rule);
                    self.halves.push((rule, half));
                    half
                }))
            }
            _ => symbol,
        }
    }
}
