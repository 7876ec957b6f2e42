//! Turns symbols into a grammar: names are resolved, and each EBNF group becomes a rule.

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
    let ebnf = options.ebnf.unwrap_or_else(|| looks_like_ebnf(&page.rules, &mut notes));
    let capitals = page.rules.iter().all(|rule| rule.head.text.starts_with(char::is_uppercase));
    let reading =
        Reading { cfg, notes, style: Style::new(&page.rules), places: Default::default() };
    let mut builder = Builder { reading, options, ebnf, capitals };
    for (rule, head) in page.rules.iter().zip(heads) {
        builder.rule(rule, head)?;
    }
    builder.reading.notes.sort_by_key(|note| note.span.start);
    Ok(builder.reading)
}

/// Bare brackets are notation where tokens are quoted, or where they hold a choice.
fn looks_like_ebnf(rules: &[Rule], notes: &mut Vec<Note>) -> bool {
    let items = || rules.iter().flat_map(|rule| &rule.body);
    let Some(first) = items().find(|item| item.is_sign("{[(*?")) else { return false };
    let is_quoted_sign = |item: &Item| {
        matches!(item.kind, Kind::Quoted(..))
            && item.span.len() <= item.text.len() + 6
            && !item.text.contains('|')
    };
    let quotes = items().any(is_quoted_sign)
        && items().all(|i| i.kind != Kind::Sign || i.is_sign("{}[]()*+?,"));
    let (mut choice, mut balanced) = (false, true);
    for rule in rules {
        let mut depth = 0;
        for (at, item) in rule.body.iter().enumerate() {
            depth += i32::from(item.is_sign("{[(")) - i32::from(item.is_sign("}])"));
            let after_opener = rule.body[..at].last().is_some_and(|before| before.is_sign("{[("));
            choice |= depth > 0 && item.kind == Kind::Bar && !after_opener;
            balanced &= depth >= 0;
        }
        balanced &= depth == 0;
    }
    let long_names =
        rules.iter().any(|rule| rule.head.kind == Kind::Angle || rule.head.text.len() > 3);
    // `( E )` beside `E "+" T` is still a pair of tokens: EBNF would have no use for the brackets.
    let needed = choice || items().any(|item| item.is_sign("{[*?"));
    let ebnf = balanced && (quotes && needed || choice && long_names);
    if ebnf {
        Guess::Ebnf.note(&first.span, notes);
    } else if let Some(brace) =
        items().find(|item| item.is_sign("{[")).filter(|_| balanced && long_names)
    {
        Guess::BracketsAreTokens.note(&brace.span, notes);
    }
    ebnf
}

struct Builder<'a> {
    reading: Reading,
    options: &'a Options,
    ebnf: bool,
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
            } else if self.ebnf && item.is_sign("{[(") {
                if Limit::Nesting.is_passed_by(outer.len() + 1) {
                    return Err(Fault::TooDeep.at(item.span.clone()));
                }
                outer.push(std::mem::replace(&mut choice, Choice::new(item, at + 1)));
            } else if self.ebnf && item.is_sign("}])") {
                let fits =
                    matches!(&*(choice.opener.text.clone() + &item.text), "{}" | "[]" | "()");
                let around =
                    outer.pop().filter(|_| fits).ok_or(Fault::Unbalanced.at(item.span.clone()))?;
                choice.end_alternative(&rule.body, at, &mut self.reading.notes);
                let inner = std::mem::replace(&mut choice, around);
                let span = inner.opener.span.start..item.span.end;
                choice.current.push(self.group(head, inner.alternatives, &item.text, span));
            } else if self.ebnf
                && item.is_sign("*+?")
                && let Some(operand) = choice.current.pop()
            {
                let span = span_of(&rule.body[at - 1..=at]);
                choice.current.push(self.group(
                    head,
                    vec![(vec![operand], span.clone())],
                    &item.text,
                    span,
                ));
            } else if !(self.ebnf && item.is_sign(",")) {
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
        if item.kind == Kind::Empty || is_empty || text.is_empty() {
            return None;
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
