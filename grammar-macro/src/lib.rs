//! The procedural macro behind the `grammar` crate. Depend on that crate, not on this one.

mod manual;

use proc_macro::TokenStream;

/// Expands the body of `grammar!`, which comes after the path of the runtime and a `;`.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    grammar_core::expand(input.into()).into()
}

/// Expands the macro around a generated file.
#[doc(hidden)]
#[proc_macro]
pub fn adopt(input: TokenStream) -> TokenStream {
    grammar_core::adopt(input.into()).into()
}

/// The text of a page of the manual, for rustdoc. The input is its path in the package.
#[doc(hidden)]
#[proc_macro]
pub fn page(input: TokenStream) -> TokenStream {
    manual::page(input.to_string().trim_matches('"'))
}
