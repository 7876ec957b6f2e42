//! Random grammars, and slow but plain ways to know the truth about them. None of this shares
//! code with the product.

pub mod brute;
pub mod context;
pub mod lr1;
#[path = "../../support/seeded.rs"]
mod seeded;
pub mod yacc;

pub use seeded::{Random, seeds};
use std::fmt::Write;

/// A grammar whose rules are capital letters, from `A`, and whose tokens are small ones.
pub struct Toy {
    pub rules: Vec<Vec<String>>,
}

pub fn rule_of(symbol: char) -> Option<usize> {
    symbol.is_ascii_uppercase().then(|| symbol as usize - 'A' as usize)
}

pub fn name(rule: usize) -> char {
    (b'A' + rule as u8) as char
}

impl Toy {
    /// A grammar in which every rule is used and derives a sentence.
    pub fn random(seed: u64) -> Self {
        let mut random = Random(seed);
        loop {
            let (rules, tokens) = (1 + random.below(5), 2 + random.below(4));
            let alternative = |random: &mut Random| {
                let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][random.below(9)];
                let symbol = |_| match random.below(5) {
                    0 | 1 => name(random.below(rules)),
                    _ => (b'a' + random.below(tokens) as u8) as char,
                };
                (0..length).map(symbol).collect::<String>()
            };
            let mut rule = || (0..=random.below(3)).map(|_| alternative(&mut random)).collect();
            let toy = Self { rules: (0..rules).map(|_| rule()).collect() };
            if toy.is_reduced() {
                return toy;
            }
        }
    }

    /// Two copies of a random grammar that only the last token tells apart, so that every choice
    /// inside them has to wait.
    pub fn twins(seed: u64) -> Self {
        let half = Self::random(seed).rules;
        let shift = |by: usize| {
            let symbol = move |c: char| rule_of(c).map_or(c, |rule| name(rule + by));
            let rule = move |rule: &Vec<String>| {
                rule.iter().map(|a| a.chars().map(symbol).collect()).collect()
            };
            half.iter().map(rule)
        };
        let start = vec!["Bx".to_string(), format!("{}y", name(1 + half.len()))];
        Self { rules: [start].into_iter().chain(shift(1)).chain(shift(1 + half.len())).collect() }
    }

    fn is_reduced(&self) -> bool {
        let (mut used, mut fertile) =
            (vec![false; self.rules.len()], vec![false; self.rules.len()]);
        used[0] = true;
        for _ in 0..self.rules.len() {
            for (rule, alternative) in self.alternatives() {
                fertile[rule] |=
                    alternative.chars().filter_map(rule_of).all(|other| fertile[other]);
                if used[rule] {
                    alternative.chars().filter_map(rule_of).for_each(|other| used[other] = true);
                }
            }
        }
        !used.contains(&false) && !fertile.contains(&false)
    }

    /// Whether each rule comes back to itself only by first symbols, or only by last ones.
    pub fn is_all_chains(&self) -> bool {
        let count = self.rules.len();
        let mut reaches = vec![vec![false; count]; count];
        for _ in 0..count {
            for (rule, alternative) in self.alternatives() {
                for used in alternative.chars().filter_map(rule_of) {
                    (0..count).for_each(|to| reaches[rule][to] |= to == used || reaches[used][to]);
                }
            }
        }
        (0..count).all(|own| {
            let is_peer = |rule: usize| reaches[own][rule] && reaches[rule][own];
            let recurs = |symbol| rule_of(symbol).is_some_and(is_peer);
            let group = || self.alternatives().filter(|&(rule, _)| is_peer(rule));
            group().all(|(_, symbols)| !symbols.chars().skip(1).any(recurs))
                || group().all(|(_, symbols)| !symbols.chars().rev().skip(1).any(recurs))
        })
    }

    pub fn alternatives(&self) -> impl Iterator<Item = (usize, &str)> {
        let rules = self.rules.iter().enumerate();
        rules.flat_map(|(rule, all)| all.iter().map(move |alternative| (rule, &alternative[..])))
    }

    pub fn tokens(&self) -> Vec<char> {
        let used = |&token: &char| self.alternatives().any(|(_, a)| a.contains(token));
        ('a'..='z').filter(used).collect()
    }

    /// The grammar in the notation, with no types.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (rule, alternative) in self.alternatives() {
            let symbols = if alternative.is_empty() { "ε".into() } else { spaced(alternative) };
            writeln!(text, "{} -> {symbols};", name(rule)).unwrap();
        }
        text
    }

    /// The grammar with actions that print its tree, and count how often they run.
    pub fn typed_text(&self) -> String {
        let mut text = String::from("param runs: &mut usize;\n");
        for (rule, alternative) in self.alternatives() {
            let (mut symbols, mut shape) = (String::new(), String::new());
            for (i, symbol) in alternative.chars().enumerate() {
                write!(symbols, "$v{i}:{symbol} ").unwrap();
                write!(shape, " {{v{i}{}}}", if rule_of(symbol).is_some() { "" } else { ":?" })
                    .unwrap();
            }
            let (rule, symbols) = (name(rule), if symbols.is_empty() { "ε " } else { &symbols });
            // Only some actions ask for their text, so that some symbols carry no span.
            let check = if alternative.len() % 3 == 2 { CHECK_TEXT } else { "" };
            let action =
                format!("*runs += 1; let tree = format!(\"({rule}{shape})\"); {check} tree");
            writeln!(text, "{rule}: String -> {symbols}=> {{ {action} }};").unwrap();
        }
        text
    }
}

const CHECK_TEXT: &str =
    r#"assert_eq!($text, tree.matches(char::is_lowercase).collect::<Vec<_>>().join(" "));"#;

/// The letters with a space between each two.
pub fn spaced(letters: &str) -> String {
    letters.chars().map(String::from).collect::<Vec<_>>().join(" ")
}
