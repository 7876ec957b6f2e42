//! [`Builder`]: a [`Syntax`] for plain rules that were read from some other notation.

use super::source::{Kind, Origin, Source};
use super::syntax::{Alternative, Atom, Binding, Form, Item, Rule, Syntax};
use crate::model::Place;
use proc_macro2::Span;
use std::ops::Range;

/// Collects plain rules, whose names may be any text, with their places in a file.
pub struct Builder {
    source: Source,
    syntax: Syntax,
}

/// A symbol on a right-hand side.
#[derive(Clone, Copy)]
pub enum Written<'t> {
    /// The name of a rule.
    Rule(&'t str),
    /// The text of a literal token.
    Literal(&'t str),
}

impl Builder {
    /// Starts a grammar whose places are ranges of `text`.
    pub fn new(name: &str, text: &str) -> Self {
        let mut source = Source::default();
        source.add_file(name, text, Span::call_site());
        let mut builder = Self { source, syntax: Syntax::default() };
        builder.place("", 0..0);
        builder
    }

    /// Adds an alternative to the rule `name`; the first rule named is the start. `head` is where
    /// the name stands, and `body` where the symbols do.
    pub fn alternative(
        &mut self,
        name: &str,
        head: Range<usize>,
        symbols: &[Written<'_>],
        body: Range<usize>,
    ) {
        let name =
            Atom { text: name.into(), literal: false, last: None, place: self.place(name, head) };
        let spelled = self.source.files[0].text.get(body.clone()).unwrap_or_default().to_string();
        let place = self.place(&spelled, body);
        let item = |symbol: &Written<'_>| {
            let (Written::Rule(text) | Written::Literal(text)) = *symbol;
            let literal = matches!(symbol, Written::Literal(_));
            let form = Form::Atom(Atom { text: text.into(), literal, last: None, place });
            Item { binding: Binding::None, form, place }
        };
        let items: Vec<_> = symbols.iter().map(item).collect();
        let alternatives = vec![Alternative { items, place, ..Alternative::default() }];
        self.syntax.rules.push(Rule { alternatives, ..Rule::named(name) });
    }

    /// What `check` takes.
    pub fn finish(self) -> (Source, Syntax) {
        (self.source, self.syntax)
    }

    fn place(&mut self, text: &str, range: Range<usize>) -> Place {
        let range =
            if self.source.files[0].text.get(range.clone()).is_some() { range } else { 0..0 };
        self.source.push(Kind::Word, text.into(), Origin::Text { file: 0, range })
    }
}
