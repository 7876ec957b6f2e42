//! [`Packed`]: a table as it stands in emitted code, and what that code asks of it.

use super::pass::{Pass, Taken};
use super::{Lexed, Source, rebuild};
use crate::error::{Engine, Error, ErrorKind, Explainer, depth_error, first_error};
use crate::tree::Tree;
use alloc::vec::{IntoIter, Vec};
use grammar_machine::{Lexeme, Starts, Table, Tokens};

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
        let (sentence, mut errors) = mend(&table, start, input, &mut tokens);
        let Some(sentence) = sentence else { return (None, errors) };
        let lexed = |taken: Taken| {
            let Lexeme { token, start, end } = taken.lexeme;
            let value = values.get_mut(taken.before.at.cursor.offset).filter(|_| taken.is_real);
            Lexed { token, start, end, value: value.and_then(Option::take) }
        };
        let sentence: Vec<_> = sentence.into_iter().map(lexed).collect();
        let value = parse(sentence.into_iter());
        (value.map_err(|error| insert(&mut errors, error)).ok(), errors)
    }

    /// The tree and the errors of an input on which the parser has failed with `failure`. If no
    /// sentence is found, the tree is the rule `kind` directly over the tokens.
    #[cold]
    pub fn recover_tree<'input, R, E>(
        &self,
        start: u32,
        input: &'input str,
        source: impl Source,
        kind: u16,
        failure: Error<E>,
    ) -> (Option<Tree<'input, R>>, Vec<Error<E>>) {
        if matches!(failure.kind(), ErrorKind::InputTooLarge) {
            return (None, alloc::vec![failure]);
        }
        let (table, (mut tokens, _)) = (Table::unpack(self.0), source.stored());
        let (sentence, mut errors) = mend(&table, start, input, &mut tokens);
        let mut tree = None;
        if errors.is_empty() {
            errors.push(failure);
        } else if let Some(sentence) = sentence {
            match rebuild::tree(&table, start, input, sentence) {
                Ok(rebuilt) => tree = rebuilt,
                Err(at) => insert(&mut errors, depth_error(input, at, table.depth, false)),
            }
        }
        (tree.or_else(|| rebuild::flat_tree(&table, input, kind, &mut tokens)), errors)
    }
}

/// The sentence that recovery makes of the tokens, if it can be used, and every syntax error.
fn mend<E>(
    table: &Table,
    start: u32,
    input: &str,
    tokens: &mut dyn Tokens,
) -> (Option<Vec<Taken>>, Vec<Error<E>>) {
    let outcome = Pass::run(table, start, tokens);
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
