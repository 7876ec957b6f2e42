//! chumsky over bytes, with the error type that carries nothing.
//! json-check is the same parser in chumsky's check mode.

use crate::{Contender, Json, Role, Tree, int, text};
use chumsky::prelude::*;

pub const CONTENDER: Contender = Contender {
    name: "chumsky",
    role: Role::Tool,
    tree: Tree::Shared(|src| json().parse(src.as_bytes()).into_output()),
    check: |src| !json().check(src.as_bytes()).has_errors(),
    expr: Some(|src| sum().parse(src.as_bytes()).into_output()),
};

// json-tree

/// Much faster than `any().filter(test)`.
fn class<'a>(test: impl Fn(&u8) -> bool + Copy) -> impl Parser<'a, &'a [u8], ()> + Copy {
    select! { b if test(&b) => () }
}

fn json<'a>() -> impl Parser<'a, &'a [u8], Json<'a>> {
    let ws = class(|b| matches!(b, b' ' | b'\t' | b'\n' | b'\r')).repeated();
    let digit = class(u8::is_ascii_digit);
    let digits = digit.then(digit.repeated()).ignored();
    let number = just(b'-')
        .or_not()
        .then(just(b'0').ignored().or(digits))
        .then(just(b'.').then(digits).or_not())
        .then(class(|b| b | 0x20 == b'e').then(one_of(b"+-").or_not()).then(digits).or_not())
        .to_slice()
        // SAFETY: numbers are ASCII.
        .map(|s| unsafe { text(s) }.parse().unwrap());

    let plain = class(|&b| b >= 0x20 && b != b'"' && b != b'\\').repeated();
    let escape = just(b'\\').then(choice((
        one_of(b"\"\\/bfnrt").ignored(),
        just(b'u').ignore_then(class(u8::is_ascii_hexdigit).repeated().exactly(4)),
    )));
    let string = plain
        .then(escape.then(plain).repeated())
        .to_slice()
        .delimited_by(just(b'"'), just(b'"'))
        // SAFETY: cut at the quotes.
        .map(|s| unsafe { text(s) });

    let punct = move |b: u8| just(b).then(ws);
    ws.ignore_then(recursive(move |value| {
        let member = string.then_ignore(ws.then(punct(b':'))).then(value.clone());
        let array = value.separated_by(punct(b',')).collect();
        let object = member.separated_by(punct(b',')).collect();
        choice((
            string.map(Json::Str),
            number.map(Json::Num),
            array.delimited_by(punct(b'['), just(b']')).map(Json::Arr),
            object.delimited_by(punct(b'{'), just(b'}')).map(Json::Obj),
            just(b"null").map(|_| Json::Null),
            just(b"true").map(|_| Json::Bool(true)),
            just(b"false").map(|_| Json::Bool(false)),
        ))
        .then_ignore(ws)
    }))
}

// expr

fn sum<'a>() -> impl Parser<'a, &'a [u8], i64> {
    recursive(|sum| {
        let spaces = class(|&b| b == b' ').repeated();
        let digit = class(u8::is_ascii_digit);
        let number = digit.then(digit.repeated()).to_slice().map(int);
        let atom = number.or(sum.delimited_by(just(b'('), just(b')')));
        let unary = just(b'-')
            .then(spaces)
            .repeated()
            .count()
            .then(atom)
            .map(|(signs, n): (usize, i64)| if signs % 2 == 1 { n.wrapping_neg() } else { n })
            .padded_by(spaces);
        let product =
            unary.clone().foldl(just(b'*').ignore_then(unary).repeated(), i64::wrapping_mul);
        let sign = select! { op @ (b'+' | b'-') => op };
        product.clone().foldl(sign.then(product).repeated(), |a, (op, b)| {
            if op == b'+' { a.wrapping_add(b) } else { a.wrapping_sub(b) }
        })
    })
}
