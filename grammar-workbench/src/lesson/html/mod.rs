//! A lesson in HTML: as one page that loads nothing and runs nothing, or as the sections that the
//! playground shows. All of a user's text goes through `escape`, or the `railroad` crate's own.

mod corners;
mod element;
mod markup;
mod rails;
mod tree;

use super::Lesson;
use super::outline::{self, AS_READ, DERIVATION, Outcome, TREE};
use crate::message::{Quiet, Text};
use crate::parser::{self, Parsed};
use element::{beside, escape, paragraph, titled};
use markup::Markup;

/// The drawings and the table of a larger grammar would be too much for a browser.
const LARGEST_DRAWN: usize = 5_000;

/// A section of a lesson.
#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    /// The grammar as it was read, beside its rewrite.
    Grammars,
    /// The steps between the two.
    Steps,
    /// Railroad diagrams.
    Diagrams,
    /// The left-corner graphs.
    Corners,
    /// Nullable, FIRST and FOLLOW, with their working.
    Sets,
    /// The LL(1) tables.
    Table,
    /// The macro's rewrite, if that is not the one beside the grammar.
    Macro,
}

impl Section {
    fn anchor_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Grammars => ("grammars", "The grammars"),
            Self::Steps => ("steps", "The steps"),
            Self::Diagrams => ("diagrams", "Railroad diagrams"),
            Self::Corners => ("corners", "The left-corner graph"),
            Self::Sets => ("sets", "Nullable, FIRST and FOLLOW"),
            Self::Table => ("table", "The LL(1) table"),
            Self::Macro => ("macro", outline::THE_MACRO),
        }
    }
}

/// The anchor, the title and the body of a section.
type Filled = (&'static str, &'static str, String);

pub(super) fn page(lesson: &Lesson<'_>, parsed: Option<&Parsed>) -> String {
    use Section::{Corners, Diagrams, Grammars, Macro, Sets, Steps, Table};
    let mut all = filled(lesson, &[Grammars, Steps, Diagrams, Corners, Sets, Table]);
    if let Some(parsed) = parsed {
        all.extend(of_the_input(parsed, lesson.document.has_angles()));
        let input = Text { name: String::new(), text: parsed.tree.text.clone() };
        all.extend(of_the_trace(lesson, &input));
    }
    all.extend(filled(lesson, &[Macro]));
    let link = |(id, title, _): &Filled| format!("<a href=\"#{id}\">{title}</a>\n");
    format!(
        include_str!("page.html"),
        name = escape(&lesson.document.text.name),
        style = include_str!("page.css"),
        links = all.iter().map(link).collect::<String>(),
        sections = joined(all),
    )
}

/// Those of some sections that the lesson has.
pub fn sections(lesson: &Lesson<'_>, wanted: &[Section]) -> String {
    joined(filled(lesson, wanted))
}

/// The sections with an input's drawn trees and their derivations.
pub fn trees(parsed: &Parsed, angles: bool) -> String {
    joined(of_the_input(parsed, angles))
}

/// The section with the LL(1) parse of an input by the rewritten grammar, if it is made of tokens.
pub fn trace(lesson: &Lesson<'_>, input: &Text) -> String {
    joined(of_the_trace(lesson, input))
}

fn joined(sections: impl IntoIterator<Item = Filled>) -> String {
    let section =
        |(id, title, body)| format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{body}</section>\n");
    sections.into_iter().map(section).collect()
}

/// The rewrites that stand beside the grammar: the answers for a student, else the macro's.
fn rewrites<'a>(lesson: &'a Lesson<'_>) -> Vec<Outcome<'a>> {
    let of_the_macro = lesson.by_the_macro().filter(|it| it.cfg.is_some() && !lesson.is_exercise());
    of_the_macro.map_or_else(|| lesson.answers(), |rewrite| vec![rewrite])
}

fn filled(lesson: &Lesson<'_>, wanted: &[Section]) -> Vec<Filled> {
    let (document, rewrites) = (lesson.document, rewrites(lesson));
    let written = Markup::new(document, &lesson.written);
    let second = rewrites.last().and_then(|it| it.cfg).map(|cfg| Markup::new(document, cfg));
    let each = |draw: &dyn Fn(&Markup<'_>, bool) -> String| {
        let part = |title, version: &Markup<'_>, is_written| match version.size() <= LARGEST_DRAWN {
            true => titled(title, &draw(version, is_written)),
            false => {
                titled(title, &paragraph(&format!("Left out: its size is over {LARGEST_DRAWN}.")))
            }
        };
        let second = second.as_ref().map(|second| part("Rewritten", second, false));
        part("As written", &written, true) + &second.unwrap_or_default()
    };
    let outcome = |outcome: &Outcome<'_>| {
        let rules = outcome.cfg.map(|cfg| Markup::new(document, cfg).grammar(outcome.comments));
        [rules.unwrap_or_default(), paragraph(&outcome.introduction)]
    };
    let body = |section: Section| match section {
        Section::Grammars => {
            let note = |note: &String| format!("<p class=\"note\">{}</p>\n", escape(note));
            let notes: String = lesson.notes().iter().map(note).collect();
            let cast = written.prose(&lesson.cast());
            let first = titled(AS_READ, &format!("{}<p>{cast}</p>\n{notes}", written.grammar(&[])));
            let second = rewrites.iter().map(|it| titled(it.heading, &outcome(it).concat()));
            Some(beside(&format!("{first}<div>{}</div>\n", second.collect::<String>())))
        }
        Section::Steps => Some(Markup::new(document, &lesson.result).steps(&lesson.blocks())),
        Section::Diagrams => Some(beside(&each(&|it, is_written| rails::diagrams(it, is_written)))),
        Section::Corners => {
            let graphs = beside(&each(&|version, _| corners::graph(version)));
            Some(paragraph(&document.in_its_words(corners::LEGEND)) + &graphs)
        }
        Section::Sets => {
            let versions = [(Some(&written), "as written"), (second.as_ref(), "rewritten")];
            let working = versions.into_iter().filter_map(|(version, name)| {
                Some(version.filter(|it| it.size() <= LARGEST_DRAWN)?.working(name))
            });
            Some(beside(&each(&|version, _| version.sets())) + &working.collect::<String>())
        }
        Section::Table => Some(each(&|version, _| version.table())),
        Section::Macro => {
            let is_new = |it: &Outcome<'_>| it.cfg.is_none() || lesson.is_exercise();
            let [rules, introduction] = outcome(&lesson.by_the_macro().filter(is_new)?);
            Some(introduction + &rules)
        }
    };
    let fill = |&section: &Section| {
        let (anchor, title) = section.anchor_and_title();
        Some((anchor, title, body(section)?))
    };
    wanted.iter().filter_map(fill).collect()
}

fn of_the_input(parsed: &Parsed, angles: bool) -> [Filled; 2] {
    let (mut trees, mut derivations) = (String::new(), String::new());
    for (introduction, tree) in outline::derivations(parsed) {
        let introduction = paragraph(introduction);
        trees += &format!("{introduction}{}", tree::drawing(tree));
        derivations += &format!("{introduction}{}", markup::derivation(tree, angles));
    }
    [("tree", TREE, trees), ("derivation", DERIVATION, derivations)]
}

fn of_the_trace(lesson: &Lesson<'_>, input: &Text) -> Option<Filled> {
    let cfg = rewrites(lesson).last()?.cfg?;
    let (tokens, _) = parser::tokens(lesson.document, cfg, input, &mut Quiet).ok()?;
    let title = "The LL(1) parse, by the rewritten grammar";
    Some(("trace", title, Markup::new(lesson.document, cfg).trace(&tokens)))
}
