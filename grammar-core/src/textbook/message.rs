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
    Comment,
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
    /// Adds the note, unless it was made before or many like it were.
    pub fn note(self, span: &Range<usize>, notes: &mut Vec<Note>) {
        const MOST_OF_A_KIND: usize = 5;
        let kind = std::mem::discriminant(&self);
        let alike = notes.iter().filter(|note| std::mem::discriminant(&note.guess) == kind).count();
        let each_time = matches!(self, Self::Prose | Self::Continues);
        if alike < MOST_OF_A_KIND && (each_time || notes.iter().all(|note| note.guess != self)) {
            notes.push(Note { guess: self, span: span.clone() });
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
                format!("--token '{word}' makes it a token"),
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
