//! Keeps the user's names out of our code.
//!
//! A macro's hygiene does not cover items: beside a constant, static, unit struct or imported
//! variant named `end`, `let end` is a pattern or an error. A function of that name is no obstacle,
//! and one imported into our block hides the user's item. So every name that our code may use as a
//! variable is imported as a function, and every primitive type that it uses as itself. All our
//! other names start with `__`, or are reached by a path that does.

use super::types::rust;
use crate::model::{Grammar, Set};
use crate::read::rust::{is_keyword, is_reserved};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

const PRIMITIVES: &str = "bool char str u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize";

/// The imports for the block that holds `items`.
pub fn shield(items: &TokenStream, grammar: &Grammar) -> TokenStream {
    // The signatures in the block hold the user's types, whose names must keep their meaning.
    let options = &grammar.options;
    let mut theirs = TokenStream::from_iter(options.error.iter().chain(&options.input).cloned());
    theirs.extend(options.params.iter().map(|param| param.ty.clone()));
    theirs.extend(options.generics.iter().map(|generic| generic.declaration.clone()));
    theirs.extend(grammar.entries.iter().map(|entry| rust(&grammar.rules[entry.rule].ty)));
    let (theirs, ours) = (bare_names(theirs), bare_names(items.clone()));

    // The compiler takes quadratic time over one long list of unused imports, so each stands alone.
    let mut imports = String::new();
    for name in ours.difference(&theirs).filter(|name| !is_keyword(name) && !is_reserved(name)) {
        if PRIMITIVES.split(' ').any(|primitive| primitive == name) {
            imports += &format!("use __rt::primitive::{name};");
        } else if !name.starts_with(char::is_uppercase) && !name.starts_with("__") {
            imports += &format!("use __rt::local as {name};");
        }
    }
    let docs =
        "/// These hide any item of yours that would take the place of a variable or a type.";
    super::parsed(&format!("{docs}\n{imports} use __rt::traits::*;"))
}

/// The words that are not called, and are no field, label, attribute or later part of a path.
fn bare_names(tokens: TokenStream) -> Set<String> {
    let (mut names, mut work) = (Set::default(), vec![tokens]);
    while let Some(tokens) = work.pop() {
        let (mut trees, mut before) = (tokens.into_iter().peekable(), [' '; 2]);
        while let Some(tree) = trees.next() {
            let mut sign = ' ';
            match tree {
                TokenTree::Group(_) if before[1] == '#' => {}
                TokenTree::Group(group) => work.push(group.stream()),
                TokenTree::Punct(punct) => sign = punct.as_char(),
                TokenTree::Ident(word) => {
                    let is_called = matches!(trees.peek(), Some(TokenTree::Group(group))
                        if group.delimiter() == Delimiter::Parenthesis);
                    let is_member = matches!(before, [':', ':'] | [_, '.' | '\'']);
                    if !is_called && !is_member {
                        names.insert(word.to_string());
                    }
                }
                TokenTree::Literal(_) => {}
            }
            before = [before[1], sign];
        }
    }
    names
}
