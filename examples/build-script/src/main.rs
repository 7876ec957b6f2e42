//! A calculator whose parser `build.rs` generates: `cargo run -p build-script -- "8 - 2 - 1"`.

use std::process::ExitCode;

mod calc {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}

fn main() -> ExitCode {
    let input = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match calc::parse(&input) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn the_generated_parser_calculates() {
    assert_eq!(calc::parse("8 - 2 - -1.5 * (1 + 1)").unwrap(), 9.0);
    assert!(calc::parse("8 -").unwrap_err().to_string().starts_with("1:4: expected"));
}
