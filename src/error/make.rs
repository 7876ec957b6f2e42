//! The kinds of [`Error`] that are no errors of syntax.

use super::{Details, Error, ErrorKind, Failure, Locator};
use alloc::boxed::Box;
use core::ops::Range;

/// The action of the alternative that matched `span` failed.
#[cold]
pub fn action_error<E>(input: &str, span: Range<usize>, error: E) -> Error<E> {
    new(ErrorKind::Action(error), Locator::new(input).details(span))
}

/// The nesting at offset `at` passed `limit`, or else took all the stack that a parser may use.
#[cold]
pub fn depth_error<E>(input: &str, at: usize, limit: u32, out_of_stack: bool) -> Error<E> {
    let details = Details { out_of_stack, ..Locator::new(input).details(at..at) };
    new(ErrorKind::TooDeep { limit }, details)
}

/// The input or its tree is beyond 32-bit offsets.
#[cold]
pub fn size_error<E>() -> Error<E> {
    new(ErrorKind::InputTooLarge, Details::default())
}

pub(super) fn new<E>(kind: ErrorKind<E>, details: Details) -> Error<E> {
    Error(Box::new(Failure { kind, details }))
}

impl Locator<'_> {
    pub(super) fn details(&mut self, span: Range<usize>) -> Details {
        let (span, position) = self.locate(span);
        Details { span, position, ..Details::default() }
    }
}
