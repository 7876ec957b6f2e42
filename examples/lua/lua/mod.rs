//! A parser for Lua 5.4. Tests and benchmarks use this module too.

pub mod ast;
pub mod lexical;

pub use lexical::source;

use ast::*;
use lexical::{check_escapes, check_numeral, comment, long_string};

grammar::grammar! {
    include "tokens.grammar";
    include "rules.grammar";
}

/// Parses the text of a file, as [`source`] gives it.
pub fn parse_chunk(text: &str) -> Result<Chunk<'_>, grammar::Error> {
    let mut ast = Ast::default();
    let block = parse(text, &mut ast)?;
    Ok(Chunk { block, ast })
}
