//! The TOML example, which builds a `Tree`, against the list of events of `toml_parser`.

#[path = "../../../examples/toml/toml.rs"]
mod ours;

use crate::race::{agreed, race, runner};
use toml_parser::parser::{Event, EventKind, parse_document};
use toml_parser::{ParseError, Source};

pub fn compare(texts: Vec<String>) -> Result<(), String> {
    let texts = agreed(texts, |text| events(text).is_some(), have_the_same_pairs)?;
    race(&texts, &[runner("grammar", ours::parse), runner("toml_parser", events)]);
    Ok(())
}

/// It leaves the inside of keys, strings, numbers and dates unchecked, where ours checks them.
fn events(text: &str) -> Option<Vec<Event>> {
    let tokens = Source::new(text).lex().into_vec();
    let (mut events, mut error) = (Vec::with_capacity(tokens.len()), None::<ParseError>);
    parse_document(&tokens, &mut events, &mut error);
    error.is_none().then_some(events)
}

/// Whether both find the `=` of each pair at the same offset.
fn have_the_same_pairs(text: &str) -> bool {
    let (Ok(tree), Some(events)) = (ours::parse(text), events(text)) else { return false };
    let ours = tree.root().descendants().filter(|node| node.name() == "`=`");
    let theirs = events.iter().filter(|event| event.kind() == EventKind::KeyValSep);
    ours.map(|node| node.span().start).eq(theirs.map(|event| event.span().start()))
}
