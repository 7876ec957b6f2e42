//! `explain`: `wording` turns steps into blocks of prose and rules, which three formats then set.

mod html;
mod latex;
mod text;
mod wording;

pub use wording::aim;

use crate::document::Document;
use crate::message::{Failure, Log};
use crate::parser::Tree;
use crate::rewrite::{Commented, Passes, by_the_macro};
use grammar_core::cfg::{Alternative, Cfg, RuleId, Spelling, Symbol};
use grammar_core::passes::step::{Snapshot, Step};
use grammar_core::passes::{Pass, Work};

const AS_READ: &str = "The grammar as it was read";
const TREE: &str = "The tree of the input";

/// The passes that come nearest to what the macro does.
const TOWARD_THE_MACRO: [Pass; 2] = [Pass::LeftRecursion, Pass::Factor];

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
    /// The macro's own rewrite, if that is what the steps lead to.
    of_the_macro: Option<Commented>,
    /// The tree of the input, if there is one.
    pub tree: Option<Tree>,
}

/// The steps of one pass.
struct Chapter {
    pass: Pass,
    steps: Vec<Step>,
    /// How many more there were.
    unrecorded: usize,
}

/// A piece of a lesson, in no format yet.
enum Block<'a> {
    Heading(String),
    /// The first line of a step, with its number.
    Step(usize, Prose),
    Paragraph(Prose),
    /// What a letter such as α stands for.
    Part(String, &'a Alternative),
    Rules(&'static str, &'a [Snapshot]),
}

/// A grammar that a lesson ends with.
struct Outcome<'a> {
    heading: &'static str,
    introduction: &'static str,
    cfg: &'a Cfg,
    comments: &'a [(RuleId, String)],
}

impl<'a> Lesson<'a> {
    /// Runs the passes, or with none those that lead to the macro's rewrite.
    pub fn new(
        document: &'a Document,
        passes: &Passes,
        log: &mut dyn Log,
    ) -> Result<Self, Failure> {
        let of_the_macro =
            passes.list.is_empty().then(|| by_the_macro(document, log)).transpose()?;
        let written = document.cfg(log)?;
        let (mut work, mut chapters, mut stopped) =
            (Work::new(written.clone(), true), Vec::new(), None);
        for &pass in if passes.list.is_empty() { &TOWARD_THE_MACRO[..] } else { &passes.list } {
            let outcome = passes.run(pass, &mut work);
            let (steps, unrecorded) =
                (std::mem::take(&mut work.steps), std::mem::take(&mut work.unrecorded));
            chapters.push(Chapter { pass, steps, unrecorded });
            if let Err(Failure::Fault(reason)) = outcome {
                stopped = Some(reason);
                break;
            }
            outcome?;
        }
        if stopped.is_none() {
            passes.caution(document, &work.cfg, log);
        }
        Ok(Self {
            document,
            written,
            chapters,
            result: work.cfg,
            stopped,
            of_the_macro,
            tree: None,
        })
    }

    /// The whole lesson.
    pub fn set(&self, format: Format) -> String {
        match format {
            Format::Text => text::text(self, &|cfg| self.document.spelling(cfg)),
            Format::Grammar => text::text(self, &Spelling::notation),
            Format::Latex => latex::latex(self),
            Format::Html => html::html(self),
        }
    }

    /// The steps of all passes, with what stands before, between and after them.
    fn blocks(&self) -> Vec<Block<'_>> {
        let (mut blocks, mut number) = (Vec::new(), 0);
        let say = |words: String| Block::Paragraph(Prose::plain(words));
        for (index, Chapter { pass, steps, unrecorded }) in self.chapters.iter().enumerate() {
            blocks.push(Block::Heading(format!("Pass: {}", pass.name())));
            blocks.push(say(format!("The aim: {}.", aim(*pass))));
            for step in steps {
                number += 1;
                wording::step(number, step, &mut blocks);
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

    fn outcomes(&self) -> Vec<Outcome<'_>> {
        let mut all = Vec::new();
        let has_steps = self.chapters.iter().any(|chapter| !chapter.steps.is_empty());
        if self.stopped.is_none() && (has_steps || self.of_the_macro.is_none()) {
            let heading = if self.of_the_macro.is_some() { "After these steps" } else { "Result" };
            all.push(Outcome { heading, introduction: "", cfg: &self.result, comments: &[] });
        }
        all.extend(self.of_the_macro.iter().map(|(cfg, comments)| Outcome {
            heading: "The macro's rewrite",
            introduction: "The macro takes the same kinds of step. Where alternatives still start \
                with the same token, it also writes out the rules that hide their common start, and \
                factors again. Its trees and actions still follow the grammar as written.",
            cfg,
            comments,
        }));
        all
    }
}

/// A sentence, with a list of symbol strings for each `{}` in it.
struct Prose {
    words: String,
    lists: Vec<Vec<Alternative>>,
}

impl Prose {
    fn plain(words: impl Into<String>) -> Self {
        Self { words: words.into(), lists: Vec::new() }
    }

    /// Which symbols are rules and which are tokens, so that a misreading shows at once.
    fn cast(cfg: &Cfg) -> Self {
        let rules = cfg.rules().into_iter().map(|rule| vec![Symbol::Rule(rule)]).collect();
        let tokens: Vec<_> = cfg.tokens().map(|token| vec![Symbol::Token(token)]).collect();
        let words = if tokens.is_empty() { "There is no token.{}" } else { "Tokens: {}." };
        let start = vec![vec![Symbol::Rule(cfg.start())]];
        Self {
            words: format!("Rules: {{}}. Start: {{}}. {words}"),
            lists: vec![rules, start, tokens],
        }
    }

    /// Sets the words with `escape`, and each string of symbols with `quote`.
    fn set(
        &self,
        spelling: &Spelling,
        escape: fn(&str) -> String,
        quote: fn(&str) -> String,
    ) -> String {
        let mut lists = self.lists.iter();
        let mut text = String::new();
        for words in self.words.splitn(self.lists.len() + 1, "{}") {
            text += &escape(words);
            let items: Vec<_> =
                lists.next().into_iter().flatten().map(|s| quote(&spelling.symbols(s))).collect();
            text += &match &items[..] {
                [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
                _ => items.concat(),
            };
        }
        text
    }
}
