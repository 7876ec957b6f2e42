//! [`Memo`]: room for what a tree works out only when it is asked.

use alloc::{boxed::Box, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::sync::atomic::AtomicU32;

/// Cells that are 0 until they are set. Threads that race to set one store the same number, so it
/// takes only loads and stores, which every target has.
pub(super) struct Memo(Option<Box<dyn Cells>>);

/// Hides the atomics from Clippy, which would warn users of every map with nodes as its keys.
trait Cells: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn cells(&self) -> &[AtomicU32];
}

impl Cells for Vec<AtomicU32> {
    fn cells(&self) -> &[AtomicU32] {
        self
    }
}

impl Memo {
    /// With no cells, it allocates nothing.
    pub fn new(count: usize) -> Self {
        let cells: Vec<_> = (0..count).map(|_| AtomicU32::new(0)).collect();
        Self((count > 0).then(|| Box::new(cells) as _))
    }

    pub fn cells(&self) -> &[AtomicU32] {
        self.0.as_ref().map_or(&[], |all| all.cells())
    }
}
