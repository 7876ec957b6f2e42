//! All that goes to standard error, with source snippets, and in colour on a terminal only.

use annotate_snippets::{self as snippets, AnnotationKind, Group, Renderer, Snippet};
use grammar_workbench::message::{Failure, Level, Log, Message};
use std::io::{self, Write};
use std::process::ExitCode;

/// Why a call ends early.
pub enum Stop {
    /// There is no result.
    Failed(Failure),
    /// The result could not be written.
    Output(io::Error),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Stop {
    /// Says what is left to say, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Failed(Failure::Reported) => return ExitCode::from(1),
            Self::Failed(Failure::Fault(message)) => (message, 1),
            Self::Failed(Failure::Call(message)) => (message, 2),
            // Whoever closed the pipe has read all that they wanted.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (format!("cannot write the result: {error}"), 2),
        };
        Terminal.say(Level::Error, &message);
        ExitCode::from(status)
    }
}

/// The log that writes to standard error.
pub struct Terminal;

impl Log for Terminal {
    fn tell(&mut self, message: Message<'_>) {
        let mut files = Vec::<(_, _, Vec<_>)>::new();
        for (index, label) in message.labels.iter().enumerate() {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let annotation =
                kind.span(label.span.clone()).label((!label.text.is_empty()).then_some(label.text));
            match files.iter_mut().find(|(file, ..)| *file == label.file) {
                Some((.., annotations)) => annotations.push(annotation),
                None => {
                    let mut text = with_line_feeds(label.source);
                    // The renderer would move a place after the last line end to the line before.
                    if label.span.start == text.len() && text.ends_with('\n') {
                        text.push('\n');
                    }
                    files.push((label.file, text, vec![annotation]));
                }
            }
        }
        let end = if files.is_empty() { "\n" } else { "\n\n" };
        let snippets = files
            .into_iter()
            .map(|(file, text, all)| Snippet::source(text).path(file).annotations(all));
        let mut title = level(message.level).primary_title(&message.title);
        if let Some(code) = message.code {
            title = title.id(code);
        }
        let group = Group::with_title(title)
            .elements(snippets)
            .elements(message.notes.iter().map(|note| level(Level::Note).message(note)))
            .elements(message.help.iter().map(|help| level(Level::Help).message(help)));
        // There is nowhere to report that standard error is closed.
        _ = write!(anstream::stderr(), "{}{end}", Renderer::styled().render(&[group]));
    }
}

fn level(level: Level) -> snippets::Level<'static> {
    match level {
        Level::Error => snippets::Level::ERROR,
        Level::Warning => snippets::Level::WARNING,
        Level::Note => snippets::Level::NOTE,
        Level::Help => snippets::Level::HELP,
    }
}

/// The text with a line feed for each lone carriage return, which moves no byte.
fn with_line_feeds(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}
