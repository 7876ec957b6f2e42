//! What an editor gets wrong if it cannot tell where a token stands. `../check.py` opens this crate.

mod calc;

mod spaced {
    grammar::grammar! {
        token id = "[a-z]+";
        Pair: (&str, Vec<&str>) -> $sign:( "<" | ">" ) id + $rest:Rest => { (sign.trim(), rest) };
        Rest: Vec<&str> -> $( id )"and"+;
    }
}

mod tree {
    grammar::grammar! {
        token num = "[0-9]+";
        list -> [ $( value ),* ];
        value -> num | list | $( "a" | "b" ) num + "x";
    }
}

mod generic {
    grammar::grammar! {
        generic 'a, N: Copy;
        input Option<N>;
        param names: &'a [&'a str];
        token some: N = Some(some) if true;
        token "-" = None;
        S: (N, &'a str) -> $n:some - => { (n, names[$span.start]) };
    }
}

fn main() {
    let (sign, rest): (&str, Vec<&str>) = spaced::parse("< x + y and z").unwrap();
    let sum: i64 = calc::parse("1 + 2").unwrap();
    let rule = tree::parse("[1]").unwrap().root().rule();
    let pair = generic::parse::<u8>("1-", [(Some(1), 0..1), (None, 1..2)], &["one"]);
    println!("{sign} {rest:?} {sum} {} {pair:?}", rule == Some(tree::Rule::list));
}
