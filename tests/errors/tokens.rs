//! Tokens that went wrong part-way, and hints at the cause of an error.

use crate::check;

const SETTINGS: &str = r##"
    skip r"\s+"; skip r"/\*([^*]|\*+[^*/])*\*+/";
    token key = "[a-z]+"; token num = r"[0-9]+(\.[0-9]+)?|0x[0-9a-f]+";
    token string = r#""([^"\\\n\t]|\\(["\\n]|u[0-9a-f]{4}))*""#;
    File -> $( Line )*;
    Line -> key = Value ";" | return Value ";" | while key do File end;
    Value -> string | num | Value / num;"##;

#[test]
fn a_broken_token_is_reported_where_it_breaks() {
    check(
        SETTINGS,
        &[
            (
                r#"x = "C:\dir";"#,
                r#"1:8: bad escape `\d` in the string that starts at 1:5; expected `"`, `\`, `n` or `u`"#,
            ),
            (
                r#"x = "\\\u12";"#,
                r"1:8: bad escape `\u12` in the string that starts at 1:5; expected '0'..='9' or 'a'..='f'",
            ),
            ("x = \"abc", "1:9: the string that starts at 1:5 is not closed"),
            (
                "x = \"abc\ny = \"d\";",
                "1:9: the string that starts at 1:5 is not closed on its line",
            ),
            ("x = \"a\tb\";", r"1:7: `\t` cannot come here in the string that starts at 1:5"),
            ("x = 1 /* a\nb", "2:2: the comment that starts at 1:7 is not closed"),
            ("x = 1.;", "1:7: expected '0'..='9' in the num that starts at 1:5, found `;`"),
            (
                "x = 0xg;",
                "1:7: expected '0'..='9' or 'a'..='f' in the num that starts at 1:5, found `g`",
            ),
        ],
    );
}

#[test]
fn the_start_of_a_token_is_not_taken_for_a_broken_one() {
    check(
        SETTINGS,
        &[
            ("x = /", "1:5: expected num or string, found `/`"),
            ("x = @", "1:5: expected num or string, found `@`"),
            ("x = 1 2", "1:7: expected `;` or `/`, found `2`"),
        ],
    );
}

#[test]
fn a_word_one_slip_from_a_keyword_gets_a_question() {
    check(
        SETTINGS,
        &[
            ("while x od", "1:9: expected `do`, found `od`; did you mean `do`?"),
            ("retrun 1;", "1:8: expected `=`, found `1`; did you mean `return` for `retrun`?"),
            (
                "while x do edn",
                "1:15: expected `=`, found end of input; did you mean `end` for `edn`?",
            ),
            ("retrun ;", "1:8: expected `=`, found `;`"),
            ("while x then", "1:9: expected `do`, found `then`"),
        ],
    );
    check(
        "S -> true | null;",
        &[("True", "1:1: expected `true` or `null`, found `True`; did you mean `true`?")],
    );
}

#[test]
fn a_keyword_in_place_of_a_name_is_called_reserved() {
    check(
        SETTINGS,
        &[
            ("while end do", "1:7: expected key, found the reserved word `end`"),
            ("while = 1;", "1:7: expected key, found `=`; `while` is a reserved word"),
            ("x = end", "1:5: expected num or string, found `end`"),
        ],
    );
}

#[test]
fn a_gap_in_a_tight_rule_is_named() {
    check(
        r#"token name = "[a-z]+"; S -> Call | Var | ( S ); tight Call -> name $( "(" ")" )?; tight Var -> "$" name;"#,
        &[
            (
                "f ()",
                "1:3: expected `(` or end of input, found `(`; nothing may stand between `f` and `(`",
            ),
            ("$ x", "1:2: expected name, found ` `; nothing may stand between `$` and `x`"),
            ("$ )", "1:2: expected name, found ` `"),
        ],
    );
}

#[test]
fn a_tight_string_that_is_not_closed_names_its_quote() {
    check(
        r##"token name = "[a-z]+"; token chars = r#"[^"$\\\n]+"#;
        E -> name | Str | ( E ); Hole -> "${" E "}";
        tight Str -> "\"" $( chars | Hole )* "\"" | "r\"" $( chars )? "\"";"##,
        &[
            (
                "(\"a${\"b\"}c",
                "1:11: expected `${`, `\"` or chars, found end of input; the `\"` at 1:2 is still open",
            ),
            ("r\"a\nb", "1:4: expected `\"`, found `\\n`; the `r\"` at 1:1 is still open"),
            ("(\"a\"", "1:5: expected `)`, found end of input; the `(` at 1:1 is still open"),
            ("\"a\\b\"", "1:3: expected `${`, `\"` or chars, found `\\`"),
        ],
    );
}

#[test]
fn a_space_is_offered_where_it_would_part_a_token_from_a_tight_rule() {
    let rules = r#"S -> Path . "*"; tight Path -> n $( . n )*;"#;
    let plain = "1:3: expected `n`, found `*`";
    check(rules, &[("n.*", &format!("{plain}; did you mean a space before `.`?"))]);
    check(rules, &[("n.?", "1:3: expected `n`, found `?`")]);
    check(&format!("skip ε; {rules}"), &[("n.*", plain)]);
    check(
        r#"skip " +"; token text = "[ a-z]+"; S -> Run . "*"; tight Run -> "N" $( text | . "N" )*;"#,
        &[("N.*", "1:3: expected `N`, found `*`")],
    );
}

#[test]
fn a_skip_that_has_replaced_white_space_is_named() {
    let plain = "1:2: expected `2`, found ` `";
    let hint = "white space is not skipped, since the grammar's `skip` replaces the default";
    check(r##"skip "#.*"; S -> 1 2;"##, &[("1 2", &format!("{plain}; {hint}"))]);
    check("skip ε; S -> 1 2;", &[("1 2", plain)]);
    check(r##"skip "#.*"; S -> 1 2 " ";"##, &[("1 2", plain)]);
}
