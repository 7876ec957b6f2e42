// Mistakes in grammars that can be read. Each module is named after the message that it shows.

mod no_rules {
    grammar::grammar! { token a = r"a"; }
}

mod unknown_name {
    grammar::grammar! { Sum -> Sum + Trem | Term; Term -> n; }
}

mod unknown_name_2 {
    grammar::grammar! { sum -> sum + n; }
}

mod unknown_name_3 {
    grammar::grammar! { include "files/unknown.grammar"; }
}

mod duplicate_name {
    grammar::grammar! { token S = r"s"; S -> a; }
}

mod duplicate_name_2 {
    grammar::grammar! { S: () -> $x:a $x:b => {}; }
}

mod heads_differ {
    grammar::grammar! { S: i64 -> a => { 1 }; S: u8 -> b => { 2 }; }
}

mod argument_count {
    grammar::grammar! { S -> List<a, b>; List<X> -> X; }
}

mod public_with_parameters {
    grammar::grammar! { S -> List<a>; pub List<X> -> X; }
}

mod name_clash {
    grammar::grammar! { pub IfStmt -> if_stmt; pub if_stmt -> "if"; }
}

mod name_clash_2 {
    grammar::grammar! { self -> self_; self_ -> "a"; }
}

mod bad_pattern {
    grammar::grammar! { token n = r"[0-9"; S -> n; }
}

mod lazy_repetition {
    grammar::grammar! { skip r"/\*.*?\*/"; S -> a; }
}

mod assertion {
    grammar::grammar! { token word = r"\b[a-z]+\b"; S -> word; }
}

mod empty_pattern {
    grammar::grammar! { token n = r"[0-9]*"; S -> n; }
}

mod skipped_token {
    grammar::grammar! { S -> a "\n"; }
}

mod needs_input {
    grammar::grammar! { token "+" = Token::Plus; S -> +; }
}

mod needs_text {
    grammar::grammar! { input char; skip r" "; token a = 'a'; S -> a; }
}

mod undeclared_literal {
    grammar::grammar! { input char; token a = 'a'; S -> a + a; }
}

mod unbound_token_value {
    grammar::grammar! { input Option<u8>; token n: u8 = Some(value); S -> n; }
}

mod error_without_recover {
    grammar::grammar! { S -> a | $error; }
}

mod two_levels {
    grammar::grammar! { left -; right -; S -> S - S | - S | n; }
}

mod rule_as_token {
    grammar::grammar! { left Op; S -> S Op S | n; Op -> + | -; }
}

mod unknown_level {
    grammar::grammar! { S -> - S $prec("NEG") | n; }
}

mod action_without_type {
    grammar::grammar! { S -> a => { 1 }; }
}

mod param_without_types {
    grammar::grammar! { param scale: i64; S -> a; }
}

mod needs_action {
    grammar::grammar! { S: i64 -> S + S | n => { 1 }; }
}

mod needs_action_2 {
    grammar::grammar! { S: i64 -> zero; }
}

mod wrong_type {
    grammar::grammar! { token n = r"[0-9]+"; S: i64 -> n; }
}

mod mixed_group {
    grammar::grammar! { S: () -> $x:( N | none ) => {}; N: i64 -> n => { 1 }; }
}

mod binding_in_group {
    grammar::grammar! { S: () -> $( $k:a = $v:b )* => {}; }
}

mod impossible_type {
    grammar::grammar! { S: Option<impl Copy> -> a => { Some(1) }; }
}

mod impossible_type_2 {
    grammar::grammar! { param text: str; S: () -> a; }
}

mod impossible_type_3 {
    grammar::grammar! { S: Vec<_> -> $( a )*; }
}

mod undeclared_lifetime {
    grammar::grammar! { param names: &'a [&'a str]; S: &'a str -> a => { names[0] }; }
}

mod empty_repetition {
    grammar::grammar! { S -> $( Pad )* a; Pad -> b | ε; }
}

mod cycle {
    grammar::grammar! {
        Loop -> Same | q;
        Same -> Pad Loop;
        Pad -> p | ε;
    }
}

mod no_way_out {
    grammar::grammar! {
        Chain -> Link a;
        Link -> Chain b;
    }
}

mod no_sentence {
    grammar::grammar! { S -> a | Nest; Nest -> ( Nest ); }
}

mod hidden_verdict {
    grammar::grammar! { greedy p; Route -> Mark Route > p | p | q; Mark -> ε; }
}

mod lexer_too_large {
    grammar::grammar! { token t = r"[ab]*a[ab]{20}"; S -> t; }
}

mod parser_too_large {
    grammar::grammar! {
        S -> Many<Many<Many<Many<Many<Many<Nothing>>>>>> S a | b;
        Many<X> -> X X X X X X X X X X X X;
        Nothing -> ε;
    }
}

fn main() {}
