//! Brings the pass to shortly before a failure, by the nodes that the parser had made.
//!
//! A rule that was finished there is taken in one step, and goes into the new tree as it is. So
//! the machine runs only through the rules that were still open, and nothing is lexed again.

use super::pass::{At, Origin, Pass, Taken};
use super::repair::BACK;
use crate::tree::{Forest, Kinds};
use alloc::vec::Vec;
use grammar_machine::{BAD, Known, Lexeme, Table};

impl Pass<'_> {
    /// Takes the start of the input from the forest, up to the tokens that a repair may change.
    pub fn reuse<R: Kinds>(&mut self, forest: &Forest) {
        let table = self.machine.table;
        let last = forest.latest().skip(BACK).find(|it| !is_layout(table, it.1.token));
        let Some((last, _)) = last else { return };
        let mut spine = Vec::from_iter(forest.spine(forest.first()));
        while let Some(&leaf) = spine.last().filter(|&&leaf| leaf <= last) {
            let (first, mut taken) = (forest.token(leaf), leaf);
            let mut is_parsed = |rule| {
                let mut early = spine.iter().rev().take_while(|&&node| node < last);
                let found = early.find(|&&node| forest.rule::<R>(node) == Some(rule));
                found.inspect(|&&node| taken = node).is_some()
            };
            let state = self.machine.pass(self.point.state, first.token, None, &mut is_parsed);
            let Some(state) = state else { return };

            let (count, end) = (forest.tokens(taken).count(), forest.end(taken));
            let known = Known { count, end, lexemes: &mut forest.tokens(taken) };
            let cursor = self.tokens.passing(table, self.point.at.cursor, known);
            let index = self.point.at.index + count;
            // Brackets nest properly in every rule, so a whole one must not be taken for a bracket.
            let (lexeme, origin) = match forest.rule::<R>(taken) {
                Some(rule) => {
                    (Lexeme { token: BAD, end, ..first }, Origin::Parsed(taken as u32, rule))
                }
                None => (first, Origin::Input),
            };
            self.add(Taken { lexeme, origin, before: self.point }, state, At { index, cursor });
            spine.clear();
            spine.extend(forest.spine(forest.after(taken)));
        }
    }
}

/// The pass must not take over after such a token: the lexer would by then have seen the next line.
fn is_layout(table: &Table, token: u16) -> bool {
    let layout = table.context.layout.as_ref();
    layout.is_some_and(|it| [it.newline, it.indent, it.dedent].contains(&token))
}
