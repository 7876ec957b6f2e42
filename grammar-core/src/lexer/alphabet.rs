//! [`Alphabet`]: Unicode cut into the classes of characters that no pattern tells apart.

use super::ByteSet;
use crate::model::{CharSet, Set};

/// The code after the last character.
const LIMIT: u32 = char::MAX as u32 + 1;

/// A partition of all characters.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first character and the class of each run of characters, ascending from 0.
    pub runs: Vec<(u32, usize)>,
    /// The number of classes.
    pub classes: usize,
}

impl Alphabet {
    /// The coarsest alphabet in which each set is a union of classes, and those classes for each
    /// set. Fails with the index of the set at which `budget` steps were spent.
    pub(super) fn new(
        sets: &Set<CharSet>,
        budget: usize,
    ) -> Result<(Self, Vec<Vec<usize>>), usize> {
        let mut starts = vec![0, LIMIT];
        for &(start, end) in sets.iter().flatten() {
            starts.push(start);
            starts.push(end);
        }
        starts.sort_unstable();
        starts.dedup();
        let mut covered = Vec::new();
        let mut labels = vec![0; starts.len() - 1];
        // For each label: the last set that split it, and the label of its part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        let mut steps = 0;
        for (index, set) in sets.iter().enumerate() {
            let mut runs = Vec::new();
            for &(start, end) in set {
                let mut run = starts.partition_point(|&other| other < start);
                while starts[run] < end {
                    let label = labels[run];
                    if splits[label].0 != index {
                        splits[label] = (index, splits.len());
                        splits.push((index, splits.len()));
                    }
                    labels[run] = splits[label].1;
                    runs.push(run);
                    run += 1;
                }
            }
            steps += runs.len();
            if steps > budget {
                return Err(index);
            }
            covered.push(runs);
        }
        let mut class_of = vec![usize::MAX; splits.len()];
        let mut alphabet = Self { runs: Vec::new(), classes: 0 };
        for (run, &label) in labels.iter().enumerate() {
            if class_of[label] == usize::MAX {
                class_of[label] = alphabet.classes;
                alphabet.classes += 1;
            }
            alphabet.runs.push((starts[run], class_of[label]));
        }
        for set in &mut covered {
            for run in set.iter_mut() {
                *run = alphabet.runs[*run].1;
            }
            set.sort_unstable();
            set.dedup();
        }
        Ok((alphabet, covered))
    }

    /// The class of a character.
    pub fn class(&self, c: char) -> usize {
        self.runs[self.runs.partition_point(|run| run.0 <= c as u32) - 1].1
    }

    /// The ranges of all characters beyond ASCII: the first, the last and the class of each.
    pub fn beyond_ascii(&self) -> Vec<(u32, u32, usize)> {
        let mut ranges = Vec::new();
        for (run, &(start, class)) in self.runs.iter().enumerate() {
            let end = self.runs.get(run + 1).map_or(LIMIT, |next| next.0);
            if end > 0x80 {
                ranges.push((start.max(0x80), end - 1, class));
            }
        }
        ranges
    }

    /// The bytes that the characters of each class start with.
    pub fn first_bytes(&self) -> Vec<ByteSet> {
        let lead = |code: u32| match code {
            ..0x800 => 0xC0 | (code >> 6) as u8,
            0x800..0x1_0000 => 0xE0 | (code >> 12) as u8,
            _ => 0xF0 | (code >> 18) as u8,
        };
        let mut sets = vec![ByteSet::default(); self.classes];
        for byte in 0..0x80 {
            sets[self.class(char::from(byte))].add(ByteSet::of(byte));
        }
        for (first, last, class) in self.beyond_ascii() {
            for byte in lead(first)..=lead(last) {
                sets[class].add(ByteSet::of(byte));
            }
        }
        sets
    }
}
