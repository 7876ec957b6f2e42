//! Gives rules and tokens the words that `label` has for them.

use super::names::Names;
use super::nearest::nearest;
use crate::model::{Grammar, Map, Symbol, Token, TokenClass};
use crate::read::Syntax;
use crate::read::syntax::Atom;
use crate::report::{Diagnostic, Naming};

/// Stores each label with its kind or token.
pub(super) fn attach(
    syntax: &Syntax,
    names: &Names,
    grammar: &mut Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) {
    // The tokens of a broken alternative are missing, so nothing can be called unknown.
    let is_whole = !diagnostics.iter().any(Diagnostic::is_error);
    let mut seen = Map::default();
    for (atom, label) in &syntax.labels {
        let targets = targets(atom, names, grammar);
        if targets.is_empty() && is_whole {
            let mut known = names.rules.keys().chain(names.tokens.keys()).copied();
            let nearest = nearest(&atom.text, &mut known);
            diagnostics.push(Naming::UnknownLabel(atom.text.clone(), nearest).at(atom.place));
        }
        for target in targets {
            if let Some(first) = seen.insert(target, atom.place) {
                diagnostics.push(Naming::SecondLabel(atom.text.clone(), first).at(atom.place));
            }
            match target {
                Symbol::Rule(kind) => grammar.kinds[kind].label = Some(label.clone()),
                Symbol::Token(token) => grammar.tokens[token].label = Some(label.clone()),
            }
        }
    }
}

/// What an atom names. A rule is given by its kind, and a range names all the tokens inside it.
fn targets(atom: &Atom, names: &Names, grammar: &Grammar) -> Vec<Symbol> {
    if let Some((low, high)) = atom.text.chars().next().zip(atom.last) {
        let is_inside = |token: &Token| match token.class {
            TokenClass::Range(first, last) => low <= first && last <= high,
            TokenClass::Literal => token.name.parse().is_ok_and(|c| (low..=high).contains(&c)),
            _ => false,
        };
        let tokens = (0..grammar.tokens.len()).filter(|&id| is_inside(&grammar.tokens[id]));
        return tokens.map(Symbol::Token).collect();
    }
    let rule = names.rules.get(&*atom.text).filter(|_| !atom.literal).copied();
    Vec::from_iter(rule.map(Symbol::Rule).or_else(|| names.mentioned(atom).map(Symbol::Token)))
}
