//! Times our parsers of real languages against each language's own.

mod csv;
mod python;
mod race;
mod recovery;
#[expect(dead_code, reason = "these races take the best time, not the median")]
#[path = "../../src/report.rs"]
mod report;
mod sql;
mod sql_input;
mod toml;

use std::process::ExitCode;

const USAGE: &str = "usage: languages csv | sql
       languages python | toml | recovery FOLDER...";

fn main() -> ExitCode {
    report::main(|args| match *args {
        ["csv"] => csv::compare(),
        ["sql"] => sql::compare(),
        ["python", ref folders @ ..] => python::compare(race::files(folders, "py")?),
        ["toml", ref folders @ ..] => toml::compare(race::files(folders, "toml")?),
        ["recovery", ref folders @ ..] => recovery::compare(&race::files(folders, "json")?),
        _ => Err(USAGE.into()),
    })
}
