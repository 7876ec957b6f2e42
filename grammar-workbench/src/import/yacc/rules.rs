//! The rules of a Yacc file as Bison sees them.

use super::syntax::{self, File, Key, Part};
use super::tokens::{Declared, END};
use crate::import::message::{Error, Fault, Note, Remark};
use crate::import::page::Word;
use crate::import::{Span, identifier};
use grammar_core::model::{Closure, Symbol};
use std::collections::HashMap;
use std::ops::Range;

pub(super) struct Grammar<'f> {
    pub declared: Declared,
    pub rules: Vec<Rule<'f>>,
    pub alternatives: Vec<Alternative<'f>>,
    /// For each rule of the file, which may share its name with others, its alternatives.
    pub blocks: Vec<Range<usize>>,
    pub starts: Vec<usize>,
}

pub(super) struct Rule<'f> {
    pub name: &'f str,
    /// Those that derive a sentence. Bison drops the others.
    pub alternatives: Vec<usize>,
    /// Whether it stands for an action in the middle of an alternative.
    pub is_action: bool,
}

#[derive(Default)]
pub(super) struct Alternative<'f> {
    pub rule: usize,
    pub items: Vec<Item<'f>>,
    /// The token that `%prec` names.
    pub prec: Option<(usize, Span)>,
    /// Its actions and settings.
    pub left_out: Vec<&'f Word>,
    /// The `:` or `|` before it.
    pub opener: Span,
    pub is_useless: bool,
}

pub(super) struct Item<'f> {
    pub symbol: Symbol,
    pub span: Span,
    /// Its name in actions.
    pub reference: Option<&'f Word>,
}

impl Alternative<'_> {
    pub fn last_token(&self) -> Option<usize> {
        self.items.iter().rev().find_map(|item| match item.symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(_) => None,
        })
    }

    /// Its level, by Bison's rules.
    pub fn level(&self, declared: &Declared) -> Option<usize> {
        let default = || self.last_token().filter(|_| !declared.needs_prec);
        declared.tokens[self.prec.as_ref().map(|prec| prec.0).or_else(default)?].level
    }

    pub fn rules(&self) -> impl Iterator<Item = usize> {
        self.items.iter().filter_map(|item| match item.symbol {
            Symbol::Rule(rule) => Some(rule),
            Symbol::Token(_) => None,
        })
    }
}

pub(super) fn resolve<'f>(
    file: &'f File,
    start: Option<&str>,
    notes: &mut Vec<Note>,
) -> Result<Grammar<'f>, Error> {
    let declared = Declared::new(&file.declarations, notes)?;
    let (rules, alternatives, blocks, starts) = Default::default();
    let grammar = Grammar { declared, rules, alternatives, blocks, starts };
    let mut resolver = Resolver { grammar, ids: HashMap::new(), file, notes };
    for syntax::Rule { name, .. } in &file.rules {
        if resolver.grammar.declared.find(&Key::Name(name.text.clone())).is_some() {
            return Err(Fault::RuleForToken(name.text.clone()).at(name.span.clone()));
        }
        resolver.rule(&name.text);
    }
    // `%prec` declares a token too.
    let parts = file.rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.parts);
    for part in parts {
        if let Part::Prec(symbol) = part {
            if matches!(&symbol.key, Key::Name(name) if resolver.ids.contains_key(&**name)) {
                return Err(Fault::RuleAsLevel.at(symbol.span.clone()));
            }
            resolver.grammar.declared.token(symbol);
        }
    }
    resolver.starts(start)?;
    for rule in &file.rules {
        let first = resolver.grammar.alternatives.len();
        for written in &rule.alternatives {
            let alternative = resolver.alternative(&rule.name.text, written)?;
            resolver.grammar.alternatives.push(alternative);
        }
        resolver.grammar.blocks.push(first..resolver.grammar.alternatives.len());
    }
    let mut grammar = resolver.grammar;
    let actions = grammar.rules.iter().enumerate().filter(|(_, rule)| rule.is_action);
    grammar
        .alternatives
        .extend(actions.map(|(rule, _)| Alternative { rule, ..Default::default() }));
    drop_useless(&mut grammar, notes);
    if grammar.rules[grammar.starts[0]].alternatives.is_empty() {
        let name = grammar.rules[grammar.starts[0]].name;
        let head = file.rules.iter().find(|rule| rule.name.text == name);
        return Err(Fault::NoSentence(name.into()).at(head.map_or(0..0, |it| it.name.span.clone())));
    }
    drop_final_ends(&mut grammar, notes);
    Ok(grammar)
}

struct Resolver<'f, 'n> {
    grammar: Grammar<'f>,
    ids: HashMap<&'f str, usize>,
    file: &'f File,
    notes: &'n mut Vec<Note>,
}

impl<'f> Resolver<'f, '_> {
    fn rule(&mut self, name: &'f str) -> usize {
        *self.ids.entry(name).or_insert_with(|| {
            self.grammar.rules.push(Rule { name, alternatives: Vec::new(), is_action: false });
            self.grammar.rules.len() - 1
        })
    }

    fn starts(&mut self, given: Option<&str>) -> Result<(), Error> {
        let Grammar { declared, rules, starts, .. } = &mut self.grammar;
        if rules.is_empty() {
            return Err(Fault::NoRule.at(0..0));
        }
        for symbol in &declared.starts {
            let rule = match &symbol.key {
                Key::Name(name) => self.ids.get(&**name),
                _ => None,
            };
            starts.push(*rule.ok_or(Fault::StartIsNoRule.at(symbol.span.clone()))?);
        }
        let renamed = |name| rules.iter().position(|rule| identifier(rule.name) == name);
        let given = given.map(|name| self.ids.get(name).copied().or_else(|| renamed(name)));
        let given = given.map(|rule| rule.ok_or(Fault::NoSuchStart.at(0..0))).transpose()?;
        if given.is_some() || starts.is_empty() {
            *starts = vec![given.unwrap_or(0)];
        }
        Ok(())
    }

    fn alternative(
        &mut self,
        head: &'f str,
        written: &'f syntax::Alternative,
    ) -> Result<Alternative<'f>, Error> {
        let opener = written.opener.clone();
        let mut alternative = Alternative { rule: self.rule(head), opener, ..Default::default() };
        let is_step =
            |part: &Part| matches!(part, Part::Symbol(..) | Part::Action(_) | Part::Predicate(_));
        let last_step = written.parts.iter().rposition(is_step);
        let has_symbol = written.parts.iter().any(|part| matches!(part, Part::Symbol(..)));
        for (at, part) in written.parts.iter().enumerate() {
            match part {
                Part::Symbol(written, reference) => alternative.items.push(Item {
                    symbol: self.symbol(written)?,
                    span: written.span.clone(),
                    reference: reference.as_ref(),
                }),
                Part::Action(code) | Part::Predicate(code) => {
                    alternative.left_out.push(code);
                    if matches!(part, Part::Predicate(_)) {
                        Remark::Predicate.note(&code.span, self.notes);
                    }
                    if Some(at) != last_step {
                        let rules = &mut self.grammar.rules;
                        rules.push(Rule { name: head, alternatives: Vec::new(), is_action: true });
                        let (symbol, span) = (Symbol::Rule(rules.len() - 1), code.span.clone());
                        alternative.items.push(Item { symbol, span, reference: None });
                    }
                }
                Part::Prec(symbol) => {
                    let prec = (self.grammar.declared.token(symbol), symbol.span.clone());
                    if alternative.prec.replace(prec).is_some() {
                        return Err(Fault::TwoPrecs.at(symbol.span.clone()));
                    }
                }
                Part::Empty(span) if has_symbol => return Err(Fault::NotEmpty.at(span.clone())),
                Part::Empty(_) => {}
                Part::Setting(setting) => alternative.left_out.push(setting),
            }
        }
        Ok(alternative)
    }

    fn symbol(&mut self, symbol: &'f syntax::Symbol) -> Result<Symbol, Error> {
        let declared = &self.grammar.declared;
        if let Key::Name(name) = &symbol.key
            && declared.find(&symbol.key).is_none()
            && name != "YYUNDEF"
        {
            if self.ids.contains_key(&**name)
                || declared.nonterminals.iter().any(|it| it.key == symbol.key)
            {
                return Ok(Symbol::Rule(self.rule(name)));
            }
            if !self.file.is_excerpt {
                return Err(Fault::Undeclared(name.clone()).at(symbol.span.clone()));
            }
            Remark::TakenForToken(name.clone()).note(&symbol.span, self.notes);
        }
        Ok(Symbol::Token(self.grammar.declared.token(symbol)))
    }
}

/// Gives each rule those of its alternatives that derive a sentence.
fn drop_useless(grammar: &mut Grammar<'_>, notes: &mut Vec<Note>) {
    let mut productive = Closure::new(grammar.rules.len());
    for alternative in &grammar.alternatives {
        productive.alternative(alternative.rule, alternative.rules());
    }
    for (id, alternative) in grammar.alternatives.iter_mut().enumerate() {
        let is_barren =
            |item: &&Item<'_>| matches!(item.symbol, Symbol::Rule(it) if !productive.holds[it]);
        let barren = alternative.items.iter().find(is_barren);
        alternative.is_useless = barren.is_some();
        match barren {
            Some(Item { symbol: Symbol::Rule(rule), span, .. }) => {
                Remark::Useless(grammar.rules[*rule].name.into()).note(span, notes);
            }
            _ => grammar.rules[alternative.rule].alternatives.push(id),
        }
    }
}

/// Drops the end of input from the rules, if nothing can ever follow it there.
fn drop_final_ends(grammar: &mut Grammar<'_>, notes: &mut Vec<Note>) {
    let is_end = |item: &Item<'_>| item.symbol == Symbol::Token(END);
    let is_action =
        |item: &Item<'_>| matches!(item.symbol, Symbol::Rule(it) if grammar.rules[it].is_action);
    // The last place of each alternative, and the ones that something follows.
    let mut followed = Vec::new();
    let mut last: Vec<Vec<&Item<'_>>> = vec![Vec::new(); grammar.rules.len()];
    for alternative in &grammar.alternatives {
        let mut items = alternative.items.iter().rev().filter(|item| !is_action(item));
        last[alternative.rule].extend(items.next());
        followed.extend(items);
    }
    while let Some(item) = followed.pop() {
        match item.symbol {
            Symbol::Rule(rule) => followed.append(&mut last[rule]),
            Symbol::Token(END) => return Remark::EndAsToken.note(&item.span, notes),
            Symbol::Token(_) => {}
        }
    }
    for alternative in &mut grammar.alternatives {
        alternative.items.retain(|item| !is_end(item));
    }
}
