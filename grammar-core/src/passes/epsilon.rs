//! `epsilon`: no empty alternative, except in a start rule that stands on no right-hand side.

use super::step::Reason;
use super::work::{distinct, followed};
use super::{Error, Work, useless};
use crate::cfg::{Alternative, Cfg, Nullable, RuleId, Symbol, rules_in};

/// An alternative with n nullable symbols has 2ⁿ forms, so one with more than this is cut up.
const MOST_WRITTEN_OUT: usize = 8;
/// The nullable symbols in each piece of an alternative that is cut up.
const PIECE: usize = 2;

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    if is_done(&work.cfg) {
        return Ok(());
    }
    let nullable = Nullable::new(&work.cfg);
    work.cfg.rules().into_iter().try_for_each(|rule| shorten(work, rule, &nullable))?;

    let (nullable, rules) = (Nullable::new(&work.cfg), work.cfg.rules());
    let found = rules.iter().copied().filter(|&rule| nullable.rule(rule)).collect();
    work.change(Reason::Nullable { rules: found }, Vec::new())?;
    let old = work.cfg.start;
    if nullable.rule(old) {
        let start = work.cfg.primed_rule(old);
        work.cfg.start = start;
        let alternatives = vec![vec![Symbol::Rule(old)], Vec::new()];
        work.change(Reason::NewStart { start, old }, vec![(start, alternatives)])?;
    }
    rules.into_iter().try_for_each(|rule| omit(work, rule, &nullable))?;
    useless::drop_vanished(work)
}

fn is_done(cfg: &Cfg) -> bool {
    let has_empty = |rule: RuleId| cfg.alternatives(rule).iter().any(Vec::is_empty);
    let uses_start = |rule| cfg.alternatives(rule).concat().contains(&Symbol::Rule(cfg.start));
    let start_is_empty = has_empty(cfg.start);
    let fine =
        |rule| (rule == cfg.start || !has_empty(rule)) && !(start_is_empty && uses_start(rule));
    cfg.rules().into_iter().all(fine)
}

/// Cuts each alternative with too many nullable symbols into a chain of new rules.
fn shorten(work: &mut Work, rule: RuleId, nullable: &Nullable) -> Result<(), Error> {
    let (mut alternatives, mut pieces) = (work.cfg.alternatives(rule).to_vec(), Vec::new());
    for symbols in &mut alternatives {
        let places: Vec<_> = (0..symbols.len()).filter(|&i| nullable.symbol(symbols[i])).collect();
        if places.len() > MOST_WRITTEN_OUT {
            let cuts = places.into_iter().step_by(PIECE).skip(1);
            let cuts: Vec<_> = cuts.map(|cut| (cut, work.cfg.primed_rule(rule))).collect();
            for (cut, piece) in cuts.into_iter().rev() {
                pieces.push((piece, vec![symbols.split_off(cut)]));
                symbols.push(Symbol::Rule(piece));
            }
        }
    }
    if pieces.is_empty() {
        return Ok(());
    }
    pieces.push((rule, alternatives));
    pieces.reverse();
    work.change(Reason::Shorten { rule }, pieces)
}

/// Writes each alternative with and without each of its nullable symbols.
fn omit(work: &mut Work, rule: RuleId, nullable: &Nullable) -> Result<(), Error> {
    let (mut result, mut omitted, mut growth) = (Vec::new(), Vec::new(), 0);
    for symbols in work.cfg.alternatives(rule) {
        let before = omitted.len();
        omitted.extend(rules_in(symbols).filter(|&used| nullable.rule(used)));
        growth += (symbols.len() << (omitted.len() - before)) - symbols.len();
        work.afford(growth)?;
        let mut forms: Vec<Alternative> = vec![Vec::new()];
        for &symbol in symbols {
            match symbol {
                Symbol::Rule(used) if nullable.rule(used) => {
                    forms = forms.into_iter().flat_map(|f| [followed(&f, used), f]).collect();
                }
                _ => forms.iter_mut().for_each(|form| form.push(symbol)),
            }
        }
        result.extend(forms.into_iter().filter(|f| !f.is_empty() && *f != [Symbol::Rule(rule)]));
    }
    work.change(Reason::Omit { rule, nullable: distinct(omitted) }, vec![(rule, result)])
}
