//! `parse` and `sample`.

use crate::{Case, EXPRESSIONS, notation, textbook, utf16};
use std::collections::BTreeSet;

mod compiled {
    grammar::grammar! { E -> E + T | T; T -> T * F | F; F -> ( E ) | id; }
}

#[test]
fn parse_says_exactly_what_the_compiled_parser_says() {
    let deep = "(".repeat(1000);
    let inputs = ["id + id * id", "(id", "id + * id", "", "id ? id", "id )", &deep];
    let said = |input: &&str| match compiled::parse(input) {
        Ok(tree) => format!("{tree}\n"),
        Err(error) => format!("error: {error}\n"),
    };
    let outcome = notation(EXPRESSIONS).feed("parse --lines", inputs.join("\n"));
    outcome.fails(1, &["6 of 7 lines"]);
    assert_eq!(outcome.out, inputs.iter().map(said).collect::<String>());
}

#[test]
fn a_rejected_input_is_shown_with_its_line() {
    let outcome = notation(EXPRESSIONS).feed("parse -", "id +\n* id");
    outcome.fails(1, &["error: 2:1: expected `(` or `id`, found `*`", "<stdin>:2:1", "* id"]);
    assert_eq!(outcome.out, "");
}

#[test]
fn input_is_read_however_it_was_saved() {
    let case = notation(r#"skip " +"; token text = "'[^']*'"; S -> text text "\n" text;"#);
    let tree = case.feed("parse", "'é' '\u{a0}'\n'c'").fine();
    assert_eq!(tree, "(S \"'é'\" \"'\\u{a0}'\" \"\\n\" \"'c'\")\n");
    assert_eq!(case.feed("parse", utf16("'é'\u{a0}'\u{a0}'\n'c'")).fine(), tree);
    assert_eq!(case.feed("parse", b"'\xe9' '\xa0'\r'c'").fine(), tree);
    case.feed("parse", "'a' 'b'\n'c'\n").fails(1, &["2:4"]);
    assert_eq!(notation(r#"skip " "; S -> a;"#).feed("parse", "a\r\n").fine(), "(S \"a\")\n");
    assert_eq!(
        textbook("S → aS | ε").feed("parse --lines", "a\r\n\ra").fine(),
        "(S \"a\" (S))\n(S)\n(S \"a\" (S))\n"
    );
}

#[test]
fn what_only_rust_can_run_is_named() {
    let scanned = notation(r#"token long = "<" then rest; S -> long;"#);
    scanned.feed("parse", "<abc>").fails(1, &["`then` function"]);
    scanned.run("sample").fails(1, &["`then` function"]);
    notation(r#"input Tok; token "a" = Tok::A; S -> "a";"#)
        .run("parse")
        .fails(1, &["tokens of your own"]);
}

#[test]
fn samples_are_seeded_varied_and_accepted() {
    let grammars = [
        EXPRESSIONS,
        r#"nonassoc <; left +; token n = "[0-9]+|0x[a-f]{2}"; E -> E < E | E + E | ( E ) | n;"#,
        r#"token name = "[a-c]"; skip ";"; S -> $( a name | name b )+;"#,
        r#"token text = r"'(\p{Greek}|\\.)*'"; skip "/"; depth 3; S -> [ S ] S | text;"#,
        "recover; S -> $( a | b | $error c )+;",
    ];
    for case in grammars.map(notation) {
        let sentences = case.ok("sample --count 60 --seed 1");
        assert_eq!(case.feed("parse --lines", &sentences).fine().lines().count(), 60);
        assert!(sentences.lines().collect::<BTreeSet<_>>().len() > 30, "{sentences}");
        assert_eq!(sentences, case.ok("sample --count 60 --seed 1"));
        assert_ne!(sentences, case.ok("sample --count 60 --seed 2"));
    }
}

#[test]
fn sampling_ends_in_any_grammar() {
    let sentences = textbook("S → SSSS | S | a | ε").ok("sample --length 8 --count 50");
    assert!(
        sentences.lines().all(|line| line.split(' ').count() <= 8) && sentences.contains("a a a")
    );
    let doubling: String = (0..80).map(|i| format!("A{i} -> A{0} A{0};", i + 1)).collect();
    notation(format!("{doubling} A80 -> a;")).run("sample").fails(1, &["1000000 tokens"]);
    assert_eq!(notation(format!("{doubling} A80 -> ε;")).ok("sample --count 2"), "\n\n");
    notation("S -> a S;").run("sample").fails(1, &["derives no sentence"]);
}

#[test]
fn any_grammar_parses_unless_it_is_written_for_the_macro() {
    let palindromes = textbook("S → aSa | bSb | a | b | ε");
    let outcome = palindromes.feed("parse --lines", "abba\nab\naba");
    assert_eq!(
        outcome.out,
        "(S \"a\" (S \"b\" (S) \"b\") \"a\")\nerror: 1:3: expected `a` or `b`, found end of input\n\
         (S \"a\" (S \"b\") \"a\")\n"
    );
    assert!(!outcome.err.contains("warning"), "{}", outcome.err);
    notation("S -> a S a | a;").feed("parse", "a").fails(1, &["error[conflict]"]);
    textbook("S → aS").feed("parse", "a").fails(1, &["`S` derives no sentence"]);
}

#[test]
fn an_ambiguous_input_gets_its_second_tree_in_a_warning() {
    let case = textbook("S → iS | iSeS | a");
    let outcome = case.feed("parse", "iiaea");
    let other = r#"(S "i" (S "i" (S "a")) "e" (S "a"))"#;
    outcome.fails(0, &["warning: the input is ambiguous", "<stdin>:1:1", other]);
    assert_eq!(outcome.out, "(S \"i\" (S \"i\" (S \"a\") \"e\" (S \"a\")))\n");
    assert_eq!(case.feed("parse", "iaea").err, "");
    case.feed("parse --lines", "a\niiaea").fails(0, &["line 2 is ambiguous", other]);
    textbook("S → S | a").feed("parse", "a").fails(0, &[r#"(S (S "a"))"#]);
}

#[test]
fn a_return_is_left_alone_where_a_token_uses_it() {
    let case = notation(r#"skip " "; token end = r"\r?\n"; S -> a end b;"#);
    assert_eq!(case.feed("parse", "a\r\nb").fine(), "(S \"a\" \"\\r\\n\" \"b\")\n");
    case.feed("parse", "a\rb").fails(1, &["1:2"]);
    let quoted = notation(r#"skip " "; token text = "'[^']*'"; S -> text "\n" text;"#);
    assert!(quoted.feed("parse", "'a'\r\n'\r'").fine().ends_with("\"'\\r'\")\n"));
    let exact = notation(r#"skip ε; S -> a "\n" b;"#);
    exact.feed("parse", "a\r\nb").fails(1, &["1:2"]);
    exact.feed("parse", "a\nb\n").fails(1, &["2:2", "without its last line end"]);
}

#[test]
fn a_failure_that_soft_would_cure_says_so() {
    let rules = r#"token name = "[a-z]+"; S -> T | T ">>" T | as T; T -> name | name < T >;"#;
    let case = notation(rules);
    case.feed("parse", "a<b<as>>").fails(1, &["1:5", r#"`soft "as" ">>";`"#]);
    notation(format!(r#"soft "as" ">>"; {rules}"#)).feed("parse", "a<b<as>>").fine();
    assert!(!case.feed("parse", "a<b>>").err.contains("soft"));
}

#[test]
fn an_ambiguous_grammar_of_characters_runs_on_kilobytes() {
    let case = Case::new("g.abnf", "text = *( *word *SP )\nword = 1*ALPHA / 1*ALPHA \"-\" word\n");
    let outcome = case.feed("parse", "Well-known words  and ".repeat(200));
    outcome.fails(0, &["ambiguous"]);
    assert_eq!(outcome.out.matches("(ALPHA ").count(), 17 * 200);
    case.feed("parse", "a--b").fails(1, &["1:3"]);
}

#[test]
fn every_call_takes_tokens_that_depend_on_context() {
    let holes = r#"token name = "[a-z]+"; token text = "[a-z ]+"; token pattern = "/[a-z]+/";
        soft pattern; E -> E / A | A; A -> name | pattern | Str;
        tight Str -> "'" $( text )? $( Hole $( text )? )* "'"; Hole -> "{" E "}";"#;
    let characters =
        "skip ε; fragment f = \"é\"; token e = \"(?&f)\"; S -> $( 'a'..='z' e | 'x' '0'..='9' )+;";
    for (rules, input) in [(holes, "'a {b / /c/}'"), (characters, "aézé")] {
        let case = notation(rules);
        for call in ["sample --count 30", "sample --shortest"] {
            let sentences = case.ok(call);
            assert!(sentences.lines().collect::<BTreeSet<_>>().len() >= 10, "{sentences}");
            case.feed("parse --lines", sentences).fine();
        }
        assert!(case.feed("trace --rewritten", input).fine().ends_with("accept\n"));
        assert!(
            case.feed("explain --format html --input -", input).fine().contains("id=\"trace\"")
        );
    }
    let again = notation(notation(characters).ok("transform --pass left-recursion"));
    again.feed("parse", "xéx1").fine();
    again.feed("parse", "x é").fails(1, &["1:2"]);

    let blocks = notation("layout end in out; B -> $( S )+; S -> go end | do end in B out;");
    assert_eq!(blocks.ok("sample --shortest -n 3"), "go\n\ngo\ngo\n\ndo\n  go\n\n");
}

#[test]
fn a_pattern_that_looks_like_text_is_blamed_before_soft_is_offered() {
    let case = notation(r#"token n = "[0-9]+"; token range = ".."; S -> n range n;"#);
    let outcome = case.feed("parse", "1..2");
    outcome.fails(1, &["dotted-sign", r#"r"\.\.""#]);
    assert!(!outcome.err.contains("soft"), "{}", outcome.err);
}

#[test]
fn the_end_of_input_is_shown_where_the_message_puts_it() {
    let case = notation("layout nl in de; S -> a : nl in b nl de;");
    case.feed("parse", "a:\n").fails(1, &["error: 2:1:", "<stdin>:2:1"]);
    case.feed("parse", "a:\r\n").fails(1, &["error: 2:1:", "<stdin>:2:1"]);
    notation("S -> a b;").feed("parse", "a\n\n").fails(1, &["error: 3:1:", "<stdin>:3:1"]);
}

#[test]
fn a_sentence_in_place_of_a_file_is_told_the_way_in() {
    let case = textbook("S → aS | b");
    case.run("parse aab").fails(2, &["cannot read aab", "echo 'aab' | grammar parse g.txt"]);
    case.feed("parse", "aab\n").fine();
}
