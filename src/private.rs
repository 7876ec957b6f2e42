//! What emitted code calls. None of it is public API: it may change in any release.

pub use crate::error::{Brackets, Vocabulary, action_error, depth_error, size_error, syntax_error};
pub use crate::recover::{Lexed, Step, Table, flat_tree, recover};
pub use crate::scan::{
    Automaton, BAD, Classes, Keywords, Longest, Overrun, by_byte, byte, matches, run_in, run_of,
    run_until, text, then, token_or_bad, unreachable, width, word, word_in_any_case,
};
pub use crate::tree::{Builder, Kinds, LateBuilder, LatePiece, Piece};
