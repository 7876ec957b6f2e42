//! Times the compiler: a cold debug build against pest's, the expansion of the Lua grammar, and
//! the builds of large grammars against those of another version.

use peers::report::{self, median, print_table, seconds};
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};

const ROUNDS: usize = 5;

const USAGE: &str = "usage: compile cold
       compile expand
       compile dev|release OTHER_CHECKOUT GRAMMAR_FILE...";

const OURS: &str = r#"
grammar::grammar! {
    token num = r"[0-9]+";
    E -> E + T | T;
    T -> T * F | F;
    F -> ( E ) | num;
}
fn main() { assert!(parse("1 + 2 * (3)").is_ok()); }"#;

const PEST: &str = r##"
#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " }
num = @{ ASCII_DIGIT+ }
e = { t ~ ("+" ~ t)* }
t = { f ~ ("*" ~ f)* }
f = { "(" ~ e ~ ")" | num }"#]
struct Sums;
fn main() { assert!(<Sums as pest::Parser<Rule>>::parse(Rule::e, "1 + 2 * (3)").is_ok()); }"##;

fn main() -> ExitCode {
    report::main(|args| {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (root, scratch) = (benches.join(".."), benches.join("target/compile"));
        match args {
            ["cold"] => cold(&root, &scratch),
            ["expand"] => expand(&root, &scratch),
            [profile @ ("dev" | "release"), other, files @ ..] => {
                large([&root, Path::new(other)], &scratch, profile, files)
            }
            _ => Err(USAGE.into()),
        }
    })
}

fn cold(root: &Path, scratch: &Path) -> Result<(), String> {
    let packages = [
        ("grammar", format!("grammar = {{ path = {root:?} }}"), OURS),
        ("pest", "pest = \"2\"\npest_derive = \"2\"".into(), PEST),
    ];
    for (name, dependencies, main) in &packages {
        let folder = scratch.join(name);
        write_package(&folder, dependencies, main)?;
        run(cargo(&folder, &folder).arg("fetch"))?;
    }
    // Cargo compiles a path dependency incrementally, but none that comes from a registry or git.
    let ways = [("from a registry or git", "0"), ("as a path dependency", "1")];
    let mut rows = Vec::new();
    for (way, incremental) in ways {
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..ROUNDS {
            for ((name, ..), times) in packages.iter().zip(&mut times) {
                let folder = scratch.join(name);
                run(cargo(&folder, &folder).arg("clean"))?;
                let (mut build, mut built) = (cargo(&folder, &folder), Ok(String::new()));
                build.env("CARGO_INCREMENTAL", incremental).arg("build");
                times.push(seconds(|| built = run(&mut build)));
                built?;
            }
        }
        rows.push((way.into(), compared(&times)));
    }
    println!("A cold debug build in seconds, median of {ROUNDS}\n");
    print_table(&["grammar", "pest and pest_derive", "ratio"], &rows);
    Ok(())
}

fn expand(root: &Path, scratch: &Path) -> Result<(), String> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        // The variable unlocks the compiler's stopwatch for that one crate. The changing
        // `cfg` makes Cargo compile it again.
        let now = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let log = run(cargo(root, &scratch.join("lua"))
            .env("RUSTC_BOOTSTRAP", "lua")
            .args(["rustc", "--example", "lua", "--", "-Ztime-passes", "--cfg"])
            .arg(format!("run_{now}")))?;
        let pass = |name: &str| {
            let line = log.lines().find(|line| line.split_whitespace().last() == Some(name));
            let time =
                line.and_then(|line| line.split(['\t', ' ', ';']).find_map(|it| it.parse().ok()));
            time.ok_or(format!("no time for `{name}` in:\n{log}"))
        };
        let expansion: f64 = pass("macro_expand_crate")?;
        times[0].push(expansion);
        times[1].push(pass("total")? - pass("link")? - expansion);
    }
    println!("The Lua example in a debug build, median of {ROUNDS}\n");
    let names = ["expanding all macros", "the rest of rustc, without linking", "ratio"];
    print_table(&names, &[("seconds".into(), compared(&times))]);
    Ok(())
}

/// Builds each grammar once with each checkout, the macro's own time included.
fn large(
    checkouts: [&Path; 2],
    scratch: &Path,
    profile: &str,
    files: &[&str],
) -> Result<(), String> {
    let absolute =
        |path: &Path| fs::canonicalize(path).map_err(|e| format!("{}: {e}", path.display()));
    let mut columns = Vec::new();
    for file in files {
        let file = absolute(Path::new(file))?;
        let main = format!(
            "grammar::grammar! {{ include {file:?}; }}
            fn main() {{ assert!(std::env::args().all(|input| parse(&input).is_ok())); }}"
        );
        let mut times = Vec::new();
        for (name, checkout) in ["ours", "other"].into_iter().zip(checkouts) {
            let (folder, dependency) =
                (scratch.join(name), format!("grammar = {{ path = {:?} }}", absolute(checkout)?));
            let build = |main| {
                write_package(&folder, &dependency, main)?;
                let before = seconds_of_children()?;
                run(cargo(&folder, &folder).args(["build", "--profile", profile]))?;
                Ok::<_, String>(seconds_of_children()? - before)
            };
            build("fn main() {}")?;
            // The other version may refuse the grammar.
            times.push(if name == "ours" { Some(build(&main)?) } else { build(&main).ok() });
        }
        times.push(times[0].zip(times[1]).map(|(ours, other)| ours / other));
        let cells =
            times.iter().map(|time| time.map_or("-".into(), |it| format!("{it:.2}"))).collect();
        columns.push((file.file_stem().unwrap_or_default().display().to_string(), cells));
    }
    println!("Seconds of CPU for a {profile} build of the crate that holds the grammar\n");
    print_table(&["this version", "the other", "ratio"], &columns);
    Ok(())
}

/// The CPU time of all child processes that have ended. Linux counts it in hundredths of a second.
fn seconds_of_children() -> Result<f64, String> {
    let stat =
        fs::read_to_string("/proc/self/stat").map_err(|e| format!("/proc/self/stat: {e}"))?;
    Ok(stat.split(' ').skip(15).take(2).filter_map(|ticks| ticks.parse::<f64>().ok()).sum::<f64>()
        / 100.0)
}

fn write_package(folder: &Path, dependencies: &str, main: &str) -> Result<(), String> {
    let manifest = format!(
        "[package]\nname = \"small\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n"
    );
    fs::create_dir_all(folder.join("src"))
        .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
        .and_then(|()| fs::write(folder.join("src/main.rs"), main))
        .map_err(|e| format!("{}: {e}", folder.display()))
}

/// Both medians, and their ratio.
fn compared(times: &[Vec<f64>; 2]) -> Vec<String> {
    let [first, second] = times.each_ref().map(|times| median(times));
    [first, second, first / second].map(|it| format!("{it:.2}")).to_vec()
}

/// Cargo for the package in `folder`, with its products under `scratch`.
fn cargo(folder: &Path, scratch: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.env("CARGO_INCREMENTAL", "0");
    command.current_dir(folder).env("CARGO_TARGET_DIR", scratch.join("target"));
    command
}

/// What a command writes to standard error, if it succeeds.
fn run(command: &mut Command) -> Result<String, String> {
    let output = command.output().map_err(|e| format!("{command:?}: {e}"))?;
    let log = String::from_utf8_lossy(&output.stderr).into_owned();
    if output.status.success() { Ok(log) } else { Err(log) }
}
