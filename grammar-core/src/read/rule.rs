//! Reads a rule: its head, and then its alternatives.

use super::cursor::{Outcome, Reader, Reported};
use super::source::{Kind, place};
use super::syntax::{Alternative, Atom, Rule};
use crate::report::{Limit, Slip};

impl Rule {
    pub(super) fn named(name: Atom) -> Self {
        let (docs, parameters, alternatives) = Default::default();
        Self {
            name,
            public: false,
            tight: None,
            docs,
            parameters,
            ty: None,
            broken: false,
            alternatives,
        }
    }
}

impl Reader<'_> {
    /// Whether the head of a rule, up to its arrow, starts at `at`.
    pub(super) fn heads_rule(&self, at: usize) -> bool {
        let source = self.source;
        let name = at + usize::from(source.is_word(at, "pub") && source.kind(at + 1) == Kind::Word);
        let name = name
            + usize::from(source.is_word(name, "tight") && source.kind(name + 1) == Kind::Word);
        if source.kind(name) != Kind::Word {
            return false;
        }
        let mut at = source.after_parameters(name + 1);
        if source.is_punct(at, ':') && !source.is_pair(at, "::") {
            // No type is this long, and the bound keeps a long alternative from costing its square.
            for _ in 0..200 {
                let ends = matches!(
                    source.kind(at),
                    Kind::Punct(';' | '|' | '$') | Kind::Close | Kind::End
                );
                if ends || source.is_pair(at, "->") {
                    break;
                }
                at = source.after(at);
            }
        }
        source.is_pair(at, "->")
    }

    pub(super) fn rule(&mut self, docs: Vec<String>) -> Outcome<()> {
        let next = self.source.kind(self.at + 1);
        let mut public =
            self.source.is_word(self.at, "pub") && matches!(next, Kind::Word | Kind::Open('(', _));
        self.at += usize::from(public);
        if let (true, Kind::Open(_, close)) = (public, next) {
            self.report(Slip::Visibility, place(self.at - 1, close));
            self.at = close + 1;
        }
        let is_tight =
            self.source.is_word(self.at, "tight") && self.source.kind(self.at + 1) == Kind::Word;
        let tight = is_tight.then(|| self.here());
        self.at += usize::from(is_tight);
        if is_tight
            && self.source.is_word(self.at, "pub")
            && self.source.kind(self.at + 1) == Kind::Word
        {
            self.report(Slip::TightBeforePub, place(self.at - 1, self.at));
            (public, self.at) = (true, self.at + 1);
        }
        let name = self.word("a rule or a declaration")?;
        let mut rule = Rule { public, tight, docs, ..Rule::named(name) };
        if self.head(&mut rule).is_err() {
            rule.broken = true;
            let place = rule.name.place;
            rule.alternatives.push(Alternative { broken: true, place, ..Alternative::default() });
            self.syntax.rules.push(rule);
            return Err(Reported);
        }
        rule.alternatives = self.alternatives(true);
        self.syntax.rules.push(rule);
        self.semicolon()
    }

    fn head(&mut self, rule: &mut Rule) -> Outcome<()> {
        let source = self.source;
        if self.eat('<') {
            loop {
                self.limit(Limit::Parameters, rule.parameters.len() + 1, self.here())?;
                rule.parameters.push(self.word("the name of a parameter")?);
                if self.eat('>') {
                    break;
                } else if !self.eat(',') {
                    return Err(self.expected("`,` or `>`"));
                }
            }
        }
        let (first, mut end) = (self.at, self.at);
        while !source.is_pair(end, "->")
            && !matches!(source.kind(end), Kind::Punct(';') | Kind::End)
        {
            end = source.after(end);
        }
        if matches!(self.kind(), Kind::Punct(':' | '=' | '<')) && !source.is_pair(end, "->") {
            let Atom { text, place, .. } =
                self.literal_until(source.after_run(first, "").max(first + 1));
            let text = if source.is_pair(first, "=>") { "=>".into() } else { text };
            return Err(self.report(Slip::WrongArrow(text), place));
        }
        if self.eat(':') {
            rule.ty = Some(self.value_type(true)?);
        }
        match self.eat_pair("->") {
            true => Ok(()),
            false => Err(self.expected("`->`")),
        }
    }
}
