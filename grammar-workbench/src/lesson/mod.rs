//! `explain`: a [`Lesson`] runs the passes, `outline` puts what they did in order, `wording` says
//! it, and three formats set it.

pub mod html;
mod latex;
mod outline;
mod prose;
mod text;
mod wording;

pub use wording::aim;

use crate::document::Document;
use crate::message::{Failure, Log};
use crate::parser::Parsed;
use crate::rewrite::{Commented, Passes, by_the_macro};
use grammar_core::cfg::{Cfg, Spelling};
use grammar_core::passes::step::Step;
use grammar_core::passes::{Pass, Work};

/// Paull's substitution can grow exponentially. Nobody does it by hand beyond this size.
const LARGEST_BY_HAND: usize = 2_000;

/// How a lesson is set.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    /// Plain text, with rules in the style of the input.
    Text,
    /// Plain text, with rules in the macro's notation.
    Grammar,
    /// A whole document.
    Latex,
    /// One page that loads nothing.
    Html,
}

impl Format {
    /// Each format, under the name that `--format` takes.
    pub const NAMED: &[(&str, Self)] = &[
        ("text", Self::Text),
        ("grammar", Self::Grammar),
        ("latex", Self::Latex),
        ("html", Self::Html),
    ];
}

/// All that there is to show.
pub struct Lesson<'a> {
    document: &'a Document,
    written: Cfg,
    chapters: Vec<Chapter>,
    /// The grammar after the last step. It names every rule that a step speaks of.
    result: Cfg,
    /// Why the last pass gave up, if it did.
    pub stopped: Option<String>,
    /// If no pass was asked for: the macro's own rewrite, or else its first reason for refusing.
    of_the_macro: Option<Result<Commented, String>>,
}

/// The steps of one pass.
struct Chapter {
    pass: Pass,
    steps: Vec<Step>,
    /// How many more there were.
    unrecorded: usize,
    /// The grammar after them.
    result: Cfg,
}

impl Chapter {
    fn changes_anything(&self) -> bool {
        self.steps.len() + self.unrecorded > 0
    }
}

impl<'a> Lesson<'a> {
    /// Runs the passes. With none, it removes left recursion and factors, and adds what the macro
    /// does.
    pub fn new(
        document: &'a Document,
        passes: &Passes,
        log: &mut dyn Log,
    ) -> Result<Self, Failure> {
        let is_usual = passes.list.is_empty();
        let of_the_macro = match is_usual.then(|| document.verdict()) {
            None => None,
            Some((None, diagnostics)) if !document.is_for_the_macro() => {
                let first = diagnostics.iter().find(|found| found.is_error());
                first.map(|found| Err(found.message.clone()))
            }
            Some(_) => Some(Ok(by_the_macro(document, log)?)),
        };
        let mut lesson = Self::of_passes(document, passes, log)?;
        lesson.of_the_macro = of_the_macro.map(|rewrite| {
            let (cfg, comments) = rewrite?;
            let (cfg, ids) = lesson.result.adopt(&cfg, &lesson.written);
            Ok((cfg, comments.into_iter().map(|(rule, words)| (ids[rule], words)).collect()))
        });
        Ok(lesson)
    }

    /// The same without the macro, and so for any grammar.
    pub fn of_passes(
        document: &'a Document,
        passes: &Passes,
        log: &mut dyn Log,
    ) -> Result<Self, Failure> {
        let written = document.cfg(log)?;
        let list = match passes.list.is_empty() {
            true => vec![against_left_recursion(document, &written), Pass::Factor],
            false => passes.list.clone(),
        };
        let (mut work, mut chapters) = (Work::new(written.clone(), true), Vec::new());
        let mut stopped = None;
        for pass in list {
            let outcome = passes.run(pass, &mut work);
            let (steps, unrecorded) =
                (std::mem::take(&mut work.steps), std::mem::take(&mut work.unrecorded));
            chapters.push(Chapter { pass, steps, unrecorded, result: work.cfg.clone() });
            if let Err(Failure::Fault(reason)) = outcome {
                stopped = Some(reason);
                break;
            }
            outcome?;
        }
        if stopped.is_none() {
            passes.caution(document, &work.cfg, log);
        }
        Ok(Self { document, written, chapters, result: work.cfg, stopped, of_the_macro: None })
    }

    /// The whole lesson, perhaps with an input's trees.
    pub fn set(&self, parsed: Option<&Parsed>, format: Format) -> String {
        match format {
            Format::Text => text::text(self, parsed, &|cfg| self.document.spelling(cfg)),
            Format::Grammar => text::text(self, parsed, &Spelling::notation),
            Format::Latex => latex::latex(self, parsed),
            Format::Html => html::page(self, parsed),
        }
    }
}

/// For a student, the simplest pass from the textbooks that leaves no left recursion. Otherwise
/// the one that always works, and is nearest to what the macro does.
fn against_left_recursion(document: &Document, cfg: &Cfg) -> Pass {
    let works = |pass: &Pass| {
        pass.apply(cfg)
            .is_ok_and(|it| it.left_recursion().is_none() && it.size() <= LARGEST_BY_HAND)
    };
    let is_exercise = document.is_textbook() && cfg.size() <= LARGEST_BY_HAND;
    let is_needed = is_exercise && cfg.left_recursion().is_some();
    let mut by_hand = [Pass::Direct, Pass::Paull].into_iter().filter(|_| is_needed);
    by_hand.find(works).unwrap_or(Pass::LeftRecursion)
}
