//! The generic parameters and the `param`s of a grammar, as emitted items declare and pass them.
//!
//! Bounds and the types of `param`s are the user's tokens, so emitted text has the placeholders
//! [`DECLARED`] and [`PARAMS`] for them, which [`Generics::fill_in`] replaces.
//!
//! The `param`s are an argument of every method, not fields of the parser: only a signature can
//! hold `impl Trait`, or a type such as `Formatter` whose lifetime is left out.

use crate::model::{Generic, Options, Param};
use crate::read::rust::regroup;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

/// Stands for the generic parameters with their bounds.
const DECLARED: &str = "__Generics";
/// Stands for the tuple of all `param`s.
const PARAMS: &str = "__Params";

/// `'input`, and what `generic` declares.
pub struct Generics<'a> {
    options: &'a Options,
    /// The parameters with their bounds, as they stand between `<` and `>`.
    pub declared: TokenStream,
    /// Their names.
    pub names: TokenStream,
    /// `::<…>` with those that are no lifetimes and so are not inferred, if there are any.
    pub turbofish: TokenStream,
}

impl<'a> Generics<'a> {
    /// Lists the parameters.
    pub fn new(options: &'a Options) -> Self {
        let declared = ordered(options, |generic| &generic.declaration);
        let names = ordered(options, |generic| &generic.name);
        let others = options.generics.iter().filter(|generic| !generic.is_lifetime);
        let given: Vec<_> = others.map(|generic| &generic.name).collect();
        Self {
            options,
            declared: quote!(#(#declared),*),
            names: quote!(#(#names),*),
            turbofish: if given.is_empty() { quote!() } else { quote!(::<#(#given),*>) },
        }
    }

    /// The parameters with their bounds, as text.
    pub fn declaration(&self) -> &'static str {
        if self.options.generics.is_empty() { "'input" } else { DECLARED }
    }

    /// The parameters as an alias declares them.
    pub fn unbounded(&self) -> TokenStream {
        let names =
            ordered(self.options, |it| if it.is_const { &it.declaration } else { &it.name });
        quote!(#(#names),*)
    }

    /// An emitted type with its arguments.
    pub fn applied(&self, name: &str) -> String {
        format!("{name}<{}>", self.names)
    }

    /// The argument that holds the `param`s, and its declaration, if there are any.
    pub fn params(&self) -> Option<(String, String)> {
        let declared = || ("params".into(), format!("params: &mut {PARAMS}"));
        (!self.options.params.is_empty()).then(declared)
    }

    /// Replaces the placeholders in items.
    pub fn fill_in(&self, items: TokenStream) -> TokenStream {
        if self.options.generics.is_empty() && self.options.params.is_empty() {
            return items;
        }
        // An action owns a value for a while, and leaves `None` in its place.
        let held = self.options.params.iter().map(|Param { ty, lent, .. }| match lent {
            Some(_) => ty.clone(),
            None => quote!(__rt::Option<#ty>),
        });
        self.fill(items, &quote!((#(#held,)*)), false)
    }

    fn fill(&self, tokens: TokenStream, params: &TokenStream, in_item: bool) -> TokenStream {
        let mut filled = Vec::new();
        for tree in tokens {
            match &tree {
                TokenTree::Ident(word) if word == DECLARED => filled.extend(self.declared.clone()),
                TokenTree::Ident(word) if word == PARAMS => filled.extend(params.clone()),
                // The bodies of methods, which are most of the tokens, have no placeholders.
                TokenTree::Group(group) if !in_item || group.delimiter() != Delimiter::Brace => {
                    filled.push(regroup(group, self.fill(group.stream(), params, true)));
                }
                _ => filled.push(tree),
            }
        }
        TokenStream::from_iter(filled)
    }

    /// The struct `__Actions`, whose `impl`s have the parameters in scope. It mentions `types`,
    /// which every public function has in its signature, to take on the bounds that they imply.
    pub fn holder(&self, types: impl Iterator<Item = TokenStream>) -> TokenStream {
        let generics = &self.options.generics;
        let used = generics.iter().filter(|it| !it.is_const).map(|generic| {
            let name = &generic.name;
            if generic.is_lifetime { quote!(&#name ()) } else { quote!(*const #name) }
        });
        let (declared, types) = (&self.declared, types.filter(|_| !generics.is_empty()));
        quote!(struct __Actions<#declared>(__rt::PhantomData<fn(&'input () #(, #used)* #(, #types)*)>);)
    }
}

/// One part of each parameter, lifetimes first. The user declares `'input` only to give it bounds.
fn ordered(options: &Options, part: impl Fn(&Generic) -> &TokenStream) -> Vec<TokenStream> {
    let mut all: Vec<_> = options.generics.iter().collect();
    all.sort_by_key(|generic| !generic.is_lifetime);
    let declared = all.iter().any(|generic| generic.name.to_string() == "'input");
    (!declared)
        .then(|| quote!('input))
        .into_iter()
        .chain(all.into_iter().map(part).cloned())
        .collect()
}
