//! The user's code: one function for each action, with the user's spans, so that a type error
//! points into the action and is reported once however many steps call it.

use super::Emitter;
use super::types::rust;
use crate::model::{Action, AltId, Alternative, Build, Grammar, Param, Symbol, Term, Type};
use crate::read::host::is_editor;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

/// What is known about the functions of `__Actions`.
pub struct Actions<'a> {
    grammar: &'a Grammar,
    /// For each action, the first alternative that has it, after which it is named.
    owners: Vec<Option<AltId>>,
    /// Whether each alternative passes on a value whose type is spelled differently from its own.
    pub passes: Vec<bool>,
    /// For each action, the parameters that it mentions, by the name that it sees.
    params: Vec<Vec<(usize, Ident)>>,
}

impl<'a> Actions<'a> {
    /// Looks the actions over.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut owners = vec![None; grammar.actions.len()];
        for (id, alternative) in grammar.alternatives.iter().enumerate() {
            if let Build::Action { action, .. } = alternative.build {
                owners[action].get_or_insert(id);
            }
        }
        let differs = |alternative: &Alternative| {
            let own = || rust(&grammar.rules[alternative.rule].ty).to_string();
            passed_type(grammar, alternative).is_some_and(|ty| ty.to_string() != own())
        };
        let mentions = |action: &Action| {
            let params = grammar.options.params.iter().enumerate();
            params.filter_map(|(index, param)| Some((index, mention(action, param)?))).collect()
        };
        Self {
            grammar,
            owners,
            passes: grammar.alternatives.iter().map(differs).collect(),
            params: grammar.actions.iter().map(mentions).collect(),
        }
    }

    /// The arguments of an action for the parameters that it mentions.
    pub fn params(&self, id: usize) -> impl Iterator<Item = String> {
        self.params[id].iter().map(|&(index, _)| match self.grammar.options.params[index].lent {
            Some(_) => format!("params.{index}"),
            None => format!("&mut params.{index}"),
        })
    }
}

impl Emitter<'_> {
    /// The path of a function of `__Actions`.
    pub fn user_function(&self, name: &str) -> String {
        format!("__Actions{}::{name}", self.generics.turbofish)
    }

    /// The path of the function that makes or passes on the value of an alternative.
    pub fn action_function(&self, id: AltId) -> String {
        let owner = match self.grammar.alternatives[id].build {
            Build::Action { action, .. } => self.actions.owners[action],
            _ => None,
        };
        self.user_function(&self.alternatives[owner.unwrap_or(id)])
    }

    /// `__Actions`, with all of its functions.
    pub fn user_code(&self) -> TokenStream {
        let grammar = self.grammar;
        let mut functions = self.own_tokens();
        for (id, alternative) in grammar.alternatives.iter().enumerate() {
            let name = || format_ident!("{}", self.alternatives[id]);
            let function = match alternative.build {
                Build::Action { action, .. } if self.actions.owners[action] == Some(id) => {
                    self.action(action, &name(), alternative)
                }
                _ if self.actions.passes[id] => {
                    let (name, from) = (name(), passed_type(grammar, alternative));
                    let to = rust(&grammar.rules[alternative.rule].ty);
                    let value = quote_spanned!(self.source.spans(alternative.place).0=> __value);
                    quote!(fn #name(#value: #from) -> #to { #value })
                }
                _ => continue,
            };
            let docs = self.alternative_docs(id);
            functions.extend(quote!(#[doc = #docs] #[inline] #function));
        }

        let params = grammar.options.params.iter().filter(|param| !param.has_impl);
        let only = grammar.entries.iter().all(|entry| entry.rule == grammar.entries[0].rule);
        let result = only.then(|| rust(&grammar.rules[grammar.entries[0].rule].ty));
        let holder = self.generics.holder(params.map(|param| param.ty.clone()).chain(result));
        let (declared, names) = (&self.generics.declared, &self.generics.names);
        quote!(#holder impl<#declared> __Actions<#names> { #functions })
    }

    fn action(&self, id: usize, name: &Ident, alternative: &Alternative) -> TokenStream {
        let Action { bindings, result, body, span, text, .. } = &self.grammar.actions[id];
        let (mut arguments, mut mutable) = (TokenStream::new(), Vec::new());
        for (name, ty) in bindings {
            // A pattern is linted only if all of it has the user's span.
            let word = find(body, name).map(|_| quote_spanned!(name.span()=> mut));
            mutable.extend(word.as_ref().map(|_| name));
            let ty = rust(ty);
            arguments.extend(quote!(#word #name: #ty,));
        }
        let mut declare = |name: &Ident, ty| arguments.extend(quote!(mut #name: #ty,));
        if let Some(name) = span {
            declare(name, quote!(::core::ops::Range<::core::primitive::usize>));
        }
        if let Some(name) = text {
            declare(name, rust(&Type::Text));
        }

        let (result, names) = (rust(result), &self.generics.names);
        let value = self.types.alias(alternative.rule);
        let output = quote!(__rt::Result<#value, __Failure<#names>>);
        let mutable = (!mutable.is_empty()).then(|| quote!(__rt::mutable!(#(#mutable),*);));
        // With the `else`, no code of ours is unreachable after a block that always returns.
        let mut block = quote! {
            #mutable
            let __value: #result = if true #body else { __rt::never() };
            __rt::Ok(__value)
        };
        for (index, name) in &self.actions.params[id] {
            let Param { ty, lent, .. } = &self.grammar.options.params[*index];
            // What looked like a mention may be a field, and the user can do nothing about that.
            block = quote!(let _ = &#name; #block);
            if let Some(lent) = lent {
                arguments.extend(quote!(#name: #lent,));
                continue;
            }
            // The action owns the value for a while, so that it sees the type as declared.
            let slot = format_ident!("__param_{index}");
            arguments.extend(quote!(#slot: &mut __rt::Option<#ty>,));
            block = quote! {
                let __rt::Some(mut #name) = #slot.take() else { ::core::unreachable!() };
                __rt::mutable!(#name);
                let __result = __rt::run(|| -> #output { #block });
                *#slot = __rt::Some(#name);
                __result
            };
        }
        quote!(fn #name(#arguments) -> #output { #block })
    }
}

/// Whether an action asks for its span or text, or may fail with an error that has that span.
pub fn takes_span(action: &Action) -> bool {
    // A macro or an attribute may hide a `return`.
    let may_leave = |token: TokenTree| match token {
        TokenTree::Ident(word) => word == "return",
        TokenTree::Punct(sign) => matches!(sign.as_char(), '?' | '!' | '#'),
        _ => false,
    };
    is_editor()
        || action.span.is_some()
        || action.text.is_some()
        || leaves(&action.body).any(may_leave)
}

/// The tokens that are no groups, at any depth.
fn leaves(tokens: &TokenStream) -> impl Iterator<Item = TokenTree> {
    let mut open = vec![tokens.clone().into_iter()];
    std::iter::from_fn(move || {
        loop {
            match open.last_mut()?.next() {
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(leaf) => return Some(leaf),
                None => drop(open.pop()),
            }
        }
    })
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
    if action.bindings.iter().any(|(bound, _)| *bound == param.name) {
        return None;
    }
    let mut name = param.name.clone();
    name.set_span(name.span().resolved_at(find(&action.body, &name)?));
    Some(name)
}

/// A token of a block that may use a variable. Hygiene hides it from all other code.
fn find(body: &TokenStream, name: &Ident) -> Option<Span> {
    // An editor completes a word by changing it, and needs all code before it to stay the same.
    if is_editor() {
        return body.clone().into_iter().next().map(|block| block.span());
    }
    let name = name.unraw().to_string();
    let captures =
        |text: &str| text.contains(&format!("{{{name}")) || text.contains(&format!("{name}$"));
    let uses = |token: &TokenTree| match token {
        TokenTree::Ident(word) => word.unraw() == name,
        TokenTree::Literal(text) => captures(&text.to_string()),
        _ => false,
    };
    leaves(body).find(uses).map(|token| token.span())
}
