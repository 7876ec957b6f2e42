//! winnow over bytes, with `dispatch!` and the error type that carries nothing.

use crate::{Contender, Json, Role, Tree, int, text};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

pub const CONTENDER: Contender = Contender {
    name: "winnow",
    role: Role::Tool,
    tree: Tree::Shared(|src| delimited(ws, value, ws).parse(src.as_bytes()).ok()),
    check: |src| delimited(ws, skip, ws).parse(src.as_bytes()).is_ok(),
    expr: Some(|src| sum.parse(src.as_bytes()).ok()),
};

type Res<T> = Result<T, EmptyError>;

// json-tree

fn ws(i: &mut &[u8]) -> Res<()> {
    take_while(0.., |b| matches!(b, b' ' | b'\t' | b'\n' | b'\r')).void().parse_next(i)
}

fn digits<'a>(i: &mut &'a [u8]) -> Res<&'a [u8]> {
    take_while(1.., b'0'..=b'9').parse_next(i)
}

fn number<'a>(i: &mut &'a [u8]) -> Res<&'a str> {
    (
        opt(b'-'),
        alt((b'0'.void(), digits.void())),
        opt((b'.', digits).void()),
        opt((one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digits).void()),
    )
        .take()
        // SAFETY: numbers are ASCII.
        .map(|s| unsafe { text(s) })
        .parse_next(i)
}

fn string<'a>(i: &mut &'a [u8]) -> Res<&'a str> {
    let plain = || take_while(0.., |b: u8| b >= 0x20 && b != b'"' && b != b'\\').void();
    let escape = dispatch! {any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, |b: u8| b.is_ascii_hexdigit()).void(),
        _ => fail,
    };
    let body = (plain(), repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain())));
    // SAFETY: cut at the quotes.
    delimited(b'"', body.take(), b'"').map(|s| unsafe { text(s) }).parse_next(i)
}

fn key<'a>(i: &mut &'a [u8]) -> Res<&'a str> {
    terminated(string, (ws, b':', ws)).parse_next(i)
}

fn value<'a>(i: &mut &'a [u8]) -> Res<Json<'a>> {
    dispatch! {peek(any);
        b'"' => string.map(Json::Str),
        b'-' | b'0'..=b'9' => number.parse_to().map(Json::Num),
        b'[' => delimited((b'[', ws), separated(0.., terminated(value, ws), (b',', ws)), b']')
            .map(Json::Arr),
        b'{' => delimited((b'{', ws), separated(0.., terminated((key, value), ws), (b',', ws)), b'}')
            .map(Json::Obj),
        b't' => b"true".map(|_| Json::Bool(true)),
        b'f' => b"false".map(|_| Json::Bool(false)),
        b'n' => b"null".map(|_| Json::Null),
        _ => fail,
    }
    .parse_next(i)
}

// json-check

fn skip(i: &mut &[u8]) -> Res<()> {
    dispatch! {peek(any);
        b'"' => string.void(),
        b'-' | b'0'..=b'9' => number.void(),
        b'[' => delimited((b'[', ws), separated(0.., (skip, ws), (b',', ws)), b']'),
        b'{' => delimited((b'{', ws), separated(0.., (key, skip, ws), (b',', ws)), b'}'),
        b't' => b"true".void(),
        b'f' => b"false".void(),
        b'n' => b"null".void(),
        _ => fail,
    }
    .parse_next(i)
}

// expr

fn spaces(i: &mut &[u8]) -> Res<()> {
    take_while(0.., b' ').void().parse_next(i)
}

fn sum(i: &mut &[u8]) -> Res<i64> {
    let first = product(i)?;
    repeat(0.., (one_of([b'+', b'-']), product))
        .fold(|| first, |a, (op, b)| if op == b'+' { a.wrapping_add(b) } else { a.wrapping_sub(b) })
        .parse_next(i)
}

fn product(i: &mut &[u8]) -> Res<i64> {
    let first = atom(i)?;
    repeat(0.., preceded(b'*', atom)).fold(|| first, i64::wrapping_mul).parse_next(i)
}

fn atom(i: &mut &[u8]) -> Res<i64> {
    let bare = dispatch! {peek(any);
        b'0'..=b'9' => digits.map(int),
        b'-' => preceded(b'-', atom).map(i64::wrapping_neg),
        b'(' => delimited(b'(', sum, b')'),
        _ => fail,
    };
    delimited(spaces, bare, spaces).parse_next(i)
}
