//! Finds where the input goes on after a `$error`.

use super::pass::{At, Pass, Point};
use alloc::vec::Vec;
use grammar_machine::Lexeme;

/// How many open brackets a closer is compared with, from the innermost on.
const REACH: usize = 16;

/// With `layout`, how many tokens are searched for the closers of skipped brackets.
const SPAN: usize = 1024;

/// How a search for a token that can follow a `$error` ended.
#[derive(Clone, Copy)]
pub(super) enum Sighting {
    /// At such a token. This is the place before it.
    Found(At),
    /// Before the closer of a bracket that was open at the `$error`: the place, and the innermost
    /// of those brackets.
    Closed(At, u32),
    /// At the end of input.
    Never,
}

impl Pass<'_> {
    /// Looks for the first token, from the failing one on, that can follow a `$error` at `point`.
    /// `skip` gets the tokens before it.
    #[inline]
    pub fn search(&mut self, point: Point, error: u16, skip: &mut dyn FnMut(Lexeme)) -> Sighting {
        // Line ends in skipped brackets count for nothing, unless those are never closed.
        if self.machine.table.context.layout.is_some() {
            let mut skipped = Vec::new();
            let sighting = self.scan(point, error, true, &mut |it| skipped.push(it));
            if let Sighting::Found(_) = sighting {
                skipped.into_iter().for_each(skip);
                return sighting;
            }
        }
        self.scan(point, error, false, skip)
    }

    /// [`Self::search`]. If it `joins_lines`, the follower must come after all skipped brackets.
    #[inline]
    fn scan(
        &mut self,
        point: Point,
        error: u16,
        joins_lines: bool,
        skip: &mut dyn FnMut(Lexeme),
    ) -> Sighting {
        let (mut at, pairs, table) = (self.point.at, self.pairs, self.machine.table);
        let outside = |at: At| At { cursor: at.cursor.skipping_from(point.at.cursor), ..at };
        let limit = at.index + SPAN;
        if !joins_lines {
            at = outside(at);
        }
        // The brackets that are open inside the `$error`, or inside an earlier one beside it.
        let beside =
            self.marks.swallowed.iter().rev().take(REACH).take_while(|it| it.1 == point.open);
        let since = self.openers(self.point.open).take_while(|it| it.0 > point.open);
        let mut inside: Vec<_> = since.map(|it| it.1).chain(beside.map(|it| it.0)).collect();
        inside.reverse();
        self.machine.work += inside.len() as u64;
        // From inside a string, or after a broken one, a quote may just as well be a closer.
        let wording = &table.wording;
        let mut knows_quotes = !inside.iter().any(|&open| wording.opens_quote(open));
        let sighting = self.after_error(point, error, |pass, state| {
            // Only text that is known to be code can be trusted to close a bracket on a later line.
            while pass.has_fuel() && (!joins_lines || knows_quotes && at.index < limit) {
                let (lexeme, after) = pass.lex(state, at);
                let closes = |open: u16| pairs.contains(&(open, lexeme.token));
                let follows = pass.machine.accepts(state, lexeme.token);
                if follows && point.at.index == at.index && after.cursor.offset < pass.failure {
                    // A soft line end in the gap before the failure would leave the `$error` empty.
                    at.cursor = after.cursor;
                    continue;
                } else if follows {
                    return (at.cursor == outside(at).cursor).then_some(Sighting::Found(at));
                } else if table.is_end(lexeme.token) {
                    break;
                } else if knows_quotes && wording.opens_quote(lexeme.token) {
                    if let Some((string, after)) = pass.pass_quoted(lexeme, after) {
                        skip(string);
                        at = after;
                        continue;
                    }
                    knows_quotes = false;
                } else if pass.opens_when_skipped(lexeme.token) {
                    inside.push(lexeme.token);
                } else if let Some(depth) =
                    inside.iter().rev().take(REACH).position(|&it| closes(it))
                {
                    inside.truncate(inside.len() - 1 - depth);
                } else if pass.openers(point.open).take(REACH).any(|it| closes(it.1)) {
                    return Some(Sighting::Closed(at, point.open));
                }
                skip(lexeme);
                at = pass.dropping(lexeme.token, after);
                if joins_lines {
                    at.cursor = at.cursor.taking(table, lexeme.token);
                }
            }
            None
        });
        sighting.unwrap_or(Sighting::Never)
    }

    /// Whether a token that goes into a `$error` opens a bracket. A quote does not: its string is
    /// passed as a whole, or else not read as `tight`, so that its closer looks the same.
    #[inline]
    pub fn opens_when_skipped(&self, token: u16) -> bool {
        let wording = &self.machine.table.wording;
        wording.opens(token) && !wording.opens_quote(token)
    }
}
