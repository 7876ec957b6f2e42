//! Recovery where the grammar marks the way with `$error`, in the manner of Yacc.

use super::follower::Sighting;
use super::pass::{At, Origin, Pass, Point};
use alloc::vec::Vec;
use grammar_machine::{Lexeme, State};

/// An error this few tokens after a `$error` is taken for a part of the same slip, unless those
/// tokens have led to a new place for `$error`.
const QUIET: usize = 3;

/// How often a `$error` is made longer because its follower led nowhere, before one further out is tried.
const RETRIES: usize = 1;

/// What is known about the places where `$error` may stand. A place is a length of the sentence.
#[derive(Default)]
pub(super) struct Marks {
    /// The places below `listed` that have not been ruled out, in order. One that is ruled out
    /// stays so, which keeps the search linear over all errors.
    places: Vec<usize>,
    listed: usize,
    /// The place of the last `$error`.
    last: Option<usize>,
    /// How often in a row that place has been used again.
    retries: usize,
    /// The last search for each set of tokens, so that no stretch is searched twice for one set.
    sightings: Vec<(Vec<u16>, Sighting)>,
    /// The opening brackets that went into a `$error` without their closers, each with the
    /// bracket that was open around that `$error`.
    pub swallowed: Vec<(u16, u32)>,
}

impl Marks {
    /// Forgets the places after `length`.
    #[inline]
    pub fn rewind(&mut self, length: usize) {
        self.listed = self.listed.min(length + 1);
        self.places.truncate(self.places.partition_point(|&place| place <= length));
        self.last = self.last.filter(|&last| last < length);
    }
}

impl Pass<'_> {
    /// Gets past the token `found` by a `$error`, if one applies, and tells whether the failure is
    /// a new slip rather than an echo of the last. `after` is the place after that token.
    #[inline]
    pub fn use_mark(&mut self, found: u16, after: At) -> Option<bool> {
        let (error, pairs) = (self.machine.table.error?, self.pairs);
        let closes = |open: &mut (u16, u32)| pairs.contains(&(open.0, found));
        let is_at_place = self.machine.accepts(self.point.state, error);
        if is_at_place && self.marks.swallowed.pop_if(closes).is_some() {
            self.point.at = self.dropping(found, after);
            return Some(false);
        }
        let (mut place, length) = (self.innermost_place(error)?, self.sentence.len());
        let is_retry = self.marks.last == Some(place) && length <= place + QUIET;
        self.marks.retries = if is_retry { self.marks.retries + 1 } else { 0 };
        if self.marks.retries > RETRIES {
            self.marks.places.pop();
            match self.innermost_place(error) {
                Some(outer) => place = outer,
                None => self.marks.places.push(place),
            }
        }

        // The line that should have opened a block may have gone into the last `$error`.
        let layout = self.machine.table.context.layout.as_ref();
        let is_indent = layout.is_some_and(|layout| layout.indent == found);
        let is_echo = |&last: &usize| length <= last + QUIET && (place <= last + 1 || is_indent);
        let echo = self.marks.last.filter(is_echo);
        if let Some(last) = echo.filter(|&last| place == last + 1) {
            // The last `$error` grows, where a second would stand right beside it.
            if self.can_resume(self.point_at(last), error) {
                place = last;
            }
        }
        let mut skipped: Vec<_> = self.sentence[place..].iter().map(|taken| taken.lexeme).collect();
        let point = self.point_at(place);
        let Sighting::Found(resume) = self.search(point, error, &mut |it| skipped.push(it)) else {
            return None;
        };
        for &Lexeme { token, .. } in &skipped {
            if self.opens_when_skipped(token) {
                self.marks.swallowed.push((token, point.open));
            } else {
                self.marks.swallowed.pop_if(|open| pairs.contains(&(open.0, token)));
            }
        }
        self.rewind(place);
        self.marks.last = Some(place);
        skipped.retain(|lexeme| lexeme.start < lexeme.end);
        let start = skipped.first().map_or(self.end(), |first| first.start);
        let end = skipped.last().map_or(start, |last| last.end);
        self.take(Lexeme { token: error, start, end }, Origin::Recovery, resume)
            .then_some(echo.is_none())
    }

    /// The last place where `$error` can be read in a rule and a bracket that are still open.
    #[inline]
    fn innermost_place(&mut self, error: u16) -> Option<usize> {
        self.marks.places.extend(self.marks.listed..=self.sentence.len());
        self.marks.listed = self.sentence.len() + 1;
        // The innermost frame and bracket of now that were there at the place already.
        let (mut frame, mut open) = (self.point.state.frame, self.point.open);
        while let Some(&place) = self.marks.places.last() {
            let point = self.point_at(place);
            while frame > point.state.frame {
                frame = self.machine.frames[frame as usize].parent;
            }
            while open > point.open {
                open = self.sentence[open as usize - 1].before.open;
            }
            let applies = open == point.open
                && self.machine.accepts(point.state, error)
                && self.machine.landed.frame <= frame;
            if applies && self.can_resume(point, error) {
                return Some(place);
            }
            self.marks.places.pop();
        }
        None
    }

    /// Whether a token that can follow a `$error` at `point` is left in the input, before any
    /// bracket closes that is open there.
    #[inline]
    fn can_resume(&mut self, point: Point, error: u16) -> bool {
        let followers =
            self.after_error(point, error, |pass, state| Some(pass.machine.expected(state)));
        let Some(followers) = followers else { return false };
        let known = self.marks.sightings.iter().position(|sighting| sighting.0 == followers);
        if let Some(index) = known {
            let is_ahead = |at: At| at.cursor.offset >= self.point.at.cursor.offset;
            match self.marks.sightings[index].1 {
                Sighting::Never => return false,
                Sighting::Closed(at, open) if is_ahead(at) && open == point.open => return false,
                _ => _ = self.marks.sightings.swap_remove(index),
            }
        }
        let sighting = self.search(point, error, &mut |_| {});
        self.marks.sightings.push((followers, sighting));
        matches!(sighting, Sighting::Found(_))
    }

    /// Runs `look` in the state after a `$error` at `point`.
    #[inline]
    pub fn after_error<T>(
        &mut self,
        point: Point,
        error: u16,
        look: impl FnOnce(&mut Self, State) -> Option<T>,
    ) -> Option<T> {
        let frames = self.machine.frames.len();
        let found = self.machine.read(point.state, error).and_then(|state| look(self, state));
        self.forget(frames);
        found
    }
}
