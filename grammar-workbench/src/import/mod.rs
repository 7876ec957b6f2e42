//! Reads grammars as they are published, and writes them in the macro's notation.
//!
//! ```text
//! Yacc ─────────────────────── tokens, levels, Bison's conflicts ─┐
//! ABNF ─────┬─ `characters`: expressions over sets of characters ─┴─ `output` → Imported
//! W3C EBNF ─┘
//! ```
//!
//! Every call then runs on the written text, so what `import` prints is what is parsed. A map
//! leads from that text back to the source, where messages point.

mod abnf;
mod characters;
mod detect;
mod ebnf;
mod message;
mod names;
mod output;
mod page;
mod yacc;

pub use detect::{Foreign, Found, detect};
pub use message::{Error, Note};

use grammar_core::read::{self, Source, Syntax};
use grammar_core::report::Diagnostic;
use names::identifier;
use std::fmt;
use std::ops::Range;

/// Some bytes of a text.
type Span = Range<usize>;

/// A notation that can be imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Yacc, Bison and goyacc.
    Yacc,
    /// RFC 5234 and RFC 7405.
    Abnf,
    /// The notation of the XML specification.
    Ebnf,
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Yacc => "Yacc",
            Self::Abnf => "ABNF",
            Self::Ebnf => "W3C EBNF",
        })
    }
}

/// Translates a grammar. `start` names another start rule than the source's.
///
/// # Errors
///
/// The text is not well formed in that notation, or passes a limit.
pub fn import(text: &str, notation: Notation, start: Option<&str>) -> Result<Imported, Error> {
    let mut imported = match notation {
        Notation::Yacc => yacc::import(text, start),
        Notation::Abnf => characters::import(text, abnf::read(text)?, start),
        Notation::Ebnf => characters::import(text, ebnf::read(text)?, start),
    }?;
    imported.notes.sort_by_key(|note| note.span().start);
    Ok(imported)
}

/// A grammar in the macro's notation, and how it came from its source.
#[derive(Clone, Debug)]
pub struct Imported {
    /// The content of a `.grammar` file.
    pub text: String,
    /// What was left out, or read in one of several plausible ways.
    pub notes: Vec<Note>,
    /// For each written word, where it starts in `text` and what it stands for in the source.
    origins: Vec<(usize, Span)>,
}

impl Imported {
    /// The grammar as the macro's pipeline takes it, with its places in the `original` text.
    pub fn syntax(
        &self,
        file: &str,
        original: &str,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (Source, Syntax) {
        let mut source = Source::from_text(file, &self.text);
        let syntax = read::read(&mut source, diagnostics);
        source.trace_to(file, original, &|at| {
            let word = self.origins.partition_point(|(start, _)| *start <= at).checked_sub(1);
            word.map_or(0..0, |word| self.origins[word].1.clone())
        });
        (source, syntax)
    }
}
