//! The runtime as users meet it: errors, trees, recovery, and the Lua example.

mod builders;
mod messages;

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
