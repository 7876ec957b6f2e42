//! [`load`]: tells a text's notation, and reads it in that.

use crate::document::{Document, Notation, no_such_rule, rule_name};
use crate::message::{Failure, Level, Log, Message, Text};
use grammar_core::cfg::Cfg;
use grammar_core::read::{self, Source};
use grammar_core::textbook::{self, Reading};

/// The name of a text that comes from no file, so that only its content tells its notation.
pub const UNNAMED: &str = "<stdin>";

/// What settles how a text is read.
#[derive(Clone, Default)]
pub struct Options {
    /// The notation, if it is not to be guessed.
    pub notation: Option<Notation>,
    /// The start rule, if it is not the text's own.
    pub start: Option<String>,
    /// What settles the doubts in a textbook file.
    pub textbook: textbook::Options,
}

/// Reads a grammar, and tells the log of each guess.
pub fn load(text: Text, options: &Options, log: &mut dyn Log) -> Result<Document, Failure> {
    let notation = options.notation.unwrap_or_else(|| notation(&text));
    let mut slips = Vec::new();
    let (reading, source, mut syntax) = match notation {
        Notation::Grammar => {
            let mut source = Source::from_text(&text.name, &text.text);
            let syntax = read::read(&mut source, &mut slips);
            (None, source, syntax)
        }
        Notation::Textbook => {
            let reading = read_textbook(&text, options.textbook.clone(), log)?;
            let (source, syntax) = reading.syntax(&text.name, &text.text);
            (Some(reading), source, syntax)
        }
    };
    if let Some(start) = options.start.as_deref().map(rule_name) {
        let at = syntax.rules.iter().position(|rule| rule.name.text == start);
        syntax.rules[..=at.ok_or_else(|| no_such_rule("--start", &start))?].rotate_right(1);
    }
    Ok(Document { text, notation, reading, source, syntax, slips, known: Default::default() })
}

/// A text with no name is in the macro's notation if it is sound in that.
fn notation(text: &Text) -> Notation {
    let is_grammar = match text.name == UNNAMED {
        true => text.text.parse::<Cfg>().is_ok(),
        false => text.name.to_ascii_lowercase().ends_with(".grammar"),
    };
    if is_grammar { Notation::Grammar } else { Notation::Textbook }
}

fn read_textbook(
    text: &Text,
    mut options: textbook::Options,
    log: &mut dyn Log,
) -> Result<Reading, Failure> {
    let mut result = textbook::read(&text.text, &options);
    if options.for_useless && result.as_ref().is_ok_and(|reading| !reading.grammar().has_sentence())
    {
        options.for_useless = false;
        result = textbook::read(&text.text, &options);
    }
    let reading = result.map_err(|error| {
        log.tell(Message::new(Level::Error, error.to_string()).at(text, error.span()));
        Failure::Reported
    })?;
    for note in reading.notes() {
        log.tell(Message::new(Level::Note, note.to_string()).at(text, note.span()));
    }
    Ok(reading)
}
