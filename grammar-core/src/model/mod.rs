//! The checked grammar, and the small structures that every later stage shares.

mod amendment;
mod brackets;
mod closure;
mod grammar;
pub mod graph;
mod interner;
mod regex;
mod token_set;
mod value;
mod views;

pub use amendment::{Amendment, Fixity};
pub use brackets::{brackets, brackets_and_quotes, layout_brackets};
pub use closure::Closure;
pub use grammar::*;
pub use interner::{Interner, Map, Set};
pub use regex::*;
pub use token_set::TokenSet;
pub use value::*;
pub use views::*;
