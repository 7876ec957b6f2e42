//! `$error` in `greedy` and in a level.

#[test]
fn greedy_gives_the_error_to_the_inner_rule() {
    grammar::grammar! {
        recover;
        greedy $error;
        Nest: String -> x => { "x".into() }
                      | do $n:Nest        => { format!("({n})") }
                      | do $n:Nest $error => { format!("({n}?)") };
    }
    let (nest, errors) = parse_recovering("do do x x");
    assert_eq!((nest.as_deref(), errors.len()), (Some("((x?))"), 1));
}

#[test]
fn a_level_does_the_same() {
    grammar::grammar! {
        recover;
        precedence "do";
        precedence $error;
        Nest: String -> x => { "x".into() }
                      | do $n:Nest        => { format!("({n})") }
                      | do $n:Nest $error => { format!("({n}?)") };
    }
    let (nest, errors) = parse_recovering("do do x x");
    assert_eq!((nest.as_deref(), errors.len()), (Some("((x?))"), 1));
}
