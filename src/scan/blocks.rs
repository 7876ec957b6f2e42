//! The ways to compare several bytes at once: vectors where the target has them, or else words.

use crate::unchecked::bytes::block;

/// A way to compare several bytes at once.
pub trait Blocks {
    const BYTES: usize;
    /// How far apart the bits of two bytes are in a mask.
    const BITS_PER_BYTE: usize;
    /// The mask of all bytes.
    const ALL: u64;

    /// The mask of the bytes from `at` that lie in `ranges`, if a whole block is left.
    fn members<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> Option<u64>;
}

/// The best way on this target.
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
pub struct Native;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Blocks for Native {
    const BYTES: usize = 16;
    const BITS_PER_BYTE: usize = 1;
    const ALL: u64 = 0xFFFF;

    #[inline(always)]
    fn members<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> Option<u64> {
        Some(crate::unchecked::bytes::sse2_members(block(bytes, at)?, ranges).into())
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
impl Blocks for Native {
    const BYTES: usize = 16;
    const BITS_PER_BYTE: usize = 4;
    const ALL: u64 = u64::MAX;

    #[inline(always)]
    fn members<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> Option<u64> {
        Some(crate::unchecked::bytes::neon_members(block(bytes, at)?, ranges))
    }
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
pub type Native = Words;

/// The portable way.
#[allow(dead_code, reason = "a target with vectors only tests it")]
pub struct Words;

impl Blocks for Words {
    const BYTES: usize = 8;
    const BITS_PER_BYTE: usize = 8;
    const ALL: u64 = HIGH_BITS;

    #[inline(always)]
    fn members<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> Option<u64> {
        Some(word_members(u64::from_le_bytes(*block(bytes, at)?), ranges))
    }
}

const LOW_BITS: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = LOW_BITS << 7;

/// The high bit of each byte of `word` that lies in one of `ranges`.
#[inline(always)]
pub const fn word_members<const N: usize>(word: u64, ranges: [(u8, u8); N]) -> u64 {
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
