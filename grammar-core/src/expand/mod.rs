//! All that the macro does: a parser or stubs in its place, and the messages as Rust items.

mod adopt;
mod links;
mod messages;
mod stubs;

pub use adopt::adopt;

use crate::pipeline;
use crate::read::{self, Source};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

/// Expands the body of `grammar!`, which comes after the path of the runtime and a `;`.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut path: Vec<_> = input.into_iter().collect();
    let ends_path = |tree: &TokenTree| matches!(tree, TokenTree::Punct(p) if p.as_char() == ';');
    let body = path.split_off(path.iter().position(ends_path).map_or(0, |at| at + 1));
    path.pop();
    let runtime = TokenStream::from_iter(path);

    let mut source = Source::from_tokens(TokenStream::from_iter(body));
    let mut diagnostics = Vec::new();
    let syntax = read::read(&mut source, &mut diagnostics);
    let mut items = match pipeline::compile(&syntax, &source, &mut diagnostics) {
        Some(parser) => parser.emit(&source, &runtime),
        None => stubs::stubs(&syntax, &mut diagnostics, &source, &runtime),
    };
    for diagnostic in &diagnostics {
        items.extend(messages::items(diagnostic, &source));
    }

    if read::host::is_editor() {
        items.extend(links::links(&syntax, &source));
    }

    // Stable Rust has no other way to tell Cargo of a file that a macro has read.
    for path in source.included() {
        if let Some(file) = path.to_str().filter(|_| path.is_file()) {
            items.extend(quote!(
                const _: &[::core::primitive::u8] = ::core::include_bytes!(#file);
            ));
        }
    }
    if source.holds_word("ε") || source.holds_word("λ") {
        // `mixed_script_confusables` is quiet once a crate has a name that is unmistakably Greek.
        let greek = format_ident!("_\u{39e}\u{3a8}\u{3a9}");
        items.extend(quote!(const _: () = { const #greek: () = (); };));
    }
    items
}
