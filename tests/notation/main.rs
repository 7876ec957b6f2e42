//! The notation: how it is read and lowered, what is refused, and how that is told.

mod build;
mod catalogue;
mod choices;
mod files;
mod fuzz;
mod in_macro;
mod limits;
mod lowering;
mod reading;
mod remedies;
#[path = "../support/seeded.rs"]
mod seeded;

use grammar_core::check::grammar_from_text;
use grammar_core::model::{Grammar, Symbol, TokenClass};
use grammar_core::pipeline::{self, Parser};
use grammar_core::read::{Source, read};
use grammar_core::report::Diagnostic;

/// Takes a text through every stage.
fn compile(name: &str, text: &str) -> (Option<Parser>, Vec<Diagnostic>, Source) {
    let (mut source, mut messages) = (Source::from_text(name, text), Vec::new());
    let syntax = read(&mut source, &mut messages);
    (pipeline::compile(&syntax, &source, &mut messages), messages, source)
}

fn checked(text: &str) -> Grammar {
    grammar_from_text(text).unwrap_or_else(|messages| panic!("{text}\n{messages:#?}"))
}

/// The codes of the errors that reading and checking give.
fn errors(text: &str) -> Vec<&'static str> {
    let messages = grammar_from_text(text).err().unwrap_or_default();
    messages.iter().filter(|message| message.is_error()).map(|message| message.code).collect()
}

/// The productions of a grammar. A group is `#` and its number; a level follows `@`.
fn productions(text: &str) -> String {
    let grammar = checked(text);
    let rule = |id: usize| match grammar.rules[id].kind {
        Some(_) if id < grammar.kinds.len() || grammar.rules[id].name.contains('<') => {
            grammar.rules[id].name.clone()
        }
        Some(_) => format!("{}{id}", grammar.rules[id].name),
        None => format!("#{id}"),
    };
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Rule(id) => rule(id),
        Symbol::Token(id) => match grammar.tokens[id].class {
            TokenClass::Literal => format!("'{}'", grammar.tokens[id].name),
            _ => grammar.tokens[id].name.clone(),
        },
    };
    let alternative = |&id: &usize| {
        let alternative = &grammar.alternatives[id];
        let symbols: Vec<_> = alternative.symbols.iter().map(symbol).collect();
        let level = alternative.level.map(|level| format!(" @{level}")).unwrap_or_default();
        if symbols.is_empty() { format!("ε{level}") } else { symbols.join(" ") + &level }
    };
    let line = |id: usize| {
        let alternatives: Vec<_> = grammar.rules[id].alternatives.iter().map(alternative).collect();
        format!("{} -> {}", rule(id), alternatives.join(" | "))
    };
    (0..grammar.rules.len()).map(line).collect::<Vec<_>>().join("; ")
}
