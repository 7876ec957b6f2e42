//! Ranges of characters, as in `'a'..='z'`.
//!
//! A range is a choice of one-character literals. Characters that no range or literal of the
//! grammar tells apart make one token, a *piece*, and a range becomes a group of its pieces.

use super::cursor::{Outcome, Reader};
use super::source::{Gap, Kind};
use super::syntax::{Alternative, Atom, Binding, Form, Group, Item, Syntax};
use crate::model::Place;
use crate::report::{Habit, Limit, Slip};
use std::collections::BTreeSet;

impl Reader<'_> {
    /// The range that stands here, if one does.
    pub(super) fn range(&mut self) -> Outcome<Option<Atom>> {
        let (source, first) = (self.source, self.at);
        let is_char =
            |at| source.kind(at) == Kind::Literal && source.lexemes[at].text.starts_with('\'');
        if !is_char(first) || !source.is_punct(first + 1, '.') {
            return Ok(None);
        }
        let end = source.after_run(first + 1, "");
        let touches = matches!(source.gap(first), Gap::Touching | Gap::Unknown);
        if !touches || !matches!(end - first, 3 | 4) || !is_char(end) {
            return Ok(None);
        }
        let low = self.string("")?;
        let sign = self.literal_until(end);
        let last = self.string("")?.text.chars().next();
        if sign.text != "..=" {
            return Err(self.refuse(Habit::CharacterRange, sign.place));
        } else if last < low.text.chars().next() {
            return Err(self.report(Slip::BackwardRange, self.since(first)));
        }
        Ok(Some(Atom { last, place: self.since(first), ..low }))
    }
}

/// Replaces each range by its pieces, or gives the place of one at which there are too many.
pub(super) fn divide(syntax: &mut Syntax) -> Result<(), Place> {
    let mut cutter = Cutter { cuts: BTreeSet::new(), fold: syntax.ignore_case.is_some(), size: 0 };
    let mut any = false;
    let mut note = |atom: &Atom| {
        any |= atom.last.is_some();
        for (first, last) in cutter.codes(atom) {
            cutter.cuts.extend([first, last + 1]);
        }
    };
    // A letter that names a token, a rule or a parameter is no literal.
    let declared = syntax.tokens.iter().filter_map(|token| token.name.as_ref());
    let tokens = letters(declared.clone().chain(syntax.layout.iter().flatten()));
    let rules = letters(syntax.rules.iter().map(|rule| &rule.name));
    let is_in = |names: &BTreeSet<_>, atom: &Atom| !atom.literal && names.contains(&atom.text);
    for rule in &syntax.rules {
        let parameters = letters(rule.parameters.iter());
        for alternative in &rule.alternatives {
            alternative.walk(&mut |item| match &item.form {
                Form::Atom(atom) | Form::Group(Group { separator: Some(atom), .. })
                    if !is_in(&tokens, atom)
                        && !is_in(&rules, atom)
                        && !is_in(&parameters, atom) =>
                {
                    note(atom)
                }
                _ => {}
            });
        }
    }
    declared.filter(|name| name.literal).for_each(&mut note);
    lists(syntax).flatten().filter(|atom| !is_in(&tokens, atom)).for_each(|atom| note(atom));
    if !any {
        return Ok(());
    }
    for list in lists(syntax) {
        let pieces: Result<Vec<_>, _> = list.iter().map(|atom| cutter.pieces(atom)).collect();
        *list = pieces?.concat();
    }
    let mut alternatives = syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    alternatives.try_for_each(|alternative| cutter.alternative(alternative))
}

/// The names of one letter among some atoms.
fn letters<'a>(atoms: impl Iterator<Item = &'a Atom>) -> BTreeSet<String> {
    let is_letter = |atom: &&Atom| !atom.literal && atom.text.chars().nth(1).is_none();
    atoms.filter(is_letter).map(|atom| atom.text.clone()).collect()
}

/// The declarations that list tokens.
fn lists(syntax: &mut Syntax) -> impl Iterator<Item = &mut Vec<Atom>> {
    let levels = syntax.levels.iter_mut().map(|level| &mut level.members);
    levels.chain([&mut syntax.greedy, &mut syntax.soft])
}

struct Cutter {
    /// The codes at which a piece starts.
    cuts: BTreeSet<u32>,
    /// Whether small letters stand for both cases.
    fold: bool,
    size: usize,
}

impl Cutter {
    /// The first and last code of each run of the characters of a range or a one-character atom.
    fn codes(&self, atom: &Atom) -> Vec<(u32, u32)> {
        let mut chars = atom.text.chars();
        let (Some(first), None) = (chars.next(), chars.next()) else { return Vec::new() };
        let (first, last) = (u32::from(first), u32::from(atom.last.unwrap_or(first)));
        let within = |low: u8, high: u32| (first.max(low.into()), last.min(high));
        let mut runs = vec![(first, last)];
        if self.fold {
            let (low, high) = within(b'A', b'Z'.into());
            runs = vec![within(0, b'@'.into()), (low + 32, high + 32), within(b'[', u32::MAX)];
        }
        runs.retain(|(first, last)| first <= last);
        runs
    }

    fn pieces(&mut self, atom: &Atom) -> Result<Vec<Atom>, Place> {
        if atom.last.is_none() {
            return Ok(vec![atom.clone()]);
        }
        let mut starts = BTreeSet::new();
        for (first, last) in self.codes(atom) {
            starts.extend(self.cuts.range(first..=last).copied());
        }
        self.size += starts.len();
        if Limit::Symbols.is_passed_by(self.size) {
            return Err(atom.place);
        }
        // Surrogates are no characters, so a piece may be shorter than its codes, or empty.
        let piece = |start: u32| {
            let mut chars =
                (start..*self.cuts.range(start + 1..).next()?).filter_map(char::from_u32);
            Some(Atom { text: chars.next()?.into(), last: chars.next_back(), ..atom.clone() })
        };
        Ok(starts.into_iter().filter_map(piece).collect())
    }

    fn alternative(&mut self, alternative: &mut Alternative) -> Result<(), Place> {
        alternative.items.iter_mut().try_for_each(|item| self.item(item))
    }

    fn item(&mut self, item: &mut Item) -> Result<(), Place> {
        match &mut item.form {
            Form::Atom(atom) if atom.last.is_some() => {
                let mut pieces = self.pieces(atom)?;
                item.form = match pieces.len() {
                    1 => Form::Atom(pieces.swap_remove(0)),
                    _ => Form::Group(Group {
                        alternatives: choice(pieces),
                        separator: None,
                        sign: None,
                    }),
                };
            }
            // The pieces of a range that is one alternative of a group become alternatives of it.
            Form::Group(group) => {
                for mut alternative in std::mem::take(&mut group.alternatives) {
                    if let [Item { form: Form::Atom(atom), binding: Binding::None, .. }] =
                        &alternative.items[..]
                        && atom.last.is_some()
                    {
                        group.alternatives.extend(choice(self.pieces(atom)?));
                    } else {
                        self.alternative(&mut alternative)?;
                        group.alternatives.push(alternative);
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn choice(pieces: Vec<Atom>) -> Vec<Alternative> {
    let alternative = |atom: Atom| {
        let place = atom.place;
        let item = Item { binding: Binding::None, place, form: Form::Atom(atom) };
        Alternative { items: vec![item], place, ..Alternative::default() }
    };
    pieces.into_iter().map(alternative).collect()
}
