//! All that goes to standard error, with source snippets, and in colour on a terminal only.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use grammar_core::read::Source;
use grammar_core::report::Diagnostic;
use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

/// Showing a snippet takes a walk over its file, and nobody reads more than this many.
const MOST_SHOWN: usize = 100;

/// Why a call ends early.
pub enum Failure {
    /// The grammar or the input is at fault, and the messages have been given.
    Reported,
    /// The grammar or the input is at fault.
    Fault(String),
    /// The call is at fault.
    Call(String),
    /// The result could not be written.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// Says what is left to say, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Reported => return ExitCode::from(1),
            // Whoever closed the pipe has read all that they wanted.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (format!("cannot write the result: {error}"), 2),
            Self::Fault(message) => (message, 1),
            Self::Call(message) => (message, 2),
        };
        say(Level::ERROR, &message);
        ExitCode::from(status)
    }
}

/// A message with no place.
pub fn say(level: Level<'_>, message: &str) {
    show(Group::with_title(level.primary_title(message)), "\n");
}

/// A message about some bytes of a file.
pub fn point(level: Level<'_>, message: &str, file: &str, text: &str, span: Range<usize>) {
    let text = with_line_feeds(text);
    let snippet = Snippet::source(&text).path(file).annotation(AnnotationKind::Primary.span(span));
    show(level.primary_title(message).element(snippet), "\n\n");
}

/// The macro's messages.
pub fn diagnostics(diagnostics: &[Diagnostic], source: &Source) {
    let (mut shown, rest): (Vec<_>, Vec<_>) =
        diagnostics.iter().partition(|found| found.is_error());
    shown.extend(rest);
    shown.iter().take(MOST_SHOWN).for_each(|found| diagnostic(found, source));
    if shown.len() > MOST_SHOWN {
        say(Level::NOTE, &format!("{} more messages are not shown", shown.len() - MOST_SHOWN));
    }
}

fn diagnostic(found: &Diagnostic, source: &Source) {
    let level = if found.is_error() { Level::ERROR } else { Level::WARNING };
    let mut files = Vec::<(_, _, Vec<_>)>::new();
    for (index, (place, label)) in found.labels.iter().enumerate() {
        let Some(at) = source.locate(*place) else { continue };
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let annotation = kind.span(at.range).label((!label.is_empty()).then_some(label));
        match files.iter_mut().find(|(file, ..)| *file == at.file) {
            Some((.., annotations)) => annotations.push(annotation),
            None => files.push((at.file, with_line_feeds(at.text), vec![annotation])),
        }
    }
    let snippets = files
        .into_iter()
        .map(|(file, text, all)| Snippet::source(text).path(file).annotations(all));
    let group = Group::with_title(level.primary_title(&found.message).id(found.code))
        .elements(snippets)
        .elements(found.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(found.help.iter().map(|help| Level::HELP.message(help)));
    show(group, "\n\n");
}

/// The text with a line feed for each lone carriage return, which moves no byte.
fn with_line_feeds(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

fn show(group: Group<'_>, end: &str) {
    // There is nowhere to report that standard error is closed.
    _ = write!(anstream::stderr(), "{}{end}", Renderer::styled().render(&[group]));
}
