//! `label`, and what errors hold when their words are folded or moved.

use grammar::ErrorKind;

grammar::grammar! {
    token num = r"[0-9]+";
    token string = r#""([^"\\]|\\n)*""#;
    label Value "a value";
    label num string "a constant";

    Value -> num | string | [ $( Value ),* ] | label num;
}

#[test]
fn a_label_changes_the_words_and_not_the_tokens() {
    let error = parse("[1, ]").unwrap_err();
    assert!(error.message().contains("a value"));
    assert_eq!(error.expected(), ["`[`", "`label`", "num", "string"]);
    assert!(parse("label [").unwrap_err().message().contains("a constant"));
}

#[test]
fn an_error_inside_a_token_is_at_that_place() {
    let error = parse(r#""a\b""#).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::BadCharacter));
    assert_eq!((error.span(), error.found()), (2..4, Some(r"\b")));
    let error = parse(r#" "ab"#).unwrap_err();
    assert_eq!((error.span(), error.unclosed().map(|open| open.span())), (4..4, Some(1..2)));
}

#[test]
fn a_label_fits_a_literal_and_all_uses_of_a_rule_with_parameters() {
    grammar::grammar! {
        label List "a list";
        label "=" "an equals sign";

        Pair -> List<"a"> = List<"b">;
        List<X> -> [ $( X )* ];
    }
    for (input, label) in [("", "a list"), ("[a]", "an equals sign"), ("[a] =", "a list")] {
        assert!(parse(input).unwrap_err().message().contains(label), "{input}");
    }
}
