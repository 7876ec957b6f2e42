//! [`Cfg`]: rules, tokens and their names.

use super::{RuleId, Symbol, TokenId};
use crate::model::{Map, graph};

/// A right-hand side. The empty one is ε.
pub type Alternative = Vec<Symbol>;

/// Any context-free grammar: it may be ambiguous or cyclic, and may derive nothing.
///
/// Rules and tokens are numbered, and a rewrite keeps every number. A rule that it removes stays
/// behind with no alternatives, so that its name is never given to another.
#[derive(Clone, Debug)]
pub struct Cfg {
    pub(crate) rules: Vec<Rule>,
    pub(crate) tokens: Vec<Token>,
    pub(crate) start: RuleId,
    /// The `token`, `skip` and `ignore_case` declarations, in the macro's notation.
    pub(crate) declarations: Vec<String>,
    rule_ids: Map<String, RuleId>,
    token_ids: Map<Token, TokenId>,
    /// The last number given to a name with each stem, so that finding the next is quick.
    numbered: Map<String, usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub alternatives: Vec<Alternative>,
    /// The rule that it was made for, and is listed under.
    pub parent: Option<RuleId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Token {
    pub name: String,
    /// Whether the name is the token's text, and not that of a declaration.
    pub literal: bool,
}

impl Cfg {
    /// A grammar with only a start rule, which has no alternatives yet.
    pub fn new(start: &str) -> Self {
        let mut cfg = Self {
            rules: Vec::new(),
            tokens: Vec::new(),
            start: 0,
            declarations: Vec::new(),
            rule_ids: Map::default(),
            token_ids: Map::default(),
            numbered: Map::default(),
        };
        cfg.add_rule(start);
        cfg
    }

    /// The rule of this name, which is added if there is none.
    pub fn add_rule(&mut self, name: &str) -> RuleId {
        self.find_rule(name).unwrap_or_else(|| self.push_rule(name.to_owned(), None))
    }

    /// The literal token with this text, which is added if there is none.
    pub fn add_token(&mut self, text: &str) -> TokenId {
        self.intern_token(Token { name: text.to_owned(), literal: true })
    }

    /// Adds an alternative to a rule. All numbers must come from this grammar.
    pub fn add_alternative(&mut self, rule: RuleId, symbols: Alternative) {
        self.rules[rule].alternatives.push(symbols);
    }

    /// The start rule.
    pub fn start(&self) -> RuleId {
        self.start
    }

    /// Makes another rule the start rule.
    pub fn set_start(&mut self, rule: RuleId) {
        self.start = rule;
    }

    /// The rules that have alternatives: the start rule first, then in the written order, with
    /// each new rule under the one that it was made for.
    pub fn rules(&self) -> Vec<RuleId> {
        let mut children = vec![Vec::new(); self.rules.len()];
        let mut pending = Vec::new();
        for (id, rule) in self.rules.iter().enumerate().rev().filter(|(id, _)| *id != self.start) {
            rule.parent.map_or(&mut pending, |parent| &mut children[parent]).push(id);
        }
        pending.push(self.start);
        let mut order = Vec::new();
        while let Some(rule) = pending.pop() {
            pending.append(&mut children[rule]);
            if !self.alternatives(rule).is_empty() {
                order.push(rule);
            }
        }
        order
    }

    /// All tokens, in the order in which they were added.
    pub fn tokens(&self) -> std::ops::Range<TokenId> {
        0..self.tokens.len()
    }

    /// The rule of this name.
    pub fn find_rule(&self, name: &str) -> Option<RuleId> {
        self.rule_ids.get(name).copied()
    }

    /// The alternatives of a rule, in order.
    pub fn alternatives(&self, rule: RuleId) -> &[Alternative] {
        &self.rules[rule].alternatives
    }

    /// The name of a rule or a declared token, or the text of a literal.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Rule(rule) => &self.rules[rule].name,
            Symbol::Token(token) => &self.tokens[token].name,
        }
    }

    /// The rule that this one was made for, if it stands for a group or a rewrite added it.
    pub fn made_for(&self, rule: RuleId) -> Option<RuleId> {
        self.rules[rule].parent
    }

    /// One for each rule, plus one for each symbol on a right-hand side.
    pub fn size(&self) -> usize {
        self.rules.iter().map(|rule| size_of_rule(&rule.alternatives)).sum()
    }

    /// Whether each rule, by number, can be reached from one of `roots`.
    pub(crate) fn reachable(&self, roots: impl IntoIterator<Item = RuleId>) -> Vec<bool> {
        let edges = self.graph(|symbols| rules_in(symbols).collect());
        graph::reached(&edges, roots)
    }

    /// For each rule, the rules that `targets` picks from its alternatives, each once.
    pub(crate) fn graph(&self, targets: impl Fn(&[Symbol]) -> Vec<RuleId>) -> Vec<Vec<RuleId>> {
        let successors = |rule: &Rule| {
            let mut all: Vec<_> = rule.alternatives.iter().flat_map(|a| targets(a)).collect();
            all.sort_unstable();
            all.dedup();
            all
        };
        self.rules.iter().map(successors).collect()
    }

    pub(crate) fn intern_token(&mut self, token: Token) -> TokenId {
        *self.token_ids.entry(token).or_insert_with_key(|token| {
            self.tokens.push(token.clone());
            self.tokens.len() - 1
        })
    }

    /// A new rule for `parent`: `A'`, `A''` and `A'''`, and after those `A_4` and so on.
    pub(crate) fn primed_rule(&mut self, parent: RuleId) -> RuleId {
        let mut named = parent;
        while let Some(older) = self.rules[named].parent.filter(|_| self.is_numbered(named)) {
            named = older;
        }
        let stem = self.rules[named].name.trim_end_matches('\'').to_owned();
        let primed = ["'", "''", "'''"].map(|primes| format!("{stem}{primes}"));
        // The macro's notation spells primes as numbers, so the count goes on from theirs.
        if !primed.iter().any(|name| self.is_free(name)) {
            self.numbered.entry(stem.clone()).or_insert(primed.len());
        }
        self.fresh_rule(primed, &stem, Some(parent))
    }

    /// A new rule with the first free name of `wishes`, or else with `stem` and a number.
    pub(crate) fn fresh_rule(
        &mut self,
        wishes: impl IntoIterator<Item = String>,
        stem: &str,
        parent: Option<RuleId>,
    ) -> RuleId {
        let mut name = wishes.into_iter().find(|name| self.is_free(name));
        while name.is_none() {
            let number = self.numbered.entry(stem.to_owned()).or_default();
            *number += 1;
            name = Some(format!("{stem}_{number}")).filter(|name| self.is_free(name));
        }
        self.push_rule(name.unwrap_or_default(), parent)
    }

    fn is_numbered(&self, rule: RuleId) -> bool {
        let name = self.rules[rule].name.rsplit_once('_');
        name.is_some_and(|(stem, _)| self.numbered.contains_key(stem))
    }

    fn is_free(&self, name: &str) -> bool {
        let token = |literal| self.token_ids.contains_key(&Token { name: name.into(), literal });
        !self.rule_ids.contains_key(name) && !token(true) && !token(false)
    }

    fn push_rule(&mut self, name: String, parent: Option<RuleId>) -> RuleId {
        self.rule_ids.insert(name.clone(), self.rules.len());
        self.rules.push(Rule { name, alternatives: Vec::new(), parent });
        self.rules.len() - 1
    }
}

/// What a rule with these alternatives adds to the size of a grammar.
pub(crate) fn size_of_rule(alternatives: &[Alternative]) -> usize {
    usize::from(!alternatives.is_empty()) + alternatives.iter().map(Vec::len).sum::<usize>()
}

/// The rules among some symbols.
pub(crate) fn rules_in(symbols: &[Symbol]) -> impl Iterator<Item = RuleId> + '_ {
    symbols.iter().filter_map(|symbol| match *symbol {
        Symbol::Rule(rule) => Some(rule),
        Symbol::Token(_) => None,
    })
}

/// The rule that some symbols start with.
pub(crate) fn first_rule(symbols: &[Symbol]) -> Option<RuleId> {
    rules_in(symbols.get(..1)?).next()
}
