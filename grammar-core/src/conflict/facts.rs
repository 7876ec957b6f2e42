//! [`Facts`]: the grammar as flat arrays, with shortest sentences and what can stand beside what.

use crate::model::graph::{Components, components};
use crate::model::{AltId, END, Grammar, LevelId, Symbol, TokenClass, TokenId, TokenSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A token by its own number, or a rule by a number after those of the tokens.
pub type Code = usize;
/// A position in an alternative: an index into [`Facts::next`].
pub type Item = usize;

/// Stands after the last symbol of each alternative.
pub const STOP: Code = usize::MAX;
/// Lengths stop growing here, as a shortest sentence can be exponentially long.
const FAR: usize = 1 << 20;
/// What `$error` counts for, so that examples do without it where they can.
const ERROR_LENGTH: usize = 20;

/// The least number of tokens around a rule, and the use of it that gives them. An entry has none.
pub type Context = (usize, Option<Item>);

/// What the automaton and the search need to know. Tables are by [`Code`] unless they say otherwise.
pub struct Facts<'g> {
    pub grammar: &'g Grammar,
    /// By item: the symbol after it. The alternatives are followed by `Rule END` for each entry.
    pub next: Vec<Code>,
    /// By item: its alternative.
    pub owner: Vec<AltId>,
    /// By alternative: its first item.
    pub starts: Vec<Item>,
    /// The items that stand before a symbol.
    pub uses: Vec<Vec<Item>>,
    /// The length of a shortest sentence.
    pub least: Vec<usize>,
    /// The alternative that gives that sentence.
    pub shortest: Vec<AltId>,
    /// The shortest context, counting both sides.
    pub around: Vec<Context>,
    /// The shortest context, counting the left side only.
    pub before: Vec<Context>,
    /// The tokens that it can start with.
    pub first: Vec<TokenSet>,
    /// The tokens that can follow a rule.
    pub follow: Vec<TokenSet>,
    /// The last token of a shortest sentence, or [`END`] if it is empty.
    pub last: Vec<TokenId>,
    /// The `last` of each symbol that can stand just before a rule, or before one that starts with
    /// it. This is a quick test of whether a given symbol can.
    pub precede: Vec<TokenSet>,
    /// Whether it is a token, or only a choice of tokens.
    pub single: Vec<bool>,
    /// Edges lead from a symbol to the rules that can start with it.
    pub corners: Components,
    /// Edges lead from a rule to the symbols that it can end with.
    pub ends: Components,
}

impl<'g> Facts<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let tokens = grammar.tokens.len();
        let codes = tokens + grammar.rules.len();
        let (next, owner, starts, around, before, precede) = Default::default();
        let mut facts = Self {
            grammar,
            next,
            owner,
            starts,
            around,
            before,
            precede,
            uses: vec![Vec::new(); codes],
            least: vec![usize::MAX; codes],
            shortest: vec![0; codes],
            last: (0..codes).collect(),
            first: (0..tokens).map(TokenSet::of).collect(),
            follow: vec![TokenSet::default(); codes],
            single: vec![true; codes],
            corners: components(&[]),
            ends: components(&[]),
        };
        for (id, alternative) in grammar.alternatives.iter().enumerate() {
            facts.starts.push(facts.next.len());
            for symbol in &alternative.symbols {
                let code = match *symbol {
                    Symbol::Token(token) => token,
                    Symbol::Rule(rule) => tokens + rule,
                };
                facts.uses[code].push(facts.next.len());
                facts.next.push(code);
            }
            facts.next.push(STOP);
            facts.owner.resize(facts.next.len(), id);
        }
        facts.starts.push(facts.next.len());
        for entry in &grammar.entries {
            facts.next.extend_from_slice(&[tokens + entry.rule, entry.end, STOP]);
            facts.follow[tokens + entry.rule].insert(entry.end);
        }
        facts.measure();
        (facts.around, facts.before) = (facts.contexts(true), facts.contexts(false));
        facts.relate();
        facts
    }

    /// The alternatives of a rule. A token has none.
    pub fn alternatives(&self, code: Code) -> &'g [AltId] {
        let rule = code.checked_sub(self.grammar.tokens.len());
        rule.map_or(&[], |rule| &self.grammar.rules[rule].alternatives)
    }

    pub fn is_token(&self, code: Code) -> bool {
        code < self.grammar.tokens.len()
    }

    /// The rule of an alternative.
    pub fn head(&self, id: AltId) -> Code {
        self.grammar.tokens.len() + self.grammar.alternatives[id].rule
    }

    /// The last item of an alternative.
    pub fn end(&self, id: AltId) -> Item {
        self.starts[id + 1] - 1
    }

    pub fn body(&self, id: AltId) -> &[Code] {
        &self.next[self.starts[id]..self.end(id)]
    }

    /// The symbols of an item's alternative before it.
    pub fn left(&self, item: Item) -> &[Code] {
        &self.next[self.starts[self.owner[item]]..item]
    }

    /// The symbols of an item's alternative after it.
    pub fn right(&self, item: Item) -> &[Code] {
        &self.next[item..self.end(self.owner[item])]
    }

    /// The alternative that an item is the end of.
    pub fn finished(&self, item: Item) -> Option<AltId> {
        self.owner.get(item).copied().filter(|_| self.next[item] == STOP)
    }

    /// Whether an item is in the `Rule END` of an entry, and so in no alternative.
    pub fn is_entry(&self, item: Item) -> bool {
        item >= self.owner.len()
    }

    /// The token that ends the input of an entry.
    pub fn end_of(&self, entry: usize) -> TokenId {
        self.next[self.owner.len() + 3 * entry + 1]
    }

    /// A key that is the same for the items before `a` and `b` in `Rule -> a | b`, since a parser
    /// does the same with either token. For other items it differs.
    pub fn alike(&self, item: Item) -> (Item, Option<LevelId>) {
        let id = self.owner[item];
        match *self.body(id) {
            [only] if self.is_token(only) && self.next[item] == only => {
                (self.next.len() + self.head(id), self.grammar.alternatives[id].level)
            }
            _ => (item, None),
        }
    }

    /// A shortest sentence of these symbols, whose length the caller has checked.
    pub fn shortest_sentence(&self, symbols: &[Code]) -> Vec<TokenId> {
        let (mut coming, mut sentence) = (Vec::from_iter(symbols.iter().rev()), Vec::new());
        while let Some(&code) = coming.pop() {
            if self.is_token(code) {
                sentence.push(code);
            } else if self.least[code] > 0 {
                coming.extend(self.body(self.shortest[code]).iter().rev());
            }
        }
        sentence
    }

    /// The length of a shortest sentence of these symbols.
    pub fn length(&self, symbols: &[Code]) -> usize {
        let (mut sum, mut i) = (0, 0);
        while i < symbols.len() {
            sum += self.least[symbols[i]];
            i += 1;
        }
        if sum < FAR { sum } else { FAR }
    }

    /// Whether what follows an item in its alternative can start with one of the tokens.
    /// There is no answer if it cannot, but can be empty.
    pub fn starts_with(&self, mut item: Item, tokens: &TokenSet) -> Option<bool> {
        while self.next[item] != STOP {
            let meets = self.first[self.next[item]].meets(tokens);
            if meets || self.least[self.next[item]] > 0 {
                return Some(meets);
            }
            item += 1;
        }
        None
    }

    /// Adds the tokens that can come first after an item, and tells whether there need be none.
    pub fn add_first(&self, mut item: Item, tokens: &mut TokenSet) -> bool {
        while self.next[item] != STOP {
            tokens.add(&self.first[self.next[item]]);
            if self.least[self.next[item]] > 0 {
                return false;
            }
            item += 1;
        }
        true
    }

    /// Finds the shortest sentences, by Knuth's extension of Dijkstra's algorithm.
    fn measure(&mut self) {
        let Grammar { tokens, alternatives, .. } = self.grammar;
        let mut missing: Vec<_> = alternatives.iter().map(|it| it.symbols.len()).collect();
        let mut heap = BinaryHeap::new();
        for (code, token) in tokens.iter().enumerate() {
            let length = if matches!(token.class, TokenClass::Error) { ERROR_LENGTH } else { 1 };
            heap.push(Reverse([length, code, 0]));
        }
        for id in (0..alternatives.len()).filter(|&id| missing[id] == 0) {
            heap.push(Reverse([0, self.head(id), id]));
        }
        while let Some(Reverse([length, code, id])) = heap.pop() {
            if self.least[code] == usize::MAX {
                (self.least[code], self.shortest[code]) = (length, id);
                if !self.is_token(code) {
                    let solid = self.body(id).iter().rfind(|&&symbol| self.least[symbol] > 0);
                    self.last[code] = solid.map_or(END, |&symbol| self.last[symbol]);
                }
                for &item in &self.uses[code] {
                    let id = self.owner[item];
                    missing[id] -= 1;
                    if missing[id] == 0 {
                        heap.push(Reverse([self.length(self.body(id)), self.head(id), id]));
                    }
                }
            }
        }
    }

    fn contexts(&self, both_sides: bool) -> Vec<Context> {
        let mut contexts = vec![(usize::MAX, None); self.least.len()];
        let mut heap = BinaryHeap::new();
        for entry in &self.grammar.entries {
            heap.push(Reverse([0, 0, self.grammar.tokens.len() + entry.rule]));
        }
        while let Some(Reverse([length, after, code])) = heap.pop() {
            if contexts[code].0 == usize::MAX {
                contexts[code] = (length, after.checked_sub(1));
                for &id in self.alternatives(code) {
                    let (whole, mut left) = (self.length(self.body(id)), 0);
                    for item in self.starts[id]..self.end(id) {
                        let inner = self.next[item];
                        if !self.is_token(inner) {
                            let more = if both_sides { whole - self.least[inner] } else { left };
                            heap.push(Reverse([(length + more).min(FAR), item + 1, inner]));
                        }
                        left += self.least[inner];
                    }
                }
            }
        }
        contexts
    }

    fn relate(&mut self) {
        let codes = self.least.len();
        let mut corners = vec![Vec::new(); codes];
        let (mut ends, mut leads) = (corners.clone(), corners.clone());
        self.first.resize(codes, TokenSet::default());
        self.precede.resize(codes, TokenSet::default());
        for id in 0..self.grammar.alternatives.len() {
            let head = self.head(id);
            for &code in self.body(id) {
                corners[code].push(head);
                if self.least[code] > 0 {
                    break;
                }
            }
        }
        self.corners = TokenSet::spread(&mut self.first, &corners);
        let mut follow = std::mem::take(&mut self.follow);
        for (code, after) in follow.iter_mut().enumerate().skip(self.grammar.tokens.len()) {
            for &item in &self.uses[code] {
                let head = self.head(self.owner[item]);
                if self.add_first(item + 1, after) {
                    ends[head].push(code);
                }
                match self.left(item).last() {
                    Some(&neighbour) => self.precede[code].insert(self.last[neighbour]),
                    None => leads[head].push(code),
                }
            }
        }
        self.ends = TokenSet::spread(&mut follow, &ends);
        self.follow = follow;
        TokenSet::spread(&mut self.precede, &leads);
        for &code in self.corners.members.iter().rev().flatten() {
            let single = |&id: &AltId| matches!(*self.body(id), [only] if self.single[only]);
            self.single[code] =
                !self.corners.cyclic[code] && self.alternatives(code).iter().all(single);
        }
    }
}
