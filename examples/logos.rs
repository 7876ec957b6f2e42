//! Parses the tokens of a `logos` lexer: `cargo run --example logos -- "2 * (3 + 4)"`.

use logos::Logos;
use std::process::ExitCode;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'input> {
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Num(i64),
    #[regex("[a-z]+")]
    Name(&'input str),
}

grammar::grammar! {
    input Token<'input>;
    token "+" = Token::Plus;
    token "*" = Token::Star;
    token "(" = Token::Open;
    token ")" = Token::Close;
    token num: i64 = Token::Num(num);
    token name: &'input str = Token::Name(name);
    left +;
    left *;

    E: i64 -> $l:E + $r:E => { l.checked_add(r).ok_or("the sum is too large")? }
            | $l:E * $r:E => { l.checked_mul(r).ok_or("the product is too large")? }
            | ( E )
            | num
            | $name:name  => { constant(name)? };
}

fn constant(name: &str) -> Result<i64, String> {
    match name {
        "dozen" => Ok(12),
        "score" => Ok(20),
        _ => Err(format!("unknown name `{name}`")),
    }
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_else(|| "4 * score + 7".into());
    match parse(&source, Token::lexer(&source).spanned()) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.render(&source));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
