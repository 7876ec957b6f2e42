//! Finds the end of a run of like bytes, a block at a time.
//!
//! Ranges hold their first and last byte and are ASCII. They are constants in emitted code, so
//! each call becomes the few comparisons that its ranges need.

use super::blocks::{Blocks, Native};

/// Like [`run_of`], a byte at a time. The first few have a test each, so that the way out tells
/// the length: the compiler and the processor then foresee what a later loop over the run does.
#[inline(always)]
pub fn short_run_of<const N: usize>(input: &str, mut at: usize, ranges: [(u8, u8); N]) -> usize {
    let bytes = input.as_bytes();
    if let Some(first) = bytes.get(at..at + 8) {
        if let Some(length) = first.iter().position(|&byte| !holds(ranges, byte)) {
            return at + length;
        }
        at += first.len();
    }
    while at < bytes.len() && holds(ranges, bytes[at]) {
        at += 1;
    }
    at
}

/// The first offset from `at` on whose byte is in none of `ranges`, or the end.
#[inline(always)]
pub fn run_of<const N: usize>(input: &str, at: usize, ranges: [(u8, u8); N]) -> usize {
    run::<Native, N>(input.as_bytes(), at, ranges, true)
}

/// The first offset from `at` on whose byte is in one of `ranges`, or the end.
#[inline(always)]
pub fn run_until<const N: usize>(input: &str, at: usize, ranges: [(u8, u8); N]) -> usize {
    run::<Native, N>(input.as_bytes(), at, ranges, false)
}

/// The first offset from `at` on whose byte is not in `set`, or the end.
#[inline]
pub fn run_in(input: &str, mut at: usize, set: &[bool; 256]) -> usize {
    let bytes = input.as_bytes();
    while at < bytes.len() && set[bytes[at] as usize] {
        at += 1;
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<B: Blocks, const N: usize>(
    bytes: &[u8],
    mut at: usize,
    ranges: [(u8, u8); N],
    inside: bool,
) -> usize {
    while let Some(members) = B::members(bytes, at, ranges) {
        let stops = if inside { members ^ B::ALL } else { members };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / B::BITS_PER_BYTE;
        }
        at += B::BYTES;
    }
    by_bytes(bytes, at, ranges, inside)
}

/// Reads what is left when no whole block is.
#[cold]
#[inline(never)]
fn by_bytes<const N: usize>(
    bytes: &[u8],
    mut at: usize,
    ranges: [(u8, u8); N],
    inside: bool,
) -> usize {
    while let Some(&byte) = bytes.get(at) {
        if holds(ranges, byte) != inside {
            break;
        }
        at += 1;
    }
    at
}

#[inline(always)]
fn holds<const N: usize>(ranges: [(u8, u8); N], byte: u8) -> bool {
    ranges.iter().any(|&(first, last)| first <= byte && byte <= last)
}

#[cfg(test)]
mod tests {
    use super::super::blocks::Words;
    use super::*;
    use alloc::vec;

    fn agree<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N], inside: bool) {
        let goes_on = |byte: &&u8| ranges.iter().any(|it| (it.0..=it.1).contains(*byte)) == inside;
        let end = at + bytes[at..].iter().take_while(goes_on).count();
        assert_eq!(
            run::<Native, N>(bytes, at, ranges, inside),
            end,
            "{bytes:?} from {at} in {ranges:?}"
        );
        assert_eq!(
            run::<Words, N>(bytes, at, ranges, inside),
            end,
            "{bytes:?} from {at} in {ranges:?}"
        );
    }

    #[test]
    fn runs_end_right_at_every_length_and_alignment() {
        for at in 0..=16 {
            for length in 0..=50 {
                for after in 0..=17 {
                    let mut bytes = vec![b'5'; at + length];
                    bytes.resize(at + length + after, b'"');
                    agree(&bytes, at, [(b'0', b'9')], true);
                    agree(&bytes, at, [(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')], false);
                }
            }
        }
    }

    #[test]
    fn every_byte_is_told_right_in_every_lane() {
        let edges = [0, 1, b'0', b'9', 0x7E, 0x7F];
        for (index, &first) in edges.iter().enumerate() {
            for &last in &edges[index..] {
                for (byte, lane) in (0..=255).flat_map(|it| (0..16).map(move |lane| (it, lane))) {
                    for (filler, inside) in [(first, true), (0xFF, false)] {
                        let mut bytes = [filler; 17];
                        bytes[lane] = byte;
                        agree(&bytes, 0, [(first, last)], inside);
                    }
                }
            }
        }
    }
}
