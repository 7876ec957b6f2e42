//! [`Runner`]: a parser that follows all parses at once, to see what levels and `greedy` let live.
//!
//! A verdict is between *peers*: parses that have taken the same tokens and finished the same
//! written alternatives. Peers can differ in their groups, so they are a set of LR stacks.

use super::automaton::Automaton;
use super::example::Act;
use super::facts::{Code, Facts, Item};
use super::survival::is_beaten;
use crate::model::{Grammar, Interner, Map, Set, TokenId, TokenSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// The number of a stack of LR states.
pub type Stack = usize;
/// The number of a set of stacks that are peers.
pub type Peers = usize;

/// Empty groups before left recursion give endless stacks, which only repeat the first few.
const MAX_STACKS: usize = 64;
/// The runner gives up on a token before which it meets more sets of peers than this.
const MAX_PEERS: usize = 1_000;
/// With more sets of peers than this, it drops those that need more input than is left.
const FEW_PEERS: usize = 8;

/// It remembers what is the same under all verdicts, and is given those at each step.
pub struct Runner<'f> {
    pub automaton: Automaton<'f>,
    /// The top state of each stack, and the stack below that.
    stacks: Interner<(usize, Option<Stack>)>,
    peers: Interner<Vec<Stack>>,
    expected: Map<Stack, TokenSet>,
    moves: Map<(Peers, TokenId), Rc<Map<Act, Peers>>>,
    /// The moves that lack some stacks which are no repeats. The runner gives up on those.
    partial: Set<(Peers, TokenId)>,
    /// How many steps it has taken.
    pub work: usize,
}

impl<'f> Runner<'f> {
    pub fn new(facts: &'f Facts<'f>) -> Self {
        let (stacks, peers, expected, moves, partial, work) = Default::default();
        Self { automaton: Automaton::new(facts), stacks, peers, expected, moves, partial, work }
    }

    /// The peers before the first token of an entry.
    pub fn start(&mut self, entry: usize) -> Peers {
        let stack = self.stacks.intern((entry, None));
        self.peers.intern(vec![stack])
    }

    /// Whether some parse of a sentence survives the verdicts of `grammar`, unless it gives up.
    pub fn accepts(
        &mut self,
        grammar: &Grammar,
        entry: usize,
        sentence: &[TokenId],
    ) -> Option<bool> {
        let mut parses = vec![self.start(entry)];
        for (at, &token) in sentence.iter().enumerate() {
            parses = self.read(grammar, &parses, token, sentence.len() - at)?;
        }
        Some(!self.read(grammar, &parses, self.automaton.facts.end_of(entry), 0)?.is_empty())
    }

    /// Whether, whatever follows `input`, only one parse is left within `steps` steps in all.
    pub fn parts_soon(&mut self, entry: usize, input: &[TokenId], steps: usize) -> Option<bool> {
        let grammar = self.automaton.facts.grammar;
        let mut parses = vec![self.start(entry)];
        for &token in input {
            parses = self.read(grammar, &parses, token, usize::MAX)?;
        }
        let (limit, mut open) = (self.work + steps, vec![parses]);
        while let Some(parses) = open.pop() {
            for token in self.next_tokens(&parses).iter().filter(|_| parses.len() > 1) {
                if self.work > limit {
                    return Some(false);
                }
                open.push(self.read(grammar, &parses, token, usize::MAX)?);
            }
        }
        Some(true)
    }

    /// The parses that survive the verdicts of `grammar` and take a token, unless it gives up.
    /// Those that need more than `left` tokens, this one included, may be dropped.
    pub fn read(
        &mut self,
        grammar: &Grammar,
        parses: &[Peers],
        token: TokenId,
        left: usize,
    ) -> Option<Vec<Peers>> {
        let facts = self.automaton.facts;
        let (mut met, mut after) = (Set::from_iter(parses.iter().copied()), Vec::new());
        let mut at = 0;
        while let Some(&peers) = met.get_index(at) {
            at += 1;
            self.work += 1;
            let moves = self.moves(peers, token);
            if self.partial.contains(&(peers, token)) {
                return None;
            }
            let acts: Vec<_> = moves.keys().copied().collect();
            for (&act, &next) in moves.iter() {
                match act {
                    _ if acts.len() > 1 && is_beaten(facts, grammar, act, token, &acts) => {}
                    Act::Take(_) => after.push(next),
                    // An empty alternative before left recursion can be finished without end.
                    Act::Finish(id)
                        if met.len() > FEW_PEERS
                            && facts.body(id).is_empty()
                            && self.completion(&[next], left).is_none() => {}
                    Act::Finish(_) => _ = met.insert(next),
                }
            }
            if met.len() > MAX_PEERS {
                return None;
            }
        }
        after.sort_unstable();
        after.dedup();
        Some(after)
    }

    /// What peers can do before a token, if no verdict is heeded, and the peers after each act.
    pub fn moves(&mut self, peers: Peers, token: TokenId) -> Rc<Map<Act, Peers>> {
        if let Some(moves) = self.moves.get(&(peers, token)) {
            return moves.clone();
        }
        let facts = self.automaton.facts;
        let mut stacks = self.peers[peers].clone();
        let mut moves: Map<Act, Vec<Stack>> = Map::default();
        let (mut at, mut may_repeat) = (0, false);
        while at < stacks.len().min(MAX_STACKS) {
            let stack = stacks[at];
            at += 1;
            if let Some(next) = self.push(stack, token) {
                moves.entry(Act::Take(token)).or_default().push(next);
            }
            for (id, _) in self.automaton.state(self.stacks[stack].0).finishes.clone() {
                let next = self.finish(stack, facts.end(id));
                match next.filter(|&next| self.expected(next).contains(token)) {
                    Some(next) if facts.grammar.is_written(id) => {
                        moves.entry(Act::Finish(id)).or_default().push(next);
                    }
                    next => {
                        may_repeat |= next.is_some() && facts.body(id).is_empty();
                        stacks.extend(next);
                    }
                }
            }
        }
        if at < stacks.len() && !may_repeat {
            self.partial.insert((peers, token));
        }
        let intern = |(act, mut stacks): (Act, Vec<Stack>)| {
            stacks.sort_unstable();
            stacks.dedup();
            (act, self.peers.intern(stacks))
        };
        let moves = Rc::new(moves.into_iter().map(intern).collect::<Map<_, _>>());
        self.moves.insert((peers, token), moves.clone());
        moves
    }

    /// The tokens that some of the parses can take next, if no verdict is heeded.
    pub fn next_tokens(&mut self, parses: &[Peers]) -> TokenSet {
        let mut tokens = TokenSet::default();
        for stack in self.stacks_of(parses) {
            tokens.add(self.expected(stack));
        }
        tokens
    }

    /// The symbols of a shortest way to the end of input, if no verdict is heeded and it has at
    /// most `most` tokens. This is Dijkstra's algorithm, from the tops of the stacks down.
    pub fn completion(&mut self, parses: &[Peers], most: usize) -> Option<Vec<Code>> {
        let facts = self.automaton.facts;
        let mut heap: BinaryHeap<_> = self
            .stacks_of(parses)
            .into_iter()
            .map(|stack| Reverse((0, stack, Vec::new())))
            .collect();
        let mut seen = Set::default();
        while let Some(Reverse((length, stack, symbols))) = heap.pop() {
            if !seen.insert(stack) {
                continue;
            }
            for item in self.kernel(stack) {
                if facts.is_entry(item) {
                    return Some(symbols);
                }
                let length = length + facts.length(facts.right(item));
                if let Some(next) = self.finish(stack, item).filter(|_| length <= most) {
                    heap.push(Reverse((length, next, [&symbols, facts.right(item)].concat())));
                }
            }
        }
        None
    }

    /// The tokens that can come next on a stack: its exact LR(1) lookahead.
    fn expected(&mut self, stack: Stack) -> &TokenSet {
        let facts = self.automaton.facts;
        let mut work = vec![stack];
        while let Some(top) = work.pop() {
            if self.expected.contains_key(&top) {
                continue;
            }
            let (mut tokens, mut unknown) = (TokenSet::default(), Vec::new());
            for item in self.kernel(top) {
                let may_end = facts.add_first(item, &mut tokens) && !facts.is_entry(item);
                if let Some(outer) = may_end.then(|| self.finish(top, item)).flatten() {
                    match self.expected.get(&outer) {
                        Some(theirs) => _ = tokens.add(theirs),
                        None => unknown.push(outer),
                    }
                }
            }
            if unknown.is_empty() {
                self.expected.insert(top, tokens);
            } else {
                work.push(top);
                work.extend(unknown);
            }
        }
        &self.expected[&stack]
    }

    /// The stack once the alternative of one of its top items has been read to its end.
    fn finish(&mut self, mut stack: Stack, item: Item) -> Option<Stack> {
        let facts = self.automaton.facts;
        for _ in facts.left(item) {
            stack = self.stacks[stack].1?;
        }
        self.push(stack, facts.head(facts.owner[item]))
    }

    fn push(&mut self, stack: Stack, symbol: Code) -> Option<Stack> {
        self.work += 1;
        let state = self.automaton.after(self.stacks[stack].0, symbol)?;
        Some(self.stacks.intern((state, Some(stack))))
    }

    fn kernel(&mut self, stack: Stack) -> Vec<Item> {
        self.automaton.state(self.stacks[stack].0).kernel.clone()
    }

    fn stacks_of(&self, parses: &[Peers]) -> Vec<Stack> {
        parses.iter().flat_map(|&peers| &self.peers[peers]).copied().collect()
    }
}
