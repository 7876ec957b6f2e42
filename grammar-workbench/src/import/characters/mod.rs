//! Grammars over characters, which is what ABNF and W3C EBNF describe.
//!
//! The macro's notation has no differences, no counts and no strings in any case, and its lexer
//! takes the longest literal. `difference`, `counts` and `literals` each remove one of these gaps,
//! and `print` writes what is left.

mod counts;
mod difference;
mod expr;
mod literals;
mod print;

pub(super) use expr::{Expr, Form, class};

use super::message::{Error, Fault, Note, Remark};
use super::names::Names;
use super::page::{Comment, Word};
use super::{Imported, Notation, identifier};
use std::collections::{HashMap, HashSet};

/// What a reader found.
pub(super) struct Spec {
    pub notation: Notation,
    /// A name may head several.
    pub rules: Vec<Rule>,
    pub comments: Vec<Comment>,
    pub notes: Vec<Note>,
}

pub(super) struct Rule {
    pub name: Word,
    pub body: Expr,
    /// Its number, or where it comes from.
    pub remark: String,
    /// Whether it stands in the source, and was not supplied.
    pub is_written: bool,
}

impl Spec {
    /// Whether every name heads a rule.
    pub fn is_closed(&self) -> bool {
        let heads = HashSet::<&str>::from_iter(self.rules.iter().map(|rule| &*rule.name.text));
        self.rules.iter().flat_map(|rule| rule.body.names()).all(|(name, _)| heads.contains(name))
    }

    fn start(&self, given: Option<&str>) -> Result<usize, Error> {
        let Some(given) = given else { return Ok(0) };
        let find =
            |fits: &dyn Fn(&str) -> bool| self.rules.iter().position(|it| fits(&it.name.text));
        let near = |name: &str| identifier(name).eq_ignore_ascii_case(&identifier(given));
        find(&|name| name == given).or_else(|| find(&near)).ok_or(Fault::NoSuchStart.at(0..0))
    }

    /// For each rule, whether the start rule leads to it.
    fn reached_from(&self, start: usize) -> Vec<bool> {
        let mut unreached = HashMap::<&str, Vec<&Expr>>::new();
        for rule in &self.rules {
            unreached.entry(&rule.name.text).or_default().push(&rule.body);
        }
        let mut pending = vec![&*self.rules[start].name.text];
        while let Some(name) = pending.pop() {
            let bodies = unreached.remove(name).unwrap_or_default();
            pending.extend(bodies.into_iter().flat_map(Expr::names).map(|(name, _)| name));
        }
        self.rules.iter().map(|rule| !unreached.contains_key(&*rule.name.text)).collect()
    }

    /// Gives every name its identifier, and a placeholder to all that has no meaning. A rule that was
    /// `reached` only through differences, which are written out, gets a `_` to say that it is spare.
    fn resolve(&mut self, source: &str, start: usize, reached: &[bool], names: &mut Names) {
        let mut seen = HashSet::new();
        let mut heads = Vec::from_iter(self.rules.iter().map(|rule| &*rule.name.text));
        heads.retain(|name| seen.insert(*name));
        let rules = self.rules.iter().zip(reached.iter().zip(self.reached_from(start)));
        let spare = rules.filter(|&(_, (&was, is))| was && !is).map(|(rule, _)| &*rule.name.text);
        let spare = HashSet::<&str>::from_iter(spare);
        let mut words = names.for_all(&heads);
        for (_, word) in heads.iter().zip(&mut words).filter(|(head, _)| spare.contains(*head)) {
            *word = names.fresh(&format!("_{word}"));
        }
        let words =
            HashMap::<String, String>::from_iter(heads.into_iter().map(String::from).zip(words));
        for (rule, &is_reached) in self.rules.iter_mut().zip(reached) {
            rule.name.text.clone_from(&words[&rule.name.text]);
            rule.body.rewrite(&mut |Expr { form, span }| {
                let (remark, is_fatal) = match form {
                    Form::Name(name) => match words.get(name) {
                        Some(word) => return name.clone_from(word),
                        None => (Remark::Undefined(name.clone()), is_reached),
                    },
                    Form::Prose(_) => (Remark::Prose(placeholder(&source[span.clone()])), false),
                    Form::Difference(_) => (Remark::HardDifference, is_reached),
                    Form::Class(class) if class.ranges().is_empty() => {
                        (Remark::MatchesNothing, false)
                    }
                    _ => return,
                };
                remark.add(span, is_fatal, &mut self.notes);
                *form = Form::Prose(placeholder(&source[span.clone()]));
            });
        }
    }
}

/// The start of a text, on one line and in angle brackets.
fn placeholder(text: &str) -> String {
    let words = text.trim_matches(['<', '>']).split_whitespace().flat_map(|it| [" ", it]).skip(1);
    format!("<{}>", String::from_iter(words.flat_map(str::chars).take(80)))
}

pub(super) fn import(source: &str, mut spec: Spec, start: Option<&str>) -> Result<Imported, Error> {
    let start = spec.start(start)?;
    let reached = spec.reached_from(start);
    let mut names = Names::default();
    difference::work_out(source, &mut spec.rules);
    spec.resolve(source, start, &reached, &mut names);
    counts::write_out(&mut spec.rules, &mut names)?;
    let ignore_case = literals::settle(&mut spec.rules);
    Ok(print::print(source, spec, start, ignore_case))
}
