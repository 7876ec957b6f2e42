//! Lexes tokens that depend on context: which of them compete follows from what can come next.

use crate::automaton::BAD;
use crate::layout::{Levels, Phase, line_end};
use crate::table::{Contender, Table};
use crate::tokens::{Cursor, END, Known, Lexeme, Tokens};
use alloc::vec::Vec;

/// Finds matches in one input.
pub trait Scanner {
    /// The longest match among the tokens that are no contenders, or [`BAD`], and its end.
    fn token(&mut self, at: usize) -> (u16, usize);
    /// The same among the skips that are no contenders.
    fn skip(&mut self, at: usize) -> (u16, usize);
    /// The end of a contender's longest match, if it has one that its guard agrees to.
    fn contender(&mut self, source: u16, at: usize) -> Option<usize>;
    /// The end of the winning match once its `then` function, if it has one, has added to it.
    fn then(&mut self, source: u16, at: usize, end: usize) -> Option<usize>;
}

/// The best match so far: the longest, and among those the one of lowest rank.
#[derive(Clone, Copy, Debug)]
pub struct Best {
    /// The token or skip, or [`BAD`].
    pub source: u16,
    /// The offset after it.
    pub end: usize,
}

impl Best {
    /// No match.
    pub const NONE: Self = Self { source: BAD, end: 0 };

    /// Takes the match of `source`, if there is one and it is better.
    #[inline(always)]
    pub fn offer(&mut self, ranks: &[u16], source: u16, end: Option<usize>) {
        let Some(end) = end.filter(|_| source != BAD) else { return };
        if self.source == BAD
            || end > self.end
            || end == self.end && ranks[usize::from(source)] < ranks[usize::from(self.source)]
        {
            *self = Self { source, end };
        }
    }
}

/// The tokens of a text, for a grammar whose [`Context`](crate::Context) is not empty.
#[derive(Debug)]
pub struct Contextual<'input, S> {
    /// What finds the matches.
    pub scanner: S,
    input: &'input str,
    levels: Levels,
    /// The loose tokens. Those that last showed a gap to be loose come first, as they are likely to
    /// do so again.
    witnesses: Vec<u16>,
    work: u64,
}

/// What competes at one offset.
#[derive(Clone, Copy)]
struct Field {
    tight: bool,
    loose: bool,
    skips: bool,
}

type CanCome<'a> = &'a mut dyn FnMut(u16) -> bool;

impl<'input, S: Scanner> Contextual<'input, S> {
    /// The tokens of `input`, which `scanner` reads too.
    pub fn new(input: &'input str, scanner: S) -> Self {
        Self { scanner, input, levels: Levels::default(), witnesses: Vec::new(), work: 0 }
    }

    /// Whether anything can come next across a loose gap.
    fn is_loose(&mut self, table: &Table, can_come: CanCome<'_>) -> bool {
        if table.context.first_tight == table.tokens {
            return true;
        } else if self.witnesses.is_empty() {
            self.witnesses.extend(table.loose_tokens());
        }
        let found = self.witnesses.iter().position(|&token| can_come(token));
        found.inspect(|&at| self.witnesses[..=at].rotate_right(1)).is_some()
    }

    /// The best match at `at`.
    fn best(&mut self, table: &Table, at: usize, field: Field, can_come: CanCome<'_>) -> Best {
        let (context, mut best) = (&table.context, Best::NONE);
        if field.loose {
            let (token, end) = self.scanner.token(at);
            best.offer(&context.ranks, token, Some(end));
        }
        if field.skips {
            let (skip, end) = self.scanner.skip(at);
            best.offer(&context.ranks, skip, Some(end));
        }
        let byte = self.input.as_bytes().get(at).copied().unwrap_or(0xFF);
        for &Contender { source, always, ref first } in &context.contenders {
            let may_compete = match source {
                _ if source >= table.tokens => field.skips,
                _ if source >= context.first_tight => field.tight,
                _ => field.loose,
            };
            if may_compete
                && first.iter().any(|range| (range.0..=range.1).contains(&byte))
                && (always || can_come(source))
            {
                best.offer(&context.ranks, source, self.scanner.contender(source, at));
            }
        }
        best
    }

    /// The winner at `at`. Bad text ends at `at`, unless a `then` function has refused it.
    fn contest(&mut self, table: &Table, at: usize, field: Field, can_come: CanCome<'_>) -> Best {
        let mut best = self.best(table, at, field, can_come);
        if best.source == BAD {
            return Best { source: BAD, end: at };
        }
        best = match self.scanner.then(best.source, at, best.end) {
            Some(end) => Best { end, ..best },
            None => Best { source: BAD, end: self.input.len() },
        };
        self.work += (best.end - at) as u64;
        best
    }

    /// The first place from `at` on where no skip wins, and what does win there.
    fn past_skips(
        &mut self,
        table: &Table,
        mut at: usize,
        mut field: Field,
        can_come: CanCome<'_>,
    ) -> (usize, Best) {
        loop {
            let best = self.contest(table, at, field, can_come);
            if !(table.tokens..BAD).contains(&best.source) {
                return (at, best);
            }
            (at, field.tight) = (best.end, false);
        }
    }

    /// The offset after a line end that no token or skip takes.
    fn free_line_end(&self, at: usize, best: Best) -> Option<usize> {
        line_end(self.input, at).filter(|_| best.source == BAD && best.end == at)
    }

    /// Moves from the start of a line to the first token, past any lines that hold none.
    fn start_line(&mut self, table: &Table, cursor: &mut Cursor, can_come: CanCome<'_>) {
        let field = Field { tight: false, loose: true, skips: true };
        loop {
            let (at, best) = self.past_skips(table, cursor.offset, field, can_come);
            let Some(end) = self.free_line_end(at, best) else {
                cursor.line.lead = (at - cursor.offset) as u32;
                (cursor.offset, cursor.line.phase) = (at, Phase::Indented);
                return;
            };
            cursor.offset = end;
        }
    }
}

impl<S: Scanner> Tokens for Contextual<'_, S> {
    fn next(
        &mut self,
        table: &Table,
        mut cursor: Cursor,
        can_come: CanCome<'_>,
    ) -> (Lexeme, Cursor) {
        let (input, layout) = (self.input, table.context.layout.as_ref());
        if let Some(layout) = layout {
            if cursor.line.phase == Phase::Start {
                self.start_line(table, &mut cursor, can_come);
            }
            let tokens = [layout.indent, layout.dedent];
            if let Some(token) = self.levels.change(tokens, input, cursor.offset, &mut cursor.line)
            {
                let (start, end) = layout.span(token, cursor.offset, cursor.line);
                return (Lexeme { token, start, end }, cursor);
            }
        }
        let loose = self.is_loose(table, can_come);
        let inside = cursor.line.phase != Phase::Aligned;
        let mut field = Field { tight: true, loose, skips: loose && inside };
        loop {
            let (start, best) = self.past_skips(table, cursor.offset, field, can_come);
            let mut lexeme = Lexeme { token: best.source, start, end: best.end };
            if let Some(layout) = layout.filter(|_| loose && inside) {
                let at_last_line_end = (best.source == END).then_some(start);
                match (self.free_line_end(start, best), cursor.line.brackets) {
                    (Some(end), 1..) => {
                        (cursor.offset, field.tight) = (end, false);
                        continue;
                    }
                    (line_end, 0) => {
                        if let Some(end) = line_end.or(at_last_line_end) {
                            (cursor.offset, cursor.line.phase) = (end, Phase::Start);
                            return (Lexeme { token: layout.newline, start, end }, cursor);
                        }
                    }
                    (None, _) => {}
                }
            }
            if lexeme.token == BAD && lexeme.end == start {
                match input[start..].chars().next() {
                    Some(c) => lexeme.end += c.len_utf8(),
                    None => lexeme.token = END,
                }
            }
            if lexeme.token != END {
                cursor.line.phase = Phase::Inside;
            }
            cursor.offset = lexeme.end;
            return (lexeme, cursor);
        }
    }

    fn passing(&mut self, table: &Table, mut cursor: Cursor, known: Known<'_>) -> Cursor {
        cursor.offset = known.end;
        let Some(layout) = &table.context.layout else { return cursor };
        for Lexeme { token, start, end } in known.lexemes {
            let line = &mut cursor.line;
            if token == layout.indent {
                (line.phase, line.lead) = (Phase::Indented, (end - start) as u32);
                self.levels.change([layout.indent, layout.dedent], self.input, end, line);
            } else if token == layout.dedent {
                line.level = self.levels.outer(line.level);
            } else {
                line.phase = if token == layout.newline { Phase::Start } else { Phase::Inside };
            }
            cursor = cursor.taking(table, token);
        }
        cursor
    }

    fn dropping(&mut self, table: &Table, token: u16, mut after: Cursor) -> Cursor {
        if table.context.layout.as_ref().is_some_and(|layout| layout.indent == token) {
            after.line.level = self.levels.silenced(after.line.level);
        }
        after
    }

    /// A bad character may start a token that only did not compete.
    fn shown(&mut self, table: &Table, found: Lexeme) -> Lexeme {
        if found.token != BAD || self.input[found.start..found.end].chars().nth(1).is_some() {
            return found;
        }
        let field = Field { tight: false, loose: true, skips: false };
        match self.best(table, found.start, field, &mut |_| true) {
            Best { source: BAD, .. } => found,
            Best { source, end } => Lexeme { token: source, end, ..found },
        }
    }

    fn work(&self) -> u64 {
        self.work
    }
}
