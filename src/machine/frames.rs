//! [`Frames`]: where the callers in a chain wait.

use alloc::vec::Vec;

/// How many callers wait for one call of a function. They are the top of a stack that all its calls
/// share, so that a call allocates nothing of its own and has nothing to drop.
#[derive(Debug, Default)]
pub struct Frames(usize);

impl Frames {
    /// Adds a caller.
    #[inline]
    pub fn push<T>(&mut self, stack: &mut Vec<T>, frame: T) {
        self.0 += 1;
        stack.push(frame);
    }

    /// Takes the latest caller.
    #[inline]
    pub fn pop<T>(&mut self, stack: &mut Vec<T>) -> Option<T> {
        self.0 = self.0.checked_sub(1)?;
        stack.pop()
    }
}
