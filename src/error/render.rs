//! An [`Error`] with its source line. Its functions are inline, so only their users compile them.

use super::{Details, Error, clamp, message::escaped, width::width};
use alloc::{format, string::String, string::ToString};
use core::{fmt::Display, ops::Range};

/// The most characters shown on each side of the start of a span.
const WINDOW: usize = 80;
const TAB: usize = 4;

impl<E: Display> Error<E> {
    /// The message, then the source line with the place marked. `input` is the text that was parsed.
    ///
    /// ```text
    /// 1:5: expected `(` or num, found `*`
    ///   |
    /// 1 | 1 + * 2
    ///   |     ^
    /// ```
    ///
    /// Marks line up under tabs and wide characters, and a long line is cut to the part around
    /// the mark. The result does not end in a line break.
    pub fn render(&self, input: &str) -> String {
        self.to_string() + &snippets(&self.0.details, input)
    }
}

#[inline]
fn snippets(details: &Details, input: &str) -> String {
    let gutter = details.position.line.to_string().len();
    let mut out = format!("\n{:gutter$} |", "");
    let mut shown = None;
    let mut add = |line: usize, span: Range<usize>, mark: &str, label: &str| {
        let Excerpt { text, indent, marked } = Excerpt::new(input, span);
        let row = format!("\n{line:>gutter$} | {text}");
        if shown.as_ref() != Some(&row) {
            out += row.trim_end();
        }
        shown = Some(row);
        out += &format!("\n{:gutter$} | {:indent$}{}{label}", "", "", mark.repeat(marked.max(1)));
    };
    if let Some(open) = &details.unclosed {
        add(open.position.line, open.span(), "-", " opened here");
    }
    add(details.position.line, details.span.clone(), "^", "");
    out
}

/// The line on which a span starts, as a terminal shows it.
#[derive(Default)]
struct Excerpt {
    text: String,
    /// The cells before the span.
    indent: usize,
    /// The cells of the span.
    marked: usize,
}

impl Excerpt {
    #[inline]
    fn new(input: &str, span: Range<usize>) -> Self {
        let span = clamp(input, span);
        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let (before, after) = input.split_at(span.start);
        // The `\n` of a `\r\n` is still on the line that they end.
        let before =
            before.strip_suffix('\r').filter(|_| after.starts_with('\n')).unwrap_or(before);
        let mut leftwards = before.chars().rev().take_while(in_line);
        let shown: usize = leftwards.by_ref().take(WINDOW).map(char::len_utf8).sum();

        let mut excerpt = Self::default();
        if leftwards.next().is_some() {
            excerpt.indent += excerpt.push('…', 0);
        }
        for c in before[before.len() - shown..].chars() {
            excerpt.indent += excerpt.push(c, excerpt.indent);
        }
        let mut cell = excerpt.indent;
        for (count, (at, c)) in after.char_indices().take_while(|(_, c)| in_line(c)).enumerate() {
            if count == WINDOW {
                excerpt.push('…', cell);
                break;
            }
            cell += excerpt.push(c, cell);
            if at < span.len() {
                excerpt.marked = cell - excerpt.indent;
            }
        }
        excerpt
    }

    /// Adds a character that starts at `cell`, and tells how many cells it takes.
    #[inline]
    fn push(&mut self, c: char, cell: usize) -> usize {
        let shown = match c {
            '\t' => " ".repeat(TAB - cell % TAB),
            _ => escaped(c.encode_utf8(&mut [0; 4]), 1),
        };
        self.text += &shown;
        shown.chars().map(width).sum()
    }
}
