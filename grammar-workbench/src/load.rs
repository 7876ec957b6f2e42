//! [`load`]: tells a text's notation, and reads it in that.

use crate::document::{Document, Notation, no_such_rule, rule_name};
use crate::import::{self, Found, Imported};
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
    let notation = notation(&text, options)?;
    let (mut start, mut slips) = (options.start.as_deref().map(rule_name), Vec::new());
    let (reading, (source, mut syntax)) = match notation {
        Notation::Grammar => {
            let mut source = Source::from_text(&text.name, &text.text);
            let syntax = read::read(&mut source, &mut slips);
            (None, (source, syntax))
        }
        Notation::Textbook => {
            let reading = read_textbook(&text, options.textbook.clone(), log)?;
            let read = reading.syntax(&text.name, &text.text);
            (Some(reading), read)
        }
        Notation::Imported(notation) => {
            let imported = read_published(&text, notation, start.take(), Level::Error, log)?;
            if imported.notes.iter().any(|note| note.is_fatal) {
                return Err(Failure::Reported);
            }
            (None, imported.syntax(&text.name, &text.text, &mut slips))
        }
    };
    if let Some(start) = start {
        let at = syntax.rules.iter().position(|rule| rule.name.text == start);
        syntax.rules[..=at.ok_or_else(|| no_such_rule("--start", &start))?].rotate_right(1);
    }
    Ok(Document { text, notation, reading, source, syntax, slips, known: Default::default() })
}

/// A grammar in any notation, as the content of a `.grammar` file.
pub fn import(text: Text, options: &Options, log: &mut dyn Log) -> Result<String, Failure> {
    let notation = notation(&text, options)?;
    if notation == Notation::Grammar && options.start.is_some() {
        let reason = "--start has no use here: `import` prints a file in the macro's notation \
                      unchanged, and its first rule is the start rule";
        return Err(Failure::Call(reason.into()));
    }
    let Notation::Imported(notation) = notation else {
        let document = load(text, options, log)?;
        let rules = document.cfg(log)?;
        return Ok(if document.reading.is_some() { rules.to_string() } else { document.text.text });
    };
    let start = options.start.as_deref().map(rule_name);
    let imported = read_published(&text, notation, start, Level::Warning, log)?;
    // All that can be wrong with the written text is that it passes a limit.
    let mut slips = Vec::new();
    let (source, _) = imported.syntax(&text.name, &text.text, &mut slips);
    log.diagnostics(&slips, &source);
    if slips.is_empty() { Ok(imported.text) } else { Err(Failure::Reported) }
}

/// By the flag, or else by the file's name, or else by its content.
fn notation(text: &Text, options: &Options) -> Result<Notation, Failure> {
    if let Some(notation) = options.notation {
        return Ok(notation);
    }
    let is_grammar = match text.name == UNNAMED {
        true => text.text.parse::<Cfg>().is_ok(),
        false => text.name.to_ascii_lowercase().ends_with(".grammar"),
    };
    if is_grammar {
        return Ok(Notation::Grammar);
    }
    match import::detect(&text.name, &text.text) {
        Some(Found::Readable(notation)) => Ok(Notation::Imported(notation)),
        Some(Found::Foreign(tool)) => Err(Failure::Fault(format!("{}: {tool}", text.name))),
        None if has_marks_of_the_macro(&text.text) => Ok(Notation::Grammar),
        None => Ok(Notation::Textbook),
    }
}

/// Whether the text has rules with `->`, and a declaration, group or action that no textbook has.
fn has_marks_of_the_macro(text: &str) -> bool {
    let is_marked = |line: &str| {
        let starts = |words: &[&str]| words.iter().any(|word| line.starts_with(word));
        let is_level = starts(&["left ", "right ", "nonassoc ", "prefix ", "greedy "]);
        starts(&["token ", "skip "]) && line.contains(" r\"")
            || is_level && line.ends_with(';') && !line.contains("->")
            || line.contains("$( ") && !line.contains('\\')
            || line.contains("=> {") && line.contains('$')
    };
    text.contains("->") && text.lines().map(str::trim).any(is_marked)
}

/// `gravest` is the level of a note that leaves the grammar of no use.
fn read_published(
    text: &Text,
    notation: import::Notation,
    start: Option<String>,
    gravest: Level,
    log: &mut dyn Log,
) -> Result<Imported, Failure> {
    let imported = import::import(&text.text, notation, start.as_deref()).map_err(|error| {
        if error.is_unknown_start() {
            return no_such_rule("--start", &start.unwrap_or_default());
        }
        let mut message = Message::new(Level::Error, error.to_string()).at(text, error.span());
        message.notes.push(format!("the file was read as {notation}; --notation names another"));
        log.tell(message);
        Failure::Reported
    })?;
    for note in &imported.notes {
        let level = if note.is_fatal { gravest } else { Level::Note };
        log.tell(Message::new(level, note.to_string()).at(text, note.span()));
    }
    Ok(imported)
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
