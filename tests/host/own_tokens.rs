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
