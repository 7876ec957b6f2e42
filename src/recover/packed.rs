//! [`Packed`]: a table as it stands in emitted code, and what that code asks of it.
//!
//! An emitted parser only fails, and keeps no record of what it expected. The table then reads
//! the same tokens with no actions, so valid input pays nothing for exact messages.

use super::pass::{Pass, Taken};
use super::{Lexed, Source, rebuild};
use crate::error::{Brackets, Error, ErrorKind, Locator, Vocabulary, depth_error, syntax_error};
use crate::tree::Tree;
use alloc::vec::{IntoIter, Vec};
use grammar_machine::{END, Lexeme, Mark, Observer, Stop, Table, Tokens};

/// A table in a form that costs the compiler next to nothing.
#[derive(Clone, Copy, Debug)]
pub struct Packed {
    /// What `Table::pack` gave.
    pub code: &'static [u8],
    /// The tokens.
    pub vocabulary: Vocabulary<'static>,
}

impl Packed {
    /// The error at the first token that cannot follow those before it.
    #[cold]
    pub fn first_error<E>(&self, start: u32, input: &str, source: impl Source) -> Error<E> {
        let mut brackets = Brackets::new(&self.vocabulary);
        let table = Table::unpack(self.code);
        let run =
            grammar_machine::run(&table, start, u32::MAX, &mut source.stream(), &mut brackets);
        let (found, expected) = match run {
            Err(Stop::Unexpected { found, expected }) => (found, expected),
            // Only a function of the user's that answers differently the second time leads here.
            _ => (Lexeme { token: END, start: input.len(), end: input.len() }, Vec::new()),
        };
        syntax_error(
            input,
            &self.vocabulary,
            found.token,
            found.start..found.end,
            &expected,
            &brackets,
        )
    }

    /// Finds every error. Unless one needs more than a `$error`, `parse` then reads the sentence.
    pub fn recover<S: Source, T, E>(
        &self,
        start: u32,
        input: &str,
        source: S,
        parse: impl FnOnce(IntoIter<Lexed<S::Value>>) -> Result<T, Error<E>>,
    ) -> (Option<T>, Vec<Error<E>>) {
        let (table, (mut tokens, mut values)) = (Table::unpack(self.code), source.stored());
        let (sentence, mut errors) = self.mend(&table, start, input, &mut tokens);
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
        let (table, (mut tokens, _)) = (Table::unpack(self.code), source.stored());
        let (sentence, mut errors) = self.mend(&table, start, input, &mut tokens);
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

    /// The sentence that recovery makes of the tokens, if it can be used, and every syntax error.
    fn mend<E>(
        &self,
        table: &Table,
        start: u32,
        input: &str,
        tokens: &mut dyn Tokens,
    ) -> (Option<Vec<Taken>>, Vec<Error<E>>) {
        let outcome = Pass::run(table, start, self.vocabulary.brackets, tokens);
        let mut locator = Locator::new(input);
        let errors = outcome.slips.into_iter().map(|slip| {
            let mut brackets = Brackets::new(&self.vocabulary);
            slip.open.into_iter().for_each(|open| brackets.token(open));
            let (found, span) = (slip.found.token, slip.found.start..slip.found.end);
            locator.syntax_error(&self.vocabulary, found, span, &slip.expected, &brackets)
        });
        (outcome.sentence, errors.collect())
    }
}

/// Adds an error in the order of the input.
fn insert<E>(errors: &mut Vec<Error<E>>, error: Error<E>) {
    let at = errors.partition_point(|other| other.span().start <= error.span().start);
    errors.insert(at, error);
}

impl Observer for Brackets<'_> {
    fn token(&mut self, lexeme: Lexeme) {
        self.see(lexeme.token, lexeme.start..lexeme.end);
    }

    fn reduce(&mut self, _: Mark) {}
}
