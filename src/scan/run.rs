//! Finds the end of a run of like bytes, a block at a time.
//!
//! Ranges hold their first and last byte and are ASCII. They are constants in emitted code, so
//! each call becomes the few comparisons that its ranges need.

use super::unchecked::block;

/// Like [`run_of`], a byte at a time.
#[inline(always)]
pub fn short_run_of<const N: usize>(input: &str, mut at: usize, ranges: [(u8, u8); N]) -> usize {
    let bytes = input.as_bytes();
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

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
type Native = Vectors;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
type Native = Words;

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

/// A way to compare several bytes at once.
trait Blocks {
    const BYTES: usize;
    /// How far apart the bits of two bytes are in a mask.
    const BITS_PER_BYTE: usize;
    /// The mask of all bytes.
    const ALL: u64;

    /// The mask of the bytes from `at` that lie in `ranges`, if a whole block is left.
    fn members<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> Option<u64>;
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
struct Vectors;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Blocks for Vectors {
    const BYTES: usize = 16;
    const BITS_PER_BYTE: usize = 1;
    const ALL: u64 = 0xFFFF;

    #[inline(always)]
    fn members<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> Option<u64> {
        Some(super::unchecked::sse2_members(block(bytes, at)?, ranges).into())
    }
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
struct Words;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
impl Blocks for Words {
    const BYTES: usize = 8;
    const BITS_PER_BYTE: usize = 8;
    const ALL: u64 = HIGH_BITS;

    #[inline(always)]
    fn members<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> Option<u64> {
        Some(word_members(u64::from_le_bytes(*block(bytes, at)?), ranges))
    }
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

const LOW_BITS: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = LOW_BITS << 7;

/// The high bit of each byte of `word` that lies in one of `ranges`.
#[inline(always)]
pub(super) const fn word_members<const N: usize>(word: u64, ranges: [(u8, u8); N]) -> u64 {
    // Without its high bit, no byte carries into the next.
    let low = word & !HIGH_BITS;
    let (mut members, mut index) = (0, 0);
    while index < N {
        let from_first = low + LOW_BITS * (0x80 - ranges[index].0 as u64);
        let past_last = low + LOW_BITS * (0x7F - ranges[index].1 as u64);
        members |= from_first & !past_last;
        index += 1;
    }
    members & !word & HIGH_BITS
}

#[cfg(test)]
mod tests {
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
