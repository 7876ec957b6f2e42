//! Writes a plan as Rust.

pub mod layout;
pub mod lexer;
