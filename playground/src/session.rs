//! [`Session`]: works out the messages and the one view that the page shows.

use crate::messages::Messages;
use crate::request::Request;
use grammar_workbench::compare::compare;
use grammar_workbench::document::{Document, Notation};
use grammar_workbench::lesson::Lesson;
use grammar_workbench::lesson::html::{self, Section};
use grammar_workbench::load::{UNNAMED, load};
use grammar_workbench::message::{Failure, Quiet, Text};
use grammar_workbench::parser::Parser;
use serde_json::{Value, json};

/// What is kept between requests, so that typing an input does not compile the grammar again.
#[derive(Default)]
pub struct Session {
    /// What the grammar was read from.
    key: Vec<String>,
    document: Option<Document>,
    /// The messages of reading and compiling it.
    messages: Vec<Value>,
}

impl Session {
    pub fn answer(&mut self, request: &Request) -> Value {
        let mut log = Messages::new(request);
        if self.key != request.key("grammar") {
            let read = read(request, "grammar", &mut log);
            (self.key, self.document) = (request.key("grammar"), log.settle(read));
            let compiled = self.document.as_ref().map(|document| document.compile(&mut log));
            log.settle(compiled.transpose());
            self.messages = log.all;
        }
        let mut log = Messages::new(request);
        log.all = self.messages.clone();
        let view = self.document.as_ref().and_then(|document| {
            let view = view(document, request, &mut log);
            log.settle(view)
        });
        let notation = self.document.as_ref().map(|document| document.notation);
        let notation = Notation::NAMED.iter().find(|(_, it)| Some(*it) == notation);
        json!({ "notation": notation.map(|(name, _)| name), "messages": log.all, "view": view })
    }
}

/// Reads the grammar in a field. It has no file's name, so its content tells its notation.
fn read(request: &Request, field: &str, log: &mut Messages<'_>) -> Result<Document, Failure> {
    let text = Text { name: UNNAMED.into(), text: request.field(field).into() };
    let mut options = request.options()?;
    // Otherwise a slip in the macro's notation would make a textbook grammar, and get no message.
    if options.notation.is_none() && text.text.contains("->") && text.text.trim_end().ends_with(';')
    {
        let is_textbook = load(text.clone(), &options, &mut Quiet)
            .is_ok_and(|it| it.notation == Notation::Textbook);
        options.notation = is_textbook.then_some(Notation::Grammar);
    }
    let mut document = load(text, &options, log)?;
    document.text.name = if field == "answer" { "Answer" } else { "Grammar" }.into();
    Ok(document)
}

fn view(document: &Document, request: &Request, log: &mut Messages<'_>) -> Result<Value, Failure> {
    let (input, name) = (request.input(), request.field("view"));
    // An input gets its messages in every view, but only the tree needs it to be right.
    let is_wanted = name == "tree" || !input.text.is_empty();
    let parsed = is_wanted.then(|| Parser::any(document, log)?.run(&input, log)).transpose();
    let parsed = log.settle(parsed).flatten();
    let mut sections = |wanted| Ok(html::sections(&lesson(document, request, log)?, wanted));
    let markup = match name {
        "rewrite" => sections(&[Section::Grammars, Section::Steps, Section::Macro])?,
        "tables" => sections(&[Section::Sets, Section::Table])?,
        "diagrams" => sections(&[Section::Diagrams, Section::Corners])?,
        "trace" => html::trace(&lesson(document, request, log)?, &input),
        "rust" => return Ok(json!({ "code": document.generate(log)? })),
        "compare" if request.field("answer").trim().is_empty() => {
            return Ok(json!({ "sentence": null, "verdict": "" }));
        }
        "compare" => {
            let verdict = compare([document, &read(request, "answer", log)?], None, log)?;
            let sentence = verdict.sentence.filter(|sentence| !sentence.is_empty());
            return Ok(json!({ "sentence": sentence, "verdict": verdict.words }));
        }
        _ => html::trees(&parsed.ok_or(Failure::Reported)?, document.has_angles()),
    };
    Ok(json!({ "html": markup }))
}

/// The lesson, also for a grammar in the macro's notation that the macro refuses.
fn lesson<'a>(
    document: &'a Document,
    request: &Request,
    log: &mut Messages<'_>,
) -> Result<Lesson<'a>, Failure> {
    match document.is_for_the_macro() && document.compile(log).is_err() {
        true => Lesson::of_passes(document, &request.passes()?, log),
        false => Lesson::new(document, &request.passes()?, log),
    }
}
