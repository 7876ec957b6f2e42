//! What a message says was expected and was found.

use crate::{Language, check};

const QUERY: &str = r#"
    token name = "[a-z]+"; token num = "[0-9]+";
    Document -> query { $( Field )* };
    Field -> Name $( : Value )?;
    Value -> Name | num | [ $( Value )* ];
    Name -> name | query | mutation | fragment | on | input | schema | union;"#;

#[test]
fn a_long_list_folds_into_rules() {
    check(
        QUERY,
        &[
            (
                "query { 12",
                "1:9: expected Name or `}`, found num `12`; the `{` at 1:7 is still open",
            ),
            ("query { a : }", "1:13: expected Value, found `}`"),
            ("query 12", "1:7: expected `{`, found `12`"),
        ],
    );
    assert_eq!(Language::new(QUERY).unwrap().error("query { 12").expected().len(), 9);
}

#[test]
fn a_label_is_used_however_short_the_list() {
    check(
        r#"token num = "[0-9]+"; label E "an expression"; label num "a number"; left +;
           S -> E ";" | at num; E -> E + E | num | ( E );"#,
        &[
            ("1 +", "1:4: expected an expression, found end of input"),
            ("at +", "1:4: expected a number, found `+`"),
            ("1 2", "1:3: expected `;` or `+`, found a number `2`"),
            (";", "1:1: expected an expression or `at`, found `;`"),
        ],
    );
}

#[test]
fn of_two_rules_with_the_same_sentences_the_one_that_stands_there_is_named() {
    check(
        r#"label Key "a key"; label Item "an item"; label List "a list";
           S -> { $( Key : S ),+ } | [ $( Item ),+ ] | < List<Item> >;
           List<X> -> X | List<X> X; Key -> a | b; Item -> a | b;"#,
        &[
            ("{ a : [ a , ,", "1:13: expected an item, found `,`"),
            ("{ a : [ a ] , ,", "1:15: expected a key, found `,`"),
            ("< ,", "1:3: expected a list, found `,`"),
        ],
    );
}

#[test]
fn a_rule_starts_with_its_empty_parts() {
    check(
        r#"label Item "an item"; S -> x Item; Item -> Flags Kind y; Flags -> ε | Flags p; Kind -> k;"#,
        &[
            ("x", "1:2: expected an item, found end of input"),
            ("x p", "1:4: expected `p` or `k`, found end of input"),
        ],
    );
}

#[test]
fn label_is_still_a_name_and_a_keyword() {
    check(
        r#"label label "a label"; s -> "goto" label; label -> "::" "x";"#,
        &[("goto", "1:5: expected a label, found end of input")],
    );
    check("S -> goto\nlabel \"x\";", &[("goto", "1:5: expected `label`, found end of input")]);
}

#[test]
fn operators_fold_only_where_they_stand_between_operands() {
    check(
        r#"left + - * / % ^ &; left "["; S -> E ";" | op $( + | - | * | / | % | ^ | & );
           E -> E + E | E - E | E * E | E / E | E % E | E ^ E | E & E | E [ E ] | x;"#,
        &[
            ("x x", "1:3: expected an operator or `;`, found `x`"),
            ("op x", "1:4: expected `+`, `-`, `*`, `/`, `%`, `^` or `&`, found `x`"),
        ],
    );
}

#[test]
fn an_operator_is_not_said_to_be_expected_where_one_is_found() {
    let wanted = "expected `;`, `+`, `-`, `*`, `/`, `%` or `^`, found";
    check(
        r#"token le = "<=|=<"; nonassoc < le in; left + - * / % ^; S -> E ";";
           E -> E + E | E - E | E * E | E / E | E % E | E ^ E | E < E | E le E | E in E | ( E ) | x;"#,
        &[
            ("x < x < x;", &format!("1:7: {wanted} `<`")),
            ("x < x + x + x in x;", &format!("1:15: {wanted} `in`")),
            ("x < x <= x;", &format!("1:7: {wanted} `<=`")),
            ("x < x x;", "1:7: expected an operator or `;`, found `x`"),
            ("x < x );", "1:7: expected an operator or `;`, found `)`"),
        ],
    );
}

#[test]
fn a_label_that_the_found_token_has_too_is_not_used() {
    check(
        r#"label "<" "+" "an operator"; nonassoc <; left +; E -> E < E | E + E | x;"#,
        &[
            ("x < x < x", "1:7: expected `+` or end of input, found `<`"),
            ("x < x x", "1:7: expected an operator or end of input, found `x`"),
        ],
    );
}

#[test]
fn neighbours_read_as_a_range() {
    check(
        r#"skip ε; S -> "n" $( "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | ":" ) | "w" 'a'..='z' | "h" 'a'..='f';"#,
        &[
            ("n!", "1:2: expected '0'..='7' or `:`, found `!`"),
            ("w!", "1:2: expected 'a'..='z', found `!`"),
        ],
    );
}

#[test]
fn a_list_that_no_rule_shortens_is_cut() {
    let words: Vec<_> = (0..30).map(|number| format!("k{number}")).collect();
    let language = Language::new(&format!("S -> ( $( {} )? );", words.join(" | "))).unwrap();
    assert!(language.error("(").message().contains("`k11`, `)` or one of 18 more, found"));
}

#[test]
fn the_tokens_of_layout_are_named() {
    check(
        "layout newline indent dedent; S -> $( L )*; L -> a b newline | c newline indent L dedent;",
        &[
            ("a\nb", "1:2: expected `b`, found newline"),
            ("a b\n  a b", "2:1: expected `a`, `c` or end of input, found indent"),
            ("c\na b", "2:1: expected indent, found `a`"),
        ],
    );
}
