//! `factor`: no two alternatives of a rule start with the same symbol.

use super::step::Reason;
use super::work::followed;
use super::{Error, Work};
use crate::cfg::{Alternative, RuleId};
use crate::model::Map;

/// A rule with more prefixes than this is factored in one step: a step for each copies the rule.
const MOST_STEPS: usize = 16;

pub(super) fn run(work: &mut Work) -> Result<(), Error> {
    factor_where(work, |_, _| true)
}

/// Factors only where the prefixes saved outweigh the new rule and its use.
pub(super) fn shrink(work: &mut Work) -> Result<(), Error> {
    factor_where(work, |sharers, length| (sharers - 1) * length > 2)
}

fn factor_where(work: &mut Work, wanted: fn(usize, usize) -> bool) -> Result<(), Error> {
    let mut pending = work.cfg.rules();
    pending.reverse();
    while let Some(rule) = pending.pop() {
        work.change(Reason::Repeated { rule }, vec![(rule, work.cfg.alternatives(rule).to_vec())])?;
        let tails = factor_once(work, rule, wanted)?;
        pending.extend(tails.into_iter().rev());
    }
    Ok(())
}

/// Gives each set of alternatives that start alike a new rule for their rests.
fn factor_once(
    work: &mut Work,
    rule: RuleId,
    wanted: fn(usize, usize) -> bool,
) -> Result<Vec<RuleId>, Error> {
    let mut slots: Vec<_> = work.cfg.alternatives(rule).iter().cloned().map(Some).collect();
    let mut families = families(work.cfg.alternatives(rule));
    families.retain(|(places, length)| wanted(places.len(), *length));
    let (mut tails, mut changes) = (Vec::new(), Vec::new());
    for (places, length) in &families {
        let mut rests: Vec<_> = places.iter().filter_map(|&place| slots[place].take()).collect();
        let prefix = rests[0][..*length].to_vec();
        rests.iter_mut().for_each(|rest| _ = rest.drain(..length));
        rests.sort_by_key(Vec::is_empty);
        let tail = work.cfg.primed_rule(rule);
        slots[places[0]] = Some(followed(&prefix, tail));
        tails.push(tail);
        changes.push((tail, rests.clone()));
        if families.len() <= MOST_STEPS || tails.len() == families.len() {
            changes.insert(0, (rule, slots.iter().flatten().cloned().collect()));
            work.change(
                Reason::Factor { rule, tail, prefix, rests },
                std::mem::take(&mut changes),
            )?;
        }
    }
    Ok(tails)
}

/// The places of alternatives that share a first symbol, and the length of all that they share.
fn families(alternatives: &[Alternative]) -> Vec<(Vec<usize>, usize)> {
    let mut by_first = Map::<_, Vec<usize>>::default();
    for (place, symbols) in alternatives.iter().enumerate() {
        by_first.entry(symbols.first()).or_default().push(place);
    }
    let with_length = |places: Vec<usize>| {
        let model = &alternatives[places[0]];
        let shared = |&i: &usize| places.iter().all(|&p| alternatives[p].get(i) == model.get(i));
        let length = (0..model.len()).take_while(shared).count();
        (places, length)
    };
    let mut all: Vec<_> = by_first.into_values().filter(|p| p.len() > 1).map(with_length).collect();
    all.sort_unstable();
    all
}
