//! An ambiguous grammar that levels settle, with actions that can fail.
//!
//! `cargo run --example calculator -- "2 ^ 3 ^ 2 - (8 - 2 - 1)"`

use std::process::ExitCode;

const OVERFLOW: &str = "the result does not fit 64 bits";

grammar::grammar! {
    token num = r"[0-9]+";
    left + -;
    left * /;
    prefix -;
    right ^;

    E: i64 -> $l:E + $r:E => { l.checked_add(r).ok_or(OVERFLOW)? }
            | $l:E - $r:E => { l.checked_sub(r).ok_or(OVERFLOW)? }
            | $l:E * $r:E => { l.checked_mul(r).ok_or(OVERFLOW)? }
            | $l:E / $r:E => { l.checked_div(r).ok_or(if r == 0 { "division by zero" } else { OVERFLOW })? }
            | $l:E ^ $r:E => { l.checked_pow(r.try_into()?).ok_or(OVERFLOW)? }
            | - $e:E      => { e.checked_neg().ok_or(OVERFLOW)? }
            | ( E )
            | $n:num      => { n.parse()? };
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_else(|| "8 - 2 - 1".into());
    parse(&input).map_or_else(
        |error| {
            eprintln!("{}", error.render(&input));
            ExitCode::FAILURE
        },
        |value| {
            println!("{input} = {value}");
            ExitCode::SUCCESS
        },
    )
}
