//! Likely causes of an error: a misspelt keyword, a reserved word, or a gap too many or too few.

use super::explain::{Explainer, quoted};
use super::{BAD, END, Slip, brackets};
use alloc::{format, string::String, vec::Vec};
use grammar_machine::{Form, Lexeme, Machine, Wording};

/// No keyword is longer than this, in characters.
const LONGEST: usize = 64;

/// The ways to mistype a word, likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Typo {
    Case,
    Swapped,
    Dropped,
    Added,
    Changed,
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_') && text.chars().all(in_word)
}

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The one slip by which `keyword` becomes `word`, if one does. A change of case comes free.
fn typo(word: &str, keyword: &str) -> Option<Typo> {
    let is_near = word.len().abs_diff(keyword.len()) <= 4 && word != keyword;
    // `#include` and `@media` are keywords too.
    if !is_near || word.len() > 4 * LONGEST || !keyword.contains(char::is_alphabetic) {
        return None;
    }
    let letters = |text: &str| text.chars().flat_map(char::to_lowercase).collect::<Vec<_>>();
    let (word, keyword) = (letters(word), letters(keyword));
    let same = word.iter().zip(&keyword).take_while(|(a, b)| a == b).count();
    match (&word[same..], &keyword[same..]) {
        ([], []) => Some(Typo::Case),
        _ if word.len().min(keyword.len()) < 2 => None,
        ([a, b, ours @ ..], [c, d, theirs @ ..]) if (a, b, ours) == (d, c, theirs) => {
            Some(Typo::Swapped)
        }
        (ours, [_, theirs @ ..]) if ours == theirs => Some(Typo::Dropped),
        ([_, ours @ ..], theirs) if ours == theirs => Some(Typo::Added),
        ([_, ours @ ..], [_, theirs @ ..]) if ours == theirs => Some(Typo::Changed),
        _ => None,
    }
}

/// The text of a token, or the whole word that starts with a bad character.
pub(super) fn word<'a>(explainer: &Explainer<'a>, found: Lexeme) -> &'a str {
    let (text, rest) = (explainer.text(found), &explainer.input[found.end..]);
    if found.token != BAD || text.chars().nth(1).is_some() {
        return text;
    }
    let more: usize =
        rest.chars().take(LONGEST).take_while(|&c| in_word(c)).map(char::len_utf8).sum();
    &explainer.input[found.start..found.end + more]
}

/// The expected literal that the `word` found is most likely meant to be.
pub(super) fn misspelt(
    wording: &Wording,
    slip: &Slip,
    word: &str,
    expected: &[u16],
) -> Option<u16> {
    let literals = || expected.iter().filter_map(|&token| Some((wording.literal(token)?, token)));
    if word == "=" && slip.found.token != BAD {
        return literals().find(|literal| literal.0 == "==").map(|literal| literal.1);
    }
    // A sign before a word is no slip in spelling it.
    let fits = |text: &str| is_word(word) || text.chars().next() == word.chars().next();
    let typos = literals()
        .filter_map(|(text, token)| Some((typo(word, text).filter(|_| fits(text))?, token)));
    typos.min().map(|typo| typo.1)
}

/// The question for a literal that was `meant`. A sign that the list shows needs none.
pub(super) fn suggestion(
    wording: &Wording,
    meant: u16,
    word: &str,
    items: &[String],
) -> Option<String> {
    let meant = quoted(wording.literal(meant)?);
    (word != "=" || !items.contains(&meant)).then(|| format!("did you mean {meant}?"))
}

/// Whether a token is a keyword whose text one of the tokens `expected` would match.
pub(super) fn is_reserved(explainer: &Explainer<'_>, lexeme: Lexeme, expected: &[u16]) -> bool {
    hosts(explainer, lexeme).iter().any(|host| expected.contains(host))
}

/// The tokens that the text of a keyword would be, if it were none.
fn hosts(explainer: &Explainer<'_>, lexeme: Lexeme) -> Vec<u16> {
    let wording = explainer.wording;
    if !wording.literal(lexeme.token).is_some_and(is_word) {
        return Vec::new();
    }
    let is_named = |token: &u16| wording.form(*token) == Some(&Form::Named);
    if wording.automata.is_empty() {
        // Of the user's own tokens, only the names are known.
        let is_name = |token: &u16| {
            let name = &wording.words[usize::from(*token)].spelling;
            ["id", "ident", "identifier", "name"].iter().any(|it| it.eq_ignore_ascii_case(name))
        };
        return (0..wording.words.len() as u16).filter(is_named).filter(is_name).collect();
    }
    let whole =
        explainer.patterns.matches(lexeme.start, lexeme.end).filter(|it| it.1 == lexeme.end);
    whole.map(|it| it.0).filter(is_named).collect()
}

/// Says so if a token that was expected across a tight gap comes after skipped text.
pub(super) fn gap(explainer: &Explainer<'_>, slip: &Slip) -> Option<String> {
    let (wording, input) = (explainer.wording, explainer.input);
    let is_twin = |token: &u16| wording.loose(*token) != *token;
    slip.expected.iter().copied().find(is_twin)?;
    // The next line is more likely code than the rest of a string.
    if brackets::to_blame(wording, input, slip).is_some_and(|it| wording.opens_quote(it.token)) {
        return None;
    }
    let matches = |at| explainer.patterns.matches(at, input.len());
    let is_skip = |it: &(u16, usize)| usize::from(it.0) >= wording.words.len();
    let mut at = slip.found.start;
    while let Some(end) = matches(at).filter(is_skip).map(|skip| skip.1).max() {
        at = end;
    }
    let previous = slip.trail.last().filter(|previous| previous.start < previous.end);
    if at == previous.map_or(0, |previous| previous.end) {
        return None;
    }
    let (rest, matched) = (&input[at..], matches(at).collect::<Vec<_>>());
    let length = |token: u16| match wording.form(token)? {
        Form::Literal { text, .. } => rest.starts_with(text).then_some(text.len()),
        &Form::Range { first, last } => {
            rest.chars().next().filter(|c| (first..=last).contains(c)).map(char::len_utf8)
        }
        Form::Named => matched.iter().find(|it| it.0 == token).map(|it| it.1 - at),
        Form::Textless => (token == END && rest.is_empty()).then_some(0),
    };
    let twins = slip.expected.iter().copied().filter(is_twin);
    let next = match twins.filter_map(|twin| length(wording.loose(twin))).max()? {
        0 => "the end of input".into(),
        length => quoted(&rest[..length]),
    };
    Some(match previous {
        Some(&it) => format!("nothing may stand between {} and {next}", quoted(explainer.text(it))),
        None => format!("nothing may stand before {next}"),
    })
}

/// The skips and the tokens with an automaton that match one space.
fn space_takers<'a>(explainer: &'a Explainer<'_>) -> impl Iterator<Item = u16> + 'a {
    explainer.wording.automata.iter().filter_map(|automaton| {
        automaton[usize::from(explainer.patterns.step(automaton, 0, ' ')?)].accepts
    })
}

/// Says so if white space is found, and the grammar has skips but no use at all for a space.
pub(super) fn unskipped(explainer: &Explainer<'_>, found: Lexeme) -> Option<String> {
    let wording = explainer.wording;
    if found.token != BAD || !explainer.text(found).trim_ascii().is_empty() {
        return None;
    }
    let mut sources = wording.automata.iter().flatten().filter_map(|stage| stage.accepts);
    let has_skip = sources.any(|source| wording.form(source).is_none());
    let starts_token = wording.words.iter().any(|word| match &word.form {
        Form::Literal { text, .. } => text.starts_with(' '),
        &Form::Range { first, last } => (first..=last).contains(&' '),
        _ => false,
    });
    let starts_pattern =
        wording.automata.iter().any(|it| explainer.patterns.step(it, 0, ' ').is_some());
    (has_skip && !starts_token && !starts_pattern).then(|| {
        "white space is not skipped, since the grammar's `skip` replaces the default".into()
    })
}

/// Finds the cause in a token that was read before the slip, as in `retrun x`, `class = 1`, or one
/// that a `tight` rule took. With another token in its place, the parser must get past the one that
/// failed.
pub(super) fn earlier(
    explainer: &Explainer<'_>,
    machine: &mut Machine<'_>,
    slip: &Slip,
) -> Option<String> {
    let wording = explainer.wording;
    let mut gets_past = |index: usize, token: u16| {
        let frames = machine.frames.len();
        let rest = slip.trail[index + 1..].iter().chain([&slip.found]).map(|it| it.token);
        let mut tokens = [token].into_iter().chain(rest);
        let after = tokens.try_fold(slip.states[index], |state, token| machine.read(state, token));
        machine.forget(frames);
        after.is_some()
    };
    for (index, &lexeme) in slip.trail.iter().enumerate().rev() {
        let word = explainer.text(lexeme);
        if wording.form(lexeme.token) == Some(&Form::Named) && is_word(word) {
            // Many short names are one changed letter from a keyword, as `foo` is.
            let is_likely = |typo: &Typo| *typo < Typo::Changed || word.len() > 3;
            let near =
                |token| Some((typo(word, wording.literal(token)?).filter(is_likely)?, token));
            let mut keywords: Vec<_> = (0..wording.words.len() as u16).filter_map(near).collect();
            keywords.sort_unstable();
            if let Some(&(_, meant)) = keywords.iter().find(|it| gets_past(index, it.1)) {
                let meant = quoted(wording.literal(meant)?);
                return Some(format!("did you mean {meant} for {}?", quoted(word)));
            }
        } else if index + 1 == slip.trail.len()
            // Before most other tokens, it is likelier that something is missing after the keyword.
            && explainer.text(slip.found) == "="
            && hosts(explainer, lexeme).into_iter().any(|host| gets_past(index, host))
        {
            return Some(format!("{} is a reserved word", quoted(word)));
        }
    }
    let index = (0..slip.trail.len()).rev().find(|&index| {
        let token = slip.trail[index].token;
        wording.loose(token) != token && gets_past(index, wording.loose(token))
    })?;
    // A space makes the gap loose only if it is skipped, and no token takes it across the tight one.
    let expected = machine.expected(slip.states[index]);
    let is_tight = |source| expected.iter().any(|&it| it != source && wording.loose(it) == source);
    let is_skipped = space_takers(explainer).any(|source| wording.form(source).is_none())
        && !space_takers(explainer).any(is_tight);
    is_skipped.then(|| {
        format!("did you mean a space before {}?", quoted(explainer.text(slip.trail[index])))
    })
}
