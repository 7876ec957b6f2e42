//! [`Source`]: the lexemes of a grammar, and where each came from.

use crate::model::{Map, Place};
use crate::report::{Diagnostic, Places};
use proc_macro2::{Span, TokenTree};
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The lexemes of a macro's body or of a file, then those of each included file.
/// Every such stretch ends in a lexeme of its own, and its brackets are balanced.
#[derive(Default)]
pub struct Source {
    pub(super) lexemes: Vec<Lexeme>,
    pub(super) files: Vec<File>,
    /// The fragments that `macro_rules!` passed on, each by its first lexeme, with its end.
    pub(super) fragments: Map<usize, (usize, TokenTree)>,
    /// The gaps after lexemes whose spans would mislead.
    pub(super) gaps: Map<usize, Gap>,
    /// What went wrong before any statement was read.
    pub(super) flaws: Vec<Diagnostic>,
    /// Whether some stretch had to be left out.
    pub(super) truncated: bool,
    pub(super) included: Vec<PathBuf>,
    /// For a text that was translated from another, where each lexeme stands in that one.
    originals: Vec<Origin>,
}

pub(super) struct File {
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
    /// In a macro, the span of the literal that includes it.
    pub span: Span,
}

pub(super) struct Lexeme {
    pub kind: Kind,
    /// Its spelling; for a doc comment, its content.
    pub text: String,
    /// Whether punctuation follows this punctuation with no space between.
    pub joint: bool,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Punct(char),
    Literal,
    /// An opening bracket, and the index of its partner.
    Open(char, usize),
    Close,
    Doc,
    /// Something that is no token, and has been reported.
    Stray,
    End,
}

pub(super) enum Origin {
    Text {
        file: usize,
        range: Range<usize>,
    },
    Macro {
        span: Span,
        /// The token itself; for an opening bracket, the whole group.
        tree: Option<TokenTree>,
        /// Whether it is part of a fragment that `macro_rules!` passed on, such as a `$t:ty`.
        sealed: bool,
    },
}

/// What lies between a lexeme and the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    Touching,
    Space,
    Line,
    /// `macro_rules!` put them side by side, and the second was written before the first or in
    /// another file.
    Elsewhere,
    /// They have no positions of their own.
    Unknown,
}

/// A place in a file.
#[derive(Clone, Debug)]
pub struct Location<'s> {
    /// The file's name.
    pub file: &'s str,
    /// The file's whole text.
    pub text: &'s str,
    /// The bytes of `text` that the place covers.
    pub range: Range<usize>,
    /// The line where it starts, from 1.
    pub line: usize,
    /// The column where it starts, from 1, in characters.
    pub column: usize,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl Source {
    /// Where a place is, unless it is among a macro's own tokens.
    pub fn locate(&self, place: Place) -> Option<Location<'_>> {
        let origin = |at: usize| self.originals.get(at).unwrap_or(&self.lexemes[at].origin);
        let Origin::Text { file, range } = origin(place.first as usize) else { return None };
        let end = match origin(place.last as usize) {
            Origin::Text { file: other, range: last } if other == file => last.end.max(range.end),
            _ => range.end,
        };
        let File { name, text, line_starts, .. } = &self.files[*file];
        let line = line_starts.partition_point(|&start| start <= range.start);
        let column = text[line_starts[line - 1]..range.start].chars().count() + 1;
        Some(Location { file: name, text, range: range.start..end, line, column })
    }

    /// Locates every place in the text that this one was translated from. `original` gives the
    /// bytes there for a position here.
    pub fn trace_to(&mut self, name: &str, text: &str, original: &dyn Fn(usize) -> Range<usize>) {
        let file = self.add_file(name, text, Span::call_site());
        let traced = |lexeme: &Lexeme| match &lexeme.origin {
            Origin::Text { range, .. } => Origin::Text { file, range: original(range.start) },
            Origin::Macro { .. } => Origin::Text { file, range: 0..0 },
        };
        self.originals = self.lexemes.iter().map(traced).collect();
    }

    /// The compiler's spans for both ends of a place. In an included file, that of the `include`.
    pub fn spans(&self, place: Place) -> (Span, Span) {
        (self.span(place.first as usize), self.span(place.last as usize))
    }

    /// What is written at a place, on one line.
    pub fn spelling(&self, place: Place) -> String {
        let mut spelling = String::new();
        for at in place.first as usize..=place.last as usize {
            if self.lexemes[at].kind != Kind::Doc {
                spelling += &self.lexemes[at].text;
                if at < place.last as usize && self.gap(at) != Gap::Touching {
                    spelling.push(' ');
                }
            }
        }
        spelling
    }

    /// The files that `include` named, whether or not they could be read.
    pub fn included(&self) -> impl Iterator<Item = &Path> {
        self.included.iter().map(PathBuf::as_path)
    }

    /// Whether a word stands anywhere.
    pub fn holds_word(&self, word: &str) -> bool {
        (0..self.lexemes.len()).any(|at| self.is_word(at, word))
    }

    pub(super) fn span(&self, at: usize) -> Span {
        match &self.lexemes[at].origin {
            Origin::Text { file, .. } => self.files[*file].span,
            Origin::Macro { span, .. } => *span,
        }
    }

    pub(super) fn column(&self, at: usize) -> Option<usize> {
        let in_macro = || super::host::start_of(self.span(at)).map(|(_, column)| column);
        self.locate(place(at, at)).map(|location| location.column).or_else(in_macro)
    }

    /// What lies between the lexeme `at` and the next.
    pub(super) fn gap(&self, at: usize) -> Gap {
        let (left, right) = (&self.lexemes[at], &self.lexemes[at + 1]);
        match (&left.origin, &right.origin) {
            _ if self.gaps.contains_key(&at) => self.gaps[&at],
            _ if left.joint => Gap::Touching,
            _ if right.kind == Kind::End => Gap::Line,
            (Origin::Text { file, range }, Origin::Text { range: next, .. }) => {
                match self.files[*file].text.get(range.end..next.start) {
                    Some("") => Gap::Touching,
                    Some(between) if between.contains(['\n', '\r']) => Gap::Line,
                    _ => Gap::Space,
                }
            }
            _ => super::host::gap(self.span(at), self.span(at + 1)),
        }
    }

    pub(super) fn add_file(&mut self, name: &str, text: &str, span: Span) -> usize {
        let bytes = text.as_bytes();
        let mut line_starts = vec![0];
        for (at, _) in text.match_indices(['\n', '\r']) {
            if !bytes[at..].starts_with(b"\r\n") {
                line_starts.push(at + 1);
            }
        }
        self.files.push(File { name: name.into(), text: text.into(), line_starts, span });
        self.files.len() - 1
    }

    /// Adds a lexeme, and gives its place.
    pub(super) fn push(&mut self, kind: Kind, text: String, origin: Origin) -> Place {
        self.lexemes.push(Lexeme { kind, text, joint: false, origin });
        place(self.lexemes.len() - 1, self.lexemes.len() - 1)
    }
}

impl Places for Source {
    fn position(&self, place: Place) -> Option<String> {
        let line =
            || super::host::start_of(self.spans(place).0).map(|(line, _)| format!("line {line}"));
        self.locate(place).map(|at| at.to_string()).or_else(line)
    }

    fn spelling(&self, place: Place) -> String {
        Source::spelling(self, place)
    }
}

pub(super) fn place(first: usize, last: usize) -> Place {
    Place { first: first as u32, last: last.max(first) as u32 }
}
