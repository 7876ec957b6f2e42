//! The tokens that stand at one end of the sentences of each rule.

use crate::model::{Grammar, Symbol, TokenSet};

/// For each rule, the tokens that it can start with.
pub fn first_tokens(grammar: &Grammar, nullable: &[bool]) -> Vec<TokenSet> {
    ends(grammar, nullable, |symbols, step| symbols[step])
}

/// For each rule, the tokens that it can end with.
pub fn last_tokens(grammar: &Grammar, nullable: &[bool]) -> Vec<TokenSet> {
    ends(grammar, nullable, |symbols, step| symbols[symbols.len() - 1 - step])
}

/// `inwards` gives the symbol that is so many steps from the end in question.
fn ends(
    grammar: &Grammar,
    nullable: &[bool],
    inwards: fn(&[Symbol], usize) -> Symbol,
) -> Vec<TokenSet> {
    let mut sets = vec![TokenSet::default(); grammar.rules.len()];
    let mut users = vec![Vec::new(); grammar.rules.len()];
    for alternative in &grammar.alternatives {
        for step in 0..alternative.symbols.len() {
            let symbol = inwards(&alternative.symbols, step);
            match symbol {
                Symbol::Token(token) => sets[alternative.rule].insert(token),
                Symbol::Rule(rule) => users[rule].push(alternative.rule),
            }
            if !symbol.is_nullable(nullable) {
                break;
            }
        }
    }
    TokenSet::spread(&mut sets, &users);
    sets
}
