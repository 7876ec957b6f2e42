//! Names for what is emitted, made from the user's own.

use crate::model::{Grammar, Map, Token, TokenClass};
use crate::plan::Plan;
use crate::rewrite::{Item, Role};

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

/// For each procedure, a name in snake case that says what it reads.
pub fn procedures(grammar: &Grammar, plan: &Plan) -> Vec<String> {
    let word = |item: &Item| match *item {
        Item::Token(id) => Some(token(&grammar.tokens[id])),
        Item::Rule(id) => {
            let rule = &plan.rewritten.rules[id];
            let written = &grammar.rules[rule.written];
            let group = if written.kind.is_some() { "" } else { "_group" };
            let role = match rule.role {
                Role::Whole => "",
                Role::NonEmpty => "_non_empty",
                Role::Base => "_operand",
                Role::Tail { .. } => "_tail",
                Role::Deferred { .. } => "_rounds",
            };
            Some(format!("{}{group}{role}", snake(&written.name)))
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
