#![doc = include_str!("../README.md")]

extern crate proc_macro;

#[cfg(feature = "build")]
pub mod build;
#[cfg(feature = "rewrites")]
pub mod cfg;
#[cfg(feature = "rewrites")]
pub mod passes;
#[cfg(feature = "rewrites")]
pub mod textbook;

// The stages of the macro. `pipeline` has their order.
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod conflict;
#[doc(hidden)]
pub mod emit;
mod expand;
#[cfg(feature = "rewrites")]
#[doc(hidden)]
pub mod interpret;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod lookahead;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod rewrite;
mod table;
#[doc(hidden)]
pub mod wording;

#[doc(hidden)]
pub use expand::{adopt, expand};
