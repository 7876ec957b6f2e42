//! `$span`, and the span of an action's error.

use std::ops::Range;

#[test]
fn an_error_has_its_alternative_where_a_macro_hides_the_return() {
    macro_rules! fail {
        () => {
            return Err("too long".into())
        };
    }
    grammar::grammar! {
        token num = r"[0-9]+";
        S: Vec<usize> -> $( Digit | Pair )*;
        Digit: usize -> $n:num => { if n.len() > 1 { fail!() } 1 };
        Pair: usize -> < $a:Digit $( , )? $b:Pair => { if b > 2 { fail!() } a + b } | > => { 2 };
    }
    assert_eq!(parse("1 2\n 33 4").unwrap_err().span(), 5..7);
    assert_eq!(parse(" < 1 < 1, >  4").unwrap_err().span(), 1..11);
}

/// Parses with actions that note the span of each `E`, and checks them against the tree.
macro_rules! as_in_the_tree {
    ($name:ident, [$($input:literal),*], $($rule:ident -> [$($body:tt)*])*) => {
        #[test]
        fn $name() {
            mod tree {
                grammar::grammar! { $($rule -> $($body)*;)* E -> ε | e; }
            }
            grammar::grammar! {
                param seen: &mut Vec<Range<usize>>;
                $($rule: () -> $($body)*;)*
                E: () -> ε => { seen.push($span) } | e => { seen.push($span) };
            }
            for input in [$($input),*] {
                let mut seen = Vec::new();
                parse(input, &mut seen).unwrap();
                seen.sort_by_key(|span| (span.start, span.end));
                let tree = tree::parse(input).unwrap();
                let nodes = tree.root().descendants().filter(|node| node.rule() == Some(tree::Rule::E));
                assert_eq!(seen, nodes.map(|node| node.span()).collect::<Vec<_>>(), "{input:?}");
            }
        }
    };
}

as_in_the_tree!(an_empty_alternative_ends_its_parent, ["( k   )", "( k e )"],
    S -> [( Item )] Item -> [k E]);
as_in_the_tree!(one_rule_starts_and_ends_parents, [" a  ,  a  , p  a "],
    S -> [Item , Item , Item] Item -> [Mods E a E] Mods -> [ε | p]);
as_in_the_tree!(an_empty_parent_stands_where_its_own_parent_says, ["{  }", "{  a  a }", "{ e }"],
    S -> [{ List }] List -> [E | List a]);
as_in_the_tree!(a_group_is_no_parent, [" k  a   a "],
    S -> [k $_:( E a )*]);
as_in_the_tree!(a_choice_waits_past_an_empty_alternative, [" k  a  a  x", " k  a  a  y"],
    S -> [k E a a x | k F a a y] F -> [ε] );

#[test]
#[expect(deprecated, reason = "the grammar is warned that `At` runs late")]
fn an_empty_alternative_hides_left_recursion() {
    grammar::grammar! {
        S: Vec<usize> -> k A;
        A: Vec<usize> -> $at:At $a:A x => { a.push(at); a } | y => { vec![] };
        At: usize -> ε => { $span.start };
    }
    assert_eq!(parse("k   y x x"), Ok(vec![4, 4]));
}
