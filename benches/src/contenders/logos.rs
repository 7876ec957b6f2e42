//! A logos lexer, with hand-written recursive descent on top.

use crate::{Contender, Json, Role, Tree, int};
use logos::{Lexer, Logos};

pub const CONTENDER: Contender = Contender {
    name: "logos+hand",
    role: Role::Tool,
    tree: Tree::Shared(tree),
    check,
    expr: Some(expr),
};

// json-tree

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Num,
    #[regex(r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    Str,
}

type Lex<'a> = Lexer<'a, Token>;

#[inline(always)]
fn next(lex: &mut Lex) -> Option<Token> {
    lex.next()?.ok()
}

#[inline(always)]
fn list<'a>(
    lex: &mut Lex<'a>,
    close: Token,
    mut item: impl FnMut(&mut Lex<'a>, Token) -> Option<()>,
) -> Option<()> {
    let mut token = next(lex)?;
    if token == close {
        return Some(());
    }
    loop {
        item(lex, token)?;
        match next(lex)? {
            Token::Comma => token = next(lex)?,
            other => return (other == close).then_some(()),
        }
    }
}

#[inline(always)]
fn unquote<'a>(lex: &Lex<'a>) -> &'a str {
    let s = lex.slice();
    &s[1..s.len() - 1]
}

fn tree(src: &str) -> Option<Json<'_>> {
    let mut lex = Token::lexer(src);
    let first = next(&mut lex)?;
    value(&mut lex, first).filter(|_| lex.next().is_none())
}

fn value<'a>(lex: &mut Lex<'a>, first: Token) -> Option<Json<'a>> {
    Some(match first {
        Token::Null => Json::Null,
        Token::True => Json::Bool(true),
        Token::False => Json::Bool(false),
        Token::Num => Json::Num(lex.slice().parse().ok()?),
        Token::Str => Json::Str(unquote(lex)),
        Token::OpenBracket => {
            let mut items = Vec::new();
            list(lex, Token::CloseBracket, |lex, token| {
                items.push(value(lex, token)?);
                Some(())
            })?;
            Json::Arr(items)
        }
        Token::OpenBrace => {
            let mut members = Vec::new();
            list(lex, Token::CloseBrace, |lex, token| {
                let key = (token == Token::Str).then(|| unquote(lex))?;
                (next(lex)? == Token::Colon).then_some(())?;
                let first = next(lex)?;
                members.push((key, value(lex, first)?));
                Some(())
            })?;
            Json::Obj(members)
        }
        _ => return None,
    })
}

// json-check

fn check(src: &str) -> bool {
    let mut lex = Token::lexer(src);
    next(&mut lex).and_then(|first| skip(&mut lex, first)).is_some() && lex.next().is_none()
}

fn skip(lex: &mut Lex, first: Token) -> Option<()> {
    match first {
        Token::Null | Token::True | Token::False | Token::Num | Token::Str => Some(()),
        Token::OpenBracket => list(lex, Token::CloseBracket, skip),
        Token::OpenBrace => list(lex, Token::CloseBrace, |lex, token| {
            (token == Token::Str && next(lex)? == Token::Colon).then_some(())?;
            let first = next(lex)?;
            skip(lex, first)
        }),
        _ => None,
    }
}

// expr

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r" +")]
pub enum Calc {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[0-9]+")]
    Int,
}

/// A value and the token that follows it.
type Step = Option<(i64, Option<Calc>)>;

fn expr(src: &str) -> Option<i64> {
    let (n, after) = sum(&mut Calc::lexer(src))?;
    after.is_none().then_some(n)
}

fn sum(lex: &mut Lexer<Calc>) -> Step {
    let (mut total, mut after) = product(lex)?;
    while let Some(op @ (Calc::Plus | Calc::Minus)) = after {
        let n;
        (n, after) = product(lex)?;
        total = if op == Calc::Plus { total.wrapping_add(n) } else { total.wrapping_sub(n) };
    }
    Some((total, after))
}

#[inline(always)]
fn product(lex: &mut Lexer<Calc>) -> Step {
    let mut total = 1i64;
    loop {
        total = total.wrapping_mul(atom(lex)?);
        match lex.next().transpose().ok()? {
            Some(Calc::Star) => {}
            after => return Some((total, after)),
        }
    }
}

fn atom(lex: &mut Lexer<Calc>) -> Option<i64> {
    match lex.next()?.ok()? {
        Calc::Int => Some(int(lex.slice().as_bytes())),
        Calc::Minus => atom(lex).map(i64::wrapping_neg),
        Calc::Open => sum(lex).and_then(|(n, after)| (after == Some(Calc::Close)).then_some(n)),
        _ => None,
    }
}
