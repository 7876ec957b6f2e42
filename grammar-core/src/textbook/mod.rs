//! Grammars as textbooks print them, and as people type and paste them.
//!
//! ```text
//! text ─clean→ lines ─lex→ items ─rules→ heads and bodies ─marks, words→ symbols ─build→ Cfg
//! ```
//!
//! Where two readings are plausible, [`read`] takes the likelier and leaves a [`Note`] that names
//! the field of [`Options`] that settles it.

mod arrows;
mod brackets;
mod build;
mod clean;
mod latex;
mod lex;
mod looks;
mod markdown;
mod marks;
mod message;
mod phrases;
mod print;
mod ranges;
mod remarks;
mod rules;
mod slash;
#[doc(hidden)]
pub mod typeset;
mod words;

use crate::cfg::{Cfg, RuleId, Symbol};
use crate::model::Map;
use crate::read::{Builder, Source, Syntax, Written};
use message::Guess;
pub use message::{Error, Note};
use std::ops::Range;

/// Reads a grammar. The first rule is the start rule, unless the text names another.
///
/// # Errors
///
/// The text holds no rule, or a line that is neither a rule nor prose.
pub fn read(text: &str, options: &Options) -> Result<Reading, Error> {
    let mut notes = Vec::new();
    let cleaned = clean::clean(text);
    let lines = lex::items(&cleaned.lines);
    let mut page = rules::find(lines, &cleaned.formulas, &options.tokens, &mut notes)?;
    for (span, guess) in cleaned.doubts {
        if page.touches(&span, text) && (guess != Guess::Ebnf || options.ebnf.is_none()) {
            guess.note(&span, &mut notes);
        }
    }
    marks::settle(&mut page.rules, options, &mut notes);
    let compact = words::split(&mut page.rules, options, &mut notes)?;
    let mut reading = build::reading(&page, options, notes)?;
    reading.style.compact = compact;
    reading.style.latex = cleaned.is_latex;
    Ok(reading)
}

/// What settles a doubt about a text. With `None`, the likelier reading is taken.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether each letter is a symbol, as in `S → aSb`, or each word (`--symbols`).
    pub letters: Option<bool>,
    /// Whether `/` stands between alternatives, or is a token (`--slash`).
    pub slash_separates: Option<bool>,
    /// Whether bare `{ }`, `[ ]`, `( )`, `*`, `+` and `?` are EBNF, or tokens (`--brackets`).
    pub ebnf: Option<bool>,
    /// Whether a capital letter or a `<name>` that heads no rule is a rule that derives nothing.
    /// Otherwise it is a token (`--undefined`).
    pub undefined_is_rule: Option<bool>,
    /// Whether useless rules are to be removed. In such exercises, an undefined name is more
    /// likely a rule.
    pub for_useless: bool,
    /// Words that are one token wherever they stand (`--token`).
    pub tokens: Vec<String>,
    /// More spellings of the empty alternative (`--epsilon`).
    pub empty: Vec<String>,
}

/// A grammar as it was read, with the style that it was written in.
#[derive(Clone, Debug)]
pub struct Reading {
    cfg: Cfg,
    notes: Vec<Note>,
    style: print::Style,
    /// For each rule, where the name and the symbols of each alternative stand, in bytes.
    places: Map<RuleId, Vec<[Range<usize>; 2]>>,
}

impl Reading {
    /// The grammar.
    pub fn grammar(&self) -> &Cfg {
        &self.cfg
    }

    /// The guesses that were made.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Prints this grammar, or a rewrite of it, in plain text and in the style of the input.
    pub fn print(&self, cfg: &Cfg) -> String {
        self.spelling(cfg).grammar(cfg, &[])
    }

    /// The rules as the macro's pipeline takes them, with their places in `text`.
    #[doc(hidden)]
    pub fn syntax(&self, file: &str, text: &str) -> (Source, Syntax) {
        let mut builder = Builder::new(file, text);
        let written = |&symbol: &Symbol| match symbol {
            Symbol::Rule(_) => Written::Rule(self.cfg.name(symbol)),
            Symbol::Token(_) => Written::Literal(self.cfg.name(symbol)),
        };
        for rule in self.cfg.rules() {
            let name = self.cfg.name(Symbol::Rule(rule));
            for (symbols, [head, body]) in
                self.cfg.alternatives(rule).iter().zip(&self.places[&rule])
            {
                let symbols: Vec<_> = symbols.iter().map(written).collect();
                builder.alternative(name, head.clone(), &symbols, body.clone());
            }
        }
        builder.finish()
    }
}
