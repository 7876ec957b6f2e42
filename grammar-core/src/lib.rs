//! Reads, analyses and rewrites grammars, and generates recursive-descent parsers from them.

#[doc(hidden)]
pub mod emit;

#[doc(hidden)]
pub mod lexer;

#[doc(hidden)]
pub mod model;

#[doc(hidden)]
pub mod interpret;

#[doc(hidden)]
pub mod plan;

#[doc(hidden)]
pub mod conflict;

#[doc(hidden)]
pub mod rewrite;

#[doc(hidden)]
pub mod read;

#[doc(hidden)]
pub mod check;

#[doc(hidden)]
pub mod report;

#[cfg(feature = "rewrites")]
pub mod cfg;
#[cfg(feature = "rewrites")]
pub mod passes;
#[cfg(feature = "rewrites")]
pub mod textbook;

#[doc(hidden)]
pub mod pipeline;

#[cfg(feature = "build")]
pub mod build;

mod expand;
#[doc(hidden)]
pub use expand::expand;
