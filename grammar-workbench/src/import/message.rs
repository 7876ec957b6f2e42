//! All that the importers have to say: their notes and their refusals.

use super::Span;
use grammar::ErrorKind;
use grammar_core::report::Limit;
use std::fmt;

/// The largest count of a repetition. Each round is written out.
pub(super) const LARGEST_COUNT: usize = 5_000;

/// Something that was left out, or read in one of several plausible ways.
#[derive(Clone, Debug)]
pub struct Note {
    remark: Remark,
    span: Span,
    /// Whether the start rule needs something that the text does not give, so that the grammar can
    /// be printed but not used.
    pub is_fatal: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Remark {
    UnknownDirective(String),
    TakenForToken(String),
    Respelled { wanted: String, instead: String },
    Predicate,
    Useless(String),
    EndAsToken,
    ReduceReduce(usize),

    Undefined(String),
    Prose(String),
    MatchesNothing,
    HardDifference,
    Bytes,
    List,
    Bar,
    NothingToExtend(String),
    Redefined(String),
    SkippedText(usize),
    SkippedRule,
    Backslash,
    NoBreakSpace,
    LooseSign(String),
}

impl Remark {
    /// Adds the note, unless it was made before or many like it were.
    pub fn note(self, span: &Span, notes: &mut Vec<Note>) {
        self.add(span, false, notes);
    }

    pub fn add(self, span: &Span, is_fatal: bool, notes: &mut Vec<Note>) {
        const MOST_OF_A_KIND: usize = 20;
        let kind = std::mem::discriminant(&self);
        let is_alike =
            |it: &&Note| std::mem::discriminant(&it.remark) == kind && it.is_fatal == is_fatal;
        let each_time =
            matches!(self, Self::SkippedRule | Self::HardDifference | Self::MatchesNothing);
        if notes.iter().filter(is_alike).count() < MOST_OF_A_KIND
            && (each_time || notes.iter().filter(is_alike).all(|note| note.remark != self))
        {
            notes.push(Note { remark: self, span: span.clone(), is_fatal });
        }
    }
}

impl Note {
    /// The bytes of the source that it is about.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match &self.remark {
            Remark::UnknownDirective(name) => {
                format!("`{name}` is no directive of Bison, and is left out with its arguments")
            }
            Remark::TakenForToken(name) => format!("read `{name}`, which heads no rule, as a token"),
            Remark::Respelled { wanted, instead } => {
                format!("another token reads {wanted:?}, so this one reads {instead:?}")
            }
            Remark::Predicate => "predicates are left out, as if each were always true".into(),
            Remark::Useless(name) => format!(
                "`{name}` derives no sentence, so the alternatives with it are left out, as in Bison"
            ),
            Remark::EndAsToken => "a rule cannot read the end of input and go on, so that token is \
                an ordinary one here, which the input has to spell"
                .into(),
            Remark::ReduceReduce(count) => format!(
                "Bison finds {count} reduce/reduce conflict{}, the first here, and takes the earlier \
                alternative; here later tokens decide, and `grammar check` shows where they cannot",
                if *count == 1 { "" } else { "s" }
            ),
            Remark::Undefined(name) => {
                format!("no rule is named `{name}`; mend the name, or add the rule")
            }
            Remark::Prose(text) => format!(
                "`{text}` is prose, and matches only that very text until you write it as a rule"
            ),
            Remark::MatchesNothing => {
                "no Unicode text matches this, so it stands as a placeholder".into()
            }
            Remark::HardDifference => "this difference cannot be worked out, since a side of it is \
                recursive, undefined or too large; write what is left as a rule"
                .into(),
            Remark::Bytes => "read values above %x7F as code points; if they are the bytes of UTF-8, \
                write the range of the characters in their place"
                .into(),
            Remark::List => "read `#` as a list with commas and optional blanks, as an HTTP sender \
                writes it (RFC 9110)"
                .into(),
            Remark::Bar => "read `|`, which is not ABNF, as `/`".into(),
            Remark::NothingToExtend(name) => {
                format!("`=/` adds to `{name}`, whose other alternatives are not in this file")
            }
            Remark::Redefined(name) => {
                format!("`{name}` is defined again and differently further down, so this is left out")
            }
            Remark::SkippedText(1) => "skipped this line as prose".into(),
            Remark::SkippedText(count) => format!("skipped {count} lines as prose, this one first"),
            Remark::SkippedRule => "skipped this as prose, although it looks like ABNF".into(),
            Remark::Backslash => "W3C EBNF has no escapes, so `\\` was read as itself; write a \
                control character by its number, as in `#xA`"
                .into(),
            Remark::NoBreakSpace => {
                "read a no-break space as a space; write it by its number if it is meant".into()
            }
            Remark::LooseSign(sign) => {
                format!("read `{sign}` as a repetition; put quotes round it if it is a token")
            }
        })
    }
}

/// Why a text cannot be imported.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(super) fault: Fault,
    span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Expected { expected: Vec<String>, found: Option<String> },
    Stray(char),
    Unclosed(String),
    TooDeep,
    NoRule,
    NoSuchStart,

    BadEscape,
    RuleAmongDeclarations,
    TwoLevels,
    TwoPrecs,
    NotEmpty,
    RuleForToken(String),
    RuleAsLevel,
    StartIsNoRule,
    Undeclared(String),
    NoSentence(String),
    TooManyStates,

    NotARule,
    Duplicate(String),
    BadNumber,
    Backwards,
    CountTooLarge,
    ListTooLarge,
    SignAfter,
    OptionInBrackets,
}

impl Fault {
    pub fn at(self, span: Span) -> Error {
        Error { fault: self, span }
    }
}

impl Error {
    /// The bytes of the source that are at fault.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Whether the source is fine, but has no rule of the name that was given as the start.
    pub fn is_unknown_start(&self) -> bool {
        self.fault == Fault::NoSuchStart
    }

    /// The error of a parser that read `source` from `base` on. `openers` start those of its tokens
    /// and comments that need a closer.
    pub(super) fn syntax(
        error: grammar::Error<Self>,
        source: &str,
        base: usize,
        openers: &[&str],
    ) -> Self {
        let shifted = |span: Span| base + span.start..base + span.end;
        let span = shifted(error.span());
        let expected = error.expected().iter().map(ToString::to_string).collect();
        let found = error
            .found()
            .map(|text| text.chars().take_while(|c| !c.is_control()).take(30).collect());
        let open = error.unclosed().map(|bracket| shifted(bracket.span()));
        match (error.into_kind(), open) {
            (ErrorKind::Action(error), _) => error,
            (ErrorKind::TooDeep { .. }, _) => Fault::TooDeep.at(span),
            (ErrorKind::UnexpectedEnd, Some(open)) => {
                Fault::Unclosed(source[open.clone()].into()).at(open)
            }
            (ErrorKind::BadCharacter, open) => {
                // For a token that is not closed, the error's own span is where the line ends.
                let span = open.filter(|_| span.is_empty()).unwrap_or(span);
                let rest = &source[span.start..];
                match openers.iter().find(|it| rest.starts_with(**it)) {
                    Some(&opener) => {
                        Fault::Unclosed(opener.into()).at(span.start..span.start + opener.len())
                    }
                    None => Fault::Stray(rest.chars().next().unwrap_or_default()).at(span),
                }
            }
            _ => Fault::Expected { expected, found }.at(span),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match &self.fault {
            Fault::Expected { expected, found } => {
                let found = found.as_ref().map_or("the end".into(), |text| format!("`{text}`"));
                match expected.split_last() {
                    Some((last, [])) => format!("expected {last}, found {found}"),
                    Some((last, others)) => format!("expected {} or {last}, found {found}", others.join(", ")),
                    None => format!("did not expect {found}"),
                }
            }
            Fault::Stray('\'') => "a string takes double quotes in this notation, as in `\"x\"`".into(),
            Fault::Stray(c) => format!("`{}` means nothing here", c.escape_debug()),
            Fault::Unclosed(opener) => format!("this `{opener}` is never closed"),
            Fault::TooDeep => Limit::Nesting.to_string(),
            Fault::NoRule => "found no rule".into(),
            Fault::NoSuchStart => "the start rule that was asked for is not there".into(),
            Fault::BadEscape => "this has an escape that stands for no character".into(),
            Fault::RuleAmongDeclarations => {
                "a rule stands among the declarations; put a line `%%` before the first rule".into()
            }
            Fault::TwoLevels => "this token has a precedence already".into(),
            Fault::TwoPrecs => "this alternative has a `%prec` already".into(),
            Fault::NotEmpty => "`%empty` stands in an alternative that has symbols".into(),
            Fault::RuleForToken(name) => format!("`{name}` is a token, so it cannot head a rule"),
            Fault::RuleAsLevel => "`%prec` needs a token, and this is a rule".into(),
            Fault::StartIsNoRule => "`%start` names something that heads no rule".into(),
            Fault::Undeclared(name) => {
                format!("`{name}` heads no rule and is no token; mend the name, or add `%token {name}`")
            }
            Fault::NoSentence(name) => format!("the start rule `{name}` derives no sentence"),
            Fault::TooManyStates => "the grammar's LALR automaton is too large to build".into(),
            Fault::NotARule => "this line is no rule; write one as `name = …`, indent the line if it \
                goes on with the rule above, or start a comment with `;`"
                .into(),
            Fault::Duplicate(name) => format!(
                "`{name}` is defined already; put all its alternatives in one rule, or in ABNF add them with `=/`"
            ),
            Fault::BadNumber => "this number has a wrong digit, or is too large".into(),
            Fault::Backwards => "the first bound of this range is larger than the second".into(),
            Fault::CountTooLarge => format!(
                "a repetition counts to at most {LARGEST_COUNT}; drop the bound, and check it in an action"
            ),
            Fault::ListTooLarge => "the element of this list is too large; give it a rule".into(),
            Fault::SignAfter => "in ABNF a repetition stands before its element, as in `*item`".into(),
            Fault::OptionInBrackets => "in W3C EBNF `[ … ]` is a class of characters, and an option is \
                `( … )?`; for Wirth's or ISO's EBNF pass --notation textbook"
                .into(),
        })
    }
}

impl std::error::Error for Error {}
