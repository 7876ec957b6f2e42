//! Runs a grammar on text, with no Rust compiled. It agrees with the emitted code on every input.

mod derivation;
mod scanner;

pub use derivation::{Derivation, Event};
pub use grammar_machine::{Lexeme, Wording};

use crate::lexer::{Lexer, Source};
use crate::model::{Grammar, TokenId};
use crate::plan::Plan;
use derivation::Nodes;
use grammar_machine::{Contextual, Stop, Stream, Table, Tokens, Values};
use scanner::{Automata, TableScanner};

/// A grammar's table, for use with the lexer that it was made for.
#[derive(Debug)]
pub struct Interpreter {
    table: Table,
    starts: Vec<u32>,
    /// Only for tokens that depend on context.
    automata: Option<Automata>,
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
        /// The tokens before it.
        read: Vec<Lexeme>,
    },
    /// The nesting passed the grammar's limit.
    TooDeep {
        /// The offset of the next token.
        at: usize,
    },
    /// Only a guard or a `then` function could have gone on. The input may be right.
    NeedsRust {
        /// The token or skip that has the function.
        source: Source,
        /// The offset of its match.
        at: usize,
    },
}

impl Interpreter {
    /// Makes the table.
    pub fn new(grammar: &Grammar, lexer: &Lexer, plan: &Plan) -> Self {
        let (table, starts) = crate::table::table(grammar, Some(lexer), plan, true);
        Self { table, starts, automata: lexer.is_contextual.then(|| Automata::new(grammar, lexer)) }
    }

    /// The tree of `input`, read as the grammar's first entry.
    ///
    /// # Errors
    /// At the first token that no sentence can go on with, or past the depth limit.
    pub fn run(
        &self,
        grammar: &Grammar,
        lexer: &Lexer,
        input: &str,
    ) -> Result<Derivation, Failure> {
        let Self { table, starts, .. } = self;
        let mut values = Values::new(table, Nodes::default());
        let (outcome, unscanned) = self.lexing(grammar, lexer, input, |tokens| {
            grammar_machine::run(table, starts[0], table.depth, tokens, &mut values)
        });
        match (outcome, unscanned) {
            (Ok(()), _) => {
                let (Nodes(nodes), root) = values.finish();
                Ok(Derivation { nodes, root })
            }
            (Err(Stop::TooDeep { at }), _) => Err(Failure::TooDeep { at }),
            (Err(Stop::Unexpected { found, .. }), Some(source)) => {
                Err(Failure::NeedsRust { source, at: found.start })
            }
            (Err(Stop::Unexpected { found, expected }), None) => {
                let expected = expected.into_iter().map(TokenId::from).collect();
                Err(Failure::Unexpected { found, expected, read: values.into_sink().into_tokens() })
            }
        }
    }

    /// Gives `read` what an emitted parser gives the runtime: the table, its first step, and the
    /// tokens of `input`.
    pub fn with_tokens<T>(
        &self,
        grammar: &Grammar,
        lexer: &Lexer,
        input: &str,
        read: impl FnOnce(&Table, u32, &mut dyn Tokens) -> T,
    ) -> T {
        self.lexing(grammar, lexer, input, |tokens| read(&self.table, self.starts[0], tokens)).0
    }

    /// What `read` makes of the tokens, and what was refused for want of its function.
    fn lexing<T>(
        &self,
        grammar: &Grammar,
        lexer: &Lexer,
        input: &str,
        read: impl FnOnce(&mut dyn Tokens) -> T,
    ) -> (T, Option<Source>) {
        match &self.automata {
            Some(automata) => {
                let mut tokens =
                    Contextual::new(input, TableScanner::new(grammar, lexer, automata, input));
                (read(&mut tokens), tokens.scanner.unscanned)
            }
            None => {
                let mut tokens = lexer.tokens(input);
                (read(&mut Stream(tokens.by_ref().map(Lexeme::from))), tokens.unscanned())
            }
        }
    }
}
