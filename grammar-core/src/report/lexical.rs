//! Mistakes in tokens and their patterns.

use super::{Diagnostic, error, warning};
use crate::model::Place;

/// A mistake in a token or a `skip`.
pub enum Lexical {
    /// A pattern that cannot be parsed.
    BadPattern {
        /// What is wrong.
        reason: String,
        /// The pattern from that point on.
        at: String,
    },
    /// A lazy repetition, and if it stands for any text up to a closer, that closer and whether the
    /// text may hold line ends.
    Lazy(Option<(String, bool)>),
    /// A pattern that holds `^`, `$` or `\b`.
    Assertion(String),
    /// `(?=…)` and its like.
    LookAround,
    /// A pattern that matches the empty text.
    EmptyPattern {
        /// The pattern.
        pattern: String,
        /// Whether it is that of a `skip`.
        is_skip: bool,
    },
    /// A pattern such as `".."`, which looks like a literal.
    DottedSign(String),
    /// A token that starts with white space, which is skipped by default.
    SkippedToken(String),
    /// A token that can start with white space, which is skipped by default, and whether the
    /// grammar has `layout`.
    SkippedText(String, bool),
    /// A `skip` beside `skip ε;`.
    SkipBesideNone,
    /// A `skip` that takes the line ends which `layout` needs.
    SkipsLineEnds,
    /// A name after `soft` that is no token.
    UnknownSoft(String),
    /// `(?&name)` with no such fragment, and the nearest name.
    UnknownFragment(String, Option<String>),
    /// A fragment among the symbols of a rule.
    FragmentInRule(String),
    /// A fragment inside a class of characters.
    FragmentInClass(String),
    /// A fragment that is used as `{name}`.
    FragmentInBraces(String),
    /// A fragment that uses itself.
    RecursiveFragment,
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
}

impl Lexical {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::BadPattern { reason, at } => {
                let at =
                    if at.is_empty() { at } else { format!(", at `{}`", at.replace('\n', " ")) };
                error("bad-pattern", format!("bad pattern{at}: {reason}")).help(
                    "patterns have the syntax of the `regex` crate; write `\\` before punctuation \
                     that stands for itself",
                )
            }
            Self::Lazy(up_to) => error(
                "lazy-repetition",
                "a lazy repetition means nothing here: the lexer takes the longest match",
            )
            .help(instead_of_lazy(up_to)),
            Self::Assertion(pattern) => error(
                "assertion",
                "an assertion such as `^`, `$` or `\\b` means nothing in a token",
            )
            .note(
                "a token starts where the last one ended, and the longest match already ends a \
                 word",
            )
            .help(instead_of_assertion(&pattern)),
            Self::LookAround => error("assertion", "a pattern cannot look ahead or behind").help(
                "remove that part, and write `if guard` after the pattern: a `fn guard(before: &str, \
                 after: &str) -> bool` sees the text on each side of the match",
            ),
            Self::EmptyPattern { pattern, is_skip } => error("empty-pattern", "this pattern can match the empty text")
                .help(instead_of_empty(&pattern, is_skip)),
            Self::DottedSign(text) => warning("dotted-sign", format!("`\"{text}\"` is a pattern here, in which `.` matches any character"))
                .help(format!("{}; for the pattern, write `r\"{text}\"`", for_the_text(&text))),
            Self::SkippedToken(token) => error(
                "skipped-token",
                format!("the token {token} starts with white space, which is skipped by default"),
            )
            .help("say what to skip, as in `skip r\"[ \\t]+\";`, or that nothing is: `skip ε;`"),
            Self::SkippedText(token, has_layout) => warning(
                "skipped-text",
                format!("the token {token} can lose its text to white space, which is skipped by default"),
            )
            .note("where it matches nothing but white space, the skip wins")
            .help(match has_layout {
                true => "write `skip r\"[ \\t]+\";` before the token; `layout` needs indentation to be skipped",
                false => "write `skip ε;` if white space is data, or `skip r\"\\s+\";` before the token if it is not",
            }),
            Self::SkipBesideNone => error("skip-beside-none", "this is skipped, but `skip ε;` says that nothing is")
                .help("remove one of the two"),
            Self::SkipsLineEnds => warning("skips-line-ends", "this `skip` can take a line end, which `layout` then does not see")
                .help("leave line ends out, as in `skip r\"[ \\t]+\";`"),
            Self::UnknownSoft(name) => error("unknown-soft", format!("`{name}` is no token of this grammar, so it cannot be soft"))
                .help("name a declared token, or a literal that a rule uses"),
            Self::UnknownFragment(name, nearest) => error("unknown-fragment", format!("no fragment is called `{name}`")).help(match nearest {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("declare it: `fragment {name} = r\"…\";`"),
            }),
            Self::FragmentInRule(name) => error("misplaced-fragment", format!("`{name}` is a fragment, which only a pattern can use"))
                .help(format!("declare it with `token` in place of `fragment`, or add `token {name} = r\"(?&{name})\";`; for the word itself, write `\"{name}\"`")),
            Self::FragmentInClass(name) => error("misplaced-fragment", format!("the fragment `{name}` cannot stand inside `[ ]`, where its name is only characters"))
                .help(format!("write a choice, as in `((?&{name})|[…])`; after `[^`, write its characters out")),
            Self::FragmentInBraces(name) => error("misplaced-fragment", format!("`{{{name}}}` does not use the fragment `{name}`"))
                .help(format!("write `(?&{name})`")),
            Self::RecursiveFragment => error("recursive-fragment", "this fragment uses itself, and a pattern cannot nest")
                .help("write a `tight` rule, or find the end of the match with `then`"),
            Self::NeedsInput => error(
                "needs-input",
                "this is the form for a token from your own lexer, but there is no `input`",
            )
            .help("write `token name = r\"…\";`, or name your token type as in `input Token;`"),
            Self::NeedsText(what) => error(
                "needs-text",
                format!("{what} has no use when `input` brings your own tokens"),
            )
            .help(
                "leave that to your lexer, and declare each token as in `token \"+\" = \
                 Token::Plus;`",
            ),
            Self::UndeclaredLiteral(text) => error(
                "undeclared-literal",
                format!("none of your tokens is declared as `{text:?}`"),
            )
            .help(format!(
                "with `input`, each literal needs a pattern: `token {text:?} = Token::…;`"
            )),
            Self::UnboundTokenValue(name) => error(
                "unbound-token-value",
                format!("the token `{name}` has a type, but its pattern does not bind its name"),
            )
            .help("name the token and its value alike, as in `token num: i64 = Token::Num(num);`"),
            Self::ErrorWithoutRecover => {
                error("error-without-recover", "`$error` is read only by recovery")
                    .help("add `recover;`")
            }
        }
    }
}

/// How to match a text that was taken for a pattern.
fn for_the_text(text: &str) -> String {
    format!("for the text `{text}`, write `r\"{}\"`", regex_syntax::escape(text))
}

/// Whether a pattern is more likely an operator that was not escaped.
fn is_operator(pattern: &str) -> bool {
    pattern.chars().all(|c| "|^$<>=!&-".contains(c))
}

fn instead_of_assertion(pattern: &str) -> String {
    if is_operator(pattern) {
        for_the_text(pattern)
    } else if pattern.trim_start_matches("(?m)").starts_with('^') {
        "remove the `^`; to match only at the start of a line, also write `if starts_line` after \
         the pattern, with `fn starts_line(before: &str, _: &str) -> bool { before.is_empty() || \
         before.ends_with('\\n') }`"
            .into()
    } else {
        "remove it; write `[^\\n]*` for the rest of a line, `\\^` or `\\$` for the character, and \
         `if guard` after the pattern to test the text around a match"
            .into()
    }
}

fn instead_of_empty(pattern: &str, is_skip: bool) -> String {
    let fix = match pattern.contains('*') {
        true => "write `+` for `*`",
        false => "make it take at least one character",
    };
    match (pattern, is_skip) {
        ("", true) => "to skip nothing, write `skip ε;`".into(),
        ("", false) => "remove the token, and write `ε` for an empty alternative".into(),
        _ if is_operator(pattern) => for_the_text(pattern),
        (_, true) => format!("{fix}; a `skip` is optional already"),
        (_, false) => format!("{fix}, and make the token optional where it is used: `$( name )?`"),
    }
}

/// A pattern for the text up to the first `closer`.
fn instead_of_lazy(up_to: Option<(String, bool)>) -> String {
    let (closer, lines) = up_to.unwrap_or_default();
    let end = if lines || closer == "\n" { "" } else { "\\n" };
    let escaped: Vec<String> = closer
        .chars()
        .map(|c| match c {
            _ if c.is_control() => c.escape_debug().to_string(),
            _ if r"\.+*?()|[]{}^$#&-~".contains(c) => format!("\\{c}"),
            _ => c.to_string(),
        })
        .collect();
    // The patterns for longer closers let the text hold a part of the closer.
    let is_sound = lines || !closer.starts_with('\n');
    let pattern = match &escaped[..] {
        [a] => format!("[^{a}{end}]*{a}"),
        [a, b] if a == b && is_sound => format!("({a}?[^{a}{end}])*{a}{a}"),
        [a, b] if is_sound => format!("([^{a}{end}]|{a}+[^{a}{b}{end}])*{a}+{b}"),
        [a, b, c] if a == b && b == c && is_sound => format!("({a}{{0,2}}[^{a}{end}])*{a}{a}{a}"),
        _ => {
            return "say what the text cannot hold, as in `<[^>]*>`, or find its end with `then \
                    scan`"
                .into();
        }
    };
    format!("for the text up to the first `{}`, write `{pattern}`", closer.replace('\n', "\\n"))
}
