//! Trees and errors from an emitted parser.

use crate::{on_small_stack, rebuilt};
use grammar::{ErrorKind, Tree};

grammar::grammar! {
    token id = r"[a-z]\w*";
    skip r"\s+|#.*";

    E -> E + T | T;
    T -> Sign id | ( E ) | begin E end | "#[" E "]" | [ E ] | < id;
    Sign -> - | ε;
}

#[test]
fn a_tree_knows_its_rules_and_all_of_its_text() {
    fn shared(_: &(impl Send + Sync)) {}
    let input = " a # first\n + -b ";
    let tree: Tree<'_, Rule> = parse(input).unwrap();
    shared(&tree);
    assert_eq!((rebuilt(&tree).as_str(), tree.root().span()), (input, 1..16));
    let names: Vec<_> = tree.root().children().map(|node| (node.rule(), node.name())).collect();
    assert_eq!(names, [(Some(Rule::E), "E"), (None, "`+`"), (Some(Rule::T), "T")]);
    assert_eq!(tree.root().children().nth(1).unwrap().skipped_before(), " # first\n ");
    let lines = ["(E", "  (E", "    (T", "      (Sign)", "      \"a\"))", "  \"+\"", "  (T"];
    assert_eq!(format!("{tree:#}"), lines.join("\n") + "\n    (Sign \"-\")\n    \"b\"))");
}

#[test]
fn nothing_recurses_on_a_long_chain() {
    const LINKS: usize = 100_000;
    on_small_stack(|| {
        let input = "a+".repeat(LINKS) + "a";
        let tree = parse(&input).unwrap();
        assert_eq!(tree.node_count(), 5 * LINKS + 4);
        assert!(tree == tree.clone());
        assert_eq!(format!("{tree:?}").matches("(E").count(), LINKS + 1);
        assert!(format!("{tree:#}").lines().all(|line| line.len() < 200));
    });
}

#[test]
fn an_error_names_the_bracket_that_it_concerns() {
    let open = |input| {
        let error = parse(input).unwrap_err();
        error.unclosed().map(|open| (open.token().to_string(), open.column()))
    };
    assert_eq!(open("( (a) + "), Some(("`(`".into(), 1)));
    assert_eq!(open("[(a + ]"), Some(("`(`".into(), 2)));
    assert_eq!(open("a + begin [a] b"), Some(("`begin`".into(), 5)));
    assert_eq!(open("(a + + b)"), None);
    assert_eq!(open("< "), None);

    let error = parse("(a\n+ b").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnexpectedEnd));
    let rows = [
        "2:4: expected `+` or `)`, found end of input; the `(` at 1:1 is still open",
        "  |",
        "1 | (a",
        "  | - opened here",
        "2 | + b",
        "  |    ^",
    ];
    assert_eq!(error.render("(a\n+ b"), rows.join("\n"));
}

#[cfg(feature = "serde")]
#[test]
fn a_tree_serializes_flat() {
    let node = |name, token, end, children| serde_json::json!({ "name": name, "token": token, "start": 1, "end": end, "children": children });
    let nodes = [
        node("E", false, 2, 1),
        node("T", false, 2, 2),
        node("Sign", false, 1, 0),
        node("id", true, 2, 0),
    ];
    let json = serde_json::to_value(parse(" a").unwrap()).unwrap();
    assert_eq!(json, serde_json::json!({ "input": " a", "nodes": nodes }));
}
