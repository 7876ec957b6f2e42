//! Rust's tokens, and `quote!` to write them.
//!
//! The macro uses the compiler's own types, so that this crate waits for no other to be built.
//! They work only inside a macro, so each feature replaces them with those of `proc-macro2`.

mod template;

pub extern crate proc_macro;

#[cfg(not(feature = "__standalone"))]
use proc_macro as backend;
#[cfg(feature = "__standalone")]
use proc_macro2 as backend;

pub use backend::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
pub use template::{Splice, fill};
pub(crate) use template::{hole, holes, quote};

/// A name with the hygiene of the macro's call.
pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// Whether an identifier is spelled so.
#[allow(clippy::cmp_owned, reason = "the compiler's identifiers cannot be compared")]
pub fn spells(word: &Ident, text: &str) -> bool {
    word.to_string() == text
}

/// The items, each followed by a comma but the last.
pub fn commas(items: &[impl Splice]) -> TokenStream {
    let mut trees = Vec::new();
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            trees.push(Punct::new(',', Spacing::Alone).into());
        }
        item.splice(&mut trees);
    }
    TokenStream::from_iter(trees)
}

/// The span as the compiler knows it, if the compiler is there to ask.
pub fn in_compiler(span: Span) -> Option<proc_macro::Span> {
    #[cfg(feature = "__standalone")]
    return proc_macro::is_available().then(|| span.unwrap());
    #[cfg(not(feature = "__standalone"))]
    Some(span)
}

/// Whether Rust takes the text for one identifier or keyword that is not raw.
pub fn is_identifier(text: &str) -> bool {
    if text.is_ascii() {
        let mut bytes = text.bytes();
        return matches!(bytes.next(), Some(b'a'..=b'z' | b'A'..=b'Z' | b'_'))
            && bytes.all(|byte| byte == b'_' || byte.is_ascii_alphanumeric());
    }
    #[cfg(feature = "__standalone")]
    return {
        let mut chars = text.chars();
        chars.next().is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c))
            && chars.all(unicode_ident::is_xid_continue)
    };
    // The compiler has no quieter way to say no: it reports text that it cannot read as an error
    // of the user's, but prints nothing for a panic that a macro catches.
    #[cfg(not(feature = "__standalone"))]
    std::panic::catch_unwind(|| ident(text)).is_ok()
}
