//! Checks the syntax of Python 3.13 files: `cargo run --release --example python -- [--outline] FILES`.
//!
//! It exits with 0 if all of them parse, and else with 1 and an error for each that does not.
//! `--outline` lists the kinds and spans of their statements and expressions.

#[path = "../support/files.rs"]
mod files;
mod outline;
mod python;
mod source;
#[cfg(test)]
mod tests;

use std::{env, process::ExitCode};

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) =
        env::args_os().skip(1).partition(|arg| arg == "--outline");
    files::for_each(&paths, "python [--outline] FILE...", |bytes| run(bytes, !flags.is_empty()))
}

fn run(bytes: &[u8], outlines: bool) -> Result<String, String> {
    let text = source::decode(bytes)?;
    let tree = python::parse(&text).map_err(|error| error.render(&text))?;
    python::check(&text, &tree).map_err(|error| error.render(&text))?;
    Ok(if outlines { outline::outline(&text, &tree) } else { String::new() })
}
