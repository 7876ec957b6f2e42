//! [`Explainer`]: turns the place where a parser is stuck into an [`Error`].
//!
//! `parse`, `parse_recovering` and the command all come through here. None of it runs on valid input.

use super::broken::Broken;
use super::fold::Folder;
use super::message::{FOUND_LIMIT, alternatives, escaped};
use super::patterns::Patterns;
use super::{BAD, Details, END, Error, ErrorKind, Locator, Unclosed, brackets, clamp, hints};
use alloc::{format, string::String, vec::Vec};
use core::convert::Infallible;
use grammar_machine::{
    Form, Lexeme, MISALIGNED, MIXED_TABS, Machine, Starting, Starts, State, Wording,
};

/// How many tokens before the one that failed are looked at for its cause.
pub(crate) const TRAIL: usize = 4;

/// A token that cannot follow those before it.
#[derive(Clone, Debug)]
pub struct Slip {
    /// The token.
    pub found: Lexeme,
    /// The tokens that could have stood there.
    pub expected: Vec<u16>,
    /// The innermost open bracket.
    pub open: Option<Lexeme>,
    /// The last few tokens before it, in order.
    pub trail: Vec<Lexeme>,
    /// The state of the machine before each of those, and then before the token that failed.
    /// A parser that is no machine has none.
    pub states: Vec<State>,
}

/// The parser that has failed.
pub(crate) enum Engine<'a> {
    /// A machine, which holds the frames of the states in all slips.
    Machine(Machine<'a>, Starts),
    /// Any other, with the phrases that can start at its one slip.
    Other(Vec<u32>),
}

/// Words the errors of one input, in their order, in time linear in the input and their number.
pub(crate) struct Explainer<'a> {
    pub(super) wording: &'a Wording,
    pub(super) input: &'a str,
    pub(super) patterns: Patterns<'a>,
    locator: Locator<'a>,
    engine: Engine<'a>,
    folder: Folder<'a>,
    /// A token that starts before this offset is a piece of a broken one that has been reported.
    reported: usize,
}

impl<'a> Explainer<'a> {
    pub fn new(wording: &'a Wording, input: &'a str, engine: Engine<'a>) -> Self {
        Self {
            wording,
            input,
            patterns: Patterns::new(wording, input),
            locator: Locator::new(input),
            engine,
            folder: Folder::new(wording),
            reported: 0,
        }
    }

    /// Whether a slip only repeats an earlier error.
    pub fn is_echo(&self, slip: &Slip) -> bool {
        slip.found.start < self.reported
    }

    /// The error for a slip.
    pub fn error<E>(&mut self, slip: Slip) -> Error<E> {
        let (kind, details) = self.details(slip);
        let kind = match kind {
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::BadCharacter => ErrorKind::BadCharacter,
            ErrorKind::BadIndentation => ErrorKind::BadIndentation,
            _ => ErrorKind::UnexpectedToken,
        };
        super::make::new(kind, details)
    }

    /// All that does not depend on the type of the error, so that it is compiled once.
    fn details(&mut self, mut slip: Slip) -> (ErrorKind<Infallible>, Details) {
        let (wording, Lexeme { token, start, end }) = (self.wording, slip.found);
        let end = if token == BAD { end.max(start.saturating_add(1)) } else { end };
        let mut details = self.locator.details(start..end);
        let kind = match wording.loose(token) {
            END => ErrorKind::UnexpectedEnd,
            BAD => ErrorKind::BadCharacter,
            MISALIGNED | MIXED_TABS => {
                details.mixed_tabs = token == MIXED_TABS;
                return (ErrorKind::BadIndentation, details);
            }
            _ => ErrorKind::UnexpectedToken,
        };
        // From here on, every span can slice the input.
        (slip.found.start, slip.found.end) = (details.span.start, details.span.end);
        for lexeme in &mut slip.trail {
            let span = clamp(self.input, lexeme.start..lexeme.end);
            (lexeme.start, lexeme.end) = (span.start, span.end);
        }

        // A token that is also read across a tight gap has two numbers, and one name.
        let mut listed: Vec<_> = slip.expected.iter().map(|&token| wording.loose(token)).collect();
        // The end of input has the first number, and comes last.
        listed.sort_unstable_by_key(|token| token.wrapping_sub(1));
        listed.dedup();
        let spelling = |token: u16| wording.words[usize::from(token)].spelling.clone();
        details.expected = listed.iter().map(|&token| spelling(token)).collect();

        let word = hints::word(self, slip.found);
        let meant = hints::misspelt(wording, &slip, word, &listed);
        // A misspelt keyword is a likelier cause than a pattern that its first letters fit.
        let broken =
            if token == BAD && meant.is_some() { None } else { self.broken(&slip, &listed) };
        if let Some(broken) = broken {
            self.describe(broken, &mut details);
        } else {
            let message = self.unexpected(&slip, &listed, word, meant);
            let open = brackets::to_blame(wording, self.input, &slip);
            // A pattern can open a string, and its text tells more than its name.
            let name = |open: Lexeme| match wording.form(open.token) {
                Some(Form::Named) => quoted(self.text(open)),
                _ => spelling(open.token),
            };
            let open = open.map(|open| (name(open), open));
            details.unclosed = open.map(|(name, open)| self.unclosed(name, open));
            details.reason = Some(match &details.unclosed {
                Some(Unclosed { token, position, .. }) if !message.ends_with('?') => {
                    format!("{message}; the {token} at {position} is still open")
                }
                _ => message,
            });
        }
        let is_end = kind == ErrorKind::UnexpectedEnd;
        details.found = (!is_end).then(|| self.input[details.span.clone()].into());
        (kind, details)
    }

    /// Moves an error to the place where a token went wrong.
    fn describe(&mut self, broken: Broken, details: &mut Details) {
        let Lexeme { token, start, .. } = broken.token;
        let name = self.wording.words.get(usize::from(token)).map(|word| word.spelling.clone());
        let opener = Lexeme { end: start + 1, ..broken.token };
        let opener = self.unclosed(name.unwrap_or_else(|| "comment".into()), opener);
        details.reason = Some(broken.message(self, opener.position));
        (details.span, details.position) = self.locator.locate(broken.span.clone());
        self.reported = broken.token.end + usize::from(broken.is_unclosed());
        details.unclosed = (broken.is_unclosed() && start < details.span.start).then_some(opener);
    }

    fn unclosed(&mut self, token: String, open: Lexeme) -> Unclosed {
        let (span, position) = self.locator.locate(open.start..open.end);
        Unclosed { token, span, position }
    }

    /// What was expected and what was found, and at most one hint at the cause.
    fn unexpected(
        &mut self,
        slip: &Slip,
        listed: &[u16],
        word: &str,
        meant: Option<u16>,
    ) -> String {
        let text = self.text(slip.found);
        let starting = || match (&mut self.engine, slip.states.last()) {
            (Engine::Machine(machine, starts), Some(&state)) => {
                starts.find(machine, state, &slip.expected)
            }
            (Engine::Other(phrases), _) => {
                Starting { phrases: phrases.clone(), ..Starting::default() }
            }
            _ => Starting::default(),
        };
        let items = self.folder.fold(listed, (slip.found.token, text), starting);
        let is_reserved = hints::is_reserved(self, slip.found, listed);
        let found = match meant {
            _ if is_reserved => format!("the reserved word {}", quoted(word)),
            Some(_) if slip.found.token == BAD => quoted(word),
            _ => self.found(slip.found, listed, &items),
        };
        let mut message = match alternatives(&items) {
            Some(list) => format!("expected {list}, found {found}"),
            None => format!("unexpected {found}"),
        };
        let question = meant
            .filter(|_| !is_reserved)
            .and_then(|it| hints::suggestion(self.wording, it, word, &items));
        // Almost any word of two letters is one slip from a keyword, as `os` is in `improt os`.
        let spacing = hints::gap(self, slip).or_else(|| hints::unskipped(self, slip.found));
        let hint = spacing.or_else(|| match question {
            Some(question) if word.len() > 2 => Some(question),
            _ => self.earlier(slip).or(question),
        });
        message.extend(hint.map(|hint| format!("; {hint}")));
        message
    }

    fn earlier(&mut self, slip: &Slip) -> Option<String> {
        let mut engine = core::mem::replace(&mut self.engine, Engine::Other(Vec::new()));
        let hint = match &mut engine {
            Engine::Machine(machine, _) => hints::earlier(self, machine, slip),
            Engine::Other(_) => None,
        };
        self.engine = engine;
        hint
    }

    /// The token found: its text, and its name too where the text does not tell why it is wrong.
    fn found(&self, found: Lexeme, listed: &[u16], items: &[String]) -> String {
        let (wording, text) = (self.wording, self.text(found));
        let token = wording.loose(found.token);
        let Some(word) = wording.words.get(usize::from(token)) else { return quoted(text) };
        let name = wording.name(token);
        match word.form {
            Form::Textless => name.into(),
            _ if text.is_empty() => name.into(),
            Form::Named if text != name => {
                // Beside literals alone, any other text is plainly none of them.
                let is_plain = |item: &String| item.starts_with('`') || item == wording.name(END);
                let tells = word.label.is_none()
                    && items.iter().all(is_plain)
                    && !text.trim().is_empty()
                    && !listed.iter().any(|&token| wording.literal(token) == Some(text));
                if tells { quoted(text) } else { format!("{name} {}", quoted(text)) }
            }
            _ => quoted(text),
        }
    }

    pub(super) fn text(&self, lexeme: Lexeme) -> &'a str {
        &self.input[lexeme.start..lexeme.end]
    }
}

/// A piece of the input, as a message shows it.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", escaped(text, FOUND_LIMIT))
}
