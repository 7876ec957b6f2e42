//! Finds text for a string of tokens.

use super::Random;
use grammar_core::lexer::Lexer;
use grammar_core::model::{END, Grammar, Regex, Token, TokenClass, TokenId};

/// How often the text of one token is tried, since another token may beat it.
const TRIES: usize = 30;

/// Text that `lexer` cuts into exactly these tokens. It keeps to one line if it can.
/// A character that is `chosen` is the text of the token at its position.
pub(super) fn sentence(
    grammar: &Grammar,
    lexer: &Lexer,
    tokens: &[TokenId],
    chosen: &[Option<char>],
    random: &mut Random,
) -> Option<String> {
    let lexes_as = |text: &str, tokens: &[TokenId]| {
        lexer.tokens(text).map(|lexeme| lexeme.token).eq(tokens
            .iter()
            .chain([&END])
            .copied()
            .map(Some))
    };
    let gaps = gaps(grammar, random);
    let (mut text, mut last) = (String::new(), None::<(TokenId, String)>);
    for (at, &token) in tokens.iter().enumerate() {
        let word = match (&grammar.tokens[token].class, chosen.get(at)) {
            (_, Some(Some(character))) => character.to_string(),
            (TokenClass::Pattern(_) | TokenClass::Range(..), _) => {
                let tries = (0..TRIES).map(|_| word(&grammar.tokens[token], random));
                let mut fitting = tries
                    .enumerate()
                    .filter(|(at, word)| *at > TRIES / 2 || !word.contains(['\n', '\r']));
                fitting.find(|(_, word)| lexes_as(word, &[token]))?.1
            }
            _ => grammar.tokens[token].name.clone(),
        };
        if let Some((before, spelled)) = &last {
            let keeps_apart = |gap: &&String| {
                let pair = format!("{spelled}{gap}{word}");
                lexes_as(&pair, &[*before, token])
                    && lexer.tokens(&pair).next().is_some_and(|first| first.end == spelled.len())
            };
            text += gaps.iter().find(keeps_apart)?;
        }
        text += &word;
        last = Some((token, word));
    }
    lexes_as(&text, tokens).then_some(text)
}

/// What may stand between two tokens, the plainest first.
pub(super) fn gaps(grammar: &Grammar, random: &mut Random) -> Vec<String> {
    let mut skipped: Vec<_> =
        grammar.skips.iter().map(|skip| matching(&skip.regex, random)).collect();
    skipped.sort_by_key(|gap| gap.contains(['\n', '\r']));
    [" ".into(), String::new()].into_iter().chain(skipped).collect()
}

/// A random match of a token.
pub(super) fn word(token: &Token, random: &mut Random) -> String {
    match &token.class {
        TokenClass::Pattern(pattern) => matching(&pattern.regex, random),
        &TokenClass::Range(first, last) => member(vec![(first, last)], random),
        _ => token.name.clone(),
    }
}

/// A random match of a pattern.
fn matching(regex: &Regex, random: &mut Random) -> String {
    match regex {
        Regex::Assertion => String::new(),
        Regex::Text(text) => text.clone(),
        Regex::Set(set) => {
            let range = |&(start, end): &(u32, u32)| {
                Some((char::from_u32(start)?, (start..end).rev().find_map(char::from_u32)?))
            };
            member(set.iter().filter_map(range).collect(), random)
        }
        Regex::Sequence(parts) => parts.iter().map(|part| matching(part, random)).collect(),
        Regex::Choice(parts) => {
            random.pick(parts).map(|part| matching(part, random)).unwrap_or_default()
        }
        Regex::Repeat(repetition) => {
            let (least, mut text) = (repetition.min, String::new());
            let rounds = (least + random.below(4) as u32).min(repetition.max.unwrap_or(u32::MAX));
            // Repetitions inside one another would multiply.
            for round in 0..rounds {
                if round < least || text.is_empty() || text.len() < 8 {
                    text += &matching(&repetition.part, random);
                }
            }
            text
        }
    }
}

/// A character of the ranges, and one that is easy to read if there is any.
fn member(ranges: Vec<(char, char)>, random: &mut Random) -> String {
    let holds = |c: &char| ranges.iter().any(|range| (range.0..=range.1).contains(c));
    let mut choices: Vec<_> = ('!'..='~').filter(holds).collect();
    if choices.iter().any(char::is_ascii_alphanumeric) && random.below(8) > 0 {
        choices.retain(char::is_ascii_alphanumeric);
    }
    if choices.is_empty() {
        choices.extend([' ', '\t', '\n'].into_iter().find(holds));
    }
    if choices.is_empty() {
        choices.extend(
            random.pick(&ranges).into_iter().flat_map(|range| (range.0..=range.1).take(64)),
        );
    }
    random.pick(&choices).map(char::to_string).unwrap_or_default()
}
