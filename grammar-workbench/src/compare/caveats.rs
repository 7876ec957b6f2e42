//! What a comparison of plain rules does not see.

use crate::document::Document;
use grammar_core::model::{Grammar, Pattern, Regex, Token, TokenClass};
use std::collections::HashMap;

/// How many tokens a note names.
const MOST_NAMED: usize = 5;

/// A note for each thing that may part the grammars' inputs although their rules agree.
pub fn caveats(documents: [&Document; 2], grammars: [&Grammar; 2]) -> Vec<String> {
    let mut notes = Vec::new();
    if documents.iter().any(|it| it.has_precedence() || it.depends_on_context()) {
        notes.push(
            "the plain rules are compared, without levels, `greedy`, `soft`, `tight` and `layout`"
                .into(),
        );
    }
    let [first, second] = grammars;
    let others: HashMap<_, _> =
        second.tokens.iter().map(|it| ((&it.name, is_literal(it)), it)).collect();
    let differs = |token: &&Token| {
        let namesake = |literal| others.get(&(&token.name, literal));
        let other = namesake(is_literal(token)).or(namesake(!is_literal(token)));
        other.is_some_and(|other| definition(first, token) != definition(second, other))
    };
    let mut names: Vec<_> = first
        .tokens
        .iter()
        .filter(differs)
        .map(|it| format!("`{}`", it.name.escape_debug()))
        .collect();
    if names.len() > MOST_NAMED {
        names.splice(MOST_NAMED.., ["and more".into()]);
    }
    if !names.is_empty() {
        notes.push(format!(
            "tokens are compared by name, but these are defined differently: {}",
            names.join(", ")
        ));
    }
    let covers = |a: &Grammar, b: &Grammar| {
        b.skips.iter().all(|skip| a.skips.iter().any(|it| matching(it) == matching(skip)))
    };
    if !covers(first, second) || !covers(second, first) {
        notes.push(
            "what is skipped is not compared, and the grammars skip different patterns".into(),
        );
    }
    notes
}

fn is_literal(token: &Token) -> bool {
    matches!(token.class, TokenClass::Literal)
}

/// The text that a token matches, whether in any case, and the functions that have a say.
fn definition(grammar: &Grammar, token: &Token) -> (Regex, bool, Vec<String>) {
    let (regex, mut functions) = match &token.class {
        TokenClass::Pattern(pattern) => (pattern.regex.clone(), matching(pattern).1),
        _ => (Regex::Text(token.name.clone()), Vec::new()),
    };
    functions.extend(token.guard.iter().map(ToString::to_string));
    // The alphabet has both cases of a single letter.
    let is_word = token.name.len() > 1 && token.name.contains(|c: char| c.is_ascii_alphabetic());
    (regex, grammar.options.ignore_case && is_literal(token) && is_word, functions)
}

fn matching(pattern: &Pattern) -> (&Regex, Vec<String>) {
    (&pattern.regex, pattern.scan.iter().chain(&pattern.guard).map(ToString::to_string).collect())
}
