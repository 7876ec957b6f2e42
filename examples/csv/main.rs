//! Prints each record of CSV files as a list of strings: `cargo run --example csv -- FILES`.
//!
//! It exits with 0 if all of them parse, and else with 1 and an error for each that does not.

mod csv;
#[path = "../support/files.rs"]
mod files;
#[cfg(test)]
mod tests;

use std::{env, process::ExitCode};

#[derive(Default)]
struct Printer {
    text: String,
    in_record: bool,
}

impl csv::Sink for Printer {
    fn field(&mut self, text: &str) {
        self.text += &format!("{}{text:?}", if self.in_record { ", " } else { "[" });
        self.in_record = true;
    }

    fn end_record(&mut self) {
        self.text += "]\n";
        self.in_record = false;
    }
}

fn main() -> ExitCode {
    files::for_each(&env::args_os().skip(1).collect::<Vec<_>>(), "csv FILE...", run)
}

fn run(bytes: &[u8]) -> Result<String, String> {
    let (text, mut printer) = (files::utf8(bytes)?, Printer::default());
    csv::read(text, &mut printer).map_err(|error| error.render(text))?;
    Ok(printer.text)
}
