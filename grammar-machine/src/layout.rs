//! Indentation, by Python's rules.

use crate::automaton::BAD;
use crate::table::Layout;
use crate::tokens::END;
use alloc::vec::Vec;

/// Stands for a token where a line goes back to a depth that no open level has.
pub const MISALIGNED: u16 = BAD - 1;
/// Stands for a token where the depth of a line depends on the width of a tab.
pub const MIXED_TABS: u16 = BAD - 2;

/// The offset after the line end at `at`, if one stands there.
#[inline]
pub fn line_end(input: &str, at: usize) -> Option<usize> {
    match input.as_bytes().get(at..)? {
        [b'\r', b'\n', ..] => Some(at + 2),
        [b'\r' | b'\n', ..] => Some(at + 1),
        _ => None,
    }
}

/// Where a lexer is in the lines of its input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Line {
    pub phase: Phase,
    /// The innermost open level, as an index into [`Levels`].
    pub level: u32,
    /// How many brackets are open.
    pub brackets: u32,
    /// How many bytes of the line stand before its first token.
    pub lead: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Before blank lines and indentation.
    #[default]
    Start,
    /// At a line's first token, whose depth is still to be compared.
    Indented,
    /// The same, after a level has been closed.
    Dedented,
    /// The same, on a deeper line whose tabs have been reported.
    Mixed,
    /// At a line's first token, which is next.
    Aligned,
    /// After a token of the line.
    Inside,
}

/// A depth in columns, with a tab stop every eight and with one in each. Both must compare alike.
type Width = (usize, usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Level {
    width: Width,
    outer: u32,
    /// Whether it was opened with no `indent`, and so closes with no `dedent`.
    silent: bool,
}

/// Every level that has been opened. None changes, so recovery can go back to any [`Line`].
#[derive(Debug, Default)]
pub(crate) struct Levels(Vec<Level>);

impl Levels {
    /// The next of the tokens that stand before the first token of a line, which is at `at`.
    #[inline]
    pub fn change(
        &mut self,
        tokens: [u16; 2],
        input: &str,
        at: usize,
        line: &mut Line,
    ) -> Option<u16> {
        let [indent, dedent] = tokens;
        if !matches!(line.phase, Phase::Indented | Phase::Dedented | Phase::Mixed) {
            return None;
        }
        let lead = if at < input.len() { line.lead as usize } else { 0 };
        let width = width(&input.as_bytes()[at - lead..at]);
        loop {
            let level = self.get(line.level);
            if width.0 < level.width.0 {
                (line.level, line.phase) = (level.outer, Phase::Dedented);
                if level.silent {
                    continue;
                }
                return Some(dedent);
            }
            let was = core::mem::replace(&mut line.phase, Phase::Aligned);
            if width.0 == level.width.0 {
                return (width.1 != level.width.1).then_some(MIXED_TABS);
            }
            let token = match was {
                Phase::Dedented => MISALIGNED,
                Phase::Indented if width.1 <= level.width.1 => {
                    line.phase = Phase::Mixed;
                    return Some(MIXED_TABS);
                }
                _ => indent,
            };
            line.level = self.open(Level { width, outer: line.level, silent: token != indent });
            return Some(token);
        }
    }

    /// The level around one.
    pub fn outer(&self, level: u32) -> u32 {
        self.get(level).outer
    }

    /// A copy of a level that closes with no `dedent`.
    pub fn silenced(&mut self, level: u32) -> u32 {
        self.open(Level { silent: true, ..self.get(level) })
    }

    #[inline]
    fn get(&self, level: u32) -> Level {
        self.0.get((level as usize).wrapping_sub(1)).copied().unwrap_or_default()
    }

    /// Most blocks are as deep as the first one that was opened in their place.
    #[inline]
    fn open(&mut self, level: Level) -> u32 {
        if self.0.get(level.outer as usize) == Some(&level) {
            return level.outer + 1;
        }
        self.0.push(level);
        self.0.len() as u32
    }
}

#[inline]
fn width(lead: &[u8]) -> Width {
    if lead.iter().fold(true, |all, &byte| all & (byte == b' ')) {
        return (lead.len(), lead.len());
    }
    let mut width = (0, 0);
    for byte in lead {
        width = match byte {
            b' ' => (width.0 + 1, width.1 + 1),
            b'\t' => (width.0 / 8 * 8 + 8, width.1 + 1),
            b'\x0c' => (0, 0),
            _ => break,
        };
    }
    width
}

impl Layout {
    /// The span of a token that [`Levels::change`] gave for the line whose first token is at `at`.
    pub(crate) fn span(&self, token: u16, at: usize, line: Line) -> (usize, usize) {
        if token == self.dedent { (at, at) } else { (at - line.lead as usize, at) }
    }
}

/// The layout of an input, as an emitted parser keeps it.
///
/// While `indent` or `dedent` is next, the parser's cursor waits at the end of the input. So only
/// a parser that finds no byte has to ask for [`Self::token`].
#[derive(Debug)]
pub struct Lines {
    /// `newline`, `indent` and `dedent`.
    tokens: [u16; 3],
    levels: Levels,
    line: Line,
    waiting: u16,
    /// The offset of the first token of the latest line.
    pub first: usize,
    /// The end of the latest `newline`.
    pub previous_end: usize,
}

impl Lines {
    /// The state at the start of an input, given the numbers of `newline`, `indent` and `dedent`.
    pub fn new(tokens: [u16; 3]) -> Self {
        let (levels, line) = Default::default();
        Self { tokens, levels, line, waiting: END, first: 0, previous_end: 0 }
    }

    /// The token for a cursor at the end of the input.
    #[inline]
    pub fn token(&self) -> u16 {
        if self.in_brackets() { END } else { self.waiting }
    }

    /// The offset of the next token, for a cursor that may be waiting.
    #[inline]
    pub fn offset(&self, at: usize) -> usize {
        if self.waiting == self.tokens[0] { at } else { self.first }
    }

    /// Whether line ends count for nothing.
    #[inline]
    pub fn in_brackets(&self) -> bool {
        self.line.brackets > 0
    }

    /// Notes an opening bracket.
    #[inline]
    pub fn open(&mut self) {
        self.line.brackets += 1;
    }

    /// Notes a closing bracket.
    #[inline]
    pub fn close(&mut self) {
        self.line.brackets = self.line.brackets.saturating_sub(1);
    }

    /// The offset at which the latest line starts.
    #[inline]
    pub fn line_start(&self) -> usize {
        self.first - self.line.lead as usize
    }

    /// Starts the line from `start` whose first token is at `first`, after a `newline` that ended
    /// at `previous_end`.
    #[inline]
    pub fn begin(&mut self, previous_end: usize, start: usize, first: usize) {
        (self.first, self.previous_end) = (first, previous_end);
        (self.line.phase, self.line.lead) = (Phase::Indented, (first - start) as u32);
    }

    /// Gives the cursor at the start of a line, or after an `indent` or a `dedent`.
    #[inline]
    pub fn advance(&mut self, input: &str) -> usize {
        let [newline, indent, dedent] = self.tokens;
        let change = self.levels.change([indent, dedent], input, self.first, &mut self.line);
        self.waiting = change.unwrap_or(if self.first < input.len() { newline } else { END });
        if change.is_some() { input.len() } else { self.first }
    }
}
