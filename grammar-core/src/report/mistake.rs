//! Mistakes in a grammar that could be read: in its names, tokens, values and recursion.

use super::{Diagnostic, error, warning};
use crate::model::Place;

/// One alternative on a way from a rule back to itself.
pub struct Step {
    /// The rule that it belongs to.
    pub rule: String,
    /// The alternative.
    pub place: Place,
    /// Whether it holds more than the next rule of the way.
    pub padded: bool,
}

/// Something that was read but cannot be meant.
pub enum Mistake {
    /// There is no rule to start from.
    NoRules,
    /// A word that stands for nothing.
    UnknownName {
        /// The word.
        name: String,
        /// A declared name that is spelled much like it.
        nearest: Option<String>,
        /// The rule whose name keeps it from being a keyword.
        uncapitalised: Option<String>,
    },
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
    /// A pattern that cannot be parsed.
    BadPattern {
        /// What is wrong.
        reason: String,
        /// The pattern from that point on.
        at: String,
    },
    /// A lazy repetition, and the literal text after it.
    Lazy(String),
    /// `^`, `$` or `\b`.
    Assertion,
    /// A pattern that matches the empty text.
    EmptyPattern,
    /// A token that starts with white space, which is skipped by default.
    SkippedToken(String),
    /// One of the user's own tokens, with no `input`.
    NeedsInput,
    /// A part of the built-in lexer, beside `input`.
    NeedsText(&'static str),
    /// A literal that no `token` ties to the user's own tokens.
    UndeclaredLiteral(String),
    /// A token with a type whose pattern does not bind its name.
    UnboundTokenValue(String),
    /// `$error` with no `recover;`.
    ErrorWithoutRecover,
    /// A token, and where it first got a level.
    TwoLevels(String, Place),
    /// A rule in a level or in `greedy`.
    RuleAsToken(String),
    /// A name in a level or in `greedy` that nothing else uses.
    IdleName(String),
    /// `$prec` of something that has no level.
    NoLevel {
        /// What it names.
        name: String,
        /// Whether that is a token, which Bison allows.
        token: bool,
    },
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
    /// A group with this sign whose content can be empty.
    EmptyRepetition(char),
    /// A rule that derives itself.
    Cycle(Vec<Step>),
    /// Recursion with no way out.
    NoSentence {
        /// A way round.
        steps: Vec<Step>,
        /// Whether it is left recursion.
        left: bool,
    },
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

impl Mistake {
    /// The message for this mistake at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::NoRules => error("no-rules", "the grammar has no rule to start from")
                .help("write a rule without parameters, as in `Greeting -> hello world;`"),
            Self::UnknownName { name, nearest, uncapitalised } => {
                let refusal = error("unknown-name", format!("no rule or token is named `{name}`")).help(match nearest {
                    Some(nearest) => format!("did you mean `{nearest}`? For the word itself, write `\"{name}\"`"),
                    None => format!("declare it, or for the word itself write `\"{name}\"`"),
                });
                uncapitalised.into_iter().fold(refusal, |d, rule| {
                    d.note(format!("a bare word is a keyword only if every rule's name is capitalised, and `{rule}` is not"))
                })
            }
            Self::Duplicate(name, first) => error("duplicate-name", format!("the name `{name}` is already taken"))
                .label(first, format!("`{name}` is first declared here")),
            Self::HeadsDiffer(name, what, first) => {
                error("heads-differ", format!("the rules named `{name}` differ in their {what}"))
                    .label(first, format!("the first {what} is given here"))
            }
            Self::Arguments { name, takes, given } => {
                let plural = if takes == 1 { "" } else { "s" };
                error("argument-count", format!("`{name}` takes {takes} argument{plural}, but is given {given}"))
            }
            Self::PublicWithParameters => error("public-with-parameters", "a rule with parameters cannot be `pub`")
                .help("make a `pub` rule that uses it, as in `pub Names -> List<name>;`"),
            Self::Clash(item, other) => error("name-clash", format!("`{item}` would be emitted twice"))
                .label(other, format!("this also gives `{item}`"))
                .help("rename the rule"),
            Self::BadPattern { reason, at } => {
                let at = if at.is_empty() { at } else { format!(", at `{}`", at.replace('\n', " ")) };
                error("bad-pattern", format!("bad pattern{at}: {reason}"))
                    .help("patterns have the syntax of the `regex` crate; write `\\` before punctuation that stands for itself")
            }
            Self::Lazy(closer) => error("lazy-repetition", "a lazy repetition means nothing here: the lexer takes the longest match")
                .help(instead_of_lazy(&closer)),
            Self::Assertion => error("assertion", "an assertion such as `^`, `$` or `\\b` means nothing in a token")
                .note("a token starts where the last one ended, and the longest match already ends a word")
                .help("remove it; write `[^\\n]*` for the rest of a line, and `\\^` or `\\$` for the character"),
            Self::EmptyPattern => error("empty-pattern", "this pattern can match the empty text")
                .help("write `+` for `*`, and make the token optional where it is used: `$( name )?`"),
            Self::SkippedToken(token) => {
                error("skipped-token", format!("the token {token} starts with white space, which is skipped by default"))
                    .help("say what to skip, as in `skip r\"[ \\t]+\";`")
            }
            Self::NeedsInput => error("needs-input", "this is the form for a token from your own lexer, but there is no `input`")
                .help("write `token name = r\"…\";`, or name your token type as in `input Token;`"),
            Self::NeedsText(what) => error("needs-text", format!("{what} has no use when `input` brings your own tokens"))
                .help("leave that to your lexer, and declare each token as in `token \"+\" = Token::Plus;`"),
            Self::UndeclaredLiteral(text) => error("undeclared-literal", format!("none of your tokens is declared as `{text:?}`"))
                .help(format!("with `input`, each literal needs a pattern: `token {text:?} = Token::…;`")),
            Self::UnboundTokenValue(name) => {
                error("unbound-token-value", format!("the token `{name}` has a type, but its pattern does not bind its name"))
                    .help("name the token and its value alike, as in `token num: i64 = Token::Num(num);`")
            }
            Self::ErrorWithoutRecover => error("error-without-recover", "`$error` is read only by recovery").help("add `recover;`"),
            Self::TwoLevels(name, first) => error("two-levels", format!("`{name}` already has a level"))
                .label(first, "its first level is given here")
                .help("for an operator that also stands before its operand, use `prefix`"),
            Self::RuleAsToken(name) => error("rule-as-token", format!("`{name}` is a rule, but only a token can stand here"))
                .help("list the tokens themselves"),
            Self::IdleName(name) => warning("idle-name", format!("no rule uses `{name}`, so it has no effect here")),
            Self::NoLevel { name, token } => match token {
                true => warning("token-without-level", format!("`{name}` has no level, so this alternative has none")),
                false => error("unknown-level", format!("no level holds `{name}`")),
            }
            .help(format!("give it one, as in `precedence {name:?};`")),
            Self::ActionWithoutType(rule) => error("action-without-type", format!("`{rule}` has an action, but no type"))
                .help(format!("write `{rule}: Type -> …`, or `{rule}: () -> …` if it yields nothing")),
            Self::ParamWithoutTypes => error("param-without-types", "only actions see a `param`, and a grammar with no types has none")
                .help("remove it, or give the rules types and actions"),
            Self::NeedsAction { rule, ty, values } => {
                let count = if values == 0 { "no value".into() } else { format!("{values} values") };
                error("needs-action", format!("`{rule}` yields `{ty}`, but this alternative has {count} and no action"))
                    .note("with no action, an alternative passes on its only value; literals and rules of type `()` have none")
                    .help("add `=> { … }`")
            }
            Self::WrongType { found, expected, in_group: false } => {
                error("wrong-type", format!("this alternative passes on `{found}`, but its rule yields `{expected}`"))
                    .help("bind the value and convert it, as in `$x:Symbol => { … }`")
            }
            Self::WrongType { found, expected, in_group: true } => {
                error("mixed-group", format!("this alternative yields `{found}`, but another of its group yields `{expected}`"))
                    .help("give the group a rule of its own, with a type and actions")
            }
            Self::BindingInGroup => error("binding-in-group", "an action sees into a group only if each of its alternatives binds the same one name")
                .help("bind the whole group, as in `$pairs:( Key = Value )*`, which gives tuples"),
            Self::EmptyRepetition(sign) => {
                error("empty-repetition", format!("the content of this group can be empty, so its `{sign}` can match nothing in several ways"))
                    .help(format!("remove the `{sign}`, or make the content take at least one token"))
            }
            Self::Cycle(steps) => {
                let refusal = error("cycle", format!("`{}` derives itself: {}", steps[0].rule, path(&steps)))
                    .note("a sentence could go round this cycle any number of times, so it has no one tree")
                    .help("remove one of these steps, or make it take a token");
                labelled(refusal, &steps, "can be just", ", as all else here can be empty")
            }
            Self::NoSentence { steps, left } => {
                let (rule, path) = (&steps[0].rule, path(&steps));
                let refusal = match left {
                    true => error("no-way-out", format!("left recursion with no way out: {path}")),
                    false => error("no-sentence", format!("recursion with no way out: {path}")),
                };
                let refusal = refusal
                    .note(format!("every alternative leads back into the recursion, so `{rule}` derives no sentence"))
                    .help("add an alternative that ends it");
                labelled(refusal, &steps, if left { "starts with" } else { "needs" }, "")
            }
            Self::UnusedRule(name) => warning("unused-rule", format!("the rule `{name}` is never used"))
                .help("use it, remove it, or make it `pub`"),
            Self::UnusedToken { name, keyword } => {
                let unused = warning("unused-token", format!("the token `{name}` is never used"));
                keyword.into_iter().fold(unused, |d, word| d.note(format!("`{word}` is read as a keyword; is it misspelt?")))
            }
        }
    }
}

/// How many steps of a way round are shown.
const STEPS: usize = 20;

fn path(steps: &[Step]) -> String {
    let mut rules: Vec<&str> = steps.iter().take(STEPS).map(|step| &*step.rule).collect();
    rules.extend((steps.len() > STEPS).then_some("…"));
    rules.push(&steps[0].rule);
    rules.join(" -> ")
}

fn labelled(mut refusal: Diagnostic, steps: &[Step], verb: &str, padding: &str) -> Diagnostic {
    for (at, Step { rule, place, padded }) in steps.iter().enumerate().take(STEPS) {
        let (next, why) = (&steps[(at + 1) % steps.len()].rule, if *padded { padding } else { "" });
        refusal = refusal.label(*place, format!("`{rule}` {verb} `{next}`{why}"));
    }
    refusal.labels.remove(0);
    refusal.is_path = true;
    refusal
}

/// A pattern for the text up to the first `closer`.
fn instead_of_lazy(closer: &str) -> String {
    let escaped: Vec<String> = closer
        .chars()
        .map(|c| match c.is_control() {
            true => c.escape_debug().to_string(),
            false => regex_syntax::escape(&c.to_string()),
        })
        .collect();
    let pattern = match &escaped[..] {
        [a] => format!("[^{a}]*{a}"),
        [a, b] if a == b => format!("({a}?[^{a}])*{a}{a}"),
        [a, b] => format!("([^{a}]|{a}+[^{a}{b}])*{a}+{b}"),
        [a, b, c] if a == b && b == c => format!("({a}{{0,2}}[^{a}])*{a}{a}{a}"),
        _ => return "say what the text cannot hold, as in `<[^>]*>`, or find its end with `then scan`".into(),
    };
    format!("for the text up to the first `{}`, write `{pattern}`", closer.replace('\n', "\\n"))
}
