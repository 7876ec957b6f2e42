//! [`Depth`]: the guard against input that nests without end.

/// The stack that a parser may use for each level that its limit allows. At the default limit
/// that is 1.5 MiB, which leaves a quarter of a 2 MiB thread to the caller and the actions.
const BYTES_PER_LEVEL: usize = 6 << 10;
/// A lower limit does not lower the allowance of stack.
const DEFAULT_LIMIT: usize = 256;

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
        let levels = (limit as usize).max(DEFAULT_LIMIT);
        let bytes = levels.saturating_mul(BYTES_PER_LEVEL).min(usize::MAX / 2);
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

#[inline]
fn stack_address() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr() as usize
}
