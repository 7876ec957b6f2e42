//! All that the reader has to say: its guesses and its refusals.

use std::fmt;
use std::ops::Range;

/// A guess that the reader made. `Display` says what it took, and which flag says otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(super) guess: Guess,
    pub(super) span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Guess {
    Prose,
    SkippedRule,
    Comment,
    CommentLine,
    LatexComment,
    Footnote,
    Superscript,
    Struck,
    UnknownCommand(String),
    UnknownFont(String),
    Backslash(String),
    SecondGrammar,
    Phrase(String),
    Range,
    Ellipsis,
    Commas,
    OneOf,
    Optional(String),
    BareSign(String),
    Unlisted,
    Continues,
    SecondRule(String),
    ArrowIsToken,
    Terminator(String),
    Start(String),
    SlashSeparates,
    SlashIsToken,
    Ebnf,
    BracketsAreTokens,
    Blank,
    Empty(String),
    EmptyAmongSymbols,
    MaybeEmpty(String),
    Whole(String),
    Letters(String),
    UndefinedToken(String),
    UndefinedRule(String),
}

impl Note {
    /// The bytes of the text that it is about.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl Guess {
    /// Adds the note, unless it was made before. After many of a kind, one note stands for the rest.
    pub fn note(self, span: &Range<usize>, notes: &mut Vec<Note>) {
        let most = match self {
            Self::SkippedRule | Self::UnknownCommand(_) | Self::UnknownFont(_) => 50,
            _ => 5,
        };
        let kind = std::mem::discriminant(&self);
        let alike = notes.iter().filter(|note| std::mem::discriminant(&note.guess) == kind).count();
        let each_time = matches!(
            self,
            Self::Prose | Self::SkippedRule | Self::Continues | Self::Comment | Self::CommentLine
        );
        if !each_time && notes.iter().any(|note| note.guess == self) {
            return;
        }
        match alike < most {
            true => notes.push(Note { guess: self, span: span.clone() }),
            false => Self::Unlisted.note(span, notes),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (taken, otherwise): (String, String) = match &self.guess {
            Guess::Prose => (
                "skipped this line as prose".into(),
                "start it with `|` if it is an alternative".into(),
            ),
            Guess::Comment => (
                "read this as a comment".into(),
                "put quotes round its first sign if that is a token".into(),
            ),
            Guess::SkippedRule => (
                "skipped this as prose, although it looks like a rule".into(),
                "a rule has a line of its own, and the same arrow as the others".into(),
            ),
            Guess::CommentLine => (
                "skipped this line as a comment".into(),
                "a rule needs no sign before it, and a declaration needs a Yacc or .grammar file"
                    .into(),
            ),
            Guess::LatexComment => {
                ("read this as a comment of LaTeX".into(), "`\\%` is the token".into())
            }
            Guess::Footnote => {
                ("read this superscript as a footnote".into(), "write an index as `A_1`".into())
            }
            Guess::Superscript => (
                "read the `^` of this superscript as a token".into(),
                "write an index as `A_1`, and a prime as `A'`".into(),
            ),
            Guess::Struck => (
                "read what is struck out here as part of the rule".into(),
                "remove it if it is not".into(),
            ),
            Guess::UnknownCommand(name) => (
                format!("read the unknown command `\\{name}` as the symbol `{name}`"),
                "write what it prints if that is something else".into(),
            ),
            Guess::UnknownFont(name) => (
                format!("read the argument of the unknown command `\\{name}` as one symbol"),
                "write what it prints if that is something else".into(),
            ),
            Guess::Backslash(name) => (
                format!("read `\\{name}` as a backslash and what follows it"),
                "write what it prints if it is a command of LaTeX".into(),
            ),
            Guess::SecondGrammar => (
                "read the rules of this second grammar as part of the first".into(),
                "give each grammar a file of its own".into(),
            ),
            Guess::Phrase(name) => (
                format!("read `{name}` as one name"),
                "start the line with `//` if it is prose".into(),
            ),
            Guess::Range => (
                "read this as a range of characters".into(),
                "put quotes round its signs if they are tokens".into(),
            ),
            Guess::Ellipsis => {
                ("read these dots as a token".into(), "write out what they stand for".into())
            }
            Guess::OneOf => (
                "read what follows `one of` as alternatives".into(),
                "put quotes round these words if they are tokens".into(),
            ),
            Guess::Optional(name) => {
                (format!("read `{name}` as an option"), format!("--token {name} makes it a token"))
            }
            Guess::Commas => (
                "read commas as joining symbols, as in ISO's EBNF".into(),
                "--token , makes them tokens".into(),
            ),
            Guess::BareSign(sign) => (
                format!("read the bare `{sign}` as a token, although other signs are quoted"),
                "put quotes round it to say so".into(),
            ),
            Guess::Unlisted => (
                "made more guesses like the earlier ones, from here on".into(),
                "settle those to see the rest".into(),
            ),
            Guess::Continues => (
                "read this line as more of the alternative above".into(),
                "start it with `|` if it is another".into(),
            ),
            Guess::SecondRule(name) => (
                format!("read `{name}` as the start of another rule"),
                "put quotes round the arrow if it is a token".into(),
            ),
            Guess::ArrowIsToken => {
                ("read this arrow as a token".into(), "give each rule a line of its own".into())
            }
            Guess::Terminator(sign) => (
                format!("read `{sign}` as the end of a rule"),
                format!("--token '{sign}' makes it a token"),
            ),
            Guess::Start(name) => {
                (format!("read `{name}` as the start rule"), "--start names another".into())
            }
            Guess::SlashSeparates => (
                "read `/` as standing between alternatives".into(),
                "--slash token makes it a token".into(),
            ),
            Guess::SlashIsToken => {
                ("read `/` as a token".into(), "--slash or puts it between alternatives".into())
            }
            Guess::Ebnf => (
                "read bare brackets and signs as EBNF".into(),
                "--brackets tokens makes them tokens".into(),
            ),
            Guess::BracketsAreTokens => (
                "read brackets as tokens".into(),
                "--brackets ebnf makes them repetitions and options".into(),
            ),
            Guess::Blank => (
                "read an alternative with nothing in it as empty".into(),
                "write `ε` to say so".into(),
            ),
            Guess::Empty(word) => (
                format!("read `{word}` as the empty alternative"),
                format!("--token '{word}' makes it a token, and --epsilon '{word}' confirms it"),
            ),
            Guess::EmptyAmongSymbols => (
                "read this as nothing, although symbols stand beside it".into(),
                "put a `|` between them if it is an alternative".into(),
            ),
            Guess::MaybeEmpty(word) => (
                format!("read `{word}` as a token"),
                format!("--epsilon '{word}' makes it the empty alternative"),
            ),
            Guess::Whole(word) => (
                format!("read `{word}` as one token"),
                "--symbols letters makes a token of each letter".into(),
            ),
            Guess::Letters(word) => (
                format!("read `{word}` as a token for each character"),
                format!("--token {word} or --symbols words keeps it whole"),
            ),
            Guess::UndefinedToken(name) => (
                format!("read `{name}`, which heads no rule, as a token"),
                "--undefined rule makes it a rule that derives nothing".into(),
            ),
            Guess::UndefinedRule(name) => (
                format!("read `{name}`, which heads no rule, as a rule that derives nothing"),
                "--undefined token makes it a token".into(),
            ),
        };
        write!(f, "{taken}; {otherwise}")
    }
}

/// Why a text is no grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    fault: Fault,
    span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    NoRule,
    NoArrow,
    LostArrow,
    NoHead,
    NotContextFree,
    Unbalanced,
    TooDeep,
}

impl Fault {
    pub fn at(self, span: Range<usize>) -> Error {
        Error { fault: self, span }
    }
}

impl Error {
    /// The bytes of the text that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.fault {
            Fault::NoRule => "found no rule; write one as `S -> a S b | ε`",
            Fault::NoArrow => {
                "this line has no arrow; write a rule as `A -> …`, start more alternatives with \
                 `|`, or start a comment with `//`"
            }
            Fault::LostArrow => {
                "a `?` stands where the arrow should: the file was saved in an encoding that has \
                 no `→` or `ε`; save it as UTF-8, or write `->` and `epsilon`"
            }
            Fault::TooDeep => return crate::report::Limit::Nesting.fmt(f),
            Fault::NoHead => "this arrow has no rule's name before it",
            Fault::NotContextFree => {
                "more than one symbol stands before the arrow, so the rule is not context-free; \
                 write a name of several words in angle brackets"
            }
            Fault::Unbalanced => {
                "this bracket has no partner; put quotes round it, or pass --brackets tokens"
            }
        })
    }
}

impl std::error::Error for Error {}
