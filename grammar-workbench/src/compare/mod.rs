//! [`compare`]: whether two grammars have the same sentences, as far as a search can tell.

mod alphabet;
mod caveats;

use crate::document::Document;
use crate::general::{self, Comparison, Difference, Prefixes};
use crate::message::{Failure, Level, Log};
use crate::sample;
use alphabet::Alphabet;
use grammar_core::model::{Grammar, TokenClass};
use std::collections::{BTreeMap, BTreeSet};

/// The budget of each grammar when no length is asked for.
const USUAL_STEPS: u64 = 1_500_000;
/// Its budget otherwise.
const MOST_STEPS: u64 = 30_000_000;

/// What a comparison found.
pub struct Verdict {
    /// Whether the grammars are known to differ.
    pub differ: bool,
    /// A sentence that only one has.
    pub sentence: Option<String>,
    /// What that shows, or how far the search looked.
    pub words: String,
}

/// Compares the sentences of the plain rules, up to a `length` or as far as a short search goes.
pub fn compare(
    documents: [&Document; 2],
    length: Option<usize>,
    log: &mut dyn Log,
) -> Result<Verdict, Failure> {
    let steps = if length.is_some() { MOST_STEPS } else { USUAL_STEPS };
    let grammars = [documents[0].lowered(log)?, documents[1].lowered(log)?];
    let by_character = documents.iter().any(|document| !document.skips());
    let alphabet = Alphabet::new(grammars, by_character);
    let caveats = caveats::caveats(documents, grammars);
    caveats.iter().for_each(|note| log.say(Level::Note, note));
    let sides = grammars.map(|grammar| Prefixes::new(&alphabet.rules(grammar), steps));
    let Comparison { difference, agree_below } =
        general::compare(sides, length.unwrap_or(usize::MAX));

    let unit = if by_character { "character" } else { "token" };
    let tokens = |count: usize| {
        documents[0].in_its_words(&format!("{count} {unit}{}", if count == 1 { "" } else { "s" }))
    };
    let agreed = |below: usize| {
        let reach = below.saturating_sub(1).min(length.unwrap_or(usize::MAX));
        format!("They agree on every sentence of up to {}.", tokens(reach))
    };
    let Some(Difference { side, length: found, tokens: sentence }) = difference else {
        let words = match agree_below {
            None if caveats.is_empty() => "The grammars have the same sentences, of every length.".into(),
            None => "The plain rules have the same sentences, of every length, but the grammars may take different inputs.".into(),
            Some(0) => return Err(Failure::Fault("the grammars are too large to compare".into())),
            Some(below) => {
                let is_short = length.is_some_and(|asked| below <= asked);
                let why = if is_short { ", as the search stopped at its budget" } else { "" };
                format!("No difference found. {} Longer ones were not tried{why}.", agreed(below))
            }
        };
        return Ok(Verdict { differ: false, sentence: None, words });
    };
    let [has, lacks] = [side, 1 - side].map(|side| &documents[side].text.name);
    let mut words = match (&sentence, found) {
        (_, 0) => format!("{has} has the empty sentence, ε, and {lacks} does not."),
        (Some(_), _) => format!("{has} has this sentence, and {lacks} does not."),
        (None, _) => {
            format!("{has} has a sentence that {lacks} lacks, but it is too long to show.")
        }
    };
    match agree_below.filter(|&below| below < found) {
        Some(0) => words += " There may be a shorter one.",
        Some(below) => words += &format!(" There may be a shorter one. {}", agreed(below)),
        None if found > 0 => words += " No shorter one tells them apart.",
        None => {}
    }
    let sentence = sentence.map(|letters| {
        let distinct: BTreeSet<_> = letters.iter().copied().collect();
        let text = |&letter: &usize| (letter, text(&alphabet, grammars[side], letter));
        let texts: BTreeMap<_, _> = distinct.iter().map(text).collect();
        if let Some(&foreign) =
            distinct.iter().find(|&&it| alphabet.token(grammars[1 - side], it).is_none())
        {
            let (unit, name) = (documents[1 - side].in_its_words(unit), alphabet.name(foreign));
            words += &format!(" {lacks} has no {unit} `{}`.", on_one_line(name));
        }
        let texts: Vec<_> = letters.iter().map(|letter| &*texts[letter]).collect();
        on_one_line(texts.join(if by_character { "" } else { " " }))
    });
    Ok(Verdict { differ: true, sentence, words })
}

/// Some text that a grammar reads as a letter.
fn text(alphabet: &Alphabet, grammar: &Grammar, letter: usize) -> String {
    match alphabet.token(grammar, letter).map(|token| &grammar.tokens[token]) {
        Some(token) if matches!(token.class, TokenClass::Pattern(_)) => sample::example(token),
        _ => alphabet.name(letter),
    }
}

fn on_one_line(text: String) -> String {
    if text.contains(char::is_control) { format!("{text:?}") } else { text }
}
