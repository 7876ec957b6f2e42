//! The `grammar` command: arguments, files and the terminal. `grammar-workbench` does the rest.

mod args;
mod commands;
mod files;
mod terminal;

use clap::Parser;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use terminal::Stop;

fn main() -> ExitCode {
    let call = args::Call::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let result = commands::run(&call.command, &mut out);
    let flushed = out.flush().map_err(Stop::from);
    result.and(flushed).map_or_else(Stop::report, |()| ExitCode::SUCCESS)
}
