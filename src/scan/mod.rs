//! What emitted lexers call. Offsets are in bytes.

mod blocks;
mod keywords;
mod run;
mod sets;

pub use crate::unchecked::bytes::text;
pub use core::{matches, unreachable};
pub use keywords::Keywords;
pub use run::{run_in, run_of, run_until, short_run_of};
pub use sets::{Barred, Followers, Set, holds};

/// The byte at `at`. At the end it is 0xFF, which UTF-8 never holds.
#[inline(always)]
pub fn byte(input: &str, at: usize) -> u8 {
    let bytes = input.as_bytes();
    if at < bytes.len() { bytes[at] } else { 0xFF }
}

/// Whether a table holds a byte.
#[inline(always)]
pub fn is_in(table: &[bool; 256], byte: u8) -> bool {
    table[usize::from(byte)]
}

/// The length of the character that starts with `byte`.
#[inline]
pub fn width(byte: u8) -> usize {
    byte.leading_ones().max(1) as usize
}

/// The end of `word`, if it stands at `at`.
#[inline]
pub fn word<const N: usize>(input: &str, at: usize, word: &[u8; N]) -> Option<usize> {
    if N == 1 {
        return (byte(input, at) == word[0]).then_some(at + 1);
    }
    (input.as_bytes().get(at..at + N)? == word).then_some(at + N)
}

/// The end of `word`, if it stands at `at` in any ASCII case.
#[inline]
pub fn word_in_any_case(input: &str, at: usize, word: &[u8]) -> Option<usize> {
    let end = at + word.len();
    input.as_bytes().get(at..end)?.eq_ignore_ascii_case(word).then_some(end)
}

/// The end of a match once its `then` function has added to it. An answer that does not lead to
/// a character boundary counts as none.
#[inline]
pub fn then(
    input: &str,
    start: usize,
    end: usize,
    scan: fn(&str, &str) -> Option<usize>,
) -> Option<usize> {
    let rest = text(input, end, input.len());
    let more = scan(text(input, start, end), rest)?;
    rest.is_char_boundary(more).then(|| end + more)
}

/// Whether a guard agrees to the match from `start` to `end`.
#[inline]
pub fn guard(input: &str, start: usize, end: usize, agrees: fn(&str, &str) -> bool) -> bool {
    agrees(text(input, 0, start), text(input, end, input.len()))
}

/// A value for each byte: that of the range which holds it, or else `default`.
pub const fn by_byte<T: Copy>(default: T, mut ranges: &[(u8, u8, T)]) -> [T; 256] {
    let mut table = [default; 256];
    while let [(first, last, value), rest @ ..] = ranges {
        let mut byte = *first as usize;
        while byte <= *last as usize {
            table[byte] = *value;
            byte += 1;
        }
        ranges = rest;
    }
    table
}
