//! The macro in other people's crates: each edition, `no_std`, and under another name.

use crate::scratch::Scratch;
use grammar_core::build::Generator;
use std::process::Command;

#[test]
fn the_macro_works_in_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let scratch = Scratch::new(&format!("host{edition}"), edition, "renamed");
        scratch.write("src/lib.rs", include_str!("host.rs"));
        assert!(scratch.cargo(&["test", "--lib"], "").contains("1 passed"));
    }
}

/// Grammars that between them have every kind of emitted item.
const VARIED: [&str; 3] = [
    r#"token word = r"\w+"; token text = r"'[^']*'"; skip r"\s+"; skip "/\\*" then super::comment; recover; ast;
       right ^; pub list -> $( item ),*; item -> item ^ item | word | text | "(" list ")" | $error "!";"#,
    r#"generic N: Default + Copy; param log: &mut Vec<usize>; param step: u8; token num = r"[0-9]+(\.[0-9]+)?";
       S: N -> A ! | B ?; pub A: N -> $a:A At X => { a } | X; B: N -> $b:B At X => { b } | X;
       X: N -> num => { N::default() } | - X | + => { return Err("plus".into()) };
       At: () -> epsilon => { log.push($span.start + usize::from(step)) };"#,
    r#"input Option<u8>; token "-" = None; token small: u8 = Some(small) if small < 9; token other = _;
       S: u8 -> $n:small - => { n += 1; n } | other => { 0 };"#,
];

/// The names of the compiler's lints that a stable crate can forbid.
fn all_lints() -> Vec<String> {
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    let rows = help.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let lints = rows.filter(|row| matches!(row.get(1), Some(&("allow" | "warn" | "deny"))));
    // Cargo's own settings decide the first, and the rest are unstable.
    let left_out = [
        "linker-",
        "provenance",
        "supertrait-item",
        "supertrait-upcastable",
        "must-not-suspend",
        "omitted-patterns",
        "unqualified-local",
        "unstable",
        "default-overrides",
        "deprecated-llvm",
        "tail-call",
    ];
    let names = lints.map(|row| row[0]).filter(|name| !left_out.iter().any(|it| name.contains(it)));
    names.map(|name| name.replace('-', "_")).collect()
}

#[test]
fn a_crate_may_forbid_every_lint() {
    let scratch = Scratch::new("forbidding", "2024", "grammar");
    let lints = all_lints();
    assert!(lints.len() > 100);
    let mut text =
        format!("//! A crate.\n#![allow(unknown_lints)]\n#![forbid({})]\n", lints.join(", "));
    text += "fn comment(_: &str, rest: &str) -> Option<usize> { Some(rest.find(\"*/\")? + 2) }\n";
    for (index, grammar) in VARIED.iter().enumerate() {
        let file = scratch.write(&format!("src/{index}.grammar"), grammar);
        let code = Generator::new(file).source().unwrap();
        let mut allowed =
            code.split("allow(").skip(1).flat_map(|it| it.split(')').next().unwrap().split(','));
        assert!(allowed.all(|lint| lint.trim().starts_with("clippy::")), "{code}");
        scratch.write(&format!("src/generated_{index}.rs"), &code);
        text += &format!(
            "mod generated_{index};\nmod in_macro_{index} {{ grammar::grammar! {{ {grammar} }} }}\n"
        );
    }
    text +=
        "fn main() { print!(\"{:?}\", generated_1::parse::<i8>(\"1 2 ?\", &mut Vec::new(), 0)); }";
    scratch.write("src/main.rs", &text);
    assert_eq!(scratch.cargo(&["run"], ""), "Ok(0)");
}

#[test]
fn actions_in_a_generated_file_get_warnings_and_only_they() {
    let scratch = Scratch::new("warned", "2021", "grammar");
    let file = scratch
        .write("a.grammar", r#"S: u8 -> $l:"x" + $r:"x" => { let mut n = l.len(); n as u8 };"#);
    scratch.write("src/parser.rs", &Generator::new(file).source().unwrap());
    let text = "#![deny(warnings)] #[expect(unused_variables, unused_mut)] mod parser; fn main() { print!(\"ok\") }";
    scratch.write("src/main.rs", text);
    assert_eq!(scratch.cargo(&["run"], ""), "ok");
}
