//! The shortest sentence of each rule, by Knuth's generalisation of Dijkstra's algorithm.

use grammar_core::cfg::{RuleId, Symbol, TokenId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each of so many `rules` that derives a sentence of `usable` tokens: the length of its
/// shortest, and the index of an alternative that has that length and is sure to end.
pub fn shortest_alternatives(
    rules: usize,
    alternatives: &[(RuleId, &[Symbol])],
    usable: impl Fn(TokenId) -> bool,
) -> Vec<Option<(usize, usize)>> {
    let mut uses = vec![Vec::new(); rules];
    let (mut pending, mut ready) = (Vec::new(), BinaryHeap::new());
    for (id, (_, symbols)) in alternatives.iter().enumerate() {
        let (mut missing, mut length) = (0, 0);
        for &symbol in *symbols {
            match symbol {
                Symbol::Token(token) if usable(token) => length += 1,
                // Nothing ever supplies this token.
                Symbol::Token(_) => missing += 1,
                Symbol::Rule(rule) => {
                    missing += 1;
                    uses[rule].push(id);
                }
            }
        }
        pending.push((missing, length));
        ready.extend((missing == 0).then_some(Reverse((length, id))));
    }
    let mut shortest = vec![None; rules];
    while let Some(Reverse((length, id))) = ready.pop() {
        let rule = alternatives[id].0;
        shortest[rule].get_or_insert((length, id));
        for user in std::mem::take(&mut uses[rule]) {
            let (missing, total): &mut (usize, usize) = &mut pending[user];
            (*missing, *total) = (*missing - 1, total.saturating_add(length));
            ready.extend((*missing == 0).then_some(Reverse((*total, user))));
        }
    }
    shortest
}
