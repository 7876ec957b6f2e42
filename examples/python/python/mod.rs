//! A parser for Python 3.13, with typed views. The benchmarks use this module too.

mod check;
mod guards;

pub use check::{check, holds_with_items, innermost};

use guards::{precedes_brace, starts_alias, starts_match};

grammar::grammar! {
    include "python.grammar";
}

/// A node of a Python file's tree.
pub type Node<'a> = grammar::Node<'a, 'a, Rule>;
