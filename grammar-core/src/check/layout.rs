//! Finds the places where the rules want the tokens of `layout` in an order that no input has.

use super::ends::last_tokens;
use super::soundness::nullable;
use crate::model::{Alternative, END, Grammar, Symbol, TokenClass, TokenSet};
use crate::report::{Diagnostic, Layout};

/// The customary names of the three tokens, in their order.
const CUSTOMARY: [&str; 3] = ["newline", "indent", "dedent"];

pub(super) fn check(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let Some(tokens @ [newline, _, dedent]) = grammar.layout() else { return };
    let names = tokens.map(|token| grammar.tokens[token].name.clone());
    for (role, name) in names.iter().enumerate() {
        let customary = CUSTOMARY.iter().position(|it| name.eq_ignore_ascii_case(it));
        if customary.is_some_and(|customary| customary != role) {
            let place = grammar.tokens[tokens[role]].place;
            return diagnostics.push(Layout::Order { names, role }.at(place));
        }
    }

    // What each can come after. Here `END` stands for the start of the input.
    let ordinary = (END + 1..grammar.tokens.len()).filter(|token| !tokens.contains(token));
    let mut allowed = [
        ordinary.collect(),
        TokenSet::from_iter([END, newline]),
        TokenSet::from_iter([newline, dedent]),
    ];
    // `$error` may stand for a text that ends in anything.
    if let Some(error) = grammar.tokens.iter().position(|it| matches!(it.class, TokenClass::Error))
    {
        allowed.iter_mut().for_each(|tokens| tokens.insert(error));
    }
    let order = Order::new(grammar);
    for alternative in &grammar.alternatives {
        order.walk(alternative, &mut |symbol, before| {
            let role = tokens.iter().position(|&token| symbol == Symbol::Token(token));
            // In `$( newline )+` or `$( Line | newline )*` the spare rounds do no harm.
            let is_spare = role == Some(0) && grammar.rules[alternative.rule].kind.is_none();
            if let Some(role) =
                role.filter(|_| !is_spare && !order.before[alternative.rule].is_empty())
                && !before.meets(&allowed[role])
            {
                diagnostics
                    .push(Layout::Unreadable { names: names.clone(), role }.at(alternative.place));
            }
        });
    }
    for rule in grammar.entries.iter().map(|entry| entry.rule) {
        if !order.last[rule].meets(&allowed[2]) && !order.last[rule].is_empty() {
            let rule = &grammar.rules[rule];
            let newline = names[0].clone();
            diagnostics.push(Layout::Unended { rule: rule.name.clone(), newline }.at(rule.place));
        }
    }
}

/// Which tokens can stand before which symbols.
struct Order {
    nullable: Vec<bool>,
    /// For each rule, the tokens that it can end with.
    last: Vec<TokenSet>,
    /// For each rule, the tokens that can stand before it.
    before: Vec<TokenSet>,
}

impl Order {
    fn new(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let mut before = vec![TokenSet::default(); grammar.rules.len()];
        let mut this =
            Self { last: last_tokens(grammar, &nullable), nullable, before: before.clone() };
        grammar.entries.iter().for_each(|entry| before[entry.rule].insert(END));
        let mut corners = vec![Vec::new(); grammar.rules.len()];
        for alternative in &grammar.alternatives {
            corners[alternative.rule].extend(alternative.corner_rules(&this.nullable));
            this.walk(alternative, &mut |symbol, tokens| {
                if let Symbol::Rule(rule) = symbol {
                    before[rule].add(tokens);
                }
            });
        }
        TokenSet::spread(&mut before, &corners);
        this.before = before;
        this
    }

    /// Calls `visit` with each symbol, and the tokens that can stand before it.
    fn walk(&self, alternative: &Alternative, visit: &mut dyn FnMut(Symbol, &TokenSet)) {
        let mut before = self.before[alternative.rule].clone();
        for &symbol in &alternative.symbols {
            visit(symbol, &before);
            match symbol {
                Symbol::Token(token) => before = TokenSet::of(token),
                Symbol::Rule(rule) if self.nullable[rule] => _ = before.add(&self.last[rule]),
                Symbol::Rule(rule) => before.clone_from(&self.last[rule]),
            }
        }
    }
}
