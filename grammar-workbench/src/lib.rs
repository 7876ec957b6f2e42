#![doc = include_str!("../README.md")]

// Each module uses only those above it.
mod general;
#[doc(hidden)]
pub mod import;
#[doc(hidden)]
pub mod message;
mod numbered;
#[doc(hidden)]
pub mod units;

#[doc(hidden)]
pub mod document;

#[doc(hidden)]
pub mod load;
#[doc(hidden)]
pub mod parser;
#[doc(hidden)]
pub mod rewrite;

#[doc(hidden)]
pub mod sample;
#[doc(hidden)]
pub mod tables;

#[doc(hidden)]
pub mod compare;
#[doc(hidden)]
pub mod lesson;
