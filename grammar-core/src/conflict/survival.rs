//! Checks that no level and no `greedy` rules out a parse.

use super::example::{Act, Example};
use super::facts::Facts;
use super::runner::Runner;
use crate::model::{Grammar, Set, TokenId};
use crate::plan::{Move, Peers, verdict};
use std::collections::VecDeque;

/// The steps for counting the parses of one sentence.
const COUNT_STEPS: usize = 2_000;

/// Whether one parse of an example survives every verdict of `grammar`, until it has taken more
/// than `horizon` tokens.
pub fn check(
    runner: &mut Runner,
    grammar: &Grammar,
    example: &Example,
    side: usize,
    horizon: usize,
) -> bool {
    let (parse, facts) = (&example.parses[side], runner.automaton.facts);
    let tokens = parse.tokens();
    let has_say =
        |&id: &TokenId| grammar.tokens[id].level.is_some() || grammar.tokens[id].greedy.is_some();
    let Some(last) = tokens.iter().rposition(has_say) else { return true };
    let (mut peers, mut read) = (runner.start(example.entry), 0);
    for &act in parse.0.iter().filter(|act| act.is_written(grammar)) {
        if read > horizon.min(last) {
            break;
        }
        let moves = runner.moves(peers, tokens[read]);
        let acts: Vec<_> = moves.keys().copied().collect();
        match moves.get(&act) {
            Some(&next) if !is_beaten(facts, grammar, act, tokens[read], &acts) => peers = next,
            _ => return false,
        }
        read += usize::from(matches!(act, Act::Take(_)));
    }
    true
}

/// Whether parses of an example's sentence are found to survive every verdict of `grammar`, and
/// still to differ in the alternatives that hold the rule which its second parse finishes.
/// Any other difference has a cause of its own.
pub fn leaves_several(runner: &mut Runner, grammar: &Grammar, example: &Example) -> bool {
    let (facts, mut tokens) = (runner.automaton.facts, example.parses[0].tokens());
    tokens.push(facts.end_of(example.entry));
    let mut open = VecDeque::from([(runner.start(example.entry), 0, Vec::new())]);
    let group = facts.ends.of[facts.head(example.ways[1].alternative)];
    let nests = |id| facts.body(id).iter().any(|&code| facts.ends.of[code] == group);
    let mut complete = Set::default();
    for _ in 0..COUNT_STEPS {
        let Some((peers, read, ends)) = open.pop_front() else { break };
        let Some(&token) = tokens.get(read) else {
            complete.insert(ends);
            continue;
        };
        let moves = runner.moves(peers, token);
        let acts: Vec<_> = moves.keys().copied().collect();
        for (&act, &next) in moves.iter() {
            if !is_beaten(facts, grammar, act, token, &acts) {
                let mut ends = ends.clone();
                ends.extend(matches!(act, Act::Finish(id) if nests(id)).then_some((act, read)));
                open.push_back((next, read + usize::from(matches!(act, Act::Take(_))), ends));
            }
        }
    }
    complete.len() > 1
}

/// Whether the verdict of `grammar` goes against one of the `acts` that peers do before a token.
pub fn is_beaten(facts: &Facts, grammar: &Grammar, act: Act, token: TokenId, acts: &[Act]) -> bool {
    let next = &grammar.tokens[token];
    let fares = |act| match act {
        Act::Take(_) => Move::Take,
        Act::Finish(id) => verdict(grammar, grammar.alternatives[id].level, next),
    };
    let renames = |act| next.greedy.is_some() && renames(facts, act, token);
    let mut peers = Peers::default();
    acts.iter().for_each(|&act| peers.add(fares(act), renames(act)));
    !peers.allow(fares(act), renames(act))
}

/// Whether an act only gives what was read another name, under which left recursion goes on with
/// the token. To `greedy`, that is taking the token.
pub fn renames(facts: &Facts, act: Act, token: TokenId) -> bool {
    let Act::Finish(id) = act else { return false };
    if !matches!(*facts.body(id), [only] if !facts.is_token(only)) {
        return false;
    }
    let (mut work, group) = (vec![facts.head(id)], facts.corners.of[facts.head(id)]);
    let mut seen = Set::default();
    while let Some(rule) = work.pop() {
        for &item in &facts.uses[rule] {
            let outer = facts.head(facts.owner[item]);
            if facts.corners.of[outer] == group && facts.length(facts.left(item)) == 0 {
                match facts.starts_with(item + 1, &facts.first[token]) {
                    Some(true) => return true,
                    None if seen.insert(outer) => work.push(outer),
                    _ => {}
                }
            }
        }
    }
    false
}
