//! Hopcroft's minimisation, for an automaton with missing moves.

use super::{Dfa, START, State};
use crate::model::{Map, graph};

/// The smallest automaton that does what `dfa` does. Each move of it can lead on to a match, and
/// none leads back to the start.
pub fn minimise(dfa: &Dfa) -> Dfa {
    let count = dfa.states.len();
    let accepting = (0..count).filter(|&state| dfa.states[state].accept.is_some());
    let live = graph::reached(&graph::reversed(&dfa.edges()), accepting);
    let mut incoming = vec![Vec::new(); count];
    let mut partition = Partition { blocks: Vec::new(), places: Vec::new(), moved: Vec::new() };
    let mut first_blocks = Map::default();
    for (from, state) in dfa.states.iter().enumerate() {
        for &(class, to) in &state.moves {
            if live[to] {
                incoming[to].push((class, from));
            }
        }
        let key = (state.accept, from == START);
        let block = *first_blocks.entry(key).or_insert_with(|| partition.add(Vec::new()));
        partition.places.push((block, partition.blocks[block].len()));
        partition.blocks[block].push(from);
    }
    // Each block splits the others once. A split makes its smaller half the new block.
    let mut sources = vec![Vec::new(); dfa.alphabet.classes];
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        let mut used = Vec::new();
        for &state in &partition.blocks[splitter] {
            for &(class, from) in &incoming[state] {
                if sources[class].is_empty() {
                    used.push(class);
                }
                sources[class].push(from);
            }
        }
        for class in used {
            partition.split(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
    quotient(dfa, &partition, &live)
}

/// One state for each block, numbered breadth first.
fn quotient(dfa: &Dfa, partition: &Partition, live: &[bool]) -> Dfa {
    let mut numbers = vec![None; partition.blocks.len()];
    let mut members = vec![START];
    let mut states = Vec::new();
    while let Some(&member) = members.get(states.len()) {
        let mut moves = Vec::new();
        for &(class, to) in &dfa.states[member].moves {
            if live[to] {
                let number = numbers[partition.places[to].0].get_or_insert_with(|| {
                    members.push(to);
                    members.len() - 1
                });
                moves.push((class, *number));
            }
        }
        states.push(State { accept: dfa.states[member].accept, moves });
    }
    Dfa { alphabet: dfa.alphabet.clone(), states }
}

struct Partition {
    blocks: Vec<Vec<usize>>,
    /// The block of each state, and its index there.
    places: Vec<(usize, usize)>,
    /// How many states a split has moved to the front of each block.
    moved: Vec<usize>,
}

impl Partition {
    fn add(&mut self, members: Vec<usize>) -> usize {
        self.blocks.push(members);
        self.moved.push(0);
        self.blocks.len() - 1
    }

    /// Parts `states`, which are distinct, from the rest of their blocks.
    fn split(&mut self, states: &[usize]) {
        let mut touched = Vec::new();
        for &state in states {
            let (block, index) = self.places[state];
            let front = self.moved[block];
            if front == 0 {
                touched.push(block);
            }
            let other = self.blocks[block][front];
            self.blocks[block].swap(front, index);
            self.places[other].1 = index;
            self.places[state].1 = front;
            self.moved[block] += 1;
        }
        for block in touched {
            let moved = std::mem::take(&mut self.moved[block]);
            let members = &mut self.blocks[block];
            if moved == members.len() {
                continue;
            }
            let smaller = if 2 * moved > members.len() {
                members.split_off(moved)
            } else {
                let front: Vec<_> =
                    (0..moved).rev().map(|index| members.swap_remove(index)).collect();
                for (index, &member) in members[..moved].iter().enumerate() {
                    self.places[member].1 = index;
                }
                front
            };
            for (index, &state) in smaller.iter().enumerate() {
                self.places[state] = (self.blocks.len(), index);
            }
            self.add(smaller);
        }
    }
}
