//! Works out the views of `ast;`: first their types, from the syntax alone, and then what the
//! parser must record in a tree for their methods.

mod fields;
mod roles;

pub(super) use roles::stamp;

use super::names::{Family, Names};
use crate::model::{Content, Layout, Map, Place, Target, View, graph};
use crate::read::rust::is_reserved;
use crate::read::syntax::{Alternative, Atom, Binding, Syntax};
use crate::report::{Diagnostic, Viewing};
use fields::{Leaves, Scope};

/// The views of all rules, and how each written alternative belongs to its view.
#[derive(Default)]
pub(super) struct Described {
    pub views: Vec<View>,
    /// For each kind and each of its alternatives, the index of its layout and its leaves.
    members: Vec<Vec<(usize, Leaves)>>,
}

/// The alternatives of a rule that make one layout.
struct Variant<'a> {
    /// Its name where it first stands; none in a struct.
    name: Option<(&'a str, Place)>,
    /// The type of the rule that the alternative is, if it has no `=> Name`.
    rule: Option<Target>,
    /// The indices of the alternatives in their rule.
    members: Vec<usize>,
}

/// Describes the view of each rule, if there is `ast;`. Even after a mistake, they can be emitted.
pub(super) fn describe(
    syntax: &Syntax,
    names: &Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Described> {
    let declared = syntax.ast?;
    if let Some(ty) = syntax.rules.iter().find_map(|rule| rule.ty.as_ref()) {
        diagnostics.push(Viewing::WithTypes(ty.place).at(declared));
        return None;
    }
    let mut described = Described::default();
    let mut types: Map<String, Place> =
        names.families.iter().map(|it| (identifier(&it.name().text), it.name().place)).collect();
    for family in &names.families {
        let rule = &family.name().text;
        let scope = |parameters| Scope { names, parameters };
        let written = family.parts.iter().flat_map(|part| {
            part.alternatives.iter().map(move |alternative| (scope(&part.parameters), alternative))
        });
        let written: Vec<_> = written.collect();
        let (mut layouts, mut members) = (Vec::new(), vec![Default::default(); written.len()]);
        for variant in variants(family, &written, diagnostics) {
            let own: Vec<_> = variant.members.iter().map(|&at| written[at]).collect();
            let (fields, leaves) = fields::fields(&own, diagnostics);
            let content = match (variant.rule, variant.name) {
                (Some(target), _) => Content::Rule(target),
                (None, None) => Content::Struct(rule.clone(), fields),
                (None, Some((name, place))) => {
                    let name = format!("{rule}{name}");
                    match types.insert(identifier(&name), place) {
                        None => Content::Struct(name, fields),
                        Some(other) => {
                            diagnostics.push(Viewing::TypeTwice(name, other).at(place));
                            Content::Rule(Target::Node)
                        }
                    }
                }
            };
            for (&at, leaves) in variant.members.iter().zip(leaves) {
                members[at] = (layouts.len(), leaves);
            }
            let docs = own.iter().flat_map(|(_, alternative)| alternative.docs.clone()).collect();
            layouts.push(Layout { variant: variant.name.map(|it| it.0.into()), docs, content });
        }
        let docs = family.parts.iter().flat_map(|part| part.docs.clone()).collect();
        let parameters = family.parts[0].parameters.iter().map(|it| it.text.clone()).collect();
        described.views.push(View { name: rule.clone(), docs, parameters, layouts });
        described.members.push(members);
    }
    break_cycles(&mut described.views);
    Some(described)
}

/// Sorts the alternatives of a rule by variant. There is at least one.
fn variants<'a>(
    family: &Family,
    written: &[(Scope<'a>, &'a Alternative)],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Variant<'a>> {
    let is_enum = written.iter().any(|(_, alternative)| alternative.name.is_some())
        || written.len() > 1 && written.iter().all(|&(scope, it)| only_rule(scope, it).is_some());
    if !is_enum {
        return vec![Variant { name: None, rule: None, members: (0..written.len()).collect() }];
    }
    let mut variants: Map<String, Variant> = Map::default();
    let mut unnamed = Vec::new();
    for (at, &(scope, alternative)) in written.iter().enumerate() {
        let (name, place, rule) = match (&alternative.name, only_rule(scope, alternative)) {
            (Some(Atom { text, place, .. }), _) => (&**text, *place, None),
            (None, Some((name, target))) => (name, alternative.place, Some(target)),
            (None, None) => {
                unnamed.extend((!alternative.broken).then_some(alternative.place));
                continue;
            }
        };
        if name == "cast" {
            diagnostics.push(Viewing::OwnMethod(name.into()).at(place));
        }
        let fresh = Variant { name: Some((name, place)), rule: rule.clone(), members: Vec::new() };
        let variant = variants.entry(identifier(name)).or_insert(fresh);
        match variant.name {
            Some((_, first)) if variant.rule != rule => {
                let path = format!("{}::{name}", family.name().text);
                diagnostics.push(Viewing::VariantTwice(path, first).at(place));
            }
            _ => variant.members.push(at),
        }
    }
    let lacks_name = |place| Viewing::Unnamed(family.name().text.clone()).at(place);
    diagnostics.extend(unnamed.into_iter().map(lacks_name));
    variants.into_values().collect()
}

/// The name and the type of the rule or parameter that is all of an alternative.
fn only_rule<'a>(scope: Scope, alternative: &'a Alternative) -> Option<(&'a str, Target)> {
    let [item] = &alternative.items[..] else { return None };
    let target = scope.target(&item.form);
    let is_bare = matches!(item.binding, Binding::None) && target != Target::Node;
    Some((scope.name(&item.form).filter(|_| is_bare)?, target))
}

/// Keeps enums from holding one another without end. Only rules that derive themselves would, and
/// their grammar is refused, but its views are still emitted.
fn break_cycles(views: &mut [View]) {
    let held = |layout: &Layout| match layout.content {
        Content::Rule(Target::View(kind, _)) => Some(kind),
        _ => None,
    };
    let edges: Vec<Vec<_>> =
        views.iter().map(|view| view.layouts.iter().filter_map(held).collect()).collect();
    let components = graph::components(&edges);
    for (kind, view) in views.iter_mut().enumerate() {
        for layout in &mut view.layouts {
            if held(layout).is_some_and(|other| components.of[other] == components.of[kind]) {
                layout.content = Content::Rule(Target::Node);
            }
        }
    }
}

/// A name as it is emitted, apart from `r#`.
fn identifier(name: &str) -> String {
    if is_reserved(name) { format!("{name}_") } else { name.into() }
}
