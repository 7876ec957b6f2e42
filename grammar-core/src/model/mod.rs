//! The checked grammar, and the small structures that every later stage shares.

mod brackets;
mod closure;
mod grammar;
pub mod graph;
mod hash;
mod lean;
mod map;
mod regex;
mod sort;
mod token_set;
mod value;

pub use brackets::brackets;
pub use closure::Closure;
pub use grammar::*;
pub use hash::Interner;
pub use lean::{Lean, PushAll, splice};
pub use map::Map;
pub use regex::*;
pub use sort::{sort, sort_by_key};
pub use token_set::TokenSet;
pub use value::*;
