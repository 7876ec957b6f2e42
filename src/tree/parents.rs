//! Finds a node's parent, which a node does not store.
//!
//! A parent stands right after its last child, so mostly it is found along the siblings. In a long
//! list that would take too long. But the parent is also the first later node whose subtree reaches
//! back to the child. To search for that, the array is halved again and again down to blocks, and
//! each stretch that is divided remembers, once asked, how far back its nodes reach.

use super::slot::Slot;
use core::ops::Range;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The most siblings that are followed.
const NEAR: usize = 32;
/// The nodes in a stretch that is not divided.
const BLOCK: usize = 64;

/// How many cells the search takes: one for each place between two blocks.
pub(super) fn cells(slots: &[Slot]) -> usize {
    slots.len().saturating_sub(1) / BLOCK
}

/// The index of the parent of the node at `child`.
pub(super) fn parent(cells: &[AtomicU32], slots: &[Slot], mut child: usize) -> Option<usize> {
    for _ in 0..NEAR {
        match slots[child].next as usize {
            next if next > child => child = next,
            _ => return Some(child + 1).filter(|&parent| parent < slots.len()),
        }
    }
    Search { cells, slots }.first_above(child, 0..cells.len() + 1)
}

struct Search<'a> {
    cells: &'a [AtomicU32],
    slots: &'a [Slot],
}

impl Search<'_> {
    /// The first node in these blocks that has `child` below it.
    fn first_above(&self, child: usize, blocks: Range<usize>) -> Option<usize> {
        let mut later = self.nodes(&blocks);
        later.start = later.start.max(child + 1);
        match halves(&blocks) {
            None => later.find(|&index| self.slots[index].first_leaf(index) <= child),
            Some(_) if later.is_empty() || self.reach(&blocks) > child => None,
            Some(halves) => halves.into_iter().find_map(|half| self.first_above(child, half)),
        }
    }

    /// The lowest index in the subtrees of the nodes in these blocks.
    fn reach(&self, blocks: &Range<usize>) -> usize {
        let Some([left, right]) = halves(blocks) else {
            let starts = self.nodes(blocks).map(|index| self.slots[index].first_leaf(index));
            return starts.min().unwrap_or(usize::MAX);
        };
        let cell = &self.cells[left.end - 1];
        (cell.load(Relaxed) as usize).checked_sub(1).unwrap_or_else(|| {
            let reach = self.reach(&left).min(self.reach(&right));
            cell.store(reach as u32 + 1, Relaxed);
            reach
        })
    }

    fn nodes(&self, blocks: &Range<usize>) -> Range<usize> {
        blocks.start * BLOCK..self.slots.len().min(blocks.end * BLOCK)
    }
}

fn halves(blocks: &Range<usize>) -> Option<[Range<usize>; 2]> {
    let middle = blocks.start.midpoint(blocks.end);
    (blocks.len() > 1).then_some([blocks.start..middle, middle..blocks.end])
}
