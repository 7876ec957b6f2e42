//! The plain grammars, their passes and the textbook reader, through the public interface.

mod brute;
mod fuzz;
mod passes;
mod reader;
mod sets;

use grammar_core::cfg::Cfg;
use grammar_core::textbook::{Options, read};

/// A seeded generator: xorshift, after one multiplication to spread small seeds.
struct Random(u64);

impl Random {
    fn new(seed: u64) -> Self {
        Self((seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 20) as usize % bound
    }
}

/// The seeds of a test: `usual` of them, times `GRAMMAR_FUZZ` for a longer run.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("GRAMMAR_FUZZ").map_or(1, |times| times.parse().unwrap())
}

fn grammar(text: &str) -> Cfg {
    read(text, &Options::default()).unwrap().grammar().clone()
}
