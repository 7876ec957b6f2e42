//! JSON (RFC 8259) into an enum that borrows from the input.

use std::borrow::Cow;

/// A JSON value. A string with no escape in it is a slice of the input.
#[derive(Clone, Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    Object(Vec<(Cow<'a, str>, Json<'a>)>),
}

grammar::grammar! {
    skip r"[ \t\r\n]+";
    token number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token string = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    Value: Json<'input>
        -> null                            => { Json::Null }
         | true                            => { Json::Bool(true) }
         | false                           => { Json::Bool(false) }
         | $n:number                       => { Json::Number(n.parse()?) }
         | $s:Text                         => { Json::String(s) }
         | [ $items:( Value ),* ]          => { Json::Array(items) }
         | { $members:( Text : Value ),* } => { Json::Object(members) };

    Text: Cow<'input, str> -> $s:string => { unescape(&s[1..s.len() - 1]) };
}

/// Decodes the escapes, which the token's pattern has checked. Half a surrogate pair becomes U+FFFD.
fn unescape(mut rest: &str) -> Cow<'_, str> {
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).unwrap_or(0xfffd), 5),
            b'b' => (0x08, 1),
            b't' => (0x09, 1),
            b'n' => (0x0a, 1),
            b'f' => (0x0c, 1),
            b'r' => (0x0d, 1),
            other => (other.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Cow::Owned(String::from_utf16_lossy(&units))
}
