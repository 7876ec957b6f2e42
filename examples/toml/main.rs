//! Checks the syntax of TOML 1.1 files: `cargo run --example toml -- [--tree] FILES`.
//!
//! It exits with 0 if all of them parse, and else with 1 and an error for each that does not.

#[path = "../support/files.rs"]
mod files;
#[cfg(test)]
mod tests;
mod toml;

use std::{env, process::ExitCode};

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = env::args_os().skip(1).partition(|arg| arg == "--tree");
    files::for_each(&paths, "toml [--tree] FILE...", |bytes| run(bytes, !flags.is_empty()))
}

fn run(bytes: &[u8], shows_tree: bool) -> Result<String, String> {
    let text = files::utf8(bytes)?;
    let tree = toml::parse(text).map_err(|error| error.render(text))?;
    Ok(if shows_tree { format!("{tree:#}\n") } else { String::new() })
}
