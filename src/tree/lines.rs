//! [`Lines`]: the lines and columns of a tree's input, worked out only when they are asked for.

use crate::error::{Position, STRIDE};
use alloc::{boxed::Box, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::sync::atomic::{AtomicU32, Ordering};

/// Remembers positions in one input. One that is shorter than [`STRIDE`] needs no memory.
pub(super) struct Lines(Option<Box<dyn Marks>>);

/// Hides the atomics from Clippy, which would warn users of every map with nodes as its keys.
trait Marks: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The marks at one stride into the input, at two, and so on.
    fn marks(&self) -> &[Mark];
}

impl Marks for Vec<Mark> {
    fn marks(&self) -> &[Mark] {
        self
    }
}

/// A position, or line 0 while it is unknown. Threads that race to set it store the same numbers.
#[derive(Default)]
struct Mark {
    line: AtomicU32,
    column: AtomicU32,
}

impl Mark {
    fn get(&self) -> Option<Position> {
        let line = self.line.load(Ordering::Acquire) as usize;
        (line > 0).then(|| Position { line, column: self.column.load(Ordering::Relaxed) as usize })
    }

    fn set(&self, position: Position) {
        self.column.store(position.column as u32, Ordering::Relaxed);
        self.line.store(position.line as u32, Ordering::Release);
    }
}

impl Lines {
    pub fn new(input: &str) -> Self {
        let marks: Vec<_> = (0..input.len() / STRIDE).map(|_| Mark::default()).collect();
        Self((!marks.is_empty()).then(|| Box::new(marks) as _))
    }

    /// The position of an offset in the input. It sets the marks before it, each only once.
    pub fn position(&self, input: &str, offset: usize) -> Position {
        let marks = self.0.as_ref().map_or(&[][..], |all| &all.marks()[..offset / STRIDE]);
        let latest =
            marks.iter().enumerate().rev().find_map(|(at, mark)| Some((at + 1, mark.get()?)));
        let (known, mut position) = latest.unwrap_or_default();
        for (at, mark) in marks.iter().enumerate().skip(known) {
            position = position.after(input, at * STRIDE..(at + 1) * STRIDE);
            mark.set(position);
        }
        position.after(input, marks.len() * STRIDE..offset)
    }
}
