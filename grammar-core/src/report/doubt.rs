//! Habits from other notations that are also valid here, as tokens.

use super::{Diagnostic, warning};
use crate::model::Place;

/// Tokens that were more likely meant as notation.
pub enum Doubt {
    /// `,?`: a punctuation mark, and the sign after it.
    Sign(char, char),
    /// `[a-z]`
    Class(String),
    /// `{2,3}`
    Count(String),
    /// `l:Expr`, and the name in it.
    Binding(String),
}

impl Doubt {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::Sign(mark, sign) => {
                let meant = match sign {
                    '?' => format!("for an optional `{mark}`, write `$( \"{mark}\" )?`"),
                    _ => format!("for a list, write `$( Item ){mark}{sign}`"),
                };
                warning("doubtful-sign", format!("`{mark}{sign}` is read as one token"))
                    .help(format!("{meant}; for the token, `\"{mark}{sign}\"`"))
            }
            Self::Class(class) => {
                let message =
                    format!("`{class}` is read as tokens, and not as a class of characters");
                warning("doubtful-class", message).help(format!(
                    "declare `token name = r\"{class}\";`; for the tokens, put spaces between them"
                ))
            }
            Self::Count(count) => warning(
                "doubtful-count",
                format!("`{count}` is read as tokens, and not as a count"),
            )
            .help(
                "write the rounds out, as in `X X $( X )?` for two or three; for the tokens, \
                     put a space before `{`",
            ),
            Self::Binding(name) => warning(
                "doubtful-binding",
                format!("`{name}:` is read as two tokens, and binds nothing"),
            )
            .help(format!(
                "write a binding as `${name}:Symbol`, with no `< >` around it; for the \
                         tokens, put a space before `:`"
            )),
        }
    }
}
