//! What all the benchmarks share: arguments, a stopwatch and tables.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

/// Runs a benchmark on the program's arguments.
pub fn main(run: impl FnOnce(&[&str]) -> Result<(), String>) -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match run(&args.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

/// The seconds that `run` takes. Dropping its result is not timed.
pub fn seconds<T>(run: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let result = black_box(run());
    let seconds = start.elapsed().as_secs_f64();
    drop(result);
    seconds
}

/// The middle one of some samples.
pub fn median(samples: &[f64]) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2]
}

/// Prints a Markdown table. A column is its title and a cell for each row.
pub fn print_table(rows: &[&str], columns: &[(String, Vec<String>)]) {
    let names = (String::new(), rows.iter().map(|&name| name.to_owned()).collect::<Vec<_>>());
    let mut lines = vec![String::from("|"); rows.len() + 2];
    for (title, cells) in [&names].into_iter().chain(columns) {
        let width = cells.iter().chain([title]).map(String::len).fold(3, usize::max);
        let rule = "-".repeat(width);
        for (line, cell) in lines.iter_mut().zip([title, &rule].into_iter().chain(cells)) {
            *line += &format!(" {cell:width$} |");
        }
    }
    println!("{}\n", lines.join("\n"));
}
