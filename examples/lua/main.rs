//! Checks the syntax of Lua 5.4 files: `cargo run --release --example lua -- FILES`.
//!
//! It exits with 0 if all of them parse, and else with 1 and a `PATH:LINE:COLUMN: message` for each
//! that does not.

#[expect(dead_code, reason = "this command only checks syntax, so it reads nothing of the tree")]
mod lua;

use std::{env, fs, path::Path, process::ExitCode};

fn main() -> ExitCode {
    let paths = env::args_os().skip(1);
    if paths.len() == 0 {
        eprintln!("usage: lua FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let path = Path::new(&path);
        if let Err(message) = check(path) {
            eprintln!("{}:{message}", path.display());
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn check(path: &Path) -> Result<(), String> {
    let bytes = fs::read(path).map_err(|error| format!("1:1: cannot read the file: {error}"))?;
    lua::parse_chunk(&lua::source(&bytes)).map(drop).map_err(|error| error.to_string())
}
