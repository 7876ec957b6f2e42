//! Turns symbols into a grammar: names are resolved, and each EBNF group becomes a rule.

use super::brackets::{self, Signs};
use super::lex::{Item, Kind, span_of};
use super::message::{Error, Fault, Guess, Note};
use super::print::Style;
use super::rules::{Page, Rule};
use super::{Options, Reading, looks};
use crate::cfg::{Alternative, Cfg, RuleId, Symbol};
use crate::report::Limit;
use std::ops::Range;

pub(super) fn reading(
    page: &Page,
    options: &Options,
    mut notes: Vec<Note>,
) -> Result<Reading, Error> {
    let mut cfg = Cfg::new(page.start.as_ref().unwrap_or(&page.rules[0].head.text));
    let heads: Vec<_> = page.rules.iter().map(|rule| cfg.add_rule(&rule.head.text)).collect();
    let signs = brackets::settle(&page.rules, options, &mut notes);
    let capitals = page.rules.iter().all(|rule| rule.head.text.starts_with(char::is_uppercase));
    let reading =
        Reading { cfg, notes, style: Style::new(&page.rules), places: Default::default() };
    let mut builder = Builder { reading, options, signs, capitals };
    for (rule, head) in page.rules.iter().zip(heads) {
        builder.rule(rule, head)?;
    }
    builder.reading.notes.sort_by_key(|note| note.span.start);
    Ok(builder.reading)
}

/// Whether a sign touches a class, and nothing after it, as in `[0-9]+`.
fn follows_set(body: &[Item], at: usize) -> bool {
    body[..at].last().is_some_and(|before| before.kind == Kind::Set)
        && body[at].space == 0
        && body.get(at + 1).is_none_or(|next| next.space > 0 || !next.is_name())
}

struct Builder<'a> {
    reading: Reading,
    options: &'a Options,
    signs: Signs,
    /// Whether every rule's name starts with a capital.
    capitals: bool,
}

/// The alternatives of a rule or a group, as far as they are read.
struct Choice<'a> {
    opener: &'a Item,
    alternatives: Vec<(Alternative, Range<usize>)>,
    current: Alternative,
    /// The index of the current alternative's first item.
    from: usize,
}

impl<'a> Choice<'a> {
    fn new(opener: &'a Item, from: usize) -> Self {
        Self { opener, alternatives: Vec::new(), current: Vec::new(), from }
    }

    fn end_alternative(&mut self, body: &[Item], at: usize, notes: &mut Vec<Note>) {
        let span = match &body[self.from..at] {
            [] => body[..at].last().unwrap_or(self.opener).span.clone(),
            items => span_of(items),
        };
        if self.from == at {
            Guess::Blank.note(&span, notes);
        }
        self.alternatives.push((std::mem::take(&mut self.current), span));
        self.from = at + 1;
    }
}

impl Builder<'_> {
    fn rule(&mut self, rule: &Rule, head: RuleId) -> Result<(), Error> {
        let (mut choice, mut outer) = (Choice::new(&rule.arrow, 0), Vec::new());
        for (at, item) in rule.body.iter().enumerate() {
            if item.kind == Kind::Bar {
                choice.end_alternative(&rule.body, at, &mut self.reading.notes);
            } else if self.signs.ebnf && item.is_sign("{[(") {
                if Limit::Nesting.is_passed_by(outer.len() + 1) {
                    return Err(Fault::TooDeep.at(item.span.clone()));
                }
                outer.push(std::mem::replace(&mut choice, Choice::new(item, at + 1)));
            } else if self.signs.ebnf && item.is_sign("}])") {
                let fits =
                    matches!(&*(choice.opener.text.clone() + &item.text), "{}" | "[]" | "()");
                let around =
                    outer.pop().filter(|_| fits).ok_or(Fault::Unbalanced.at(item.span.clone()))?;
                choice.end_alternative(&rule.body, at, &mut self.reading.notes);
                let inner = std::mem::replace(&mut choice, around);
                let span = inner.opener.span.start..item.span.end;
                choice.current.push(self.group(head, inner.alternatives, &item.text, span));
            } else if let Some(rule) = self.optional(item) {
                Guess::Optional(item.text.clone()).note(&item.span, &mut self.reading.notes);
                let only = vec![(vec![Symbol::Rule(rule)], item.span.clone())];
                choice.current.push(self.group(head, only, "?", item.span.clone()));
            } else if item.kind == Kind::Set {
                self.set(head, &rule.body, at, &mut choice);
            } else if item.is_sign("*+?")
                && (self.signs.ebnf || follows_set(&rule.body, at))
                && let Some(operand) = choice.current.pop()
            {
                let span = span_of(&rule.body[at - 1..=at]);
                choice.current.push(self.group(
                    head,
                    vec![(vec![operand], span.clone())],
                    &item.text,
                    span,
                ));
            } else if !(self.signs.commas_join && item.is_sign(",") && !choice.current.is_empty()) {
                choice.current.extend(self.symbol(item));
            }
        }
        if !outer.is_empty() {
            return Err(Fault::Unbalanced.at(choice.opener.span.clone()));
        }
        choice.end_alternative(&rule.body, rule.body.len(), &mut self.reading.notes);
        for (symbols, span) in choice.alternatives {
            self.add(head, &rule.head.span, symbols, span);
        }
        Ok(())
    }

    /// The rule `init`, for an `init_opt` that heads no rule, as the standard of C writes options.
    fn optional(&self, item: &Item) -> Option<RuleId> {
        let (cfg, stem) = (&self.reading.cfg, item.text.strip_suffix("opt")?);
        let is_free =
            cfg.find_rule(&item.text).is_none() && !self.options.tokens.contains(&item.text);
        cfg.find_rule(stem.trim_end_matches('_')).filter(|_| is_free && item.kind == Kind::Name)
    }

    /// Adds a range: as alternatives if it is a whole one, and else as a group.
    fn set(&mut self, owner: RuleId, body: &[Item], at: usize, choice: &mut Choice<'_>) {
        let Item { text, span, .. } = &body[at];
        let token = |c: char| vec![Symbol::Token(self.reading.cfg.add_token(&c.to_string()))];
        let mut each = Vec::from_iter(text.chars().map(token).map(|it| (it, span.clone())));
        if choice.from == at && body.get(at + 1).is_none_or(|next| next.kind == Kind::Bar) {
            choice.current = each.pop().unwrap_or_default().0;
            choice.alternatives.append(&mut each);
        } else {
            choice.current.push(self.group(owner, each, ")", span.clone()));
        }
    }

    /// A rule for a group that ends in `sign`.
    fn group(
        &mut self,
        owner: RuleId,
        alternatives: Vec<(Alternative, Range<usize>)>,
        sign: &str,
        span: Range<usize>,
    ) -> Symbol {
        let stem = self.reading.cfg.name(Symbol::Rule(owner)).trim_end_matches('\'').to_owned();
        let group = self.reading.cfg.fresh_rule([], &stem, Some(owner));
        let itself = Symbol::Rule(group);
        for (symbols, place) in alternatives {
            if matches!(sign, "}" | "*" | "+") {
                self.add(group, &span, [&symbols[..], &[itself]].concat(), place.clone());
            }
            if !matches!(sign, "}" | "*") {
                self.add(group, &span, symbols, place);
            }
        }
        if !matches!(sign, ")" | "+") {
            self.add(group, &span, Vec::new(), span.clone());
        }
        itself
    }

    fn add(&mut self, rule: RuleId, name: &Range<usize>, symbols: Alternative, span: Range<usize>) {
        self.reading.cfg.add_alternative(rule, symbols);
        self.reading.places.entry(rule).or_default().push([name.clone(), span]);
    }

    fn symbol(&mut self, item: &Item) -> Option<Symbol> {
        let (Reading { cfg, notes, style, .. }, text) = (&mut self.reading, &item.text);
        let is_given = self.options.tokens.contains(text);
        let is_bare = item.kind == Kind::Name && !style.angles || item.kind == Kind::Angle;
        if let Some(rule) =
            cfg.find_rule(text).filter(|&rule| is_bare && cfg.made_for(rule).is_none())
        {
            return Some(Symbol::Rule(rule));
        }
        let is_empty =
            item.kind == Kind::Name && matches!(&**text, "ε" | "ϵ" | "epsilon") && !is_given;
        if is_empty {
            Guess::EmptyAmongSymbols.note(&item.span, notes);
        }
        if item.kind == Kind::Empty || is_empty || text.is_empty() {
            return None;
        }
        if item.kind == Kind::Sign && self.signs.are_quoted && !is_given {
            Guess::BareSign(text.clone()).note(&item.span, notes);
        }
        let like_a_rule =
            item.kind == Kind::Angle || is_bare && self.capitals && looks::is_capital(text);
        if like_a_rule && !is_given {
            let is_rule = self.options.undefined_is_rule.unwrap_or(self.options.for_useless);
            if self.options.undefined_is_rule.is_none() {
                let guess = if is_rule { Guess::UndefinedRule } else { Guess::UndefinedToken };
                guess(text.clone()).note(&item.span, notes);
            }
            if is_rule {
                return Some(Symbol::Rule(cfg.add_rule(text)));
            }
        }
        Some(Symbol::Token(cfg.add_token(text)))
    }
}
