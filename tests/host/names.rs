//! No name in the user's scope breaks emitted code.

#![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

#[test]
fn imported_variants_do_not_become_patterns_or_types() {
    use Rule::*;
    grammar::grammar! {
        recover;
        token num = r"[0-9]+";
        input -> "[" $( value ),* "]";
        value -> num | input | str | usize | u16 | at;
        str -> "s"; usize -> "u"; u16 -> "t"; at -> "@" end; end -> "." token; token -> "!" span; span -> ε;
    }
    let tree = parse("[1]").unwrap();
    assert_eq!(tree.root().rule(), Some(input));
    assert_eq!(tree.root().children().nth(1).unwrap().rule(), Some(value));
}

#[test]
fn constants_statics_and_unit_structs_keep_their_meaning() {
    const at: usize = 1;
    const byte: usize = 10;
    const sum_1: usize = 100;
    static end: usize = 1000;
    struct input;
    struct tokens;
    struct result;
    struct error;
    struct frames;
    struct state;
    struct params;
    struct span;
    struct value;
    struct last;
    struct token;
    const size: usize = 2;
    grammar::grammar! {
        token word = r"[a-z]+";
        token float = r"[0-9]+(\.[0-9]+)?";
        param extra: [usize; size];
        right ^;
        Sum: usize -> $l:Sum ^ $r:Sum => { l + r } | word => { at + byte + sum_1 + end } | float => { extra[1] } | ( Sum );
    }
    assert_eq!(parse("a ^ (1.5)", [0, 4]), Ok(1115));
}
