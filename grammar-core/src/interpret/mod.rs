//! Runs a plan on tokens, with no Rust compiled. It agrees with the emitted code on every input.

mod derivation;
mod values;

pub use derivation::{Derivation, Event};

use crate::lexer::Lexeme;
use crate::model::{Grammar, TokenClass, TokenId, TokenSet};
use crate::plan::{Link, Plan, Step};
use values::Values;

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
    let mut values = Values::new(grammar, plan);
    let mut calls: Vec<Call> = Vec::new();
    let mut at = Point { procedure: plan.entries[entry], step: 0, caller: None };
    let (mut after_last_token, mut depth) = (at, 0);
    loop {
        let step = match &plan.procedures[at.procedure].steps[at.step] {
            Step::Branch(branch) => branch.target(next.token),
            &Step::Read { token, next: step } if next.token == Some(token) => {
                values.token(token, next.start..next.end);
                next = lexemes.next().unwrap_or(Lexeme { token: None, ..next });
                after_last_token = Point { step, ..at };
                Some(step)
            }
            Step::Read { .. } => None,
            &Step::Reduce { mark, next } => {
                values.reduce(mark);
                Some(next)
            }
            &Step::Call { callee, ref exits, link } => {
                depth += u32::from(link == Link::Nest);
                if depth > grammar.options.depth {
                    return Err(Failure::TooDeep { at: next.start });
                }
                at = at.call(&mut calls, callee, exits, link);
                continue;
            }
            &Step::Return(exit) => {
                let Some(call) = at.caller.map(|call| &calls[call]) else {
                    return Ok(values.finish());
                };
                depth -= u32::from(call.link == Link::Nest);
                at = call.from;
                Some(call.exits[exit])
            }
        };
        let Some(step) = step else {
            let expected = expected(grammar, plan, calls, after_last_token);
            return Err(Failure::Unexpected { found: next, expected });
        };
        at.step = step;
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

/// A step, and the calls that led to it. Calls are kept, so a point can be gone back to.
#[derive(Clone, Copy)]
struct Point {
    procedure: usize,
    step: usize,
    caller: Option<usize>,
}

struct Call<'a> {
    from: Point,
    exits: &'a [usize],
    link: Link,
}

impl Point {
    fn call<'a>(
        self,
        calls: &mut Vec<Call<'a>>,
        callee: usize,
        exits: &'a [usize],
        link: Link,
    ) -> Self {
        calls.push(Call { from: self, exits, link });
        Self { procedure: callee, step: 0, caller: Some(calls.len() - 1) }
    }
}

/// The tokens that can be read next from a point. All set out together, and part at branches.
fn expected<'a>(
    grammar: &Grammar,
    plan: &'a Plan,
    mut calls: Vec<Call<'a>>,
    from: Point,
) -> Vec<TokenId> {
    let is_real = |&token: &TokenId| !matches!(grammar.tokens[token].class, TokenClass::Error);
    let mut work = vec![(from, (0..grammar.tokens.len()).filter(is_real).collect::<TokenSet>())];
    let mut found = Vec::new();
    while let Some((at, mut tokens)) = work.pop() {
        let to = |step| Point { step, ..at };
        let next = match &plan.procedures[at.procedure].steps[at.step] {
            Step::Branch(branch) => {
                for (arm, step) in &branch.arms {
                    work.extend(arm.meets(&tokens).then(|| (to(*step), arm.and(&tokens))));
                    tokens = tokens.without(arm);
                }
                tokens = tokens.without(&branch.forbidden);
                branch.otherwise.map(to)
            }
            &Step::Read { token, .. } => {
                found.extend(tokens.contains(token).then_some(token));
                None
            }
            &Step::Reduce { next, .. } => Some(to(next)),
            Step::Call { callee, exits, link } => Some(at.call(&mut calls, *callee, exits, *link)),
            &Step::Return(exit) => {
                at.caller.map(|call| Point { step: calls[call].exits[exit], ..calls[call].from })
            }
        };
        work.extend(next.filter(|_| !tokens.is_empty()).map(|next| (next, tokens)));
    }
    found.sort_unstable();
    found
}
