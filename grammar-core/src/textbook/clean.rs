//! Cuts a text into lines, and gives each sign one spelling, whatever editor it came from.

use super::message::Guess;
use super::{latex, markdown};
use std::ops::Range;

/// A character, with the bytes of the text that it came from.
#[derive(Clone, Debug)]
pub(super) struct Char {
    pub c: char,
    pub span: Range<usize>,
}

/// Arrows that mean nothing else, longest first.
pub(super) const ARROWS: &[&str] = &[
    "--->", "::==", "::=", "-->", "==>", "->", "=>", "∷=", "→", "⟶", "⇒", "⟹", "⇨", "➔", "➝", "➞",
    "➜", "↦", "⇾", "⭢", "🡢", "🡪", "🡒", "⩴",
];

/// A text as it would be printed.
pub(super) struct Cleaned {
    /// The lines, without block comments.
    pub lines: Vec<Vec<Char>>,
    pub is_latex: bool,
    /// The formulas of LaTeX that hold a rule.
    pub formulas: Vec<Range<usize>>,
    /// The guesses that were made. They matter only where a rule turns out to stand.
    pub doubts: Vec<(Range<usize>, Guess)>,
}

pub(super) fn clean(text: &str) -> Cleaned {
    // Pasted as plain text, the arrows of the Symbol and Wingdings fonts turn into these.
    let has_arrow = ARROWS.iter().any(|arrow| text.contains(arrow));
    let symbol_font = !has_arrow && text.contains('®');
    let is_latex = latex::is_latex(text);
    let mut chars = Vec::new();
    for (at, c) in text.char_indices() {
        // A program has taken the `\r` of `\rightarrow` for a line end.
        if is_latex && matches!(c, '\r' | '\n') && text[at + 1..].starts_with("ightarrow") {
            chars.extend(['\\', 'r'].map(|c| Char { c, span: at..at + 1 }));
            continue;
        }
        let plain = match c {
            '®' | 'à' if !has_arrow && !is_latex && !text.contains([':', '=']) => Some('→'),
            '®' if symbol_font => Some('→'),
            '\r' if text[at..].starts_with("\r\n") => None,
            _ => plain(c),
        };
        chars.extend(plain.map(|plain| Char { c: plain, span: at..at + c.len_utf8() }));
    }
    let (mut formulas, mut doubts) = Default::default();
    if is_latex {
        (chars, formulas) = latex::set_apart(&chars);
        chars = latex::strip(&chars, &mut doubts);
    }
    let lines = without_blocks(&chars).split(|c| c.c == '\n').map(markdown::unmarked).collect();
    Cleaned { lines, is_latex, formulas, doubts }
}

/// Whether the characters start with this text.
pub(super) fn starts_with(chars: &[Char], text: &str) -> bool {
    let mut chars = chars.iter();
    text.chars().all(|c| chars.next().is_some_and(|next| next.c == c))
}

fn plain(c: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    Some(match c {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{ad}' => return None,
        '\u{fe0e}' | '\u{fe0f}' | '\u{202a}'..='\u{202e}' | '\u{1a}' => return None,
        '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\t' => '\t',
        c if c.is_whitespace() => ' ',
        '∣' | '│' | '¦' | 'ǀ' | '┃' | '⏐' | '❘' | '\u{f07c}' => '|',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∗' => '*',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '\u{f0ae}' | '\u{f0e0}' | '\u{f0de}' | '\u{f0e8}' => '→',
        '𝜀' | '𝛆' | '𝜺' | '\u{f065}' => 'ε',
        '𝜖' | '𝛜' | '𝝐' => 'ϵ',
        '𝜆' | '𝛌' | '\u{f06c}' => 'λ',
        'ℎ' => 'h',
        '！'..='～' => shifted('！', '!')?,
        '𝛼'..='𝜔' => shifted('𝛼', 'α')?,
        // Thirteen alphabets of bold, italic and other letters, as formulas are pasted.
        '\u{1d400}'..='\u{1d6a3}' => {
            let index = ((c as u32 - 0x1d400) % 52) as u8;
            char::from(if index < 26 { b'A' + index } else { b'a' + index - 26 })
        }
        c => c,
    })
}

/// Drops `/* … */` and `(* … *)` where the opener stands apart, as a token would not.
fn without_blocks(chars: &[Char]) -> Vec<Char> {
    let mut closers = [("/*", "*/", true), ("(*", "*)", true)];
    let (mut kept, mut at) = (Vec::<Char>::new(), 0);
    'chars: while at < chars.len() {
        let apart = kept.last().is_none_or(|before| before.c.is_whitespace());
        for (open, close, may_close) in &mut closers {
            if apart && *may_close && starts_with(&chars[at..], open) {
                let end = (at + 2..chars.len()).find(|&i| starts_with(&chars[i..], close));
                *may_close = end.is_some();
                if let Some(end) = end {
                    kept.extend(chars[at..end].iter().filter(|c| c.c == '\n').cloned());
                    at = end + 2;
                    continue 'chars;
                }
            }
        }
        kept.push(chars[at].clone());
        at += 1;
    }
    kept
}
