//! Runs a grammar through its plan's interpreter.

use grammar_core::interpret::{Failure, Interpreter};
use grammar_core::lexer::Lexer;
use grammar_core::model::{END, Grammar};
use grammar_core::plan::{self, Plan};

pub struct Parser {
    pub grammar: Grammar,
    pub plan: Plan,
    lexer: Lexer,
    interpreter: Interpreter,
}

impl Parser {
    /// The parser, or `None` if the grammar is refused.
    pub fn new(text: &str) -> Option<Self> {
        let grammar = grammar_core::check::grammar_from_text(text).ok()?;
        let plan = plan::plan(&grammar).ok()?;
        let lexer = Lexer::new(&grammar).unwrap();
        Some(Self { interpreter: Interpreter::new(&grammar, &lexer, &plan), lexer, grammar, plan })
    }

    /// How many steps its plan has.
    pub fn size(&self) -> usize {
        self.plan.procedures.iter().map(|procedure| procedure.steps.len()).sum()
    }

    /// The tree, or `error at INDEX: EXPECTED` for one-letter tokens with a space between them.
    pub fn verdict(&self, input: &str) -> String {
        match self.interpreter.run(&self.grammar, &self.lexer, input) {
            Ok(tree) => tree.print(&self.grammar, input),
            Err(Failure::TooDeep { .. }) => "too deep".into(),
            Err(Failure::NeedsRust { .. }) => "needs Rust".into(),
            Err(Failure::Unexpected { found, expected, .. }) => {
                let name = |token: usize| {
                    if self.grammar.loose(token) == END {
                        "$"
                    } else {
                        &self.grammar.tokens[token].name
                    }
                };
                let mut names: Vec<_> = expected.into_iter().map(name).collect();
                names.sort_unstable();
                names.dedup();
                format!("error at {}: {}", found.start.div_ceil(2), names.concat())
            }
        }
    }

    /// The verdict, with the error where an `Error` has it: inside a token that broke off.
    pub fn explained(&self, input: &str) -> String {
        let verdict = self.verdict(input);
        let Some((_, expected)) = verdict.strip_prefix("error").and_then(|it| it.split_once(':'))
        else {
            return verdict;
        };
        let Self { grammar, lexer, interpreter, .. } = self;
        let error: grammar::Error =
            interpreter.with_tokens(grammar, lexer, input, |table, start, tokens| {
                grammar::__private::first_error(table, start, input, tokens)
            });
        format!("error at {}:{expected}", error.span().start.div_ceil(2))
    }

    /// The offset of the first error, or the length of the input.
    pub fn reach(&self, input: &str) -> usize {
        match self.interpreter.run(&self.grammar, &self.lexer, input) {
            Err(Failure::Unexpected { found, .. }) => found.start,
            _ => input.len(),
        }
    }

    /// The tree, or `reject`, as in a `.cases` file.
    pub fn tree(&self, input: &str) -> String {
        Some(self.verdict(input)).filter(|tree| tree.starts_with('(')).unwrap_or("reject".into())
    }
}
