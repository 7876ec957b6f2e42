//! Lets an editor go from the name of a rule or token to its declaration.

use crate::model::{Map, Place};
use crate::read::rust::is_reserved;
use crate::read::syntax::{Form, Item};
use crate::read::{Source, Syntax};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// An item that declares each name where the grammar does, and uses it wherever the grammar does.
/// The names are those of macros, on whose case no lint has an opinion.
pub(super) fn links(syntax: &Syntax, source: &Source) -> TokenStream {
    let tokens = syntax.tokens.iter().filter_map(|token| token.name.as_ref());
    let mut declared = Map::default();
    for name in syntax.rules.iter().map(|rule| &rule.name).chain(tokens) {
        if !name.literal && !is_reserved(&name.text) && source.locate(name.place).is_none() {
            declared.entry(&*name.text).or_insert(name.place);
        }
    }
    let ident = |text: &str, place: Place| Ident::new_raw(text, source.spans(place).0);
    let mut uses = Vec::new();
    for rule in &syntax.rules {
        let mut visit = |item: &Item| {
            let atom = match &item.form {
                Form::Atom(atom) | Form::Call(atom, _) => Some(atom),
                Form::Group(group) => group.separator.as_ref(),
                Form::Error => None,
            };
            let atom = atom.filter(|it| {
                !it.literal && source.locate(it.place).is_none() && declared.contains_key(&*it.text)
            });
            let atom = atom.filter(|it| rule.parameters.iter().all(|own| own.text != it.text));
            uses.extend(atom.map(|atom| ident(&atom.text, atom.place)));
        };
        rule.alternatives.iter().for_each(|alternative| alternative.walk(&mut visit));
    }
    let names = declared.iter().map(|(text, &place)| ident(text, place));
    quote!(const _: () = { #(macro_rules! #names { () => {}; })* #(#uses!();)* };)
}
