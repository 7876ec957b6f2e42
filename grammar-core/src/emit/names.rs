//! Names for what is emitted, made from the user's own.

use crate::model::{Alternative, Grammar, Map, Symbol, Token, TokenClass};
use crate::plan::Plan;
use crate::rewrite::{Item, Role, Slot};

/// Hands out names, each at most once.
#[derive(Default)]
pub struct Names(Map<String, usize>);

impl Names {
    /// `wanted` if it is free, else `wanted` with a number after `joint`.
    pub fn fresh(&mut self, wanted: &str, joint: &str) -> String {
        let mut name = wanted.to_string();
        while self.0.contains_key(&name) {
            let count = self.0.entry(wanted.to_string()).or_default();
            *count += 1;
            name = format!("{wanted}{joint}{}", *count + 1);
        }
        self.0.insert(name.clone(), 0);
        name
    }

    /// A free name in camel case.
    pub fn variant(&mut self, wanted: &str) -> String {
        let name = camel(wanted);
        self.fresh(if name == "Self" { "SelfSymbol" } else { &name }, "")
    }
}

/// A name in ASCII snake case. It starts with a letter, and is never empty.
pub fn snake(name: &str) -> String {
    let mut words = String::new();
    let mut previous = ' ';
    for c in name.chars() {
        let starts_word = !previous.is_ascii_alphanumeric()
            || c.is_ascii_uppercase() && !previous.is_ascii_uppercase();
        if c.is_ascii_alphabetic() || c.is_ascii_digit() && !words.is_empty() {
            if starts_word && !words.is_empty() {
                words.push('_');
            }
            words.push(c.to_ascii_lowercase());
        }
        previous = c;
    }
    if words.is_empty() { "symbol".into() } else { words }
}

/// A name in ASCII camel case.
pub fn camel(name: &str) -> String {
    snake(name).split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

/// A token in snake case, with punctuation spelled out.
pub fn token(token: &Token) -> String {
    const SIGNS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~\n";
    const WORDS: &str = "bang quote hash dollar percent and tick lparen rparen star plus comma \
        minus dot slash colon semi lt eq gt question at lbracket backslash rbracket caret backtick \
        lbrace bar rbrace tilde newline";
    let spell = |c: char| match SIGNS.find(c).and_then(|index| WORDS.split(' ').nth(index)) {
        Some(word) if matches!(token.class, TokenClass::Literal) => format!(" {word} "),
        _ => c.to_string(),
    };
    snake(&token.name.chars().map(spell).collect::<String>())
}

/// What a place on the stack holds, in snake case.
pub fn slot(grammar: &Grammar, slot: Slot) -> String {
    match slot {
        Slot::Token(id) => token(&grammar.tokens[id]),
        Slot::Rule(id) => {
            let rule = &grammar.rules[id];
            snake(&rule.name) + if rule.kind.is_some() { "" } else { "_group" }
        }
        Slot::Rounds(_) => "rounds".into(),
    }
}

/// The first few of some places, in snake case.
pub fn slots(grammar: &Grammar, slots: &[Slot]) -> String {
    let words: Vec<_> = slots.iter().take(4).map(|&it| slot(grammar, it)).collect();
    if words.is_empty() { "nothing".into() } else { words.join("_") }
}

/// The place on the stack that holds a symbol.
pub fn slot_of(symbol: Symbol) -> Slot {
    match symbol {
        Symbol::Token(token) => Slot::Token(token),
        Symbol::Rule(rule) => Slot::Rule(rule),
    }
}

/// For each alternative, a name such as `sum_from_sum_plus_term`.
pub fn alternatives(grammar: &Grammar) -> Vec<String> {
    let mut names = Names::default();
    let name = |Alternative { rule, symbols, .. }: &Alternative| {
        let symbols: Vec<_> = symbols.iter().copied().map(slot_of).collect();
        let (rule, symbols) = (slot(grammar, Slot::Rule(*rule)), slots(grammar, &symbols));
        names.fresh(&format!("{rule}_from_{symbols}"), "_")
    };
    grammar.alternatives.iter().map(name).collect()
}

/// For each procedure, a name in snake case that says what it reads.
pub fn procedures(grammar: &Grammar, plan: &Plan) -> Vec<String> {
    let word = |item: &Item| match *item {
        Item::Token(id) => Some(token(&grammar.tokens[id])),
        Item::Rule(id) => {
            let rule = &plan.rewritten.rules[id];
            let role = match rule.role {
                Role::Whole => "",
                Role::NonEmpty => "_non_empty",
                Role::Base => "_operand",
                Role::Tail { .. } => "_tail",
                Role::Deferred { .. } => "_rounds",
            };
            Some(slot(grammar, Slot::Rule(rule.written)) + role)
        }
        Item::Mark(_) | Item::Ghost(_) => None,
    };
    let goal =
        |items: &Vec<Item>| items.iter().filter_map(word).take(2).collect::<Vec<_>>().join("_");
    let mut names = Names::default();
    let name = |procedure: &crate::plan::Procedure| {
        let goals: Vec<_> = procedure.goals.iter().take(2).map(goal).collect();
        names.fresh(&snake(&goals.join("_or_")), "_")
    };
    plan.procedures.iter().map(name).collect()
}
