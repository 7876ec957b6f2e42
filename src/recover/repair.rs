//! Recovery with no marks in the grammar: the small edit after which parsing gets furthest.

use super::machine::State;
use super::pass::Pass;
use crate::error::END;
use alloc::{vec, vec::Vec};

/// How many tokens before the failing one a slip is looked for.
const BACK: usize = 24;
/// Looking back costs far more than the rest of a repair, so it is done only while the steps run
/// are below a fixed allowance and some for each token read. Dense errors then stay cheap.
const LOOK_BACK_BUDGET: (u64, u64) = (1 << 21, 64);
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
    /// The index of the token that follows the edit.
    resume: usize,
    state: State,
    /// The index of the first token that it has not read.
    reach: usize,
}

impl Trial {
    #[inline]
    fn new(back: usize, inserted: &[u16], resume: usize, state: State) -> Self {
        Self { back, inserted: inserted.to_vec(), resume, state, reach: resume }
    }
}

impl Pass<'_> {
    /// Gets past the failing token by an edit, unless the fuel runs out or no sentence is found.
    #[inline]
    pub fn repair(&mut self) -> Option<()> {
        let frames = self.machine.frames.len();
        let chosen = if self.tokens[self.at] == END { None } else { self.choose() };
        self.forget(frames);
        let Some(trial) = chosen else {
            self.at = self.tokens.len() - 1;
            return self.complete();
        };
        self.rewind(self.sentence.len() - trial.back);
        for token in trial.inserted {
            self.take(token, self.at..self.at).then_some(())?;
        }
        self.at = trial.resume;
        Some(())
    }

    /// The best edit, or `None` if nothing in the rest of the input can be read.
    #[inline]
    fn choose(&mut self) -> Option<Trial> {
        let edits = self.one_token_edits();
        let best = self.race(edits);
        let largest = match &best {
            Some(best) if best.reach >= self.tokens.len().min(self.at + CONVINCING) => 0,
            Some(_) => SMALL,
            None => usize::MAX,
        };
        let edits = if largest > 0 { self.larger_edits(largest) } else { Vec::new() };
        match (best, self.race(edits)) {
            // Where the small edit fails there may be a second slip, which a skip would hide.
            (Some(small), Some(large))
                if (large.resume + 1..large.reach).contains(&small.reach) =>
            {
                Some(large)
            }
            (small, large) => small.or(large),
        }
    }

    /// The insertions, deletions and replacements that count, nearest to the failure first.
    #[inline]
    fn one_token_edits(&mut self) -> Vec<Trial> {
        let mut trials = Vec::new();
        let budget = LOOK_BACK_BUDGET.0 + LOOK_BACK_BUDGET.1 * self.at as u64;
        let furthest = if self.machine.work < budget { BACK } else { 0 };
        for back in 0..=furthest.min(self.sentence.len() - self.settled) {
            let (at, state) = (self.at - back, self.point_at(self.sentence.len() - back).state);
            let mut edits = vec![Trial::new(back, &[], at + 1, state)];
            for (token, after) in self.machine.successors(state) {
                edits.push(Trial::new(back, &[token], at, after));
                edits.push(Trial::new(back, &[token], at + 1, after));
            }
            // An insertion loses no text, and a deletion invents none.
            edits.sort_by_key(|edit| (edit.resume, edit.inserted.len()));
            edits.retain_mut(|edit| {
                let is_lossless = back == 0 && edit.resume == at;
                self.advance(edit, self.at + PROOF - usize::from(is_lossless))
            });
            trials.append(&mut edits);
        }
        trials
    }

    /// The smallest edits that count among those that skip tokens and insert the start of a
    /// completion, smallest first. They change at most `largest` tokens.
    #[inline]
    fn larger_edits(&mut self, mut largest: usize) -> Vec<Trial> {
        let mut closers = Vec::new();
        let mut states = vec![self.point.state];
        while closers.len() < CLOSERS.min(largest) {
            let Some(path) = self.come_closer(states[closers.len()]) else { break };
            closers.extend(path.iter().map(|step| step.0));
            states.extend(path.iter().map(|step| step.1));
        }
        let mut trials = Vec::new();
        for (skipped, resume) in (self.at..self.tokens.len()).enumerate() {
            if skipped > largest || !self.has_fuel() {
                break;
            }
            for (count, &state) in states.iter().enumerate() {
                let size = skipped + count;
                if size <= largest && self.machine.accepts(state, self.tokens[resume]) {
                    let mut trial = Trial::new(0, &closers[..count], resume, state);
                    if self.advance(&mut trial, resume + PROOF) {
                        largest = largest.min(size + 1);
                        trials.push((size, trial));
                    }
                }
            }
        }
        trials.sort_by_key(|trial| trial.0);
        trials.into_iter().filter(|trial| trial.0 <= largest).map(|trial| trial.1).collect()
    }

    /// The trial that gets furthest, and among those the one that leaves least open, then the first.
    ///
    /// No trial reads past the point that the winner reaches, and the pass then moves on to that
    /// point, so all races together are linear in the input.
    #[inline]
    fn race(&mut self, mut trials: Vec<Trial>) -> Option<Trial> {
        let mut goal = trials.iter().map(|trial| trial.reach).max()?;
        let mut stride = PROOF;
        loop {
            let mut field: Vec<Trial> = Vec::new();
            for trial in &mut trials {
                if field.len() < FIELD
                    && self.advance(trial, goal)
                    && !field.iter().any(|other| self.machine.alike(other.state, trial.state))
                {
                    field.push(trial.clone());
                }
            }
            if field.is_empty() || goal >= self.tokens.len() || !self.has_fuel() {
                let rank =
                    |trial: &Trial| (usize::MAX - trial.reach, self.machine.depth(trial.state));
                return trials.into_iter().min_by_key(rank);
            } else if field.len() == 1 && field[0].reach >= self.at + CONVINCING {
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
        while trial.reach < goal.min(self.tokens.len()) {
            let Some(state) = self.machine.read(trial.state, self.tokens[trial.reach]) else {
                return false;
            };
            (trial.state, trial.reach) = (state, trial.reach + 1);
        }
        true
    }
}
