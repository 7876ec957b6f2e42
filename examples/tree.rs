//! A left-recursive grammar with no types, which yields the tree as written.
//!
//! `cargo run --example tree -- "id * (id + id)"`

use std::process::ExitCode;

grammar::grammar! {
    E -> E + T | T;
    T -> T * F | F;
    F -> ( E ) | id;
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_else(|| "id + id * id".into());
    match parse(&input) {
        Ok(tree) => {
            println!("{tree}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&input));
            ExitCode::FAILURE
        }
    }
}
