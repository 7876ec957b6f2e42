//! peg over bytes.

use crate::{Contender, Json, Role, Tree, int, text};

pub const CONTENDER: Contender = Contender {
    name: "peg",
    role: Role::Tool,
    tree: Tree::Shared(|src| grammar::tree(src.as_bytes()).ok()),
    check: |src| grammar::check(src.as_bytes()).is_ok(),
    expr: Some(|src| grammar::sum(src.as_bytes()).ok()),
};

peg::parser! {
    grammar grammar() for [u8] {
        // json-tree

        rule _ = quiet! { [b' ' | b'\t' | b'\n' | b'\r']* }
        rule digits() = quiet! { [b'0'..=b'9']+ }
        rule number() = "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule plain() = quiet! { [^ b'"' | b'\\' | 0..=0x1f]* }
        rule escape()
            = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>

        // SAFETY, here and in `value`: strings are cut at their quotes, numbers are ASCII.
        rule string() -> &'input str
            = "\"" s:$(plain() ("\\" escape() plain())*) "\"" { unsafe { text(s) } }

        rule value() -> Json<'input>
            = s:string() { Json::Str(s) }
            / n:$(number()) { Json::Num(unsafe { text(n) }.parse().unwrap()) }
            / "[" _ items:(v:value() _ { v }) ** ("," _) "]" { Json::Arr(items) }
            / "{" _ members:(k:string() _ ":" _ v:value() _ { (k, v) }) ** ("," _) "}" { Json::Obj(members) }
            / "null" { Json::Null }
            / "true" { Json::Bool(true) }
            / "false" { Json::Bool(false) }

        pub rule tree() -> Json<'input> = _ v:value() _ { v }

        // json-check

        rule skip()
            = string() {}
            / number()
            / "[" _ (skip() _) ** ("," _) "]"
            / "{" _ (string() _ ":" _ skip() _) ** ("," _) "}"
            / "null" / "true" / "false"

        pub rule check() = _ skip() _

        // expr

        rule __ = quiet! { " "* }

        rule atom() -> i64
            = n:$(digits()) __ { int(n) }
            / "-" __ n:atom() { n.wrapping_neg() }
            / "(" n:sum() ")" __ { n }

        pub rule sum() -> i64 = precedence! {
            a:(@) "+" b:@ { a.wrapping_add(b) }
            a:(@) "-" b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" b:@ { a.wrapping_mul(b) }
            --
            __ n:atom() { n }
        }
    }
}
