//! What a lesson says and in which order, in no format yet.

use super::prose::Prose;
use super::wording::{self, Block, aim};
use super::{Chapter, Lesson};
use crate::parser::{Parsed, Tree};
use grammar_core::cfg::{Cfg, RuleId};
use grammar_core::passes::Pass;

pub const AS_READ: &str = "The grammar as it was read";
pub const TREE: &str = "The tree of the input";
pub const DERIVATION: &str = "The leftmost derivation";
const ANSWER: &str = "The textbook's answer";
pub const THE_MACRO: &str = "The macro's rewrite";

/// A derivation is quadratic in its input, so a lesson shows only this many forms of it.
pub const MOST_FORMS: usize = 200;
/// What stands for the others.
pub const MORE_FORMS: &str = "`grammar parse --derivation` prints the rest.";

/// One part of a lesson.
pub enum Part<'a> {
    AsRead,
    Steps,
    Outcome(Outcome<'a>),
    Input(&'a Parsed),
}

/// A grammar that a lesson arrives at, or why there is none.
pub struct Outcome<'a> {
    pub heading: &'static str,
    pub introduction: String,
    pub cfg: Option<&'a Cfg>,
    pub comments: &'a [(RuleId, String)],
}

impl Lesson<'_> {
    /// A student gets the answer first and the macro last. Others get the steps first.
    pub(super) fn outline<'a>(&'a self, parsed: Option<&'a Parsed>) -> Vec<Part<'a>> {
        let (steps, answers) = (vec![Part::Steps], self.answers());
        let answers = answers.into_iter().map(Part::Outcome).collect();
        let input = parsed.into_iter().map(Part::Input).collect();
        let of_the_macro = self.by_the_macro().into_iter().map(Part::Outcome).collect();
        let parts = match self.is_exercise() {
            true => [answers, steps, input, of_the_macro],
            false => [steps, answers, of_the_macro, input],
        };
        [Part::AsRead].into_iter().chain(parts.into_iter().flatten()).collect()
    }

    /// Whether it answers the usual exercise: to remove left recursion, and to factor.
    pub(super) fn is_exercise(&self) -> bool {
        self.document.is_textbook() && self.of_the_macro.is_some()
    }

    /// Which symbols are rules and which are tokens.
    pub(super) fn cast(&self) -> Prose {
        Prose::cast(&self.written).for_the_reader_of(self.document)
    }

    /// The guesses that the reader made, each with its line.
    pub(super) fn notes(&self) -> Vec<String> {
        let text = &self.document.text.text;
        let notes = self.document.reading.iter().flat_map(|reading| reading.notes());
        let line = |offset: usize| {
            let before = text.get(..offset).unwrap_or_default();
            before.matches(['\n', '\r']).count() - before.matches("\r\n").count() + 1
        };
        notes.map(|note| format!("Line {}: {note}.", line(note.span().start))).collect()
    }

    /// The steps of all passes, with what stands before, between and after them.
    pub(super) fn blocks(&self) -> Vec<Block<'_>> {
        let (mut blocks, mut number) = (Vec::new(), 0);
        let say = |words: String| Block::Paragraph(Prose::plain(words));
        for (index, Chapter { pass, steps, unrecorded, .. }) in self.chapters.iter().enumerate() {
            blocks.push(Block::Heading(format!("Pass: {}", pass.name())));
            blocks.push(say(format!("The aim: {}.", self.document.in_its_words(aim(*pass)))));
            for step in steps {
                number += 1;
                wording::step(self.document, number, step, &mut blocks);
            }
            if *unrecorded > 0 {
                blocks.push(say(format!("{unrecorded} more steps are too large to show.")));
            }
            match self.stopped.as_ref().filter(|_| index + 1 == self.chapters.len()) {
                Some(reason) => blocks.push(say(format!("There is no result: {reason}."))),
                None if steps.len() + unrecorded == 0 => {
                    blocks.push(say("That holds already, so nothing changes.".into()))
                }
                None => {}
            }
        }
        blocks
    }

    /// The grammar after the steps. For an exercise, also the one before it was factored.
    pub(super) fn answers(&self) -> Vec<Outcome<'_>> {
        let outcome = |heading, introduction: &str, cfg| Outcome {
            heading,
            introduction: introduction.into(),
            cfg: Some(cfg),
            comments: &[],
        };
        let changed: Vec<_> = self.chapters.iter().filter(|it| it.changes_anything()).collect();
        match (&self.of_the_macro, &changed[..]) {
            _ if self.stopped.is_some() => Vec::new(),
            (None, _) => vec![outcome("Result", "", &self.result)],
            (_, []) if self.is_exercise() => {
                let words = "There is no left recursion, and nothing needs factoring.";
                vec![outcome(ANSWER, words, &self.result)]
            }
            (_, []) => Vec::new(),
            (_, _) if self.is_exercise() => {
                let answers = changed.iter().zip([ANSWER, "The answer, left-factored"]);
                answers.map(|(it, heading)| outcome(heading, method(it.pass), &it.result)).collect()
            }
            (_, _) => vec![outcome("After these steps", "", &self.result)],
        }
    }

    /// The macro's rewrite, if the lesson speaks of it.
    pub(super) fn by_the_macro(&self) -> Option<Outcome<'_>> {
        let what = match self.document.is_textbook() {
            true => {
                "The macro `grammar!` turns a grammar into a parser in Rust, and rewrites it in \
                its own way. This is no part of the exercise."
            }
            false => "The macro takes the same kinds of step.",
        };
        let (more, cfg, comments) = match self.of_the_macro.as_ref()? {
            Ok((cfg, comments)) => {
                let how = "Where alternatives still start with the same token, it also writes out \
                    the rules that hide their common start, and factors again. Its trees and \
                    actions still follow the grammar as written. A new rule shares a name with \
                    one in the steps only if it means the same.";
                (self.document.in_its_words(how), Some(cfg), &comments[..])
            }
            Err(reason) => {
                let refusal = "It builds no parser from this grammar, and `grammar check` gives \
                    its reasons. The first";
                (format!("{refusal}: {reason}."), None, &[][..])
            }
        };
        Some(Outcome { heading: THE_MACRO, introduction: format!("{what} {more}"), cfg, comments })
    }
}

/// The trees of an input whose derivations are worth showing, each after what to say of it.
pub fn derivations(parsed: &Parsed) -> Vec<(&'static str, &Tree)> {
    match &parsed.second {
        None => vec![("", &parsed.tree)],
        Some(second) if second.nodes == parsed.tree.nodes => {
            let alike = "The input is ambiguous, but its trees look alike, as they show neither \
                groups nor alternatives.";
            vec![(alike, &parsed.tree)]
        }
        Some(second) => vec![
            ("The input is ambiguous. This is one way to read it:", &parsed.tree),
            ("This is another:", second),
        ],
    }
}

/// What a pass did for the exercise.
fn method(pass: Pass) -> &'static str {
    match pass {
        Pass::Factor => "Alternatives that start alike now share their common prefix.",
        Pass::Direct => "The left recursion is direct, and is removed in the usual way.",
        Pass::Paull => "The left recursion is indirect, and Paull's algorithm removes it.",
        _ => {
            "Paull's algorithm does not serve here: ε or a cycle leaves it with left recursion, or \
             its result is too large. A method that takes any grammar removes it."
        }
    }
}
