//! Where a grammar meets the user's Rust: its types, names, lints, macros and tokens.

mod fragments;
mod generics;
mod lints;
mod names;
mod own_tokens;
mod recovery;
mod spans;
