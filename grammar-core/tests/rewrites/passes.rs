//! Each pass keeps the language and gives its promised form.

use crate::brute::{self, is_rule, language, random_grammar};
use crate::{grammar, seeds};
use grammar_core::cfg::{Cfg, Symbol};
use grammar_core::passes::{self, Error, Pass};
use grammar_core::{check, plan, read};

/// Runs passes on random grammars, and checks what holds for all and then `form`.
fn holds(passes: &[Pass], form: impl Fn(&Cfg) -> bool) {
    for seed in seeds(500) {
        let written = random_grammar(seed);
        let productive = brute::productive(&written).contains(&Symbol::Rule(written.start()));
        match passes.iter().try_fold(written.clone(), |cfg, pass| pass.apply(&cfg)) {
            Ok(result) => {
                assert!(productive, "seed {seed}:\n{written}");
                check(&written, &result, &form);
            }
            Err(Error::NoSentence(_)) => assert!(!productive, "seed {seed}:\n{written}"),
            Err(Error::RecursionLeft(_)) if passes == [Pass::Paull] => {}
            Err(Error::TooLarge(Pass::Paull)) => {}
            Err(error) => panic!("seed {seed}: {error}\n{written}"),
        }
    }
}

fn check(written: &Cfg, result: &Cfg, form: impl Fn(&Cfg) -> bool) {
    assert_eq!(language(written), language(result), "{written}\n{result}");
    assert!(form(result), "{written}\n{result}");
    let defined =
        |symbol: &Symbol| !matches!(*symbol, Symbol::Rule(r) if result.alternatives(r).is_empty());
    assert!(every(result, |_, symbols| symbols.iter().all(defined)), "{written}\n{result}");
    for rule in written.rules() {
        assert_eq!(result.find_rule(written.name(Symbol::Rule(rule))), Some(rule));
    }
}

fn every(cfg: &Cfg, test: impl Fn(usize, &[Symbol]) -> bool) -> bool {
    cfg.rules().into_iter().all(|rule| cfg.alternatives(rule).iter().all(|a| test(rule, a)))
}

fn no_left_recursion(cfg: &Cfg) -> bool {
    let nullable = brute::nullable(cfg);
    cfg.rules().into_iter().all(|r| !brute::corners(cfg, r, &nullable).contains(&Symbol::Rule(r)))
}

fn no_direct_recursion(cfg: &Cfg) -> bool {
    every(cfg, |rule, symbols| symbols.first() != Some(&Symbol::Rule(rule)))
}

fn no_epsilon(cfg: &Cfg) -> bool {
    let unused = every(cfg, |_, symbols| !symbols.contains(&Symbol::Rule(cfg.start())));
    every(cfg, |rule, symbols| !symbols.is_empty() || rule == cfg.start() && unused)
}

fn is_greibach(cfg: &Cfg) -> bool {
    no_epsilon(cfg) && every(cfg, |_, a| a.iter().enumerate().all(|(i, s)| is_rule(s) == (i > 0)))
}

#[test]
fn direct() {
    holds(&[Pass::Direct], no_direct_recursion);
}

#[test]
fn direct_epsilon_free() {
    holds(&[Pass::DirectEpsilonFree], no_direct_recursion);
    holds(&[Pass::Epsilon, Pass::DirectEpsilonFree], no_epsilon);
}

#[test]
fn paull() {
    holds(&[Pass::Paull], no_left_recursion);
}

#[test]
fn the_passes_that_paull_asks_for_are_enough() {
    let mut refused = 0;
    for written in seeds(300).map(random_grammar).filter(|cfg| cfg.size() < 30) {
        if let Err(Error::RecursionLeft(_)) = Pass::Paull.apply(&written) {
            let ready = Pass::Unit.apply(&Pass::Epsilon.apply(&written).unwrap()).unwrap();
            let backwards: Vec<_> = ready.rules().into_iter().rev().collect();
            match passes::paull(&ready, &backwards) {
                Ok(result) => check(&written, &result, no_left_recursion),
                Err(error) => assert_eq!(error, Error::TooLarge(Pass::Paull)),
            }
            refused += 1;
        }
    }
    assert!(refused > 10);
}

#[test]
fn left_recursion() {
    holds(&[Pass::LeftRecursion], no_left_recursion);
}

#[test]
fn epsilon() {
    holds(&[Pass::Epsilon], no_epsilon);
}

#[test]
fn unit() {
    holds(&[Pass::Unit], |cfg| every(cfg, |_, symbols| !matches!(symbols, [Symbol::Rule(_)])));
}

#[test]
fn useless() {
    holds(&[Pass::Useless], |cfg| {
        let (productive, reached) =
            (brute::productive(cfg), brute::closure(cfg, cfg.start(), |a| a));
        let useful = |rule| productive.contains(&rule) && reached.contains(&rule);
        cfg.rules().into_iter().skip(1).map(Symbol::Rule).all(useful)
    });
}

#[test]
fn factor() {
    holds(&[Pass::Factor], |cfg| {
        every(cfg, |rule, a| {
            cfg.alternatives(rule).iter().filter(|b| a.first() == b.first()).count() == 1
        })
    });
}

#[test]
fn chomsky() {
    holds(&[Pass::Chomsky], |cfg| {
        let fits = |a: &[Symbol]| {
            matches!(a, [] | [Symbol::Token(_)] | [Symbol::Rule(_), Symbol::Rule(_)])
        };
        no_epsilon(cfg) && every(cfg, |_, symbols| fits(symbols))
    });
}

#[test]
fn greibach() {
    holds(&[Pass::Greibach], is_greibach);
}

#[test]
fn the_macros_rewrite_keeps_the_language() {
    let mut built = 0;
    for written in seeds(600).map(random_grammar) {
        let (mut source, mut messages) =
            (read::Source::from_text("g", &written.to_string()), Vec::new());
        let syntax = read::read(&mut source, &mut messages);
        let Some(grammar) = check::check(&syntax, &mut messages).filter(|_| written.size() < 20)
        else {
            continue;
        };
        let Ok(plan) = plan::plan(&grammar) else { continue };
        let (planned, mut result) =
            (plan::rules(&grammar, &plan), Cfg::lowered(&grammar, &syntax, &source));
        result.replace_with(&grammar, &planned);
        let result: Cfg = result.to_string().parse().unwrap();
        assert_eq!(language(&written), language(&result), "{written}\n{result}");
        built += 1;
    }
    assert!(built > 25, "{built}");
}

/// Each rule starts with the one before it in two ways, so substitution doubles at every step.
fn doubling(rules: usize) -> Cfg {
    let steps: String =
        (1..rules).map(|i| format!("A{i} -> A{0} a | A{0} b | b\n", i - 1)).collect();
    grammar(&format!("A0 -> a | A{} b\n{steps}", rules - 1))
}

#[test]
fn what_is_exponential_in_the_textbook_stays_small_or_stops() {
    let written = doubling(30);
    let error = Pass::Paull.apply(&written).unwrap_err();
    assert_eq!(error, Error::TooLarge(Pass::Paull));
    assert!(error.to_string().contains("`left-recursion`"));
    check(&written, &Pass::LeftRecursion.apply(&written).unwrap(), |cfg| {
        no_left_recursion(cfg) && cfg.size() < 400
    });
    check(&written, &Pass::Greibach.apply(&written).unwrap(), |cfg| {
        is_greibach(cfg) && cfg.size() < 1000
    });

    let options = grammar(&format!("S -> {}\nA -> a | ε\nB -> b | ε", "A B ".repeat(30)));
    check(&options, &Pass::Epsilon.apply(&options).unwrap(), |cfg| {
        no_epsilon(cfg) && cfg.size() < 600
    });
}

#[test]
fn a_long_chain_of_rules_overflows_no_stack() {
    let mut cfg = Cfg::new("R0");
    let token = Symbol::Token(cfg.add_token("a"));
    for i in 0..10_000 {
        let next = Symbol::Rule(cfg.add_rule(&format!("R{}", (i + 1) % 10_000)));
        cfg.add_alternative(i, vec![next]);
        cfg.add_alternative(i, vec![token]);
    }
    for pass in [Pass::LeftRecursion, Pass::Greibach] {
        assert_eq!(pass.apply(&cfg).unwrap().to_string(), "R0 -> \"a\";\n");
    }
}

#[test]
fn a_new_name_never_takes_that_of_a_removed_rule() {
    let cleaned = Pass::Useless.apply(&grammar("A -> A x | y\nA' -> z")).unwrap();
    let result = Pass::Direct.apply(&cleaned).unwrap();
    assert_eq!(result.name(Symbol::Rule(result.rules()[1])), "A''");
}
