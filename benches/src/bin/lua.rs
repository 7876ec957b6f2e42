//! Times the Lua example against `full_moon`, and beside `luac5.4 -p`.

#[expect(dead_code, reason = "the tree is built and never read")]
#[path = "../../../examples/lua/lua/mod.rs"]
mod lua;

use full_moon::LuaVersion;
use peers::report::{self, median, print_table, seconds};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};

const ROUNDS: usize = 31;

fn main() -> ExitCode {
    report::main(|args| {
        // Packages install one file under several names.
        let paths =
            args.iter().map(|path| fs::canonicalize(path).map_err(|e| format!("{path}: {e}")));
        let mut texts = Vec::new();
        for path in paths.collect::<Result<BTreeSet<_>, _>>()? {
            let bytes = fs::read(&path).map_err(|e| format!("{}: {e}", path.display()))?;
            let text = lua::source(&bytes).into_owned();
            let ours = lua::parse_chunk(&text).is_ok();
            match [ours, full_moon(&text).errors().is_empty(), luac(&path)?] {
                [true, true, true] => texts.push(text),
                verdicts => eprintln!("left out: {} {verdicts:?}", path.display()),
            }
        }
        if texts.is_empty() {
            return Err("usage: lua FILE...".into());
        }
        // Each file as a function of one chunk, so that luac starts only once.
        let chunk: String =
            texts.iter().map(|it| format!("_ = function(...) {it}\nend\n")).collect();
        let all = std::env::current_exe().map_err(|e| e.to_string())?.with_file_name("all.lua");
        fs::write(&all, chunk).map_err(|e| format!("{}: {e}", all.display()))?;
        compare(&all, &texts);
        Ok(())
    })
}

fn compare(all: &Path, texts: &[String]) {
    let mut times = [const { Vec::new() }; 3];
    for _ in 0..ROUNDS {
        times[0].push(texts.iter().map(|text| seconds(|| lua::parse_chunk(text))).sum());
        times[1].push(texts.iter().map(|text| seconds(|| full_moon(text))).sum());
        times[2].push(seconds(|| assert_eq!(luac(all), Ok(true))));
    }
    let times = times.map(|times| median(&times));
    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    println!("{} files, {megabytes:.2} MB, median of {ROUNDS} runs\n", texts.len());
    let columns = [
        ("MB/s".into(), times.map(|time| format!("{:.0}", megabytes / time)).to_vec()),
        ("time over ours".into(), times.map(|time| format!("{:.1}", time / times[0])).to_vec()),
    ];
    print_table(&["grammar", "full_moon", "luac5.4 -p"], &columns);
}

fn full_moon(text: &str) -> full_moon::ast::AstResult {
    full_moon::parse_fallible(text, LuaVersion::lua54())
}

/// Its time includes starting the process, reading the file and generating code.
fn luac(file: &Path) -> Result<bool, String> {
    let output = Command::new("luac5.4").arg("-p").arg(file).output();
    Ok(output.map_err(|e| format!("luac5.4: {e}"))?.status.success())
}
