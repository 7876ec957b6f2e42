//! [`Depth`]: the guard against input that nests without end.

use crate::unchecked::stack::stack_address;

/// The stack that a parser may use at the default limit or below. It leaves the caller and the
/// actions over a fifth of 1 MiB, which is all that wasm32 and the main thread on Windows have.
const DEFAULT_BYTES: usize = 800 << 10;
const DEFAULT_LIMIT: u32 = 256;
/// The stack that it may use for each level of a higher limit.
const BYTES_PER_LEVEL: usize = 6 << 10;

/// Counts the levels of nesting, and the stack that they take.
#[derive(Debug)]
pub struct Depth {
    left: u32,
    /// The stack may reach from `low` to `low + room`, whichever way it grows.
    low: usize,
    room: usize,
}

impl Depth {
    /// A guard that allows `limit` levels from here.
    #[inline]
    pub fn new(limit: u32) -> Self {
        let bytes = match limit {
            ..=DEFAULT_LIMIT => DEFAULT_BYTES,
            _ => (limit as usize).saturating_mul(BYTES_PER_LEVEL).min(usize::MAX / 2),
        };
        Self { left: limit, low: stack_address().wrapping_sub(bytes), room: 2 * bytes }
    }

    /// Goes one level in, if that is allowed.
    #[inline]
    pub fn enter(&mut self) -> bool {
        // Miri gives locals addresses that say nothing of a stack.
        let fits = cfg!(miri) || stack_address().wrapping_sub(self.low) < self.room;
        let allowed = self.left > 0 && fits;
        if allowed {
            self.left -= 1;
        }
        allowed
    }

    /// Comes one level out.
    #[inline]
    pub fn leave(&mut self) {
        self.left += 1;
    }

    /// After a refusal: whether it was for the stack, with levels still left.
    pub fn out_of_stack(&self) -> bool {
        self.left > 0
    }
}
