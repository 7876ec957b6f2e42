//! [`Messages`]: the log that turns messages into the marks of the page's editors.

use crate::request::Request;
use grammar_workbench::message::{Failure, Label, Level, Log, Message};
use grammar_workbench::units::Units;
use serde_json::{Value, json};

/// The messages of one reply, each once.
pub struct Messages<'a> {
    request: &'a Request,
    pub all: Vec<Value>,
}

impl<'a> Messages<'a> {
    pub fn new(request: &'a Request) -> Self {
        Self { request, all: Vec::new() }
    }

    /// The result, if there is one. Otherwise the failure is told.
    pub fn settle<T>(&mut self, result: Result<T, Failure>) -> Option<T> {
        if let Err(Failure::Fault(reason) | Failure::Call(reason)) = &result {
            self.say(Level::Error, reason);
        }
        result.ok()
    }

    /// A label's place in its editor. A text that the workbench made itself is in none.
    fn mark(&self, label: &Label<'_>) -> Option<Value> {
        let holds = |field: &&str| self.request.field(field) == label.source;
        let editor = match label.file {
            "input" => "input",
            _ => ["grammar", "answer"].into_iter().find(holds)?,
        };
        let units = Units::new(label.source).range(&label.span);
        Some(json!({ "editor": editor, "from": units.start, "to": units.end, "text": label.text }))
    }
}

impl Log for Messages<'_> {
    fn tell(&mut self, message: Message<'_>) {
        let level = match message.level {
            Level::Error => "error",
            Level::Warning => "warning",
            Level::Note => "note",
            Level::Help => "help",
        };
        let notes = message.notes.iter().map(|note| format!("note: {note}"));
        let details: Vec<_> =
            notes.chain(message.help.iter().map(|it| format!("help: {it}"))).collect();
        let marks: Vec<_> = message.labels.iter().filter_map(|label| self.mark(label)).collect();
        let message = json!({
            "level": level,
            "code": message.code,
            "title": message.title,
            "details": details,
            "marks": marks,
        });
        if !self.all.contains(&message) {
            self.all.push(message);
        }
    }
}
