//! Recovery: a pass before the real parser, which turns any tokens into a sentence.
//!
//! It runs the plan as a [`Table`] with no values, so it can try a repair and take it back. The
//! real parser then reads the sentence, holds no recovery code, and runs each action once.
//!
//! The functions of the pass are `#[inline]`, so that only a crate that recovers compiles them.

mod complete;
mod distance;
mod machine;
mod marked;
mod packed;
mod pass;
mod repair;
mod table;

pub use packed::Packed;

use crate::error::{BAD, Brackets, END, Error, Locator};
use crate::tree::{Builder, Tree};
use alloc::vec::Vec;
use pass::{Pass, Taken};
use table::{Step, Table};

/// A token of the input, or one that recovery made.
#[derive(Clone, Debug)]
pub struct Lexed<V> {
    /// Its number.
    pub token: u16,
    /// The offset at which it starts.
    pub start: usize,
    /// The offset at which it ends.
    pub end: usize,
    /// The user's own token. `$error`, an invented token and the end of input have none.
    pub value: Option<V>,
}

/// Finds every syntax error in `tokens`, which end with the end of input and may hold bad text.
///
/// It also gives a sentence of the grammar, ended the same way, unless the grammar has actions
/// and needed more than its `$error` alternatives, or no sentence was found.
fn recover<V, E>(
    table: &Table<'_>,
    input: &str,
    tokens: Vec<Lexed<V>>,
) -> (Option<Vec<Lexed<V>>>, Vec<Error<E>>) {
    let numbers: Vec<u16> = tokens.iter().map(|lexed| lexed.token).collect();
    let outcome = Pass::run(table, &numbers);
    let span = |index: usize| tokens[index].start..tokens[index].end;
    let mut locator = Locator::new(input);
    let mut errors = Vec::with_capacity(outcome.slips.len());
    for slip in outcome.slips {
        let mut brackets = Brackets::new(table.vocabulary);
        if let Some(open) = slip.open {
            brackets.see(numbers[open], span(open));
        }
        let (found, span) = (numbers[slip.at], span(slip.at));
        errors.push(locator.syntax_error(table.vocabulary, found, span, &slip.expected, &brackets));
    }
    let sentence = outcome.sentence.map(|taken| match errors.is_empty() {
        true => tokens,
        false => assemble(&taken, tokens),
    });
    (sentence, errors)
}

/// Gives each token of the sentence its span and value. One that stands for no input sits at the
/// end of the token before it.
fn assemble<V>(sentence: &[Taken], mut tokens: Vec<Lexed<V>>) -> Vec<Lexed<V>> {
    let mut end = 0;
    let lexed = |taken: &Taken| {
        let (start, value) = match &mut tokens[taken.source()] {
            [] => (end, None),
            [only] if only.token == taken.token => {
                end = only.end;
                (only.start, only.value.take())
            }
            replaced => {
                end = replaced[replaced.len() - 1].end;
                (replaced[0].start, None)
            }
        };
        Lexed { token: taken.token, start, end, value }
    };
    sentence.iter().map(lexed).collect()
}

/// The tree of last resort: the rule `kind` directly over tokens, given by number, start and end.
fn flat_tree<R>(
    input: &str,
    kind: u16,
    tokens: impl IntoIterator<Item = (u16, usize, usize)>,
) -> Option<Tree<'_, R>> {
    let mut builder = Builder::new(input);
    let children = builder.empty();
    for (token, start, end) in tokens {
        if token != END && token != BAD {
            builder.token(token, start, end);
        }
    }
    let root = builder.node(kind, children);
    builder.finish(root)
}
