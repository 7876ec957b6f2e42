//! Grammars with `.cases` files.

use crate::compiled::{self, Route, Subject};
use crate::interpreted::Parser;
use std::fs;
use std::path::{Path, PathBuf};

/// The `.grammar` files of a folder, relative to the package.
pub fn grammars(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "grammar"));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// The sentences beside a grammar, each with its tree or `reject`.
pub fn cases(grammar: &Path) -> Vec<(String, String)> {
    let text = fs::read_to_string(grammar.with_extension("cases")).unwrap();
    let split = |line: &str| line.split_once('\t').map(|(a, b)| (a.into(), b.into())).unwrap();
    text.lines().map(split).collect()
}

fn interpret_all(folder: &str) {
    for path in grammars(folder) {
        let parser = Parser::new(&fs::read_to_string(&path).unwrap());
        let parser = parser.unwrap_or_else(|| panic!("{} is refused", path.display()));
        let procedures = &parser.plan.procedures;
        let joint = procedures.iter().filter(|procedure| procedure.exits.len() > 1).count();
        let (name, alternatives) =
            (path.file_stem().unwrap().display(), parser.grammar.alternatives.len());
        println!("| {name} | {alternatives} | {} | {joint} |", procedures.len());
        for (input, tree) in cases(&path) {
            assert_eq!(parser.tree(&input), tree, "{} on {input:?}", path.display());
        }
    }
}

fn refuse_all(folder: &str) {
    for path in grammars(folder) {
        assert!(Parser::new(&fs::read_to_string(&path).unwrap()).is_none(), "{}", path.display());
    }
}

#[test]
fn the_interpreter_gives_the_cases() {
    interpret_all("tests/cases/accepted");
    interpret_all("tests/cases/levels");
    interpret_all("tests/cases/context");
    interpret_all("tests/cases/wide");
}

#[test]
fn faulty_grammars_are_refused() {
    refuse_all("tests/cases/refused");
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_interpreter_gives_bisons_trees_for_real_grammars() {
    interpret_all("../shared/data/yacc");
    interpret_all("../shared/data/yacc-large");
}

#[test]
#[ignore = "needs ../shared/data"]
fn real_grammars_with_conflicts_are_refused() {
    refuse_all("../shared/data/yacc/conflicting");
}

fn compile_all(name: &str, folders: &[&str]) {
    let subject = |path: PathBuf| Subject {
        grammar: format!("include {:?};", path.to_str().unwrap()),
        route: Route::Macro,
        call: "parse(input)",
        cases: cases(&path),
    };
    compiled::check(
        name,
        &Vec::from_iter(folders.iter().flat_map(|folder| grammars(folder)).map(subject)),
    );
}

#[test]
fn the_macro_gives_the_cases() {
    let folders = ["accepted", "levels", "context", "wide"].map(|it| format!("tests/cases/{it}"));
    compile_all("cases", &folders.each_ref().map(String::as_str));
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_macro_gives_bisons_trees_for_real_grammars() {
    compile_all("yacc", &["../shared/data/yacc"]);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_macro_gives_bisons_trees_for_large_grammars() {
    compile_all("yacc-large", &["../shared/data/yacc-large"]);
}
