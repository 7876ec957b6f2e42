//! How a parser makes each kind of [`Error`]. None of this runs on valid input.

use super::{BAD, Brackets, Details, END, Error, ErrorKind, Failure, Locator, Unclosed};
use alloc::{boxed::Box, string::String, vec::Vec};
use core::ops::Range;
use grammar_machine::{MISALIGNED, MIXED_TABS};

/// What messages need to know about a grammar's tokens.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<'a> {
    /// The spelling of each token, by its number. Literals are in backticks.
    pub names: &'a [&'a str],
    /// The last tokens are read across a tight gap. For each, its twin that is read across a loose one.
    pub twins: &'a [u16],
    /// The pairs of an opening and a closing token.
    pub brackets: &'a [(u16, u16)],
}

impl Vocabulary<'_> {
    fn loose(&self, token: u16) -> u16 {
        let index = usize::from(token).checked_sub(self.names.len() - self.twins.len());
        index.and_then(|index| self.twins.get(index).copied()).unwrap_or(token)
    }

    fn name(&self, token: u16) -> String {
        match token {
            END => "end of input".into(),
            _ => self.names.get(usize::from(token)).copied().unwrap_or_default().into(),
        }
    }
}

/// The token `found` at `span` is none of `expected`, which may be unsorted and hold repeats.
#[cold]
pub fn syntax_error<E>(
    input: &str,
    vocabulary: &Vocabulary<'_>,
    found: u16,
    span: Range<usize>,
    expected: &[u16],
    brackets: &Brackets<'_>,
) -> Error<E> {
    Locator::new(input).syntax_error(vocabulary, found, span, expected, brackets)
}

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

fn new<E>(kind: ErrorKind<E>, details: Details) -> Error<E> {
    Error(Box::new(Failure { kind, details }))
}

impl Locator<'_> {
    /// [`syntax_error`], for one of many errors in the same input.
    pub(crate) fn syntax_error<E>(
        &mut self,
        vocabulary: &Vocabulary<'_>,
        found: u16,
        span: Range<usize>,
        expected: &[u16],
        brackets: &Brackets<'_>,
    ) -> Error<E> {
        let kind = match vocabulary.loose(found) {
            END => ErrorKind::UnexpectedEnd,
            BAD => ErrorKind::BadCharacter,
            MISALIGNED | MIXED_TABS => {
                let details = Details { mixed_tabs: found == MIXED_TABS, ..self.details(span) };
                return new(ErrorKind::BadIndentation, details);
            }
            _ => ErrorKind::UnexpectedToken,
        };
        new(kind, self.syntax_details(vocabulary, found, span, expected, brackets))
    }

    fn syntax_details(
        &mut self,
        vocabulary: &Vocabulary<'_>,
        found: u16,
        mut span: Range<usize>,
        expected: &[u16],
        brackets: &Brackets<'_>,
    ) -> Details {
        if found == BAD && span.is_empty() {
            span.end = span.start.saturating_add(1);
        }
        let mut details = self.details(span);
        details.found =
            (vocabulary.loose(found) != END).then(|| self.input[details.span.clone()].into());
        if details.span.is_empty() && found != BAD {
            details.found_name = Some(vocabulary.name(vocabulary.loose(found)));
        }
        // A token that is also read across a tight gap has two numbers, and one name.
        let mut listed: Vec<_> = expected.iter().map(|&token| vocabulary.loose(token)).collect();
        // The end of input has the first number, and comes last.
        listed.sort_unstable_by_key(|token| token.wrapping_sub(1));
        listed.dedup();
        details.expected = listed.into_iter().map(|token| vocabulary.name(token)).collect();
        details.unclosed =
            brackets.to_blame(vocabulary.loose(found), expected).map(|(token, span)| {
                let (span, position) = self.locate(span);
                Unclosed { token: vocabulary.name(token), span, position }
            });
        details
    }

    fn details(&mut self, span: Range<usize>) -> Details {
        let (span, position) = self.locate(span);
        Details { span, position, ..Details::default() }
    }
}
