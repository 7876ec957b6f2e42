//! Writes a plan as Rust.

pub mod layout;
