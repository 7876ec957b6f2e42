//! Random grammars over `a` and `b`, and their sentences by brute force.

use crate::Random;
use grammar_core::cfg::{Cfg, Symbol};
use std::collections::HashMap;

const LONGEST: usize = 6;

/// For each length, a bit for each sentence, read as a binary number with `a` as 0.
pub type Language = [u64; LONGEST + 1];

/// Small, and rich in ε, units, cycles and rules that derive nothing.
pub fn random_grammar(seed: u64) -> Cfg {
    let mut random = Random(seed);
    let names = &["S", "A", "A'", "Z", "X_1", "T_a"][..1 + random.below(6)];
    let mut cfg = Cfg::new("S");
    let rules: Vec<_> = names.iter().map(|name| cfg.add_rule(name)).collect();
    let tokens = ["a", "b"].map(|text| cfg.add_token(text));
    let (empty_in, token_in) = (3 + random.below(12), 2 + random.below(2));
    for &rule in &rules {
        for _ in 0..1 + random.below(4) {
            let longest = if random.below(40) == 0 { 12 } else { 3 };
            let length = if random.below(empty_in) == 0 { 0 } else { 1 + random.below(longest) };
            let symbol = |_| match random.below(token_in) {
                0 => Symbol::Token(tokens[random.below(2)]),
                _ => Symbol::Rule(rules[random.below(rules.len())]),
            };
            cfg.add_alternative(rule, (0..length).map(symbol).collect());
        }
    }
    cfg
}

/// The short sentences of the start rule.
pub fn language(cfg: &Cfg) -> Language {
    let mut known = HashMap::<usize, Language>::new();
    let (rules, mut grew) = (cfg.rules(), true);
    while std::mem::take(&mut grew) {
        for &rule in rules.iter().rev() {
            let mut all = Language::default();
            for symbols in cfg.alternatives(rule) {
                let of = |&symbol: &Symbol| match symbol {
                    Symbol::Rule(rule) => known.get(&rule).copied().unwrap_or_default(),
                    token => [0, if cfg.name(token) == "a" { 1 } else { 2 }, 0, 0, 0, 0, 0],
                };
                let own =
                    symbols.iter().map(of).reduce(concatenate).unwrap_or([1, 0, 0, 0, 0, 0, 0]);
                all = std::array::from_fn(|length| all[length] | own[length]);
            }
            grew |= known.insert(rule, all) != Some(all);
        }
    }
    known[&cfg.start()]
}

fn concatenate(left: Language, right: Language) -> Language {
    let mut both = Language::default();
    for (i, mut starts) in left.into_iter().enumerate() {
        while starts != 0 {
            for j in 0..=LONGEST - i {
                both[i + j] |= right[j] << (starts.trailing_zeros() << j);
            }
            starts &= starts - 1;
        }
    }
    both
}

/// The least set of rules that holds each rule with an alternative that `holds` for the set.
pub fn least(cfg: &Cfg, holds: impl Fn(&[Symbol], &[Symbol]) -> bool) -> Vec<Symbol> {
    let (mut set, rules) = (Vec::new(), cfg.rules());
    loop {
        let before = set.len();
        for &rule in &rules {
            let symbol = Symbol::Rule(rule);
            if !set.contains(&symbol) && cfg.alternatives(rule).iter().any(|a| holds(a, &set)) {
                set.push(symbol);
            }
        }
        if set.len() == before {
            return set;
        }
    }
}

pub fn nullable(cfg: &Cfg) -> Vec<Symbol> {
    least(cfg, |symbols, set| symbols.iter().all(|symbol| set.contains(symbol)))
}

pub fn productive(cfg: &Cfg) -> Vec<Symbol> {
    least(cfg, |symbols, set| symbols.iter().all(|s| !is_rule(s) || set.contains(s)))
}

pub fn is_rule(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Rule(_))
}

/// The symbols that `rule` leads to in one step or more, where a step takes those that `next` picks.
pub fn closure(cfg: &Cfg, rule: usize, next: impl Fn(&[Symbol]) -> &[Symbol]) -> Vec<Symbol> {
    let (mut found, mut pending) = (Vec::new(), vec![rule]);
    while let Some(rule) = pending.pop() {
        for &symbol in cfg.alternatives(rule).iter().flat_map(|symbols| next(symbols)) {
            if !found.contains(&symbol) {
                found.push(symbol);
                if let Symbol::Rule(rule) = symbol {
                    pending.push(rule);
                }
            }
        }
    }
    found
}

/// The symbols that can start a string that `rule` derives.
pub fn corners(cfg: &Cfg, rule: usize, nullable: &[Symbol]) -> Vec<Symbol> {
    closure(cfg, rule, |symbols| {
        let skipped = symbols.iter().take_while(|symbol| nullable.contains(symbol)).count();
        &symbols[..symbols.len().min(skipped + 1)]
    })
}
