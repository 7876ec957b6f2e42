//! A parser from a grammar as written.

#![no_std]

extern crate alloc;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod error;
mod machine;
mod recover;
mod scan;
mod tree;

pub use error::{Error, ErrorKind, Unclosed};
pub use machine::Spanned;
pub use tree::{Children, Event, Node, RuleKind, Tree, Walk};

/// Turns a grammar into a parser. See the [crate's documentation](crate) for an overview.
#[macro_export]
macro_rules! grammar {
    ($($body:tt)*) => {
        $crate::__private::expand! { $crate; $($body)* }
    };
}
