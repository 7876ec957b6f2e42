//! The wording of an [`Error`], which is always one line.

use super::{Error, ErrorKind, width::is_visible};
use alloc::string::{String, ToString};
use core::fmt::{self, Display, Formatter, Write};

/// The most characters of a found token that a message shows.
pub(super) const FOUND_LIMIT: usize = 40;

impl<E: Display> Display for Error<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.details.position, self.message())
    }
}

/// The same line as `Display`, since this is what `unwrap` and a failing `main` print.
impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let message = self.word(|error| alloc::format!("{error:?}"));
        write!(f, "Error({}: {message})", self.0.details.position)
    }
}

impl<E> Error<E> {
    /// The message without its line and column, for a reporter that shows the place itself.
    pub fn message(&self) -> String
    where
        E: Display,
    {
        self.word(E::to_string)
    }

    fn word(&self, action: fn(&E) -> String) -> String {
        match self.kind() {
            ErrorKind::Action(error) => escaped(&action(error), usize::MAX),
            ErrorKind::TooDeep { limit } => too_deep(*limit, self.0.details.out_of_stack),
            ErrorKind::BadIndentation if self.0.details.mixed_tabs => {
                "the depth of this line depends on the width of a tab; indent it as the lines before".into()
            }
            ErrorKind::BadIndentation => "this line is indented like none of the open blocks".into(),
            ErrorKind::InputTooLarge => {
                "the input is too large: its bytes and its tree's nodes are counted in 32 bits"
                    .into()
            }
            _ => escaped(self.0.details.reason.as_deref().unwrap_or_default(), usize::MAX),
        }
    }
}

fn too_deep(limit: u32, out_of_stack: bool) -> String {
    let cause = match out_of_stack {
        true => "nested too deeply for the stack that goes with the depth limit of",
        false => "nested deeper than the limit of",
    };
    alloc::format!("{cause} {limit}; raise it with `depth N;` in the grammar")
}

/// `a, b or c`, unless there is no item.
pub(super) fn alternatives(items: &[String]) -> Option<String> {
    Some(match items.split_last()? {
        (only, []) => only.clone(),
        (last, most) => alloc::format!("{} or {last}", most.join(", ")),
    })
}

/// At most `limit` characters of the text, with those that cannot be seen spelled out.
pub(super) fn escaped(text: &str, limit: usize) -> String {
    let mut out = String::new();
    for (count, c) in text.chars().enumerate() {
        if count == limit {
            out.push('…');
            break;
        } else if is_visible(c) {
            out.push(c);
        } else {
            // Writing to a `String` cannot fail.
            let _ = write!(out, "{}", c.escape_debug());
        }
    }
    out
}
