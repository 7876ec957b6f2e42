//! The runtime as users meet it: errors, trees, recovery, and the Lua example.

mod builders;
#[path = "../../examples/lua/lua/mod.rs"]
#[expect(dead_code, reason = "the tests read only a part of the tree")]
mod example;
mod json;
mod limits;
mod lua;
mod luac;
mod messages;
mod operators;
mod recovery;
mod trees;

/// A seeded generator, so that a failure can be repeated.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// The input of a tree, put together from its tokens and its skipped text.
fn rebuilt<R: grammar::RuleKind>(tree: &grammar::Tree<'_, R>) -> String {
    let text = |event| match event {
        grammar::Event::Token(token) => token.text(),
        grammar::Event::Skipped(text) => text,
        _ => "",
    };
    tree.walk().map(text).collect()
}

/// Runs `test` on a stack of 2 MiB, whatever the test harness is set to give.
fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}
