//! [`compare`]: whether two grammars have the same sentences, as far as a search can tell.

use crate::document::Document;
use crate::general::{self, Comparison, Difference, Letter, Prefixes};
use crate::message::{Failure, Level, Log};
use crate::parser::{has_text, lowered_token};
use crate::sample;
use grammar_core::cfg::{Cfg, Lookahead, Symbol};
use std::collections::BTreeMap;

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
    let mut side = |document: &Document| {
        let grammar = document.lowered(log)?;
        let cfg = Cfg::lowered(grammar, &document.syntax, &document.source);
        Ok::<_, Failure>((Prefixes::new(&cfg, |token| has_text(grammar, token), steps), cfg))
    };
    let [(first, first_cfg), (second, second_cfg)] = [side(documents[0])?, side(documents[1])?];
    let (names, letters): (Vec<_>, Vec<_>) =
        alphabet([&first_cfg, &second_cfg]).into_iter().unzip();
    if documents.iter().any(|document| document.has_precedence()) {
        log.say(Level::Note, "the plain rules are compared, so levels and `greedy` are left out");
    }

    let Comparison { difference, agree_below } =
        general::compare([first, second], &letters, length.unwrap_or(usize::MAX));
    let tokens = |count: usize| {
        documents[0].in_its_words(&format!("{count} token{}", if count == 1 { "" } else { "s" }))
    };
    let agreed = |below: usize| {
        let reach = below.saturating_sub(1).min(length.unwrap_or(usize::MAX));
        format!("They agree on every sentence of up to {}.", tokens(reach))
    };
    let Some(Difference { side, length: found, letters: sentence }) = difference else {
        let words = match agree_below {
            None => "The grammars have the same sentences, of every length.".into(),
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
    let sentence = sentence.map(|sentence| {
        let foreign = sentence.iter().find(|&&letter| letters[letter][1 - side].is_none());
        if let Some(&letter) = foreign {
            let token = documents[1 - side].in_its_words("token");
            words += &format!(" {lacks} has no {token} `{}`.", names[letter].escape_debug());
        }
        let tokens = sentence.iter().filter_map(|&letter| letters[letter][side]);
        let tokens: Vec<_> = tokens.map(|token| lowered_token(Lookahead::Token(token))).collect();
        let by_name =
            || sentence.iter().map(|&letter| &*names[letter]).collect::<Vec<_>>().join(" ");
        on_one_line(sample::text_of(documents[side], &tokens).unwrap_or_else(by_name))
    });
    Ok(Verdict { differ: true, sentence, words })
}

/// The tokens of both grammars, paired by name. Of a literal and a declared token with one name in
/// one grammar, the second counts as a letter of its own.
fn alphabet(grammars: [&Cfg; 2]) -> Vec<(String, Letter)> {
    let mut by_name = BTreeMap::<_, Vec<Letter>>::new();
    for (side, cfg) in grammars.into_iter().enumerate() {
        for token in cfg.tokens() {
            let letters = by_name.entry(cfg.name(Symbol::Token(token))).or_default();
            let free = letters.iter().position(|letter| letter[side].is_none());
            let at = free.unwrap_or(letters.len());
            letters.resize(letters.len().max(at + 1), [None; 2]);
            letters[at][side] = Some(token);
        }
    }
    let named = |(name, all): (&str, Vec<Letter>)| {
        all.into_iter().map(|letter| (name.to_owned(), letter)).collect::<Vec<_>>()
    };
    by_name.into_iter().flat_map(named).collect()
}

fn on_one_line(text: String) -> String {
    if text.contains(char::is_control) { format!("{text:?}") } else { text }
}
