//! [`Packed`]: a [`Table`] as it stands in emitted code, and the errors worked out from it.
//!
//! An emitted parser only fails, and keeps no record of what it expected. The table then reads
//! the same tokens with no actions, so valid input pays nothing for exact messages.

use super::machine::{Machine, State};
use super::{Lexed, Step, Table};
use crate::error::{Brackets, END, Error, Vocabulary, size_error, syntax_error};
use crate::tree::Tree;
use alloc::vec::{IntoIter, Vec};

/// A table in a form that costs the compiler next to nothing.
#[derive(Clone, Copy, Debug)]
pub struct Packed {
    /// Numbers in LEB128, where a list is its length and then its items: a list of sets, each a
    /// list of tokens, then a list of steps, each a list. The first number of a step is its kind:
    ///
    /// | kind | then |
    /// |---|---|
    /// | 0, a branch | a set and a step for each arm, then the default step if there is one |
    /// | 1, a read | the token, the next step |
    /// | 2, a call | the entry, the step for each exit |
    /// | 3, a return | the exit |
    /// | 4, a failure | nothing |
    pub code: &'static [u8],
    /// The number of `$error`, if the grammar uses it.
    pub error: Option<u16>,
    /// Whether the parser yields a tree.
    pub tree: bool,
    /// The tokens.
    pub vocabulary: Vocabulary<'static>,
}

impl Packed {
    /// The error at the first of `tokens` that cannot follow those before it.
    #[cold]
    pub fn first_error<V, E>(
        &self,
        start: u32,
        input: &str,
        tokens: impl Iterator<Item = Lexed<V>>,
    ) -> Error<E> {
        let mut tokens =
            tokens.map(|Lexed { token, start, end, .. }| Lexed { token, start, end, value: None });
        let mut brackets = Brackets::new(&self.vocabulary);
        let (found, expected) = self.first_slip(start, input, &mut tokens, &mut brackets);
        syntax_error(
            input,
            &self.vocabulary,
            found.token,
            found.start..found.end,
            &expected,
            &brackets,
        )
    }

    /// Finds every error in `tokens`, and lets `parse` read what recovery makes of them.
    pub fn recover<V, T, E>(
        &self,
        start: u32,
        input: &str,
        tokens: impl Iterator<Item = Lexed<V>>,
        parse: impl FnOnce(IntoIter<Lexed<V>>) -> Result<T, Error<E>>,
    ) -> (Option<T>, Vec<Error<E>>) {
        let recover = |table: &Table<'_>| super::recover(table, input, tokens.collect());
        let (sentence, mut errors) = self.unpack(start, recover);
        let value = sentence.and_then(|sentence| {
            let keep = |error: Error<E>| {
                let at = errors.partition_point(|other| other.span().start <= error.span().start);
                errors.insert(at, error);
            };
            parse(sentence.into_iter()).map_err(keep).ok()
        });
        (value, errors)
    }

    /// [`Self::recover`] for a parser that yields a tree of the rule `kind`, as it does even if
    /// recovery or `parse` fails.
    pub fn recover_tree<'input, V, R, E>(
        &self,
        start: u32,
        input: &'input str,
        tokens: impl Iterator<Item = Lexed<V>>,
        kind: u16,
        parse: impl FnOnce(IntoIter<Lexed<V>>) -> Result<Tree<'input, R>, Error<E>>,
    ) -> (Option<Tree<'input, R>>, Vec<Error<E>>) {
        if input.len() >= u32::MAX as usize {
            return (None, alloc::vec![size_error()]);
        }
        let mut flat = Vec::new();
        let tokens = tokens.inspect(|lexed| flat.push((lexed.token, lexed.start, lexed.end)));
        let (tree, errors) = self.recover(start, input, tokens, parse);
        (tree.or_else(|| super::flat_tree(input, kind, flat)), errors)
    }

    fn first_slip(
        &self,
        start: u32,
        input: &str,
        tokens: &mut dyn Iterator<Item = Lexed<()>>,
        brackets: &mut Brackets<'_>,
    ) -> (Lexed<()>, Vec<u16>) {
        self.unpack(start, |table| {
            let mut machine = Machine::new(table);
            let mut state = State { step: start, frame: 0 };
            for lexed in tokens {
                let Some(next) = machine.read(state, lexed.token) else {
                    return (lexed, machine.expected(state));
                };
                state = next;
                machine.forget(state.frame as usize + 1);
                brackets.see(lexed.token, lexed.start..lexed.end);
            }
            // Only a `then` function that answers differently the second time leads here.
            (Lexed { token: END, start: input.len(), end: input.len(), value: None }, Vec::new())
        })
    }

    fn unpack<R>(&self, start: u32, run: impl FnOnce(&Table<'_>) -> R) -> R {
        let mut code = self.code;
        let sets = lists(&mut code, |token| token as u16);
        let rows = lists(&mut code, |number| number);
        let arms = arms(&rows, &sets);
        let steps = steps(&rows, &arms);
        let Self { error, tree, ref vocabulary, .. } = *self;
        run(&Table { steps: &steps, start, error, tree, vocabulary })
    }
}

type Arm<'a> = (&'a [u16], u32);

/// The arms of each row. This and what follows are plain loops, which every user compiles quickly.
fn arms<'a>(rows: &[Vec<u32>], sets: &'a [Vec<u16>]) -> Vec<Vec<Arm<'a>>> {
    let mut all = Vec::new();
    for row in rows {
        let mut arms = Vec::new();
        let mut rest = if let [0, rest @ ..] = &row[..] { rest } else { &[] };
        while let [set, step, later @ ..] = rest {
            arms.push((&sets[*set as usize][..], *step));
            rest = later;
        }
        all.push(arms);
    }
    all
}

fn steps<'a>(rows: &'a [Vec<u32>], arms: &'a [Vec<Arm<'a>>]) -> Vec<Step<'a>> {
    let mut steps = Vec::new();
    for row in rows {
        let arms = &arms[steps.len()];
        steps.push(match row[..] {
            [0, .., last] if row.len() % 2 == 0 => Step::Branch { arms, otherwise: Some(last) },
            [0, ..] => Step::Branch { arms, otherwise: None },
            [1, token, next] => Step::Read { token: token as u16, next },
            [2, entry, ref exits @ ..] => Step::Call { entry, exits },
            [3, exit] => Step::Return { exit },
            _ => Step::Fail,
        });
    }
    steps
}

fn lists<T>(code: &mut &[u8], item: fn(u32) -> T) -> Vec<Vec<T>> {
    let mut lists = Vec::new();
    for _ in 0..number(code) {
        let mut list = Vec::new();
        for _ in 0..number(code) {
            list.push(item(number(code)));
        }
        lists.push(list);
    }
    lists
}

fn number(code: &mut &[u8]) -> u32 {
    let (mut value, mut shift) = (0, 0);
    while let Some(&byte) = code.split_off_first() {
        value |= u32::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            break;
        }
    }
    value
}
