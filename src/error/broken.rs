//! [`Broken`]: a token that went wrong part-way.
//!
//! A lexer knows only that the text is no token, or it falls back to a shorter one, as from `/*` to
//! `/`. So the patterns are run again, from the token that failed and from the one that touches it.

use super::explain::{Explainer, quoted};
use super::fold::range_name;
use super::message::alternatives;
use super::patterns::{Automaton, Walk};
use super::{BAD, Position, Slip};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;
use grammar_machine::{Form, Lexeme, line_end};

/// A message lists what could have come next in a token, up to so many characters and items.
const LISTED: (u32, usize) = (100, 10);

pub(super) struct Broken {
    /// The token or skip that the text set out to be, and where it seems meant to end.
    pub token: Lexeme,
    /// The bytes at fault.
    pub span: Range<usize>,
    fault: Fault,
    /// What could have come in place of the last character, if that is little.
    wanted: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    Unclosed,
    Escape,
    Character,
}

impl Explainer<'_> {
    /// The token that got furthest, if one is to blame for a slip.
    pub(super) fn broken(&mut self, slip: &Slip, expected: &[u16]) -> Option<Broken> {
        let (wording, found) = (self.wording, slip.found);
        let previous = slip.trail.last().filter(|it| it.end == found.start && it.start < it.end);
        let mut best: Option<(usize, Broken)> = None;
        for &from in previous.into_iter().chain([&found]) {
            for (index, automaton) in wording.automata.iter().enumerate() {
                // All but the first are of one token each, and a soft one may take any text.
                let own = (index > 0).then(|| automaton.iter().find_map(|it| it.accepts)).flatten();
                let is_idle = |token: u16| {
                    wording.words.get(usize::from(token)).is_some_and(|word| word.is_soft)
                        && token != wording.loose(from.token)
                        && !expected.contains(&token)
                };
                if own.is_some_and(is_idle) {
                    continue;
                }
                let walk = self.patterns.walk(automaton, from.start, self.input.len())?;
                if let Some((token, _)) = walk.longest
                    && from.token == BAD
                    && from.end == self.input.len()
                    && wording.scanned.contains(&token)
                {
                    // Its `then` function has found no end.
                    let (token, span) = (Lexeme { token, ..from }, from.start..from.end);
                    return Some(Broken { token, span, fault: Fault::Unclosed, wanted: None });
                }
                let matched = walk.longest.map_or(from.start, |longest| longest.1);
                let lexed = if from.token == BAD { from.start } else { from.end };
                let furthest = best.as_ref().map_or(found.start, |best| best.0);
                if matched <= lexed && walk.end > furthest.max(lexed) {
                    let broken = self.judge(automaton, walk, from, found, expected);
                    best = broken.map(|broken| (walk.end, broken)).or(best);
                }
            }
        }
        best.map(|best| best.1)
    }

    /// What a walk from the start of `from` shows, if the text is likely meant as a longer token.
    fn judge(
        &mut self,
        automaton: Automaton<'_>,
        walk: Walk,
        from: Lexeme,
        found: Lexeme,
        expected: &[u16],
    ) -> Option<Broken> {
        let (wording, input) = (self.wording, self.input);
        let prospect = self.patterns.prospect(automaton, walk.state);
        let is_open = self.patterns.is_open(automaton, from.start, walk);
        let is_bad = found.token == BAD;
        // After a shorter token, the text must go on like a word, or be all in the longer one.
        let runs_on =
            is_bad || walk.end >= found.end || wording.form(found.token) == Some(&Form::Named);
        let likelihood = |&source: &u16| match wording.words.get(usize::from(source)) {
            None => is_open.then_some(1),
            Some(word) if word.form != Form::Named => None,
            Some(_) if from == found && expected.contains(&source) => Some(0),
            Some(_) if from != found && wording.loose(from.token) == source => runs_on.then_some(0),
            Some(word) if word.is_soft => None,
            Some(_) if from == found => (is_open && is_bad).then_some(2),
            Some(_) => (is_bad || runs_on && !is_open).then_some(2),
        };
        let sources = prospect.sources.iter().filter_map(|it| Some((likelihood(it)?, *it)));
        let token = sources.min_by_key(|it| it.0)?.1;

        let next = input[walk.end..].chars().next().filter(|_| line_end(input, walk.end).is_none());
        let after = walk.end + next.map_or(0, char::len_utf8);
        let (fault, span) = match (next, walk.escape) {
            (None, _) if is_open => (Fault::Unclosed, walk.end..walk.end),
            (Some(c), Some((backslash, _))) if walk.has_body || backslash > from.start => {
                // A quote or a space after `\u12` is not meant as a part of it.
                let is_part = c.is_alphanumeric() || walk.end == backslash + 1;
                (Fault::Escape, backslash..if is_part { after } else { walk.end })
            }
            _ => (Fault::Character, walk.end..after),
        };
        let end = if is_open { self.patterns.meant_end(automaton, walk).0 } else { after };
        let wanted = self.wanted(automaton, walk.state);
        Some(Broken { token: Lexeme { token, start: from.start, end }, span, fault, wanted })
    }

    fn wanted(&self, automaton: Automaton<'_>, state: u16) -> Option<String> {
        let mut items = Vec::new();
        for (first, last) in self.patterns.readable(&automaton[usize::from(state)], LISTED.0)? {
            match (first..=last).nth(2) {
                Some(_) => items.push(range_name(first, last)),
                None => items.extend((first..=last).map(|c| range_name(c, c))),
            }
        }
        alternatives(&items).filter(|_| items.len() <= LISTED.1)
    }
}

impl Broken {
    pub fn is_unclosed(&self) -> bool {
        self.fault == Fault::Unclosed
    }

    /// The message, given the position at which the token starts.
    pub fn message(&self, explainer: &Explainer<'_>, start: Position) -> String {
        let (input, name) = (explainer.input, explainer.wording.name(self.token.token));
        let bare = ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article));
        // A skip that has a closer is a comment.
        let name = bare.unwrap_or(if name.is_empty() { "comment" } else { name });
        let token = format!("the {name} that starts at {start}");
        let at_line_end = self.span.is_empty() && self.span.start < input.len();
        let found = match &input[self.span.clone()] {
            "" if at_line_end => "the end of the line".into(),
            "" => "end of input".into(),
            text => quoted(text),
        };
        match (self.fault, &self.wanted) {
            (Fault::Unclosed, _) if at_line_end => format!("{token} is not closed on its line"),
            (Fault::Unclosed, _) => format!("{token} is not closed"),
            (Fault::Escape, Some(wanted)) => {
                format!("bad escape {found} in {token}; expected {wanted}")
            }
            (Fault::Escape, None) => format!("bad escape {found} in {token}"),
            (Fault::Character, Some(wanted)) => {
                format!("expected {wanted} in {token}, found {found}")
            }
            (Fault::Character, None) if self.span.is_empty() => format!("{token} is not finished"),
            (Fault::Character, None) => format!("{found} cannot come here in {token}"),
        }
    }
}
