//! The LR(0) automaton of the written grammar, and its conflicts under LALR(1) lookahead.
//!
//! States are built on demand. If there are too many, conflicts come from those nearest the start.
//! Lookahead is spread over a graph, with a *node* for each kernel item of a state, and one for all
//! the alternatives of each rule that can start in it.

use super::facts::{Code, Facts, Item, STOP};
use crate::model::{AltId, Interner, TokenSet};
use crate::plan::{Move, verdict};

/// How many items are handled in looking for suspects.
const MAX_ITEMS: usize = 1_500_000;
/// How many pairs of items are compared.
const MAX_PAIRS: usize = 200_000;

/// Two things that may both be possible after some input.
pub struct Suspect {
    /// The alternative that one parse finishes.
    pub finish: AltId,
    /// Where the other stands: before a token, or at the end of another alternative.
    pub rival: Item,
    /// The next tokens that suit both.
    pub tokens: TokenSet,
}

#[derive(Default)]
pub struct State {
    /// The items past the start of their alternative, in ascending order.
    pub kernel: Vec<Item>,
    /// The alternatives that end here, each with the node of its lookahead.
    pub finishes: Vec<(AltId, usize)>,
    /// Where each symbol leads, in ascending order.
    moves: Vec<(Code, usize)>,
    /// The node of the first item's lookahead; those of the other items follow it.
    node: usize,
    built: bool,
}

pub struct Automaton<'f> {
    pub facts: &'f Facts<'f>,
    /// The states, first one for each entry.
    states: Vec<State>,
    /// The kernels of several items, and their states.
    kernels: (Interner<Vec<Item>>, Vec<usize>),
    /// By item: the state that has only it. Most have, and this saves hashing them.
    lone: Vec<usize>,
    /// By node: its lookahead, and the nodes that inherit it.
    lookahead: Vec<TokenSet>,
    heirs: Vec<Vec<usize>>,
    /// By symbol, while a state is built: the items after it with the nodes that they inherit
    /// from, and the node of its own alternatives.
    arrivals: Vec<(Vec<(Item, usize)>, usize)>,
    /// How many items have been handled.
    pub work: usize,
}

impl<'f> Automaton<'f> {
    pub fn new(facts: &'f Facts<'f>) -> Self {
        let (states, kernels, lookahead, heirs, work) = Default::default();
        let lone = vec![usize::MAX; facts.next.len()];
        let arrivals = vec![(Vec::new(), 0); facts.least.len()];
        let mut this = Self { facts, states, kernels, lone, lookahead, heirs, arrivals, work };
        for item in (facts.owner.len()..facts.next.len()).step_by(3) {
            this.find(&[(item, 0)]);
        }
        this
    }

    /// The conflicts that precedence may leave. The end of a group has no verdict of its own,
    /// so only a whole parse can tell whether such a conflict is left.
    pub fn suspects(&mut self) -> Vec<Suspect> {
        let mut built = 0;
        while built < self.states.len() && self.work < MAX_ITEMS {
            self.state(built);
            built += 1;
        }
        TokenSet::spread(&mut self.lookahead, &self.heirs);

        let (facts, grammar) = (self.facts, self.facts.grammar);
        let (mut pairs, mut suspects, mut compared) = (Interner::default(), Vec::new(), 0);
        let mut note = |finish, rival, tokens: &TokenSet| {
            let id = pairs.intern((finish, rival));
            if id == suspects.len() {
                suspects.push(Suspect { finish, rival, tokens: TokenSet::default() });
            }
            suspects[id].tokens.add(tokens);
        };
        let mut contested = TokenSet::default();
        for state in &self.states {
            let mut open: Vec<(AltId, TokenSet)> = Vec::new();
            for &(finish, node) in &state.finishes {
                let (mut lost, tokens) = (TokenSet::default(), &self.lookahead[node]);
                let level = grammar.alternatives[finish].level;
                for &(code, target) in &state.moves {
                    // Past the limit, a token still gets one suspect, so that it can be named.
                    let is_wanted = compared <= MAX_PAIRS || !contested.contains(code);
                    if facts.is_token(code) && tokens.contains(code) && is_wanted {
                        match verdict(grammar, level, &grammar.tokens[code]) {
                            Move::Lose | Move::Fail if grammar.is_written(finish) => {
                                lost.insert(code);
                            }
                            Move::Win if grammar.is_written(finish) => {}
                            _ => {
                                let takers = &self.states[target].kernel;
                                compared += takers.len();
                                if grammar.is_written(finish) {
                                    contested.insert(code);
                                }
                                for &item in takers.iter().filter(|&&it| !facts.is_entry(it)) {
                                    note(finish, item - 1, &facts.first[code]);
                                }
                            }
                        }
                    }
                }
                if compared > MAX_PAIRS {
                    continue;
                }
                let tokens = tokens.without(&lost);
                compared += open.len();
                for (other, theirs) in open.iter().filter(|(_, theirs)| theirs.meets(&tokens)) {
                    note(finish.max(*other), facts.end(finish.min(*other)), &theirs.and(&tokens));
                }
                open.push((finish, tokens));
            }
        }
        suspects
    }

    /// Where a symbol leads.
    pub fn after(&mut self, state: usize, code: Code) -> Option<usize> {
        let moves = &self.state(state).moves;
        moves.get(moves.partition_point(|it| it.0 < code)).filter(|it| it.0 == code).map(|it| it.1)
    }

    /// A state, which is built if it has not been.
    pub fn state(&mut self, id: usize) -> &State {
        if !std::mem::replace(&mut self.states[id].built, true) {
            self.build(id);
        }
        &self.states[id]
    }

    fn build(&mut self, id: usize) {
        let facts = self.facts;
        let State { kernel, node, .. } = &self.states[id];
        let mut items: Vec<_> = kernel.iter().copied().zip(*node..).collect();
        let mut codes = Vec::new();
        while let Some((item, node)) = items.pop() {
            self.work += 1;
            let code = facts.next[item];
            if code == STOP {
                self.states[id].finishes.extend(facts.finished(item).map(|it| (it, node)));
                continue;
            }
            if self.arrivals[code].0.is_empty() {
                codes.push(code);
                if !facts.is_token(code) {
                    let own = self.add_nodes(1);
                    self.arrivals[code].1 = own;
                    for &alternative in facts.alternatives(code) {
                        items.push((facts.starts[alternative], own));
                    }
                }
            }
            let (arrivals, own) = &mut self.arrivals[code];
            arrivals.push((item + 1, node));
            if !facts.is_token(code) && facts.add_first(item + 1, &mut self.lookahead[*own]) {
                self.heirs[node].push(*own);
            }
        }
        codes.sort_unstable();
        for code in codes {
            let mut arrivals = std::mem::take(&mut self.arrivals[code].0);
            arrivals.sort_unstable();
            let target = self.find(&arrivals);
            for (heir, &(_, node)) in (self.states[target].node..).zip(&arrivals) {
                self.heirs[node].push(heir);
            }
            self.states[id].moves.push((code, target));
            arrivals.clear();
            self.arrivals[code].0 = arrivals;
        }
    }

    /// The state of these items.
    fn find(&mut self, arrivals: &[(Item, usize)]) -> usize {
        let kernel = || arrivals.iter().map(|arrival| arrival.0).collect::<Vec<_>>();
        let slot = if let [(item, _)] = *arrivals {
            &mut self.lone[item]
        } else {
            // Hashing makes these items cost several times as much as the others.
            self.work += 2 * arrivals.len();
            let number = self.kernels.0.intern(kernel());
            self.kernels.1.resize(self.kernels.0.values().len(), usize::MAX);
            &mut self.kernels.1[number]
        };
        if *slot != usize::MAX {
            return *slot;
        }
        *slot = self.states.len();
        let node = self.add_nodes(arrivals.len());
        self.states.push(State { kernel: kernel(), node, ..State::default() });
        self.states.len() - 1
    }

    /// Adds nodes, and gives the first.
    fn add_nodes(&mut self, count: usize) -> usize {
        let first = self.heirs.len();
        self.work += 4 * count;
        self.heirs.resize(first + count, Vec::new());
        self.lookahead.resize(first + count, TokenSet::default());
        first
    }
}
