//! What a call says besides its result. The command draws it, and the playground marks the text.

use grammar_core::read::Source;
use grammar_core::report::Diagnostic;
use std::ops::Range;

/// Showing a message takes a walk over its file, and nobody reads more than this many.
const MOST_SHOWN: usize = 100;

/// A grammar or an input, and the name that messages give it.
#[derive(Clone)]
pub struct Text {
    /// The name of its file.
    pub name: String,
    /// All of it.
    pub text: String,
}

/// Why a call has no result.
#[derive(Debug)]
pub enum Failure {
    /// The grammar or the input is at fault, and the [`Log`] has been told.
    Reported,
    /// The grammar or the input is at fault.
    Fault(String),
    /// The call is at fault.
    Call(String),
}

/// How grave a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// There is no result.
    Error,
    /// The result may not be what was meant.
    Warning,
    /// A guess that was made, or a fact about the result.
    Note,
    /// What to try next.
    Help,
}

/// One message.
pub struct Message<'a> {
    /// How grave it is.
    pub level: Level,
    /// Its entry in the catalogue, if it is one of the macro's.
    pub code: Option<&'static str>,
    /// What it says, on one line.
    pub title: String,
    /// The places that it is about, the main one first.
    pub labels: Vec<Label<'a>>,
    /// Further facts.
    pub notes: Vec<String>,
    /// What to write.
    pub help: Option<String>,
}

/// A place that a message is about.
pub struct Label<'a> {
    /// The name of the file.
    pub file: &'a str,
    /// The file's whole text.
    pub source: &'a str,
    /// The bytes of `source` that are meant.
    pub span: Range<usize>,
    /// What to say there, which may be nothing.
    pub text: &'a str,
}

impl<'a> Message<'a> {
    /// A message with no place.
    pub fn new(level: Level, title: impl Into<String>) -> Self {
        let (labels, notes) = Default::default();
        Self { level, code: None, title: title.into(), labels, notes, help: None }
    }

    /// Points at some bytes of a text.
    pub fn at(mut self, text: &'a Text, span: Range<usize>) -> Self {
        self.labels.push(Label { file: &text.name, source: &text.text, span, text: "" });
        self
    }

    fn of_the_macro(found: &'a Diagnostic, source: &'a Source) -> Self {
        let label = |(place, text): &'a (_, String)| {
            let at = source.locate(*place)?;
            Some(Label { file: at.file, source: at.text, span: at.range, text })
        };
        Self {
            level: if found.is_error() { Level::Error } else { Level::Warning },
            code: Some(found.code),
            title: found.message.clone(),
            labels: found.labels.iter().filter_map(label).collect(),
            notes: found.notes.clone(),
            help: found.help.clone(),
        }
    }
}

/// Where messages go, as they arise.
pub trait Log {
    /// Takes one message.
    fn tell(&mut self, message: Message<'_>);

    /// Takes a message with no place.
    fn say(&mut self, level: Level, title: &str) {
        self.tell(Message::new(level, title));
    }

    /// Takes the macro's messages, errors first.
    fn diagnostics(&mut self, diagnostics: &[Diagnostic], source: &Source) {
        let (errors, warnings): (Vec<_>, Vec<_>) =
            diagnostics.iter().partition(|found| found.is_error());
        for found in errors.into_iter().chain(warnings).take(MOST_SHOWN) {
            self.tell(Message::of_the_macro(found, source));
        }
        if diagnostics.len() > MOST_SHOWN {
            let more = diagnostics.len() - MOST_SHOWN;
            self.say(Level::Note, &format!("{more} more messages are not shown"));
        }
    }
}

/// A log that drops everything, for an attempt whose failure is no fault.
pub struct Quiet;

impl Log for Quiet {
    fn tell(&mut self, _: Message<'_>) {}
}
