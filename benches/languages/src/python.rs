//! The Python example, which builds a `Tree`, against `ruff_python_parser`, which builds its AST.

#[allow(dead_code, unused_imports, reason = "only the parser is timed")]
#[path = "../../../examples/python/python/mod.rs"]
mod ours;

use crate::race::{agreed, race, runner};
use ruff_python_parser::parse_module;

pub fn compare(mut texts: Vec<String>) -> Result<(), String> {
    // The example takes a byte order mark off before it parses.
    texts.retain(|text| !text.starts_with('\u{feff}'));
    let texts = agreed(texts, |text| parse_module(text).is_ok(), have_as_many_definitions)?;
    race(&texts, &[runner("grammar", ours::parse), runner("ruff_python_parser", parse_module)]);
    Ok(())
}

/// Whether both find as many functions and classes at the top of a file.
fn have_as_many_definitions(text: &str) -> bool {
    let (Ok(tree), Ok(module)) = (ours::parse(text), parse_module(text)) else { return false };
    let is_definition = |node: &ours::Node| matches!(node.name(), "`def`" | "`class`");
    let starts_line = |node: &ours::Node| {
        node.column() == 1
            || node.prev_sibling().is_some_and(|it| it.text() == "async" && it.column() == 1)
    };
    let ours = tree.root().descendants().filter(is_definition).filter(starts_line);
    let theirs =
        module.suite().iter().filter(|it| it.is_function_def_stmt() || it.is_class_def_stmt());
    ours.count() == theirs.count()
}
