//! [`Reader`]: a position among the lexemes, and the small steps that all statements share.

use super::literal::unquote;
use super::rust;
use super::source::{Gap, Kind, Origin, Source, place};
use super::survey::Survey;
use super::syntax::{Atom, Code, Syntax};
use crate::model::Place;
use crate::report::{Diagnostic, Fragment, Habit, Limit, Slip};
use proc_macro2::TokenTree;
use std::ops::Range;

pub(super) struct Reader<'r> {
    pub source: &'r Source,
    pub survey: &'r Survey,
    pub at: usize,
    /// Where the statement starts that is being read.
    pub statement: usize,
    pub syntax: Syntax,
    /// The declarations that may stand only once, and where they did.
    pub settings: Vec<(&'r str, Place)>,
    pub diagnostics: &'r mut Vec<Diagnostic>,
}

/// A slip has been reported, and the caller must find a place to go on from.
pub(super) struct Reported;

/// What was read, unless it had a slip.
pub(super) type Outcome<T> = Result<T, Reported>;

impl<'r> Reader<'r> {
    pub fn new(
        source: &'r Source,
        survey: &'r Survey,
        diagnostics: &'r mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            source,
            survey,
            at: 0,
            statement: 0,
            syntax: Syntax::default(),
            settings: Vec::new(),
            diagnostics,
        }
    }

    pub fn kind(&self) -> Kind {
        self.source.kind(self.at)
    }

    pub fn text(&self) -> &'r str {
        &self.source.lexemes[self.at].text
    }

    pub fn here(&self) -> Place {
        place(self.at, self.at)
    }

    /// From `first` to the last lexeme that was read.
    pub fn since(&self, first: usize) -> Place {
        place(first, self.at.saturating_sub(1))
    }

    pub fn eat(&mut self, punct: char) -> bool {
        let found = self.kind() == Kind::Punct(punct);
        self.at += usize::from(found);
        found
    }

    pub fn eat_pair(&mut self, pair: &str) -> bool {
        let found = self.source.is_pair(self.at, pair);
        self.at += 2 * usize::from(found);
        found
    }

    pub fn report(&mut self, slip: Slip, place: Place) -> Reported {
        self.diagnostics.push(slip.at(place));
        Reported
    }

    pub fn refuse(&mut self, habit: Habit, place: Place) -> Reported {
        self.diagnostics.push(habit.at(place));
        Reported
    }

    pub fn limit(&mut self, limit: Limit, amount: usize, place: Place) -> Outcome<()> {
        if limit.is_passed_by(amount) {
            self.diagnostics.push(limit.at(place));
            return Err(Reported);
        }
        Ok(())
    }

    /// Reports that something else should stand here, unless what does has been reported.
    pub fn expected(&mut self, what: &'static str) -> Reported {
        let (found, place) = match self.kind() {
            Kind::Stray => return Reported,
            Kind::End => (None, self.since(self.at.saturating_sub(1))),
            Kind::Doc => (Some("///".into()), self.here()),
            _ => {
                let found = place(self.at, self.source.after_run(self.at, "").saturating_sub(1));
                (Some(self.source.spelling(found)), found)
            }
        };
        self.report(Slip::Expected { what, found }, place)
    }

    pub fn word(&mut self, what: &'static str) -> Outcome<Atom> {
        if self.kind() != Kind::Word {
            return Err(self.expected(what));
        }
        let (text, place) = (self.text().trim_start_matches("r#").into(), self.here());
        self.at += 1;
        Ok(Atom { text, literal: false, last: None, place })
    }

    /// A string in quotes, which may be empty.
    pub fn string(&mut self, what: &'static str) -> Outcome<Atom> {
        if self.kind() != Kind::Literal || self.text().starts_with(|c: char| c.is_ascii_digit()) {
            return Err(self.expected(what));
        }
        let (spelled, place) = (self.text(), self.here());
        self.at += 1;
        match unquote(spelled) {
            Some(text) => Ok(Atom { text, literal: true, last: None, place }),
            None => Err(self.report(Slip::BadLiteral, place)),
        }
    }

    /// A word, a quoted literal, a number, or a run of punctuation that ends before any of `stops`.
    pub fn atom(&mut self, stops: &str) -> Outcome<Atom> {
        const WHAT: &str = "a symbol";
        let first = self.at;
        let end = match self.kind() {
            Kind::Word if self.text() != "_" => return self.word(WHAT),
            Kind::Literal if self.text().starts_with(|c: char| !c.is_ascii_digit() && c != '-') => {
                let atom = self.string(WHAT)?;
                return match atom.text.is_empty() {
                    true => Err(self.report(Slip::EmptyLiteral, atom.place)),
                    false => Ok(atom),
                };
            }
            Kind::Word | Kind::Literal => first + 1,
            Kind::Punct('\'') => {
                self.at += 2;
                return Err(self.report(Slip::Stray("'".into()), place(first, first)));
            }
            _ => self.source.after_run(first, stops),
        };
        if end == first {
            return Err(self.expected(WHAT));
        }
        Ok(self.literal_until(end))
    }

    /// The lexemes from here to `end`, as one literal token.
    pub fn literal_until(&mut self, end: usize) -> Atom {
        let first = std::mem::replace(&mut self.at, end);
        let text =
            self.source.lexemes[first..end].iter().map(|lexeme| &*lexeme.text).collect::<String>();
        Atom { text, literal: true, last: None, place: self.since(first) }
    }

    /// The lexemes from here to `end`, as Rust.
    pub fn code_until(&mut self, end: usize, fragment: Fragment) -> Outcome<Code> {
        let first = std::mem::replace(&mut self.at, end);
        let place = self.since(first);
        self.limit(Limit::Rust, end - first, place)?;
        if self.source.lexemes[first..end].iter().any(|lexeme| lexeme.kind == Kind::Stray) {
            return Err(Reported);
        }
        match rust::tokens(self.source, first..end) {
            Some(tokens) => Ok(Code { tokens, place }),
            None => Err(self.report(Slip::BadRust(fragment, None), place)),
        }
    }

    /// Notes a piece of Rust in the form in which it will be emitted.
    pub fn keep(&mut self, fragment: Fragment, code: Code) -> Code {
        self.syntax.fragments.push((fragment, code.clone()));
        code
    }
}

/// Questions about the lexemes at an index. Past the last one, all is the end.
impl Source {
    pub(super) fn kind(&self, at: usize) -> Kind {
        if at < self.lexemes.len() { self.lexemes[at].kind } else { Kind::End }
    }

    pub(super) fn is_punct(&self, at: usize, punct: char) -> bool {
        matches!(self.kind(at), Kind::Punct(c) if c == punct)
    }

    pub(super) fn is_word(&self, at: usize, word: &str) -> bool {
        self.kind(at) == Kind::Word && self.lexemes[at].text == word
    }

    /// Whether two joined characters of the notation, such as `->`, start here.
    pub(super) fn is_pair(&self, at: usize, pair: &str) -> bool {
        let pair = pair.as_bytes();
        self.is_punct(at, pair[0].into())
            && self.is_punct(at + 1, pair[1].into())
            && self.lexemes[at].joint
            && !matches!(self.lexemes[at].origin, Origin::Macro { sealed: true, .. })
    }

    pub(super) fn touches_next(&self, at: usize) -> bool {
        self.gap(at) == Gap::Touching
    }

    pub(super) fn starts_line(&self, at: usize) -> bool {
        at == 0 || self.kind(at - 1) == Kind::End || self.gap(at - 1) == Gap::Line
    }

    /// The index after a lexeme, or after the whole of the brackets that it opens.
    pub(super) fn after(&self, at: usize) -> usize {
        if let Kind::Open(_, close) = self.kind(at) { close + 1 } else { at + 1 }
    }

    /// The token trees of some whole lexemes and brackets, each by its first lexeme, and by itself
    /// if it came from the compiler. A fragment of `macro_rules!` is one tree.
    pub(super) fn trees(
        &self,
        range: Range<usize>,
    ) -> impl Iterator<Item = (usize, Option<TokenTree>)> {
        let mut next = range.start;
        std::iter::from_fn(move || {
            let at = (next..range.end).find(|&at| self.kind(at) != Kind::Doc)?;
            let whole = self.fragments.get(&at).filter(|(end, _)| *end <= range.end);
            next = whole.map_or(self.after(at), |(end, _)| *end);
            Some((
                at,
                match (whole, &self.lexemes[at].origin) {
                    (Some((_, fragment)), _) => Some(fragment.clone()),
                    (None, Origin::Macro { tree, .. }) => tree.clone(),
                    (None, Origin::Text { .. }) => None,
                },
            ))
        })
    }

    /// The index after joined punctuation, which ends at the notation's own and at any of `stops`.
    pub(super) fn after_run(&self, mut at: usize, stops: &str) -> usize {
        while let Kind::Punct(c) = self.kind(at) {
            if matches!(c, '|' | ';' | '$' | '\'') || stops.contains(c) || self.is_pair(at, "=>") {
                break;
            }
            at += 1;
            if !self.lexemes[at - 1].joint {
                break;
            }
        }
        at
    }

    /// The index after a `<A, B>` that starts here, or else `start`.
    pub(super) fn after_parameters(&self, start: usize) -> usize {
        let mut at = start;
        while self.is_punct(at, if at == start { '<' } else { ',' })
            && self.kind(at + 1) == Kind::Word
        {
            at += 2;
        }
        if at > start && self.is_punct(at, '>') { at + 1 } else { start }
    }

    /// The index of the `;` that ends the statement, or of the end.
    pub(super) fn statement_end(&self, mut at: usize) -> usize {
        while !matches!(self.kind(at), Kind::Punct(';') | Kind::End) {
            at = self.after(at);
        }
        at
    }
}
