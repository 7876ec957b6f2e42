//! Context tokens, views and labels in a stored file, and in the library of `grammar-core`.

use grammar_core::build::Generator;
use grammar_core::cfg::Cfg;
use grammar_core::textbook::{self, Options};

grammar::grammar! { include "stored_context.grammar"; }

#[test]
fn a_stored_file_opens() {
    let tree = parse(":top\n  say say\n  say \" a{ 7 }\"\n").unwrap();
    let Some(ast::Line::Section(section)) = ast::File::cast(tree.root()).unwrap().lines().next()
    else {
        panic!("{tree}");
    };
    let said = section.body().filter_map(|line| ast::LineSay::cast(line.node()));
    let values: Vec<_> = said.map(|line| line.value()).collect();
    let [ast::Value::Name(name), ast::Value::Text(text)] = values[..] else { panic!("{tree}") };
    assert_eq!((section.name().text(), name.name().text()), ("top", "say"));
    assert!(text.chars().map(|chars| chars.text()).eq([" a"]));
    assert!(text.hole().map(|hole| hole.value().node().text()).eq(["7"]));
    assert_eq!(parse_recovering("say\nsay 1").1.len(), 1);
    assert_eq!(parse_line("say 1").unwrap().root().rule(), Some(Rule::Line));
}

#[test]
fn a_build_script_takes_it() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/surface/stored_context.grammar");
    let source = Generator::new(path).source().unwrap();
    assert!(source.contains("pub mod ast") && source.contains("pub fn parse_line"));
}

#[test]
fn a_plain_grammar_keeps_the_declarations_of_its_tokens() {
    let written =
        r#"skip ε; fragment d = r"[0-9]"; token num = r"(?&d)+"; soft num; S -> num 'a'..='z';"#;
    let printed = written.parse::<Cfg>().unwrap().to_string();
    for part in ["skip ε;", "fragment d", "soft num;", "'a'..='z'"] {
        assert!(printed.contains(part), "{printed}");
    }
    assert_eq!(printed.parse::<Cfg>().unwrap().to_string(), printed);
}

#[test]
fn course_notes_have_ranges_idioms_and_markdown() {
    let alternatives = |notes: &str| {
        let reading = textbook::read(notes, &Options::default()).unwrap();
        let cfg = reading.grammar();
        cfg.alternatives(cfg.start()).len()
    };
    assert_eq!(alternatives("D → 0 | 1 | … | 9"), 10);
    assert_eq!(alternatives("<letter> ::= \"a\" … \"e\""), 5);
    assert_eq!(alternatives("digit: one of\n    0 1 2 3"), 4);
    assert_eq!(alternatives("# Exercise\n```\nS → aS | b\n```"), 2);
}
