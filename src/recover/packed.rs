//! [`Packed`]: a table as it stands in emitted code, and what that code asks of it.

use super::pass::{Pass, Taken};
use super::{Lexed, Source, rebuild};
use crate::error::{Engine, Error, Explainer, depth_error, first_error};
use crate::tree::{Forest, Kinds, Tree};
use alloc::vec::{IntoIter, Vec};
use grammar_machine::{Lexeme, Starts, Table};

/// A table in a form that costs the compiler next to nothing: what `Table::pack` gave.
#[derive(Clone, Copy, Debug)]
pub struct Packed(pub &'static [u8]);

impl Packed {
    /// The error at the first token that cannot follow those before it.
    #[cold]
    pub fn first_error<E>(&self, start: u32, input: &str, source: impl Source) -> Error<E> {
        first_error(&Table::unpack(self.0), start, input, &mut source.stream())
    }

    /// Finds every error. Unless one needs more than a `$error`, `parse` then reads the sentence.
    pub fn recover<S: Source, T, E>(
        &self,
        start: u32,
        input: &str,
        source: S,
        parse: impl FnOnce(IntoIter<Lexed<S::Value>>) -> Result<T, Error<E>>,
    ) -> (Option<T>, Vec<Error<E>>) {
        let (table, (mut tokens, mut values)) = (Table::unpack(self.0), source.stored());
        let (sentence, mut errors) = mend(Pass::new(&table, start, &mut tokens), input);
        let Some(sentence) = sentence else { return (None, errors) };
        let lexed = |taken: Taken| {
            let Lexeme { token, start, end } = taken.lexeme;
            let value = values.get_mut(taken.before.at.cursor.offset).filter(|_| taken.is_real());
            Lexed { token, start, end, value: value.and_then(Option::take) }
        };
        let sentence: Vec<_> = sentence.into_iter().map(lexed).collect();
        let value = parse(sentence.into_iter());
        (value.map_err(|error| insert(&mut errors, error)).ok(), errors)
    }

    /// The tree and the errors of an input on which the parser has left a `forest`, and a
    /// `failure` unless that was of syntax. If no sentence is found, the tree is the rule `kind`
    /// directly over the tokens.
    #[cold]
    pub fn recover_tree<'input, R: Kinds, E>(
        &self,
        start: u32,
        input: &'input str,
        source: impl Source,
        kind: u16,
        forest: &Forest,
        failure: Option<Error<E>>,
    ) -> (Option<Tree<'input, R>>, Vec<Error<E>>) {
        let (table, (mut tokens, _)) = (Table::unpack(self.0), source.stored());
        let mut pass = Pass::new(&table, start, &mut tokens);
        pass.reuse::<R>(forest);
        let (sentence, mut errors) = mend(pass, input);
        let mut tree = None;
        if errors.is_empty() {
            errors.push(failure.unwrap_or_else(|| first_error(&table, start, input, &mut tokens)));
        } else if let Some(sentence) = sentence {
            match rebuild::tree(&table, start, input, &sentence, forest) {
                Ok(rebuilt) => tree = rebuilt,
                Err(at) => insert(&mut errors, depth_error(input, at, table.depth, false)),
            }
        }
        (tree.or_else(|| rebuild::flat_tree(&table, input, kind, &mut tokens)), errors)
    }
}

/// What `parse_recovering` gives where nothing was to be recovered from.
#[inline]
pub fn outcome<T, E>(result: Result<T, Error<E>>) -> (Option<T>, Vec<Error<E>>) {
    match result {
        Ok(value) => (Some(value), Vec::new()),
        Err(error) => (None, alloc::vec![error]),
    }
}

/// The sentence that recovery makes of the tokens, if it can be used, and every syntax error.
fn mend<E>(pass: Pass<'_>, input: &str) -> (Option<Vec<Taken>>, Vec<Error<E>>) {
    let (table, outcome) = (pass.machine.table, pass.run());
    let mut explainer =
        Explainer::new(&table.wording, input, Engine::Machine(outcome.machine, Starts::default()));
    let error = |slip| (!explainer.is_echo(&slip)).then(|| explainer.error(slip));
    (outcome.sentence, outcome.slips.into_iter().filter_map(error).collect())
}

/// Adds an error in the order of the input.
fn insert<E>(errors: &mut Vec<Error<E>>, error: Error<E>) {
    let at = errors.partition_point(|other| other.span().start <= error.span().start);
    errors.insert(at, error);
}
