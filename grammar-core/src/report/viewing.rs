//! Mistakes in a grammar with `ast;`.

use super::{Diagnostic, error};
use crate::model::Place;

/// A view that cannot be made.
pub enum Viewing {
    /// `ast;` beside a rule with a type, which stands here.
    WithTypes(Place),
    /// An alternative without `=> Name`, in this rule, which is an enum.
    Unnamed(String),
    /// The struct of a variant, and what else has its name.
    TypeTwice(String, Place),
    /// The path of a variant, and the alternative that has its name but holds something else.
    VariantTwice(String, Place),
    /// A name that is bound twice in one alternative, and its first binding.
    BoundTwice(String, Place),
    /// A binding or a variant with the name of a method that every view has.
    OwnMethod(String),
}

impl Viewing {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::WithTypes(ty) => {
                error("ast-with-types", "`ast;` gives views of a tree, but this grammar has types")
                    .label(ty, "with a type, the parser yields values in place of a tree")
                    .help("remove `ast;`, or remove the types and actions of the rules")
            }
            Self::Unnamed(rule) => {
                error("unnamed-alternative", format!("this alternative of `{rule}` has no name"))
                    .note(format!(
                        "another has `=> Name`, so `ast::{rule}` is an enum; only an alternative \
                         that is just a rule needs no name"
                    ))
                    .help("add `=> Name` after it")
            }
            Self::TypeTwice(name, other) => {
                error("view-clash", format!("`ast::{name}` would be emitted twice"))
                    .label(other, format!("this also gives `ast::{name}`"))
                    .note("the struct of an alternative has the name of its rule, and then its own")
                    .help("write another name after `=>`")
            }
            Self::VariantTwice(path, other) => {
                error("view-clash", format!("`ast::{path}` would hold two different types"))
                    .label(other, format!("this also gives `ast::{path}`"))
                    .help("give one of the two another name, with `=> Name`")
            }
            Self::BoundTwice(name, first) => {
                error("view-clash", format!("the method `{name}` would give two children"))
                    .label(first, format!("`{name}` is first bound here"))
                    .help("rename one of the two bindings")
            }
            Self::OwnMethod(name) => {
                error("view-clash", format!("every view has its own `{name}`"))
                    .help(format!("choose another name, such as `{name}_`"))
            }
        }
    }
}
