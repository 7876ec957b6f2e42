//! The Lua example: its trees, its lexical details and its limits.

use crate::example::ast::{Ast, Exp, ExpId};
use crate::example::{parse_chunk, source};
use crate::on_small_stack;
use grammar::ErrorKind;

/// Files that Lua takes. An opt-in test holds this list and the next against `luac`.
#[rustfmt::skip]
pub const VALID: &[&[u8]] = &[
    b"", b"#", b"#!/bin/lua\nreturn", b"\xEF\xBB\xBF#!x\nreturn;", b"\x0B\x0Creturn",
    b"return 3, 3., .5, 3e5, 3.E-5, 0x1e+1, 0X.8p-1, 0xA., 1 ..2, 0x1P4, 1e1 .. 2",
    br#"return "\a\b\f\n\r\t\v\\\"\'", '\xfF\0\255\2555\u{7FFFFFFF}\u{000000000041}'"#,
    b"return 'a\\\nb\\\r\nc\\\n\rd\\z \n\n e', '\\\\z'", b"return '\xFF\0' --\xC3", b"return [[\xE9]]",
    b"return [==[ ]] ]=] ]===]==], f[[a]], t[ [[a]] ]", b"--[==[\n]]\n]==] return", b"--[= no\rreturn",
    b"--[[]]return--", b"---[[\nreturn", b"local a <const>, b <close> = 1", b"::a:: goto a",
    b"a = b\n(c)()", b"f()\n(g)()", b"(a).b, (a)[1] = 1", b"f{a, b = 1; [c] = 2,}'s':m()",
    b"function a.b.c:d(e, ...) end", b"for a = 1, 2, 3 do end for a, b in c do break end",
];

/// Files that it refuses, each with the line and column of the error.
#[rustfmt::skip]
pub const INVALID: &[(&[u8], usize, usize)] = &[
    (b"a=3x=1", 1, 3), (b"a=0x", 1, 3), (b"a=1..2", 1, 3), (b"a=1e+", 1, 3), (b"a=0x.p1", 1, 3),
    (b"a=1f()", 1, 3), (b"a=.0x1", 1, 3), (b"a=0x1pf", 1, 3), (b"a=1or 2", 1, 3), (b"a=1_=2", 1, 3),
    (br"a='\q'", 1, 4), (br"a='\256'", 1, 3), (br"a='\xf'", 1, 4), (br"a='\u{}'", 1, 4),
    (br"a='\u{80000000}'", 1, 3), (br"a='\u{41'", 1, 4), (b"a='b\nc'", 1, 5), (b"a='\\\n\n'", 2, 1),
    (b"a='\\\\z\n'", 1, 7), (b"a='\\\xFF'", 1, 4), (b"a=[==[]=]", 1, 3), (b"a=[=b", 1, 5),
    (b"a=1 --[[ b", 1, 5), (b"#!x\n#!y", 2, 1), (b" #!x", 1, 2), (b"--\r=", 2, 1),
    (b"a='\xE9\xC3\xA9' \xE9", 1, 8), (b"\xEF\xBB\xBF=", 1, 1), (b"a=\xC2\xA01", 1, 3),
    (b"a", 1, 2), (b"f()=1", 1, 4), (b"(a)=1", 1, 4), (b"return;;", 1, 8), (b"a={,}", 1, 4),
    (b"local a<const>=1", 1, 14), (b"goto=1", 1, 5), (b"a=b\n(c).d=1", 2, 6),
];

#[test]
fn lexical_details_are_those_of_lua() {
    for bytes in VALID {
        let text = source(bytes);
        assert_eq!(parse_chunk(&text).err(), None, "{text}");
    }
    for &(bytes, line, column) in INVALID {
        let text = source(bytes);
        let error = parse_chunk(&text).expect_err(&text);
        assert_eq!((error.line(), error.column()), (line, column), "{text}: {error}");
    }
}

fn bracketed(ast: &Ast<'_>, id: ExpId) -> String {
    let show = |id: &ExpId| bracketed(ast, *id);
    match &ast[id] {
        Exp::Name(name) => name.to_string(),
        Exp::Binary(left, op, right) => format!("({} {op:?} {})", show(left), show(right)),
        Exp::Unary(op, operand) => format!("({op:?} {})", show(operand)),
        Exp::Field(table, name) => format!("{}.{name}", show(table)),
        Exp::Call(callee, args) => format!("{}[{}]", show(callee), show(&args[0])),
        other => format!("{other:?}"),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (text, tree) in [
        ("a - b - c", "((a Sub b) Sub c)"),
        ("a .. b .. c + d", "(a Concat (b Concat (c Add d)))"),
        ("-a ^ -b ^ c * d", "((Neg (a Pow (Neg (b Pow c)))) Mul d)"),
        ("not a == b or c and d", "(((Not a) Eq b) Or (c And d))"),
        ("a | b ~ ~c & d << e", "(a BitOr (b BitXor ((BitNot c) BitAnd (d Shl e))))"),
        ("#a.b\n(c)", "(Len a.b[c])"),
    ] {
        let text = format!("return {text}");
        let chunk = parse_chunk(&text).unwrap();
        assert_eq!(bracketed(&chunk.ast, chunk.ast[chunk.block].ret.as_ref().unwrap()[0]), tree);
    }
}

/// A depth that must parse. Then what comes first, opens a level, stands innermost, and closes a
/// level. Lua itself stops at 200 levels, and counts operators and functions too.
const NESTINGS: &[(usize, [&str; 4])] = &[
    (190, ["a=", "(", "1", ")"]),
    (190, ["a=", "{", "1", "}"]),
    (120, ["a=", "{[", "1", "]=1}"]),
    (190, ["a=", "f(", "1", ")"]),
    (120, ["a=", "t:m{k=", "1", "}"]),
    (190, ["a=", "t[", "1", "]"]),
    (15, ["a=", "1 or 1 and 1<1|1~1&1<<1 ..1+1*-1^(", "1", ")"]),
    (95, ["a=", "function() return ", "1", " end"]),
    (190, ["", "do ", "", " end"]),
    (190, ["", "if a then elseif a then ", "", " end"]),
    (190, ["", "while a do ", "", " end"]),
    (190, ["", "repeat ", "", " until a"]),
    (190, ["", "for a in a do ", "", " end"]),
    (190, ["", "local function f() ", "", " end"]),
];

#[test]
fn nesting_ends_in_an_error_and_not_an_overflow() {
    on_small_stack(|| {
        for &(depth, [first, open, inner, close]) in NESTINGS {
            let nested = |depth| [first, &open.repeat(depth), inner, &close.repeat(depth)].concat();
            // Unoptimised frames fill the stack sooner, and more so on other processors.
            let depth = if cfg!(debug_assertions) { depth.min(150) } else { depth };
            let depth = if cfg!(target_arch = "x86_64") { depth } else { depth * 3 / 4 };
            assert_eq!(parse_chunk(&nested(depth)).err(), None, "{open}");
            let error = parse_chunk(&nested(100_000)).map(drop).unwrap_err();
            assert!(matches!(error.kind(), ErrorKind::TooDeep { .. }), "{open}: {error}");
        }
    });
}

#[test]
fn a_long_chain_is_not_nesting() {
    on_small_stack(|| {
        for [first, link, last] in [
            ["a=a", "+a", ""],
            ["a=a", "..a", ""],
            ["a=a", "^-a", ""],
            ["a=", "#", "a"],
            ["a", ".a", "=a"],
            ["a", "()", ""],
            ["a", ",a", "=a"],
            ["a={", "a,", "}"],
            ["", ";", ""],
            ["if a then", " elseif a then", " end"],
        ] {
            // The smaller count already leaves only 10 bytes of stack for each link.
            let count = if matches!(link, "+a" | "..a") { 1_000_000 } else { 100_000 };
            let text = [first, &link.repeat(count), last].concat();
            assert_eq!(parse_chunk(&text).err(), None, "{link}");
        }
    });
}
