//! A parser from a grammar as written.

#![no_std]

extern crate alloc;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod error;
mod recover;
mod scan;
mod tree;

pub use error::{Error, ErrorKind, Unclosed};
pub use tree::{Children, Event, Node, RuleKind, Tree, Walk};
