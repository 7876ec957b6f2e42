//! What emitted code calls. None of it is public API: it may change in any release.

pub use crate::error::{Brackets, Vocabulary, action_error, depth_error, size_error, syntax_error};
pub use crate::machine::{
    Depth, Feed, Frames, Span, again, first, pushed, run, text_tokens, user_tokens,
};
pub use crate::recover::{InContext, Lexed, Packed};
pub use crate::scan::{
    Keywords, by_byte, byte, matches, run_in, run_of, run_until, short_run_of, text, then,
    unreachable, width, word, word_in_any_case,
};
pub use crate::tree::{Builder, Kinds, LateBuilder, LatePiece, Piece, view};
pub use crate::{Error, Tree};
pub use grammar_machine::{
    Automaton, BAD, Best, Classes, Lines, Longest, Overrun, Scanner, line_end,
};
pub use grammar_macro::expand;

// The user's scope may give these names to something else.
pub use alloc::vec::Vec;
pub use core::iter::Iterator;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

/// What an action fails with, unless the grammar declares an `error` type.
pub type Boxed = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

/// The traits whose methods emitted code calls, for a scope that has no prelude.
pub mod traits {
    pub use core::{cmp::Ord as _, convert::From as _, default::Default as _};
}
