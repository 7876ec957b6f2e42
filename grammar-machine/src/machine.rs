//! Runs a [`Table`] one token at a time, from any state that it has been in.

use crate::run::Observer;
use crate::table::{Step, Table};
use crate::tokens::END;
use alloc::vec::Vec;

/// The frames between two that remember where a token's returns led.
const STRIDE: u32 = 8;

/// The parser between two tokens. Frames are shared and never change, so this is a full snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    /// The next step.
    pub step: u32,
    /// An index into [`Machine::frames`].
    pub frame: u32,
}

/// One call. Frame 0 stands for the start, and every other comes after its parent.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The step that made the call.
    pub call: u32,
    /// The frame of the caller.
    pub parent: u32,
    /// How many calls are open, this one included.
    pub depth: u32,
    /// How many of those count towards the nesting limit.
    nesting: u32,
}

/// For a frame, an exit and a next token: where the returns that follow come to rest.
type Landing = ((u32, u32, u16), State);

/// A parser that can try a token and take it back.
pub struct Machine<'a> {
    /// What it runs.
    pub table: &'a Table,
    /// The calls of all states that are still in use.
    pub frames: Vec<Frame>,
    /// The landings of each [`STRIDE`] frames, in order. Without them, each error at the end of a
    /// long right-recursive chain would walk the whole chain.
    landings: Vec<Vec<Landing>>,
    /// Where the last token read stood after its returns, in the oldest frame that it reached.
    pub landed: State,
    /// The deepest nesting on the way to the last token read.
    pub deepest: u32,
    /// The steps run so far.
    pub work: u64,
}

impl<'a> Machine<'a> {
    /// A machine with no call made.
    pub fn new(table: &'a Table) -> Self {
        let frames = alloc::vec![Frame { call: 0, parent: 0, depth: 0, nesting: 0 }];
        let landed = State { step: 0, frame: 0 };
        Self { table, frames, landings: Vec::new(), landed, deepest: 0, work: 0 }
    }

    /// The state after `token`, if it can come next.
    pub fn read(&mut self, from: State, token: u16) -> Option<State> {
        self.observe(from, token, None)
    }

    /// [`Self::read`], which tells `observer` of each mark on the way.
    pub(crate) fn observe(
        &mut self,
        from: State,
        token: u16,
        observer: Option<&mut dyn Observer>,
    ) -> Option<State> {
        self.pass(from, token, observer, &mut |_| false)
    }

    /// The state after `token`, or after a whole rule that starts with it: the first on the way
    /// that `is_parsed` already. `observer` is told of each mark on the way.
    pub fn pass(
        &mut self,
        from: State,
        token: u16,
        mut observer: Option<&mut dyn Observer>,
        is_parsed: &mut dyn FnMut(u16) -> bool,
    ) -> Option<State> {
        let (table, known) = (self.table, self.frames.len());
        self.deepest = 0;
        let (mut state, mut landing) = (from, from);
        let mut passed = Vec::new();
        let after = loop {
            self.work += 1;
            match table.steps[state.step as usize] {
                Step::Branch { ref arms, otherwise } => {
                    let holds = |set: u32| table.sets[set as usize].binary_search(&token).is_ok();
                    let arm = arms.iter().find(|arm| holds(arm.0));
                    let Some(step) = arm.map(|arm| arm.1).or(otherwise) else { break None };
                    state.step = step;
                }
                Step::Read { token: wanted, next } => {
                    break (token == wanted).then_some(State { step: next, ..state });
                }
                Step::Reduce { mark, next } => {
                    if let Some(observer) = &mut observer {
                        observer.reduce(mark);
                    }
                    state.step = next;
                }
                Step::Call { ref exits, rule: Some(rule), .. } if is_parsed(rule) => {
                    break Some(State { step: exits[0], ..state });
                }
                Step::Call { entry, nests, .. } => {
                    let Ok(frame) = u32::try_from(self.frames.len()) else { break None };
                    let caller = self.frames[state.frame as usize];
                    let (depth, nesting) = (caller.depth + 1, caller.nesting + u32::from(nests));
                    self.deepest = self.deepest.max(nesting);
                    self.frames.push(Frame {
                        call: state.step,
                        parent: state.frame,
                        depth,
                        nesting,
                    });
                    state = State { step: entry, frame };
                }
                Step::Return { exit } if state.frame as usize >= known => {
                    state = self.leave(state.frame, exit);
                }
                Step::Return { exit } if state.frame > 0 => {
                    let key = (state.frame, exit, token);
                    let remembers = observer.is_none() && self.depth(state).is_multiple_of(STRIDE);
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
        self.landed = landing;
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

    /// The end of input, as the token that can come next, if it can.
    pub fn end(&mut self, state: State) -> Option<u16> {
        let table = self.table;
        [END, table.context.first_tight].into_iter().find(|&end| self.accepts(state, end))
    }

    /// The tokens of the input that can come next, in order.
    pub fn expected(&mut self, state: State) -> Vec<u16> {
        let Table { tokens, error, .. } = *self.table;
        (0..tokens).filter(|&token| Some(token) != error && self.accepts(state, token)).collect()
    }

    /// The tokens that a repair may insert, each with the state after it.
    pub fn successors(&mut self, state: State) -> Vec<(u16, State)> {
        let table = self.table;
        let tokens = (0..table.tokens).filter(|&it| Some(it) != table.error && !table.is_end(it));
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

    /// How many calls are open in a state.
    pub fn depth(&self, state: State) -> u32 {
        self.frames[state.frame as usize].depth
    }

    /// Whether two states will read the same tokens, by being the same step under the same calls.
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
        match &self.table.steps[self.frames[frame as usize].call as usize] {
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
