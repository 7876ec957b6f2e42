//! Finds text for tokens that depend on context. Only the parser can tell whether it is right.

use super::Random;
use super::spell::word;
use grammar_core::model::{Competes, Grammar, TokenId};

/// Text for tokens of a compiled grammar, in which each token tells the gap before it.
pub(super) fn sentence(
    grammar: &Grammar,
    gap: &str,
    tokens: &[TokenId],
    chosen: &[Option<char>],
    random: &mut Random,
) -> String {
    let (mut text, mut depth) = (String::new(), 0usize);
    let [newline, indent, dedent] = grammar.layout().map_or([None; 3], |all| all.map(Some));
    let mut starts_line = true;
    for (at, &token) in tokens.iter().enumerate() {
        match Some(token) {
            it if it == newline => {
                text.push('\n');
                starts_line = true;
            }
            it if it == indent => depth += 1,
            it if it == dedent => depth = depth.saturating_sub(1),
            _ => {
                if std::mem::take(&mut starts_line) {
                    text += &"  ".repeat(depth);
                } else if !matches!(grammar.tokens[token].competes, Competes::Tight(_)) {
                    text += gap;
                }
                let chosen = chosen.get(at).copied().flatten().map(String::from);
                text += &chosen.unwrap_or_else(|| word(&grammar.tokens[token], random));
            }
        }
    }
    text
}
