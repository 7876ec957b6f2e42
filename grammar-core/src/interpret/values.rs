//! [`Values`]: the interpreter's stack, on which marks build the tree.

use super::derivation::{Derivation, Node};
use crate::model::{AltId, Grammar, TokenId};
use crate::plan::Plan;
use crate::rewrite::{Item, Mark, Reduction};
use std::ops::Range;

/// The stack of values. Each is a list of numbers: one node, or for each waiting round the
/// round's number on top of its symbols' nodes, the first round last.
pub struct Values<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    nodes: Vec<Node>,
    stack: Vec<Vec<usize>>,
}

impl<'a> Values<'a> {
    /// An empty stack.
    pub fn new(grammar: &'a Grammar, plan: &'a Plan) -> Self {
        Self { grammar, plan, nodes: Vec::new(), stack: Vec::new() }
    }

    /// Pushes a token.
    pub fn token(&mut self, token: TokenId, span: Range<usize>) {
        self.push(Node::Token { token, start: span.start, end: span.end });
    }

    /// The tree of the value at the bottom.
    pub fn finish(self) -> Derivation {
        Derivation { root: self.stack[0][0], nodes: self.nodes }
    }

    fn push(&mut self, node: Node) {
        self.stack.push(vec![self.nodes.len()]);
        self.nodes.push(node);
    }

    fn pop(&mut self) -> Vec<usize> {
        self.stack.pop().unwrap_or_default()
    }

    fn operands(&mut self, count: usize) -> Vec<usize> {
        self.stack.split_off(self.stack.len() - count).concat()
    }

    fn node(&mut self, alternative: AltId) {
        let children = self.operands(self.grammar.alternatives[alternative].symbols.len());
        self.push(Node::Rule { alternative, children });
    }

    /// Builds what a mark says.
    pub fn reduce(&mut self, mark: Mark) {
        let above = self.stack.split_off(self.stack.len() - mark.under);
        match mark.build {
            Reduction::Finish(alternative) => self.node(alternative),
            Reduction::NoRounds(_) => self.stack.push(Vec::new()),
            Reduction::Defer { round, .. } => {
                let mut rounds = self.pop();
                let count = self.plan.rewritten.effect(self.grammar, mark.build).0 - 1;
                rounds.extend(self.operands(count).into_iter().rev().chain([round]));
                self.stack.push(rounds);
            }
            Reduction::Replay { group, .. } => {
                let mut rounds = self.pop();
                while let Some(round) = rounds.pop() {
                    for &item in &self.plan.rewritten.loops[group][round].items {
                        match item {
                            Item::Mark(mark) => self.reduce(mark),
                            _ => self.stack.push(Vec::from_iter(rounds.pop())),
                        }
                    }
                }
            }
        }
        self.stack.extend(above);
    }
}
