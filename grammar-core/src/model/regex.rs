//! [`Regex`]: a parsed pattern, and the way to it from `regex-syntax`.

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::{Error, ParserBuilder};

/// Characters as ascending ranges, each with its start and the code after its end.
pub type CharSet = Vec<(u32, u32)>;

/// The range from `first` to `last`. Surrogates count as the character before them, so that no
/// class is made of them alone.
pub fn char_range(first: char, last: char) -> (u32, u32) {
    (first as u32, if last == '\u{D7FF}' { 0xE000 } else { last as u32 + 1 })
}

/// A regular expression. It nests no deeper than [`Regex::NESTING`], so code may recurse on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// Exactly this text, which may be empty.
    Text(String),
    /// One of these characters.
    Set(CharSet),
    /// Each part in turn.
    Sequence(Vec<Regex>),
    /// Any one part.
    Choice(Vec<Regex>),
    /// A part several times.
    Repeat(Box<Repeat>),
    /// A test of the surroundings, such as `^` or `\b`.
    Assertion,
}

/// A part of a pattern, and how often it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    /// The part.
    pub part: Regex,
    /// The least number of times.
    pub min: u32,
    /// The greatest, if there is one.
    pub max: Option<u32>,
    /// Whether it asks for as few as will do.
    pub lazy: bool,
}

impl Regex {
    /// How deep a pattern may nest.
    pub const NESTING: u32 = 100;

    /// The expressions right inside it.
    pub fn parts(&self) -> &[Regex] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(repeat) => std::slice::from_ref(&repeat.part),
            _ => &[],
        }
    }
}

/// Parses a pattern, or gives the reason and the offset of its mistake.
pub fn read_regex(pattern: &str) -> Result<Regex, (String, usize)> {
    match ParserBuilder::new().nest_limit(Regex::NESTING).build().parse(pattern) {
        Ok(hir) => Ok(convert(&hir)),
        Err(Error::Parse(it)) => Err((it.kind().to_string(), it.span().start.offset)),
        Err(Error::Translate(it)) => Err((it.kind().to_string(), it.span().start.offset)),
        Err(other) => Err((other.to_string(), 0)),
    }
}

fn convert(hir: &Hir) -> Regex {
    match hir.kind() {
        HirKind::Empty => Regex::Text(String::new()),
        HirKind::Literal(text) => Regex::Text(String::from_utf8_lossy(&text.0).into()),
        HirKind::Class(Class::Unicode(class)) => {
            Regex::Set(class.iter().map(|it| char_range(it.start(), it.end())).collect())
        }
        // A pattern matches only UTF-8, so these bytes are ASCII.
        HirKind::Class(Class::Bytes(class)) => Regex::Set(
            class.iter().map(|it| char_range(it.start().into(), it.end().into())).collect(),
        ),
        HirKind::Look(_) => Regex::Assertion,
        HirKind::Repetition(it) => {
            let (part, lazy) = (convert(&it.sub), !it.greedy);
            Regex::Repeat(Box::new(Repeat { part, min: it.min, max: it.max, lazy }))
        }
        HirKind::Capture(capture) => convert(&capture.sub),
        HirKind::Concat(parts) => Regex::Sequence(parts.iter().map(convert).collect()),
        HirKind::Alternation(parts) => Regex::Choice(parts.iter().map(convert).collect()),
    }
}
