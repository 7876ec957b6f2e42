//! The pass over the tokens: read until one fails, report it, get past it, and read on.

use super::distance::Distances;
use super::marked::Marks;
use crate::error::{Slip, TRAIL};
use alloc::{collections::BTreeMap, vec::Vec};
use grammar_machine::{Cursor, Lexeme, Machine, State, Table, Tokens};

/// The steps that recovery may run: a fixed allowance, and more for each token read times each
/// token of the grammar. Ordinary inputs stay far below it; it makes the worst case linear.
const FUEL: (u64, u64) = (1 << 24, 1 << 9);

pub(super) struct Outcome<'a> {
    /// None if no sentence was found, or if a grammar with actions needed a repair.
    pub sentence: Option<Vec<Taken>>,
    pub slips: Vec<Slip>,
    /// It holds the frames of the slips' states.
    pub machine: Machine<'a>,
}

/// One token of the sentence, or a whole rule.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    /// One that stands for no input sits at the end of the token before it.
    pub lexeme: Lexeme,
    pub origin: Origin,
    pub before: Point,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// A token of the input.
    Input,
    /// `$error`, or an invented token.
    Recovery,
    /// A rule that the parser had finished: its node in the forest, and its number.
    Parsed(u32, u16),
}

impl Taken {
    #[inline]
    pub fn is_real(&self) -> bool {
        self.origin == Origin::Input
    }
}

/// A place in the input.
#[derive(Clone, Copy, Default)]
pub(super) struct At {
    /// How many tokens have been read or skipped on the way to it.
    pub index: usize,
    pub cursor: Cursor,
}

/// A place in the sentence that the pass can go back to.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub state: State,
    /// One more than the index in the sentence of the innermost open bracket, or 0.
    pub open: u32,
    pub at: At,
}

pub(super) struct Pass<'a> {
    pub machine: Machine<'a>,
    pub pairs: &'a [(u16, u16)],
    pub tokens: &'a mut dyn Tokens,
    pub point: Point,
    pub sentence: Vec<Taken>,
    /// The length of the sentence after the last recovery. From there on it copies the input.
    pub settled: usize,
    /// The offset of the cursor after the token that failed last.
    pub failure: usize,
    /// The steps spent on edits before a failure.
    pub looked_back: u64,
    pub marks: Marks,
    /// For each opening quote that has been skipped, a step that comes after it.
    pub after_quotes: BTreeMap<u16, Option<u32>>,
    pub distances: Distances,
    /// The furthest that any trial has read: as an index, and as the offset of a cursor.
    furthest: (usize, usize),
}

impl<'a> Pass<'a> {
    #[inline]
    pub fn new(table: &'a Table, start: u32, tokens: &'a mut dyn Tokens) -> Self {
        Pass {
            machine: Machine::new(table),
            pairs: &table.wording.brackets,
            tokens,
            point: Point { state: State { step: start, frame: 0 }, open: 0, at: At::default() },
            sentence: Vec::new(),
            settled: 0,
            failure: 0,
            looked_back: 0,
            marks: Marks::default(),
            after_quotes: BTreeMap::new(),
            distances: Distances::default(),
            furthest: (0, 0),
        }
    }

    /// Reads the rest of the input.
    #[inline]
    pub fn run(mut self) -> Outcome<'a> {
        let mut slips = Vec::new();
        let usable = self.read_all(&mut slips);
        Outcome { sentence: usable.then_some(self.sentence), slips, machine: self.machine }
    }

    /// Tells whether the sentence may be read for its values. Each recovery either gets past the
    /// token that failed or ends the pass.
    #[inline]
    fn read_all(&mut self, slips: &mut Vec<Slip>) -> bool {
        let (table, mut usable) = (self.machine.table, true);
        while !self.sentence.last().is_some_and(|last| table.is_end(last.lexeme.token)) {
            let (found, after) = self.lex(self.point.state, self.point.at);
            if self.take(found, Origin::Input, after) {
                continue;
            }
            self.failure = after.cursor.offset;
            // What fails up to the last slip does so only because recovery has had it lexed anew.
            let is_behind = !table.context.ranks.is_empty()
                && slips.last().is_some_and(|last| found.start <= last.found.start);
            let slip = (!is_behind).then(|| self.slip(found));
            if let Some(is_new) = self.use_mark(found.token, after) {
                slips.extend(slip.filter(|_| is_new));
            } else {
                slips.extend(slip);
                // No action may see an invented token. Only a tree's table has shapes.
                usable = !table.shapes.is_empty();
                if self.repair(found.token).is_none() {
                    return false;
                }
            }
            self.settled = self.sentence.len();
            if !self.has_fuel() {
                return false;
            }
        }
        usable
    }

    #[inline]
    fn slip(&mut self, found: Lexeme) -> Slip {
        let open = (self.point.open as usize).checked_sub(1).map(|index| self.sentence[index]);
        // What stands before an invented token tells nothing of the cause.
        let real =
            self.sentence.iter().rev().take(TRAIL).take_while(|taken| taken.is_real()).count();
        let trail = self.sentence[self.sentence.len() - real..].iter();
        Slip {
            found: self.tokens.shown(self.machine.table, found),
            expected: self.machine.expected(self.point.state),
            open: open.filter(Taken::is_real).map(|open| open.lexeme),
            trail: trail.clone().map(|taken| taken.lexeme).collect(),
            states: trail.map(|taken| taken.before.state).chain([self.point.state]).collect(),
        }
    }

    /// The token that a parser in `state` finds at a place, and the place after it.
    #[inline]
    pub fn lex(&mut self, state: State, at: At) -> (Lexeme, At) {
        let machine = &mut self.machine;
        let (lexeme, cursor) =
            self.tokens.next(machine.table, at.cursor, &mut |it| machine.accepts(state, it));
        machine.work += 1;
        self.furthest = (self.furthest.0.max(at.index), self.furthest.1.max(cursor.offset));
        (lexeme, At { index: at.index + 1, cursor })
    }

    /// The place after a token that is left out, given the one that [`Self::lex`] gave.
    #[inline]
    pub fn dropping(&mut self, token: u16, after: At) -> At {
        At { cursor: self.tokens.dropping(self.machine.table, token, after.cursor), ..after }
    }

    /// Adds a token to the sentence if it can come next, and goes on at `after`.
    #[inline]
    pub fn take(&mut self, lexeme: Lexeme, origin: Origin, after: At) -> bool {
        let (table, before, token) = (self.machine.table, self.point, lexeme.token);
        let Some(state) = self.machine.read(before.state, token) else { return false };
        let after = At { cursor: after.cursor.taking(table, token), ..after };
        self.add(Taken { lexeme: table.placed(lexeme, self.end()), origin, before }, state, after);
        true
    }

    /// Adds to the sentence what has led to a state and a place.
    #[inline]
    pub fn add(&mut self, taken: Taken, state: State, at: At) {
        let (token, before) = (taken.lexeme.token, taken.before);
        self.sentence.push(taken);
        let opener = (before.open as usize).checked_sub(1).map(|index| self.sentence[index]);
        let open = match opener {
            _ if self.machine.table.wording.opens(token) => self.sentence.len() as u32,
            Some(opener) if self.pairs.contains(&(opener.lexeme.token, token)) => {
                opener.before.open
            }
            _ => before.open,
        };
        self.point = Point { state, open, at };
    }

    /// An open bracket and those around it, each with its token.
    #[inline]
    pub fn openers(&self, open: u32) -> impl Iterator<Item = (u32, u16)> {
        let taken = |open: u32| self.sentence[open as usize - 1];
        let chain =
            core::iter::successors(Some(open), move |&it| (it > 0).then(|| taken(it).before.open));
        chain.take_while(|&it| it > 0).map(move |it| (it, taken(it).lexeme.token))
    }

    /// Adds a token that stands for no input, if it can come next.
    #[inline]
    pub fn invent(&mut self, token: u16) -> Option<()> {
        let lexeme = Lexeme { token, start: self.end(), end: self.end() };
        self.take(lexeme, Origin::Recovery, self.point.at).then_some(())
    }

    /// The offset after the last token of the sentence.
    #[inline]
    pub fn end(&self) -> usize {
        self.sentence.last().map_or(0, |last| last.lexeme.end)
    }

    /// The point after the first `length` tokens of the sentence.
    #[inline]
    pub fn point_at(&self, length: usize) -> Point {
        self.sentence.get(length).map_or(self.point, |taken| taken.before)
    }

    /// Takes back all but the first `length` tokens of the sentence.
    #[inline]
    pub fn rewind(&mut self, length: usize) {
        self.point = self.point_at(length);
        self.sentence.truncate(length);
        self.marks.rewind(length);
    }

    /// Drops the frames of trials: all but the first `count`.
    #[inline]
    pub fn forget(&mut self, count: usize) {
        self.machine.forget(count);
        self.distances.forget(count);
    }

    /// Lexing a text again counts too: a step for every sixteen bytes.
    #[inline]
    pub fn has_fuel(&self) -> bool {
        let size = self.furthest.0.max(self.furthest.1 / 16) as u64;
        let fuel = FUEL.0 + FUEL.1 * size * u64::from(self.machine.table.tokens);
        self.machine.work + self.tokens.work() / 16 < fuel
    }
}
