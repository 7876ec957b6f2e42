//! The lines and columns of a tree's input, worked out only when they are asked for.
//!
//! The position at each multiple of [`STRIDE`] bytes is a *mark*: two cells, for line and column.

use crate::error::{Position, STRIDE};
use core::sync::atomic::{AtomicU32, Ordering};

/// How many cells the marks of an input take.
pub(super) fn cells(input: &str) -> usize {
    2 * (input.len() / STRIDE)
}

/// The position of an offset in the input. It sets the marks before it, each only once.
pub(super) fn position(cells: &[AtomicU32], input: &str, offset: usize) -> Position {
    let marks = &cells.as_chunks().0[..offset / STRIDE];
    let latest = marks.iter().enumerate().rev().find_map(|(at, mark)| Some((at + 1, get(mark)?)));
    let (known, mut position) = latest.unwrap_or_default();
    for (at, [line, column]) in marks.iter().enumerate().skip(known) {
        position = position.after(input, at * STRIDE..(at + 1) * STRIDE);
        column.store(position.column as u32, Ordering::Relaxed);
        line.store(position.line as u32, Ordering::Release);
    }
    position.after(input, marks.len() * STRIDE..offset)
}

fn get([line, column]: &[AtomicU32; 2]) -> Option<Position> {
    let line = line.load(Ordering::Acquire) as usize;
    (line > 0).then(|| Position { line, column: column.load(Ordering::Relaxed) as usize })
}
