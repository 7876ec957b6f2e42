//! `$error` and repairs among strings, soft tokens and `layout`.

use grammar::{Error, RuleKind, Tree};

/// The line of each error, and the text of each `$error`.
fn slips<R: RuleKind>(
    (tree, errors): (Option<Tree<'_, R>>, Vec<Error>),
) -> (Vec<usize>, Vec<&str>) {
    let tree = tree.unwrap();
    let marks = tree.root().descendants().filter(|node| node.name() == "$error");
    (errors.iter().map(Error::line).collect(), marks.map(|node| node.text()).collect())
}

mod shell {
    grammar::grammar! {
        recover;
        token word = r"[a-z]+";
        token end = r"\n";
        soft end "loop" "do" "done";
        skip r"[ \n]";

        Lines -> $( Line )*;
        Line -> word end | loop Line do Lines done | $error end;
    }
}

#[test]
fn a_mark_whose_follower_leads_nowhere_gives_way_to_an_outer_one() {
    let found = slips(shell::parse_recovering("loop a a do\nb\ndone\nc\nd d\ne\n"));
    assert_eq!(found, (vec![1, 5], vec!["loop a a do\nb\ndone", "d d"]));
}

#[test]
fn a_slip_after_a_blank_line_is_told_once() {
    assert_eq!(slips(shell::parse_recovering("a\n\n@ b\nc\n")), (vec![3], vec!["@ b"]));
}

mod lists {
    grammar::grammar! {
        recover;
        layout newline indent dedent;
        token name = r"[a-z]+";

        Lines -> $( name = [ $( name ),* ] newline | $error newline )*;
    }
}

#[test]
fn brackets_that_span_lines_are_skipped_unless_they_stay_open() {
    for first in ["a = [\n  b b,\n  c\n]", "a a = [\n  b,\n  c\n]", "a = [b b"] {
        let input = format!("{first}\nd = []\ne e\n");
        let (lines, marks) = slips(lists::parse_recovering(&input));
        assert_eq!((lines.len(), marks), (2, vec![first, "e e"]));
    }
}

mod blocks {
    grammar::grammar! {
        recover;
        token name = r"[a-z]+";

        Block -> $( name ";" | if ( name ) { Block } | $error ";" )*;
    }
}

#[test]
fn the_closer_of_a_skipped_opener_is_dropped_at_the_end_of_input_too() {
    assert_eq!(slips(blocks::parse_recovering("if a { b; c; d; }")), (vec![1], vec!["if a { b"]));
}

mod calls {
    grammar::grammar! {
        recover;
        token name = r"[a-z]+";
        token chars = r#"[^"$\n]+"#;

        Program -> $( Expr ";" )*;
        Expr -> name | Text | name ( $( Expr ),* );
        tight Text -> "\"" $( chars | Hole )* "\"";
        Hole -> "${" Expr "}";
    }
}

#[test]
fn a_string_that_is_not_closed_gets_no_hole_for_the_next_line() {
    let input = "f(\"a b);\ng(h(a, b, c), d(e, f));\ni;";
    assert_eq!(slips(calls::parse_recovering(input)).0, [1]);
}

mod marked {
    grammar::grammar! {
        recover;
        layout newline indent dedent;
        token name = r"[a-z]+";
        token chars = r#"[^"{\n]+"#;

        Lines -> $( Line )+;
        Line -> Stmt | if Expr : newline indent Lines dedent | $error newline;
        Stmt -> do $( Expr ";" | $error ";" )+ newline;
        Expr -> name | Text;
        tight Text -> "\"" $( chars | Hole )* "\"";
        Hole -> { Expr };
    }
}

#[test]
fn error_skips_a_string_as_a_whole() {
    for (input, skipped) in [
        (r#"do a "b; c d e f" g; h;"#, r#"a "b; c d e f" g"#),
        (r#"do a a "{"; b c"}; d e f"; h;"#, r#"a a "{"; b c"}; d e f""#),
        // The slip is inside a string, or the string is not closed.
        (r#"do "{a a} b"; h; "c";"#, r#""{a a} b""#),
        (r#"do a "b; h;"#, r#"a "b"#),
    ] {
        let (tree, errors) = marked::parse_recovering(input);
        let tree = tree.unwrap();
        let marks = tree.root().descendants().filter(|node| node.name() == "$error");
        assert_eq!(Vec::from_iter(marks.map(|node| node.text())), [skipped]);
        assert_eq!(errors.len(), 1, "{errors:?}");
    }
}

#[test]
fn the_block_under_a_line_that_error_took_is_no_further_error() {
    let errors = marked::parse_recovering("if a a:\n  do b;\n  do c;\ndo d;\nif:\n").1;
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.line())), [1, 5]);
}
