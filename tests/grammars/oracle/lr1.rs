//! Knuth's canonical construction, only to tell whether a grammar is LR(1).

use super::{Toy, rule_of};
use std::collections::{BTreeMap, BTreeSet};

/// An alternative, the position of the dot, and the token after the alternative.
type Item = (usize, usize, char);

pub fn is_lr1(toy: &Toy) -> bool {
    let alternatives: Vec<_> = [(usize::MAX, "A$")].into_iter().chain(toy.alternatives()).collect();
    let mut firsts = vec![BTreeSet::new(); toy.rules.len()];
    for _ in 0..toy.rules.len() * 8 {
        for (rule, symbols) in toy.alternatives() {
            let more = first(&firsts, symbols, ' ');
            firsts[rule].extend(more);
        }
    }
    let mut seen = BTreeSet::new();
    let mut work = vec![vec![(0, 0, '$')]];
    while let Some(mut items) = work.pop() {
        let mut state: BTreeSet<Item> = BTreeSet::new();
        let mut moves: BTreeMap<char, Vec<Item>> = BTreeMap::new();
        let mut finished = Vec::new();
        while let Some(item @ (id, dot, after)) = items.pop() {
            if !state.insert(item) {
                continue;
            }
            let symbols = alternatives[id].1;
            let Some(symbol) = symbols[dot..].chars().next() else {
                finished.push(after);
                continue;
            };
            moves.entry(symbol).or_default().push((id, dot + 1, after));
            for token in first(&firsts, &symbols[dot + 1..], after) {
                let called =
                    (0..alternatives.len()).filter(|&i| Some(alternatives[i].0) == rule_of(symbol));
                items.extend(called.map(|id| (id, 0, token)));
            }
        }
        let mut taken: BTreeSet<char> = moves.keys().copied().collect();
        if !finished.into_iter().all(|token| taken.insert(token)) {
            return false;
        }
        if seen.insert(state) {
            work.extend(moves.into_values());
        }
    }
    true
}

/// The tokens that `symbols` then `after` can start with. In `firsts`, a space means empty.
fn first(firsts: &[BTreeSet<char>], symbols: &str, after: char) -> BTreeSet<char> {
    let mut found = BTreeSet::new();
    for symbol in symbols.chars() {
        found.extend(rule_of(symbol).map_or([symbol].into(), |rule| firsts[rule].clone()));
        if !found.remove(&' ') {
            return found;
        }
    }
    found.insert(after);
    found
}
