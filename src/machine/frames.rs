//! [`Frames`]: where the callers in a chain wait.

use alloc::{boxed::Box, vec::Vec};

/// A stack that allocates only for its second item, since most chains are that short.
#[derive(Debug)]
pub struct Frames<T> {
    top: Option<T>,
    /// In a box, so that the stack can stay in registers, and costs nothing while it is empty.
    #[expect(clippy::box_collection)]
    below: Option<Box<Vec<T>>>,
}

impl<T> Default for Frames<T> {
    #[inline]
    fn default() -> Self {
        Self { top: None, below: None }
    }
}

impl<T> Frames<T> {
    /// Adds a caller.
    #[inline]
    pub fn push(&mut self, frame: T) {
        if let Some(earlier) = self.top.replace(frame) {
            self.below.get_or_insert_default().push(earlier);
        }
    }

    /// Takes the latest caller.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let latest = self.top.take()?;
        self.top = self.below.as_mut().and_then(|below| below.pop());
        Some(latest)
    }
}
