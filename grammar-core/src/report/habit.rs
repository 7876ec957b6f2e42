//! Habits from other notations, which would be read here as tokens.

use super::{Diagnostic, error};
use crate::model::Place;

/// Something that would silently give a different language.
pub enum Habit {
    /// `Item*`
    Postfix {
        /// What the sign follows.
        operand: String,
        /// The sign, with any separator.
        suffix: String,
    },
    /// A sign that does not touch its group.
    LooseSign(String),
    /// `|` inside bare brackets.
    BarInBrackets,
    /// `||`
    DoubleBar,
    /// `->` among symbols.
    BareArrow,
    /// An alternative with nothing in it.
    EmptyAlternative {
        /// Whether it is the first, and a `|` follows.
        leading: bool,
    },
    /// Commas between the tokens of a declaration.
    CommaInList,
    /// `%empty` or `%prec`.
    Yacc(String),
    /// `'a'..'z'`
    CharacterRange,
    /// A regular expression among symbols.
    PatternInRule(String),
    /// A block with no `=>`.
    ActionWithoutArrow,
}

impl Habit {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::Postfix { operand, suffix } => {
                let (sign, what) = sign_of(&suffix);
                error(
                    "postfix-sign",
                    format!("a bare `{sign}` is a token, and does not make {what}"),
                )
                .help(format!(
                    "for {what}, write `{}`; for the token, `\"{sign}\"`",
                    group(&operand, &suffix)
                ))
            }
            Self::LooseSign(suffix) => {
                let (sign, what) = sign_of(&suffix);
                error("loose-sign", format!("this `{sign}` does not touch the group before it"))
                    .help(format!(
                        "for {what}, write `{}` with no space; for the token, `\"{sign}\"`",
                        group("…", &suffix)
                    ))
            }
            Self::BarInBrackets => error(
                "bar-in-brackets",
                "bare brackets are tokens, so `|` cannot make a choice inside them",
            )
            .help("for a choice, write `$( a | b )`; for the token, `\"|\"`"),
            Self::DoubleBar => error("double-bar", "`||` is two bars with nothing between them")
                .help("for the token, write `\"||\"`; for an empty alternative, `| ε |`"),
            Self::BareArrow => {
                error("bare-arrow", "`->` stands among the symbols of an alternative").help(
                    "for the token, write `\"->\"`; if a new rule starts here, end the last with \
                     `;`",
                )
            }
            Self::EmptyAlternative { leading } => {
                let refusal = error("empty-alternative", "an alternative has nothing in it");
                match leading {
                    true => refusal.help(
                        "remove the leading `|`, or write `ε` before it for the empty alternative",
                    ),
                    false => refusal
                        .note("`//` starts a comment; for the token, write `\"//\"`")
                        .help("write the empty alternative as `ε` or `epsilon`"),
                }
            }
            Self::CommaInList => {
                error("comma-in-list", "the tokens of a declaration take no commas between them")
                    .help("write them with spaces, as in `left + -;`; for the token, write `\",\"`")
            }
            Self::Yacc(word) => error("yacc-directive", format!("`%{word}` is Yacc's notation"))
                .help(if word == "empty" {
                    "write `ε` or `epsilon`"
                } else {
                    "write `$prec(\"X\")`"
                }),
            Self::CharacterRange => {
                error("character-range", "a range of characters includes its last, and says so")
                    .help("write it as in `'a'..='z'`")
            }
            Self::PatternInRule(pattern) => {
                error("pattern-in-rule", "a string in a rule is a literal token, not a pattern")
                    .help(format!(
                        "declare `token name = {pattern};`, or for the literal write it without \
                         `r`"
                    ))
            }
            Self::ActionWithoutArrow => error(
                "action-without-arrow",
                "this block has no `=>`, so it would be read as tokens",
            )
            .help("write the action as `=> { … }`; for the tokens, write `\"{\"` and `\"}\"`"),
        }
    }
}

/// An option takes no separator, so in `Item,?` it is the comma that is optional.
fn group(operand: &str, suffix: &str) -> String {
    match suffix.strip_suffix('?').filter(|mark| !mark.is_empty()) {
        Some(mark) => format!("$( {:?} )?", mark.trim_matches('"')),
        None => format!("$( {operand} ){suffix}"),
    }
}

fn sign_of(suffix: &str) -> (&str, &'static str) {
    let sign = &suffix[suffix.len() - 1..];
    (sign, if sign == "?" { "an option" } else { "a repetition" })
}
