//! Tokens that depend on context: layout, guards and loops over characters, with actions and recovery.

use crate::{Random, seeds};
use grammar::ErrorKind;

mod blocks {
    grammar::grammar! {
        recover;
        layout newline indent dedent;
        token name = r"[a-z]+";
        token text = r#"[^"{]+"#;
        skip r"[ \t]+|#[^\r\n]*|\\\n";

        File -> $( Line )*;
        Line -> $( Word )+ newline | $( Word )+ ":" newline indent $( Line )+ dedent;
        Word -> name | ( $( Word )* ) | Text;
        tight Text -> "\"" $( text | Hole )* "\"";
        Hole -> { Word };
    }
}

/// The tokens of an input, with those of layout by their initials.
fn outline(input: &str) -> String {
    let tree = blocks::parse(input).unwrap_or_else(|error| panic!("{input:?}: {error}"));
    assert!(!tree.root().descendants().any(|node| node.is_missing()));
    let word = |node: grammar::Node<blocks::Rule>| match node.name() {
        "newline" | "indent" | "dedent" => node.name()[..1].to_uppercase(),
        _ => node.text().to_string(),
    };
    tree.root().descendants().filter(|node| node.is_token()).map(word).collect()
}

#[test]
fn lines_end_and_blocks_nest() {
    for (input, wanted) in [
        ("", ""),
        ("\n  # only a comment\n\n", ""),
        ("a", "aN"),
        ("a\r\nb\rc\n", "aNbNcN"),
        ("a:\n  b:\n    c\nd", "a:NIb:NIcNDDdN"),
        ("a:\n  b\n\n # low\n      # deep\n  c\n   ", "a:NIbNcND"),
        ("a:\n\tb:\n\t c # last", "a:NIb:NIcNDD"),
        ("a (b\n # c\n      d\n) e\nf", "a(bd)eNfN"),
        ("a \\\n    b\nc", "abNcN"),
        ("a \"x\n  y{\n b\n}\"\nc", "a\"x\n  y{b}\"NcN"),
    ] {
        assert_eq!(outline(input), wanted, "{input:?}");
    }
}

#[test]
fn a_block_ends_before_the_comments_after_it() {
    let tree = blocks::parse("a:\n  b\n# about c\nc\n").unwrap();
    assert_eq!(tree.root().children().next().unwrap().text(), "a:\n  b\n");
}

#[test]
fn bad_indentation_is_one_error_at_its_line() {
    for (input, line, is_layouts) in [
        ("a:\n    b\n  c\n  d\ne", 3, true),
        ("a:\n\tb\n        c\nd", 3, true),
        ("a:\n  b:\n\tc\n", 3, true),
        ("a\n  b\n  c\nd", 2, false),
        (" a\nb", 1, false),
        ("a:\nb\nc", 2, false),
        ("a (b\nc:\n  d\ne\nf\ng", 2, false),
    ] {
        let error = blocks::parse(input).unwrap_err();
        assert_eq!(
            (error.line(), matches!(error.kind(), ErrorKind::BadIndentation)),
            (line, is_layouts),
            "{input:?}: {error}"
        );
        let (tree, errors) = blocks::parse_recovering(input);
        assert_eq!(errors, [error], "{input:?}");
        assert_eq!(tree.unwrap().root().children().next().unwrap().name(), "Line");
    }
}

#[test]
fn actions_see_layout_and_error() {
    grammar::grammar! {
        recover;
        layout newline indent dedent;
        token num = r"[0-9]+";
        soft "sum";

        Lines: Vec<(i64, &str)> -> $( Line )*;
        Line: (i64, &str)
            -> $n:num newline                        => { (n.parse()?, $text) }
             | sum newline indent $all:Lines dedent  => { (all.iter().map(|it| it.0).sum(), $text) }
             | $error newline                        => { (0, $text) };
    }
    assert_eq!(parse("sum\n 1\n 2\n\n4").unwrap(), [(3, "sum\n 1\n 2\n"), (4, "4")]);
    let (lines, errors) = parse_recovering("sum\n 1\n 2 2\n 5\n? ?\n4");
    assert_eq!(lines.unwrap(), [(6, "sum\n 1\n 2 2\n 5\n"), (0, "? ?\n"), (4, "4")]);
    assert_eq!(errors.iter().map(grammar::Error::line).collect::<Vec<_>>(), [3, 5]);
}

#[test]
fn a_refused_match_gives_way_to_the_next_best() {
    fn no_dot_follows(_: &str, after: &str) -> bool {
        !after.starts_with('.')
    }
    fn starts_line(before: &str, _: &str) -> bool {
        before.is_empty() || before.ends_with('\n')
    }
    fn to_closer(_: &str, rest: &str) -> Option<usize> {
        Some(rest.find('>')? + 1)
    }
    grammar::grammar! {
        fragment digits = r"[0-9]+";
        token float = r"(?&digits)\.(?&digits)?" if no_dot_follows;
        token int = r"(?&digits)";
        token name = r"[a-z]+";
        token "def" if starts_line;
        skip r"\s+";
        skip r"#.*" if starts_line;
        skip r"<" then to_closer;

        Kinds: String -> $kinds:( Kind )* => { kinds.into_iter().collect() };
        Kind: char -> float => { 'f' } | int => { 'i' } | name => { 'n' } | def => { 'd' }
                    | ".." => { 'r' } | "#" => { 'h' };
    }
    assert_eq!(parse("def 1..2 1. 1.5 def # a\n# b\ndef <x y> defs").unwrap(), "diriffnhndn");
    assert_eq!(parse("1 <2").unwrap_err().span(), 2..4);
}

#[test]
fn a_loop_over_characters_keeps_its_text() {
    grammar::grammar! {
        Items: Vec<&str> -> $( Item ),*;
        Item -> Word | Quoted | "in";
        tight Word -> Letter $( Letter | '0'..='9' | _ )*;
        Letter -> 'a'..='z';
        tight Quoted -> "'" $( '\0'..='&' | '('..='\u{10FFFF}' )* "'";
    }
    let long = format!("x{}", "y_7ix".repeat(40));
    let input = format!("a, {long} ,in, '', ' é, 語😀 {long}',b2");
    assert_eq!(
        parse(&input).unwrap(),
        ["a", &long, "in", "''", &format!("' é, 語😀 {long}'"), "b2"]
    );
    // A longer token wins inside a run too.
    assert_eq!(parse("akin").unwrap_err().found(), Some("in"));
    assert_eq!(parse("ab c").unwrap_err().span(), 3..4);
    assert!(matches!(parse("'abc").unwrap_err().kind(), ErrorKind::UnexpectedEnd));
}

#[test]
fn long_inputs_take_linear_time() {
    grammar::grammar! {
        soft;
        token tagged = r"a*b";
        Count: usize -> ε => { 0 } | $n:Count $( a | tagged ) => { n + 1 };
    }
    // Quadratic work on this would not end within any test run.
    assert_eq!(parse(&"a".repeat(300_000)).unwrap(), 300_000);
    assert_eq!(parse(&("a".repeat(300_000) + "?")).unwrap_err().span().start, 300_000);
}

mod templates {
    grammar::grammar! {
        recover;
        skip r"\s+|/\*([^*]|\*+[^*/])*\*+/";
        token name = r"[a-z]+";
        token chars = r"[^`]+";

        Program -> $( Expr ";" )*;
        Expr -> Expr / Atom | Expr * Atom | Atom;
        Atom -> name | Text;
        tight Text -> "`" $( chars )? "`";
    }
}

#[test]
fn a_repair_does_not_get_on_by_reading_a_comment_as_code() {
    let (tree, errors) = templates::parse_recovering("/*`a*/ ; /");
    assert_eq!(errors[0].column(), 8);
    assert!(errors.iter().all(|error| error.column() >= 8), "{errors:?}");
    let tree = tree.unwrap();
    let mut read = tree.root().descendants().filter(|node| node.is_token() && !node.is_missing());
    assert!(read.all(|token| token.span().start >= 7), "{tree}");
}

#[test]
fn errors_stay_in_order_though_repairs_have_text_lexed_anew() {
    let mut random = Random(7);
    let mut text = |pieces: &[&str]| -> String {
        (0..random.below(14)).map(|_| pieces[random.below(pieces.len())]).collect()
    };
    for _ in seeds(1500) {
        let code = text(&["a", ";", "/", "*", "`", " ", "/*`a*/"]);
        let lines = text(&["a", ":", "(", ")", "\"", "{", "}", "\n", "\n ", "\n\t", "#\"a\n"]);
        for errors in [templates::parse_recovering(&code).1, blocks::parse_recovering(&lines).1] {
            assert!(errors.is_sorted_by_key(|error| error.span().start), "{code:?} {lines:?}");
        }
    }
}

mod statements {
    grammar::grammar! {
        recover;
        layout newline indent dedent;
        token name = r"[a-z]+";
        token chars = r#"[^"'{]+"#;

        File -> $( Expr $( = Expr )? newline )*;
        Expr -> name | Text | Expr ( $( Expr ),* ) | { $( Expr ),* };
        tight Text -> "\"" $( chars | Hole )* "\"" | "'" $( chars | Hole | "\"" )* "'";
        Hole -> { Expr };
    }
}

fn faulty_lines(input: &str) -> Vec<usize> {
    statements::parse_recovering(input).1.iter().map(|error| error.line()).collect()
}

#[test]
fn a_repair_does_not_hide_a_slip_in_a_string_that_it_opens() {
    // An invented quote, a dropped one, and one that is replaced by another.
    for first in ["a = = {b}", "a = 'b' c", "a = \"b\" c"] {
        let input = format!("{first}\nd = {{e}}\nf = = {{g}}\nh = {{i}}\n");
        assert_eq!(faulty_lines(&input), [1, 3], "{input}");
    }
    // The end of a hole leads back into a string, and may be invented.
    let tree = statements::parse_recovering("a = '{b, c'\n").0.unwrap();
    let missing = tree.root().descendants().filter(|node| node.is_missing());
    assert_eq!(Vec::from_iter(missing.map(|node| node.name())), ["`}`"]);
}

#[test]
fn many_open_brackets_are_closed_at_once() {
    let input = format!("a(b(c(d(e(f\n{}", "g(h, i)\n".repeat(10));
    assert_eq!(faulty_lines(&input), [2]);
}
