//! Tokens from the user's own lexer.

#[derive(Clone)]
enum Tok {
    Word(String),
    Num(i64),
    Op { sign: Sign, spaced: bool },
}

#[derive(Clone)]
enum Sign {
    Plus,
    Minus,
}

fn word(text: &str) -> Tok {
    Tok::Word(text.into())
}

#[test]
fn the_order_of_declaration_decides_and_patterns_take_guards() {
    use Sign::*;
    const ZERO: i64 = 0;
    grammar::grammar! {
        input Tok;
        token long: String = Tok::Word(long) if long.len() > 3;
        token "let" = Tok::Word(ref text) if text == "let" || text == "LET" || text == "long";
        token "in" = Tok::Word(text) if text == "in";
        token "word" = Tok::Word(_);
        token "0" = Tok::Num(ZERO);
        token small: i64 = Tok::Num(small) if small < 10;
        token num: i64 = Tok::Num(num);
        token "+" = Tok::Op { sign: Plus, spaced: _ };
        token "-" = Tok::Op { sign: Minus | Plus, spaced } if spaced;
        S: String -> - => { "-".into() } | + => { "+".into() }
                   | "word" => { "word".into() } | in => { "in".into() } | let => { "let".into() } | long
                   | $n:num => { format!("num {n}") } | $n:small => { format!("small {n}") } | 0 => { "0".into() };
    }
    let read = |token: Tok| parse("x", [(token, 0..1)]).ok();
    let words = ["long", "LET", "in", "x"].map(|text| read(word(text)).unwrap());
    assert_eq!(words, ["long", "let", "in", "word"]);
    assert_eq!([0, 9, 10].map(|n| read(Tok::Num(n)).unwrap()), ["0", "small 9", "num 10"]);
    let signs = [(Plus, true), (Minus, true), (Minus, false)];
    let signs = signs.map(|(sign, spaced)| read(Tok::Op { sign, spaced }));
    assert_eq!(signs, [Some("+".into()), Some("-".into()), None]);
}

#[test]
fn a_string_can_be_a_pattern_with_a_guard() {
    const STRICT: bool = false;
    grammar::grammar! {
        token "a" = "a" if STRICT;
        token other = _;
        input &str;
        S: u8 -> a => { 1 } | other => { 2 };
    }
    assert_eq!(parse("a", [("a", 0..1)]), Ok(2));
}

#[test]
fn the_lexers_own_error_is_kept_or_shown() {
    use grammar::ErrorKind;

    #[derive(Debug, PartialEq)]
    struct TooBig(String);
    grammar::grammar! {
        input u8;
        error TooBig;
        recover;
        token num: u8 = num;
        S: Vec<u8> -> $( num )*;
    }
    let fault = |text: &str| Err(TooBig(text.into()));
    let tokens = || {
        [
            (Ok(1), 0..1),
            (fault("a"), 1..2),
            (Ok(1), 2..3),
            (Ok(1), 3..4),
            (Ok(1), 4..5),
            (fault("b"), 5..6),
        ]
    };
    let error = parse("1a111b", tokens()).unwrap_err();
    assert_eq!((error.span(), error.into_kind()), (1..2, ErrorKind::Action(TooBig("a".into()))));
    let kinds = parse_recovering("1a111b", tokens()).1.into_iter().map(grammar::Error::into_kind);
    assert_eq!(Vec::from_iter(kinds), ["a", "b"].map(|it| ErrorKind::Action(TooBig(it.into()))));

    let borrowed = String::from("no digit");
    let error = parse("?", [(Err::<u8, _>(borrowed.as_str()), 0..1)]).unwrap_err();
    assert_eq!(format!("{error:?}"), "Error(1:1: no digit)");
    let error = parse("?", [(Err::<u8, _>(()), 0..1)]).unwrap_err();
    assert_eq!((error.found(), error.kind()), (Some("?"), &ErrorKind::BadCharacter));
}

#[test]
fn a_borrowed_error_is_never_taken_for_one_that_lives_longer() {
    #[derive(Debug)]
    struct Why<'a>(#[expect(dead_code)] &'a str);
    grammar::grammar! { input u8; error Why<'static>; token num = _; S: () -> num; }
    let borrowed = String::from("short-lived");
    let error = parse("?", [(Err::<u8, _>(Why(&borrowed)), 0..1)]).unwrap_err();
    assert!(matches!(error.kind(), grammar::ErrorKind::BadCharacter));
}

#[test]
fn a_token_with_no_text_is_called_by_its_name() {
    grammar::grammar! { input bool; token word = true; token indent = false; S: () -> word word | indent word; }
    let error = parse("a\nb", [(true, 0..1), (false, 2..2), (true, 2..3)]).unwrap_err();
    assert_eq!(error.to_string(), "2:1: expected word, found indent");
}
