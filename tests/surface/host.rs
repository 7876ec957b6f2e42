//! Where a grammar meets Rust: `generic`, the types of a `param`, and guards and errors of own tokens.

use grammar::ErrorKind;
use std::fmt::{Display, Write};
use std::str::FromStr;

#[test]
fn generic_lifetimes_types_and_constants() {
    grammar::grammar! {
        generic 'a, N: FromStr + Copy, const WIDTH: usize;
        error N::Err;
        param units: &'a [String];
        recover;
        token num = r"[0-9]+";

        Row: ([N; WIDTH], &'a str) -> $n:Number $k:( k )? => {
            ([n; WIDTH], &units[usize::from(k.is_some())])
        };
        pub Number: N -> $n:num => { n.parse()? };
    }
    let units = ["m".to_string(), "km".to_string()];
    let outlives_the_input = parse::<u8, 2>(&String::from("7 k"), &units).unwrap();
    assert_eq!(outlives_the_input, ([7, 7], "km"));
    assert_eq!(parse_recovering::<f32, 1>("7", &units), (Some(([7.0], "m")), vec![]));
    let overflow = "128".parse::<i8>().unwrap_err();
    let error = parse_number::<i8, 0>("128", &units).unwrap_err();
    assert_eq!(error.into_kind(), ErrorKind::Action(overflow));
}

#[test]
fn the_lifetime_of_the_input_takes_a_bound() {
    grammar::grammar! {
        generic 'input: 'a, 'a;
        param default: &'a str;
        token name = r"[a-z]+";
        Name: &'a str -> $n:( name )? => { n.unwrap_or(default) };
    }
    assert_eq!((parse("given", "none"), parse("", "none")), (Ok("given"), Ok("none")));
}

#[test]
fn a_param_has_any_type_of_a_signature() {
    grammar::grammar! {
        param out: &mut (impl Write + ?Sized);
        param prefix: impl Display;
        param marks: std::str::Chars;
        param trim: &dyn Fn(&str) -> &str;
        token name = r"[a-z_]+";

        Names: () -> $( Name )*;
        Name: () -> $n:name => { write!(out, "{prefix}{}{}", trim(n), marks.next().unwrap_or('.'))? };
    }
    let mut out = String::new();
    parse("_a b_", &mut out, 1, ",".chars(), &|name| name.trim_matches('_')).unwrap();
    assert_eq!(out, "1a,1b.");
}

#[test]
fn own_tokens_take_guards_and_are_tried_in_order() {
    enum Token {
        Word(String),
        Number(u8),
    }
    grammar::grammar! {
        input Token;
        token "let" = Token::Word(ref text) if text == "let";
        token name: String = Token::Word(name);
        token digit: u8 = Token::Number(digit) if digit < 10;
        Let: (String, u8) -> let $( name digit );
    }
    let read = |name: &str, number| {
        let tokens = [Token::Word("let".into()), Token::Word(name.into()), Token::Number(number)];
        parse("abc", tokens.into_iter().zip([0..1, 1..2, 2..3])).map_err(|error| error.span())
    };
    assert_eq!(read("x", 9), Ok(("x".into(), 9)));
    assert_eq!((read("let", 9), read("x", 10)), (Err(1..2), Err(2..3)));
}

#[test]
fn the_errors_of_an_own_lexer() {
    #[derive(Debug, PartialEq)]
    struct Stray(char);
    grammar::grammar! {
        input u8;
        error Stray;
        token byte: u8 = byte;
        Bytes: Vec<u8> -> $( byte )*;
    }
    fn fail<E>(fault: E) -> grammar::Error<Stray> {
        parse("1?", [(Ok(1), 0..1), (Err(fault), 1..2)]).unwrap_err()
    }
    let boxed = Box::<dyn std::error::Error + Send + Sync>::from("my words");
    for error in [fail("my words"), fail(String::from("my words")), fail(boxed)] {
        assert_eq!((error.span(), error.kind()), (1..2, &ErrorKind::BadCharacter));
        assert!(format!("{error:?}").contains("my words"));
    }
    assert_eq!(fail(()).into_kind(), ErrorKind::BadCharacter);

    // The error is kept from Rust 1.91 on, where the name of a type shows its lifetimes.
    let is_kept = std::any::type_name::<std::str::Chars<'_>>().contains('\'');
    let kind = if is_kept { ErrorKind::Action(Stray('?')) } else { ErrorKind::BadCharacter };
    assert_eq!(fail(Stray('?')).into_kind(), kind);
}

#[test]
fn an_empty_alternative_has_an_empty_span() {
    grammar::grammar! {
        Pair: std::ops::Range<usize> -> a Gap b;
        Gap: std::ops::Range<usize> -> ε => { $span };
    }
    assert_eq!(parse("a  b"), Ok(1..1));
}
