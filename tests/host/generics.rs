//! A grammar can have any type that a function can.

use std::fmt::{self, Write};
use std::str::FromStr;

#[test]
fn a_value_borrows_from_a_parameter_and_outlives_the_input() {
    struct Pool<T>(Vec<T>);
    grammar::grammar! {
        generic 'a, T;
        param pool: &'a Pool<T>;
        param count: &'a mut usize;
        token num = r"[0-9]+";
        S: Vec<&'a T> -> $( Item )*;
        Item: &'a T -> $n:num => { *count += 1; &pool.0[n.parse::<usize>()?] };
    }
    let (pool, mut count) = (Pool(vec!["zero", "one"]), 0);
    let found = parse(&String::from("1 0"), &pool, &mut count).unwrap();
    assert_eq!(found, [&"one", &"zero"]);
    assert_eq!(count, 2);
}

#[test]
fn types_and_constants_are_given_by_the_caller() {
    grammar::grammar! {
        generic N: FromStr + Copy + std::ops::Sub<Output = N>, const COPIES: usize;
        error N::Err;
        recover;
        token num = r"[0-9]+";
        right -;
        S: [N; COPIES] -> $e:E => { [e; COPIES] };
        pub E: N -> $l:E - $r:E => { l - r } | $n:num => { n.parse()? };
    }
    assert_eq!(parse::<i8, 2>("9 - 5 - 1"), Ok([5, 5]));
    assert_eq!(parse_e::<i8, 0>("1 - 300").unwrap_err().span(), 4..7);
    assert_eq!(parse_recovering::<f32, 1>("3 - - 1").1.len(), 1);
}

trait Maker {
    type Node;
    fn make(&mut self, text: &str, parts: Vec<Self::Node>) -> Self::Node;
}

impl Maker for str {
    type Node = String;
    fn make(&mut self, text: &str, parts: Vec<String>) -> String {
        format!("{text}({})", parts.concat())
    }
}

/// The choice between `A` and `B` waits for a whole list, so values pass through emitted enums.
#[test]
fn a_builder_makes_the_values() {
    grammar::grammar! {
        generic M: Maker + ?Sized;
        param maker: &mut M;
        S: M::Node -> A ! | B ?;
        A: M::Node -> $a:A $x:X => { maker.make("a", vec![a, x]) } | X;
        B: M::Node -> $b:B $x:X => { maker.make("b", vec![b, x]) } | X;
        X: M::Node -> x => { maker.make("x", vec![]) } | - $x:X => { maker.make("-", vec![x]) };
    }
    assert_eq!(parse("x - x ?", String::new().as_mut_str()).unwrap(), "b(x()-(x()))");
}

#[test]
fn a_param_takes_what_a_signature_takes() {
    struct Shown(&'static str);
    struct Cursor<'a>(&'a mut usize);
    grammar::grammar! {
        param out: &mut fmt::Formatter;
        param cursor: Cursor;
        param double: impl Fn(usize) -> usize;
        param log: &mut (impl Write + ?Sized);
        param words: Option<&mut Vec<&'input str>>;
        param last: Box<dyn FnMut(&str) -> &str + '_>;
        param chars: std::str::Chars;
        token word = "[a-z]+";
        S: () -> $( Word )*;
        Word: () -> $w:word => {
            *cursor.0 += double(w.len());
            write!(out, "{}{}", last(w), chars.next().unwrap_or('.'))?;
            log.write_str(w)?;
            words.iter_mut().for_each(|words| words.push(w));
        };
    }
    impl fmt::Display for Shown {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            let (mut at, mut log, mut words) = (0, String::new(), Vec::new());
            let (cursor, last) = (Cursor(&mut at), Box::new(str::trim));
            parse(self.0, out, cursor, |n| 2 * n, &mut log, Some(&mut words), last, "-".chars())
                .unwrap();
            write!(out, " {at} {log} {words:?}")
        }
    }
    assert_eq!(Shown("a bc").to_string(), r#"a-bc. 6 abc ["a", "bc"]"#);
}

#[test]
fn elided_lifetimes_are_the_input_outside_signatures() {
    grammar::grammar! {
        generic 'input: 'a, 'a;
        token word = r"[a-z]+";
        S: (Box<dyn Fn(&str) -> usize + '_>, for<'b> fn(&'b str) -> &'b str, &'a str)
            -> $w:word => { (Box::new(move |other| other.len() + w.len()), |it| it, w) };
    }
    let (add, same, word) = parse("abc").unwrap();
    assert_eq!((add(&String::from("x")), same("y"), word), (4, "y", "abc"));
}

#[test]
fn own_tokens_can_be_generic_and_generic_is_still_a_name() {
    grammar::grammar! {
        generic 'a, T;
        input Option<&'a T>;
        token some: &'a T = Some(some);
        generic: &'a T -> some;
    }
    assert_eq!(parse("x", [(Some(&5), 0..1)]), Ok(&5));
}
