//! Names that stand for nothing, for two things, or for something unused.

use super::{Diagnostic, error, warning};
use crate::model::Place;

/// A mistake in the names of a grammar.
pub enum Naming {
    /// There is no rule to start from.
    NoRules,
    /// A word that stands for nothing.
    UnknownName {
        /// The word.
        name: String,
        /// A declared name that is spelled much like it.
        nearest: Option<String>,
        /// A fragment that is spelled much like it.
        fragment: Option<String>,
        /// The rule whose name keeps it from being a keyword.
        uncapitalised: Option<String>,
    },
    /// What a `label` names in vain, and a declared name that is spelled much like it.
    UnknownLabel(String, Option<String>),
    /// What has two labels, and where the first names it.
    SecondLabel(String, Place),
    /// A name, and where it was first declared or bound.
    Duplicate(String, Place),
    /// A rule's name, what two of its heads differ in, and the first of them.
    HeadsDiffer(String, &'static str, Place),
    /// A wrong number of arguments.
    Arguments {
        /// What they are given to.
        name: String,
        /// How many it takes.
        takes: usize,
        /// How many it is given.
        given: usize,
    },
    /// `pub List<X>`
    PublicWithParameters,
    /// An emitted item, and what else would be emitted under its name.
    Clash(String, Place),
    /// A bare word that may not be meant as a keyword, and a token spelled much like it.
    DoubtfulKeyword(String, Option<String>),
    /// A bare `eof` that ends the start rule.
    EndAsKeyword(String),
    /// A rule that no public function reaches.
    UnusedRule(String),
    /// A declared token that no rule names.
    UnusedToken {
        /// The token.
        name: String,
        /// A keyword that may be its name misspelt.
        keyword: Option<String>,
    },
}

impl Naming {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::NoRules => error("no-rules", "the grammar has no rule to start from")
                .help("write a rule without parameters, as in `Greeting -> hello world;`"),
            Self::UnknownName { name, nearest, fragment, uncapitalised } => {
                let is_end = ["eof", "eoi", "soi", "endmarker"].contains(&&*name.to_lowercase());
                let refusal = error("unknown-name", format!("no rule or token is named `{name}`"))
                    .help(match (nearest, fragment) {
                        _ if is_end => ends_are_implied(&name),
                        (Some(nearest), _) => format!(
                            "did you mean `{nearest}`? For the word itself, write `\"{name}\"`"
                        ),
                        (_, Some(fragment)) => format!(
                            "only a pattern can use the fragment `{fragment}`; add `token {name} = \
                             r\"(?&{fragment})\";`"
                        ),
                        _ => format!("declare it, or for the word itself write `\"{name}\"`"),
                    });
                uncapitalised.into_iter().fold(refusal, |d, rule| {
                    d.note(format!(
                        "a bare word is a keyword only if every rule's name is capitalised, and \
                         `{rule}` is not"
                    ))
                })
            }
            Self::UnknownLabel(name, nearest) => {
                let title = format!(
                    "`{name}` is no rule or token of this grammar, so it can have no label"
                );
                error("unknown-label", title).help(match nearest {
                    Some(nearest) => format!("did you mean `{nearest}`?"),
                    None => "name a rule, a declared token, or a literal that a rule uses".into(),
                })
            }
            Self::SecondLabel(name, first) => {
                error("second-label", format!("`{name}` has a label already"))
                    .label(first, "the first is given here".to_string())
            }
            Self::Duplicate(name, first) => {
                error("duplicate-name", format!("the name `{name}` is already taken"))
                    .label(first, format!("`{name}` is first declared here"))
            }
            Self::HeadsDiffer(name, what, first) => {
                error("heads-differ", format!("the rules named `{name}` differ in their {what}"))
                    .label(first, format!("the first {what} is given here"))
            }
            Self::Arguments { name, takes, given } => {
                let plural = if takes == 1 { "" } else { "s" };
                error(
                    "argument-count",
                    format!("`{name}` takes {takes} argument{plural}, but is given {given}"),
                )
            }
            Self::PublicWithParameters => {
                error("public-with-parameters", "a rule with parameters cannot be `pub`")
                    .help("make a `pub` rule that uses it, as in `pub Names -> List<name>;`")
            }
            Self::Clash(item, other) => {
                error("name-clash", format!("`{item}` would be emitted twice"))
                    .label(other, format!("this also gives `{item}`"))
                    .help("rename the rule")
            }
            Self::DoubtfulKeyword(word, nearest) => {
                let remedy = match nearest {
                    Some(token) => format!("did you mean the token `{token}`? For"),
                    None => format!("declare `token {word} = r\"…\";`, or for"),
                };
                warning("doubtful-keyword", format!("`{word}` is read as a keyword"))
                    .help(format!("{remedy} the word itself, write `\"{word}\"`"))
            }
            Self::EndAsKeyword(word) => {
                warning("doubtful-keyword", format!("`{word}` is read as a keyword"))
                    .help(ends_are_implied(&word))
            }
            Self::UnusedRule(name) => {
                warning("unused-rule", format!("the rule `{name}` is never used"))
                    .help("use it, remove it, or make it `pub`")
            }
            Self::UnusedToken { name, keyword } => {
                let unused = warning("unused-token", format!("the token `{name}` is never used"));
                keyword.into_iter().fold(unused, |d, word| {
                    d.note(format!("`{word}` is read as a keyword; is it misspelt?"))
                })
            }
        }
    }
}

fn ends_are_implied(word: &str) -> String {
    format!(
        "remove it, since the start and the end of input are implied; for the word itself, write \
         `\"{word}\"`"
    )
}
