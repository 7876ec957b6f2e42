//! Nesting has a limit, and chains have none. Everything runs on a 1 MiB stack.

use crate::on_small_stack;
use grammar::ErrorKind;

const MILLION: usize = 1_000_000;

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

fn is_too_deep<T>(result: Result<T, grammar::Error>, wanted: u32) -> bool {
    result.is_err_and(
        |error| matches!(*error.kind(), ErrorKind::TooDeep { limit, .. } if limit == wanted),
    )
}

#[test]
fn the_default_depth_counts_brackets() {
    grammar::grammar! { E -> E + T | T; T -> T * F | F; F -> ( E ) | id; }
    on_small_stack(|| {
        assert!(parse(&nested("(", "id", ")", 256)).is_ok());
        assert!(parse(&nested("id + id * (", "id", ")", 256)).is_ok());
        assert!(is_too_deep(parse(&nested("(", "id", ")", 257)), 256));
        let message = parse(&"(".repeat(100_000)).unwrap_err().to_string();
        assert!(message.contains("256") && message.contains("depth"), "{message}");
    });
}

#[test]
fn one_level_counts_once_however_the_lists_are_written() {
    grammar::grammar! {
        depth 10;
        V: () -> n | [ Items ] | { Members } | begin $( V ),+ end;
        Items: () -> V | V , Items;
        Members: () -> n : V , Members | n : V;
    }
    for (open, close) in [("[n,", "]"), ("{n:n,n:", "}"), ("begin n, ", " end")] {
        assert!(parse(&nested(open, "n", close, 10)).is_ok(), "{open}");
        assert!(is_too_deep(parse(&nested(open, "n", close, 11)), 10), "{open}");
    }
}

#[test]
fn a_higher_depth_allows_more() {
    grammar::grammar! { depth 20000; V: u32 -> n => { 0 } | [ $v:V ] => { v + 1 }; }
    let run = || {
        assert_eq!(parse(&nested("[", "n", "]", 20_000)).unwrap(), 20_000);
        assert!(is_too_deep(parse(&nested("[", "n", "]", 20_001)), 20_000));
    };
    std::thread::Builder::new().stack_size(128 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn large_frames_meet_the_guard_before_the_end_of_the_stack() {
    grammar::grammar! { V: [u64; 512] -> n => { [1; 512] } | [ $a:V , $b:V ] => { a[0] += b[0]; a }; }
    on_small_stack(|| {
        assert_eq!(parse(&nested("[n,", "n", "]", 3)).unwrap()[0], 4);
        // Whether this fits depends on the build. What counts is that it comes back.
        let deepest = parse(&nested("[n,", "n", "]", 256)).map(|value| value[0]);
        assert!(matches!(deepest, Ok(257)) || is_too_deep(deepest, 256));
    });
}

#[test]
fn lists_and_operators_chain_with_values() {
    grammar::grammar! {
        right ^;
        prefix -;
        S: usize -> l Left | r Right | o Op | m Mutual | s $xs:( a ),* => { xs.len() };
        Left: usize -> $n:Left a => { n + 1 } | ε => { 0 };
        Right: usize -> a $n:Right => { n + 1 } | ε => { 0 };
        Op: usize -> $l:Op ^ $r:Op => { l + r } | - $e:Op => { e + 1 } | a => { 1 };
        Mutual: usize -> a $rest:( , Mutual )? => { 1 + rest.unwrap_or(0) };
    }
    on_small_stack(|| {
        let chains =
            [("l", "a", ""), ("r", "a", ""), ("o", "a^", "a"), ("o", "-", "a"), ("m", "a,", "a")];
        for (start, item, last) in chains {
            let count = MILLION - last.len();
            assert_eq!(parse(&format!("{start}{}{last}", item.repeat(count))).unwrap(), MILLION);
        }
        let error = parse(&format!("r{}?", "a".repeat(MILLION))).unwrap_err();
        assert_eq!((error.column(), error.expected().len()), (MILLION + 2, 2));
    });
}

#[test]
fn late_choices_chain_with_values() {
    grammar::grammar! {
        S: i64 -> r Odd x | r Even y | l Up x | l Down y | t More End;
        Odd: i64 -> a $n:Odd => { n + 1 } | ε => { 0 };
        Even: i64 -> a $n:Even => { n - 1 } | ε => { 0 };
        Up: i64 -> $n:Up a => { n + 1 } | ε => { 0 };
        Down: i64 -> $n:Down a => { n - 1 } | ε => { 0 };
        More: i64 -> , a $n:More => { n + 1 } | ε => { 0 };
        End: () -> , | ε;
    }
    on_small_stack(|| {
        let run = |start, item: &str, end| {
            parse(&format!("{start}{}{end}", item.repeat(MILLION))).unwrap()
        };
        let values =
            [run("r", "a", "x"), run("r", "a", "y"), run("l", "a", "x"), run("l", "a", "y")];
        assert_eq!(values, [1_000_000, -1_000_000, 1_000_000, -1_000_000]);
        assert_eq!(run("t", ",a", ","), 1_000_000);
    });
}

#[test]
fn chains_make_trees() {
    grammar::grammar! {
        right ^;
        S -> r Odd x | r Even y | l Up x | l Down y | o Op;
        Odd -> a Odd | ε;
        Even -> a Even | ε;
        Up -> Up a | ε;
        Down -> Down a | ε;
        Op -> Op ^ Op | a;
    }
    on_small_stack(|| {
        for (start, item, end, rule) in
            [("r", "a", "y", "(Even"), ("l", "a", "y", "(Down"), ("o", "a^", "a", "\"a\"")]
        {
            let input = format!("{start}{}{end}", item.repeat(MILLION));
            assert_eq!(parse(&input).unwrap().to_string().matches(rule).count(), MILLION + 1);
        }
    });
}
