//! The public items of a refused grammar, so that no second error follows from their use.

use super::messages;
use crate::check::{function_name, options, views_of_refused};
use crate::emit::surface::{Function, Surface};
use crate::model::{Generic, Kind, Map, Place, Set};
use crate::read::{Source, Syntax};
use crate::report::Diagnostic;
use proc_macro2::TokenStream;
use quote::quote;

/// The stubs. Where a type is unknown they take the first error out of `diagnostics` and make it
/// part of the type, since the compiler has no complaint about any use of such a type.
pub(super) fn stubs(
    syntax: &Syntax,
    diagnostics: &mut Vec<Diagnostic>,
    source: &Source,
    runtime: &TokenStream,
) -> TokenStream {
    let mut options = options(syntax);
    let mut params = Set::default();
    options.params.retain(|param| params.insert(param.name.to_string()));
    // A lifetime that is not declared has had its message.
    let lifetimes = syntax.lifetimes.iter().filter(|(name, _)| name != "'static");
    options.generics.extend(lifetimes.filter_map(|(name, _)| {
        let name: TokenStream = name.parse().ok()?;
        Some(Generic { declaration: name.clone(), name, is_lifetime: true, is_const: false })
    }));
    let mut generics = Set::default();
    options.generics.retain(|generic| generics.insert(generic.name.to_string()));
    let (mut kinds, mut types) = (Vec::new(), Map::default());
    for rule in &syntax.rules {
        let ty = types.entry(&*rule.name.text).or_insert_with(|| {
            kinds.push(Kind {
                name: rule.name.text.clone(),
                label: None,
                docs: Vec::new(),
                place: rule.name.place,
            });
            None
        });
        *ty = ty.take().or(rule.ty.as_ref().filter(|_| rule.parameters.is_empty()));
    }
    let views = views_of_refused(syntax);
    let tree = Surface { options: &options, views: views.as_ref(), runtime, source };
    let mut items = tree.rule_enum(&kinds);
    items.extend(tree.rule_kinds(&kinds, &quote!(&[])));

    let unknown = syntax.incomplete || syntax.rules.is_empty();
    if let Some(first) = diagnostics.iter().position(Diagnostic::is_error).filter(|_| unknown) {
        let error = messages::error(&diagnostics.remove(first), source);
        items.extend(quote!(type __Refused = [(); #error];));
        options.tree = false;
    }
    let start = syntax.rules.iter().find(|rule| rule.parameters.is_empty());
    let start = start.map_or("", |rule| &rule.name.text);
    let mut functions = vec![("parse".to_string(), start)];
    functions.extend(options.recover.then(|| ("parse_recovering".into(), start)));
    let public = syntax.rules.iter().filter(|rule| rule.public);
    functions.extend(public.map(|rule| (function_name(&rule.name.text), &*rule.name.text)));

    let (surface, mut emitted) =
        (Surface { options: &options, views: None, runtime, source }, Set::default());
    for (name, rule) in functions.iter().filter(|(name, _)| emitted.insert(name)) {
        let ty = match types.get(rule) {
            Some(Some(ty)) => ty.tokens.clone(),
            _ if unknown => quote!(__Refused),
            _ => quote!(&'input ::core::primitive::str),
        };
        let recovering = options.recover && name == "parse_recovering";
        let function = Function { name, rule, place: Place::default(), docs: &[], ty, recovering };
        let params = options.params.iter().map(|param| &param.name);
        items.extend(
            surface.function(&function, &quote!(#(let _ = #params;)* ::core::unreachable!())),
        );
    }
    items
}
