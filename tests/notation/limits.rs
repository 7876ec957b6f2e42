//! Both sides of each limit on a grammar as written. Tests run on threads with 2 MiB of stack.

use crate::errors;
use grammar_core::report::Limit;

fn holds(limit: usize, grammar: impl Fn(usize) -> String) {
    assert_eq!(errors(&grammar(limit)), [""; 0]);
    assert_eq!(errors(&grammar(limit + 1)), ["limit"]);
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

fn numbered(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn nesting() {
    let most = Limit::Nesting.most();
    holds(most, |n| format!("S -> {};", nested("[", "a", "]", n)));
    holds(most, |n| format!("S: () -> $x:{} => {{}};", nested("$( a ", "b", ")+", n)));
    holds(most, |n| format!("S: () -> a => {};", nested("{", "$text", "}", n)));
    holds(most, |n| format!("S: {} -> a => {{}};", nested("Vec<", "u8", ">", n)));
    holds(most, |n| format!("S -> {}; L<X> -> X;", nested("L<", "a", ">", n)));
}

#[test]
fn nesting_in_a_type() {
    let typed = |open, close| move |n| format!("S: {} -> a => {{}};", nested(open, "u8", close, n));
    holds(Limit::Operators.most(), typed("&", ""));
    holds(Limit::Nesting.most(), typed("(", ",)"));
    holds(Limit::Nesting.most(), typed("Map<&u8, ", ">"));
    holds(Limit::Nesting.most(), typed("<", " as A>::B"));
    holds(Limit::Nesting.most() - 1, |n| {
        format!("S: [u8; {}] -> a => {{}};", nested("(", "1", ")", n))
    });
    holds(Limit::Nesting.most() / 2, typed("Box<dyn Fn(", ")>"));
    let deep = format!("S: {} -> a => {{}};", nested("Vec<", "&str", ">", 40));
    let spelled = format!("{:?}", crate::checked(&deep).rules[0].ty);
    assert!(spelled.contains("input") && !spelled.contains("folded"));
}

#[test]
fn nesting_in_a_pattern() {
    let grammar = |n| format!("token t = r\"{}\"; S -> t;", nested("(", "a", ")", n));
    assert_eq!(errors(&grammar(100)), [""; 0]);
    assert_eq!(errors(&grammar(101)), ["bad-pattern"]);
}

#[test]
fn tokens_patterns_and_length() {
    holds(Limit::Patterns.most(), |n| format!("token t = r\"{}\"; S -> t;", "a".repeat(n)));
    holds(Limit::Tokens.most(), |n| numbered(n, |i| format!("S -> t{i};")));
    holds(Limit::Levels.most(), |n| numbered(n, |i| format!("left t{i}; S -> t{i};")));
    holds(Limit::Length.most(), |n| format!("S -> {};", "a ".repeat(n)));
}

#[test]
fn a_chain_of_rules() {
    let chain =
        |n| numbered(n - 1, |i| format!("R{i} -> R{};", i + 1)) + &format!("R{} -> a;", n - 1);
    holds(Limit::Rules.most(), chain);
    assert_eq!(errors(&chain(Limit::Rules.most()).replace("-> a", "-> R0 | a")), ["cycle"]);
}

#[test]
fn lexemes() {
    holds(Limit::Lexemes.most(), |n| "S -> a".to_string() + &";".repeat(n - 4));
}

#[test]
fn arguments_that_multiply() {
    assert_eq!(errors("S -> A<a>; A<X> -> X | A<B<X>>; B<X> -> X X;"), ["limit"]);
    assert_eq!(
        errors("S -> A<a>; A<X> -> X | A<P<X, X>> | A<P<a, X>>; P<X, Y> -> X Y;"),
        ["limit"]
    );
    assert_eq!(
        errors("S: () -> A<a>; A<X>: () -> X | A<B<X>>; B<X>: (X, X, X) -> X => {};"),
        ["limit"]
    );
    let uses = numbered(1_001, |i| format!("S -> L<t{i}>;"));
    assert_eq!(errors(&format!("{uses} L<X> -> {};", "X ".repeat(1_000))), ["limit"]);
}

#[test]
fn parameters() {
    let most = Limit::Parameters.most();
    holds(most, |n| format!("S -> a; L<X{}> -> X;", numbered(n - 1, |i| format!(", X{i}"))));
    holds(most, |n| numbered(n, |i| format!("param p{i}: u8;")) + "S: () -> a;");
}

#[test]
fn messages() {
    assert_eq!(errors(&numbered(5_000, |i| format!("S -> Unknown{i};"))).len(), 100);
}
