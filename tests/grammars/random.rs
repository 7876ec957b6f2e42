//! Random grammars through the interpreter, against brute force.

use crate::compiled::{self, Route, Subject};
use crate::interpreted::Parser;
use crate::oracle::{Toy, brute::Truth, lr1::is_lr1, seeds, spaced};
use grammar_core::plan::{Link, Step};

/// Checks trees, error positions and expected sets, and tells whether the grammar is built.
fn check(toy: &Toy) -> bool {
    let text = toy.text();
    let Some(parser) = Parser::new(&text) else { return false };
    let mut steps = parser.plan.procedures.iter().flat_map(|procedure| &procedure.steps);
    let nests = steps.any(|step| matches!(step, Step::Call { link: Link::Nest, .. }));
    assert!(!(nests && toy.is_all_chains()), "a chain counts as nesting in\n{text}");
    let truth = Truth::new(toy, if toy.tokens().len() < 3 { 8 } else { 6 });
    assert_eq!(truth.ambiguous(), None, "built, but ambiguous:\n{text}");
    for (input, verdict) in truth.cases(&toy.tokens()) {
        assert_eq!(parser.verdict(&spaced(&input)), verdict, "on {input:?} in\n{text}");
    }
    true
}

#[test]
fn what_is_built_is_right_and_all_of_lr1_is_built() {
    let (mut lr1, mut beyond) = (0, 0);
    for toy in seeds(2000).map(Toy::random) {
        let built = check(&toy);
        if is_lr1(&toy) {
            assert!(built, "LR(1), but refused:\n{}", toy.text());
            lr1 += 1;
        } else {
            beyond += usize::from(built);
        }
    }
    println!("built all {lr1} LR(1) grammars, and {beyond} others");
    assert!(lr1 > 500 && beyond > 50);
}

#[test]
fn choices_that_wait_for_the_last_token_are_right() {
    let (mut flat, mut nested) = (Vec::new(), Vec::new());
    for toy in seeds(600).filter(|&seed| is_lr1(&Toy::random(seed))).map(Toy::twins) {
        if toy.is_all_chains() { &mut flat } else { &mut nested }.push(check(&toy));
    }
    let count = |built: &[bool]| built.iter().filter(|built| **built).count();
    println!("built {} of {}", count(&flat), flat.len());
    // `docs/grammars.md` shows why a choice cannot wait at every level of nesting.
    println!("of those that nest, {} of {}", count(&nested), nested.len());
    assert!(count(&flat) * 10 >= flat.len() * 9);
}

/// Built grammars, taking turns between trees and actions, and between the macro and a file.
fn subjects(count: u64) -> Vec<Subject> {
    let toys = (0..).map(|seed| if seed % 4 == 0 { Toy::twins(seed) } else { Toy::random(seed) });
    // Most random grammars are trivial, and compiling is slow, so only the larger plans are taken.
    let toys =
        toys.filter(|toy| Parser::new(&toy.text()).is_some_and(|parser| parser.size() >= 25));
    seeds(count).zip(toys).map(subject).collect()
}

fn subject((number, toy): (u64, Toy)) -> Subject {
    let cases = Truth::new(&toy, 6).cases(&toy.tokens());
    let cases = cases.into_iter().map(|(input, verdict)| (spaced(&input), verdict)).collect();
    let route = if number % 4 < 2 { Route::Macro } else { Route::File };
    let (mut grammar, call) = match number % 2 {
        0 => (toy.text(), "parse(input)"),
        _ => (toy.typed_text(), COUNTING),
    };
    // This makes the parser read from a feed of tokens.
    grammar += if number % 5 == 0 { "recover;" } else { "" };
    Subject { grammar, route, call, cases }
}

/// Each action adds one node to the tree, so they all ran once if the two counts agree.
const COUNTING: &str = "{ let mut runs = 0; parse(input, &mut runs).inspect(|tree| assert_eq!(runs, tree.matches('(').count())) }";

#[test]
fn emitted_code_is_right_and_runs_each_action_once() {
    compiled::check("random", &subjects(30));
}

#[test]
#[ignore = "slow"]
fn emitted_code_is_right_for_many_more_grammars() {
    compiled::check("many", &subjects(200));
}

#[test]
fn rounds_that_wait_may_take_a_rule_before_any_makes_it() {
    let rules = [["Bx", "Dy"], ["ca", "Cc"], ["B", "b"], ["ca", "Ec"], ["D", "b"]];
    let toy = Toy { rules: rules.map(|rule| rule.map(String::from).to_vec()).to_vec() };
    compiled::check("rounds", &[subject((1, toy))]);
}

#[test]
#[ignore = "needs Clippy"]
fn emitted_code_passes_pedantic_clippy() {
    compiled::lint("linted", &subjects(60));
}
