//! What emitted code calls. None of it is public API: it may change in any release.

pub use crate::error::{action_error, depth_error, first_error, size_error, syntax_error};
pub use crate::machine::{
    Depth, Faults, Feed, Frames, Gap, Span, again, first, pushed, run, user_tokens,
};
pub use crate::recover::{Lexed, Packed, Source, context_tokens, outcome, text_tokens};
pub use crate::scan::{
    Barred, Followers, Keywords, Set, by_byte, byte, guard, holds, is_in, matches, run_in, run_of,
    run_until, short_run_of, text, then, unreachable, width, word, word_in_any_case,
};
pub use crate::tree::{Builder, Kinds, LateBuilder, LatePiece, Piece, view};
pub use crate::{__constant as constant, __generated as generated, __mutable as mutable};
pub use crate::{Error, Tree};
pub use grammar_machine::{
    Automaton, BAD, Best, Classes, Lines, Longest, Overrun, Scanner, line_end,
};
pub use grammar_proc_macro::{adopt, expand};

// The user's scope may give these names to something else.
pub use alloc::vec::Vec;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use core::{convert::Infallible as Never, iter::Iterator, marker::PhantomData, primitive};

/// What an action fails with, unless the grammar declares an `error` type.
pub type Boxed = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

/// The traits whose methods emitted code calls, for a scope that has no prelude.
pub mod traits {
    pub use core::{cmp::Ord as _, convert::From as _, default::Default as _};
}

/// Imported under the name of each emitted variable, to hide an item of the user's of that name.
pub fn local() {}

/// A value for a branch that is never taken, and that the compiler does not take for diverging.
#[inline]
pub fn never<T>() -> T {
    core::unreachable!()
}

/// Whatever an `impl` of this for `()` mentions is no dead code.
pub trait Used<T> {
    /// Is never called.
    fn used();
}

/// A pattern that names a constant or a variant, and can never be a variable.
#[doc(hidden)]
#[macro_export]
macro_rules! __constant {
    ($path:path) => {
        $path
    };
}

/// Keeps the compiler from asking why the bindings of an action are `mut`, and is no use of them.
#[doc(hidden)]
#[macro_export]
macro_rules! __mutable {
    ($($name:ident),*) => {
        if false { $($name = $crate::__private::never();)* }
    };
}

/// Stands around a generated file, whose tokens `adopt` makes this macro's own, like the `;`.
#[doc(hidden)]
#[macro_export]
#[collapse_debuginfo(no)]
macro_rules! __generated {
    ($($item:tt)*) => {
        $crate::__private::adopt! { ; $($item)* }
    };
}
