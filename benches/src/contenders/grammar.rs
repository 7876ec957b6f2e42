//! This project, with each grammar written as a manual would print it.

use crate::{Contender, Role, Tree};

pub const CONTENDER: Contender = Contender {
    name: "grammar",
    role: Role::Ours,
    tree: Tree::Shared(|src| tree::parse(src).ok()),
    check: |src| check::parse(src).is_ok(),
    expr: Some(|src| expr::parse(src).ok()),
};

mod tree {
    use crate::Json;

    grammar::grammar! {
        include "../../grammars/json_tokens.grammar";

        Value: Json<'input>
            -> null                      => { Json::Null }
             | true                      => { Json::Bool(true) }
             | false                     => { Json::Bool(false) }
             | $n:number                 => { Json::Num(n.parse()?) }
             | $s:Text                   => { Json::Str(s) }
             | [ $items:( Value ),* ]    => { Json::Arr(items) }
             | { $members:( Member ),* } => { Json::Obj(members) };
        Member: (&'input str, Json<'input>) -> $key:Text ":" $value:Value => { (key, value) };
        Text: &'input str -> $s:string => { &s[1..s.len() - 1] };
    }
}

mod check {
    grammar::grammar! {
        include "../../grammars/json_tokens.grammar";

        Value: () -> null | true | false | number | string | [ $( Value ),* ] | { $( Member ),* };
        Member: () -> string ":" Value;
    }
}

mod expr {
    use crate::int;

    grammar::grammar! {
        token number = r"[0-9]+";
        skip r" +";

        Sum: i64 -> $l:Sum + $r:Product => { l.wrapping_add(r) }
                  | $l:Sum - $r:Product => { l.wrapping_sub(r) }
                  | Product;
        Product: i64 -> $l:Product * $r:Atom => { l.wrapping_mul(r) }
                      | Atom;
        Atom: i64 -> $n:number => { int(n.as_bytes()) }
                   | - $a:Atom => { a.wrapping_neg() }
                   | ( Sum );
    }
}
