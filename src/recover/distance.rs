//! The fewest tokens from a state to the end of a sentence, if any branch could be taken.

use alloc::{vec, vec::Vec};
use grammar_machine::{Machine, State, Step, Table};

/// The distance of what cannot be reached.
pub(super) const FAR: u32 = u32::MAX;

/// Both parts are worked out on first use, since most repairs need neither.
#[derive(Default)]
pub(super) struct Distances {
    /// For each step and each exit of its procedure, the distance to that exit.
    to_exit: Vec<Vec<u32>>,
    /// For each frame in turn and each of its exits, the distance from there to the end.
    after_exit: Vec<u32>,
    /// Where each frame starts in `after_exit`.
    starts: Vec<usize>,
}

impl Distances {
    #[inline]
    pub fn remaining(&mut self, machine: &Machine<'_>, state: State) -> u32 {
        if self.starts.is_empty() {
            self.to_exit = to_exits(machine.table);
            self.starts.push(0);
        }
        for frame in self.starts.len() as u32..=state.frame {
            self.starts.push(self.after_exit.len());
            for &step in machine.exits(frame) {
                let parent = machine.frames[frame as usize].parent;
                self.after_exit.push(self.known(State { step, frame: parent }));
            }
        }
        self.known(state)
    }

    /// Forgets all frames but the first `count`.
    #[inline]
    pub fn forget(&mut self, count: usize) {
        if let Some(&start) = self.starts.get(count) {
            self.after_exit.truncate(start);
            self.starts.truncate(count);
        }
    }

    #[inline]
    fn known(&self, state: State) -> u32 {
        let after = &self.after_exit[self.starts[state.frame as usize]..];
        let rest = |exit: usize| {
            if state.frame == 0 { 0 } else { after.get(exit).copied().unwrap_or(FAR) }
        };
        let ways = self.to_exit[state.step as usize].iter().enumerate();
        ways.map(|(exit, distance)| distance.saturating_add(rest(exit))).min().unwrap_or(FAR)
    }
}

/// Lowers the distances until none changes, looking again only at steps that depend on a change.
#[inline]
fn to_exits(table: &Table) -> Vec<Vec<u32>> {
    let mut users = vec![Vec::new(); table.steps.len()];
    let mut pending = alloc::collections::VecDeque::new();
    for (index, step) in table.steps.iter().enumerate() {
        let mut uses = |next: u32| users[next as usize].push(index);
        match *step {
            Step::Branch { ref arms, otherwise } => {
                arms.iter().map(|arm| arm.1).chain(otherwise).for_each(uses)
            }
            Step::Read { next, .. } | Step::Reduce { next, .. } => uses(next),
            Step::Call { entry, ref exits, .. } => {
                exits.iter().copied().chain([entry]).for_each(uses)
            }
            Step::Return { .. } => pending.push_back(index),
            Step::Fail => {}
        }
    }
    let mut distances = vec![Vec::new(); table.steps.len()];
    let mut queued = vec![false; table.steps.len()];
    while let Some(index) = pending.pop_front() {
        queued[index] = false;
        let row = row(table, &table.steps[index], &distances);
        if row != distances[index] {
            distances[index] = row;
            let waiting =
                users[index].iter().filter(|&&user| !core::mem::replace(&mut queued[user], true));
            pending.extend(waiting);
        }
    }
    distances
}

/// The distances of one step, from those of the steps that it leads to.
#[inline]
fn row(table: &Table, step: &Step, distances: &[Vec<u32>]) -> Vec<u32> {
    let mut row = Vec::new();
    let mut via = |cost: u32, next: u32| {
        let theirs = &distances[next as usize];
        row.resize(row.len().max(theirs.len()), FAR);
        for (ours, theirs) in row.iter_mut().zip(theirs) {
            *ours = theirs.saturating_add(cost).min(*ours);
        }
    };
    match *step {
        Step::Branch { ref arms, otherwise } => {
            arms.iter().map(|arm| arm.1).chain(otherwise).for_each(|next| via(0, next));
        }
        Step::Read { token, .. } if Some(token) == table.error => {}
        Step::Read { token, next } => via(u32::from(!table.is_end(token)), next),
        Step::Reduce { next, .. } => via(0, next),
        Step::Call { entry, ref exits, .. } => {
            distances[entry as usize].iter().zip(exits).for_each(|(&cost, &next)| via(cost, next));
        }
        Step::Return { exit } => {
            row.resize(exit as usize, FAR);
            row.push(0);
        }
        Step::Fail => {}
    }
    row
}
