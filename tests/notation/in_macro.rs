//! The notation as the compiler hands it over, straight or through `macro_rules!`.

#[test]
fn touching_is_judged_as_in_a_file() {
    grammar::grammar! {
        /// A list.
        S ->-$( a );+|$( b ), c+d /// No token.
           | # [ doc = "x" ] | $( e )"and"+ * | λ;
    }
    for input in ["- a; a", "b, c + d", "#[doc = x]", "e and e *", ""] {
        assert!(parse(input).is_ok(), "{input}");
    }
    assert!(parse("b, b").is_err());
}

#[test]
fn values_come_in_the_written_shape() {
    type Digit = u8;
    grammar::grammar! {
        token name = r"[a-z]+";
        S: (Vec<(&str, u8)>, Option<&str>, &str) -> $type:Pairs $( ! $x:name )? $op:( + | - - ) => { (r#type, x, op) };
        Pairs: Vec<(&str, u8)> -> $( name = Number ),*;
        Number: u8 -> Digit | ( Number );
        Digit: Digit -> $( 0 | 1 ) => { $text.parse::<u8>()? + $span.len() as u8 };
    }
    assert_eq!(
        parse("a = 0, b = (1) ! c - -").unwrap(),
        (vec![("a", 1), ("b", 2)], Some("c"), "- -")
    );
}

#[test]
fn a_choice_lends_each_token_its_level() {
    grammar::grammar! {
        left + -;
        left *;
        prefix -;
        right ^;
        E -> E Op E | $( - | ! ) E | n | ( Op );
        Op -> Add | * | ^;
        Add -> + | -;
        prefix !;
    }
    let expected = r#"(E (E (E "n") (Op (Add "-")) (E (E "-" (E "n")) (Op "*") (E "n"))) (Op (Add "+")) (E "(" (Op "^") ")"))"#;
    assert_eq!(parse("n - -n * n + (^)").unwrap().to_string(), expected);
}

pub const TEN: i64 = 10;

macro_rules! list {
    ($(#[$doc:meta])* $name:ident: $ty:ty, $pattern:literal, $separator:tt, $scale:expr, $block:block, $function:ty) => {
        grammar::grammar! {
            token num = $pattern;
            $(#[$doc])*
            pub $name: Vec<$ty> -> [ $_:( Item )$separator* ];
            Item: $ty -> $n:num => { n.parse::<$ty>()? * $scale + $crate::in_macro::TEN }
                       | zero => $block
                       | $f:Function => { f(1) };
            Function: $function -> id => { |x| x };
        }
    };
}

#[test]
fn fragments_of_macro_rules_keep_their_meaning() {
    list!(
        /// Numbers.
        Numbers: i64, r"[0-9]+", ";", 1 + 1, { 0 }, fn(i64) -> i64
    );
    assert_eq!(parse_numbers("[3; zero; id]").unwrap(), [16, 0, 1]);
}

#[test]
fn tokens_passed_on_singly_stay_apart() {
    macro_rules! operators {
        ($separator:tt, $first:tt, $second:tt, $($other:tt)*) => {
            grammar::grammar! { S -> $_:( a )$separator+ $first $second Op; Op -> $( $other )|*; }
        };
    }
    operators!(;, +, -, * == ..);
    assert_eq!(parse("a; a + - ==").unwrap().to_string(), r#"(S "a" ";" "a" "+" "-" (Op "=="))"#);
    assert!(parse("a + - ..").is_ok() && parse("a + - *").is_ok());
}

#[test]
fn an_included_file_sees_the_parameters() {
    grammar::grammar! {
        param scale: i64;
        include "scaled.grammar";
    }
    assert_eq!(parse("7", 6).unwrap(), 42);
}
