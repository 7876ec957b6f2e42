//! [`Values`]: the stack on which marks build a tree.

use crate::run::Observer;
use crate::table::{Build, Mark, Table};
use crate::tokens::Lexeme;
use alloc::vec::Vec;

/// Makes the parts of a tree.
pub trait Sink {
    /// What stands for a part.
    type Piece;
    /// The part for a token.
    fn token(&mut self, lexeme: Lexeme) -> Self::Piece;
    /// The part for an alternative, from those of its symbols.
    fn finish(
        &mut self,
        alternative: usize,
        symbols: impl Iterator<Item = Self::Piece>,
    ) -> Self::Piece;
}

/// An [`Observer`] that has a [`Sink`] build the tree of the grammar as written.
pub struct Values<'a, S: Sink> {
    table: &'a Table,
    sink: S,
    stack: Vec<Value<S::Piece>>,
}

enum Value<P> {
    Piece(P),
    /// Rounds that wait, last one first, each with the values of its symbols.
    Rounds(Vec<(u32, Vec<P>)>),
}

impl<'a, S: Sink> Values<'a, S> {
    /// An empty stack, for a table that has shapes.
    pub fn new(table: &'a Table, sink: S) -> Self {
        Self { table, sink, stack: Vec::new() }
    }

    /// The sink and the root, once the whole input is read.
    pub fn finish(mut self) -> (S, S::Piece) {
        let root = pieces(&mut self.stack, 1).next().expect("the start rule has a value");
        (self.sink, root)
    }

    /// The sink, after a failure.
    pub fn into_sink(self) -> S {
        self.sink
    }

    fn rounds(&mut self) -> Vec<(u32, Vec<S::Piece>)> {
        match self.stack.pop() {
            Some(Value::Rounds(rounds)) => rounds,
            _ => unreachable!("the plan fixes the shape of the stack"),
        }
    }
}

/// Takes so many pieces off the top of the stack.
fn pieces<P>(stack: &mut Vec<Value<P>>, count: usize) -> impl Iterator<Item = P> {
    stack.drain(stack.len() - count..).map(|value| match value {
        Value::Piece(piece) => piece,
        Value::Rounds(_) => unreachable!("rounds are replayed before they are used"),
    })
}

impl<S: Sink> Observer for Values<'_, S> {
    fn token(&mut self, lexeme: Lexeme) {
        self.stack.push(Value::Piece(self.sink.token(lexeme)));
    }

    fn reduce(&mut self, mark: Mark) {
        let table = self.table;
        let above = self.stack.split_off(self.stack.len() - mark.under as usize);
        match mark.build {
            Build::Finish { alternative } => {
                let count = table.shapes[alternative as usize].roles.len();
                let piece = self.sink.finish(alternative as usize, pieces(&mut self.stack, count));
                self.stack.push(Value::Piece(piece));
            }
            Build::NoRounds => self.stack.push(Value::Rounds(Vec::new())),
            Build::Defer { round } => {
                let mut rounds = self.rounds();
                let symbols = table.rounds[round as usize].iter().filter(|item| item.is_none());
                rounds.push((round, pieces(&mut self.stack, symbols.count()).collect()));
                self.stack.push(Value::Rounds(rounds));
            }
            Build::Replay { .. } => {
                for (round, symbols) in self.rounds().into_iter().rev() {
                    let mut symbols = symbols.into_iter();
                    for item in &table.rounds[round as usize] {
                        match *item {
                            Some(mark) => self.reduce(mark),
                            None => self.stack.extend(symbols.next().map(Value::Piece)),
                        }
                    }
                }
            }
        }
        self.stack.extend(above);
    }
}
