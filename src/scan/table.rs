//! Lexing by table: for an automaton too large to be code, and wherever a match may run far
//! past its end, again and again.

use super::{BAD, Longest, byte, text, width};
use alloc::vec::Vec;

/// Failures are remembered once in this many bytes, and a shorter overrun is not worth it.
const STRIDE: usize = 32;

/// The classes of characters that an automaton reads.
#[derive(Debug)]
pub struct Classes {
    ascii: [u32; 128],
    runs: &'static [(char, u32)],
}

impl Classes {
    /// Takes the first character and the class of each run, ascending from `'\0'`.
    pub const fn new(runs: &'static [(char, u32)]) -> Self {
        let (mut ascii, mut code, mut run) = ([0; 128], 0, 0);
        while code < 128 {
            if run + 1 < runs.len() && runs[run + 1].0 as usize == code {
                run += 1;
            }
            ascii[code] = runs[run].1;
            code += 1;
        }
        Self { ascii, runs }
    }

    /// The class of the character at `at`.
    #[inline]
    pub fn at(&self, input: &str, at: usize) -> u32 {
        if let Some(&class) = self.ascii.get(byte(input, at) as usize) {
            return class;
        }
        let c = text(input, at, input.len()).chars().next().unwrap_or('\0');
        self.runs[self.runs.partition_point(|run| run.0 <= c) - 1].1
    }
}

/// A state: the token that it accepts or [`BAD`], and its moves in ascending order. A move has
/// the first and the last class that it reads, and the next state.
pub type Row = (u16, &'static [(u32, u32, u16)]);

/// An automaton that starts in its first row.
#[derive(Debug)]
pub struct Automaton(pub &'static Classes, pub &'static [Row]);

/// Keeps lexing linear, by remembering from where no match was reached (Reps, *"Maximal-munch"
/// tokenization in linear time*, 1998). It allocates only after a long overrun.
#[derive(Debug, Default)]
pub struct Overrun {
    /// Emitted code has read up to here in vain, and leaves earlier starts to the table.
    until: usize,
    /// For each stride of the input, the states that fail from its first character boundary.
    failed: Vec<Vec<u16>>,
}

impl Overrun {
    /// A lexer that has overrun nothing yet.
    pub const fn new() -> Self {
        Self { until: 0, failed: Vec::new() }
    }

    /// Whether a match from `at` must go by the table.
    #[inline]
    pub fn covers(&self, at: usize) -> bool {
        at < self.until
    }

    /// Emitted code read from `start` to `at`, and fell back.
    #[inline]
    pub fn note(&mut self, start: usize, at: usize) {
        if at - start > 2 * STRIDE {
            self.until = at;
        }
    }

    /// The longest match from `at`. Every call must pass the same table and input.
    #[inline]
    pub fn longest(&mut self, table: &Automaton, input: &str, mut at: usize) -> Longest {
        let mut best = Longest::NONE;
        let mut state = 0;
        let mut last_accepted = (state, at);
        while let Some(mark) = table.step(input, &mut state, &mut at) {
            let token = table.1[state as usize].0;
            if token != BAD {
                best.note(token, at);
                last_accepted = (state, at);
            } else if mark && self.failed.get(at / STRIDE).is_some_and(|it| it.contains(&state)) {
                break;
            }
        }
        if at - last_accepted.1 > 2 * STRIDE {
            self.remember(table, input, last_accepted, at);
        }
        best
    }

    /// Walks a failed stretch again, so that a match which succeeds never has to keep a trail.
    #[cold]
    #[inline]
    fn remember(&mut self, table: &Automaton, input: &str, from: (u16, usize), end: usize) {
        if self.failed.len() <= end / STRIDE {
            self.failed.resize(end / STRIDE + 1, Vec::new());
        }
        let (mut state, mut at) = from;
        while let Some(mark) = table.step(input, &mut state, &mut at) {
            if at >= end {
                break;
            }
            if mark {
                self.failed[at / STRIDE].push(state);
            }
        }
    }
}

impl Automaton {
    /// Reads a character if there is a move on it, and tells whether that began a new stride.
    #[inline]
    fn step(&self, input: &str, state: &mut u16, at: &mut usize) -> Option<bool> {
        let width = width(*input.as_bytes().get(*at)?);
        let class = self.0.at(input, *at);
        let moves = self.1[*state as usize].1;
        *state = moves.get(moves.partition_point(|it| it.1 < class)).filter(|it| it.0 <= class)?.2;
        *at += width;
        Some(*at % STRIDE < width)
    }
}
