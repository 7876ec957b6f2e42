//! [`Faults`]: the errors of the user's own lexer.
//!
//! A lexer's error may have any type, with no bound at all: `logos` gives `()` by default. So the
//! type is looked at when the program runs.

use crate::error::{Error, ErrorKind, clamp};
use crate::unchecked::cast;
use alloc::{collections::BTreeMap, string::String};
use core::cell::RefCell;

/// What can be kept of a lexer's error, in a grammar whose actions fail with `F`.
#[derive(Debug)]
pub enum Fault<F> {
    /// It is an `F`.
    Kept(F),
    /// It is text, or a boxed error that gave this text.
    Shown(String),
}

impl<F> Fault<F> {
    #[cold]
    pub(super) fn of<E>(error: E) -> Option<Self> {
        match cast::downcast(error) {
            Ok(own) => Some(Self::Kept(own)),
            Err(other) => cast::text_of(&other).map(Self::Shown),
        }
    }
}

/// The errors that the lexer has given so far, by the offset at which each starts.
#[derive(Debug)]
pub struct Faults<F>(RefCell<BTreeMap<usize, Fault<F>>>);

impl<F> Default for Faults<F> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<F> Faults<F> {
    pub(super) fn note(&self, input: &str, start: usize, fault: Fault<F>) {
        self.0.borrow_mut().entry(clamp(input, start..start).start).or_insert(fault);
    }

    /// Puts the lexer's own error in place of each bad character.
    pub fn explain<'e>(&self, errors: impl IntoIterator<Item = &'e mut Error<F>>)
    where
        F: 'e,
    {
        for error in errors.into_iter().filter(|it| matches!(it.kind(), ErrorKind::BadCharacter)) {
            match self.0.borrow_mut().remove(&error.span().start) {
                Some(Fault::Kept(own)) => error.set_kind(ErrorKind::Action(own)),
                Some(Fault::Shown(text)) => error.set_reason(text),
                None => {}
            }
        }
    }
}
