//! The user's code: one function for each action, with the user's spans, so that a type error
//! points into the action and is reported once however many steps call it.

use super::names::{Names, snake};
use super::types::rust;
use crate::model::{Action, Alternative, Build, Grammar, Param, Place, Symbol, Term, Type};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

/// The functions of `__Actions`.
pub struct Actions<'a> {
    grammar: &'a Grammar,
    /// The name of each action.
    pub names: Vec<String>,
    /// Whether each alternative passes on a value whose type is spelled differently from its own.
    pub passes: Vec<bool>,
    /// For each action, the parameters that it mentions, by the name that it sees.
    params: Vec<Vec<(usize, Ident)>>,
}

impl<'a> Actions<'a> {
    /// Names the actions.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut taken = Names::default();
        let mut names = vec![String::new(); grammar.actions.len()];
        for alternative in &grammar.alternatives {
            if let Build::Action { action, .. } = alternative.build
                && names[action].is_empty()
            {
                let rule = snake(&grammar.rules[alternative.rule].name);
                names[action] = taken.fresh(&format!("make_{rule}"), "_");
            }
        }
        let differs = |alternative: &Alternative| {
            let own = || rust(&grammar.rules[alternative.rule].ty).to_string();
            passed_type(grammar, alternative).is_some_and(|ty| ty.to_string() != own())
        };
        let mentions = |action: &Action| {
            let params = grammar.options.params.iter().enumerate();
            params
                .filter_map(|(index, param)| Some((index, mention(action, param)?)))
                .collect::<Vec<_>>()
        };
        Self {
            grammar,
            names,
            passes: grammar.alternatives.iter().map(differs).collect(),
            params: grammar.actions.iter().map(mentions).collect(),
        }
    }

    /// The arguments of an action after its bindings.
    pub fn extras(&self, id: usize, span: &str, text: impl Fn(&str) -> String) -> Vec<String> {
        let action = &self.grammar.actions[id];
        let span_argument = action.span.as_ref().map(|_| format!("{span}.range()"));
        let text_argument = action.text.as_ref().map(|_| text(span));
        let params = self.params[id].iter().map(|&(index, _)| {
            let lend = if is_reference(&self.grammar.options.params[index]) { "" } else { "&mut " };
            format!("{lend}self.param_{index}")
        });
        span_argument.into_iter().chain(text_argument).chain(params).collect()
    }

    /// The item that holds all of the functions.
    pub fn items(&self, locate: &dyn Fn(Place) -> Span) -> TokenStream {
        let grammar = self.grammar;
        let used = (0..self.names.len()).filter(|&id| !self.names[id].is_empty());
        let mut functions = TokenStream::new();
        for id in used {
            functions.extend(self.action(id));
        }
        for (id, alternative) in
            grammar.alternatives.iter().enumerate().filter(|(id, _)| self.passes[*id])
        {
            let name = format_ident!("pass_{id}");
            let (from, to) =
                (passed_type(grammar, alternative), rust(&grammar.rules[alternative.rule].ty));
            let span = locate(alternative.place);
            let value = quote_spanned!(span=> value);
            functions.extend(quote!(fn #name<'input>(#value: #from) -> #to { #value }));
        }
        if functions.is_empty() {
            return functions;
        }
        quote! {
            struct __Actions;
            #[allow(unused_mut, unreachable_code)]
            impl __Actions { #functions }
        }
    }

    fn action(&self, id: usize) -> TokenStream {
        let Action { bindings, result, body, span, text, .. } = &self.grammar.actions[id];
        let (name, result) = (format_ident!("{}", self.names[id]), rust(result));
        let mut arguments = TokenStream::new();
        let mut declare = |name: &Ident, ty| arguments.extend(quote!(mut #name: #ty,));
        for (name, ty) in bindings {
            declare(name, rust(ty));
        }
        if let Some(name) = span {
            declare(name, quote!(::core::ops::Range<::core::primitive::usize>));
        }
        if let Some(name) = text {
            declare(name, rust(&Type::Text));
        }

        let output = quote!(__rt::Result<#result, __Failure<'input>>);
        let mut block = quote!(let __value: #result = #body; __rt::Ok(__value));
        for (index, name) in &self.params[id] {
            let param = &self.grammar.options.params[*index];
            let (ty, slot) = (&param.ty, format_ident!("__param_{index}"));
            if is_reference(param) {
                arguments.extend(quote!(#[allow(unused_variables)] #name: #ty,));
                continue;
            }
            // The action owns the value for a while, so that it sees the type as declared.
            arguments.extend(quote!(#slot: &mut __rt::Option<#ty>,));
            block = quote! {
                let __rt::Some(mut #name) = #slot.take() else { ::core::unreachable!() };
                let __result = __rt::run(|| -> #output { #block });
                *#slot = __rt::Some(#name);
                __result
            };
        }
        quote!(#[inline] fn #name<'input>(#arguments) -> #output { #block })
    }
}

/// Whether a parameter is lent to actions as it is.
pub fn is_reference(param: &Param) -> bool {
    param.ty.to_string().starts_with('&')
}

/// The type of the value that an alternative passes on, if that is what it does.
fn passed_type(grammar: &Grammar, alternative: &Alternative) -> Option<TokenStream> {
    let Build::Term(Term::Symbol(position)) = alternative.build else { return None };
    Some(match alternative.symbols[position] {
        Symbol::Rule(rule) => rust(&grammar.rules[rule].ty),
        Symbol::Token(token) => {
            let value = grammar.tokens[token].user.as_ref().and_then(|user| user.value.as_ref());
            value.map_or_else(|| rust(&Type::Text), |(_, ty)| ty.clone())
        }
    })
}

/// The name by which an action would see a parameter. It takes the hygiene of the action, which
/// may come from another file or macro than the declaration.
fn mention(action: &Action, param: &Param) -> Option<Ident> {
    let name = param.name.to_string();
    if action.bindings.iter().any(|(bound, _)| *bound == name) {
        return None;
    }
    let mut work = vec![action.body.clone()];
    while let Some(tokens) = work.pop() {
        for token in tokens {
            let span = match token {
                TokenTree::Group(group) => {
                    work.push(group.stream());
                    continue;
                }
                TokenTree::Ident(word) if word == name => word.span(),
                // A format string can capture it.
                TokenTree::Literal(text) if text.to_string().contains(&name) => text.span(),
                _ => continue,
            };
            let mut name = param.name.clone();
            name.set_span(name.span().resolved_at(span));
            return Some(name);
        }
    }
    None
}
