//! The user's types and generic parameters, which `syn` reads.

use super::cursor::{Outcome, Reader, Reported};
use super::rust::{is_keyword, is_punct, regroup};
use super::source::{Kind, place};
use super::syntax::Code;
use crate::model::{Generic, Param, Place};
use crate::report::{Fragment, Limit, Slip, Typing};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, GenericArgument, GenericParam, Lifetime, Token, Type};

impl Reader<'_> {
    /// The type of a value, whose elided lifetimes are `'input`. That `of_rule` ends at an arrow.
    pub(super) fn value_type(&mut self, of_rule: bool) -> Outcome<Code> {
        let (mut ty, place) = self.piece::<Type>(Fragment::Type, of_rule)?;
        let found = self.inspect(&mut ty, place, true)?;
        if found.has_impl {
            return Err(self.refuse_type(Typing::ImplValue, place));
        }
        Ok(self.keep(Fragment::Type, Code { tokens: ty.into_token_stream(), place }))
    }

    /// The type of the `param` of this name.
    pub(super) fn param(&mut self, name: Ident) -> Outcome<Param> {
        let (mut ty, place) = self.piece::<Type>(Fragment::Type, false)?;
        let has_impl = self.inspect(&mut ty, place, false)?.has_impl;
        let code = self.keep(Fragment::Type, Code { tokens: ty.to_token_stream(), place });
        let lent = match ty {
            // Each action has a `&mut` only while it runs.
            Type::Reference(mut reference) => {
                reference.lifetime.take_if(|_| reference.mutability.is_some());
                Some(reference.into_token_stream())
            }
            _ => None,
        };
        Ok(Param { name, ty: code.tokens, lent, has_impl })
    }

    /// What follows `generic`.
    pub(super) fn generics(&mut self) -> Outcome<()> {
        loop {
            let (mut parameter, place) = self.piece::<GenericParam>(Fragment::Generic, false)?;
            self.limit(Limit::Parameters, self.syntax.generics.len() + 1, place)?;
            let mut found = Inspector::default();
            found.visit_generic_param_mut(&mut parameter);
            self.note_lifetimes(found, place);
            let (name, is_lifetime, is_const) = match &parameter {
                GenericParam::Lifetime(it) => (it.lifetime.to_token_stream(), true, false),
                GenericParam::Type(it) => (it.ident.to_token_stream(), false, false),
                GenericParam::Const(it) => (it.ident.to_token_stream(), false, true),
            };
            if matches!(&*name.to_string(), "'static" | "'_") {
                return Err(self.report(Slip::BadRust(Fragment::Generic, None), place));
            }
            let declaration = parameter.into_token_stream();
            self.syntax
                .generics
                .push((Generic { name, declaration, is_lifetime, is_const }, place));
            if !self.eat(',') || matches!(self.kind(), Kind::Punct(';') | Kind::End) {
                return Ok(());
            }
        }
    }

    /// Reads as much as makes a `T`.
    pub(super) fn piece<T: Parse>(&mut self, kind: Fragment, of_rule: bool) -> Outcome<(T, Place)> {
        let (source, first) = (self.source, self.at);
        let end = self.latest_end(of_rule)?;
        if end == first {
            return Err(self.expected(kind.wanted()));
        }
        let Code { tokens, place } = self.code_until(end, kind)?;
        let start = |input: ParseStream<'_>| Ok((input.parse()?, input.parse::<TokenStream>()?));
        let Ok((piece, rest)) = start.parse2(folded(tokens, 0)) else {
            return Err(self.report(Slip::BadRust(kind, None), place));
        };
        let starts: Vec<_> = source.trees(first..end).map(|(at, _)| at).collect();
        let read = starts.len().saturating_sub(rest.into_iter().count());
        self.at = starts.get(read).copied().unwrap_or(end);
        Ok((piece, self.since(first)))
    }

    /// Where a type that starts here ends at the latest. `syn` recurses for each bracket and
    /// operator, so it refuses one in which those nest too deep.
    fn latest_end(&mut self, of_rule: bool) -> Outcome<usize> {
        // For each open bracket: its sign, and the operators since its last comma.
        let (source, mut open) = (self.source, vec![(' ', 0)]);
        for at in self.at.. {
            let (outside, inner) = (open.len() == 1, open.len() - 1);
            let bracketed = open.iter().any(|&(sign, _)| sign == '(');
            let is_arrow = |at| source.is_punct(at, '-') && source.is_punct(at + 1, '>');
            match source.kind(at) {
                Kind::Close | Kind::Punct(';' | '|' | '$') if !bracketed => return Ok(at),
                Kind::Punct('=' | ',') if outside => return Ok(at),
                Kind::End => return Ok(at),
                _ if !bracketed
                    && source.is_pair(at, "->")
                    && (of_rule && outside || source.lexemes[at - 1].text != ")") =>
                {
                    return Ok(at);
                }
                Kind::Open(..) => open.push(('(', 0)),
                Kind::Close => open.truncate(open.iter().rposition(|it| it.0 == '(').unwrap_or(1)),
                Kind::Punct('<') => open.push(('<', 0)),
                Kind::Punct('>') if open[inner].0 == '<' && !is_arrow(at - 1) => _ = open.pop(),
                Kind::Punct(',') => open[inner].1 = 0,
                Kind::Punct(':' | '\'') => {}
                Kind::Punct(_) => open[inner].1 += 1,
                Kind::Word if is_keyword(&source.lexemes[at].text) => open[inner].1 += 1,
                _ => {}
            }
            self.limit(Limit::Nesting, open.len() - 1, place(at, at))?;
            self.limit(Limit::Operators, open.iter().map(|it| it.1).sum(), place(at, at))?;
            self.limit(Limit::Rust, at - self.at, place(self.at, at))?;
        }
        unreachable!("the lexemes have an end")
    }

    /// Tidies a type, and refuses one that no variable can have.
    fn inspect(&mut self, ty: &mut Type, place: Place, names_elided: bool) -> Outcome<Inspector> {
        let mut found = Inspector { names_elided, ..Inspector::default() };
        found.visit_alone(ty);
        let is_str = matches!(ty, Type::Path(it) if it.qself.is_none() && it.path.is_ident("str"));
        if is_str || matches!(ty, Type::Slice(_) | Type::TraitObject(_)) {
            return Err(self.refuse_type(Typing::Unsized, place));
        } else if let Some(word) = found.unnamed.or(matches!(ty, Type::Never(_)).then_some("!")) {
            return Err(self.refuse_type(Typing::Unnamed(word), place));
        }
        self.note_lifetimes(found.clone(), place);
        Ok(found)
    }

    fn note_lifetimes(&mut self, found: Inspector, place: Place) {
        let free = found.lifetimes.into_iter().filter(|name| !found.bound.contains(name));
        self.syntax.lifetimes.extend(free.map(|name| (name, place)));
    }

    fn refuse_type(&mut self, mistake: Typing, place: Place) -> Reported {
        self.diagnostics.push(mistake.at(place));
        Reported
    }
}

/// The macro that stands around generic arguments which are parsed later.
const FOLDED: &str = "__folded";

/// Unoptimised, `syn` takes over 30 KiB of stack for each `<`. So the arguments that lie deep in a
/// type are hidden from it in a macro call, for the [`Inspector`] to parse once it has returned.
fn folded(tokens: TokenStream, mut depth: usize) -> TokenStream {
    let (mut trees, mut out) = (tokens.into_iter(), Vec::<TokenTree>::new());
    let step = |before: Option<&TokenTree>, tree: &TokenTree| {
        i32::from(is_punct(Some(tree), '<'))
            - i32::from(is_punct(Some(tree), '>') && !is_punct(before, '-'))
    };
    while let Some(tree) = trees.next() {
        let is_named =
            matches!(out.last(), Some(TokenTree::Ident(it)) if !is_keyword(&it.to_string()));
        let opens = step(out.last(), &tree);
        depth = depth.saturating_add_signed(opens as isize);
        out.push(match &tree {
            TokenTree::Group(it)
                if it.delimiter() != Delimiter::Brace && !is_punct(out.last(), '!') =>
            {
                regroup(it, folded(it.stream(), depth))
            }
            _ => tree,
        });
        if is_punct(out.last(), ';') {
            out.extend(trees.by_ref());
        } else if opens > 0 && is_named && depth > 8 {
            let (mut inner, mut open) = (Vec::new(), 1);
            let closer = trees.find(|tree| {
                open += step(inner.last(), tree);
                inner.extend((open > 0).then(|| tree.clone()));
                open == 0
            });
            let name = format_ident!("{FOLDED}");
            out.extend(quote!(#name!(#(#inner)*) #closer));
            depth -= 1;
        }
    }
    TokenStream::from_iter(out)
}

/// Notes what a type holds, and rewrites it for emitted code.
#[derive(Clone, Default)]
struct Inspector {
    /// Whether to spell elided lifetimes `'input`.
    names_elided: bool,
    has_impl: bool,
    /// `_` or `Self`, if the type holds one.
    unnamed: Option<&'static str>,
    /// The lifetimes that it names, and those of them that a `for<…>` declares.
    lifetimes: Vec<String>,
    bound: Vec<String>,
}

impl Inspector {
    /// Visits a type that needs no parentheses where it stands, and drops those that it has.
    fn visit_alone(&mut self, ty: &mut Type) {
        while let Type::Paren(syn::TypeParen { elem, .. })
        | Type::Group(syn::TypeGroup { elem, .. }) = ty
        {
            *ty = std::mem::replace(elem, Type::Verbatim(TokenStream::new()));
        }
        self.visit_type_mut(ty);
    }

    /// Visits the signature of a function type, which keeps its own elisions.
    fn in_signature(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.names_elided);
        visit(self);
        self.names_elided = outer;
    }
}

impl VisitMut for Inspector {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Reference(it) if self.names_elided && it.lifetime.is_none() => {
                it.lifetime = Some(Lifetime::new("'input", it.and_token.span));
            }
            Type::FnPtr(it) => return self.in_signature(|this| this.visit_type_fn_ptr_mut(it)),
            Type::Tuple(it) => return it.elems.iter_mut().for_each(|it| self.visit_alone(it)),
            Type::ImplTrait(_) => self.has_impl = true,
            Type::Infer(_) => self.unnamed = Some("_"),
            Type::Path(it) if it.path.segments.first().is_some_and(|it| it.ident == "Self") => {
                self.unnamed = Some("Self");
            }
            // The compiler ignores the invisible brackets of a fragment that a macro hands back.
            Type::Group(it) => {
                self.visit_alone(&mut it.elem);
                let (inner, bare) = (&it.elem, matches!(*it.elem, Type::Path(_)));
                return *ty = Type::Verbatim(if bare { quote!(#inner) } else { quote!((#inner)) });
            }
            _ => {}
        }
        visit_mut::visit_type_mut(self, ty);
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        match argument {
            GenericArgument::Type(Type::Macro(it)) if it.mac.path.is_ident(FOLDED) => {
                let written = it.mac.tokens.clone();
                let list = Punctuated::<GenericArgument, Token![,]>::parse_terminated;
                // The compiler reports arguments that are malformed.
                let tokens = list.parse2(folded(written.clone(), 0)).map_or(written, |mut list| {
                    list.iter_mut().for_each(|argument| self.visit_generic_argument_mut(argument));
                    list.into_token_stream()
                });
                *argument = GenericArgument::Type(Type::Verbatim(tokens));
            }
            GenericArgument::Type(ty) => self.visit_alone(ty),
            _ => visit_mut::visit_generic_argument_mut(self, argument),
        }
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        it: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.in_signature(|this| visit_mut::visit_parenthesized_generic_arguments_mut(this, it));
    }

    fn visit_bound_lifetimes_mut(&mut self, it: &mut syn::BoundLifetimes) {
        let first = self.lifetimes.len();
        visit_mut::visit_bound_lifetimes_mut(self, it);
        self.bound.extend(self.lifetimes.drain(first..));
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident != "_" {
            self.lifetimes.push(lifetime.to_string());
        } else if self.names_elided {
            lifetime.ident = Ident::new("input", lifetime.ident.span());
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        *expr = Expr::Verbatim(super::rust::regrouped(expr.to_token_stream()));
    }
}
