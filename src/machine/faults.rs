//! [`Faults`]: the errors of the user's own lexer.
//!
//! A lexer's error may have any type, with no bound at all: `logos` gives `()` by default. So the
//! type is looked at when the program runs.

use crate::error::{Error, ErrorKind, clamp};
use alloc::{collections::BTreeMap, string::String, string::ToString};
use core::{any::type_name, cell::RefCell, mem::ManuallyDrop};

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
    #[allow(unsafe_code)]
    pub(super) fn of<E>(error: E) -> Option<Self> {
        let (id, pointer) = (typeid::of::<E>(), core::ptr::from_ref(&error));
        if id == typeid::of::<F>() && has_no_arguments::<F>() {
            let error = ManuallyDrop::new(error);
            // SAFETY: `E` is `F` but for lifetimes, and `F` has none. `error` is not dropped.
            return Some(Self::Kept(unsafe {
                core::ptr::from_ref::<E>(&error).cast::<F>().read()
            }));
        }
        // SAFETY: `E` is each of these types but for a lifetime, which outlives this call.
        let text: &dyn ToString = unsafe {
            match id {
                _ if id == typeid::of::<String>() => &*pointer.cast::<String>(),
                _ if id == typeid::of::<&str>() => &*pointer.cast::<&str>(),
                _ if id == typeid::of::<crate::__private::Boxed>() => {
                    &*pointer.cast::<crate::__private::Boxed>()
                }
                _ => return None,
            }
        };
        Some(Self::Shown(text.to_string()))
    }
}

/// Whether a type is a plain name. Where the compiler leaves lifetimes out of names, none is.
fn has_no_arguments<T>() -> bool {
    let is_plain = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_:{}".contains(c));
    is_plain(type_name::<T>()) && !is_plain(type_name::<core::str::Chars<'static>>())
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
