//! The exercises of `textbook.toml`, with no flag but `--pass` and `--format`.

use crate::{notation, textbook, utf16};
use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};
use grammar_core::cfg::{Cfg, Symbol};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

type Rules = BTreeMap<String, BTreeSet<Vec<String>>>;

fn exercises(kind: &str) -> Vec<toml::Value> {
    let all: toml::Table = include_str!("textbook.toml").parse().unwrap();
    all[kind].as_array().unwrap().clone()
}

/// The text as it is, and as Windows saves it.
fn saved(typed: &str) -> Vec<Vec<u8>> {
    let windows = typed.replace('\n', "\r\n");
    let ascii_arrows = windows.replace('→', "->");
    let western =
        ascii_arrows.replace(['ε', 'λ'], "epsilon").replace(' ', "\u{a0}").replace('\'', "’");
    let pages = [
        (GBK, &windows),
        (SHIFT_JIS, &windows),
        (WINDOWS_1253, &ascii_arrows),
        (WINDOWS_1252, &western),
    ];
    let encoded =
        pages.map(|(page, text)| page.encode(text)).into_iter().filter(|(.., lossy)| !lossy);
    let unicode = [typed.into(), format!("\u{feff}{windows}").into_bytes(), utf16(typed)];
    unicode.into_iter().chain(encoded.map(|(bytes, ..)| bytes.into_owned())).collect()
}

/// The exercise's spelling of a grammar, with each rule named by its place in `order`.
fn expected(text: &str, order: &[&str]) -> Rules {
    let name = |word: &str| {
        order.iter().position(|rule| *rule == word).map_or(word.into(), |at| format!("#{at}"))
    };
    let rule = |rule: &str| {
        let (head, body) = rule.split_once(" -> ").unwrap();
        let symbols =
            |symbols: &str| symbols.split(' ').filter(|word| *word != "ε").map(name).collect();
        (name(head), body.split(" | ").map(symbols).collect())
    };
    text.split(" ; ").map(rule).collect()
}

fn found(printed: &str) -> Rules {
    let cfg: Cfg = printed.parse().unwrap();
    let order = cfg.rules();
    let name = |&symbol: &Symbol| match symbol {
        Symbol::Rule(rule) => {
            format!("#{}", order.iter().position(|&other| other == rule).unwrap())
        }
        Symbol::Token(_) => cfg.name(symbol).to_owned(),
    };
    let rule = |&rule: &usize| {
        let alternatives =
            cfg.alternatives(rule).iter().map(|symbols| symbols.iter().map(name).collect());
        (name(&Symbol::Rule(rule)), alternatives.collect())
    };
    order.iter().map(rule).collect()
}

#[test]
fn every_rewrite_gives_the_textbooks_answer() {
    for exercise in exercises("rewrite") {
        let [pass, typed, read, expect] =
            ["pass", "typed", "read", "expect"].map(|key| exercise[key].as_str().unwrap());
        // The answers list each new rule under its old one, as the command does.
        let order: Vec<_> =
            expect.split(" ; ").map(|rule| rule.split(' ').next().unwrap()).collect();
        for bytes in saved(typed) {
            let printed = textbook(&bytes).ok(&format!("transform --pass {pass} --format grammar"));
            assert_eq!(found(&printed), expected(expect, &order), "{typed}\n{bytes:?}");
            let kept = read.split(" ; ").map(|rule| rule.split(' ').next().unwrap());
            let is_printed =
                |name: &str| printed.lines().any(|line| line.starts_with(&format!("{name} ->")));
            assert!(kept.filter(|name| !name.contains('\'')).all(is_printed), "{printed}");
        }
    }
}

#[test]
fn every_set_is_the_textbooks() {
    let words = |value: &toml::Value| {
        value.as_str().unwrap().split(' ').map(String::from).collect::<BTreeSet<_>>()
    };
    let listed = |value: &Value| {
        value
            .as_array()
            .unwrap()
            .iter()
            .map(|name| name.as_str().unwrap_or("$").to_owned())
            .collect::<BTreeSet<_>>()
    };
    for exercise in exercises("sets") {
        for bytes in saved(exercise["typed"].as_str().unwrap()) {
            let sets: Value = textbook(bytes).ok("sets --format json").parse().unwrap();
            assert_eq!(listed(&sets["nullable"]), words(&exercise["nullable"]));
            for kind in ["first", "follow"] {
                let found =
                    sets[kind].as_object().unwrap().iter().map(|(rule, set)| (rule, listed(set)));
                let expected =
                    exercise[kind].as_table().unwrap().iter().map(|(rule, set)| (rule, words(set)));
                assert_eq!(found.collect::<BTreeMap<_, _>>(), expected.collect());
            }
        }
    }
}

#[test]
fn output_is_in_the_style_of_the_input() {
    let direct = |text: &str| textbook(text).ok("transform --pass direct");
    assert_eq!(direct("A→Aa|b"), "A → bA'\nA' → aA' | ε\n");
    assert_eq!(direct("List -> List item | λ"), "List -> List'\nList' -> item List' | λ\n");
    assert_eq!(direct("<l> ::= <l> “,” | x"), "<l> ::= x <l'>\n<l'> ::= “,” <l'> | ε\n");
    assert!(
        direct(r"A \to A a \mid b")
            .starts_with("\\begin{align*}\nA &\\rightarrow \\texttt{b} \\; A'")
    );
    assert_eq!(
        notation("A -> A a | b;").ok("transform --pass direct"),
        "A -> \"b\" A_1;\nA_1 -> \"a\" A_1 | ε;\n"
    );
}

#[test]
fn a_guess_is_told_with_the_flag_that_settles_it() {
    let case = textbook("E → E+T/T\nT → id");
    let guessed = case.run("transform --pass direct");
    guessed.fails(0, &["--slash token", "g.txt:1:8", "--symbols letters", "g.txt:2:5"]);
    let settled = case.run("transform --pass direct --slash or --token id");
    assert_eq!((settled.out, settled.err), (guessed.out, String::new()));
    assert_eq!(
        case.ok("sets --slash token --symbols letters").lines().last(),
        Some(r#"T           | no       | { "i" } | { "+", "/", $ }"#)
    );
}

#[test]
fn a_capital_without_a_rule_is_useless_only_where_that_is_the_exercise() {
    let case = textbook("S → AB | Aa\nA → b");
    assert_eq!(case.ok("transform --pass useless"), "S → Aa\nA → b\n");
    assert_eq!(case.ok("transform --pass factor"), "S → AS'\nS' → B | a\nA → b\n");
    assert_eq!(case.ok("transform --pass useless --undefined token"), "S → AB | Aa\nA → b\n");
}

#[test]
fn a_code_page_is_named_and_can_be_chosen() {
    let case = notation(b"S -> \"\xe6\";");
    case.run("sets").fails(0, &["Windows-1252", "--encoding"]);
    assert!(case.ok("sets").contains('æ'));
    assert!(case.ok("sets --encoding windows-1251").contains('ж'));
    case.run("sets --encoding utf-8").fails(1, &["no character", "g.grammar:1:7"]);
}

#[test]
fn pasted_grammars_are_read_as_meant_or_told_about() {
    let all: toml::Table = include_str!("pasted.toml").parse().unwrap();
    for case in all["case"].as_array().unwrap() {
        let text = |key| case.get(key).and_then(toml::Value::as_str);
        let (typed, outcome) =
            (text("typed").unwrap(), textbook(text("typed").unwrap()).run("import"));
        assert!(outcome.err.contains(text("says").unwrap_or_default()), "{typed}\n{outcome:#?}");
        if let Some(read) = text("read") {
            let order = Vec::from_iter(read.split(" ; ").filter_map(|rule| rule.split(' ').next()));
            let meant = expected(read, &order);
            assert_eq!(sentences(&found(&outcome.fine())), sentences(&meant), "{typed}");
        }
    }
}

/// The sentences of up to five tokens. A group of EBNF is a rule, so the rules themselves may differ.
fn sentences(rules: &Rules) -> BTreeSet<Vec<String>> {
    let (mut pending, mut done) = (vec![vec!["#0".to_owned()]], BTreeSet::new());
    while let Some(form) = pending.pop() {
        let tokens = form.iter().filter(|symbol| !rules.contains_key(*symbol)).count();
        match form.iter().position(|symbol| rules.contains_key(symbol)) {
            _ if tokens > 5 || form.len() > 12 => {}
            Some(at) => {
                let derived =
                    |symbols: &Vec<String>| [&form[..at], symbols, &form[at + 1..]].concat();
                pending.extend(rules[&form[at]].iter().map(derived));
            }
            None => _ = done.insert(form),
        }
    }
    done
}
