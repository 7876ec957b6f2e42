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
//! The feature `serde` makes a [`Tree`] serialisable. The [manual] has the rest: start with
//! its [tutorial](manual::tutorial).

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
mod unchecked;

pub use error::{Error, ErrorKind, Unclosed};
pub use machine::Spanned;
pub use tree::{Children, Event, Node, RuleKind, Tree, Walk};

/// Turns a grammar into a parser.
///
#[cfg_attr(doc, doc = grammar_proc_macro::page!("docs/notation.md"))]
#[cfg_attr(not(doc), doc = include_str!("../docs/notation.md"))]
#[macro_export]
macro_rules! grammar {
    // `$crate` is what lets the dependency have any name.
    ($($body:tt)*) => {
        $crate::__private::expand! { $crate; $($body)* }
    };
}

/// The manual. These modules hold only its pages, and exist only in the documentation.
#[cfg(doc)]
pub mod manual {
    macro_rules! pages {
        ($($name:ident: $path:tt,)*) => {
            $(#[doc = grammar_proc_macro::page!($path)] pub mod $name {})*
        };
    }

    /// The notation, which is also the documentation of [`grammar!`].
    #[cfg_attr(not(doctest), doc = grammar_proc_macro::page!("docs/notation.md"))]
    pub mod notation {}

    pages! {
        readme: "README.md",
        architecture: "docs/architecture.md",
        build_script: "docs/build-script.md",
        coming_from: "docs/coming-from.md",
        command: "docs/command.md",
        context: "docs/context.md",
        errors: "docs/errors.md",
        grammars: "docs/grammars.md",
        importing: "docs/importing.md",
        messages: "docs/messages.md",
        playground: "docs/playground.md",
        recovery: "docs/recovery.md",
        rewrites: "docs/rewrites.md",
        speed: "docs/speed.md",
        trees: "docs/trees.md",
        tutorial: "docs/tutorial.md",
    }
}
