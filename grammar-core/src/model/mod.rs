//! The checked grammar, and the small structures that every later stage shares.

mod brackets;
mod grammar;
pub mod graph;
mod hash;
mod token_set;
mod value;

pub use brackets::brackets;
pub use grammar::*;
pub use hash::{Interner, Map};
pub use token_set::TokenSet;
pub use value::*;
