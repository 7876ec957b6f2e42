//! [`Feed`]: input as a stream of tokens, for the user's own tokens and for recovery.

use super::Span;
use super::faults::{Fault, Faults};
use crate::error::{BAD, END};
use crate::recover::Lexed;
use alloc::vec::Vec;
use core::ops::Range;

/// What a lexer of your own yields: a token of type `T` and its span, or a failure and its span.
///
/// The items of `logos::Lexer::spanned` are of the second kind.
pub trait Spanned<T> {
    /// The token or what can be kept of the failure, and the span.
    #[doc(hidden)]
    fn split<F>(self) -> (Result<T, Option<Fault<F>>>, Range<usize>);
}

impl<T> Spanned<T> for (T, Range<usize>) {
    #[inline]
    fn split<F>(self) -> (Result<T, Option<Fault<F>>>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, E> Spanned<T> for (Result<T, E>, Range<usize>) {
    #[inline]
    fn split<F>(self) -> (Result<T, Option<Fault<F>>>, Range<usize>) {
        (self.0.map_err(Fault::of), self.1)
    }
}

/// Numbers the user's tokens, and adds the end of input. A tree slices the input by the spans, so
/// for a `tree` they are forced into order and onto its characters.
pub fn user_tokens<T, F>(
    input: &str,
    tokens: impl IntoIterator<Item = impl Spanned<T>>,
    number: impl Fn(&T) -> u16,
    tree: bool,
    faults: &Faults<F>,
) -> impl Iterator<Item = Lexed<T>> {
    let mut reached = 0;
    let mut fit = move |offset: usize| {
        if tree {
            let below = (reached..=offset.min(input.len())).rfind(|&at| input.is_char_boundary(at));
            reached = below.unwrap_or(reached);
        }
        if tree { reached } else { offset }
    };
    let lexed = tokens.into_iter().map(move |item| {
        let (value, span) = item.split();
        let (start, end) = (fit(span.start), fit(span.end));
        let value = value.map_err(|fault| fault.map(|it| faults.note(input, start, it))).ok();
        Lexed { token: value.as_ref().map_or(BAD, &number), start, end, value }
    });
    lexed.chain([end_at(input.len())])
}

/// The same tokens once more, for a parser that takes no value from them.
pub fn again<T, U>(tokens: &[Lexed<T>]) -> impl Iterator<Item = Lexed<U>> {
    tokens.iter().map(|&Lexed { token, start, end, .. }| Lexed { token, start, end, value: None })
}

fn end_at<T>(offset: usize) -> Lexed<T> {
    Lexed { token: END, start: offset, end: offset, value: None }
}

/// A stream of tokens with one of lookahead.
#[derive(Debug)]
pub struct Feed<T, I> {
    next: Lexed<T>,
    rest: I,
    /// The tokens so far. A stream cannot be read twice, and an error is worked out from them.
    past: Vec<(u16, u32, u32)>,
}

impl<T, I: Iterator<Item = Lexed<T>>> Feed<T, I> {
    /// A feed of tokens that end with the end of input.
    #[inline]
    pub fn new(mut tokens: I) -> Self {
        Self { next: tokens.next().unwrap_or(end_at(0)), rest: tokens, past: Vec::new() }
    }

    /// The number of the next token.
    #[inline]
    pub fn peek(&self) -> u16 {
        self.next.token
    }

    /// The offset of the next token.
    #[inline]
    pub fn at(&self) -> usize {
        self.next.start
    }

    /// Takes the next token if it is `token`.
    #[inline]
    pub fn take(&mut self, token: u16) -> Option<(Span, Option<T>)> {
        if self.next.token != token {
            return None;
        }
        let after = self.rest.next().unwrap_or(end_at(self.next.end));
        let Lexed { start, end, value, .. } = core::mem::replace(&mut self.next, after);
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        self.past.push((token, narrow(start), narrow(end)));
        Some((Span::new(start, end), value))
    }

    /// The tokens taken, and then the next one.
    pub fn history(self) -> impl Iterator<Item = Lexed<T>> {
        let widen = |(token, start, end): (u16, u32, u32)| Lexed {
            token,
            start: start as usize,
            end: end as usize,
            value: None,
        };
        self.past.into_iter().map(widen).chain([self.next])
    }
}
