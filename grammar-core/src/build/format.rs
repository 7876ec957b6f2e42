//! Lays emitted tokens out as source.

use crate::read::Syntax;
use crate::report::{Diagnostic, Fragment, Slip};
use proc_macro2::TokenStream;

const HEADER: &str = "// @generated from a grammar. Edit the grammar, not this file.\n\
    // The macro around it makes the compiler lint only your own code, as `grammar!` does.\n\n";

/// Parsing and printing Rust recurse once for each operator in a chain, so the stack that they
/// need grows with the longest piece of the user's Rust. Only what is used takes memory.
const STACK: usize = 16 << 20;
const STACK_PER_LEXEME: usize = 50 << 10;

/// The source of a parser's items. There is none if a piece of the user's Rust is malformed.
pub fn format(
    items: &TokenStream,
    runtime: &TokenStream,
    syntax: &Syntax,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    // Tokens cannot go to another thread, but their text can.
    let pieces: Vec<_> = syntax
        .fragments
        .iter()
        .map(|(kind, code)| (*kind, code.tokens.to_string(), code.place))
        .collect();
    let longest = pieces.iter().map(|(_, _, place)| place.last - place.first).max().unwrap_or(0);
    let stack = STACK + STACK_PER_LEXEME * longest as usize;
    let text = items.to_string();
    let work = || {
        let slips = pieces.iter().filter_map(|(kind, text, place)| {
            Some(Slip::BadRust(*kind, Some(parse(*kind, text).err()?.to_string())).at(*place))
        });
        let slips: Vec<_> = slips.collect();
        let file = slips.is_empty().then(|| syn::parse_file(&text).ok()).flatten();
        (slips, file.map(|file| prettyplease::unparse(&file)))
    };
    let thread = std::thread::Builder::new().stack_size(stack);
    let done = std::thread::scope(|scope| thread.spawn_scoped(scope, work).map(|it| it.join()));
    let (mut slips, formatted) = match done {
        Ok(result) => result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        // There are no threads, as on wasm, or no memory for one.
        Err(_) => work(),
    };
    let sound = slips.is_empty();
    diagnostics.append(&mut slips);
    // Without its layout, the parser is still the same parser.
    let (runtime, code) = (runtime.to_string().replace(' ', ""), formatted.unwrap_or(text + "\n"));
    sound.then(|| format!("{HEADER}{runtime}::__private::generated! {{\n\n{code}\n}}\n"))
}

fn parse(kind: Fragment, text: &str) -> syn::Result<()> {
    match kind {
        Fragment::Type => syn::parse_str::<syn::Type>(text).map(drop),
        Fragment::Generic => syn::parse_str::<syn::GenericParam>(text).map(drop),
        Fragment::Block => syn::parse_str::<syn::ExprBlock>(text).map(drop),
        Fragment::Path => syn::parse_str::<syn::Expr>(text).map(drop),
        Fragment::Pattern => syn::parse_str::<syn::Arm>(&format!("{text} => {{}}")).map(drop),
    }
}
