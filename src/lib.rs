//! A parser from a grammar as written.

#![no_std]

extern crate alloc;
