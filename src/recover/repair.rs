//! Recovery with no marks in the grammar: the small edit after which parsing gets furthest.

use super::pass::{At, Pass, Point};
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;
use grammar_machine::State;

/// How many tokens before the failing one a slip is looked for.
pub(super) const BACK: usize = 24;
/// Looking back costs far more than the rest of a repair, so it is done only while the steps spent
/// on it are below a fixed allowance and some for each token read. Dense errors then stay cheap.
const LOOK_BACK_BUDGET: (u64, u64) = (1 << 23, 64);
/// How many tokens a repair must get past to count as one. An insertion right at the failure loses
/// no text, and needs one fewer.
const PROOF: usize = 3;
/// A one-token edit that gets this far is not compared with larger ones.
const CONVINCING: usize = 12;
/// The most tokens that a larger edit may change when a one-token edit counts too.
const SMALL: usize = 3;
/// The most tokens of a completion that are inserted in the middle of the input.
const CLOSERS: usize = 24;
/// How many trials that end in different states are followed further.
const FIELD: usize = 12;

/// An edit, and how parsing has gone after it.
#[derive(Clone)]
struct Trial {
    /// How many tokens of the sentence it takes back.
    back: usize,
    inserted: Vec<u16>,
    /// Where the input goes on after the edit.
    resume: At,
    state: State,
    /// The state in which it came to the text that failed, or to what follows if it drops that.
    at_failure: State,
    /// The place before the first token that it has not read.
    reach: At,
    /// Whether it has read the end of input.
    is_over: bool,
}

impl Pass<'_> {
    /// Gets past the token `found` by an edit, unless the fuel runs out or no sentence is found.
    #[inline]
    pub fn repair(&mut self, found: u16) -> Option<()> {
        let frames = self.machine.frames.len();
        let chosen = if self.machine.table.is_end(found) { None } else { self.choose() };
        self.forget(frames);
        let Some(trial) = chosen else { return self.complete() };
        self.rewind(self.sentence.len() - trial.back);
        trial.inserted.into_iter().try_for_each(|token| self.invent(token))?;
        self.point.at = trial.resume;
        Some(())
    }

    /// The edit that inserts these tokens, which lead to `state`, and goes on at `resume`.
    #[inline]
    fn trial(&self, back: usize, inserted: &[u16], mut resume: At, state: State) -> Trial {
        for &token in inserted {
            resume.cursor = resume.cursor.taking(self.machine.table, token);
        }
        let inserted = inserted.to_vec();
        Trial { back, inserted, resume, state, at_failure: state, reach: resume, is_over: false }
    }

    /// The best edit, or `None` if nothing in the rest of the input can be read.
    #[inline]
    fn choose(&mut self) -> Option<Trial> {
        let edits = self.one_token_edits();
        let best = self.race(edits);
        let largest = match &best {
            Some(best) if self.is_convincing(best) => 0,
            Some(_) => SMALL,
            None => usize::MAX,
        };
        let edits = if largest > 0 { self.larger_edits(largest) } else { Vec::new() };
        match (best, self.race(edits)) {
            // Where the small edit fails there may be a second slip, which a skip would hide.
            (Some(small), Some(large))
                if (large.resume.index + 1..large.reach.index).contains(&small.reach.index) =>
            {
                Some(large)
            }
            (small, large) => small.or(large),
        }
    }

    #[inline]
    fn is_convincing(&self, trial: &Trial) -> bool {
        trial.is_over || trial.reach.index >= self.point.at.index + CONVINCING
    }

    /// The insertions, deletions and replacements that count, nearest to the failure first.
    #[inline]
    fn one_token_edits(&mut self) -> Vec<Trial> {
        let mut trials = Vec::new();
        let failed = self.point.at.index;
        let budget = LOOK_BACK_BUDGET.0 + LOOK_BACK_BUDGET.1 * failed as u64;
        let furthest = if self.looked_back < budget { BACK } else { 0 };
        for back in 0..=furthest.min(self.sentence.len() - self.settled) {
            let Point { state, at, open } = self.point_at(self.sentence.len() - back);
            let work = self.machine.work;
            let (lexeme, after) = self.lex(state, at);
            let past = self.dropping(lexeme.token, after);
            let mut edits = vec![self.trial(back, &[], past, state)];
            // An invented hole would take the closing quote, or the next line, for code.
            let wording = &self.machine.table.wording;
            let in_string = self.openers(open).next().is_some_and(|it| wording.opens_quote(it.1));
            let mut successors = self.machine.successors(state);
            successors.retain(|it| !(in_string && wording.opens(it.0)));
            for (token, next) in successors {
                edits.extend([at, past].map(|resume| self.trial(back, &[token], resume, next)));
            }
            // An insertion loses no text, and a deletion invents none.
            edits.sort_by_key(|edit| (edit.resume.index, edit.inserted.len()));
            edits.retain_mut(|edit| {
                let is_lossless = back == 0 && edit.resume.index == at.index;
                self.counts(edit, failed + PROOF - usize::from(is_lossless))
            });
            trials.append(&mut edits);
            self.looked_back += if back > 0 { self.machine.work - work } else { 0 };
        }
        trials
    }

    /// The smallest edits that count among those that skip tokens and insert the start of a
    /// completion, smallest first. They change at most `largest` tokens, unless they skip none:
    /// inside brackets that are never closed, each further line would be an error.
    #[inline]
    fn larger_edits(&mut self, mut largest: usize) -> Vec<Trial> {
        let mut closers = Vec::new();
        let mut states = vec![self.point.state];
        while closers.len() < CLOSERS {
            let Some(path) = self.come_closer(states[closers.len()]) else { break };
            closers.extend(path.iter().map(|step| step.0));
            states.extend(path.iter().map(|step| step.1));
        }
        let mut trials = Vec::new();
        let (mut resume, mut skipped) = (self.point.at, 0);
        while skipped <= largest && self.has_fuel() {
            for (count, &state) in states.iter().enumerate() {
                let size = skipped + count;
                if size <= largest || skipped == 0 {
                    let mut trial = self.trial(0, &closers[..count], resume, state);
                    if self.counts(&mut trial, resume.index + PROOF) {
                        largest = largest.min(size + 1);
                        trials.push((size, skipped, trial));
                    }
                }
            }
            let (lexeme, after) = self.lex(self.point.state, resume);
            if self.machine.table.is_end(lexeme.token) {
                break;
            }
            (resume, skipped) = (self.dropping(lexeme.token, after), skipped + 1);
        }
        trials.sort_by_key(|trial| trial.0);
        trials.into_iter().filter(|it| it.0 <= largest || it.1 == 0).map(|it| it.2).collect()
    }

    /// Whether an edit gets to the token at `goal`, and not by making `tight` text of the code that
    /// failed. An open quote gets past anything, and would hide all later slips.
    #[inline]
    fn counts(&mut self, edit: &mut Trial, goal: usize) -> bool {
        // The `}` of a hole in a string only leads back into text that was open.
        let (edited, wording) = (edit.state, &self.machine.table.wording);
        let closes = edit.inserted.last().is_some_and(|&token| wording.closes(token));
        self.advance(edit, goal)
            && (!self.is_tight(edit.at_failure)
                || self.is_tight(self.point.state)
                || closes && self.is_tight(edited))
    }

    /// Whether the next gap must be tight.
    #[inline]
    fn is_tight(&mut self, state: State) -> bool {
        let table = self.machine.table;
        table.context.first_tight < table.tokens
            && !table.loose_tokens().any(|token| self.machine.accepts(state, token))
    }

    /// The trial that gets furthest, and among those the first.
    ///
    /// No trial reads past the point that the winner reaches, and the pass then moves on to that
    /// point, so all races together are linear in the input.
    #[inline]
    fn race(&mut self, mut trials: Vec<Trial>) -> Option<Trial> {
        let mut goal = trials.iter().map(|trial| trial.reach.index).max()?;
        let mut stride = PROOF;
        loop {
            let mut field: Vec<Trial> = Vec::new();
            for trial in &mut trials {
                if field.len() < FIELD
                    && self.advance(trial, goal)
                    && !field.iter().any(|other| {
                        other.reach.cursor == trial.reach.cursor
                            && self.machine.alike(other.state, trial.state)
                    })
                {
                    field.push(trial.clone());
                }
            }
            if field.iter().all(|trial| trial.is_over) || !self.has_fuel() {
                let rank = |trial: &Trial| (!trial.is_over, Reverse(trial.reach.cursor.offset));
                return trials.into_iter().min_by_key(rank);
            } else if field.len() == 1 && self.is_convincing(&field[0]) {
                return field.pop();
            }
            // The first few tokens end most trials, so none is left out for want of room before.
            if stride > PROOF * 4 {
                trials = field;
            }
            goal += stride;
            stride *= 2;
        }
    }

    /// Reads on up to the token at `goal`, and tells whether it got there or to the end.
    #[inline]
    fn advance(&mut self, trial: &mut Trial, goal: usize) -> bool {
        while trial.reach.index < goal && !trial.is_over {
            let (table, (lexeme, after)) = (self.machine.table, self.lex(trial.state, trial.reach));
            let Some(state) = self.machine.read(trial.state, lexeme.token) else { return false };
            if trial.reach.cursor.offset <= self.point.at.cursor.offset {
                trial.at_failure = trial.state;
            }
            // An edit can cut the text before the failure into more tokens, which is no progress.
            let is_early = after.cursor.offset < self.failure;
            let index = if is_early { after.index.min(self.point.at.index) } else { after.index };
            trial.reach = At { index, cursor: after.cursor.taking(table, lexeme.token) };
            (trial.state, trial.is_over) = (state, table.is_end(lexeme.token));
        }
        true
    }
}
