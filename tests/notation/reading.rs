//! What is a token and what is notation.

use crate::{checked, errors, productions};

#[test]
fn punctuation_is_split_only_at_the_notation() {
    assert_eq!(
        productions("S ->-a|-b|==|<<=$(c);"),
        "S -> '-' 'a' | '-' 'b' | '==' | '<<=' #1; #1 -> 'c'"
    );
    assert_eq!(
        productions("S -> a+b ++ [*] (?) _ 0 1.5 '\\n' ; skip r\" \";"),
        "S -> 'a' '+' 'b' '++' '[' '*' ']' '(' '?' ')' '_' '0' '1.5' '\n'"
    );
}

#[test]
fn a_separator_and_a_sign_touch_their_group() {
    for (written, separator) in
        [(";", ";"), ("|", "|"), ("::", "::"), ("+", "+"), ("and", "and"), ("\"=>\"", "=>")]
    {
        let expected = format!("S -> #1; #1 -> 'a' | #1 '{separator}' 'a'");
        assert_eq!(productions(&format!("S -> $( a ){written}+;")), expected);
    }
    assert_eq!(productions("S -> $( a )+ +;"), "S -> #1 '+'; #1 -> 'a' | #1 'a'");
    assert_eq!(productions("S -> $( a | b ), c;"), "S -> #1 ',' 'c'; #1 -> 'a' | 'b'");
    assert_eq!(productions("S -> $( a )?|+;"), "S -> #1 | '+'; #1 -> ε | 'a'");
}

#[test]
fn any_word_names_a_rule() {
    let text = "left -> type fn; type -> \"t\"; r#fn -> pub token; pub -> epsilon; epsilon -> ε; token -> \"k\";";
    assert_eq!(
        productions(text),
        "left -> type fn; type -> 't'; fn -> pub token; pub -> epsilon; epsilon -> ε; token -> 'k'"
    );
    assert_eq!(productions("S -> a\n  left b;"), "S -> 'a' 'left' 'b'");
    assert_eq!(productions("error: () -> \"e\"; error u8;"), "error -> 'e'");
    assert_eq!(productions("right : ?; left < >; S -> S < S;  S -> n;"), "S -> S '<' S @1 | 'n'");
}

#[test]
fn habits_are_refused() {
    let habits = [
        ("S -> a+ b;", "postfix-sign"),
        ("S -> [ a? ];", "postfix-sign"),
        ("S -> [ a?];", "postfix-sign"),
        ("S -> { a }*|b;", "postfix-sign"),
        ("S -> a*, b;", "postfix-sign"),
        ("S -> $( a )* \"b\"+;", "postfix-sign"),
        ("S -> $( a* );", "postfix-sign"),
        ("S -> $( a ) ,*;", "loose-sign"),
        ("S -> $( a ) ;*;", "loose-sign"),
        ("S -> $( a ) ? b;", "loose-sign"),
        ("S -> $( a | );", "empty-alternative"),
        ("S -> $( a || b );", "double-bar"),
        ("S -> a T -> b;", "bare-arrow"),
        ("S -> a <=> b;", "action-without-braces"),
        ("S -> ( ε );", "empty-among-symbols"),
        ("S → a;", "stray-character"),
        ("S -> 'if';", "stray-character"),
        ("S -> \"\\d\";", "bad-literal"),
        ("S -> a /* b;", "unclosed"),
        ("S = a;", "wrong-arrow"),
        ("S -> S + S | n\nleft +;", "missing-semicolon"),
    ];
    for (text, code) in habits {
        assert_eq!(errors(text), [code], "{text}");
    }
}

#[test]
fn all_mistakes_come_at_once_and_none_twice() {
    let text =
        "token n = r\"(\"; S -> A* | Bee | Bee | n | L<a> | L<b>; A -> A; L<X> -> $( $( X )? )+;";
    let expected = ["bad-pattern", "postfix-sign", "unknown-name", "cycle", "empty-repetition"];
    assert_eq!(errors(text), expected);
    assert_eq!(errors("S -> A | B | s; A -> A a; B -> A | b B;"), ["no-way-out"]);
    assert_eq!(errors("S -> A | B; A -> A a; B -> b B;"), ["no-way-out", "no-sentence"]);
    assert_eq!(errors("S -> $( S )+ a;"), ["no-way-out"]);
    assert_eq!(errors("S -> $( S )+ | a;"), ["cycle"]);
}

#[test]
fn doc_comments_go_to_their_rule_and_are_no_symbols() {
    let text = "//! File.\n/// One.\n/** Two. */\nS -> a /// Not a token.\n | b;";
    assert_eq!(checked(text).kinds[0].docs, [" One.", " Two."]);
    assert_eq!(productions(text), "S -> 'a' | 'b'");
}

#[test]
fn tokens_are_listed_literals_first() {
    let grammar =
        checked("ignore_case; recover; token n = r\"[0-9]\"; S -> n \"If\" ( $error ) if;");
    let names: Vec<_> = grammar.tokens.iter().map(|token| &token.name).collect();
    assert_eq!(names, ["end of input", "If", "(", ")", "n", "$error"]);
}

#[test]
fn a_pattern_is_offered_only_for_a_lazy_repetition_of_any_text() {
    let offered = |pattern: &str| {
        let lazy = format!("token t = r\"{pattern}\"; S -> t;");
        let help = grammar_core::check::grammar_from_text(&lazy).unwrap_err().remove(0).help;
        help.unwrap().split_once("write ").map(|(_, offered)| offered.to_string())
    };
    assert_eq!(offered(r"<.*?>").unwrap(), r"`[^>\n]*>`");
    assert_eq!(offered(r"a|<(.|\n)*?>").unwrap(), "`[^>]*>`");
    assert_eq!(offered(r"(?s)<.*?>").unwrap(), "`[^>]*>`");
    for other in [r"<(\\>|.|\n)*?>", "<[a-z>]*?>", "<.+?>", "<.*?>[0-9]", "(<.*?>)+"] {
        assert_eq!(offered(other), None, "{other}");
    }
}

#[test]
fn the_pattern_offered_for_a_lazy_one_matches_up_to_the_first_closer() {
    for closer in ["a", "ab", "aa", "aaa"] {
        let lazy = format!("token t = r\"<.*?{closer}\"; S -> t;");
        let help =
            grammar_core::check::grammar_from_text(&lazy).unwrap_err().remove(0).help.unwrap();
        let offered = help.rsplit('`').nth(1).unwrap();
        let grammar = checked(&format!("token t = r\"<{offered}\"; S -> t;"));
        let lexer = grammar_core::lexer::Lexer::new(&grammar).unwrap();
        for number in 0..3usize.pow(6) {
            let body: String =
                (0..6).map(|digit| ['a', 'b', 'c'][number / 3usize.pow(digit) % 3]).collect();
            for text in (1..=6).map(|length| &body[..length]) {
                let ends_at_first =
                    text.find(closer).is_some_and(|at| at + closer.len() == text.len());
                let first = lexer.tokens(&format!("<{text}")).next().unwrap();
                let matches = first.token.is_some() && first.end == 1 + text.len();
                assert_eq!(matches, ends_at_first, "{offered} on {text}");
            }
        }
    }
}

#[test]
fn an_attribute_is_refused_wherever_it_stands_and_a_grammar_of_rust_is_not() {
    for rule in ["#[cfg(x)] a", "a #[cfg(x)] | b", "$( #[allow(x)] a | b )*", "a | #[inline] b"] {
        assert_eq!(crate::errors(&format!("S -> {rule};")), ["attribute"], "{rule}");
    }
    for rule in ["#[ S ] a | b", "#[derive(x)] a", "#[inline] | #[cold]", "# [cfg(x)] a"] {
        assert_eq!(crate::errors(&format!("S -> {rule};")), [""; 0], "{rule}");
    }
}
