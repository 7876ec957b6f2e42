//! Runs a [`Table`] one token at a time, from any state that it has been in.

use super::{Step, Table};
use crate::error::END;
use alloc::vec::Vec;

/// The frames between two that remember where a token's returns led.
const STRIDE: u32 = 8;

/// The parser between two tokens. Frames are shared and never change, so this is a full snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct State {
    pub step: u32,
    /// An index into [`Machine::frames`].
    pub frame: u32,
}

/// One call. Frame 0 stands for the start, and every other comes after its parent.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The step that made the call.
    pub call: u32,
    pub parent: u32,
    pub depth: u32,
}

/// For a frame, an exit and a next token: where the returns that follow come to rest.
type Landing = ((u32, u32, u16), State);

pub(super) struct Machine<'a> {
    pub table: &'a Table<'a>,
    pub frames: Vec<Frame>,
    /// The landings of each [`STRIDE`] frames, in order. Without them, each error at the end of a
    /// long right-recursive chain would walk the whole chain.
    landings: Vec<Vec<Landing>>,
    /// The oldest frame that the last token read returned to.
    pub reached: u32,
    /// The steps run so far.
    pub work: u64,
}

impl<'a> Machine<'a> {
    pub fn new(table: &'a Table<'a>) -> Self {
        let frames = alloc::vec![Frame { call: 0, parent: 0, depth: 0 }];
        Self { table, frames, landings: Vec::new(), reached: 0, work: 0 }
    }

    /// The state after `token`, if it can come next.
    pub fn read(&mut self, from: State, token: u16) -> Option<State> {
        let known = self.frames.len();
        let (mut state, mut landing) = (from, from);
        let mut passed = Vec::new();
        let after = loop {
            self.work += 1;
            match self.table.steps[state.step as usize] {
                Step::Branch { arms, otherwise } => {
                    let arm = arms.iter().find(|arm| arm.0.binary_search(&token).is_ok());
                    let Some(step) = arm.map(|arm| arm.1).or(otherwise) else { break None };
                    state.step = step;
                }
                Step::Read { token: wanted, next } => {
                    break (token == wanted).then_some(State { step: next, ..state });
                }
                Step::Call { entry, .. } => {
                    let Ok(frame) = u32::try_from(self.frames.len()) else { break None };
                    let depth = self.depth(state) + 1;
                    self.frames.push(Frame { call: state.step, parent: state.frame, depth });
                    state = State { step: entry, frame };
                }
                Step::Return { exit } if state.frame as usize >= known => {
                    state = self.leave(state.frame, exit);
                }
                Step::Return { exit } if state.frame > 0 => {
                    let key = (state.frame, exit, token);
                    let remembers = self.depth(state).is_multiple_of(STRIDE);
                    landing = match if remembers { self.landing(key) } else { None } {
                        Some(landing) => landing,
                        None => {
                            if remembers {
                                passed.push(key);
                            }
                            self.leave(state.frame, exit)
                        }
                    };
                    state = landing;
                }
                Step::Return { .. } | Step::Fail => break None,
            }
        };
        // Ever wider gaps keep them few. A later walk that starts in a gap divides it again.
        let mut count = 1;
        while count <= passed.len() {
            let key = passed[count - 1];
            let stride = (key.0 / STRIDE) as usize;
            while self.landings.len() <= stride {
                self.landings.push(Vec::new());
            }
            let near = &mut self.landings[stride];
            near.insert(place(near, key), (key, landing));
            count *= 2;
        }
        self.reached = landing.frame;
        if after.is_none() {
            self.frames.truncate(known);
        }
        after
    }

    /// Whether `token` can come next.
    pub fn accepts(&mut self, state: State, token: u16) -> bool {
        let known = self.frames.len();
        let accepted = self.read(state, token).is_some();
        self.frames.truncate(known);
        accepted
    }

    /// The tokens of the input that can come next, in order.
    pub fn expected(&mut self, state: State) -> Vec<u16> {
        let mut expected = Vec::new();
        for token in 0..self.table.vocabulary.names.len() as u16 {
            if Some(token) != self.table.error && self.accepts(state, token) {
                expected.push(token);
            }
        }
        expected
    }

    /// The tokens that a repair may insert, each with the state after it.
    #[inline]
    pub fn successors(&mut self, state: State) -> Vec<(u16, State)> {
        let error = self.table.error;
        let tokens =
            (END + 1..self.table.vocabulary.names.len() as u16).filter(|&t| Some(t) != error);
        tokens.filter_map(|token| Some((token, self.read(state, token)?))).collect()
    }

    /// Drops all frames but the first `count`, which ends the life of any state that uses them.
    pub fn forget(&mut self, count: usize) {
        self.frames.truncate(count);
        let stride = count / STRIDE as usize;
        self.landings.truncate(stride + 1);
        if let Some(last) = self.landings.get_mut(stride) {
            last.retain(|(key, _)| (key.0 as usize) < count);
        }
    }

    fn landing(&self, key: (u32, u32, u16)) -> Option<State> {
        let near = self.landings.get((key.0 / STRIDE) as usize)?;
        near.get(place(near, key)).filter(|landing| landing.0 == key).map(|landing| landing.1)
    }

    pub fn depth(&self, state: State) -> u32 {
        self.frames[state.frame as usize].depth
    }

    /// Whether two states will read the same tokens, by being the same step under the same calls.
    #[inline]
    pub fn alike(&mut self, a: State, b: State) -> bool {
        let (mut left, mut right) = (a.frame, b.frame);
        while a.step == b.step && left != right {
            self.work += 1;
            let (ours, theirs) = (self.frames[left as usize], self.frames[right as usize]);
            if (ours.call, ours.depth) != (theirs.call, theirs.depth) {
                return false;
            }
            (left, right) = (ours.parent, theirs.parent);
        }
        a.step == b.step
    }

    /// For each exit of a frame's procedure, the step that its caller goes on at.
    pub fn exits(&self, frame: u32) -> &'a [u32] {
        match self.table.steps[self.frames[frame as usize].call as usize] {
            Step::Call { exits, .. } => exits,
            _ => &[],
        }
    }

    fn leave(&self, frame: u32, exit: u32) -> State {
        State { step: self.exits(frame)[exit as usize], frame: self.frames[frame as usize].parent }
    }
}

fn place(landings: &[Landing], key: (u32, u32, u16)) -> usize {
    landings.partition_point(|landing| landing.0 < key)
}
