//! All of the notation, and the items that it emits.

use std::ops::Range;

mod stored {
    grammar::grammar! { include "stored.grammar"; }
}

#[test]
fn a_stored_file_opens() {
    let tree = stored::parse_expr("-a ^ 2 - [] # the rest").unwrap();
    let wanted = r#"(Expr (Expr "-" (Expr (Expr "a") "^" (Expr "2"))) "-" (Expr "[" (Maybe) "]"))"#;
    assert_eq!(tree.to_string(), wanted);
    let tree =
        stored::parse("IF a THEN if @ then print 0.5, not b + 1 else print (c); print 1").unwrap();
    let counts: Vec<_> = tree.root().children().map(|child| child.children().count()).collect();
    assert_eq!((tree.root().rule(), counts), (Some(stored::Rule::File), vec![4, 0, 2]));
    assert!(stored::parse_expr("a == b == c").is_err());
    let (tree, errors): (Option<_>, Vec<grammar::Error>) =
        stored::parse_recovering("print , ! ; print 1");
    assert_eq!((tree.unwrap().root().children().count(), errors.len()), (3, 1));
}

#[derive(Debug, PartialEq)]
struct Unknown<'a>(&'a str);

fn comment(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find("*)")? + 2)
}

fn raw(opener: &str, rest: &str) -> Option<usize> {
    Some(rest.find(opener)? + opener.len())
}

#[test]
fn types_actions_and_parameters() {
    grammar::grammar! {
        token name = r"[a-z]+";
        token string = r"`+" then raw;
        skip r" +";
        skip r"\(\*" then comment;
        param known: &[&str];
        param log: &mut Vec<Range<usize>>;
        param scale: usize;
        error Unknown<'input>;

        All: (Vec<(usize, &'input str)>, Option<&'input str>, &'input str)
            -> $pairs:( Known = string ),* $sign:( + | - )? $_:( ! )* Gap $rest:Rest => { (pairs, sign, rest) };
        Known: usize -> $n:name => {
            log.push($span);
            scale * known.iter().position(|&name| name == n).ok_or(Unknown($text))?
        };
        Gap: () -> λ | "|" "$";
        Rest -> epsilon | "=>" name name;
        pub fn: (fn(usize) -> usize) -> "id" => { |n| n };
    }
    let mut log = Vec::new();
    let all = parse("b = ``x`y`` (* , *) - !! | $ => p  q", &["a", "b"], &mut log, 10);
    assert_eq!(all, Ok((vec![(10, "``x`y``")], Some("-"), "=> p  q")));
    let error: grammar::Error<Unknown> = parse(" c = `z`", &[], &mut log, 1).unwrap_err();
    assert_eq!(
        (error.into_kind(), &log[..]),
        (grammar::ErrorKind::Action(Unknown("c")), &[0..1, 1..2][..])
    );
    assert_eq!(parse_fn("id", &[], &mut log, 1).unwrap()(7), 7);
}

#[test]
fn the_users_own_tokens() {
    enum Token {
        Comma,
        Word,
        Owned(String),
    }
    grammar::grammar! {
        input Token;
        recover;
        token "," = Token::Comma;
        token word = Token::Word;
        token owned: String = Token::Owned(owned);
        List: Vec<String> -> $( Item ),+;
        Item: String -> owned | $w:word => { w.to_uppercase() } | $error => { "?".into() };
    }
    fn read(tokens: Vec<impl grammar::Spanned<Token>>) -> Option<Vec<String>> {
        parse_recovering("ab,c", tokens).0
    }
    let tokens = [(Token::Word, 0..2), (Token::Comma, 2..3), (Token::Owned("x".into()), 3..4)];
    assert_eq!(parse("ab,c", tokens).unwrap(), ["AB", "x"]);
    let faulty = vec![(Ok(Token::Word), 0..2), (Ok(Token::Comma), 2..3), (Err(()), 3..4)];
    assert_eq!(read(faulty).unwrap(), ["AB", "?"]);
}
