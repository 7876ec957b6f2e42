//! The words of syntax errors. Most grammars here are interpreted, which goes through the same
//! code as an emitted parser and costs no time to compile.

mod emitted;
mod lists;
#[path = "../support/seeded.rs"]
mod seeded;
mod tokens;
mod truth;

use grammar_core::interpret::Interpreter;
use grammar_core::lexer::Lexer;
use grammar_core::model::Grammar;

struct Language {
    grammar: Grammar,
    lexer: Lexer,
    interpreter: Interpreter,
}

impl Language {
    /// There is none if the grammar is refused.
    fn new(text: &str) -> Option<Self> {
        let grammar = grammar_core::check::grammar_from_text(text).ok()?;
        let (lexer, plan) = (Lexer::new(&grammar).ok()?, grammar_core::plan::plan(&grammar).ok()?);
        Some(Self { interpreter: Interpreter::new(&grammar, &lexer, &plan), grammar, lexer })
    }

    fn error(&self, input: &str) -> grammar::Error {
        self.interpreter.with_tokens(&self.grammar, &self.lexer, input, |table, start, tokens| {
            grammar::__private::first_error(table, start, input, tokens)
        })
    }
}

/// Compares the error of each input with the line after it.
#[track_caller]
fn check(grammar: &str, cases: &[(&str, &str)]) {
    let language = Language::new(grammar).expect("the grammar is refused");
    let wrong = cases.iter().filter_map(|&(input, wanted)| {
        let given = language.error(input).to_string();
        (given != wanted).then(|| format!("{input:?}\n  gives {given}\n  not   {wanted}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}
