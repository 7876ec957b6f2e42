//! Checks that no level and no `greedy` rules out a reading.
//!
//! A verdict is between peers: readings that have so far taken the same tokens and finished the
//! same written alternatives. Peers can differ in their groups, so each has its own stack of states.

use super::automaton::Automaton;
use super::facts::Facts;
use super::reading::{Act, Reading};
use crate::model::{AltId, Set, TokenId, TokenSet};
use crate::plan::{Move, verdict};

/// Empty groups before left recursion give endless peers, which only repeat the first few.
const MAX_PEERS: usize = 64;

/// Whether a reading survives every verdict until it has taken more than `horizon` tokens.
pub fn check(
    automaton: &mut Automaton,
    reading: &Reading,
    horizon: usize,
    spent: &mut usize,
) -> bool {
    let grammar = automaton.facts.grammar;
    let tokens = reading.tokens();
    let has_say =
        |&id: &TokenId| grammar.tokens[id].level.is_some() || grammar.tokens[id].greedy.is_some();
    let Some(last) = tokens.iter().rposition(has_say) else { return true };
    let Some(&Act::Finish(root)) = reading.0.last() else { return false };
    let entry = grammar.entries.iter().position(|it| it.rule == grammar.alternatives[root].rule);
    let mut peers = vec![Vec::from_iter(entry)];
    let mut read = 0;
    for &act in reading.0.iter().filter(|act| act.is_written(grammar)) {
        if read > horizon.min(last) {
            break;
        }
        let (token, work) = (tokens[read], automaton.work);
        let mut acts = Vec::new();
        let mut next = Vec::new();
        let mut at = 0;
        while at < peers.len().min(MAX_PEERS) {
            let stack: Vec<usize> = std::mem::take(&mut peers[at]);
            at += 1;
            let top = stack[stack.len() - 1];
            if let Some(target) = automaton.after(top, token) {
                acts.push(Act::Take(token));
                if act == Act::Take(token) {
                    next.push([&stack[..], &[target]].concat());
                }
            }
            for (id, _) in automaton.state(top).finishes.clone() {
                *spent += 1 + stack.len() / 32;
                let Some(after) = finish(automaton, &stack, id, token) else { continue };
                if !grammar.is_written(id) {
                    peers.push(after);
                    continue;
                }
                acts.push(Act::Finish(id));
                if act == Act::Finish(id) {
                    next.push(after);
                }
            }
        }
        *spent += 1 + (automaton.work - work) / 8;
        if next.is_empty() || is_beaten(automaton.facts, act, token, &acts) {
            return false;
        }
        read += usize::from(act == Act::Take(token));
        peers = next;
    }
    true
}

/// Whether the verdict goes against one of the things that peers do before a token.
fn is_beaten(facts: &Facts, act: Act, token: TokenId, acts: &[Act]) -> bool {
    let (grammar, next) = (facts.grammar, &facts.grammar.tokens[token]);
    let fares = |act| match act {
        Act::Take(_) => Move::Take,
        Act::Finish(id) => verdict(grammar, grammar.alternatives[id].level, next),
    };
    let any = |wanted| acts.iter().any(|&act| fares(act) == wanted);
    let loses = fares(act) == Move::Lose;
    if any(Move::Take) {
        return loses || any(Move::Fail) || fares(act) == Move::Take && any(Move::Win);
    }
    let renames = |act| next.greedy.is_some() && renames(facts, act, token);
    loses && !renames(act) && acts.iter().copied().any(renames)
}

/// Whether an act only gives what was read another name, under which left recursion goes on with
/// the token. To `greedy`, that is taking the token.
pub fn renames(facts: &Facts, act: Act, token: TokenId) -> bool {
    let Act::Finish(id) = act else { return false };
    if !matches!(*facts.body(id), [only] if !facts.is_token(only)) {
        return false;
    }
    let (mut work, group) = (vec![facts.head(id)], facts.corners.of[facts.head(id)]);
    let mut seen = TokenSet::default();
    while let Some(rule) = work.pop() {
        for &item in &facts.uses[rule] {
            let outer = facts.head(facts.owner[item]);
            if facts.corners.of[outer] == group && facts.length(facts.left(item)) == 0 {
                match facts.starts_with(item + 1, &facts.first[token]) {
                    Some(true) => return true,
                    None if seen.add(&TokenSet::of(outer)) => work.push(outer),
                    _ => {}
                }
            }
        }
    }
    false
}

/// The stack once an alternative is finished, if the token can then follow.
fn finish(
    automaton: &mut Automaton,
    stack: &[usize],
    id: AltId,
    token: TokenId,
) -> Option<Vec<usize>> {
    let facts = automaton.facts;
    let below = stack.len() - facts.body(id).len();
    let mut work = vec![(below, facts.head(id))];
    let mut seen = Set::default();
    while let Some((height, rule)) = work.pop() {
        let state = automaton.after(stack[height - 1], rule)?;
        for &item in &automaton.state(state).kernel {
            match facts.starts_with(item, &facts.first[token]) {
                Some(true) => {
                    let top = automaton.after(stack[below - 1], facts.head(id))?;
                    return Some([&stack[..below], &[top]].concat());
                }
                Some(false) => {}
                None => {
                    let outer =
                        (height + 1 - facts.left(item).len(), facts.head(facts.owner[item]));
                    work.extend(seen.insert(outer).then_some(outer));
                }
            }
        }
    }
    None
}
