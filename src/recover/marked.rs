//! Recovery where the grammar marks the way with `$error`, in the manner of Yacc.

use super::machine::State;
use super::pass::Pass;
use alloc::vec::Vec;

/// An error this few tokens after a `$error` is taken for a part of the same slip, unless those
/// tokens have led to a new place for `$error`.
const QUIET: usize = 3;

/// What is known about the places where `$error` may stand. A place is a length of the sentence.
#[derive(Default)]
pub(super) struct Marks {
    /// The places below `listed` that have not been ruled out, in order. One that is ruled out
    /// stays so, which keeps the search linear over all errors.
    places: Vec<usize>,
    listed: usize,
    /// The place of the last `$error`.
    last: Option<usize>,
    /// For each token, one more than its last index in the input, or 0.
    horizon: Vec<usize>,
    /// The opening brackets that went into a `$error` without their closers.
    swallowed: Vec<u16>,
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
    /// Gets past the failing token by a `$error`, if one applies, and tells whether the failure is
    /// a new slip rather than an echo of the last.
    #[inline]
    pub fn use_mark(&mut self) -> Option<bool> {
        let error = self.machine.table.error?;
        let (mut place, mut followers) = self.innermost_place(error)?;
        let pairs = self.machine.table.vocabulary.brackets;
        let closes = |open: &mut u16| pairs.contains(&(*open, self.tokens[self.at]));
        if place == self.sentence.len() && self.marks.swallowed.pop_if(closes).is_some() {
            self.at += 1;
            return Some(false);
        }

        let (failed, length) = (self.at, self.sentence.len());
        let echo = self.marks.last.filter(|&last| length <= last + QUIET && place <= last + 1);
        if let Some(last) = echo.filter(|&last| place == last + 1) {
            // The last `$error` grows, where a second would stand right beside it.
            if let Some(theirs) = self.followers(self.point_at(last).state, error) {
                (place, followers) = (last, theirs);
            }
        }
        let skipped =
            self.tokens[failed..].iter().position(|t| followers.binary_search(t).is_ok())?;
        let fresh = self.sentence[place..].iter().filter(|taken| taken.token != error);
        for token in
            fresh.map(|taken| taken.token).chain(self.tokens[failed..][..skipped].iter().copied())
        {
            if pairs.iter().any(|pair| pair.0 == token) {
                self.marks.swallowed.push(token);
            } else {
                self.marks.swallowed.pop_if(|open| pairs.contains(&(*open, token)));
            }
        }
        self.rewind(place);
        self.marks.last = Some(place);
        self.take(error, self.at..failed + skipped).then_some(echo.is_none())
    }

    /// The last place where `$error` can be read in a rule and a bracket that are still open, and
    /// the tokens that can follow it there.
    #[inline]
    fn innermost_place(&mut self, error: u16) -> Option<(usize, Vec<u16>)> {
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
                && self.machine.reached <= frame;
            if let Some(followers) = applies.then(|| self.followers(point.state, error)).flatten() {
                return Some((place, followers));
            }
            self.marks.places.pop();
        }
        None
    }

    /// The tokens that can follow `$error` in this state, if any is left in the input.
    #[inline]
    fn followers(&mut self, state: State, error: u16) -> Option<Vec<u16>> {
        if self.marks.horizon.is_empty() {
            self.marks.horizon.resize(self.machine.table.vocabulary.names.len(), 0);
            for (index, &token) in self.tokens.iter().enumerate() {
                if let Some(horizon) = self.marks.horizon.get_mut(usize::from(token)) {
                    *horizon = index + 1;
                }
            }
        }
        let frames = self.machine.frames.len();
        let after = self.machine.read(state, error)?;
        let followers = self.machine.expected(after);
        self.forget(frames);
        let is_ahead = |&token: &u16| self.marks.horizon[usize::from(token)] > self.at;
        followers.iter().any(is_ahead).then_some(followers)
    }
}
