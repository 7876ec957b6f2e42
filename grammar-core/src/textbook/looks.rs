//! What a word looks like by itself, with no grammar round it.

use std::collections::HashSet;

/// Tokens that course notes write without spaces round them.
const KNOWN: &str = "id if do or of fi od op num int and not for let end var mod div nil neg new \
    then else true false bool real char void type stmt expr cond case read skip null atom name \
    while begin print other float digit const ident until write array relop addop mulop \
    number letter string return repeat assign integer boolean identifier";

/// The first character of a text, with its subscript and primes.
pub(super) fn letter(text: &str) -> &str {
    let mut chars = text.char_indices().skip(1).peekable();
    while let Some((at, c)) = chars.next() {
        if !is_suffix(c) {
            return &text[..at];
        }
        if c == '_' && chars.next().is_some_and(|(_, index)| index.is_ascii_digit()) {
            while chars.next_if(|(_, digit)| digit.is_ascii_digit()).is_some() {}
        }
    }
    text
}

/// Whether a name is one letter, with perhaps an index and primes.
pub(super) fn is_short(name: &str) -> bool {
    name[letter(name).len()..].chars().all(|c| c.is_ascii_digit() || c == '\'')
}

/// Whether a name is one capital, as textbooks name rules.
pub(super) fn is_capital(name: &str) -> bool {
    letter(name) == name && name.starts_with(char::is_uppercase)
}

pub(super) fn is_suffix(c: char) -> bool {
    matches!(c, '\'' | '_' | '₀'..='ₜ' | 'ᵢ'..='ᵥ' | '\u{300}'..='\u{36f}')
}

pub(super) fn is_known(word: &str) -> bool {
    let one_case =
        !word.chars().skip(1).any(char::is_uppercase) || !word.contains(char::is_lowercase);
    // `Id` and `Of` are more likely a rule and a token.
    let fits = one_case
        && (word.len() > 2 || word == "ID" || word == "IF" || !word.contains(char::is_uppercase));
    fits && KNOWN.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether letters look like a word. Strings of tokens keep to one end of the alphabet.
pub(super) fn is_pronounceable(word: &str) -> bool {
    let lower = word.to_lowercase();
    if !lower.is_ascii() {
        return lower.chars().count() > 3
            && !lower.contains(|c| is_suffix(c) || matches!(c, 'α'..='ε'));
    }
    let letters: HashSet<u8> = lower.bytes().filter(u8::is_ascii_alphabetic).collect();
    let spread = letters.iter().max().zip(letters.iter().min()).map_or(0, |(z, a)| z - a);
    let mut consonants = lower.split(|c: char| "aeiouy_".contains(c) || c.is_ascii_digit());
    let ends_in_rule = word.len() < 5
        && word.starts_with(char::is_lowercase)
        && word.ends_with(char::is_uppercase);
    letters.len() > 2
        && !ends_in_rule
        && spread > 7
        && lower.contains(|c| "aeiouy".contains(c))
        && consonants.all(|run| run.len() < 4)
}
