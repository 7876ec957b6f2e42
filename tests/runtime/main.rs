//! The runtime as users meet it: errors, trees, recovery, and the Lua example.

mod builders;
mod context;
#[path = "../../examples/lua/lua/mod.rs"]
#[expect(dead_code, reason = "the tests read only a part of the tree")]
mod example;
mod fuzz;
mod json;
mod limits;
mod lua;
mod luac;
mod marks;
mod messages;
mod operators;
mod recovery;
mod reuse;
#[path = "../support/seeded.rs"]
mod seeded;
mod trees;
mod views;

use seeded::{Random, seeds};

/// The input of a tree, put together from its tokens and its skipped text.
fn rebuilt<R: grammar::RuleKind>(tree: &grammar::Tree<'_, R>) -> String {
    let text = |event| match event {
        grammar::Event::Token(token) => token.text(),
        grammar::Event::Skipped(text) => text,
        _ => "",
    };
    tree.walk().map(text).collect()
}

/// Runs `test` on a stack of 1 MiB, whatever the test harness is set to give.
fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}
