//! Exit statuses, messages, and the calls that print a grammar, a table or a parser.

use crate::{Case, EXPRESSIONS, contains_in_order, notation, textbook, utf16};

#[test]
fn check_gives_the_macros_verdict_with_a_snippet_and_no_colour() {
    assert_eq!(notation(utf16(EXPRESSIONS)).ok("check"), "g.grammar: ok\n");
    let refused = notation("S -> a;\rT -> Trem;\rTerm -> b;").run("check");
    refused.fails(1, &["error[unknown-name]", "g.grammar:2:6", "T -> Trem;", "^^^^", "Term"]);
    assert!(refused.out.is_empty() && !refused.err.contains('\x1b'));
    notation("S -> a; T -> b;").run("check").fails(0, &["warning[unused-rule]"]);
    textbook("S → A | a\nA → S").run("check").fails(1, &["error[cycle]", "A → S"]);
    textbook("S → aA\nA aA | b").run("check").fails(1, &["no arrow", "g.txt:2:1"]);
}

#[test]
fn a_wrong_call_has_status_2() {
    let case = notation(EXPRESSIONS);
    case.run("transform --pass tidy").fails(2, &["tidy", "left-recursion"]);
    case.run("transform --pass paull --order F,Q").fails(2, &["--order", "`Q`"]);
    case.run("transform --pass direct --order F").fails(2, &["paull"]);
    case.run("sets --start Q").fails(2, &["--start", "`Q`"]);
    case.run("parse missing.txt").fails(2, &["cannot read missing.txt"]);
    Case { name: "missing.grammar", ..case }
        .run("check")
        .fails(2, &["cannot read missing.grammar"]);
}

#[test]
fn every_help_has_an_example() {
    for call in [
        "check",
        "parse",
        "transform",
        "explain",
        "sets",
        "table",
        "trace",
        "compare",
        "generate",
        "sample",
    ] {
        contains_in_order(
            &notation("").ok(&format!("{call} --help")),
            &["Example", &format!("grammar {call} ")],
        );
    }
}

#[test]
fn standard_input_takes_either_notation() {
    let piped = Case { name: "-", ..notation("") };
    assert_eq!(
        piped.feed("transform --pass unit", "token n = \"1+\"; S -> n;").fine(),
        "token n = \"1+\";\n\nS -> n;\n"
    );
    assert_eq!(piped.feed("transform --pass unit", "S → aS | b").fine(), "S → aS | b\n");
    piped.run("parse").fails(2, &["both"]);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let case = notation(EXPRESSIONS);
    let mut child = case.command("sample --count 1000000000").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn passes_take_what_the_macro_refuses() {
    let case = notation("S -> A | S S | Dead; A -> S | a | ε; Dead -> Dead b;");
    case.run("transform").fails(1, &["error[cycle]", "--pass left-recursion"]);
    for call in ["transform --pass greibach", "explain --pass chomsky", "sets", "table", "sample"] {
        assert!(case.ok(call).contains('a'));
    }
    notation("S -> S a;").run("transform --pass factor").fails(1, &["`S` derives no sentence"]);
}

#[test]
fn paull_follows_its_order_and_tells_what_it_leaves() {
    let case = textbook("S → Aa\nA → Sb | c");
    assert_eq!(
        case.ok("transform --pass paull --order A"),
        "S → caS'\nS' → baS' | ε\nA → Sb | c\n"
    );
    case.run("transform --pass direct").fails(0, &["warning", "S -> A -> S"]);
    let hidden = textbook("S → ASa | b\nA → ε");
    hidden.run("transform --pass paull").fails(1, &["S -> S", "`epsilon` and `unit`"]);
    assert_eq!(hidden.ok("transform --pass epsilon,unit,paull"), "S → bS'\nS' → aS' | ε\n");
}

#[test]
fn plain_rules_read_back_with_their_tokens() {
    let written = notation(
        r##"token num = r"[0-9]+"; skip r"[ _]+"; ignore_case;
        Sum: u32 -> $a:Sum plus $b:Item => { a + b } | Item;
        Item: u32 -> num => { 1 } | "\"" List<Sum> "|" => { 2 };
        List<X>: () -> $_:( X ),*;"##,
    );
    for call in ["transform", "transform --pass left-recursion,factor --format grammar"] {
        let again = notation(written.ok(call));
        let verdicts = again.feed("parse --lines", "1_PLUS \"2, 3|\n\"|\n1 plus\n\"2,|").out;
        assert_eq!(
            verdicts.lines().map(|line| line.starts_with('(')).collect::<Vec<_>>(),
            [true, true, false, false]
        );
    }
    let names = textbook("<a b> ::= <a_b> <1st> <a-b>\n<a_b> ::= x\n<1st> ::= y\n<a-b> ::= z");
    let again = notation(names.ok("transform --pass unit --format grammar"));
    assert_eq!(
        again.feed("parse", "x y z").fine(),
        "(a_b_1 (a_b \"x\") (R_1st \"y\") (a_b_2 \"z\"))\n"
    );
}

#[test]
fn the_default_rewrite_is_ll1_or_says_what_decides() {
    let case = notation(EXPRESSIONS);
    assert!(notation(case.ok("transform")).ok("table").ends_with("the grammar is LL(1).\n"));
    assert!(case.ok("table --rewritten").ends_with("the grammar is LL(1).\n"));
    assert!(notation("left +; E -> E + E | id;").ok("transform").contains("// "));
    let overlapping = notation("S -> b A S | b a a | A | b b; A -> b | a A b;");
    assert!(overlapping.ok("transform").starts_with("// the next token decides"));
    let split_by_level = notation("left +; left *; E -> E Op E | id; Op -> + | *;").ok("transform");
    contains_in_order(&notation(split_by_level).ok("sets"), &["E ", "\"id\""]);
}

#[test]
fn sets_and_the_table_have_their_formats() {
    let case = textbook("S → S+id | ε");
    assert_eq!(
        case.ok("sets --format json"),
        "{\"nullable\":[\"S\"],\"first\":{\"S\":[\"+\"]},\"follow\":{\"S\":[\"+\",null]}}\n"
    );
    assert_eq!(
        case.ok("table"),
        "  | +          | id | $\n- | ---------- | -- | -----\nS | ! S → S+id |    | S → ε\n  | ! S → ε    |    |\n\n\
         1 cell holds a conflict: the grammar is not LL(1).\n"
    );
    assert!(
        case.ok("table --format json")
            .starts_with(r#"[{"rule":"S","token":"+","alternatives":[["S","+","id"],[]]},"#)
    );
    contains_in_order(&case.ok("table --format latex"), &["\\begin{tabular}", "\\$", "\\fbox"]);
}

#[test]
fn generate_prints_a_formatted_parser_for_either_notation() {
    for case in [notation(EXPRESSIONS), textbook("<an item> ::= a <A'>\n<A'> ::= b <A'> | ε")] {
        let code = case.ok("generate");
        assert!(code.lines().any(|line| line.starts_with("pub fn parse")), "{code}");
    }
    let refused = notation("E -> E + E | id;").run("generate");
    assert_eq!((refused.status, &*refused.out), (1, ""));
}

#[test]
fn the_trees_of_an_ambiguity_have_the_characters_of_its_sentence() {
    let check = |range| notation(format!("S -> A | B; A -> {range}; B -> {range};")).run("check");
    check("'a'..='z'").fails(1, &["`a` has two trees", r#"(S (A "a"))"#, r#"(S (B "a"))"#]);
    check(r"'\0'..='\u{8}'").fails(1, &[r"`\0` has two trees", r#"(S (A "\0"))"#]);
}

#[test]
fn only_a_literal_splits_a_range() {
    let is_whole = |text: &str, range| notation(text).ok("sets").contains(range);
    assert!(is_whole("S -> A 'A'..='Z'; A -> x;", "'A'..='Z'"));
    assert!(is_whole(r#"token n = "0"; left n; S -> 'a'..='z' | n;"#, "'a'..='z'"));
    assert!(is_whole("S -> L<x> 'A'..='Z'; L<X> -> X X;", "'A'..='Z'"));
    assert!(!is_whole(r#"S -> A 'A'..='Z'; A -> "A";"#, "'A'..='Z'"));
    assert!(!is_whole("S -> L<go> 'a'..='z' x; L<x> -> x x;", "'a'..='z'"));
}

#[test]
fn a_guard_beside_input_is_refused_as_a_guard() {
    let guarded = notation(r#"input u8; token "y" if g; S -> y;"#);
    guarded.run("check").fails(1, &["needs-text", "a guard without a pattern"]);
}
