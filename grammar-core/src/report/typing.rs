//! Mistakes in types, bindings and actions.

use super::{Diagnostic, error};
use crate::model::Place;

/// A value that cannot be made.
pub enum Typing {
    /// An action in a rule that has no type.
    ActionWithoutType(String),
    /// `param` in a grammar that yields a tree.
    ParamWithoutTypes,
    /// An alternative with no action, and not exactly one value.
    NeedsAction {
        /// Its rule.
        rule: String,
        /// The rule's type.
        ty: String,
        /// How many values it has.
        values: usize,
    },
    /// A value that is passed on as another type.
    WrongType {
        /// Its type.
        found: String,
        /// The type of its rule or group.
        expected: String,
        /// Whether it is that of a group.
        in_group: bool,
    },
    /// Bindings in an unbound group that do not make one variable.
    BindingInGroup,
    /// `impl Trait` as the type of a value.
    ImplValue,
    /// A type such as `str`, which no variable can have.
    Unsized,
    /// `_`, `Self` or `!` in place of a type.
    Unnamed(&'static str),
    /// A lifetime that `generic` does not declare.
    UndeclaredLifetime(String),
}

impl Typing {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::ActionWithoutType(rule) => {
                error("action-without-type", format!("`{rule}` has an action, but no type")).help(
                    format!("write `{rule}: Type -> …`, or `{rule}: () -> …` if it yields nothing"),
                )
            }
            Self::ParamWithoutTypes => error(
                "param-without-types",
                "only actions see a `param`, and a grammar with no types has none",
            )
            .help("remove it, or give the rules types and actions"),
            Self::NeedsAction { rule, ty, values } => {
                let count =
                    if values == 0 { "no value".into() } else { format!("{values} values") };
                error(
                    "needs-action",
                    format!(
                        "`{rule}` yields `{ty}`, but this alternative has {count} and no action"
                    ),
                )
                .note(
                    "with no action, an alternative passes on its only value; literals and rules \
                     of type `()` have none",
                )
                .help("add `=> { … }`")
            }
            Self::WrongType { found, expected, in_group: false } => error(
                "wrong-type",
                format!("this alternative passes on `{found}`, but its rule yields `{expected}`"),
            )
            .help("bind the value and convert it, as in `$x:Symbol => { … }`"),
            Self::WrongType { found, expected, in_group: true } => error(
                "mixed-group",
                format!(
                    "this alternative yields `{found}`, but another of its group yields \
                     `{expected}`"
                ),
            )
            .help("give the group a rule of its own, with a type and actions"),
            Self::ImplValue => error("impossible-type", "only a `param` can have `impl Trait` in its type")
                .help("name the type, or write `Box<dyn Trait>`; if the caller chooses it, declare `generic T: Trait;`"),
            Self::Unsized => error("impossible-type", "a value of this type has no known size")
                .help("put it behind `&` or in a `Box`"),
            Self::Unnamed(word) => error("impossible-type", format!("`{word}` cannot stand for a type here"))
                .help(if word == "!" { "write `core::convert::Infallible`" } else { "write the type out" }),
            Self::UndeclaredLifetime(name) => error("undeclared-lifetime", format!("the lifetime `{name}` is not declared"))
                .help(format!("write `'input` to borrow from the input, or declare `generic {name};`")),
            Self::BindingInGroup => error(
                "binding-in-group",
                "an action sees into a group only if each of its alternatives binds the same one \
                 name",
            )
            .help("bind the whole group, as in `$pairs:( Key = Value )*`, which gives tuples"),
        }
    }
}
