//! The lexer's interpreter and its emitted code, against `regex-automata`.

mod emitted;
mod random;
mod reference;
#[path = "../../../tests/support/seeded.rs"]
mod seeded;
mod spec;
mod then;

use grammar_core::lexer::{Beaten, Lexer, Source, TooLarge};
use reference::Reference;
use seeded::Random;
use spec::Spec;

#[test]
fn the_interpreter_takes_the_longest_match() {
    for seed in 0..400 {
        let mut random = Random(seed);
        let spec = random.spec(false);
        let grammar = spec.grammar();
        let (lexer, mut reference) = (Lexer::new(&grammar).unwrap(), Reference::new(&spec));
        for _ in 0..12 {
            let input = random.input(&grammar);
            let got: Vec<_> = lexer.tokens(&input).map(|it| (it.token, it.start, it.end)).collect();
            assert_eq!(got, reference.lexemes(&input, false), "{input:?} in {spec:?}");
        }
    }
}

#[test]
fn the_interpreter_is_linear() {
    // Quadratic work on these would not end within any test run.
    let lexer = Lexer::new(&Spec::new(&["a"], &["a*b"], &[" "]).grammar()).unwrap();
    assert_eq!(lexer.tokens(&"a".repeat(200_000)).count(), 200_001);
}

#[test]
fn the_interpreter_stops_at_a_then_function() {
    let lexer = Lexer::new(&Spec::new(&["a"], &[], &["then <"]).grammar()).unwrap();
    let mut tokens = lexer.tokens("a<a");
    assert_eq!(tokens.by_ref().map(|it| it.token).collect::<Vec<_>>(), [Some(1), None]);
    assert_eq!(tokens.unscanned(), Some(Source::Skip(0)));
}

#[test]
fn keywords_and_unicode_classes_add_no_states() {
    let words: Vec<_> = (0..500).map(|n| format!("word{n}")).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let spec = Spec::new(&words, &[r"\p{XID_Start}\p{XID_Continue}*"], &[r"\s+"]);
    let lexer = Lexer::new(&Spec { ignore_case: true, ..spec }.grammar()).unwrap();
    assert_eq!((lexer.dfa.states.len(), lexer.keywords.len()), (3, 500));
}

#[test]
fn what_never_wins_is_told() {
    let spec = Spec::new(&["yes", "no", "if"], &["yes|no", "[a-z]+", "[a-c]+", "x|0"], &["b"]);
    let beaten = |loser, winners: &[usize]| Beaten {
        loser,
        winners: winners.iter().map(|&it| Source::Token(it)).collect(),
    };
    assert_eq!(
        Lexer::new(&spec.grammar()).unwrap().beaten,
        [
            beaten(Source::Token(4), &[1, 2]),
            beaten(Source::Token(6), &[5]),
            beaten(Source::Skip(0), &[5])
        ]
    );
}

#[test]
fn a_budget_names_the_pattern_at_fault() {
    for huge in ["[ab]*a[ab]{30}", "(x{1000}){1000}", "(x?){20000}y", r"\w{30000}"] {
        let spec = Spec::new(&["if"], &["[a-z]+", huge, "[0-9]+"], &[" "]);
        let error = Lexer::new(&spec.grammar()).unwrap_err();
        assert_eq!(error, TooLarge { source: Source::Token(3) }, "{huge}");
    }
    assert!(Lexer::new(&Spec::new(&[], &["[ab]*a[ab]{11}", "x{5000}"], &[]).grammar()).is_ok());
}
