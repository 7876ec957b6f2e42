//! Runs a plan on tokens, with no Rust compiled. It agrees with the emitted code on every input.

mod derivation;

pub use derivation::{Derivation, Event};

use crate::lexer::Lexeme;
use crate::model::{AltId, Grammar, TokenClass, TokenId, TokenSet};
use crate::plan::{Branch, Link, Plan, Step};
use crate::rewrite::{Item, Mark, Reduction};
use derivation::Node;

/// Parses `lexemes`, which end with the end of input or with bad text, as one entry's rule.
///
/// # Errors
/// At the first token that no sentence can go on with, or past the depth limit.
pub fn run(
    grammar: &Grammar,
    plan: &Plan,
    entry: usize,
    lexemes: impl IntoIterator<Item = Lexeme>,
) -> Result<Derivation, Failure> {
    let mut lexemes = lexemes.into_iter();
    let mut next = lexemes.next().unwrap_or(Lexeme { token: None, start: 0, end: 0 });
    let mut values = Values { grammar, plan, nodes: Vec::new(), stack: Vec::new() };
    let mut callers: Vec<(usize, &[usize], Link)> = Vec::new();
    // The branches passed since the last token, and where each led.
    let mut passed: Vec<(&Branch, Option<usize>)> = Vec::new();
    let (mut procedure, mut step, mut depth) = (plan.entries[entry], 0, 0);
    loop {
        step = match &plan.procedures[procedure].steps[step] {
            Step::Branch(branch) => {
                let target = branch.target(next.token);
                passed.push((branch, target));
                target.ok_or_else(|| unexpected(grammar, next, &passed, None))?
            }
            &Step::Read { token, next: then } => {
                if next.token != Some(token) {
                    return Err(unexpected(grammar, next, &passed, Some(token)));
                }
                values.push(Node::Token { token, start: next.start, end: next.end });
                next = lexemes.next().unwrap_or(Lexeme { token: None, ..next });
                passed.clear();
                then
            }
            &Step::Reduce { mark, next } => {
                values.reduce(mark);
                next
            }
            Step::Call { callee, exits, link } => {
                depth += u32::from(*link == Link::Nest);
                if depth > grammar.options.depth {
                    return Err(Failure::TooDeep { at: next.start });
                }
                callers.push((procedure, exits, *link));
                procedure = *callee;
                0
            }
            &Step::Return(exit) => {
                let Some((caller, exits, link)) = callers.pop() else {
                    return Ok(Derivation { root: values.stack[0][0], nodes: values.nodes });
                };
                depth -= u32::from(link == Link::Nest);
                procedure = caller;
                exits[exit]
            }
        };
    }
}

/// Why an input has no tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No sentence goes on with this lexeme.
    Unexpected {
        /// The lexeme.
        found: Lexeme,
        /// The tokens that could have stood there.
        expected: Vec<TokenId>,
    },
    /// The nesting passed the grammar's limit.
    TooDeep {
        /// The offset of the next token.
        at: usize,
    },
}

/// The fate of a token is settled by the first branch that would have sent it another way.
fn unexpected(
    grammar: &Grammar,
    found: Lexeme,
    passed: &[(&Branch, Option<usize>)],
    last: Option<TokenId>,
) -> Failure {
    let (mut expected, mut forbidden) = (TokenSet::default(), TokenSet::default());
    for &(branch, taken) in passed {
        expected.add(&branch.besides(taken).without(&forbidden));
        forbidden.add(&branch.forbidden);
    }
    expected.add(&TokenSet::from_iter(last).without(&forbidden));
    let is_real = |&token: &TokenId| !matches!(grammar.tokens[token].class, TokenClass::Error);
    Failure::Unexpected { found, expected: expected.iter().filter(is_real).collect() }
}

/// The stack of values. Each is a list of numbers: one node, or for each waiting round the
/// round's number on top of its symbols' nodes, the first round last.
struct Values<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    nodes: Vec<Node>,
    stack: Vec<Vec<usize>>,
}

impl Values<'_> {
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

    fn finish(&mut self, alternative: AltId) {
        let children = self.operands(self.grammar.alternatives[alternative].symbols.len());
        self.push(Node::Rule { alternative, children });
    }

    fn reduce(&mut self, mark: Mark) {
        let above = self.stack.split_off(self.stack.len() - mark.under);
        match mark.build {
            Reduction::Finish(alternative) => self.finish(alternative),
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
