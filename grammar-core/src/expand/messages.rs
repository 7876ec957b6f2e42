//! Makes the compiler print a message at the user's tokens.

use crate::model::Place;
use crate::read::Source;
use crate::report::Diagnostic;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The items that give one message.
pub(super) fn items(diagnostic: &Diagnostic, source: &Source) -> TokenStream {
    if !diagnostic.is_error() {
        let note = text(diagnostic, source);
        let span = source.spans(diagnostic.place()).0;
        let usage = quote_spanned!(span=> GRAMMAR_WARNING);
        return quote! {
            const _: () = {
                #[deprecated(note = #note)]
                const #usage: () = ();
                #usage
            };
        };
    }
    let mut items = error(diagnostic, source);
    // An error has one span, so each further step of a path takes an error of its own.
    if points_at_steps(diagnostic, source) {
        for (place, label) in &diagnostic.labels[1..] {
            items.extend(compile_error(&format!("… and {label}"), *place, source));
        }
    }
    items
}

/// The main error of a message. It can stand for an item or for an expression.
pub(super) fn error(diagnostic: &Diagnostic, source: &Source) -> TokenStream {
    compile_error(&text(diagnostic, source), diagnostic.place(), source)
}

fn points_at_steps(diagnostic: &Diagnostic, source: &Source) -> bool {
    diagnostic.is_path && diagnostic.labels.iter().all(|(place, _)| source.locate(*place).is_none())
}

fn text(diagnostic: &Diagnostic, source: &Source) -> String {
    let labels = if points_at_steps(diagnostic, source) { 1 } else { diagnostic.labels.len() };
    let file = source.locate(diagnostic.place()).map(|at| format!("{at}: ")).unwrap_or_default();
    format!("{file}{}{}", diagnostic.message, diagnostic.details(source, labels))
}

/// The compiler underlines a macro call from its first token to its last.
fn compile_error(text: &str, place: Place, source: &Source) -> TokenStream {
    let (first, last) = source.spans(place);
    let block = quote_spanned!(last=> { #text });
    quote_spanned!(first=> ::core::compile_error! #block)
}
