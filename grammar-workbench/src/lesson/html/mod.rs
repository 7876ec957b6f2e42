//! A lesson as one page that loads nothing and runs nothing. All of a user's text goes through
//! [`escape`], or through the `railroad` crate's own.

mod corners;
mod markup;
mod rails;
mod tree;

use super::{AS_READ, Lesson, Prose, TREE};
use crate::tables::grid::{self, Grid};
use markup::Markup;
use unicode_width::UnicodeWidthStr;

/// The drawings and the table of a larger grammar would be too much for a browser.
const LARGEST_DRAWN: usize = 5_000;

/// The anchor, the title and the body of a section.
type Section = (&'static str, &'static str, String);

pub fn html(lesson: &Lesson<'_>) -> String {
    let sections = sections(lesson);
    let link = |(id, title, _): &Section| format!("<a href=\"#{id}\">{title}</a>\n");
    let section = |(id, title, body): &Section| {
        format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{body}</section>\n")
    };
    format!(
        include_str!("page.html"),
        name = escape(&lesson.document.text.name),
        style = include_str!("page.css"),
        links = sections.iter().map(link).collect::<String>(),
        sections = sections.iter().map(section).collect::<String>(),
    )
}

fn sections(lesson: &Lesson<'_>) -> Vec<Section> {
    let titled =
        |title: &str, body: String| format!("<div><h3>{}</h3>\n{body}</div>\n", escape(title));
    let written = Markup::new(lesson.document, &lesson.written);
    let cast = written.prose(&Prose::cast(&lesson.written));
    let mut grammars = titled(AS_READ, format!("{}<p>{cast}</p>", written.grammar(&[])));
    let mut versions = vec![("As written", written)];
    if let Some(outcome) = lesson.outcomes().last() {
        let (rewritten, more) =
            (Markup::new(lesson.document, outcome.cfg), escape(outcome.introduction));
        grammars += &titled(
            outcome.heading,
            format!("{}<p>{more}</p>", rewritten.grammar(outcome.comments)),
        );
        versions.push(("Rewritten", rewritten));
    }
    let each = |draw: fn(&Markup<'_>) -> String| {
        let part = |(title, version): &(&str, Markup<'_>)| match version.cfg.size() <= LARGEST_DRAWN
        {
            true => titled(title, draw(version)),
            false => titled(title, format!("<p>Left out: its size is over {LARGEST_DRAWN}.</p>")),
        };
        versions.iter().map(part).collect::<String>()
    };
    let graphs = beside(&each(|version| corners::graph(version.cfg)));
    let tables = each(|version| {
        format!("{}<p>{}</p>", version.grid(Grid::table), grid::verdict(version.cfg))
    });
    let mut sections = vec![
        ("grammars", "The grammars", beside(&grammars)),
        (
            "steps",
            "The steps",
            Markup::new(lesson.document, &lesson.result).steps(&lesson.blocks()),
        ),
        ("diagrams", "Railroad diagrams", beside(&each(|version| rails::diagrams(version.cfg)))),
        ("corners", "The left-corner graph", format!("<p>{}</p>\n{graphs}", corners::LEGEND)),
        ("sets", "Nullable, FIRST and FOLLOW", beside(&each(|version| version.grid(Grid::sets)))),
        ("table", "The LL(1) table", tables),
    ];
    sections.extend(lesson.tree.iter().map(|found| ("tree", TREE, tree::drawing(found))));
    sections
}

/// Two parts side by side, or one above the other in a narrow window.
fn beside(parts: &str) -> String {
    format!("<div class=\"beside\">\n{parts}</div>\n")
}

/// What is wider than the window scrolls by itself, and not with the page.
fn scrolling(inner: &str) -> String {
    format!("<div class=\"scroll\">{inner}</div>\n")
}

/// The width of a label's box in a drawing, in pixels.
fn label_width(label: &str) -> usize {
    visible(label).width() * 9 + 16
}

/// A label in a box, whose top edge has its middle at `x` and `y`.
fn boxed(class: &str, label: &str, x: usize, y: usize, width: usize) -> String {
    let rect =
        format!(r#"<rect x="{}" y="{y}" width="{width}" height="28" rx="4"/>"#, x - width / 2);
    let text = format!(r#"<text x="{x}" y="{}">{}</text>"#, y + 19, escape(label));
    format!("<g class=\"{class}\">{rect}{text}</g>\n")
}

/// A drawing that reaches `left` pixels to the left of the origin.
fn svg(title: &str, shapes: &str, left: usize, width: usize, height: usize) -> String {
    let size = format!(r#"width="{width}" height="{height}" viewBox="-{left} 0 {width} {height}""#);
    scrolling(&format!("<svg role=\"img\" aria-label=\"{title}\" {size}>\n{shapes}</svg>"))
}

/// Text with its control characters spelled out.
fn visible(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() })
        .collect()
}

fn escape(text: &str) -> String {
    visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
