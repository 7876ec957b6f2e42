//! Slips in the notation.

use super::{Diagnostic, error};
use crate::model::Place;

/// What a piece of Rust must be.
#[derive(Clone, Copy)]
pub enum Fragment {
    /// A type.
    Type,
    /// An action's block.
    Block,
    /// The pattern of one of the user's own tokens, with its guard.
    Pattern,
    /// The path after `then`.
    Path,
    /// One parameter after `generic`.
    Generic,
}

impl Fragment {
    /// What messages call it.
    pub fn wanted(self) -> &'static str {
        match self {
            Self::Type => "a type",
            Self::Block => "a block",
            Self::Pattern => "a pattern",
            Self::Path => "a path",
            Self::Generic => "a generic parameter",
        }
    }
}

/// Something that cannot be read.
pub enum Slip {
    /// Text that is no Rust token.
    Stray(String),
    /// A bracket, quote or comment that never ends.
    Unclosed(String),
    /// A closing bracket that does not match the last one opened.
    Unopened {
        /// The bracket.
        closer: char,
        /// The last bracket that is still open.
        opener: Option<Place>,
    },
    /// An included file, and why it cannot be read.
    Unreadable(String, String),
    /// Something other than what must come.
    Expected {
        /// What must come.
        what: &'static str,
        /// What does, unless the grammar ends.
        found: Option<String>,
    },
    /// The next statement starts before this one has ended.
    MissingSemicolon,
    /// Another notation's sign between a rule's name and its alternatives.
    WrongArrow(String),
    /// A declaration that may stand once, and where it first did.
    Repeated(String, Place),
    /// `#[…]`
    Attribute,
    /// `pub(…)`
    Visibility,
    /// `tight pub`
    TightBeforePub,
    /// `soft token name = …`, and the name as it is written.
    SoftDefinition(String),
    /// A sign before the words of a `label`.
    SignInLabel(String),
    /// An item of Rust among the statements, and its keyword.
    RustItem(String),
    /// A literal that is not text.
    BadLiteral,
    /// `""`
    EmptyLiteral,
    /// `'z'..='a'`
    BackwardRange,
    /// Rust that is malformed, and why if that is known.
    BadRust(Fragment, Option<String>),
    /// A binding or `param` with a name that no variable can have.
    ReservedVariable(String),
    /// Notation where a token is meant.
    Unquoted(String),
    /// `ε` beside other symbols.
    EmptyAmongSymbols(String),
    /// `$( X ),?`
    SeparatedOption,
    /// `$name` with no `:`.
    UnknownDollar(String),
    /// A binding of something that has no value.
    Unbindable,
    /// An argument that is not one symbol.
    BadArgument,
    /// An action or `$prec` inside a group.
    InGroup(&'static str),
    /// `=>` with no block.
    ActionWithoutBraces,
    /// `$` in an action, and the word after it.
    DollarInAction(Option<String>),
}

impl Slip {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::Stray(text) => {
                let shown = text.replace(char::is_control, "\u{fffd}");
                error("stray-character", format!("`{shown}` is not part of the notation")).help(
                    match text.as_str() {
                        "→" | "⇒" => "write the arrow as `->`".into(),
                        "'" | "’" | "′" => {
                            "a name cannot hold a prime; for the token, write `\"'\"`".into()
                        }
                        "“" | "”" | "‘" => "write straight double quotes: `\"`".into(),
                        _ => format!("for the token, write `{:?}`", text.trim_matches('\'')),
                    },
                )
            }
            Self::Unclosed(opener) => error("unclosed", format!("this `{opener}` is never closed"))
                .help(
                    "bare brackets and quotes come in pairs; for a lone one, write it in a string",
                ),
            Self::Unopened { closer, opener } => {
                let refusal = error("unopened", format!("this `{closer}` closes nothing"))
                    .help(format!("for the token alone, write `\"{closer}\"`"));
                opener
                    .into_iter()
                    .fold(refusal, |d, open| d.label(open, "this bracket is still open"))
            }
            Self::Unreadable(path, reason) => {
                error("unreadable-file", format!("cannot read `{path}`: {reason}"))
                    .note("the path is relative to the file that holds the `include`")
            }
            Self::Expected { what, found } => error(
                "expected",
                match found {
                    Some(found) => format!("expected {what}, found `{found}`"),
                    None => format!("expected {what} after this"),
                },
            ),
            Self::MissingSemicolon => error("missing-semicolon", "a `;` is missing after this")
                .help("end every rule and declaration with `;`"),
            Self::WrongArrow(found) => {
                error("wrong-arrow", format!("expected `->`, found `{found}`"))
                    .help("write a rule as `Name -> a | b;`, or as `Name: Type -> a | b;`")
            }
            Self::Repeated(what, first) => error("repeated", format!("`{what}` is given twice"))
                .label(first, "it is first given here"),
            Self::Attribute => error("attribute", "a rule, alternative or declaration takes no attribute")
                .help("put the attribute on a `mod` around the grammar; for tokens, write `# [ … ]` with a space"),
            Self::Visibility => error("visibility", "a rule is either `pub` or not")
                .help("write `pub`, and restrict a `mod` around the grammar"),
            Self::TightBeforePub => error("visibility", "`pub` must come before `tight`").help("write `pub tight`"),
            Self::SoftDefinition(name) => error("soft-definition", "`soft` only names tokens, and cannot declare one")
                .help(format!("write two declarations: `token {name} …;` and `soft {name};`")),
            Self::SignInLabel(sign) => error("sign-in-label", format!("a `label` takes no `{sign}` before its words"))
                .help(format!("remove it, as in `label num \"a number\";`; for the token, write `\"{sign}\"`")),
            Self::RustItem(keyword) => error("rust-item", format!("a grammar holds only rules and declarations, and no `{keyword}` of Rust"))
                .help("move it out, beside the macro or the `include!` of the parser: actions and types see all that is in scope there"),
            Self::BadLiteral => error("bad-literal", "this literal is not text").help(
                "write `\"…\"` or `'c'` with Rust's escapes and no suffix, or `r\"…\"` for a \
                 pattern",
            ),
            Self::BackwardRange => {
                error("backward-range", "this range is empty: it ends before it starts")
                    .help("write the lower character first")
            }
            Self::EmptyLiteral => error("empty-literal", "a token cannot be empty")
                .help("write the empty alternative as `ε` or `epsilon`"),
            Self::BadRust(fragment, reason) => {
                let what = fragment.wanted().trim_start_matches("a ");
                let reason = reason.map(|reason| format!(": {reason}")).unwrap_or_default();
                error("bad-rust", format!("this is not a Rust {what}{reason}"))
            }
            Self::ReservedVariable(name) => {
                error("reserved-variable", format!("`{name}` cannot name a variable"))
                    .help("choose another name")
            }
            Self::Unquoted(text) => {
                error("unquoted", format!("`{text}` is notation, and means nothing here"))
                    .help(format!("for the token, write `\"{text}\"`"))
            }
            Self::EmptyAmongSymbols(mark) => error(
                "empty-among-symbols",
                format!("`{mark}` is the empty alternative, and must stand alone"),
            )
            .help(format!("remove it; for the token, write `\"{mark}\"`")),
            Self::SeparatedOption => error("separated-option", "an option takes no separator")
                .help("write `$( … )?`, or repeat it with `*` or `+`"),
            Self::UnknownDollar(name) => {
                error("unknown-dollar", format!("`${name}` means nothing here")).help(format!(
                    "to bind a value, write `${name}:Symbol`; for the token, `\"$\"`"
                ))
            }
            Self::Unbindable => error("unbindable", "only a symbol or a group can be bound").help(
                "bind a symbol or `( … )`; in the action, `$text` and `$span` give all that was \
                 matched",
            ),
            Self::BadArgument => error("bad-argument", "an argument is one rule or one token")
                .help("give the group a rule of its own, and quote a bracket"),
            Self::InGroup(what) => error("in-group", format!("{what} cannot stand inside a group"))
                .help("give the group a rule of its own"),
            Self::ActionWithoutBraces => {
                error("action-without-braces", "`=>` must be followed by a block")
                    .note("a name may follow it only in a grammar with `ast;`")
                    .help("write the action as `=> { … }`; for the token, write `\"=>\"`")
            }
            Self::DollarInAction(name) => {
                error("dollar-in-action", "in an action, `$` starts only `$span` and `$text`").help(
                    match name {
                        Some(name) => format!("a binding is a plain variable: write `{name}`"),
                        None => "bind a symbol as `$x:Symbol`, and write `x`".into(),
                    },
                )
            }
        }
    }
}
