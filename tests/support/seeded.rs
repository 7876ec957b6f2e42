//! What the seeded tests of all packages share.

/// A generator (`SplitMix64`) that starts from its seed, so that a failure can be repeated.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound as u64) as usize
    }
}

/// The seeds of a test: `usual` of them, times `GRAMMAR_SEEDS` for a longer run.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("GRAMMAR_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}
