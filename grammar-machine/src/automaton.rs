//! Lexing by table: for an automaton too large to be code, and wherever a match may run far
//! past its end, again and again.

use alloc::vec::Vec;

/// Failures are remembered once in this many bytes, and a shorter overrun is not worth it.
const STRIDE: usize = 32;

/// The token number of text that is no token.
pub const BAD: u16 = u16::MAX;

/// The longest match so far.
#[derive(Clone, Copy, Debug)]
pub struct Longest(u16, usize);

impl Longest {
    /// No match.
    pub const NONE: Self = Self(BAD, 0);

    /// `token` and its end, or no match if it has none.
    #[inline]
    pub fn of(token: u16, end: Option<usize>) -> Self {
        end.map_or(Self::NONE, |end| Self(token, end))
    }

    /// Takes a longer match.
    #[inline]
    pub fn note(&mut self, token: u16, end: usize) {
        *self = Self(token, end);
    }

    /// The end, where a match is certain.
    #[inline]
    pub fn end(self) -> usize {
        self.1
    }

    /// The end, if there is a match.
    #[inline]
    pub fn checked(self) -> Option<usize> {
        if self.0 == BAD { None } else { Some(self.1) }
    }

    /// The token and the end.
    #[inline]
    pub fn pair(self) -> (u16, usize) {
        (self.0, self.1)
    }
}

/// The classes of characters that an automaton reads.
#[derive(Debug)]
pub struct Classes<'a> {
    ascii: [u32; 128],
    runs: &'a [(char, u32)],
}

impl<'a> Classes<'a> {
    /// Takes the first character and the class of each run, ascending from `'\0'`.
    pub const fn new(runs: &'a [(char, u32)]) -> Self {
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
        if let Some(&class) =
            input.as_bytes().get(at).and_then(|&byte| self.ascii.get(byte as usize))
        {
            return class;
        }
        let c = input.get(at..).and_then(|rest| rest.chars().next()).unwrap_or('\0');
        self.runs[self.runs.partition_point(|run| run.0 <= c) - 1].1
    }
}

/// A state: the token that it accepts or [`BAD`], and its moves in ascending order.
pub type Row<'a> = (u16, &'a [Move]);

/// The first and the last class that a move reads, and the next state.
pub type Move = (u32, u32, u16);

/// An automaton that starts in its first row.
#[derive(Debug)]
pub struct Automaton<'a>(pub &'a Classes<'a>, pub &'a [Row<'a>]);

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
    pub fn longest(&mut self, table: &Automaton<'_>, input: &str, mut at: usize) -> Longest {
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
    fn remember(&mut self, table: &Automaton<'_>, input: &str, from: (u16, usize), end: usize) {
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

impl Automaton<'_> {
    /// Reads a character if there is a move on it, and tells whether that began a new stride.
    #[inline]
    fn step(&self, input: &str, state: &mut u16, at: &mut usize) -> Option<bool> {
        let width = input.as_bytes().get(*at)?.leading_ones().max(1) as usize;
        let class = self.0.at(input, *at);
        let moves = self.1[*state as usize].1;
        *state = moves.get(moves.partition_point(|it| it.1 < class)).filter(|it| it.0 <= class)?.2;
        *at += width;
        Some(*at % STRIDE < width)
    }
}
