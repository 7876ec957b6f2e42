//! What a build script gets. `examples/build-script` compiles and runs such a parser.

use crate::files::folder;
use grammar_core::build::Generator;
use grammar_core::report::Limit;
use std::fs;

#[test]
fn a_refusal_gives_positions_and_leaves_the_old_parser() {
    let files = [
        ("a.grammar", "S: u8 -> T;\ninclude \"b.grammar\";"),
        ("b.grammar", "T: u8 -> t => { 1 };"),
    ];
    let folder = folder("build", &files);
    let generator = Generator::new(folder.join("a.grammar")).output(folder.join("out/a.rs"));
    let output = generator.generate().unwrap();
    let parser = fs::read_to_string(&output).unwrap();
    assert_eq!(parser, generator.source().unwrap());
    assert!(parser.contains("\npub fn parse<'input>(") && parser.lines().count() > 50, "{parser}");

    for (text, start) in [
        ("\nT: u8 -> U;", "2:10: error: no rule"),
        ("T: u8 -> t => { 1 + };", "1:15: error: this is not a Rust block"),
    ] {
        fs::write(folder.join("b.grammar"), text).unwrap();
        let error = format!("{:?}", generator.generate().unwrap_err());
        assert!(
            error.contains(&format!("\n{}:{start}", folder.join("b.grammar").display())),
            "{error}"
        );
        assert_eq!(fs::read_to_string(&output).unwrap(), parser);
        assert_eq!(fs::read_dir(folder.join("out")).unwrap().count(), 1);
    }
}

#[test]
fn nothing_is_overwritten_by_mistake() {
    let folder = folder("overwrite", &[("a.grammar", "S -> a;"), ("b.grammar", "S -> b;")]);
    let generate = |from, to| Generator::new(folder.join(from)).output(folder.join(to)).generate();
    assert!(
        generate("a.grammar", "a.grammar").unwrap_err().to_string().contains("the grammar itself")
    );
    generate("a.grammar", "x.rs").unwrap();
    assert!(generate("b.grammar", "x.rs").unwrap_err().to_string().contains("holds the parser of"));
    assert!(generate("c.grammar", "y.rs").unwrap_err().to_string().starts_with("cannot read"));
}

#[test]
fn the_runtime_can_be_renamed() {
    let generator = Generator::new(folder("renamed", &[("a", "S -> a;")]).join("a"));
    let parser = generator.clone().runtime("::parsing").source().unwrap();
    assert!(parser.contains("::parsing::Tree") && !parser.contains("::grammar"));
    assert!(generator.runtime("a b").source().is_err());
}

#[test]
fn the_longest_action_is_formatted_without_overflow() {
    let action = |length: usize| format!("S: u8 -> a => {{ {}0 }};", "!".repeat(length - 3));
    let most = Limit::Rust.most();
    let folder = folder("long", &[("most", &action(most)), ("more", &action(most + 1))]);
    assert!(Generator::new(folder.join("most")).source().unwrap().lines().count() > 50);
    assert!(
        Generator::new(folder.join("more")).source().unwrap_err().to_string().contains("limit")
    );
}

#[test]
fn a_file_in_another_notation_is_sent_to_the_importer() {
    let folder = folder("foreign", &[("a.y", "%%\ns: 'a';"), ("b.y", "S -> a;"), ("c", "S a;")]);
    let source = |name| Generator::new(folder.join(name)).source().map_err(|it| it.to_string());
    assert!(source("a.y").unwrap_err().lines().nth(1).unwrap().contains("`grammar import "));
    assert!(source("b.y").is_ok() && !source("c").unwrap_err().contains("import"));
}
