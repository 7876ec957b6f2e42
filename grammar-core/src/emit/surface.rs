//! The public items of a parser. A refused grammar gets them too, around bodies that never run.

use super::generics::Generics;
use super::views;
use crate::model::{Kind, Options, Param, Place, Views};
use crate::read::Source;
use crate::read::rust::is_reserved;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

/// What the public items depend on.
pub struct Surface<'a> {
    /// The grammar's declarations.
    pub options: &'a Options,
    /// Its views, if it has `ast;`.
    pub views: Option<&'a Views>,
    /// The path of the `grammar` crate.
    pub runtime: &'a TokenStream,
    /// Where the rules stand.
    pub source: &'a Source,
}

/// One public function.
pub struct Function<'a> {
    /// Its name.
    pub name: &'a str,
    /// The name of the rule that it reads.
    pub rule: &'a str,
    /// Where that rule is declared.
    pub place: Place,
    /// That rule's doc comment.
    pub docs: &'a [String],
    /// That rule's type, which a parser that yields a tree ignores.
    pub ty: TokenStream,
    /// Whether it is `parse_recovering`.
    pub recovering: bool,
}

impl Surface<'_> {
    /// The enum `Rule` if the parser yields a tree, and `mod ast` if it has views.
    pub fn rule_enum(&self, kinds: &[Kind]) -> TokenStream {
        if !self.options.tree {
            return TokenStream::new();
        }
        let mut list = TokenStream::new();
        for (kind, mut name) in kinds.iter().zip(variants(kinds)) {
            name.set_span(self.span_at(kind.place));
            let fallback = [format!(" The rule `{}`.", kind.name)];
            let docs = doc_comment(if kind.docs.is_empty() { &fallback } else { &kind.docs });
            list.extend(quote!(#docs #name,));
        }
        let views = self.views.map(|views| views::module(views, self.runtime));
        quote! {
            /// The rules of the grammar.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum Rule { #list }
            #views
        }
    }

    /// What makes `Rule` fit for a tree. `tokens` is an expression for the tokens' spellings.
    pub fn rule_kinds(&self, kinds: &[Kind], tokens: &TokenStream) -> TokenStream {
        let (runtime, mut rules, mut names) = (self.runtime, Vec::new(), Vec::new());
        for (kind, variant) in kinds.iter().zip(variants(kinds)) {
            rules.push(quote!(Self::#variant));
            names.push(&kind.name);
        }
        let views = self.views.map(|views| views::tables(views, runtime));
        let items = quote! {
            impl #runtime::__private::Kinds for Rule {
                const RULES: &'static [Self] = &[#(#rules),*];
                const NAMES: &'static [&'static ::core::primitive::str] = &[#(#names),*];
                const TOKENS: &'static [&'static ::core::primitive::str] = #tokens;
                #views
            }
        };
        if self.options.tree { items } else { TokenStream::new() }
    }

    /// A public function with this body.
    pub fn function(&self, function: &Function, body: &TokenStream) -> TokenStream {
        let recovery = if function.recovering { ", and goes on after errors" } else { "" };
        let mut lines = vec![format!(" Reads the whole input as `{}`{recovery}.", function.rule)];
        if !function.docs.is_empty() {
            lines.push(String::new());
            lines.extend_from_slice(function.docs);
        }
        if !function.recovering {
            let when = " At the first token that does not fit, or the first action that fails.";
            lines.extend_from_slice(&[String::new(), " # Errors".into(), when.into()]);
        }
        let (docs, signature) = (doc_comment(&lines), self.signature(function));
        quote! {
            #docs
            #[allow(clippy::too_many_arguments, clippy::type_complexity)]
            pub #signature { #body }
        }
    }

    /// The signature of a public function, from `fn` on.
    pub fn signature(&self, function: &Function) -> TokenStream {
        let (runtime, ty) = (self.runtime, &function.ty);
        let name = Ident::new(function.name, self.span_at(function.place));
        let tokens = self.options.input.as_ref().map(|token| {
            quote!(__tokens: impl ::core::iter::IntoIterator<Item = impl #runtime::Spanned<#token>>,)
        });
        let mut params = Vec::new();
        for Param { name, ty, .. } in &self.options.params {
            params.push(quote!(#name: #ty));
        }
        let value =
            if self.options.tree { quote!(#runtime::Tree<'input, Rule>) } else { ty.clone() };
        let failure = self.options.error.as_ref().map(|ty| quote!(<#ty>));
        let error = quote!(#runtime::Error #failure);
        let output = match function.recovering {
            true => quote!((::core::option::Option<#value>, #runtime::__private::Vec<#error>)),
            false => quote!(::core::result::Result<#value, #error>),
        };
        let generics = Generics::new(self.options).declared;
        // With plain names for the arguments, a constant of the user's could take their place.
        quote!(fn #name<#generics>(__input: &'input ::core::primitive::str, #tokens #(#params),*) -> #output)
    }

    /// The span for a name of ours, by which an editor finds the rule that it stands for.
    fn span_at(&self, place: Place) -> Span {
        Span::call_site().located_at(self.source.spans(place).0)
    }
}

pub(super) fn doc_comment(lines: &[String]) -> TokenStream {
    let mut attributes = TokenStream::new();
    for line in lines {
        attributes.extend(quote!(#[doc = #line]));
    }
    attributes
}

/// The variants of `Rule`. A name that is no identifier, as in a textbook file, is made one.
fn variants(kinds: &[Kind]) -> Vec<Ident> {
    let mut taken = super::names::Names::default();
    let variant = |kind: &Kind| {
        let name = match &kind.name[..] {
            name if is_reserved(name) => format!("{name}_"),
            name if crate::read::rust::is_word(name) => name.into(),
            name => super::names::camel(&name.replace('\'', " prime ")),
        };
        let name = taken.fresh(&name, "_");
        match crate::read::rust::is_keyword(&name) {
            true => Ident::new_raw(&name, Span::call_site()),
            false => format_ident!("{name}"),
        }
    };
    kinds.iter().map(variant).collect()
}
