//! `explain` in each format.

use crate::{EXPRESSIONS, contains_in_order, notation, textbook};
use std::process::Command;

/// Names and tokens that would be markup if they were not escaped.
pub const HOSTILE: &str = r#"
    S -> S "<script>document.title='run'</script>" | "\\input{x}" A_b | "</svg><img src=x>";
    A_b -> "&amp;" | "%$#^~_{}" | "é«þ中\u{7}" | "--" | ε;"#;

#[test]
fn a_step_has_its_rule_reason_parts_and_both_states() {
    contains_in_order(
        &textbook("A→Aa|Aab|c").ok("explain --pass direct,factor"),
        &[
            "as it was read",
            "A → A a | A a b | c",
            "Nonterminals: `A`. Start symbol: `A`. Terminals: `a`, `b` and `c`",
            "Step 1. Remove the direct left recursion of `A`",
            "left recursive",
            "α₁ = a",
            "α₂ = a b",
            "β = c",
            "Before:",
            "A → A a | A a b | c",
            "After:",
            "A → c A'",
            "A' → a A' | a b A' | ε",
            "Step 2. Factor `A'`",
            "α = a",
            "Result",
            "A → cA'",
        ],
    );
}

#[test]
fn every_pass_ends_with_what_transform_prints() {
    let case = notation(
        "S -> A a | B | b | b; A -> A c | S d | ε; B -> C | B B; C -> B | S e f | Dead; Dead -> Dead;",
    );
    for pass in [
        "direct",
        "direct-epsilon-free",
        "epsilon,unit,paull",
        "left-recursion",
        "useless",
        "factor",
        "chomsky",
        "greibach",
    ] {
        let lesson = case.ok(&format!("explain --pass {pass}"));
        let (steps, result) = lesson.split_once("Result\n======\n\n").unwrap();
        let result: String = result.lines().map(|line| format!("{}\n", &line[4..])).collect();
        assert_eq!(result, case.ok(&format!("transform --pass {pass}")));
        assert!(steps.contains("Step 1.") && !steps.contains("{}"), "{steps}");
    }
}

#[test]
fn without_a_pass_it_leads_to_the_macros_rewrite() {
    let case = notation(EXPRESSIONS);
    let first_rule = case.ok("transform").lines().next().unwrap().to_owned();
    let parts = [
        "Step 1.",
        "`E`",
        "Step 2.",
        "`T`",
        "The macro's rewrite",
        &first_rule,
        "(E (T (F \"id\")))",
    ];
    contains_in_order(&case.ok("explain --input id"), &parts);
}

#[test]
fn a_pass_that_fails_still_shows_its_steps() {
    let outcome = textbook("S → ASa | Sc | b\nA → ε").run("explain --pass paull");
    outcome.fails(1, &["leaves left recursion"]);
    contains_in_order(&outcome.out, &["Fix an order", "Step 2.", "There is no result"]);
}

#[test]
fn a_grammar_that_the_macro_refuses_still_gets_a_tree() {
    let case = textbook("S → SS | (S) | A\nA → S | ε");
    assert!(case.ok("explain --pass unit --input ()").ends_with("(S \"(\" (S (A)) \")\")\n"));
    case.run("explain --pass unit --input ())").fails(1, &["no sentence", "--input:1:3"]);
}

#[test]
fn users_text_stays_text() {
    let case = notation(HOSTILE);
    let page =
        case.feed("explain --pass direct --format html --input -", "</svg><img src=x>").fine();
    assert!(page.contains("&lt;script&gt;") && page.contains("&amp;amp;"));
    assert!(!page.contains("<script") && !page.contains("<img"));
    let document = case.ok("explain --pass direct --format latex");
    assert!(document.contains(r"\textbackslash{}input\{x\}") && !document.contains(r"\input"));
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    let hostile = notation(HOSTILE);
    let angles = textbook("<a b> ::= <a b> ↑ <A₁> | α\n<A₁> ::= x | ε");
    for case in [hostile, angles] {
        let fragments = ["transform --pass chomsky", "sets", "table"]
            .map(|call| case.ok(&format!("{call} --format latex")));
        let document = case.ok("explain --pass direct,greibach --format latex");
        let whole =
            document.replace("\\end{document}", &(fragments.join("\n") + "\\end{document}"));
        std::fs::write(case.folder.path().join("g.tex"), whole).unwrap();
        let mut latex = Command::new("pdflatex");
        let output = latex
            .args(["-halt-on-error", "g.tex"])
            .current_dir(case.folder.path())
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}
