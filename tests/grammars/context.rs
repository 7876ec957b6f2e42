//! Tokens that depend on context: the interpreter against brute force, and emitted code against both.

use crate::compiled::{self, Route, Subject};
use crate::interpreted::Parser;
use crate::oracle::context::{Contextual, inputs};
use crate::oracle::{Random, seeds};
use grammar_core::read::Source;

/// The first error, or the tree. With or without errors, the tree must hold the whole input.
const RECOVERING: &str = "{
    let (tree, errors) = parse_recovering(input);
    let text = |event| match event {
        grammar::Event::Token(node) => grammar::Node::text(node),
        grammar::Event::Skipped(text) => text,
        _ => \"\",
    };
    let tree = tree.unwrap();
    assert_eq!(tree.walk().map(text).collect::<String>(), input);
    errors.into_iter().next().map_or(Ok(tree), Err)
}";

#[test]
fn the_interpreter_lexes_by_the_rules_of_the_manual() {
    let (mut built, mut trees) = (0, 0);
    for seed in seeds(400) {
        let truth = Contextual::random(seed);
        let Some(parser) = Parser::new(&truth.text()) else {
            assert!(!crate::oracle::lr1::is_lr1(&truth.toy), "refused:\n{}", truth.text());
            continue;
        };
        built += 1;
        for input in inputs(seed, &|input| parser.reach(input)) {
            let verdict = truth.verdict(&input);
            trees += usize::from(verdict.starts_with('('));
            assert_eq!(parser.verdict(&input), verdict, "{input:?} in\n{}", truth.text());
        }
    }
    assert!(built > 80 && trees > 400, "{built} grammars, {trees} trees");
}

/// Levels join in here, which brute force does not know.
#[test]
fn emitted_code_agrees_with_the_interpreter() {
    let mut subjects = Vec::new();
    for seed in seeds(240) {
        let (truth, mut random) = (Contextual::random(seed), Random(seed));
        let mut grammar = truth.text();
        if Parser::new(&grammar).is_none() {
            for token in truth.toy.tokens() {
                grammar += &format!(
                    "{} {};\n",
                    ["left", "right", "nonassoc", "nonassoc"][random.below(4)],
                    truth.spelled(token)
                );
            }
        }
        let Some(parser) = Parser::new(&grammar).filter(|parser| parser.size() > 14) else {
            continue;
        };
        let cases = inputs(seed, &|input| parser.reach(input));
        let cases =
            cases.into_iter().map(|input| (input.clone(), parser.explained(&input))).collect();
        let (recover, call) =
            if seed % 3 == 0 { ("recover;", RECOVERING) } else { ("", "parse(input)") };
        subjects.push(Subject { grammar: grammar + recover, route: Route::Macro, call, cases });
    }
    assert!(subjects.len() > 24, "{}", subjects.len());
    compiled::check("context", &subjects);
}

#[test]
fn the_cure_for_a_beaten_token_lets_it_be_read() {
    let messages = |text: &str| {
        let (mut source, mut messages) = (Source::from_text("grammar", text), Vec::new());
        let syntax = grammar_core::read::read(&mut source, &mut messages);
        grammar_core::pipeline::compile(&syntax, &source, &mut messages);
        messages.iter().map(|message| message.render(&source)).collect::<String>()
    };
    let words = "token word = r\"[a-z]+\"; token hex = r\"[a-f]+\";";
    let spaces = "skip \" +\"; token gap = \" \";";
    for (grammar, help, cured, input) in [
        (
            format!("{words} S -> word = hex;"),
            "add `soft word;`",
            format!("soft word; {words} S -> word = hex;"),
            "ab = cd",
        ),
        (
            format!("{spaces} S -> a gap b;"),
            "inside `S`, write `tight`",
            format!("{spaces} tight S -> a gap b;"),
            "a b",
        ),
        (
            format!("{words} S -> word | hex !;"),
            "narrower pattern first",
            "token hex = r\"[a-f]+\"; token word = r\"[a-z]+\"; S -> word | hex !;".into(),
            "ab !",
        ),
    ] {
        assert!(messages(&grammar).contains(help), "{}", messages(&grammar));
        assert_eq!(messages(&cured), "");
        assert_eq!(Parser::new(&grammar).unwrap().tree(input), "reject");
        assert_ne!(Parser::new(&cured).unwrap().tree(input), "reject");
    }
    assert_eq!(messages("greedy e; S -> i S | i S e S | T; tight T -> x y e;"), "");
}
