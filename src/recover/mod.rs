//! Errors and recovery, which run a parser's table. Valid input pays for none of it.
//!
//! Recovery is a pass that turns any tokens into a sentence. It builds no values, so it can try a
//! repair and take it back. The sentence is then read once more, to build a tree or run actions.
//!
//! The functions of the pass are `#[inline]`, so that only a crate that recovers compiles them.

mod complete;
mod distance;
mod follower;
mod marked;
mod packed;
mod pass;
mod quoted;
mod rebuild;
mod repair;
mod reuse;
mod source;
mod whole;

pub use packed::{Packed, outcome};
pub use source::{Lexed, Source, context_tokens, text_tokens};
