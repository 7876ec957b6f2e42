//! Random grammars shaped like real languages: layers of operators, under statements that start
//! as expressions do. Naive left factoring takes exponential time on them.

use crate::compiled::{self, Route, Subject};
use crate::interpreted::Parser;
use crate::oracle::yacc::{Yacc, is_rule};
use crate::oracle::{Random, seeds};
use std::path::Path;

#[test]
#[ignore = "needs bison and cc"]
fn all_that_bison_builds_are_built_and_agree_with_it() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("layered");
    let mut compared = 0;
    for seed in seeds(60) {
        let language = language(seed);
        if language.is_settled(&folder) {
            let text = language.text();
            let parser = Parser::new(&text).unwrap_or_else(|| panic!("refused:\n{text}"));
            let inputs = inputs(&language, seed);
            for (input, tree) in inputs.iter().zip(language.trees(&folder, &inputs)) {
                assert_eq!(parser.tree(input), tree, "on {input:?} in\n{text}");
            }
            compared += 1;
        }
    }
    println!("compared {compared} grammars");
    assert!(compared > 30);
}

#[test]
fn emitted_code_agrees_with_the_interpreter() {
    let subject = |seed| {
        let language = language(seed);
        let parser = Parser::new(&language.text())?;
        let cases = inputs(&language, seed).into_iter().map(|it| (it.clone(), parser.tree(&it)));
        let (grammar, cases) = (language.text(), cases.collect());
        Some(Subject { grammar, route: Route::File, call: "parse(input)", cases })
    };
    let subjects: Vec<_> = seeds(4).filter_map(subject).collect();
    assert!(subjects.len() > 1);
    compiled::check("layered", &subjects);
}

/// Twice the layers give about twice the plan, where the choice before them must look inside all.
#[test]
fn plans_grow_in_step_with_the_layers() {
    // In the last shape the ways down to the name multiply, even if each rule is factored.
    for shape in [
        "Low | Low o This | Low p This",
        "Low | This o Low | This p",
        "Low | This1 o | This2 p; This1 -> Low q; This2 -> Low r",
    ] {
        let size = |layers: usize| {
            let layer = |n: usize| {
                let rule = format!("This -> {shape};").replace("This", &format!("L{n}x"));
                let named = ["o", "p", "q", "r"].iter().fold(rule, |rule, token| {
                    rule.replace(&format!(" {token}"), &format!(" \"{token}{n}\""))
                });
                named.replace("Low", &format!("L{}x", n + 1))
            };
            let rules: String = (0..layers).map(layer).collect();
            let text = format!("S -> L0x | i = L0x; {rules} L{layers}x -> i | i ( S ) | [ L0x ];");
            Parser::new(&text).unwrap_or_else(|| panic!("refused:\n{text}")).size()
        };
        let (small, large) = (size(20), size(40));
        assert!(large * 10 <= small * 22, "{shape}: {small} steps, then {large}");
    }
}

/// Up to 12 layers with up to 6 operators each, and a random set of the features of `FEATURES`.
fn language(seed: u64) -> Yacc {
    let mut random = Random(seed);
    let layers = 1 + random.below(12);
    let mut rules =
        format!("Block -> Stmt | Block ; Stmt\nStmt -> L0\nL{layers} -> id | num | ( L0 )\n");
    for layer in 0..layers {
        let shape = SHAPES[random.below(SHAPES.len())];
        let mut right = String::from("Low");
        for operator in 0..=random.below(6) {
            right += &format!(" | {}", shape.replace("op", &format!("o{layer}_{operator}")));
        }
        let right = right.replace("This", &format!("L{layer}"));
        rules += &format!("L{layer} -> {}\n", right.replace("Low", &format!("L{}", layer + 1)));
    }
    for feature in FEATURES {
        if random.below(3) == 0 {
            let feature = feature.replace("Some", &format!("L{}", random.below(layers + 1)));
            rules += &(feature.replace("Atom", &format!("L{layers}")) + "\n");
        }
    }
    let mut yacc = Yacc::default();
    for (rule, right) in rules.lines().filter_map(|line| line.split_once(" -> ")) {
        let symbols = |it: &str| it.split_whitespace().map(String::from).collect();
        yacc.alternatives.extend(right.split('|').map(|it| (rule.into(), symbols(it), None)));
    }
    yacc
}

/// Left, right, non-associative, prefix, postfix and ternary operators.
const SHAPES: [&str; 9] = [
    "This op Low",
    "This op Low",
    "Low op This",
    "Low op This",
    "Low op Low",
    "op This",
    "This op",
    "Low op",
    "Low op L0 else This",
];

/// `Some` is a random layer, and `Atom` the last.
const FEATURES: [&str; 12] = [
    "Stmt -> id = L0",
    "Stmt -> Some += L0 | Some -= L0",
    "Stmt -> id : Stmt",
    "Stmt -> Place := L0\nPlace -> id | Atom . id | Atom [ L0 ]",
    "Stmt -> Pat <- L0\nPat -> id | _ | [ Pats ]\nPats -> Pat | Pats , Pat",
    "Stmt -> Target =~ L0\nTarget -> Items | ( Target )\nItems -> Atom @ id , | Items Atom @ id ,",
    "Stmt -> if L0 { Block } | if L0 { Block } else { Block }",
    "Atom -> id ( Args )\nArgs -> | List\nList -> Arg | List , Arg\nArg -> L0 | id = L0",
    "Atom -> ( ) | ( L0 , Tuple )\nTuple -> | L0 | L0 , Tuple",
    "Atom -> Atom . id | Atom [ L0 ] | Atom [ Some .. ]",
    "Atom -> do Block end | ( id => L0 )",
    "Atom -> < Fields >\nFields -> Field | Field , Fields\nField -> id : L0 | num : id | Some",
];

/// Random sentences, each also with one token dropped and with one replaced.
fn inputs(language: &Yacc, seed: u64) -> Vec<String> {
    let (mut random, tokens, mut inputs) = (Random(!seed), language.tokens(), Vec::new());
    for _ in 0..100 {
        let (mut sentence, mut work) = (Vec::new(), vec!["Block"]);
        while let Some(symbol) = work.pop() {
            if !is_rule(symbol) {
                sentence.push(symbol);
                continue;
            }
            // The first alternative of each rule leads to a token soonest.
            let own: Vec<_> = language.alternatives.iter().filter(|it| it.0 == symbol).collect();
            let odds = if own[0].1.first().is_some_and(|it| it.starts_with('L')) { 8 } else { 1 };
            let odds = if symbol == "Stmt" { 1 } else { odds };
            let free = sentence.len() + work.len() < 30 && random.below(odds) == 0;
            let (_, symbols, _) = own[if free { random.below(own.len()) } else { 0 }];
            work.extend(symbols.iter().rev().map(String::as_str));
        }
        inputs.push(sentence.join(" "));
        let (place, mut shorter) = (random.below(sentence.len()), sentence.clone());
        shorter.remove(place);
        sentence[place] = tokens[random.below(tokens.len())];
        inputs.extend([shorter.join(" "), sentence.join(" ")]);
    }
    inputs
}
