//! Random grammars through the interpreter, against brute force.

use crate::interpreted::Parser;
use crate::oracle::{Toy, brute::Truth, lr1::is_lr1, seeds, spaced};

/// Checks trees, error positions and expected sets, and tells whether the grammar is built.
fn check(toy: &Toy) -> bool {
    let text = toy.text();
    let Some(parser) = Parser::new(&text) else { return false };
    let truth = Truth::new(toy, 7);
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
    let twins = seeds(600).filter(|&seed| is_lr1(&Toy::random(seed))).map(Toy::twins);
    let built: Vec<bool> = twins.map(|toy| check(&toy)).collect();
    let count = built.iter().filter(|built| **built).count();
    println!("built {count} of {}", built.len());
    // Those that nest are refused: the choice would have to wait at every level.
    assert!(count * 4 > built.len() * 3);
}
