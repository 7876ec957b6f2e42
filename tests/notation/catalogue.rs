//! Every message has an example under `tests/ui`, and an entry in the docs.
//!
//! An example is a module that holds one grammar and is named after its message's code.
//! After a change of wording, run this test with `TRYBUILD=overwrite` and read the difference.

use crate::compile;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn rust_files(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|path| path.extension() == Some("rs".as_ref())).collect();
    paths.sort();
    paths
}

/// The codes that the catalogue gives to `error` and `warning`.
fn codes() -> BTreeSet<String> {
    let mut codes = BTreeSet::new();
    for path in rust_files("grammar-core/src/report") {
        let text = fs::read_to_string(path).unwrap();
        for call in text.split("error(").skip(1).chain(text.split("warning(").skip(1)) {
            let code = call.trim_start().strip_prefix('"').and_then(|rest| rest.split('"').next());
            codes.extend(code.map(String::from));
        }
    }
    codes
}

/// Each example's file, code and grammar.
pub fn examples() -> Vec<(PathBuf, String, String)> {
    let mut examples = Vec::new();
    for path in rust_files("tests/ui").into_iter().filter(|path| !path.ends_with("once.rs")) {
        for module in fs::read_to_string(&path).unwrap().split("\nmod ").skip(1) {
            let name = module.split(' ').next().unwrap().trim_end_matches(char::is_numeric);
            let module = &module[..module.find("}\n}").unwrap()];
            let grammar = module.split_once("grammar! {").unwrap().1;
            let code = name.trim_end_matches('_').replace('_', "-");
            examples.push((path.clone(), code, grammar.into()));
        }
    }
    examples
}

#[test]
fn the_compiler_prints_what_is_on_record() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn each_example_gives_its_one_message_from_text_as_in_the_macro() {
    for (path, code, grammar) in examples() {
        let messages = compile(path.to_str().unwrap(), &grammar).1;
        let codes: Vec<_> = messages.iter().map(|message| message.code).collect();
        assert_eq!(codes, [&code], "{grammar}");
        let printed = fs::read_to_string(path.with_extension("stderr")).unwrap();
        let words = messages[0].message.replace(&format!("{}/", root().display()), "");
        assert!(printed.replace("$DIR/", "").contains(&words), "{words}");
    }
}

#[test]
fn every_message_has_an_example_and_an_entry_in_the_docs() {
    assert_eq!(codes(), examples().into_iter().map(|(_, code, _)| code).collect());
    let docs = fs::read_to_string(root().join("docs/messages.md")).unwrap();
    let entries = docs.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    assert_eq!(codes(), entries.map(String::from).collect());
}
