//! Random grammars with options and repetitions, against brute force on their plain rules.

use crate::compiled::{self, Route, Subject};
use crate::interpreted::Parser;
use crate::oracle::{Random, Toy, brute::Truth, name, rule_of, seeds, spaced};
use std::fmt::Write;

/// A grammar in which some symbols stand in groups.
struct Grouped {
    /// For each written alternative: its rule, and each part as a symbol or as `( … )sign`.
    written: Vec<(usize, Vec<String>)>,
    /// The same language with a right-recursive rule for each group, after the written rules.
    plain: Toy,
    count: usize,
}

impl Grouped {
    fn random(seed: u64) -> Self {
        let toy = if seed.is_multiple_of(4) { Toy::twins(seed) } else { Toy::random(seed) };
        let (mut random, count) = (Random(!seed), toy.rules.len());
        let (mut rules, mut written) = (vec![Vec::new(); count], Vec::new());
        for (rule, mut rest) in toy.alternatives() {
            let (mut parts, mut symbols) = (Vec::new(), String::new());
            while !rest.is_empty() {
                let kind = if rules.len() < 24 { random.below(16) } else { 9 };
                let body;
                (body, rest) =
                    rest.split_at(if kind < 4 { rest.len().min(1 + random.below(2)) } else { 1 });
                let group = name(rules.len());
                let (sign, alternatives) = match kind {
                    0 => ("?", [String::new(), body.into()]),
                    1 => ("*", [String::new(), format!("{body}{group}")]),
                    2 => ("+", [body.into(), format!("{body}{group}")]),
                    3 => ("\"s\"+", [body.into(), format!("{body}s{group}")]),
                    _ => {
                        symbols += body;
                        parts.push(body.into());
                        continue;
                    }
                };
                rules.push(alternatives.into());
                symbols.push(group);
                parts.push(format!("( {} ){sign}", spaced(body)));
            }
            rules[rule].push(symbols);
            written.push((rule, parts));
        }
        Self { written, plain: Toy { rules }, count }
    }

    /// The grammar in the notation. With types, its actions print the tree.
    fn text(&self, typed: bool) -> String {
        let declare = |token: &char| format!("token {token} = \"{token}\";\n");
        let mut text: String =
            self.plain.tokens().iter().filter(|&&t| t != 's').map(declare).collect();
        for (rule, parts) in &self.written {
            let (rule, mut symbols, mut values) = (name(*rule), String::new(), String::new());
            for (index, part) in parts.iter().enumerate() {
                let dollar = if part.len() > 1 { "$" } else { "" };
                let binding = if typed { format!("$v{index}:") } else { dollar.into() };
                write!(symbols, "{binding}{part} ").unwrap();
                write!(values, " + &crate::Flat::flat(&v{index})").unwrap();
            }
            symbols += if parts.is_empty() { "ε" } else { "" };
            match typed {
                true => writeln!(
                    text,
                    "{rule}: String -> {symbols} => {{ \"({rule}\".to_owned(){values} + \")\" }};"
                ),
                false => writeln!(text, "{rule} -> {symbols};"),
            }
            .unwrap();
        }
        text
    }

    /// The cases of the plain rules, with the nodes of groups flattened.
    fn cases(&self, truth: &Truth) -> Vec<(String, String)> {
        let flatten = |tree: &str| {
            let (mut flat, mut kept) = (String::new(), Vec::new());
            for word in tree.replace(')', " )").split(' ') {
                let rule = word.strip_prefix('(').and_then(|rule| rule_of(rule.chars().next()?));
                kept.extend(rule.map(|rule| rule < self.count));
                match word {
                    ")" => flat += if kept.pop() == Some(true) { ")" } else { "" },
                    _ if rule.is_some_and(|rule| rule >= self.count) => {}
                    _ => write!(flat, " {word}").unwrap(),
                }
            }
            flat[1..].to_string()
        };
        let cases = truth.cases(&self.plain.tokens()).into_iter();
        cases.map(|(input, verdict)| (spaced(&input), flatten(&verdict))).collect()
    }
}

/// The random grammars that have a group and are built.
fn built() -> impl Iterator<Item = (Grouped, Parser)> {
    let grammars = (0..).map(Grouped::random).filter(|it| it.plain.rules.len() > it.count);
    grammars.filter_map(|it| Parser::new(&it.text(false)).map(|parser| (it, parser)))
}

#[test]
fn groups_are_flattened_into_their_rule() {
    for (_, (grouped, parser)) in seeds(100).zip(built()) {
        let (text, truth) = (grouped.text(false), Truth::new(&grouped.plain, 5));
        assert_eq!(truth.ambiguous(), None, "built, but ambiguous:\n{text}");
        for (input, verdict) in grouped.cases(&truth) {
            assert_eq!(parser.verdict(&input), verdict, "on {input:?} in\n{text}");
        }
    }
}

#[test]
fn emitted_code_gives_the_values_of_groups_in_order() {
    let subject = |(number, (grouped, _)): (u64, (Grouped, _))| {
        let typed = !number.is_multiple_of(3);
        let mut cases = grouped.cases(&Truth::new(&grouped.plain, 5));
        // A separator has no value.
        cases.iter_mut().filter(|_| typed).for_each(|(_, tree)| *tree = tree.replace(" \"s\"", ""));
        Subject { grammar: grouped.text(typed), route: Route::File, call: "parse(input)", cases }
    };
    let intricate = built().filter(|(_, parser)| parser.size() > 50);
    compiled::check("groups", &Vec::from_iter(seeds(30).zip(intricate).map(subject)));
}
