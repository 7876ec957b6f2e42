//! Times several parsers on the same texts.

use crate::report::{print_table, seconds};
use std::collections::BTreeSet;
use std::hint::black_box;
use walkdir::WalkDir;

const ROUNDS: usize = 9;

/// A parser's name, and what times it on one text.
pub type Runner<'a> = (&'a str, Box<dyn Fn(&'a str) -> f64 + 'a>);

/// A runner for `parse`. Dropping its result is not timed.
pub fn runner<'a, T>(name: &'a str, parse: impl Fn(&'a str) -> T + 'a) -> Runner<'a> {
    (name, Box::new(move |text| seconds(|| parse(black_box(text)))))
}

/// Prints each runner's speed, and that of the first over it. A text counts with its best time,
/// which other work on the machine disturbs least.
pub fn race<'a>(texts: &'a [String], runners: &[Runner<'a>]) {
    let mut best = vec![vec![f64::INFINITY; texts.len()]; runners.len()];
    for _ in 0..ROUNDS {
        for ((_, run), best) in runners.iter().zip(&mut best) {
            for (text, best) in texts.iter().zip(best) {
                *best = best.min(run(text));
            }
        }
    }
    let times: Vec<f64> = best.iter().map(|times| times.iter().sum()).collect();
    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    println!("{} texts, {megabytes:.1} MB, each at its best of {ROUNDS} runs\n", texts.len());
    let columns = [
        ("MB/s".into(), times.iter().map(|time| format!("{:.0}", megabytes / time)).collect()),
        (
            "the first over this".into(),
            times.iter().map(|time| format!("{:.2}", time / times[0])).collect(),
        ),
    ];
    print_table(&runners.iter().map(|runner| runner.0).collect::<Vec<_>>(), &columns);
}

/// The distinct texts of the UTF-8 files with this extension, anywhere in these folders.
pub fn files(folders: &[&str], extension: &str) -> Result<Vec<String>, String> {
    let mut texts = BTreeSet::new();
    for entry in folders.iter().flat_map(WalkDir::new) {
        let path = entry.map_err(|error| error.to_string())?.into_path();
        if path.extension().is_some_and(|it| it == extension) {
            texts.extend(std::fs::read_to_string(path));
        }
    }
    if texts.is_empty() {
        Err(format!("no .{extension} file was found"))
    } else {
        Ok(Vec::from_iter(texts))
    }
}

/// Keeps the texts that `theirs` takes, and fails if `agrees` does not hold for one of those.
pub fn agreed(
    mut texts: Vec<String>,
    theirs: fn(&str) -> bool,
    agrees: fn(&str) -> bool,
) -> Result<Vec<String>, String> {
    let all = texts.len();
    texts.retain(|text| theirs(text));
    if texts.len() < all {
        eprintln!("left out {} texts that the other parser rejects", all - texts.len());
    }
    match texts.iter().find(|text| !agrees(text)) {
        Some(text) => Err(format!("the parsers disagree on:\n{text:.400}")),
        None => Ok(texts),
    }
}
