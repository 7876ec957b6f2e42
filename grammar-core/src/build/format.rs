//! Lays emitted tokens out as source.

use crate::read::Syntax;
use crate::read::syntax::Fragment;
use crate::report::{Diagnostic, Slip};
use proc_macro2::TokenStream;

const HEADER: &str = "// @generated from a grammar. Edit the grammar, not this file.\n\n";

/// Parsing and printing Rust recurse once for each operator in a chain. This is enough for the
/// longest piece of Rust that a grammar may hold; only what is used takes memory.
const STACK: usize = 512 << 20;

/// The source of a parser's items. There is none if a piece of the user's Rust is malformed.
pub fn format(
    items: &TokenStream,
    syntax: &Syntax,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    // Tokens cannot go to another thread, but their text can.
    let pieces: Vec<_> = syntax
        .fragments
        .iter()
        .map(|(kind, code)| (*kind, code.tokens.to_string(), code.place))
        .collect();
    let text = items.to_string();
    let work = || {
        let slips = pieces.iter().filter_map(|(kind, text, place)| {
            Some(Slip::BadRust(*kind, Some(parse(*kind, text).err()?.to_string())).at(*place))
        });
        let slips: Vec<_> = slips.collect();
        let file = slips.is_empty().then(|| syn::parse_file(&text).ok()).flatten();
        (slips, file.map(|file| prettyplease::unparse(&file)))
    };
    let done = std::thread::scope(|scope| {
        // WebAssembly has no threads. Its host catches an overflow of the stack.
        if cfg!(target_family = "wasm") {
            return Some(work());
        }
        std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work).ok()?.join().ok()
    });
    // Without its layout, the parser is still the same parser.
    let (mut slips, formatted) = done.unwrap_or_default();
    let sound = slips.is_empty();
    diagnostics.append(&mut slips);
    sound.then(|| format!("{HEADER}{}", formatted.unwrap_or(text + "\n")))
}

fn parse(kind: Fragment, text: &str) -> syn::Result<()> {
    match kind {
        Fragment::Type => syn::parse_str::<syn::Type>(text).map(drop),
        Fragment::Block => syn::parse_str::<syn::ExprBlock>(text).map(drop),
        Fragment::Path => syn::parse_str::<syn::Expr>(text).map(drop),
        Fragment::Pattern => syn::parse_str::<syn::Arm>(&format!("{text} => {{}}")).map(drop),
    }
}
