//! [`Sets`]: nullable, FIRST and FOLLOW, and the LL(1) table that they give.

use super::{Cfg, Nullable, RuleId, Symbol, TokenId};
use crate::model::{TokenSet, graph};
use std::collections::BTreeMap;

/// What a parser can see next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lookahead {
    /// A token.
    Token(TokenId),
    /// The end of input.
    End,
}

/// The sets of a grammar, as the textbooks' equations define them over all of its rules.
#[derive(Clone, Debug)]
pub struct Sets<'a> {
    cfg: &'a Cfg,
    nullable: Nullable,
    first: Vec<TokenSet>,
    /// The end of input is the number after the last token.
    follow: Vec<TokenSet>,
}

impl<'a> Sets<'a> {
    /// Works out the sets.
    pub fn new(cfg: &'a Cfg) -> Self {
        let empty = vec![TokenSet::default(); cfg.rules.len()];
        let mut sets = Self { cfg, nullable: Nullable::new(cfg), first: empty, follow: Vec::new() };
        let own_tokens = |rule| {
            let mut tokens = TokenSet::default();
            cfg.alternatives(rule).iter().for_each(|symbols| _ = tokens.add(&sets.starts(symbols)));
            tokens
        };
        sets.first = (0..cfg.rules.len()).map(own_tokens).collect();
        TokenSet::spread(&mut sets.first, &graph::reversed(&cfg.left_corners()));
        sets.follow = sets.find_follow();
        sets
    }

    /// Whether the rule derives ε.
    pub fn nullable(&self, rule: RuleId) -> bool {
        self.nullable.rule(rule)
    }

    /// The tokens that can start the rule.
    pub fn first(&self, rule: RuleId) -> impl Iterator<Item = TokenId> {
        self.first[rule].iter()
    }

    /// What can come right after the rule.
    pub fn follow(&self, rule: RuleId) -> impl Iterator<Item = Lookahead> {
        self.follow[rule].iter().map(|token| self.lookahead(token))
    }

    /// The rule's row of the LL(1) table: for each lookahead, the positions of the alternatives
    /// that it predicts. More than one is a conflict.
    pub fn row(&self, rule: RuleId) -> BTreeMap<Lookahead, Vec<usize>> {
        let mut row = BTreeMap::<_, Vec<_>>::new();
        for (position, symbols) in self.cfg.alternatives(rule).iter().enumerate() {
            let mut tokens = self.starts(symbols);
            if self.nullable.all(symbols) {
                tokens.add(&self.follow[rule]);
            }
            tokens.iter().for_each(|t| row.entry(self.lookahead(t)).or_default().push(position));
        }
        row
    }

    fn lookahead(&self, token: TokenId) -> Lookahead {
        if token == self.cfg.tokens.len() { Lookahead::End } else { Lookahead::Token(token) }
    }

    fn starts(&self, symbols: &[Symbol]) -> TokenSet {
        let mut tokens = TokenSet::default();
        for symbol in self.nullable.corners(symbols) {
            match *symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Rule(rule) => _ = tokens.add(&self.first[rule]),
            }
        }
        tokens
    }

    fn find_follow(&self) -> Vec<TokenSet> {
        let mut follow = vec![TokenSet::default(); self.first.len()];
        let mut ends = vec![Vec::new(); self.first.len()];
        follow[self.cfg.start].insert(self.cfg.tokens.len());
        for (owner, rule) in self.cfg.rules.iter().enumerate() {
            for symbols in &rule.alternatives {
                let (mut next, mut last) = (TokenSet::default(), true);
                for &symbol in symbols.iter().rev() {
                    if let Symbol::Rule(used) = symbol {
                        follow[used].add(&next);
                        ends[owner].extend(last.then_some(used));
                    }
                    if !self.nullable.symbol(symbol) {
                        (next, last) = (TokenSet::default(), false);
                    }
                    next.add(&self.starts(&[symbol]));
                }
            }
        }
        TokenSet::spread(&mut follow, &ends);
        follow
    }
}
