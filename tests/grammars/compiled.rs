//! Compiles many parsers as one crate outside the workspace, and runs inputs through them.

use crate::scratch::Scratch;
use grammar_core::build::Generator;
use std::fmt::Write;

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

const DRIVER: &str = include_str!("driver.rs");

/// Checks all cases. One that wants `reject` takes any error.
pub fn check(name: &str, subjects: &[Subject]) {
    let mut inputs = String::new();
    for (index, subject) in subjects.iter().enumerate() {
        subject.cases.iter().for_each(|(input, _)| writeln!(inputs, "{index}\t{input}").unwrap());
    }
    let output = write_crate(name, subjects).cargo(&["run"], &inputs);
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
    write_crate(name, subjects).cargo(&["clippy"], "");
}

fn write_crate(name: &str, subjects: &[Subject]) -> Scratch {
    let scratch = Scratch::new(name, "2024", "grammar");
    // Warnings about the grammars themselves come as `deprecated`. Some of the test's own actions
    // have nothing to format.
    let mut main =
        "#![deny(warnings, clippy::pedantic)]\n#![forbid(unsafe_code)]\n#![allow(deprecated, clippy::useless_format)]\n"
            .to_string();
    let mut calls = String::new();
    for (index, subject) in subjects.iter().enumerate() {
        let items = match subject.route {
            Route::Macro => format!("grammar::grammar! {{\n{}\n}}", subject.grammar),
            Route::File => {
                Generator::new(scratch.write("subject.grammar", &subject.grammar)).source().unwrap()
            }
        };
        let run =
            format!("pub fn run(input: &str) -> String {{ crate::verdict({}) }}", subject.call);
        scratch.write(&format!("src/parser{index}.rs"), &format!("{items}\n{run}\n"));
        writeln!(main, "mod parser{index};").unwrap();
        write!(calls, "parser{index}::run, ").unwrap();
    }
    write!(main, "const PARSERS: &[fn(&str) -> String] = &[{calls}];\n{DRIVER}").unwrap();
    scratch.write("src/main.rs", &main);
    scratch
}
