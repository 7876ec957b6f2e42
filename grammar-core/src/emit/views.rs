//! `mod ast`: a type for each rule, whose methods read what the parser recorded in the tree.

use super::surface::doc_comment;
use crate::model::{Content, Count, Field, Layout, Target, View, Views};
use crate::read::rust::{is_keyword, is_reserved};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

/// The module, and what ties it to `Rule`. `runtime` is the path of the `grammar` crate.
pub fn module(views: &Views, runtime: &TokenStream) -> TokenStream {
    let mut items = TokenStream::new();
    for (view, first) in views.rules.iter().zip(first_layouts(views)) {
        let parameters = view.parameters.iter().map(|name| ident(name)).collect();
        items.extend(Writer { views, view, parameters }.items(first));
    }
    for (number, target) in views.instances.iter().enumerate() {
        let (ty, number) = (ty(views, &[], target), Literal::usize_unsuffixed(number));
        items.extend(quote! {
            impl<'tree, 'input> __view::Instance for #ty {
                const NUMBER: ::core::primitive::u32 = #number;
            }
        });
    }
    let first = runtime.clone().into_iter().next().map(|tree| tree.to_string());
    let inner = match first.as_deref() {
        Some("super") => quote!(super::#runtime),
        Some("self") => {
            quote!(super).into_iter().chain(runtime.clone().into_iter().skip(1)).collect()
        }
        _ => runtime.clone(),
    };
    quote! {
        /// Typed views of the nodes of a tree.
        pub mod ast {
            use #inner::__private::{self as __rt, view as __view};

            /// Leads to `Rule`, which no path from here can name if it stands in a function.
            #[doc(hidden)]
            #[derive(Clone, Copy, Debug)]
            pub struct __Grammar;
            type __Rule = <__Grammar as __view::HasRules>::Rule;
            type __Node<'tree, 'input> = #inner::Node<'tree, 'input, __Rule>;

            #items
        }
        impl #runtime::__private::view::HasRules for ast::__Grammar {
            type Rule = Rule;
        }
    }
}

/// The constants of `Kinds` that say what the numbers of nodes stand for.
pub fn tables(views: &Views, runtime: &TokenStream) -> TokenStream {
    let (module, firsts) = (quote!(#runtime::__private::view), first_layouts(views));
    let forms = views.forms.iter().map(|form| {
        let [rule, instance, layout] = [form.kind, form.instance, firsts[form.kind] + form.layout]
            .map(Literal::usize_unsuffixed);
        let roles = form.roles.iter().map(|fields| {
            let fields = fields.iter().map(|&field| Literal::usize_unsuffixed(field));
            quote!(&[#(#fields),*])
        });
        quote!(#module::Form { rule: #rule, instance: #instance, layout: #layout, roles: &[#(#roles),*] })
    });
    let option = |name: Option<&String>| match name {
        Some(name) => quote!(::core::option::Option::Some(#name)),
        None => quote!(::core::option::Option::None),
    };
    let layouts = views.rules.iter().flat_map(|view| &view.layouts).map(|layout| {
        let (name, fields) = match &layout.content {
            Content::Struct(name, fields) => (Some(name), &fields[..]),
            Content::Rule(_) => (None, &[][..]),
        };
        let fields = fields.iter().map(|Field { name, count, .. }| {
            let count = format_ident!("{count:?}");
            quote!((#name, #module::Count::#count))
        });
        let (variant, name) = (option(layout.variant.as_ref()), option(name));
        quote!(#module::Layout { variant: #variant, name: #name, fields: &[#(#fields),*] })
    });
    quote! {
        const FORMS: &'static [#module::Form] = &[#(#forms),*];
        const LAYOUTS: &'static [#module::Layout] = &[#(#layouts),*];
    }
}

/// For each view, the number of its first layout among those of all views.
fn first_layouts(views: &Views) -> Vec<usize> {
    let first =
        |next: &mut usize, view: &View| Some(std::mem::replace(next, *next + view.layouts.len()));
    views.rules.iter().scan(0, first).collect()
}

/// Writes the types of one rule.
struct Writer<'a> {
    views: &'a Views,
    view: &'a View,
    parameters: Vec<Ident>,
}

impl Writer<'_> {
    fn items(&self, first_layout: usize) -> TokenStream {
        let View { name, docs, layouts, .. } = self.view;
        let docs = docs_or(docs, format!(" A node of the rule `{name}`."));
        match &layouts[..] {
            [Layout { variant: None, content: Content::Struct(_, fields), .. }] => {
                self.structure(name, &docs, fields, None)
            }
            _ => self.enumeration(&docs, first_layout),
        }
    }

    fn enumeration(&self, docs: &TokenStream, first_layout: usize) -> TokenStream {
        let (rule, parameters) = (&self.view.name, &self.parameters);
        let [mut items, mut variants, mut wraps, mut nodes] = [(); 4].map(|()| TokenStream::new());
        let mut used = vec![false; parameters.len()];
        for (at, layout) in self.view.layouts.iter().enumerate() {
            let (name, number) = (layout.variant.as_deref().unwrap_or_default(), first_layout + at);
            let docs = docs_or(&layout.docs, format!(" The alternative `{name}` of `{rule}`."));
            let (held, wrapped, node) = match &layout.content {
                Content::Struct(name, fields) => {
                    items.extend(self.structure(name, &docs, fields, Some(number)));
                    used.fill(true);
                    (self.path(name), quote!(__view::View::wrap(node)), quote!(inner.node))
                }
                Content::Rule(target) => {
                    note_parameters(target, &mut used);
                    let held = ty(self.views, parameters, target);
                    (held, quote!(__view::only(node)), quote!(__view::around(inner)))
                }
            };
            let (variant, number) = (ident(name), Literal::usize_unsuffixed(number));
            let is_last = at + 1 == self.view.layouts.len();
            let pattern = if is_last { quote!(_) } else { quote!(__rt::Some(#number)) };
            variants.extend(quote!(#docs #variant(#held),));
            wraps.extend(quote!(#pattern => Self::#variant(#wrapped),));
            nodes.extend(quote!(Self::#variant(inner) => #node,));
        }
        let is_parameter = |it: &Layout| matches!(it.content, Content::Rule(Target::Parameter(_)));
        if used.contains(&false) || self.view.layouts.iter().all(is_parameter) {
            // Rust wants all generics used. A `match` needs no arm for a variant with no value.
            let marker = quote!(__view::PhantomData<(__Node<'tree, 'input>, #(#parameters,)*)>);
            variants.extend(quote!(#[doc(hidden)] __Never(::core::convert::Infallible, #marker),));
        }
        let name = ident(rule);
        let (wrap, node) =
            (quote!(match __view::layout(node) { #wraps }), quote!(match self { #nodes }));
        let common = self.common(rule, None, &wrap, &node, true);
        quote! {
            #docs
            #[derive(Clone, Copy)]
            pub enum #name<'tree, 'input #(, #parameters)*> { #variants }
            #common
            #items
        }
    }

    /// The struct of a rule, or of the variant with a `layout`.
    fn structure(
        &self,
        name: &str,
        docs: &TokenStream,
        fields: &[Field],
        layout: Option<usize>,
    ) -> TokenStream {
        let (parameters, generics, path) = (&self.parameters, self.generics(), self.path(name));
        let wrap = quote!(Self { node, parameters: __view::PhantomData });
        let common = self.common(name, layout, &wrap, &quote!(self.node), false);
        let methods = fields.iter().enumerate().map(|(index, field)| self.method(index, field));
        let name = ident(name);
        quote! {
            #docs
            #[derive(Clone, Copy)]
            pub struct #name<'tree, 'input #(, #parameters)*> {
                node: __Node<'tree, 'input>,
                parameters: __view::PhantomData<(#(#parameters,)*)>,
            }
            impl #generics #path { #(#methods)* }
            #common
        }
    }

    fn method(&self, index: usize, Field { name, target, count }: &Field) -> TokenStream {
        let item = ty(self.views, &self.parameters, target);
        let (docs, function, output) = match count {
            Count::One => (format!(" Its `{name}`."), quote!(one), item),
            Count::Optional => (
                format!(" Its `{name}`, if it has one."),
                quote!(optional),
                quote!(__rt::Option<#item>),
            ),
            Count::Many => {
                // Before edition 2024 the type must name its lifetimes, and a parameter does not.
                let borrows = matches!(target, Target::Parameter(_))
                    .then(|| quote!(+ __view::Borrows<'tree, 'input>));
                let output = quote! {
                    impl ::core::iter::DoubleEndedIterator<Item = #item> + ::core::clone::Clone #borrows
                };
                (format!(" Its `{name}`, in the order of the input."), quote!(many), output)
            }
        };
        let (name, index) = (ident(name), Literal::usize_unsuffixed(index));
        quote!(#[doc = #docs] pub fn #name(self) -> #output { __view::#function(self.node, #index) })
    }

    /// What every view has. `wrap` makes one from `node`, and `node` gets that back from `self`.
    fn common(
        &self,
        name: &str,
        layout: Option<usize>,
        wrap: &TokenStream,
        node: &TokenStream,
        is_enum: bool,
    ) -> TokenStream {
        let (parameters, generics) = (&self.parameters, self.generics());
        let (path, rule, name) = (self.path(name), self.path(&self.view.name), ident(name));
        let layout = match layout.map(Literal::usize_unsuffixed) {
            Some(layout) => quote!(__rt::Some(#layout)),
            None => quote!(__rt::None),
        };
        let bound = (!parameters.is_empty()).then(|| quote!(where #rule: __view::Instance));
        quote! {
            impl #generics #path {
                /// The view of a node, if the node is one of these.
                pub fn cast(node: __Node<'tree, 'input>) -> __rt::Option<Self> #bound {
                    __view::cast::<_, Self, #rule>(node, #layout)
                }

                /// The node that it is a view of.
                pub fn node(self) -> __Node<'tree, 'input> { #node }
            }
            impl #generics __view::View<'tree, 'input, __Rule> for #path {
                fn wrap(node: __Node<'tree, 'input>) -> Self { #wrap }
                fn node(self) -> __Node<'tree, 'input> { self.node() }
            }
            __view::traits!(__Rule, #is_enum, #name #(, #parameters)*);
        }
    }

    fn generics(&self) -> TokenStream {
        let parameters = &self.parameters;
        quote!(<'tree, 'input #(, #parameters: __view::View<'tree, 'input, __Rule>)*>)
    }

    /// A type of this rule. A parameter may have the same name, hence `self::`.
    fn path(&self, name: &str) -> TokenStream {
        let (name, parameters) = (ident(name), &self.parameters);
        quote!(self::#name<'tree, 'input #(, #parameters)*>)
    }
}

fn ty(views: &Views, parameters: &[Ident], target: &Target) -> TokenStream {
    match target {
        Target::Node => quote!(__Node<'tree, 'input>),
        Target::Parameter(index) => {
            let name = &parameters[*index];
            quote!(#name)
        }
        Target::View(kind, arguments) => {
            let name = ident(&views.rules[*kind].name);
            let arguments = arguments.iter().map(|argument| ty(views, parameters, argument));
            quote!(self::#name<'tree, 'input #(, #arguments)*>)
        }
    }
}

fn note_parameters(target: &Target, used: &mut [bool]) {
    match target {
        Target::Node => {}
        Target::Parameter(index) => used[*index] = true,
        Target::View(_, arguments) => arguments.iter().for_each(|it| note_parameters(it, used)),
    }
}

fn docs_or(docs: &[String], fallback: String) -> TokenStream {
    doc_comment(if docs.is_empty() { std::slice::from_ref(&fallback) } else { docs })
}

fn ident(name: &str) -> Ident {
    match name {
        _ if is_reserved(name) => format_ident!("{name}_"),
        _ if is_keyword(name) => Ident::new_raw(name, Span::call_site()),
        _ => format_ident!("{name}"),
    }
}
