//! [`Error`]: why a parse failed, and where.

mod brackets;
mod broken;
mod explain;
mod first;
mod fold;
mod hints;
mod make;
mod message;
mod patterns;
mod position;
mod render;
mod width;

pub use first::{first_error, syntax_error};
pub use make::{action_error, depth_error, size_error};

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::{fmt, ops::Range};
pub(crate) use explain::{Engine, Explainer, Slip, TRAIL};
pub(crate) use grammar_machine::{BAD, END};
pub(crate) use patterns::Patterns;
pub(crate) use position::{Locator, Position, STRIDE, clamp};

/// Why a parse failed, and where. `E` is what an action may fail with.
///
/// It is one pointer wide and borrows nothing. `Display` gives one line, as in
/// ``1:5: expected `(` or num, found `*` ``, and [`render`](Self::render) adds the source line.
#[derive(Clone)]
pub struct Error<E = Box<dyn core::error::Error + Send + Sync>>(Box<Failure<E>>);

#[derive(Clone)]
struct Failure<E> {
    kind: ErrorKind<E>,
    details: Details,
}

/// All that does not depend on `E`, so that the code which handles it is compiled once.
#[derive(Clone, Default, PartialEq, Eq)]
struct Details {
    span: Range<usize>,
    position: Position,
    found: Option<String>,
    /// The words for a token that cannot come here, or what the user's own lexer said of it.
    reason: Option<String>,
    expected: Vec<String>,
    unclosed: Option<Unclosed>,
    /// Whether the stack ran out before the depth limit was reached.
    out_of_stack: bool,
    /// Whether bad indentation is that of tabs.
    mixed_tabs: bool,
}

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Box<dyn core::error::Error + Send + Sync>> {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// Text that is no token.
    BadCharacter,
    /// With `layout`: a line goes back to a depth that no open level has, or its depth depends on
    /// the width of a tab.
    BadIndentation,
    /// An action failed with this, or your own lexer did.
    Action(E),
    /// The input nests too deeply.
    TooDeep {
        /// The grammar's `depth`.
        limit: u32,
    },
    /// The input has more bytes, or its tree more nodes, than 32 bits can count.
    InputTooLarge,
}

/// A bracket that is open at the place of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unclosed {
    token: String,
    span: Range<usize>,
    position: Position,
}

impl Error {
    /// An error of your own about the bytes `span` of `input`, such as a pass over a tree finds.
    /// It reads and renders as that of an action does.
    pub fn at(
        input: &str,
        span: Range<usize>,
        error: impl Into<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Self {
        make::action_error(input, span, error.into())
    }
}

impl<E> Error<E> {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.kind
    }

    /// What went wrong, by value: the way to take an action's error out.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.kind
    }

    /// The bytes at fault: the token found, the place where a token went wrong part-way, or all
    /// that a failed action's alternative matched. It can always be used to slice the input.
    pub fn span(&self) -> Range<usize> {
        self.0.details.span.clone()
    }

    /// The line on which the span starts, from 1. A line ends at `\n`, `\r\n` or `\r`.
    pub fn line(&self) -> usize {
        self.0.details.position.line
    }

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.0.details.position.column
    }

    /// For an unexpected token or a bad character, the text of the span. Other kinds have none.
    pub fn found(&self) -> Option<&str> {
        self.0.details.found.as_deref()
    }

    /// Exactly the tokens that could have come next: a literal in backticks, any other token by
    /// its name, and `end of input` last. It is empty for a failed action or a limit.
    pub fn expected(&self) -> &[String] {
        &self.0.details.expected
    }

    /// The innermost open bracket, if the input ends here, another bracket closes here, or this
    /// one could have closed here. For a token that is not closed, it is that token's start.
    pub fn unclosed(&self) -> Option<&Unclosed> {
        self.0.details.unclosed.as_ref()
    }
}

impl<E> Error<E> {
    pub(crate) fn set_kind(&mut self, kind: ErrorKind<E>) {
        let Details { span, position, .. } = core::mem::take(&mut self.0.details);
        *self.0 = Failure { kind, details: Details { span, position, ..Details::default() } };
    }

    pub(crate) fn set_reason(&mut self, reason: String) {
        self.0.details.reason = Some(reason);
    }
}

impl Unclosed {
    /// The opening token, spelled as in [`Error::expected`].
    pub fn token(&self) -> &str {
        &self.token
    }

    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Its line, from 1.
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// Its column, from 1, in characters.
    pub fn column(&self) -> usize {
        self.position.column
    }
}

/// An action's error is part of the message, and so is not given again as a source.
impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

/// The errors of actions are compared by their `Debug` output, since a boxed one has no `==`.
impl<E: fmt::Debug> PartialEq for Error<E> {
    fn eq(&self, other: &Self) -> bool {
        self.0.details == other.0.details
            && format!("{:?}", self.0.kind) == format!("{:?}", other.0.kind)
    }
}

impl<E: fmt::Debug> Eq for Error<E> {}
