//! Compiles many parsers as one crate outside the workspace, and runs inputs through them.

use grammar_core::pipeline;
use grammar_core::read::{self, Source};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The way in which a grammar becomes code.
#[derive(Clone, Copy)]
pub enum Route {
    Macro,
    /// As a file of its own, where the compiler holds back no lint.
    File,
}

/// One parser, and each input with what the parser must say of it.
pub struct Subject {
    pub grammar: String,
    pub route: Route,
    /// An expression for the result of parsing `input`, whose value can be displayed.
    pub call: &'static str,
    pub cases: Vec<(String, String)>,
}

/// A verdict is the tree, or `error at INDEX: EXPECTED` as in the interpreter's tests.
const MAIN: &str = r#"
fn verdict(result: Result<impl ToString, grammar::Error>) -> String {
    result.map_or_else(
        |error| {
            let name = |name: &String| name.replace("end of input", "$").replace('`', "");
            let mut names: Vec<_> = error.expected().iter().map(name).collect();
            names.sort();
            format!("error at {}: {}", error.span().start.div_ceil(2), names.concat())
        },
        |value| value.to_string(),
    )
}

fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (parser, input) = line.split_once('\t').unwrap();
        println!("{}", PARSERS[parser.parse::<usize>().unwrap()](input));
    }
}
"#;

/// Checks all cases. One that wants `reject` takes any error.
pub fn check(name: &str, subjects: &[Subject]) {
    let folder = write_crate(name, subjects);
    let mut inputs = String::new();
    for (index, subject) in subjects.iter().enumerate() {
        subject.cases.iter().for_each(|(input, _)| writeln!(inputs, "{index}\t{input}").unwrap());
    }
    fs::write(folder.join("inputs"), inputs).unwrap();
    let stdin = fs::File::open(folder.join("inputs")).unwrap();
    let output = succeed(cargo(&folder, "run").stdin(stdin));
    let mut verdicts = output.lines();
    for subject in subjects {
        for (input, wanted) in &subject.cases {
            let verdict = verdicts.next().unwrap();
            let rejected = wanted == "reject" && verdict.starts_with("error");
            assert!(
                rejected || verdict == wanted,
                "{input:?} gave\n{verdict}\nnot\n{wanted}\nin\n{}",
                subject.grammar
            );
        }
    }
}

/// Checks that Clippy, with its pedantic lints, has nothing to say.
pub fn lint(name: &str, subjects: &[Subject]) {
    succeed(&mut cargo(&write_crate(name, subjects), "clippy"));
}

fn write_crate(name: &str, subjects: &[Subject]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(folder.join("src")).unwrap();
    let root = env!("CARGO_MANIFEST_DIR");
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\ngrammar.path = {root:?}\n[profile.dev]\ndebug = false\nincremental = false\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(root).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

    // Warnings about the grammars themselves come as `deprecated`.
    let mut main =
        "#![deny(warnings, clippy::pedantic)]\n#![forbid(unsafe_code)]\n#![allow(deprecated)]\n"
            .to_string();
    let mut calls = String::new();
    for (index, subject) in subjects.iter().enumerate() {
        let items = match subject.route {
            Route::Macro => format!("grammar::grammar! {{\n{}\n}}", subject.grammar),
            Route::File => generate(&subject.grammar),
        };
        let run =
            format!("pub fn run(input: &str) -> String {{ crate::verdict({}) }}", subject.call);
        fs::write(folder.join(format!("src/parser{index}.rs")), format!("{items}\n{run}\n"))
            .unwrap();
        writeln!(main, "mod parser{index};").unwrap();
        write!(calls, "parser{index}::run, ").unwrap();
    }
    write!(main, "const PARSERS: &[fn(&str) -> String] = &[{calls}];{MAIN}").unwrap();
    fs::write(folder.join("src/main.rs"), main).unwrap();
    folder
}

fn generate(text: &str) -> String {
    let (mut source, mut diagnostics) = (Source::from_text("grammar", text), Vec::new());
    let syntax = read::read(&mut source, &mut diagnostics);
    let parser = pipeline::compile(&syntax, &source, &mut diagnostics).unwrap();
    parser.emit(&source, &"::grammar".parse().unwrap()).to_string().replace("; ", ";\n")
}

fn cargo(folder: &Path, verb: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("target");
    command
        .args([verb, "--quiet", "--offline"])
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", target);
    command
}

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{:.9000}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
