//! Undoes what an editor or a shell put into an input, where the grammar has no use for it.

use grammar_core::lexer::{ByteSet, Dfa, Lexer};

const NO_BREAK: [char; 2] = ['\u{a0}', '\u{202f}'];

/// Whether the rest of an input is just the line end after its last line.
pub fn is_last_line_end(rest: &str) -> bool {
    matches!(rest, "\n" | "\r\n")
}

/// The input to try next, given the offset of a character that starts no token. A grammar that
/// `skips` nothing describes every character, so only the last line end is dropped for it.
pub fn mended(lexer: &Lexer, skips: bool, input: &str, bad: usize) -> Option<String> {
    let (before, mut rest) = input.split_at(bad);
    if is_last_line_end(rest) {
        return Some(before.trim_end_matches('\r').into());
    }
    let mends_returns = !mentions_return(lexer);
    let mut plain = before.to_owned();
    while skips && let Some((after, blank)) = blank(rest, mends_returns) {
        // Where tokens depend on context, only another parse can find the next bad character.
        let mut tokens = lexer.tokens(after).take_while(|_| !lexer.is_contextual);
        let next = tokens.find(|lexeme| lexeme.token.is_none()).map_or(after.len(), |it| it.start);
        plain.extend([blank, &after[..next]]);
        rest = &after[next..];
    }
    (rest.len() < input.len() - bad).then(|| plain + rest)
}

/// If a text starts with a character to mend: the rest, and what stands for that character.
fn blank(text: &str, mends_returns: bool) -> Option<(&str, &'static str)> {
    match text.strip_prefix('\r').filter(|_| mends_returns) {
        Some(after) => Some((after, if after.starts_with('\n') { "" } else { "\n" })),
        None => Some((text.strip_prefix(NO_BREAK)?, " ")),
    }
}

/// Whether a token or a skip tells a carriage return from the control character after it.
fn mentions_return(lexer: &Lexer) -> bool {
    let tells = |dfa: &Dfa| dfa.alphabet.class('\r') != dfa.alphabet.class('\u{e}');
    tells(&lexer.dfa)
        || lexer.contenders.iter().any(|contender| match &contender.dfa {
            Some(dfa) => tells(dfa),
            None => contender.first.meets(ByteSet::of(b'\r')),
        })
}
