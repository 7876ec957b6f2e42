//! All of the runtime's `unsafe`, behind functions that are safe for every argument.

#![allow(unsafe_code)]

pub mod bytes;
pub mod cast;
pub mod stack;
