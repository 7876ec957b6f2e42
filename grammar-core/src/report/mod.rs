//! The catalogue of messages. A stage describes a problem as data, and only this module words it.
//!
//! Every message has a code, under which `docs/messages.md` explains it and `tests/ui` shows it.

mod advice;
mod conflict;
mod doubt;
mod finding;
mod habit;
mod layout;
mod lexical;
mod limit;
mod naming;
mod ranking;
mod recursion;
mod slip;
mod trees;
mod typing;
mod viewing;

pub use conflict::refusal;
pub use doubt::Doubt;
pub use finding::{beaten, idle, late_action, lexer_too_large, shadowed};
pub use habit::Habit;
pub use layout::Layout;
pub use lexical::Lexical;
pub use limit::Limit;
pub use naming::Naming;
pub use ranking::Ranking;
pub use recursion::{Recursion, Step};
pub use slip::{Fragment, Slip};
pub use typing::Typing;
pub use viewing::Viewing;

use crate::model::Place;

/// What messages need to know of the source of a grammar.
pub trait Places {
    /// `FILE:LINE:COLUMN`; among a macro's own tokens `line LINE`, if the compiler tells.
    fn position(&self, place: Place) -> Option<String>;
    /// What is written at a place, on one line.
    fn spelling(&self, place: Place) -> String;
}

/// Whether a message refuses the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No parser is built.
    Error,
    /// The parser is built all the same.
    Warning,
}

/// A worded message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it refuses the grammar.
    pub severity: Severity,
    /// The name of its entry in the catalogue.
    pub code: &'static str,
    /// What is wrong, on one line.
    pub message: String,
    /// The places that it is about. The first is the main one, and its text may be empty.
    pub labels: Vec<(Place, String)>,
    /// Whether the labels are the steps of a path, each of which the macro points at.
    pub is_path: bool,
    /// Further facts. A note may have several lines.
    pub notes: Vec<String>,
    /// What to write.
    pub help: Option<String>,
}

/// How many errors, and how many warnings, one check reports.
const MOST: usize = 100;

/// Drops the messages past [`MOST`] of each severity, and says so in the last one that is kept.
pub(crate) fn keep_first(diagnostics: &mut Vec<Diagnostic>) {
    for &severity in &[Severity::Error, Severity::Warning] {
        let (total, mut seen) =
            (diagnostics.iter().filter(|it| it.severity == severity).count(), 0);
        diagnostics.retain_mut(|diagnostic| {
            seen += usize::from(diagnostic.severity == severity);
            if diagnostic.severity == severity && seen == MOST && total > MOST {
                diagnostic.notes.push(format!("{} more messages are not shown", total - MOST));
            }
            diagnostic.severity != severity || seen <= MOST
        });
    }
}

fn error(code: &'static str, message: impl Into<String>) -> Diagnostic {
    let (labels, notes) = (vec![(Place::default(), String::new())], Vec::new());
    Diagnostic {
        severity: Severity::Error,
        code,
        message: message.into(),
        labels,
        is_path: false,
        notes,
        help: None,
    }
}

fn warning(code: &'static str, message: impl Into<String>) -> Diagnostic {
    Diagnostic { severity: Severity::Warning, ..error(code, message) }
}

impl Diagnostic {
    /// Whether it refuses the grammar.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The place that it is mainly about.
    pub fn place(&self) -> Place {
        self.labels[0].0
    }

    /// The message as plain lines, the first of which starts `FILE:LINE:COLUMN: `.
    pub fn render(&self, source: &dyn Places) -> String {
        let severity = if self.is_error() { "error" } else { "warning" };
        let start = position(source, self.place());
        format!("{start}{severity}: {}{}", self.message, self.details(source, self.labels.len()))
    }

    /// The lines that follow the message, each after a line end, with the first so many labels.
    pub(crate) fn details(&self, source: &dyn Places, labels: usize) -> String {
        let mut lines = String::new();
        for (place, text) in self.labels[..labels].iter().filter(|(_, text)| !text.is_empty()) {
            lines += &format!("\n{}{text}", position(source, *place));
        }
        for note in &self.notes {
            lines += &format!("\nnote: {note}");
        }
        if let Some(help) = &self.help {
            lines += &format!("\nhelp: {help}");
        }
        lines
    }

    fn at(mut self, place: Place) -> Self {
        self.labels[0].0 = place;
        self
    }

    fn label(mut self, place: Place, text: impl Into<String>) -> Self {
        self.labels.push((place, text.into()));
        self
    }

    fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

fn position(source: &dyn Places, place: Place) -> String {
    source.position(place).map(|position| position + ": ").unwrap_or_default()
}
