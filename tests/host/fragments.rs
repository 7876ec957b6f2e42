//! A fragment that `macro_rules!` passes in means what it would in a plain function.

#[test]
fn an_expression_keeps_its_grouping() {
    macro_rules! scaled {
        ($e:expr, $n:literal, $cast:expr, $choice:expr) => {
            grammar::grammar! {
                S: i64 -> a => { 2 * $e }
                        | b => { $text.len() as i64 * 2 * $e }
                        | c => { [$span.len() as i64 * $e, 0][0] + $n.abs() }
                        | d => { $choice * 10 + $cast.pow(2) + $span.len() as i64 }
                        | e => { match $span.len() as i64 { $n..=0 => 0, _ => stringify!($e).len() as i64 } };
            }
        };
    }
    scaled!(1 + 1, -5i64, 3u8 as i64, if true { 1 } else { 2 });
    assert_eq!(["a", "b", "c", "d", "e"].map(|it| parse(it).unwrap()), [4, 4, 7, 20, 5]);
}

#[test]
fn statements_items_paths_and_patterns_stay_what_they_are() {
    struct Point {
        x: usize,
    }
    macro_rules! pieces {
        ($x:ident, $first:stmt, $second:stmt, $item:item, $path:path, $pattern:pat, $f:ident) => {
            grammar::grammar! {
                S: usize -> a => {
                    $first
                    $second
                    $item
                    let $path { x } = $path { x: $text.len() };
                    match x { n @ $pattern => n + $x + $f() + $span.len(), _ => 0 }
                };
            }
        };
    }
    pieces!(y, let mut y = 0, for i in 0..5 { y += i }, fn hundred() -> usize { 100 }, Point, 7 | 1, hundred);
    assert_eq!(parse("a"), Ok(112));
}

#[test]
fn a_type_keeps_its_grouping() {
    macro_rules! typed {
        ($n:expr, $object:ty) => {
            grammar::grammar! {
                param object: &$object;
                S: ([u8; 2 * $n], String, Option<$crate::fragments::Unit>) -> a => { ([0; 4], format!("{object:?}"), None) };
            }
        };
    }
    typed!(1 + 1, dyn std::fmt::Debug + Send);
    assert_eq!(parse("a", &7), Ok(([0; 4], "7".into(), None)));
}

pub type Unit = ();

#[test]
fn a_guard_keeps_its_grouping() {
    macro_rules! guarded {
        ($e:expr, $p:pat) => {
            grammar::grammar! {
                input u8;
                token four = n if n == 2 * $e;
                token small: u8 = small @ $p;
                S: u8 -> four => { 40 } | small;
            }
        };
    }
    guarded!(1 + 1, 2 | 3);
    assert_eq!([4, 3].map(|token| parse("x", [(token, 0..1)]).unwrap()), [40, 3]);
}
