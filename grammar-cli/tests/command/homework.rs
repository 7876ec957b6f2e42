//! `trace`, `compare`, derivations, the working of the sets, and the shortest sentences.

use crate::{Case, EXPRESSIONS, Outcome, contains_in_order, notation, textbook};

const SUMS: &str = "E → E+T | T\nT → (E) | a";

fn compare(first: &Case, second: &Case, flags: &str) -> Outcome {
    let other = first.folder.path().join(format!("other-{}", second.name));
    std::fs::copy(second.folder.path().join(second.name), other).unwrap();
    first.run(format!("compare other-{} {flags}", second.name).trim_end())
}

#[test]
fn a_trace_has_the_stack_the_input_and_the_action() {
    let case = textbook("S → aSb | ε");
    let table = "\
stack   | input | action
------- | ----- | ---------
S $     | a b $ | S → a S b
a S b $ | a b $ | match a
S b $   | b $   | S → ε
b $     | b $   | match b
$       | $     | accept
";
    assert_eq!(case.feed("trace", "ab\n").fine(), table);
    assert_eq!(case.ok("trace ab"), table);
    let json = case.ok("trace ab --format json");
    assert!(json.starts_with(r#"[{"stack":"S $","input":"a b $","action":"S → a S b"},"#));
    contains_in_order(&case.ok("trace ab --format latex"), &["tabular", "match $\\texttt{a}$"]);
    case.run("trace missing.txt").fails(2, &["cannot read missing.txt"]);
}

#[test]
fn a_trace_shows_its_rows_up_to_an_error_or_a_conflict() {
    let rejected = textbook("S → aSb | ε").feed("trace", "abb");
    rejected.fails(1, &["expected end of input, found `b`", "<stdin>:1:3"]);
    assert!(rejected.out.ends_with("$       | b $     | error\n"), "{}", rejected.out);
    textbook("S → aSb | ε").feed("trace", "a?").fails(1, &["no terminal", "<stdin>:1:2"]);

    let case = textbook(SUMS);
    let stuck = case.run("trace a+a");
    stuck.fails(1, &["not LL(1)", "`E` and `a`", "--pass"]);
    contains_in_order(&stuck.out, &["! E → E + T", "! E → T"]);
    for flag in ["--pass direct", "--rewritten"] {
        let trace = case.ok(&format!("trace a+a {flag}"));
        contains_in_order(&trace, &["E → T E'", "match +", "E' → ε", "accept"]);
    }
}

#[test]
fn sets_and_the_table_take_passes() {
    let case = textbook(SUMS);
    let sets = case.ok("sets --pass direct");
    assert!(sets.contains("E'          | yes      | { +, ε } | { ), $ }\n"), "{sets}");
    assert!(case.ok("sets --pass direct --format json").starts_with(r#"{"nullable":["E'"]"#));
    assert!(case.ok("table --pass direct").ends_with("the grammar is LL(1).\n"));
    case.run("table --pass direct --rewritten").fails(2, &["--rewritten"]);
    assert!(textbook("S → a,S | {").ok("sets --pass unit").contains("{ a, '{' }"));
}

#[test]
fn the_working_gives_the_reason_for_each_member() {
    let working = textbook("S → ABc | B\nA → a | ε\nB → b | ε").ok("sets --working");
    let rows: Vec<Vec<_>> =
        working.lines().map(|it| it.split(" | ").map(str::trim).collect()).collect();
    for row in [
        ["FIRST(S) = { c, a, b, ε }", "S → A B c", "A comes first", "FIRST(A) - { ε } = { a }"],
        ["", "S → A B c", "A B can be empty, and then c comes first", "{ c }"],
        ["", "S → B", "B can be empty", "{ ε }"],
        ["FOLLOW(S) = { $ }", "", "S is the start symbol", "{ $ }"],
        ["FOLLOW(A) = { c, b }", "S → A B c", "B follows A", "FIRST(B) - { ε } = { b }"],
        ["", "S → B", "B comes last", "FOLLOW(S) = { $ }"],
    ] {
        assert!(rows.contains(&row.to_vec()), "no {row:?} in\n{working}");
    }
}

#[test]
fn a_derivation_replaces_the_leftmost_rule() {
    assert_eq!(
        textbook(SUMS).feed("parse --derivation", "a+a").fine(),
        "  E\n⇒ E + T\n⇒ T + T\n⇒ a + T\n⇒ a + a\n"
    );
    assert_eq!(textbook("<s> ::= a <s> | ε").ok("parse --derivation"), "  <s>\n⇒ ε\n");
}

#[test]
fn the_shortest_sentences_come_in_order() {
    let palindromes = textbook("S → bSb | aSa | b | a | ε");
    assert_eq!(palindromes.ok("sample --shortest -n 7"), "\na\nb\na a\nb b\na a a\na b a\n");
    assert_eq!(palindromes.ok("sample --shortest --length 1"), "\na\nb\n");
    assert_eq!(textbook("S → AA\nA → a | ε | A").ok("sample --shortest"), "\na\na a\n");
    let ranges = notation("skip ε; S -> 'a'..='c' | b '0'..='1';");
    assert_eq!(ranges.ok("sample --shortest"), "a\nb\nc\nb0\nb1\n");
    let levels = notation("nonassoc <; E -> E < E | n;");
    assert_eq!(levels.ok("sample --shortest"), "n\nn < n\n");
}

#[test]
fn compare_prints_a_shortest_sentence_that_only_one_has() {
    let forgetful = textbook("E → TE'\nE' → +T | ε\nT → (E) | a");
    let outcome = compare(&textbook(SUMS), &forgetful, "");
    assert_eq!(outcome.status, 1);
    assert!(outcome.out.starts_with("a + a + a\ng.txt has this sentence, and other-g.txt does"));
    assert!(compare(&forgetful, &textbook(SUMS), "").out.starts_with("a + a + a\nother-g.txt has"));
    assert_eq!(compare(&textbook(SUMS), &forgetful, "--length 4").status, 0);

    let empty = compare(&textbook("S → aS | a"), &textbook("S → Sa | ε"), "");
    assert!(empty.out.starts_with("\nother-g.txt has the empty sentence"), "{empty:?}");
    let late = textbook(format!("S → aSb | ε | {}", "a".repeat(40)));
    assert!(compare(&textbook("S → aSb | ε"), &late, "").out.starts_with(&"a ".repeat(39)));
}

#[test]
fn compare_says_how_far_it_looked() {
    let (original, answer) = (notation(EXPRESSIONS), textbook("E → E+E | E*E | (E) | id"));
    contains_in_order(
        &compare(&original, &answer, "--length 9").fine(),
        &["No diff", "up to 9 tokens"],
    );
    let regular = compare(&textbook("S → Sa | b"), &textbook("S → bR\nR → aR | ε"), "");
    assert!(regular.fine().contains("of every length"));
}

#[test]
fn compare_looks_inside_ranges_and_literals_where_nothing_is_skipped() {
    let abnf = Case::new("g.abnf", "s = \"ab\" 1*%x30-39\n");
    let same = notation("skip ε; ignore_case; S -> ab $( '0'..='4' | '5'..='9' )+;");
    assert!(compare(&abnf, &same, "").fine().contains("of every length"));
    let gap = Case::new("g.ebnf", "S ::= [aA] [bB] [0-57-9]+\n");
    assert!(compare(&abnf, &gap, "").out.starts_with("AB6\ng.abnf has"));
    let lower = notation("skip ε; S -> ab $( '0'..='9' )+;");
    assert!(compare(&abnf, &lower, "").out.starts_with('A'));
}

#[test]
fn compare_says_what_it_does_not_see() {
    let digits = r#"token n = "[0-9]+"; S -> n;"#;
    for (first, second, note) in [
        (digits, r#"token n = "[a-z]+"; S -> n;"#, "defined differently: `n`"),
        (digits, r#"token n = "[0-9]+" if odd; S -> n;"#, "defined differently: `n`"),
        (digits, "S -> n;", "defined differently: `n`"),
        ("S -> go;", "ignore_case; S -> go;", "defined differently: `go`"),
        ("S -> a b;", "skip ε; S -> a b;", "skip different patterns"),
        ("S -> a b;", "tight S -> a b;", "`tight`"),
    ] {
        let outcome = compare(&notation(first), &notation(second), "");
        outcome.fails(0, &["note", note]);
        assert!(outcome.out.contains("may take different inputs"), "{outcome:?}");
    }
    let respelt = notation(r#"skip r"\s+"; token n = r"[0-45-9]+"; S -> T; T -> n;"#);
    let same = compare(&notation(digits), &respelt, "");
    assert_eq!(
        (&*same.err, &*same.out),
        ("", "The grammars have the same sentences, of every length.\n")
    );
}
