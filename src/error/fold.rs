//! [`Folder`]: makes a short list of the tokens that were expected.
//!
//! A rule stands for its first tokens only if it can start at the place and all of them are expected.
//! Nor do tokens get a name that would fit the token that was found.

use super::END;
use super::message::escaped;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec::Vec};
use grammar_machine::{Form, Starting, Wording};

/// A list of more items than this is long.
const SHORT: usize = 6;
const OPERATOR: &str = "an operator";
/// The fewest signs between operands that are called so. Those after an operand then join them.
const OPERATORS: usize = 4;
/// A list that stays longer than the first number is cut to the second.
const CUT: (usize, usize) = (20, 12);

pub(super) struct Folder<'a> {
    wording: &'a Wording,
    has_labels: bool,
    firsts: BTreeMap<u32, First>,
}

/// How a phrase can start.
struct First {
    tokens: Vec<u16>,
    /// How many phrases can start it. One that starts another has no more than that one.
    corners: usize,
}

impl<'a> Folder<'a> {
    pub fn new(wording: &'a Wording) -> Self {
        let has_labels = wording.phrases.iter().any(|phrase| phrase.is_labelled);
        Self { wording, has_labels, firsts: BTreeMap::new() }
    }

    /// The items of the list for the tokens `expected`: rules first, and then the other tokens.
    /// `found` is the token that stands in their place, and its text.
    pub fn fold(
        &mut self,
        expected: &[u16],
        (found, text): (u16, &str),
        starting: impl FnOnce() -> Starting,
    ) -> Vec<String> {
        let wording = self.wording;
        let found = wording.loose(found);
        let mut list = List { wording, found, named: Vec::new(), rest: expected.to_vec() };
        if !self.has_labels && !list.is_long() {
            return list.items(false);
        }
        let Starting { mut phrases, infixes, postfixes } = starting();
        let was_long = list.is_long();
        let is_expected = set(wording, expected);
        phrases.retain(|&phrase| {
            let own = &wording.phrases[phrase as usize];
            (own.is_labelled || was_long && own.name.is_some()) && {
                let first = self.firsts.entry(phrase).or_insert_with(|| first(wording, phrase));
                first.tokens.iter().all(|&token| is_expected[usize::from(token)])
            }
        });

        while self.take(&mut list, &phrases, true, 1) {}
        // A rule's name is worth less than a label, so it is used only while the list is long.
        while list.is_long() && self.take(&mut list, &phrases, false, 3) {}
        let has_operator = list.named.iter().any(|name| name == OPERATOR);
        let has_many = list.is_long() && list.signs(&infixes).len() >= OPERATORS;
        if was_long && has_operator || has_many && !is_like_operator(wording, found, text) {
            list.name(OPERATOR, &list.signs(&[infixes, postfixes].concat()));
        }
        while list.is_long() && self.take(&mut list, &phrases, false, 2) {}
        list.items(list.is_long())
    }

    /// Names the phrase that stands for most of the remaining tokens, if those are at `least` so
    /// many. Among equals that is the outermost with a label, or the innermost without one.
    fn take(&self, list: &mut List<'_>, phrases: &[u32], labelled: bool, least: usize) -> bool {
        let remains = set(self.wording, &list.rest);
        let scored = phrases.iter().rev().filter_map(|phrase| {
            let (own, first) = (&self.wording.phrases[*phrase as usize], &self.firsts[phrase]);
            let name = own.name.as_ref().filter(|_| own.is_labelled == labelled)?;
            let count = first.tokens.iter().filter(|&&token| remains[usize::from(token)]).count();
            let rank = if labelled { first.corners } else { usize::MAX - first.corners };
            (count >= least).then_some(((count, rank), name, first))
        });
        let best = scored.max_by_key(|scored| scored.0);
        best.map(|(_, name, first)| list.name(name, &first.tokens)).is_some()
    }
}

/// Whether a reader could take a token for an operator, as the second `<` of `a < b < c`.
fn is_like_operator(wording: &Wording, token: u16, text: &str) -> bool {
    let is_sign = match wording.form(token) {
        Some(&Form::Literal { is_sign, .. }) => is_sign,
        Some(Form::Named) => {
            !text.is_empty() && text.chars().all(|c| "!%&*+-./<=>?^|~".contains(c))
        }
        _ => false,
    };
    is_sign && !wording.opens(token) && !wording.closes(token)
}

/// For each token, whether it is one of these.
fn set(wording: &Wording, tokens: &[u16]) -> Vec<bool> {
    let mut set = alloc::vec![false; wording.words.len()];
    tokens.iter().for_each(|&token| set[usize::from(token)] = true);
    set
}

fn first(wording: &Wording, phrase: u32) -> First {
    let (mut tokens, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), alloc::vec![phrase]);
    while let Some(phrase) = pending.pop() {
        if seen.insert(phrase) {
            tokens.extend_from_slice(&wording.phrases[phrase as usize].tokens);
            pending.extend_from_slice(&wording.phrases[phrase as usize].corners);
        }
    }
    tokens.sort_unstable();
    tokens.dedup();
    First { tokens, corners: seen.len() }
}

/// A list that is being folded.
struct List<'a> {
    wording: &'a Wording,
    found: u16,
    named: Vec<String>,
    /// The tokens that none of those names stands for.
    rest: Vec<u16>,
}

impl List<'_> {
    fn name(&mut self, name: &str, tokens: &[u16]) {
        let is_named = set(self.wording, tokens);
        self.rest.retain(|&token| !is_named[usize::from(token)]);
        if !self.named.iter().any(|other| other == name) {
            self.named.push(name.into());
        }
    }

    /// Those of these tokens that remain, and that can be called operators.
    fn signs(&self, tokens: &[u16]) -> Vec<u16> {
        let is_sign = |token: &u16| {
            let word = &self.wording.words[usize::from(*token)];
            matches!(word.form, Form::Literal { is_sign: true, .. }) && word.label.is_none()
        };
        let loose: Vec<_> = tokens.iter().map(|&token| self.wording.loose(token)).collect();
        let is_given = set(self.wording, &loose);
        self.rest.iter().copied().filter(|&it| is_given[usize::from(it)]).filter(is_sign).collect()
    }

    fn is_long(&self) -> bool {
        self.whole(false).len() > SHORT
    }

    /// The items. Where there are too many, the names and the tokens that end something are kept.
    fn items(&self, joins_literals: bool) -> Vec<String> {
        let mut items = self.whole(joins_literals);
        if items.len() > CUT.0 {
            let wording = self.wording;
            let closers = wording.brackets.iter().map(|pair| pair.1).chain([END]);
            let closers: Vec<_> = closers.map(|token| wording.name(token)).collect();
            let (all, mut place) = (items.len(), 0);
            items.retain(|item| {
                place += 1;
                place <= CUT.1.max(self.named.len()) || closers.contains(&&**item)
            });
            if all > items.len() {
                items.push(format!("one of {} more", all - items.len()));
            }
        }
        items
    }

    fn whole(&self, joins_literals: bool) -> Vec<String> {
        let wording = self.wording;
        let ranges = ranges(wording, &self.rest, joins_literals);
        let mut items = self.named.clone();
        let mut seen: BTreeSet<_> = self.named.iter().map(String::as_str).collect();
        for &token in &self.rest {
            let name = match wording.name(token) {
                name if name == wording.name(self.found) => {
                    &wording.words[usize::from(token)].spelling
                }
                name => name,
            };
            match ranges.get(&token) {
                Some(range) => items.extend(range.map(|(first, last)| range_name(first, last))),
                // Several tokens may have one label.
                None if seen.insert(name) => items.push(name.into()),
                None => {}
            }
        }
        items
    }
}

/// A range of characters as a grammar spells it, or one character as a literal.
pub(super) fn range_name(first: char, last: char) -> String {
    match first == last {
        true => format!("`{}`", escaped(first.encode_utf8(&mut [0; 4]), 1)),
        false => format!("{first:?}..={last:?}"),
    }
}

/// A token that is one character of a range, which for a literal has no other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    first: char,
    last: char,
    token: u16,
}

/// The tokens that read as a range with their neighbours. The first of each range has its ends.
fn ranges(
    wording: &Wording,
    tokens: &[u16],
    joins_literals: bool,
) -> BTreeMap<u16, Option<(char, char)>> {
    let piece = |&token: &u16| {
        let word = Some(&wording.words[usize::from(token)]).filter(|word| word.label.is_none())?;
        match word.form {
            Form::Range { first, last } => Some(Piece { first, last, token }),
            Form::Literal { ref text, .. } => {
                text.parse().ok().map(|c| Piece { first: c, last: c, token })
            }
            _ => None,
        }
    };
    let mut pieces: Vec<_> = tokens.iter().filter_map(piece).collect();
    pieces.sort_unstable();
    let mut ranges = BTreeMap::new();
    for run in pieces.chunk_by(|a, b| (a.last..=b.first).nth(1) == Some(b.first)) {
        // Signs are neighbours by accident, unless a range of the grammar spans them.
        let is_plain =
            |piece: &Piece| piece.first.is_alphanumeric() && piece.last.is_alphanumeric();
        let spans_signs = run.iter().any(|piece| piece.first < piece.last && !is_plain(piece));
        for run in run.chunk_by(|a, b| spans_signs || is_plain(a) && is_plain(b)) {
            let has_range = run.iter().any(|piece| piece.first < piece.last);
            if has_range || joins_literals && run.len() >= 3 {
                ranges.extend(run.iter().map(|piece| (piece.token, None)));
                ranges.insert(run[0].token, Some((run[0].first, run[run.len() - 1].last)));
            }
        }
    }
    ranges
}
