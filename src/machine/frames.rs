//! [`Frames`]: where the callers in a chain wait.

use alloc::vec::Vec;

/// A stack that allocates only for its second item, since most chains are that short.
#[derive(Debug)]
pub struct Frames<T> {
    bottom: Option<T>,
    rest: Vec<T>,
}

impl<T> Default for Frames<T> {
    #[inline]
    fn default() -> Self {
        Self { bottom: None, rest: Vec::new() }
    }
}

impl<T> Frames<T> {
    /// Adds a caller.
    #[inline]
    pub fn push(&mut self, frame: T) {
        match self.bottom {
            None => self.bottom = Some(frame),
            Some(_) => self.rest.push(frame),
        }
    }

    /// Takes the latest caller.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.rest.pop().or_else(|| self.bottom.take())
    }
}
