// Slips in the notation. Each module is named after the message that it shows.

mod stray_character {
    grammar::grammar! { include "files/stray.grammar"; }
}

mod stray_character_2 {
    grammar::grammar! { S -> 'a b; }
}

mod unclosed {
    grammar::grammar! { include "files/unclosed.grammar"; }
}

mod unopened {
    grammar::grammar! { include "files/unopened.grammar"; }
}

mod unreadable_file {
    grammar::grammar! { include "files"; }
}

mod expected {
    grammar::grammar! { S a b; }
}

mod expected_2 {
    grammar::grammar! { depth 0; S -> a; }
}

mod missing_semicolon {
    grammar::grammar! {
        S -> a T
        T -> b;
    }
}

mod missing_semicolon_2 {
    grammar::grammar! {
        left +
        S -> S + S | n;
    }
}

mod missing_semicolon_3 {
    grammar::grammar! {
        S -> a name
        token name = r"[a-z]+";
    }
}

mod wrong_arrow {
    grammar::grammar! { S ::= a | b; }
}

mod wrong_arrow_2 {
    grammar::grammar! { S : a | b; }
}

mod repeated {
    grammar::grammar! { depth 8; depth 9; S -> a; }
}

mod attribute {
    grammar::grammar! { #[inline] S -> a; }
}

mod attribute_2 {
    grammar::grammar! { S: u8 -> a => { 1 } | #[cfg(debug_assertions)] b => { 2 }; }
}

mod visibility {
    grammar::grammar! { pub(crate) S -> a; }
}

mod bad_literal {
    grammar::grammar! { S -> b"a"; }
}

mod empty_literal {
    grammar::grammar! { S -> a | ""; }
}

mod bad_rust {
    grammar::grammar! { S: Vec<i64 -> a => { Vec::new() }; }
}

mod reserved_variable {
    grammar::grammar! { S: () -> $self:a => {}; }
}

mod double_bar {
    grammar::grammar! { S -> S || a | a; }
}

mod unquoted {
    grammar::grammar! { S -> ( a ; b ); }
}

mod unquoted_2 {
    grammar::grammar! { left |; S -> a; }
}

mod comma_in_list {
    grammar::grammar! { left "+", "-"; S -> S + S | S - S | n; }
}

mod empty_alternative {
    grammar::grammar! { S -> | a | b; }
}

mod empty_alternative_2 {
    grammar::grammar! {
        S -> a | // b
        ;
    }
}

mod empty_among_symbols {
    grammar::grammar! { T -> λ x . T | x; }
}

mod bar_in_brackets {
    grammar::grammar! { S -> a ( b | c ); }
}

mod bare_arrow {
    grammar::grammar! { S -> a -> b; }
}

mod postfix_sign {
    grammar::grammar! { S -> Item*; Item -> a; }
}

mod postfix_sign_2 {
    grammar::grammar! { S -> Item ( "," Item )*; Item -> a; }
}

mod postfix_sign_3 {
    grammar::grammar! { S -> [ Item,* ]; Item -> a; }
}

mod loose_sign {
    grammar::grammar! { S -> $( a ) +; }
}

mod loose_sign_2 {
    grammar::grammar! { S -> $( a ), *; }
}

mod separated_option {
    grammar::grammar! { S -> $( a ),?; }
}

mod yacc_directive {
    grammar::grammar! { S -> a S | %empty; }
}

mod character_range {
    grammar::grammar! { S -> 'a'..'z'; }
}

mod pattern_in_rule {
    grammar::grammar! { S -> r"[0-9]+"; }
}

mod unknown_dollar {
    grammar::grammar! { S -> $x a; }
}

mod unbindable {
    grammar::grammar! { S: () -> $x:[ a ] => {}; }
}

mod bad_argument {
    grammar::grammar! { S -> List<$( a | b )>; List<X> -> X; }
}

mod in_group {
    grammar::grammar! { S: () -> $( a => {} ); }
}

mod action_without_braces {
    grammar::grammar! { S: i64 -> a => 1; }
}

mod action_without_arrow {
    grammar::grammar! { S: i64 -> - $e:S { -e } | n => { 1 }; }
}

mod dollar_in_action {
    grammar::grammar! { S: i64 -> - $e:S => { -$e } | n => { 1 }; }
}

mod limit {
    grammar::grammar! { S -> ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((())))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))); }
}

mod bad_rust_2 {
    grammar::grammar! { include "files/escape.grammar"; }
}

mod stray_character_3 {
    grammar::grammar! { include "files/superscript.grammar"; }
}

mod rust_item {
    grammar::grammar! { use std::rc::Rc; S -> a; }
}

mod visibility_2 {
    grammar::grammar! { tight pub S -> a; }
}

fn main() {}
