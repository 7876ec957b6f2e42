//! The plain grammars, their passes and the textbook reader, through the public interface.

mod brute;
mod fuzz;
mod passes;
mod reader;
#[path = "../../../tests/support/seeded.rs"]
mod seeded;
mod sets;

use grammar_core::cfg::Cfg;
use grammar_core::textbook::{Options, read};
use seeded::{Random, seeds};

fn grammar(text: &str) -> Cfg {
    read(text, &Options::default()).unwrap().grammar().clone()
}
