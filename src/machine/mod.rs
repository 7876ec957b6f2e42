//! The small parts that an emitted parser is made of.

mod depth;
mod faults;
mod feed;
mod frames;
mod span;

pub use depth::Depth;
pub use faults::Faults;
pub use feed::{Feed, Spanned, again, user_tokens};
pub use frames::Frames;
pub use span::{Gap, Span};

use alloc::vec::Vec;

/// A repetition after its first item.
#[inline]
pub fn first<T>(item: T) -> Vec<T> {
    pushed(Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 }), item)
}

/// A repetition after one more item.
#[inline]
pub fn pushed<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.push(item);
    items
}

/// Runs code that has its own `return`, and in a debug build its own frame.
#[inline(always)]
pub fn run<T>(action: impl FnOnce() -> T) -> T {
    action()
}
