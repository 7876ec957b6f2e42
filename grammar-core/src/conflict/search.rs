//! Grows two parses outwards from a suspect until they are one rule over the same tokens.
//!
//! The idea is that of Isradisaikul and Myers (2015), with no states, and as an A* search on the
//! length of the whole sentence. To the left the parses hold the same symbols, since they have
//! not parted yet. To the right each has symbols to come, which are expanded until they agree.
//! A parse with nothing to come climbs into an alternative that uses its rule. The symbols before
//! the rule in that alternative are then a *debt* of the other parse, which must climb over them too.

use super::automaton::Suspect;
use super::example::{self, Growth};
use super::facts::{Code, Context, Facts, Item};
use super::runner::Runner;
use super::{Example, survival};
use crate::model::{Map, TokenSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What is looked for.
pub enum Aim {
    /// A shortest sentence with two trees, if it has fewer tokens than this.
    Ambiguity(usize),
    /// A shortest input after which both parses can go on with one of these tokens.
    Doubt(TokenSet),
}

pub enum Outcome {
    Found(Box<Example>),
    /// There is nothing to find.
    Exhausted,
    OutOfSteps,
}

/// Searches for about `steps` steps at most, and tells how many it took.
pub fn run(runner: &mut Runner, suspect: &Suspect, aim: &Aim, steps: usize) -> (Outcome, usize) {
    let facts = runner.automaton.facts;
    let contexts = if let Aim::Doubt(_) = aim { &facts.before } else { &facts.around };
    let (nodes, heap, spent) = Default::default();
    let mut search = Search { facts, aim, contexts, nodes, heap, spent };
    let seeds = [suspect.rival, facts.end(suspect.finish)];
    let mut start = Pair::default();
    search.enter(&mut start, 0, seeds[0], seeds[0]);
    search.enter(&mut start, 1, seeds[1], seeds[1]);
    search.push(start, None);

    let mut seen: Map<Vec<usize>, usize> = Map::default();
    while let Some(Reverse([_, _, id])) = search.heap.pop() {
        if search.spent > steps {
            return (Outcome::OutOfSteps, search.spent);
        }
        let pair = std::mem::take(&mut search.nodes[id].0);
        if pair.is_joined() && (pair.parted || matches!(aim, Aim::Ambiguity(_))) {
            let growth = search.growth(id, pair.rules[0]);
            let example = example::grow(facts, seeds, &growth, pair.parted, &mut search.spent);
            if let Some(example) = example {
                let horizon = if pair.parted { example.read } else { usize::MAX };
                let before = runner.work + runner.automaton.work / 2;
                let survives =
                    |side| survival::check(runner, facts.grammar, &example, side, horizon);
                let both_survive = (0..2).all(survives);
                search.spent += (runner.work + runner.automaton.work / 2 - before) / 4;
                if both_survive {
                    return (Outcome::Found(Box::new(example)), search.spent);
                }
            }
        }
        let shortest = seen.entry(pair.key()).or_insert(usize::MAX);
        if pair.length < *shortest {
            *shortest = pair.length;
            search.branch(&pair, id);
        }
    }
    (Outcome::Exhausted, search.spent + 1)
}

/// Two parses, as far as they have grown.
#[derive(Clone, Default)]
struct Pair {
    /// The outermost rule of each.
    rules: [Code; 2],
    /// The symbols that each has yet to read, the next one last.
    coming: [Vec<Code>; 2],
    /// The symbols that only one of them covers to the left, the nearest first.
    owed: Vec<Code>,
    /// The parse that has yet to cover them.
    debtor: usize,
    /// The tokens to the left, and those that both have read since.
    length: usize,
    /// Whether both have taken the token of an [`Aim::Doubt`], so that only the left still counts.
    parted: bool,
}

impl Pair {
    fn is_joined(&self) -> bool {
        let [ours, theirs] = &self.coming;
        self.rules[0] == self.rules[1] && self.owed.len() + ours.len() + theirs.len() == 0
    }

    /// The symbols that one parse has yet to cover to the left.
    fn debt(&self, side: usize) -> &[Code] {
        if side == self.debtor { &self.owed } else { &[] }
    }

    /// All that its future depends on.
    fn key(&self) -> Vec<usize> {
        let [ours, theirs] = &self.coming;
        let sizes = [ours.len(), theirs.len(), self.debt(0).len(), self.parted.into()];
        [&self.rules[..], &sizes, ours, theirs, &self.owed].concat()
    }
}

struct Search<'s> {
    facts: &'s Facts<'s>,
    aim: &'s Aim,
    contexts: &'s [Context],
    /// Each pair, with the one that it grew from.
    nodes: Vec<(Pair, Option<(usize, Growth)>)>,
    /// A lower bound on the length of a node's sentence, the part of it not yet read, and the node.
    heap: BinaryHeap<Reverse<[usize; 3]>>,
    spent: usize,
}

impl Search<'_> {
    fn branch(&mut self, pair: &Pair, id: usize) {
        let facts = self.facts;
        match [pair.coming[0].last(), pair.coming[1].last()] {
            [None, None] => {
                for side in 0..2 {
                    if pair.debt(1 - side).is_empty() {
                        self.climb(pair, id, side);
                    }
                }
            }
            [Some(&code), None] | [None, Some(&code)] => {
                let side = usize::from(pair.coming[0].is_empty());
                if facts.least[code] == 0 {
                    let mut next = pair.clone();
                    next.coming[side].pop();
                    self.push(next, Some((id, Growth::Pass(Some(side)))));
                }
                self.climb(pair, id, 1 - side);
            }
            [Some(&ours), Some(&theirs)] => {
                let doubt = matches!(self.aim, Aim::Doubt(_));
                if ours == theirs && (!doubt || facts.is_token(ours)) {
                    let mut next = pair.clone();
                    for coming in &mut next.coming {
                        _ = coming.pop();
                    }
                    match self.aim {
                        Aim::Doubt(tokens) if !tokens.contains(ours) => return,
                        Aim::Doubt(_) => (next.coming, next.parted) = (Default::default(), true),
                        Aim::Ambiguity(_) => next.length += facts.least[ours],
                    }
                    self.push(next, Some((id, Growth::Pass(None))));
                    // Any other rule may also end at different tokens in the two parses.
                    if facts.single[ours] {
                        return;
                    }
                }
                // Expand the symbol that can start with the other: a rule before a token, and
                // of two rules the one that is higher among the left corners.
                let height =
                    |it| (!facts.is_token(it), !facts.single[it], Reverse(facts.corners.of[it]));
                let side = usize::from(height(theirs) > height(ours));
                let mut tokens = self.next_tokens(pair, 1 - side);
                if facts.single[ours] && facts.single[theirs] {
                    // One token that suits both is as good as another.
                    let both = tokens.and(&facts.first[[ours, theirs][side]]);
                    tokens = both.iter().take(1).collect();
                }
                self.expand(pair, id, side, &tokens);
            }
        }
    }

    /// The tokens that a parse can go on with.
    fn next_tokens(&self, pair: &Pair, side: usize) -> TokenSet {
        let (facts, coming) = (self.facts, &pair.coming[side]);
        let solid = coming.iter().rposition(|&code| facts.least[code] > 0);
        let mut tokens = TokenSet::default();
        for &code in &coming[solid.unwrap_or(0)..] {
            tokens.add(&facts.first[code]);
        }
        if solid.is_none() {
            tokens.add(&facts.follow[pair.rules[side]]);
        }
        if let Aim::Doubt(wanted) = self.aim { tokens.and(wanted) } else { tokens }
    }

    fn expand(&mut self, pair: &Pair, id: usize, side: usize, tokens: &TokenSet) {
        let facts = self.facts;
        let alternatives = facts.alternatives(pair.coming[side][pair.coming[side].len() - 1]);
        self.spent += alternatives.len() / 32;
        for &alternative in alternatives {
            if facts.starts_with(facts.starts[alternative], tokens).unwrap_or(true) {
                let mut next = pair.clone();
                next.coming[side].pop();
                next.coming[side].extend(facts.body(alternative).iter().rev());
                self.push(next, Some((id, Growth::Expand(side, alternative))));
            }
        }
    }

    fn climb(&mut self, pair: &Pair, id: usize, side: usize) {
        let facts = self.facts;
        let (uses, debt) = (&facts.uses[pair.rules[side]], pair.debt(side));
        let tokens = self.next_tokens(pair, 1 - side);
        self.spent += uses.len() / 16;
        for &item in uses {
            let rule = facts.head(facts.owner[item]);
            let goes_on = facts.starts_with(item + 1, &tokens);
            if (pair.parted || goes_on.unwrap_or_else(|| facts.follow[rule].meets(&tokens)))
                && facts.left(item).iter().rev().zip(debt).all(|(ours, theirs)| ours == theirs)
            {
                let mut next = pair.clone();
                self.enter(&mut next, side, item, item + 1);
                self.push(next, Some((id, Growth::Climb(side, item))));
            }
        }
    }

    /// Makes an alternative the outermost of a parse, which so far covers its symbols between the
    /// items `from` and `to`. The symbols before those pay off the parse's debt, and any further
    /// ones become a debt of the other parse.
    fn enter(&self, pair: &mut Pair, side: usize, from: Item, to: Item) {
        let facts = self.facts;
        let left = facts.left(from);
        let paid = left.len().min(pair.debt(side).len());
        pair.owed.drain(..paid);
        let fresh = &left[..left.len() - paid];
        if !fresh.is_empty() {
            pair.owed.extend(fresh.iter().rev());
            pair.debtor = 1 - side;
            pair.length += facts.length(fresh);
        }
        pair.rules[side] = facts.head(facts.owner[from]);
        if !pair.parted {
            pair.coming[side].extend(facts.right(to).iter().rev());
        }
    }

    /// Queues a pair, unless it can lead to nothing that is wanted.
    fn push(&mut self, mut pair: Pair, from: Option<(usize, Growth)>) {
        let facts = self.facts;
        self.spent += 1 + (pair.owed.len() + pair.coming[0].len() + pair.coming[1].len()) / 16;
        let mut open = 0;
        for side in 0..2 {
            let (rule, debt) = (pair.rules[side], pair.debt(side));
            let outside = self.contexts[rule].0;
            let can_pay =
                debt.first().is_none_or(|&it| facts.precede[rule].contains(facts.last[it]));
            if outside == usize::MAX || !can_pay {
                return;
            }
            let mut more = outside.saturating_sub(facts.length(debt));
            let coming = &mut pair.coming[side];
            if let Aim::Doubt(_) = self.aim {
                // Only the next token matters, and forgetting the rest ends left recursion.
                coming.drain(..coming.iter().rposition(|&it| facts.least[it] > 0).unwrap_or(0));
            } else {
                more += facts.length(coming);
            }
            open = open.max(more);
        }
        if !matches!(*self.aim, Aim::Ambiguity(below) if pair.length + open >= below) {
            self.heap.push(Reverse([pair.length + open, open, self.nodes.len()]));
            self.nodes.push((pair, from));
        }
    }

    /// The way to a joined pair, and on from its rule to an entry.
    fn growth(&self, mut id: usize, mut rule: Code) -> Vec<Growth> {
        let mut way = Vec::new();
        while let Some((parent, growth)) = self.nodes[id].1 {
            way.push(growth);
            id = parent;
        }
        way.reverse();
        while let Some(item) = self.contexts[rule].1 {
            way.extend_from_slice(&[Growth::Climb(0, item), Growth::Climb(1, item)]);
            rule = self.facts.head(self.facts.owner[item]);
        }
        way
    }
}
