//! Which rules derive a sentence, which derive ε, and which are left recursive.

use super::{Cfg, RuleId, Symbol, rules_in};
use crate::model::{Closure, graph};
use std::collections::VecDeque;

impl Cfg {
    /// Whether the start rule derives any sentence.
    pub fn has_sentence(&self) -> bool {
        self.productive()[self.start]
    }

    /// For each rule, by number, the rules that can start one of its alternatives, also behind
    /// rules that can be empty.
    pub fn left_corners(&self) -> Vec<Vec<RuleId>> {
        let nullable = Nullable::new(self);
        self.graph(|symbols| rules_in(nullable.corners(symbols)).collect())
    }

    /// The groups of rules that are left recursive through one another, in the written order.
    pub fn left_recursive_groups(&self) -> Vec<Vec<RuleId>> {
        cyclic_groups(&self.left_corners())
    }

    /// A shortest path of left corners from the first left-recursive rule back to itself.
    pub fn left_recursion(&self) -> Option<Vec<RuleId>> {
        let edges = self.left_corners();
        let root = cyclic_groups(&edges).first()?[0];
        let mut came_from = vec![None; edges.len()];
        let mut queue = VecDeque::from([root]);
        while came_from[root].is_none() {
            let from = queue.pop_front()?;
            for &to in &edges[from] {
                if came_from[to].is_none() {
                    came_from[to] = Some(from);
                    queue.push_back(to);
                }
            }
        }
        let mut path = vec![root, came_from[root]?];
        while let Some(&last) = path.last().filter(|&&last| last != root) {
            path.push(came_from[last]?);
        }
        path.reverse();
        Some(path)
    }

    /// The groups of rules that derive one another through alternatives that are just a rule.
    pub(crate) fn unit_cycles(&self) -> Vec<Vec<RuleId>> {
        cyclic_groups(&unit_graph(self))
    }

    /// Whether each rule, by number, derives a sentence.
    pub(crate) fn productive(&self) -> Vec<bool> {
        self.deriving(|_| true)
    }

    /// The rules that derive a string of tokens by `usable` alternatives alone, in linear time.
    fn deriving(&self, usable: impl Fn(&[Symbol]) -> bool) -> Vec<bool> {
        let mut closure = Closure::new(self.rules.len());
        for (id, rule) in self.rules.iter().enumerate() {
            for symbols in rule.alternatives.iter().filter(|symbols| usable(symbols)) {
                closure.alternative(id, rules_in(symbols));
            }
        }
        closure.holds
    }
}

/// For each rule, the rules that are one of its alternatives.
pub(crate) fn unit_graph(cfg: &Cfg) -> Vec<Vec<RuleId>> {
    cfg.graph(|symbols| if let [Symbol::Rule(rule)] = symbols { vec![*rule] } else { Vec::new() })
}

fn cyclic_groups(edges: &[Vec<RuleId>]) -> Vec<Vec<RuleId>> {
    let graph::Components { mut members, cyclic, .. } = graph::components(edges);
    members.retain(|group| cyclic[group[0]]);
    members.sort_unstable();
    members
}

/// The rules that derive ε. A rule that is added later counts as one that does not.
#[derive(Clone, Debug)]
pub(crate) struct Nullable(Vec<bool>);

impl Nullable {
    pub fn new(cfg: &Cfg) -> Self {
        Self(cfg.deriving(|symbols| rules_in(symbols).count() == symbols.len()))
    }

    pub fn rule(&self, rule: RuleId) -> bool {
        self.0.get(rule) == Some(&true)
    }

    pub fn symbol(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.rule(rule))
    }

    pub fn all(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.symbol(symbol))
    }

    /// The symbols that can come first: those up to the first that cannot be empty.
    pub fn corners<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.symbol(symbol));
        solid.map_or(symbols, |last| &symbols[..=last])
    }
}
