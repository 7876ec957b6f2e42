//! Yacc, ABNF and W3C EBNF through the command. `grammar-workbench` tests the readers themselves.

use crate::{Case, notation, utf16};

const DANGLING: &str = "%token IF ELSE GO\n%%\ns: IF s | IF s ELSE s | GO { go(); };\n";

#[test]
fn every_call_takes_a_yacc_file_and_import_prints_the_same_grammar() {
    let original = Case::new("g.y", utf16(DANGLING));
    for call in ["check", "sets", "table", "transform", "explain", "generate", "sample"] {
        assert!(!original.ok(call).is_empty());
    }
    let tree = "(s \"IF\" (s \"IF\" (s \"GO\") \"ELSE\" (s \"GO\")))\n";
    assert_eq!(original.feed("parse", "IF IF GO ELSE GO").fine(), tree);
    assert_eq!(notation(original.ok("import")).feed("parse", "IF IF GO ELSE GO").fine(), tree);
}

#[test]
fn an_ambiguous_specification_is_run_and_check_points_into_it() {
    let spec = Case::new("g.abnf", "; blanks\nline = *SP rest\nrest = *SP \"x\"\n");
    assert!(spec.feed("parse", "  X").fine().starts_with("(line "));
    spec.run("check").fails(1, &["ambiguous", "g.abnf:", "*SP", "grammar import"]);
}

#[test]
fn the_flag_settles_the_notation() {
    let rule = Case::new("g.txt", "s ::= 'a' 'b'?");
    rule.feed("parse", "a b").fine();
    rule.feed("parse --notation ebnf", "a b").fails(1, &["1:2"]);
    rule.run("check --notation abnf").fails(1, &["g.txt:1:1", "read as ABNF"]);
    let antlr = Case::new("g.g4", "s : 'a' ;");
    antlr.run("check").fails(1, &["ANTLR", "docs/coming-from.md"]);
    antlr.ok("check --notation textbook");
}

#[test]
fn a_rule_that_only_a_difference_uses_is_not_called_unused() {
    let spec = Case::new("g.ebnf", "a ::= b - c\nb ::= [a-z]\nc ::= d\nd ::= 'x'\nidle ::= 'y'\n");
    let outcome = spec.run("check");
    outcome.fails(0, &["`idle` is never used"]);
    assert_eq!(outcome.err.matches("never used").count(), 1, "{}", outcome.err);
    assert_eq!(notation(spec.ok("import")).run("check").err.matches("never used").count(), 1);
}

#[test]
fn only_what_a_notation_can_open_is_called_unclosed() {
    Case::new("g.abnf", "a = 'x' / 'y'\n").run("check").fails(1, &["double quotes", "1:5"]);
    Case::new("g.abnf", "a = { b }\n").run("check").fails(1, &["`{` means nothing here"]);
    let braces = Case::new("g.ebnf", "a ::= { 'b' }\n");
    braces.run("check --notation ebnf").fails(1, &["`{` means nothing here"]);
}

#[test]
fn import_refuses_another_start_for_a_file_that_it_prints_unchanged() {
    let file = notation("S -> A; A -> x;");
    assert_eq!(file.ok("import"), "S -> A; A -> x;");
    file.run("import --start A").fails(2, &["--start", "unchanged"]);
}
