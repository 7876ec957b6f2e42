//! The library of a crate that is as awkward a host as can be. `hosts.rs` builds it in each edition.

#![no_std]
#![deny(warnings, missing_docs, rust_2018_idioms, unreachable_pub)]
#![forbid(unsafe_code)]

extern crate alloc;

/// A parser beside items that hide the prelude, and that have names which a parser might want.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
pub mod crowded {
    struct Result;
    struct Option;
    struct Vec;
    struct Error;
    struct Box;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Parser;
    struct Lexer;
    struct Token;
    struct Tree;
    trait Iterator {}
    trait Default {}
    mod core {}
    mod grammar {}
    macro_rules! unreachable { () => {}; }
    macro_rules! matches { () => {}; }

    fn input() -> usize {
        100
    }

    fn rest(_: &str, rest: &str) -> ::core::option::Option<usize> {
        rest.find('>').map(|at| at + 1)
    }

    renamed::grammar! {
        token word = r"\w+";
        token tag = "<" then rest;
        param extra: usize;
        right ^;
        Sum: usize -> $all:( Item ),* $last:( ! )? => { all.iter().sum::<usize>() + last.map_or(extra, |_| input()) };
        Item: usize -> $l:Item ^ $r:Item => { l * r } | $w:word => { w.len() } | $t:tag => { t.len() } | ( Sum );
    }
}

/// A second parser in the crate, with no prelude at all.
#[no_implicit_prelude]
pub mod bare {
    ::renamed::grammar! {
        recover;
        ast;
        pub type -> type self | ε;
        self -> "a" => node | "(" type ")" => fn | bool;
        bool -> str<"t">;
        str<usize> -> $( usize ),+ "!";
    }
}

macro_rules! counter {
    ($item:literal) => {
        renamed::grammar! { Count: usize -> $all:Items => { all.len() }; Items: alloc::vec::Vec<&str> -> $_:( Item ),+; Item -> $item; }
    };
}

/// A parser in a function body, by way of `macro_rules!`.
pub fn count(text: &str) -> Option<usize> {
    counter!("x");
    parse(text).ok()
}

/// A parser in a function body, which sees the function's own items.
pub fn first(text: &str) -> Option<u8> {
    struct Local(u8);
    renamed::grammar! { token digit = "[0-9]"; L: Local -> $d:digit => { Local(d.parse()?) }; }
    parse(text).ok().map(|local| local.0)
}

#[test]
fn all_parse() {
    use alloc::string::ToString;
    assert_eq!(crowded::parse("ab ^ abc, (<x>) !", 1).unwrap(), 110);
    assert_eq!(bare::parse_type("a").unwrap().to_string(), r#"(type (type) (self "a"))"#);
    assert_eq!(bare::parse("").unwrap().root().rule(), Some(bare::Rule::r#type));
    assert!(bare::ast::r#type::cast(bare::parse("a").unwrap().root()).unwrap().self_().is_some());
    assert_eq!(bare::parse_recovering("( a").1.len(), 1);
    assert_eq!((count("x, x"), first("7")), (Some(2), Some(7)));
}

/// Methods that repeat borrow the tree, which each edition wants to be told in its own way.
pub mod views {
    renamed::grammar! {
        ast;
        Top -> $words:( word )* List<Item> $items:( Item )*;
        List<T> -> [ $all:( T )* ];
        Item -> x;
        token word = "[a-w]+";
    }
}
