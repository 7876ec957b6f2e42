//! Uses of `layout` that no input can satisfy.

use super::{Diagnostic, error, warning};
use crate::model::Place;

/// What each of the three tokens stands for.
const ROLES: [&str; 3] = ["the end of a line", "the start of a deeper line", "the end of a block"];

/// A mistake with the tokens of `layout`.
pub enum Layout {
    /// A customary name in the place of another.
    Order {
        /// The three names.
        names: [String; 3],
        /// The index of that name.
        role: usize,
    },
    /// A token that stands only after tokens which it never follows.
    Unreadable {
        /// The three names.
        names: [String; 3],
        /// The index of that token.
        role: usize,
    },
    /// A rule for a whole input that cannot end with a line.
    Unended {
        /// The rule.
        rule: String,
        /// The token for the end of a line.
        newline: String,
    },
}

impl Layout {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::Order { names, role } => {
                let message =
                    format!("in this place, `{}` would stand for {}", names[role], ROLES[role]);
                error("layout-order", message)
                    .help("give the names in the order of `layout newline indent dedent;`")
            }
            Self::Unreadable { names, role } => {
                let (name, [newline, indent, dedent]) = (&names[role], &names);
                let after = [
                    "a token of that line".into(),
                    format!("`{newline}`"),
                    format!("`{newline}` or `{dedent}`"),
                ];
                let note = format!(
                    "`{name}` stands for {}, and comes only after {}",
                    ROLES[role], after[role]
                );
                let help = match role {
                    0 => "remove it: a line that holds no token counts for nothing".into(),
                    _ => format!(
                        "write a block as `{newline} {indent} Lines {dedent}`, and end each line in \
                         `{newline}` or a block"
                    ),
                };
                let message = format!("no input has `{name}` where this alternative wants it");
                warning("impossible-layout", message).note(note).help(help)
            }
            Self::Unended { rule, newline } => warning(
                "impossible-layout",
                format!("`{rule}` never reads the end of the last line"),
            )
            .note(format!("every line that holds a token ends in `{newline}`, the last one too"))
            .help(format!(
                "end `{rule}` with `{newline}`, or start from a rule `Line -> {rule} {newline};`"
            )),
        }
    }
}
