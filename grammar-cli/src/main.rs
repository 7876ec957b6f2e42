//! The `grammar` command.
//!
//! `args` reads the call and `file` the grammar. Each of `commands` writes its result to standard
//! output, and says all else through `messages`.

mod args;
mod commands;
mod file;
mod grid;
mod lesson;
mod messages;
mod parser;
mod sample;

use args::{Call, Command};
use clap::Parser;
use messages::Failure;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let call = Call::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let result = run(&call.command, &mut out);
    let flushed = out.flush().map_err(Failure::from);
    result.and(flushed).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: &Command, out: &mut dyn Write) -> Result<(), Failure> {
    match command {
        Command::Check(args) => commands::check(args, out),
        Command::Parse(args) => commands::parse(args, out),
        Command::Transform(args) => commands::transform(args, out),
        Command::Explain(args) => commands::explain(args, out),
        Command::Sets(args) => commands::sets(args, out),
        Command::Table(args) => commands::table(args, out),
        Command::Generate(args) => commands::generate(args, out),
        Command::Sample(args) => commands::sample(args, out),
    }
}
