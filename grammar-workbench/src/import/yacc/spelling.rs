//! Chooses the text that each token reads, and the word that stands for each symbol.

use super::lalr::Conflicts;
use super::rules::Grammar;
use super::tokens::{ERROR, Token};
use crate::import::message::{Note, Remark};
use crate::import::names::Names;
use crate::import::output::quoted;
use grammar_core::model::Symbol;
use std::collections::HashSet;

/// What a token is needed for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Nothing,
    /// Only `%prec` names it.
    Level,
    /// Rules name it by its character or its alias, and so it becomes a literal.
    Literal,
    /// Some rule has its name, and so it is declared.
    Named,
}

pub(super) struct Spelling {
    /// For each rule its identifier. An action that decides nothing has none, and is left out.
    pub rules: Vec<Option<String>>,
    /// For each token: what it is needed for, what it reads, and how it is written.
    pub uses: Vec<Use>,
    pub texts: Vec<String>,
    pub tokens: Vec<String>,
    /// The name of a level below all others.
    pub lowest: String,
}

impl Spelling {
    pub fn new(
        source: &str,
        grammar: &Grammar<'_>,
        conflicts: &Conflicts,
        notes: &mut Vec<Note>,
    ) -> Self {
        let all = &grammar.declared.tokens;
        let uses = uses(source, grammar);
        let named = Vec::from_iter((0..all.len()).filter(|&id| uses[id] == Use::Named));
        let written = grammar.rules.iter().filter(|rule| !rule.is_action).map(|rule| rule.name);
        let wanted = named.iter().filter_map(|&id| all[id].name.as_deref()).chain(written);
        let mut names = Names::default();
        let mut words = names.for_all(&Vec::from_iter(wanted)).into_iter();

        let mut taken: HashSet<String> = HashSet::from(["$error".into()]);
        let mut texts = texts(all, &uses, &mut taken, notes);
        let mut tokens: Vec<String> = texts.iter().map(|text| quoted(text)).collect();
        for (&id, word) in named.iter().zip(&mut words) {
            taken.insert(word.clone());
            tokens[id] = word;
        }
        // In a level, a quoted name could also mean the token that reads it or is called so.
        for id in (0..all.len()).filter(|&id| uses[id] == Use::Level && id != ERROR) {
            let Token { name, character, alias, .. } = &all[id];
            let first = [name, character, alias].into_iter().flatten().find(|it| !it.is_empty());
            texts[id] = unique(first.map_or("level", String::as_str), &mut taken);
            tokens[id] = quoted(&texts[id]);
        }
        tokens[ERROR] = "$error".into();

        let rules = grammar.rules.iter().map(|rule| match rule.is_action {
            false => words.next(),
            true if !conflicts.contested.contains(&rule.alternatives[0]) => None,
            true => Some(names.fresh(&format!("{}_action", rule.name))),
        });
        Self {
            rules: rules.collect(),
            uses,
            texts,
            tokens,
            lowest: quoted(&unique("shift", &mut taken)),
        }
    }

    /// The word for a symbol, unless that is left out.
    pub fn word(&self, symbol: Symbol) -> Option<&str> {
        match symbol {
            Symbol::Rule(rule) => self.rules[rule].as_deref(),
            Symbol::Token(token) => Some(&self.tokens[token]),
        }
    }
}

fn uses(source: &str, grammar: &Grammar<'_>) -> Vec<Use> {
    let mut uses = vec![Use::Nothing; grammar.declared.tokens.len()];
    for alternative in grammar.alternatives.iter().filter(|it| !it.is_useless) {
        for item in &alternative.items {
            if let Symbol::Token(token) = item.symbol {
                let is_quoted = source[item.span.clone()].starts_with(['"', '\'']);
                let now = if is_quoted || token == ERROR { Use::Literal } else { Use::Named };
                uses[token] = uses[token].max(now);
            }
        }
        if let Some((token, _)) = alternative.prec {
            uses[token] = uses[token].max(Use::Level);
        }
    }
    uses
}

/// A token reads its character, or else its alias, or else its name. Where two would read the same
/// text, that order says which one does.
fn texts(
    tokens: &[Token],
    uses: &[Use],
    taken: &mut HashSet<String>,
    notes: &mut Vec<Note>,
) -> Vec<String> {
    let choices = |token: &Token| {
        let trimmed = |alias: &String| {
            if alias.trim().is_empty() { alias.clone() } else { alias.trim().into() }
        };
        [token.character.clone(), token.alias.as_ref().map(trimmed), token.name.clone()]
            .map(|choice| choice.filter(|text| !text.is_empty()))
    };
    let mut order =
        Vec::from_iter((0..tokens.len()).filter(|&id| uses[id] > Use::Level && id != ERROR));
    order.sort_by_key(|&id| choices(&tokens[id]).iter().position(Option::is_some));
    let (mut texts, mut beaten) = (vec![String::new(); tokens.len()], Vec::new());
    for id in order {
        let wanted = choices(&tokens[id]).into_iter().flatten().next().unwrap_or("\"\"".into());
        if !taken.insert(wanted.clone()) {
            beaten.push(id);
        }
        texts[id] = wanted;
    }
    for id in beaten {
        let instead = unique(tokens[id].name.as_ref().unwrap_or(&texts[id]), taken);
        let wanted = std::mem::replace(&mut texts[id], instead.clone());
        Remark::Respelled { wanted, instead }.note(&tokens[id].span, notes);
    }
    texts
}

/// The text, with a number after it if it is taken.
fn unique(text: &str, taken: &mut HashSet<String>) -> String {
    let numbered = (2..).map(|number| format!("{text}_{number}"));
    let mut candidates = std::iter::once(text.to_owned()).chain(numbered);
    candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
}
