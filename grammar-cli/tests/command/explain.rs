//! `explain` in each format.

use crate::{EXPRESSIONS, contains_in_order, notation, textbook};
use std::collections::BTreeSet;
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
    case.run("explain --pass unit --input ())")
        .fails(1, &["expected `(` or end of input, found `)`", "--input:1:3"]);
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
        let fragments = ["transform --pass chomsky", "sets --working", "table"]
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

#[test]
fn a_student_gets_paulls_answer_first_and_the_macro_last() {
    let case = textbook("K → La | b\nL → Kc | Ld | e");
    let paull: String =
        case.ok("transform --pass paull").lines().map(|line| format!("    {line}\n")).collect();
    let parts = ["The textbook's answer", "Paull", &paull, "Step 1.", "derivation", "The macro's"];
    contains_in_order(&case.ok("explain --input b"), &parts);
    let hidden = textbook("S → ASa | b\nA → c | ε").ok("explain");
    contains_in_order(&hidden, &["Paull's algorithm does not serve", "Pass: left-recursion"]);
}

#[test]
fn a_new_name_has_one_meaning_on_a_page() {
    let sums = textbook("E → E+T | T\nT → (E) | a").ok("explain");
    assert_eq!(sums.matches("    E' → +TE' | ε\n").count(), 2);
    for case in [
        textbook("K → La | b\nL → Kc | Ld | e"),
        textbook("S → Kx\nK → La | Kz | b\nL → Kc | Ld | e"),
        notation("S -> K x; L -> K c | L d | e; K -> L a | K z | b;"),
    ] {
        let lesson = case.ok("explain --format grammar");
        let (steps, of_the_macro) = lesson.split_once("The macro's rewrite").unwrap();
        let rules = |text: &str| -> Vec<(String, BTreeSet<String>)> {
            let rules =
                text.lines().filter_map(|it| it.trim().strip_suffix(';')?.split_once(" -> "));
            let rules = rules.filter(|(name, _)| name.contains('_'));
            rules
                .map(|(name, all)| (name.into(), all.split(" | ").map(String::from).collect()))
                .collect()
        };
        let (earlier, later) = (rules(steps), rules(of_the_macro));
        assert!(!earlier.is_empty() && !later.is_empty());
        for rule in later.iter().filter(|rule| earlier.iter().any(|it| it.0 == rule.0)) {
            assert!(earlier.contains(rule), "{rule:?} in\n{lesson}");
        }
    }
}

#[test]
fn the_dangling_else_gets_a_lesson_with_both_derivations() {
    let lesson = textbook("S → iS | iSeS | a").ok("explain --input iiaea");
    let parts =
        ["S' → eS | ε", "ambiguous", "⇒ i S\n", "another", "⇒ i S e S\n", "builds no parser"];
    contains_in_order(&lesson, &parts);
    notation("S -> i S | i S e S | a;").run("explain").fails(1, &["error[ambiguous]"]);
}

#[test]
fn the_page_has_the_readers_notes_and_the_sets_of_new_rules() {
    let page = textbook("E → E+T | T\nT → id").ok("explain --format html --input id");
    let parts = [
        "Line 2: read `id` as one token",
        "id=\"sets\"",
        "Rewritten",
        "<th>E'</th>",
        "{ +, ε }",
        "The working of FOLLOW",
        "id=\"derivation\"",
        "id=\"trace\"",
        "id=\"macro\"",
    ];
    contains_in_order(&page, &parts);
}
