//! `$error` and the brackets around it.

#[test]
fn an_error_does_not_run_over_the_closer_of_an_open_bracket() {
    grammar::grammar! {
        recover;
        token num = r"[0-9]+";
        S: String -> $all:( Stmt )* => { all.concat() };
        Stmt: String -> let $n:num ";" => { n.into() }
                      | { $s:S } => { format!("({s})") }
                      | [ $s:S ] => { format!("[{s}]") }
                      | $error ";" => { "?".into() };
    }
    for (input, value) in [
        ("{ let 2 } let 3; let 4;", Some("?4")),
        ("{ let 1; [ let 2 ] let 3; } let 4;", Some("(1?)4")),
        ("{ let { 2 } 3; } let 4;", Some("(?)4")),
        ("{ let ] 2; } let 4;", Some("(?)4")),
        ("let 1; { let 2 }", None),
    ] {
        let (found, errors) = parse_recovering(input);
        assert_eq!((found.as_deref(), errors.len()), (value, 1), "{input}: {errors:?}");
    }
    let (_, errors) = parse_recovering(&"{ let 2 } ".repeat(2000));
    assert!(errors.len() >= 1000);
}
