//! Plain context-free grammars: names, rules and tokens, with no types, actions or levels.
//!
//! A [`Cfg`] comes from the macro's notation through [`str::parse`], from course notes through
//! [`textbook::read`](crate::textbook::read), or from its own methods. The
//! [`passes`](crate::passes) rewrite it, and it prints in the macro's notation.

mod analysis;
mod grammar;
mod naming;
mod notation;
mod sets;
mod spelling;

pub use crate::model::{RuleId, Symbol, TokenId};
pub(crate) use analysis::{Nullable, unit_graph};
pub use grammar::{Alternative, Cfg};
pub(crate) use grammar::{first_rule, rules_in, size_of_rule};
pub use notation::NotationError;
pub use sets::{Lookahead, Sets};
#[doc(hidden)]
pub use spelling::Spelling;
