//! The pass over the tokens: read until one fails, report it, get past it, and read on.

use super::Table;
use super::distance::Distances;
use super::machine::{Machine, State};
use super::marked::Marks;
use crate::error::END;
use alloc::vec::Vec;
use core::ops::Range;

/// The steps that recovery may run: a fixed allowance, and more for each token of the input times
/// each token of the grammar. Ordinary inputs stay far below it; it makes the worst case linear.
const FUEL: (u64, u64) = (1 << 24, 1 << 9);

pub(super) struct Outcome {
    pub sentence: Option<Vec<Taken>>,
    pub slips: Vec<Slip>,
}

/// One error. Its numbers are indices into the input's tokens.
pub(super) struct Slip {
    pub at: usize,
    pub expected: Vec<u16>,
    /// The innermost open bracket, unless a repair invented it.
    pub open: Option<usize>,
}

/// One token of the sentence.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub token: u16,
    /// The tokens of the input that it stands for: itself, none, or for `$error` any number.
    source: (u32, u32),
    pub before: Point,
}

impl Taken {
    #[inline]
    pub fn source(&self) -> Range<usize> {
        self.source.0 as usize..self.source.1 as usize
    }
}

/// A place in the sentence that the pass can go back to.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub state: State,
    /// One more than the index in the sentence of the innermost open bracket, or 0.
    pub open: u32,
}

pub(super) struct Pass<'a> {
    pub machine: Machine<'a>,
    pub tokens: &'a [u16],
    /// The index of the next token of the input.
    pub at: usize,
    pub point: Point,
    pub sentence: Vec<Taken>,
    /// The length of the sentence after the last recovery. From there on it copies the input.
    pub settled: usize,
    pub marks: Marks,
    pub distances: Distances,
    fuel: u64,
}

impl<'a> Pass<'a> {
    #[inline]
    pub fn run(table: &'a Table<'a>, tokens: &'a [u16]) -> Outcome {
        let size = tokens.len() as u64 * table.vocabulary.names.len() as u64;
        let mut pass = Pass {
            machine: Machine::new(table),
            tokens,
            at: 0,
            point: Point { state: State { step: table.start, frame: 0 }, open: 0 },
            sentence: Vec::with_capacity(tokens.len()),
            settled: 0,
            marks: Marks::default(),
            distances: Distances::default(),
            fuel: FUEL.0 + FUEL.1 * size,
        };
        let mut slips = Vec::new();
        let usable = pass.read_all(&mut slips);
        Outcome { sentence: usable.then_some(pass.sentence), slips }
    }

    /// Tells whether the real parser may read the sentence. Each recovery either gets past the
    /// token that failed or ends the pass.
    #[inline]
    fn read_all(&mut self, slips: &mut Vec<Slip>) -> bool {
        let mut usable = true;
        while let Some(&token) = self.tokens.get(self.at) {
            if self.take(token, self.at..self.at + 1) {
                continue;
            }
            let slip = self.slip();
            if let Some(is_new) = self.use_mark() {
                slips.extend(is_new.then_some(slip));
            } else {
                slips.push(slip);
                usable = self.machine.table.tree;
                if self.repair().is_none() {
                    return false;
                }
            }
            self.settled = self.sentence.len();
            if !self.has_fuel() {
                return false;
            }
        }
        usable && self.sentence.last().is_some_and(|last| last.token == END)
    }

    #[inline]
    fn slip(&mut self) -> Slip {
        let open = (self.point.open as usize).checked_sub(1);
        let open = open.and_then(|index| self.sentence[index].source().next());
        Slip { at: self.at, expected: self.machine.expected(self.point.state), open }
    }

    /// Adds `token` to the sentence in place of `source`, if it can come next.
    #[inline]
    pub fn take(&mut self, token: u16, source: Range<usize>) -> bool {
        let before = self.point;
        let Some(state) = self.machine.read(before.state, token) else { return false };
        self.sentence.push(Taken {
            token,
            source: (source.start as u32, source.end as u32),
            before,
        });
        let pairs = self.machine.table.vocabulary.brackets;
        let opener = (before.open as usize).checked_sub(1).map(|index| self.sentence[index]);
        let open = match opener {
            _ if pairs.iter().any(|pair| pair.0 == token) => self.sentence.len() as u32,
            Some(opener) if pairs.contains(&(opener.token, token)) => opener.before.open,
            _ => before.open,
        };
        self.point = Point { state, open };
        self.at = source.end;
        true
    }

    /// The point after the first `length` tokens of the sentence.
    #[inline]
    pub fn point_at(&self, length: usize) -> Point {
        self.sentence.get(length).map_or(self.point, |taken| taken.before)
    }

    /// Takes back all but the first `length` tokens of the sentence.
    #[inline]
    pub fn rewind(&mut self, length: usize) {
        if let Some(first) = self.sentence.get(length) {
            (self.point, self.at) = (first.before, first.source().start);
        }
        self.sentence.truncate(length);
        self.marks.rewind(length);
    }

    /// Drops the frames of trials: all but the first `count`.
    #[inline]
    pub fn forget(&mut self, count: usize) {
        self.machine.forget(count);
        self.distances.forget(count);
    }

    #[inline]
    pub fn has_fuel(&self) -> bool {
        self.machine.work < self.fuel
    }
}
