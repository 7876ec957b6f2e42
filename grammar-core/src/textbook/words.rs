//! Decides where one symbol ends and the next begins: `iEtS` is four, and `id` is one.
//!
//! The names of the rules are known by now, and they are the evidence. A grammar that glues them
//! to their neighbours is compact, and there a run of letters is a token for each, unless it is
//! a word that grammars are known to use.

use super::Options;
use super::lex::{Item, Kind};
use super::looks::{is_known, is_pronounceable, is_short, is_suffix, letter};
use super::message::{Error, Fault, Guess, Note};
use super::rules::{Rule, heads};
use std::collections::HashSet;

/// No rule's name in a run of glued symbols is longer.
const LONGEST_NAME: usize = 40;

/// Makes every word one symbol, and tells whether the grammar is written without spaces.
pub(super) fn split(
    rules: &mut [Rule],
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<bool, Error> {
    let mut splitter = Splitter::new(rules, options);
    splitter.gather_evidence(rules);
    if let Some(rule) = rules.iter().find(|rule| splitter.is_several(&rule.head, rules)) {
        return Err(Fault::NotContextFree.at(rule.head.span.clone()));
    }
    let (mut touching, mut apart) = (0, 0);
    for rule in rules {
        let mut body = Vec::new();
        for (at, item) in rule.body.iter().enumerate() {
            match item.kind {
                Kind::Word => body.extend(pieces(item, &splitter.word(&rule.body, at, notes))),
                _ => body.push(item.clone()),
            }
        }
        for pair in body.windows(2).filter(|pair| pair.iter().all(|item| item.kind != Kind::Bar)) {
            *(if pair[1].space == 0 { &mut touching } else { &mut apart }) += 1;
        }
        rule.body = body;
    }
    Ok(touching > apart)
}

/// The items for the parts of a word. Where its bytes were respelled, each gets the whole span.
fn pieces(word: &Item, parts: &[&str]) -> Vec<Item> {
    let (mut start, exact) = (word.span.start, word.span.len() == word.text.len());
    let piece = |(index, part): (usize, &&str)| {
        let span = if exact { start..start + part.len() } else { word.span.clone() };
        start += part.len();
        let kind = if *part == "-" { Kind::Sign } else { Kind::Name };
        Item { kind, text: (*part).into(), span, space: if index == 0 { word.space } else { 0 } }
    };
    parts.iter().enumerate().map(piece).collect()
}

struct Splitter<'a> {
    options: &'a Options,
    heads: HashSet<String>,
    /// The length of the longest name to look for.
    longest: usize,
    /// Whether rules are named by one letter, with perhaps an index and primes.
    short: bool,
    /// Whether a rule's name touches another letter or digit somewhere.
    glued: bool,
    /// Whether a space stands between two symbols somewhere.
    spaced: bool,
    /// The characters that are certainly a token somewhere.
    singles: HashSet<char>,
}

impl<'a> Splitter<'a> {
    fn new(rules: &[Rule], options: &'a Options) -> Self {
        let heads = heads(rules);
        let short = 2 * heads.iter().filter(|name| is_short(name)).count() > heads.len();
        let longest = heads
            .iter()
            .chain(&options.tokens)
            .map(String::len)
            .max()
            .unwrap_or(0)
            .min(LONGEST_NAME);
        Self {
            options,
            heads,
            longest,
            short,
            glued: false,
            spaced: false,
            singles: HashSet::new(),
        }
    }

    fn gather_evidence(&mut self, rules: &[Rule]) {
        let pairs = || rules.iter().flat_map(|rule| rule.body.windows(2));
        let is_symbol = |item: &Item| item.kind != Kind::Bar;
        self.spaced =
            pairs().any(|p| p[1].space > 0 && !p[0].is_sign(",") && p.iter().all(is_symbol));
        let mixed = |pair: &[Item]| {
            [Kind::Angle, Kind::Word].iter().all(|&kind| pair.iter().any(|item| item.kind == kind))
        };
        self.glued = self.short && pairs().any(|pair| pair[1].space == 0 && mixed(pair));

        let words = rules.iter().flat_map(|rule| &rule.body).filter(|item| item.kind == Kind::Word);
        for word in words.flat_map(|item| item.text.split('-')) {
            let glued = self.is_glued(word);
            if glued || word.chars().count() == 1 {
                let runs = self.around_names(word).into_iter().filter(|run| !is_known(run));
                self.singles.extend(runs.flat_map(str::chars));
            }
            self.glued |= glued;
        }
    }

    /// Whether a head such as `aB` or `CB` is really several symbols.
    fn is_several(&self, head: &Item, rules: &[Rule]) -> bool {
        let is_symbol = |c: char| {
            self.heads.contains(&c.to_string()) || c.is_lowercase() && self.singles.contains(&c)
        };
        head.kind == Kind::Word
            && self.glued
            && !self.spaced
            && self.options.letters != Some(false)
            && (2..=3).contains(&head.text.chars().count())
            && head.text.chars().all(is_symbol)
            && head.text.chars().any(char::is_uppercase)
            && rules[0].head.text != head.text
    }

    /// The symbols of the word at `at`.
    fn word<'t>(&self, body: &'t [Item], at: usize, notes: &mut Vec<Note>) -> Vec<&'t str> {
        let item = &body[at];
        let text = item.text.as_str();
        let is_operand =
            |part: &str| part.chars().count() == 1 || self.heads.contains(part) || part == "id";
        let hyphenated = !self.short && !text.split('-').all(is_operand);
        if self.is_name(text) || text.contains('-') && hyphenated {
            return vec![text];
        }
        let is_neighbour = |other: Option<&Item>| {
            other.is_some_and(|other| !matches!(other.kind, Kind::Bar | Kind::Sign))
        };
        let among_spaces = item.space > 0 && is_neighbour(body[..at].last())
            || is_neighbour(body.get(at + 1).filter(|next| next.space > 0));
        let mut symbols = Vec::new();
        for part in text.split('-') {
            let glued = match self.options.letters {
                Some(letters) => letters,
                None => {
                    self.is_glued(part)
                        || self.glued && part.contains(char::is_uppercase) && self.is_cipher(part)
                }
            };
            for run in if glued { self.around_names(part) } else { vec![part] } {
                match self.is_whole(run, among_spaces && run == part, item, notes) {
                    true => symbols.push(run),
                    false => symbols.extend(self.letters(run)),
                }
            }
            symbols.push("-");
        }
        symbols.pop();
        symbols
    }

    fn is_name(&self, text: &str) -> bool {
        self.heads.contains(text) || self.options.tokens.iter().any(|token| token == text)
    }

    /// Whether a word is a rule's name stuck to other symbols, and not a word of its own.
    fn is_glued(&self, word: &str) -> bool {
        let parts = self.around_names(word);
        let names = parts.iter().filter(|part| self.heads.contains(**part)).count();
        if parts.len() < 2 || names == 0 || is_known(word) {
            return false;
        }
        let others = || parts.iter().filter(|part| !self.heads.contains(**part));
        if !self.short {
            let is_letter = |part: &&str| letter(part) == *part;
            return names == parts.len() && word.contains(char::is_uppercase)
                || parts.iter().all(is_letter)
                    && word.contains(char::is_uppercase)
                    && word.contains(char::is_lowercase);
        }
        let capitalised = word.chars().skip(1).all(char::is_lowercase) && word.chars().count() > 3;
        let one_case = !word.contains(char::is_lowercase) || !word.contains(char::is_uppercase);
        let only_names = others().next().is_none();
        let long_part = others().any(|part| part.chars().count() > 1 && !is_known(part));
        only_names
            || !self.spaced && word.contains(char::is_uppercase)
            || !(capitalised || one_case && long_part)
            || !is_pronounceable(word)
    }

    /// Whether a word with capitals is a string of symbols even though it names no rule.
    fn is_cipher(&self, word: &str) -> bool {
        !is_known(word) && !is_pronounceable(word)
    }

    /// Whether a run without a rule's name in it is one token.
    fn is_whole(&self, run: &str, among_spaces: bool, item: &Item, notes: &mut Vec<Note>) -> bool {
        if letter(run) == run || self.is_name(run) || run == "epsilon" {
            return true;
        }
        if let Some(letters) = self.options.letters {
            return !letters;
        }
        // Each of these stands for a string of symbols.
        if !self.short || run.starts_with(['α', 'β', 'γ', 'δ']) && !is_pronounceable(run) {
            return !self.short;
        }
        let all_single = run.chars().all(|c| self.singles.contains(&c));
        let is_compact = self.glued || !self.spaced;
        let foreign = run.chars().filter(|c| !self.singles.contains(c)).count();
        let stands_out = among_spaces || run == item.text && foreign > 2;
        let wordy = is_known(run) || is_pronounceable(run) && (!self.glued || stands_out);
        let whole = match among_spaces {
            true => wordy || !(self.glued || all_single),
            false if all_single => is_known(run) && run.len() > 2,
            false => wordy || !is_compact,
        };
        if whole && (is_compact || !wordy) {
            Guess::Whole(run.into()).note(&item.span, notes);
        } else if !whole && (wordy || !self.glued || run == item.text && is_pronounceable(run)) {
            Guess::Letters(run.into()).note(&item.span, notes);
        }
        whole
    }

    /// Cuts a word before and after the longest names of rules in it.
    fn around_names<'t>(&self, word: &'t str) -> Vec<&'t str> {
        let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
        while at < word.len() {
            let name = self.name_at(&word[at..]);
            let length = name.unwrap_or_else(|| letter(&word[at..])).len();
            if let Some(name) = name {
                parts.extend([&word[start..at], name]);
                start = at + length;
            }
            at += length;
        }
        parts.push(&word[start..]);
        parts.retain(|part| !part.is_empty());
        parts
    }

    /// The longest name that the text starts with, and that leaves no prime or subscript behind.
    fn name_at<'t>(&self, text: &'t str) -> Option<&'t str> {
        let ends =
            (1..=text.len().min(self.longest)).rev().filter(|&end| text.is_char_boundary(end));
        let mut names =
            ends.filter(|&end| !text[end..].starts_with(is_suffix)).map(|end| &text[..end]);
        names.find(|name| self.is_name(name))
    }

    fn letters<'t>(&self, mut run: &'t str) -> Vec<&'t str> {
        let mut parts = Vec::new();
        while !run.is_empty() {
            let part = self.name_at(run).unwrap_or_else(|| letter(run));
            parts.push(part);
            run = &run[part.len()..];
        }
        parts
    }
}
