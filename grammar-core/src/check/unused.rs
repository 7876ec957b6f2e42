//! Warns of rules that no public function reaches, and of tokens that no rule names.

use super::names::Names;
use super::nearest::nearest;
use crate::model::graph::post_order;
use crate::model::{Grammar, Symbol, TokenClass};
use crate::read::Syntax;
use crate::report::{Diagnostic, Naming};

/// Returns the keywords that it calls misspelt.
pub(super) fn warn(
    syntax: &Syntax,
    names: &Names,
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<String> {
    let mut edges = vec![Vec::new(); grammar.rules.len()];
    let mut used_tokens = vec![false; grammar.tokens.len()];
    for alternative in &grammar.alternatives {
        for symbol in &alternative.symbols {
            match *symbol {
                Symbol::Rule(rule) => edges[alternative.rule].push(rule),
                Symbol::Token(token) => used_tokens[token] = true,
            }
        }
    }
    let mut used_kinds = vec![false; grammar.kinds.len()];
    for rule in post_order(&edges, grammar.entries.iter().map(|entry| entry.rule)) {
        if let Some(kind) = grammar.rules[rule].kind {
            used_kinds[kind] = true;
        }
    }
    for (family, used) in names.families.iter().zip(used_kinds) {
        let name = family.name();
        if !used && !name.text.starts_with('_') {
            diagnostics.push(Naming::UnusedRule(name.text.clone()).at(name.place));
        }
    }
    let mut misspelt = Vec::new();
    let declared = syntax.tokens.iter().filter_map(|token| names.token(token.name.as_ref()?));
    for (count, token) in
        declared.filter(|&id| !used_tokens[id]).map(|id| &grammar.tokens[id]).enumerate()
    {
        let is_literal = |class: &TokenClass| matches!(class, TokenClass::Literal);
        let literals = grammar.tokens.iter().filter(|other| is_literal(&other.class));
        let mut keywords = literals.map(|other| &*other.name).filter(|word| names.is_keyword(word));
        let suggest = count < 20 && !is_literal(&token.class);
        let keyword = suggest.then(|| nearest(&token.name, &mut keywords)).flatten();
        if is_literal(&token.class) || !token.name.starts_with('_') {
            misspelt.extend(keyword.clone());
            diagnostics
                .push(Naming::UnusedToken { name: token.name.clone(), keyword }.at(token.place));
        }
    }
    misspelt
}
