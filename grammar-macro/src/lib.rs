//! The procedural macro behind the `grammar` crate. Depend on that crate, not on this one.

use proc_macro::TokenStream;

grammar_core::regex_reader!(fn read_regex);

/// Expands the body of `grammar!`, which comes after the path of the runtime and a `;`.
#[doc(hidden)]
#[proc_macro]
#[allow(clippy::useless_conversion, reason = "a feature of the core changes its token type")]
pub fn expand(input: TokenStream) -> TokenStream {
    grammar_core::expand(input.into(), read_regex).into()
}
