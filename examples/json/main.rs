//! Prints the value of each JSON file, or of a sample if none is named.
//!
//! `cargo run --example json -- FILES` exits with 1 if a file is not JSON.

mod json;

use std::process::ExitCode;

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(std::path::PathBuf::from).collect();
    if paths.is_empty() {
        println!("{:?}", json::parse(r#"{"name": "caf\u00e9", "sizes": [1, 2.5, null]}"#));
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let shown = match std::fs::read_to_string(&path) {
            Ok(text) => {
                json::parse(&text).map(|value| format!("{value:?}")).map_err(|e| e.to_string())
            }
            Err(error) => Err(format!(" {error}")),
        };
        match shown {
            Ok(value) => println!("{value}"),
            Err(message) => {
                eprintln!("{}:{message}", path.display());
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
