//! `recover;` and `$error`.

use crate::{Random, on_small_stack, rebuilt, seeds};
use grammar::{Error, ErrorKind, RuleKind, Tree};

mod plain {
    grammar::grammar! {
        recover;
        token id = r"[a-z]";
        left +;
        right ^;

        Block -> Stmt Block | ε;
        Stmt -> id = E ";" | { Block } | if E { Block } $( else { Block } )?;
        E -> E + E | E ^ E | ( E ) | id | id [ $( E ),* ];
    }
}

mod marked {
    grammar::grammar! {
        recover;
        token id = r"[a-z]";

        Block -> $( Stmt )*;
        Stmt -> id = E ";" | { Block } | $error ";";
        E -> E + T | T;
        T -> id | ( E ) | ( $error ) | [ $( Item ),* ];
        Item -> E | $error;
    }
}

/// Both brackets are one call with two exits, and the list is a choice that waits.
mod joint {
    grammar::grammar! {
        recover;

        S -> A x | B y | As "=" | Bs ";";
        A -> ( A ) | a;
        B -> ( B ) | a a;
        As -> b As | b;
        Bs -> Bs b | b;
    }
}

mod typed {
    grammar::grammar! {
        recover;
        token num = r"[0-9]+";
        param runs: &mut Vec<u8>;

        All: Vec<Result<u8, &'input str>> -> $all:( One )* => { all };
        One: Result<u8, &'input str>
            -> let $n:num ";" => { let n = n.parse()?; runs.push(n); Ok(n) }
             | { One }
             | $error ";"     => { Err($text) };
    }
}

mod unterminated {
    grammar::grammar! {
        recover;
        token id = r"[a-z]";

        Block -> $( Stmt )*;
        Stmt -> id = id ";" | $error;
    }
}

mod own_tokens {
    grammar::grammar! {
        recover;
        input char;
        token ";" = ';';
        token digit: char = digit @ '0'..='9';

        All: String -> $all:( One )* => { all.into_iter().collect() };
        One: char -> digit ";" | $error ";" => { '?' };
    }
}

fn columns<T>(outcome: (T, Vec<Error>)) -> Vec<usize> {
    outcome.1.iter().map(Error::column).collect()
}

fn tokens<R: RuleKind>(outcome: (Option<Tree<'_, R>>, Vec<Error>)) -> String {
    let tree = outcome.0.unwrap();
    let tokens = tree.root().descendants().filter(|node| node.is_token());
    let show = |node: grammar::Node<'_, '_, R>| match node.name() {
        "$error" => format!("<{}>", node.text()),
        name if node.is_missing() => format!("<{name}>"),
        _ => node.text().to_string(),
    };
    tokens.map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn one_slip_gives_one_error_and_the_likely_repair() {
    for (input, repaired) in [
        ("a = b c = d;", "a = b <`;`> c = d ;"),
        ("a = ; c = d;", "a = <id> ; c = d ;"),
        ("a = b; = c = d;", "a = b ; c = d ;"),
        ("a = b @@ + c;", "a = b + c ;"),
        ("a = ((b; c = d;", "a = ( ( b <`)`> <`)`> ; c = d ;"),
        ("a + b { c = d; } else { }", "<`if`> a + b { c = d ; } else { }"),
        ("{ a = (b +", "{ a = ( b + <id> <`)`> <`;`> <`}`>"),
    ] {
        assert_eq!(columns(plain::parse_recovering(input)).len(), 1, "{input}");
        assert_eq!(tokens(plain::parse_recovering(input)), repaired);
    }
    assert_eq!(columns(plain::parse_recovering("a = ; b = ; c d; e = f")), [5, 11, 15, 23]);
}

#[test]
fn a_later_slip_does_not_sway_the_repair_of_an_earlier_one() {
    // Up to the second slip, `}` in place of the stray `;` reads just as well.
    let input = "{ a = b; { ; c = d; e = f; g = h; i = j; k = = l; } }";
    assert_eq!(
        tokens(plain::parse_recovering(input)),
        "{ a = b ; { c = d ; e = f ; g = h ; i = j ; k = l ; } }"
    );
}

#[test]
fn the_innermost_open_mark_takes_the_slip() {
    for (input, errors, repaired) in [
        ("a = ; b c; d = e;", 2, "<a => ; <b c> ; d = e ;"),
        ("a = (b + + c) + d;", 1, "a = ( <b + + c> ) + d ;"),
        ("a = [b, c d, , e];", 2, "a = [ b , <c d> , <> , e ] ;"),
        ("a = (b) + ; c = (d);", 1, "<a = (b) +> ; c = ( d ) ;"),
        ("a = (b c; d = e;", 1, "<a = (b c> ; d = e ;"),
        ("{ a = b; } c = = ;", 1, "{ a = b ; } <c = => ;"),
        ("a { b = c; d = e; } f = g;", 1, "<a { b = c> ; d = e ; f = g ;"),
        ("a = b; c =", 1, "a = b ; c = <id> <`;`>"),
    ] {
        assert_eq!(tokens(marked::parse_recovering(input)), repaired);
        assert_eq!(columns(marked::parse_recovering(input)).len(), errors, "{input}");
    }
    let input = "a = = b c d; e = f;";
    assert_eq!(columns(unterminated::parse_recovering(input)), [5]);
    assert_eq!(tokens(unterminated::parse_recovering(input)), "<a = = b c d;> e = f ;");
}

#[test]
fn actions_run_once_and_never_on_invented_tokens() {
    let mut runs = Vec::new();
    let (all, errors) = typed::parse_recovering("let 1; let 2 2; let 3;", &mut runs);
    assert_eq!((all, errors.len()), (Some(vec![Ok(1), Err("let 2 2;"), Ok(3)]), 1));
    assert_eq!(runs, [1, 3]);

    let (all, errors) = typed::parse_recovering("let; let 4; let", &mut runs);
    assert_eq!((all, errors.len(), runs.len()), (None, 2, 2));

    let (all, errors) = typed::parse_recovering("let 999; let;", &mut runs);
    assert_eq!(all, None);
    assert!(matches!(errors[0].kind(), ErrorKind::Action(_)), "{errors:?}");
    assert!(matches!(errors[1].kind(), ErrorKind::UnexpectedToken));
}

#[test]
fn valid_input_runs_its_actions_once_up_to_one_that_fails() {
    let mut runs = Vec::new();
    let (all, errors) = typed::parse_recovering("let 1; { let 2; }", &mut runs);
    assert_eq!((all, errors.len(), &runs[..]), (Some(vec![Ok(1), Ok(2)]), 0, &[1, 2][..]));

    let (all, errors) = typed::parse_recovering("let 3; let 999; let 4;", &mut runs);
    assert_eq!((all, &runs[..]), (None, &[1, 2, 3][..]));
    assert!(matches!(errors[..], [ref only] if matches!(only.kind(), ErrorKind::Action(_))));

    let tokens = "1;2;".char_indices().map(|(at, c)| (c, at..at + 1));
    let (all, errors) = own_tokens::parse_recovering("1;2;", tokens);
    assert_eq!((all.as_deref(), errors.len()), (Some("12"), 0));
}

#[test]
fn the_users_own_tokens_keep_their_values() {
    let input = "1;22;x;3;";
    let tokens = input.char_indices().map(|(at, c)| (c, at..at + 1));
    let outcome = own_tokens::parse_recovering(input, tokens);
    assert_eq!(outcome.0.as_deref(), Some("1??3"));
    assert_eq!(columns(outcome), [4, 6]);
}

type Recovering<R> = for<'a> fn(&'a str) -> (Option<Tree<'a, R>>, Vec<Error>);

/// Edits a sentence at random, and holds recovery against the parser that stops at the first error.
fn fuzz<R: RuleKind>(
    sentence: &str,
    parse: for<'a> fn(&'a str) -> Result<Tree<'a, R>, Error>,
    recovering: Recovering<R>,
) {
    let mut random = Random(3);
    let words: Vec<_> = sentence.split(' ').collect();
    for _ in seeds(600) {
        let mut edited = words.clone();
        let most = 1 + random.below(words.len());
        for _ in 0..random.below(most) {
            let at = random.below(edited.len());
            match random.below(7) {
                0 => edited.insert(at, "é"),
                1..4 => edited.insert(at, words[random.below(words.len())]),
                _ => drop(edited.remove(at)),
            }
        }
        let input = edited.join(" ");
        let (tree, errors) = recovering(&input);
        let tree = tree.unwrap();
        assert_eq!(rebuilt(&tree), input);
        assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start), "{input}: {errors:?}");
        match parse(&input) {
            Ok(valid) => assert_eq!((tree, errors), (valid, Vec::new())),
            Err(error) => assert_eq!(errors.first(), Some(&error), "{input}"),
        }
    }
}

#[test]
fn any_input_gives_a_whole_tree_and_the_first_error_of_parse() {
    let sentence = "a = b + ( c ^ d ) ; if a [ b , c ] { { e = f ; } } else { g = h [ ] ; }";
    fuzz(sentence, plain::parse, plain::parse_recovering);
    let sentence = "a = b + ( c + [ d , ( e ) ] ) ; { { e = f ; } g = [ ] ; } h = i ;";
    fuzz(sentence, marked::parse, marked::parse_recovering);
    fuzz("a = b ; c = d ; e = f ;", unterminated::parse, unterminated::parse_recovering);
    fuzz("( ( ( a a ) ) ) y", joint::parse, joint::parse_recovering);
    fuzz("b b b ; x ( =", joint::parse, joint::parse_recovering);
}

#[test]
fn every_error_in_a_long_chain_is_found() {
    const COUNT: usize = 3000;
    on_small_stack(|| {
        let input = "a = b; c = ;\n".repeat(COUNT);
        assert_eq!(plain::parse_recovering(&input).1.len(), COUNT);
        assert_eq!(marked::parse_recovering(&input).1.len(), COUNT);
        let input = format!("a = {} b;", "b ^ b ^ ^ ".repeat(COUNT));
        assert_eq!(plain::parse_recovering(&input).1.len(), COUNT);
    });
}

#[test]
fn input_that_is_too_deep_still_gives_a_tree() {
    on_small_stack(|| {
        let input = "{ ".repeat(10_000);
        let (tree, errors) = plain::parse_recovering(&input);
        assert_eq!(rebuilt(&tree.unwrap()), input);
        assert!(errors.iter().any(|error| matches!(error.kind(), ErrorKind::TooDeep { .. })));
    });
}
