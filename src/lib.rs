//! Write a grammar as a language manual prints it, and get a fast recursive-descent parser at
//! compile time.
//!
//! ```
//! grammar::grammar! {
//!     E -> E + T | T;
//!     T -> ( E ) | id;
//! }
//!
//! let tree = parse("id + id").unwrap();
//! assert_eq!(tree.to_string(), r#"(E (E (T "id")) "+" (T "id"))"#);
//! ```
//!
//! [`grammar!`] describes the notation. A parser yields your own values, or a [`Tree`] if the
//! grammar has no types, and fails with an [`Error`]. The crate is `no_std` and needs `alloc`.
//! The feature `serde` makes a [`Tree`] serialisable. The manual is in the package's `docs` folder.

#![no_std]

extern crate alloc;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod error;
mod machine;
mod recover;
mod scan;
mod tree;

pub use error::{Error, ErrorKind, Unclosed};
pub use machine::Spanned;
pub use tree::{Children, Event, Node, RuleKind, Tree, Walk};

/// Turns a grammar into a parser.
///
#[doc = include_str!("../docs/notation.md")]
#[macro_export]
macro_rules! grammar {
    // `$crate` is what lets the dependency have any name.
    ($($body:tt)*) => {
        $crate::__private::expand! { $crate; $($body)* }
    };
}

/// Runs the code in the manual as tests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => { $(#[doc = include_str!($path)] mod $name {})* };
    }

    pages! {
        readme: "../README.md",
        architecture: "../docs/architecture.md",
        build_script: "../docs/build-script.md",
        coming_from: "../docs/coming-from.md",
        command: "../docs/command.md",
        context: "../docs/context.md",
        errors: "../docs/errors.md",
        grammars: "../docs/grammars.md",
        importing: "../docs/importing.md",
        messages: "../docs/messages.md",
        recovery: "../docs/recovery.md",
        rewrites: "../docs/rewrites.md",
        trees: "../docs/trees.md",
        tutorial: "../docs/tutorial.md",
    }
}
