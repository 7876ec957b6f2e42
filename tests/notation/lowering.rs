//! The productions, levels and types that the notation stands for.

use crate::{checked, errors, productions};
use grammar_core::model::Type;

#[test]
fn repetitions_are_left_recursive_and_equal_groups_share_a_rule() {
    let expected = "S -> #2 'x' | #1 'y'; #1 -> 'a' 'b' | #1 ',' 'a' 'b'; #2 -> ε | #1";
    assert_eq!(productions("S -> $( a b ),* x | $( a b ),+ y;"), expected);
}

#[test]
fn each_list_of_arguments_makes_one_rule() {
    let text = "S -> L<L<a>> L<a> < b; L<X> -> X | L<X> X;";
    let expected = r#"S -> L<L<"a">> L<"a"> '<' 'b'; L<"a"> -> 'a' | L<"a"> 'a'; L<L<"a">> -> L<"a"> | L<L<"a">> L<"a">"#;
    assert_eq!(productions(text), expected);
}

#[test]
fn an_alternative_has_the_level_of_its_last_token() {
    let text = "left + -; prefix -; precedence HIGH; E -> E + E | E + E ! | - E | E - | + E $prec(HIGH) | n;";
    let expected = "E -> E '+' E @0 | E '+' E '!' | '-' E @1 | E '-' @0 | '+' E @2 | 'n'";
    assert_eq!(productions(text), expected);
}

#[test]
fn a_choice_of_one_level_is_not_split() {
    let text = "left + -; prefix - !; E -> E $( + | - ) E | Un E | n; Un -> - | !;";
    let expected = "E -> E #2 E @0 | Un E @1 | 'n'; Un -> '-' @0 | '!'; #2 -> '+' | '-'";
    assert_eq!(productions(text), expected);
}

#[test]
fn a_choice_of_several_levels_is_split_and_each_token_keeps_one_rule() {
    let text = "left + -; left *; E -> E Op E | ( Op ) | n; Op -> Add | *; Add -> + | -;";
    let expected = "E -> E Op3 E @0 | '(' #1 ')' | 'n' | E Op4 E @1; #1 -> Op3 | Op4; \
        Add -> '+' @0 | '-' @0; Op3 -> Add @0; Op4 -> '*' @1";
    assert_eq!(productions(text), expected);
}

fn spelled(ty: &Type) -> String {
    match ty {
        Type::Unit => "()".into(),
        Type::Text => "text".into(),
        Type::Written(tokens) => tokens.to_string().replace(' ', ""),
        Type::Vec(item) => format!("[{}]", spelled(item)),
        Type::Option(item) => format!("{}?", spelled(item)),
        Type::Tuple(items) => {
            format!("({})", items.iter().map(spelled).collect::<Vec<_>>().join(","))
        }
    }
}

#[test]
fn bindings_have_the_types_of_their_values() {
    let bindings = [
        ("$x:( N ),*", "[u8]"),
        ("$x:( w = N U )+", "[(text,u8)]"),
        ("$x:( $op:+ N )*", "[(text,u8)]"),
        ("$x:( + | - - )", "text"),
        ("$x:( w | kind )?", "text?"),
        ("$x:( U , )*", "[()]"),
        ("$x:( $_:w N $( ! )? )?", "u8?"),
        ("$x:( N $( ! w )? )", "(u8,text?)"),
        ("$( w $( , $x:N )? )*", "[u8?]"),
        ("$( + $x:N | - $x:N )", "u8"),
        ("$x:P<N, \"a\">", "(u8,&'inputstr)"),
    ];
    for (items, expected) in bindings {
        let rest = "token w = r\"w+\"; N: u8 -> n => { 0 }; U: () -> u; P<A, B>: (A, B) -> $a:A $b:B => { (a, b) };";
        let grammar = checked(&format!("S: () -> {items} => {{}}; {rest}"));
        assert_eq!(spelled(&grammar.actions[0].bindings[0].1), expected, "{items}");
    }
}

#[test]
fn a_group_that_nobody_uses_has_no_value() {
    let grammar = checked("S: u8 -> $( N )* ! => { 0 }; N: u8 -> n => { 1 };");
    assert!(grammar.rules[2..].iter().all(|rule| matches!(rule.ty, Type::Unit)));
    assert_eq!(grammar.rules.len(), 4);
}

#[test]
fn elided_lifetimes_are_those_of_the_input_outside_signatures() {
    let types = [
        ("&&str", "&'input&'inputstr"),
        ("Cow<'_, [&'static str; 1 & 1]>", "Cow<'input,[&'staticstr;1&1]>"),
        ("(fn(&str) -> &str)", "fn(&str)->&str"),
        ("(Box<dyn Fn(&u8) -> &u8>, &u8)", "(Box<dynFn(&u8)->&u8>,&'inputu8)"),
        ("<T as ::a::B>::C", "<Tas::a::B>::C"),
        ("&'a mut [u8]", "&'amut[u8]"),
        ("(u8,)", "(u8,)"),
        ("(())", "()"),
    ];
    for (written, expected) in types {
        assert_eq!(
            spelled(&checked(&format!("generic 'a; S: {written} -> a => {{}};")).rules[0].ty),
            expected
        );
    }
    assert_eq!(errors("param f: &dyn Fn(u8) -> u8; S: () -> a;"), [""; 0]);
    assert_eq!(errors("S: u8 u8 -> a => {};"), ["expected"]);
}
