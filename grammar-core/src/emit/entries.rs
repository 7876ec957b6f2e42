//! The bodies of the public functions.

use super::Emitter;
use super::surface::{Function, Surface};
use super::types::rust;
use crate::model::Param;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// A public function, and the method of `__Grammar` that it calls.
    pub fn entry(
        &self,
        surface: &Surface,
        index: usize,
        recovering: bool,
    ) -> (TokenStream, TokenStream) {
        let entry = &self.grammar.entries[index];
        let rule = &self.grammar.rules[entry.rule];
        let name = if recovering { "parse_recovering" } else { &entry.name };
        let docs = &self.grammar.kinds[entry.kind].docs;
        let (place, ty) = (rule.place, rust(&rule.ty));
        let function = Function { name, rule: &rule.name, place, docs, ty, recovering };
        let body = if recovering { self.recovering() } else { self.parsing(index, &self.lexed()) };
        let (body, signature) = (self.with_faults(body, recovering), surface.signature(&function));
        (surface.function(&function, &self.forward(name)), quote!(#signature { #body }))
    }

    /// A call of a method of `__Grammar` with the arguments of a public function.
    fn forward(&self, name: &str) -> TokenStream {
        let (name, options) = (format_ident!("{name}"), &self.grammar.options);
        let tokens = options.input.as_ref().map(|_| quote!(__tokens,));
        let (turbofish, names) =
            (&self.generics.turbofish, options.params.iter().map(|it| &it.name));
        quote!(__Grammar::#name #turbofish(__input, #tokens #(#names),*))
    }

    /// The tokens of the input.
    fn lexed(&self) -> TokenStream {
        let (tree, turbofish) = (self.grammar.options.tree, &self.generics.turbofish);
        match self.grammar.options.input {
            Some(_) => {
                quote!(__rt::user_tokens(__input, __tokens, __Actions #turbofish::number, #tree, &__faults))
            }
            None => quote!(__text_tokens(__input)),
        }
    }

    /// A new parser. Unless it reads the text itself, it reads `feed`.
    pub fn new_parser(&self, feed: &TokenStream) -> TokenStream {
        let generics = &self.generics.names;
        match self.reads_text() {
            true => quote!(__Parser::<#generics>::new(__input)),
            false => quote!(__Parser::<#generics, _>::new(__input, #feed)),
        }
    }

    /// The `param`s, as the methods of a parser take them.
    fn held_params(&self) -> Option<TokenStream> {
        let held = self.grammar.options.params.iter().map(|Param { name, lent, .. }| match lent {
            Some(_) => quote!(#name),
            None => quote!(__rt::Some(#name)),
        });
        self.generics.params().map(|_| quote!(&mut (#(#held,)*)))
    }

    fn parsing(&self, index: usize, feed: &TokenStream) -> TokenStream {
        let (parser, params) = (self.new_parser(feed), self.held_params());
        let run = format_ident!("run_{}", self.grammar.entries[index].name);
        quote!(#parser.#run(#params))
    }

    /// The body of `parse_recovering`. Recovery starts only when a parser has failed. With types,
    /// that is one that runs no action.
    fn recovering(&self) -> TokenStream {
        let (options, lexed) = (&self.grammar.options, self.lexed());
        let (stored, again, last_use) = match options.input {
            Some(_) => (
                quote!(let __tokens: __rt::Vec<_> = __rt::Iterator::collect(#lexed);),
                quote!(__rt::again(&__tokens)),
                quote!(::core::iter::IntoIterator::into_iter(__tokens)),
            ),
            None => (quote!(), quote!(), lexed),
        };
        if options.tree {
            let (parser, params) = (self.new_parser(&again), self.held_params());
            let tokens = if options.input.is_some() {
                quote!(__rt::again::<_, ()>(&__tokens))
            } else {
                last_use
            };
            return quote!(#stored #parser.recover(#tokens, #params));
        }
        let valid = match options.input {
            Some(_) => self.parsing(0, &last_use),
            None => self.forward(&self.grammar.entries[0].name),
        };
        let mended = self.parsing(0, &quote!(__sentence));
        quote! {
            #stored
            if __Grammar::__accepts(__input, #again) {
                __rt::outcome(#valid)
            } else {
                __TABLE.recover(__START, __input, #last_use, |__sentence| #mended)
            }
        }
    }

    /// The body of a public function, with the errors of the user's own lexer put into its result.
    fn with_faults(&self, body: TokenStream, recovering: bool) -> TokenStream {
        if self.grammar.options.input.is_none() {
            return body;
        }
        let errors =
            if recovering { quote!(&mut __result.1) } else { quote!(__result.as_mut().err()) };
        quote! {
            let __faults = __rt::Faults::default();
            let mut __result = { #body };
            __faults.explain(#errors);
            __result
        }
    }
}
