//! Runs a grammar on text, and words a failure exactly as the emitted parser would.

mod derivation;
mod general;
mod mend;
mod parsed;
mod soften;
mod tokens;
mod tree;

pub use derivation::{Derivation, Word};
pub use parsed::Parsed;
pub use tokens::tokens;
pub use tree::{Node, Tree};

use crate::document::{Document, OWN_TOKENS};
use crate::general::Earley;
use crate::message::{Failure, Level, Log, Message, Text};
use crate::numbered::numbered;
use grammar::__private as runtime;
use grammar_core::interpret::{self, Interpreter, Wording};
use grammar_core::lexer::Lexer;
use grammar_core::model::{Grammar, RuleId};
use grammar_core::wording::wording;
use std::borrow::Cow;
use std::ops::Range;

/// Where tokens depend on context, each character to mend takes a parse to find.
const MOST_MENDED: usize = 100;

/// The macro's parser, interpreted, or a general one for a grammar that the macro refuses.
pub struct Parser<'a> {
    document: &'a Document,
    pub(crate) grammar: &'a Grammar,
    pub(crate) lexer: &'a Lexer,
    engine: Engine,
}

enum Engine {
    Planned(Box<Interpreter>),
    General(Earley, Box<Wording>),
}

/// Why an input has no tree.
pub struct Rejection<'i> {
    /// One line, which starts `LINE:COLUMN: `.
    pub message: String,
    input: Cow<'i, str>,
    span: Range<usize>,
    is_bad_character: bool,
    /// The token that could not come there, if that is the fault.
    found: Option<usize>,
}

impl<'a> Parser<'a> {
    /// The macro's parser. A grammar that the macro refuses gets a general one, unless it was
    /// written for the macro.
    pub fn new(document: &'a Document, log: &mut dyn Log) -> Result<Self, Failure> {
        if document.is_for_the_macro() || document.verdict().0.is_some() {
            document.compile(log)?;
        }
        Self::any(document, log)
    }

    /// A parser for any grammar, with none of the macro's messages.
    pub fn any(document: &'a Document, log: &mut dyn Log) -> Result<Self, Failure> {
        if let (Some(compiled), _) = document.verdict() {
            let lexer = compiled.lexer.as_ref().ok_or(Failure::Fault(OWN_TOKENS.into()))?;
            let engine =
                Engine::Planned(Interpreter::new(&compiled.grammar, lexer, &compiled.plan).into());
            return Ok(Self { document, grammar: &compiled.grammar, lexer, engine });
        }
        // The general parser takes tokens as they come, so only the macro's could run this grammar.
        if document.depends_on_context() {
            document.compile(log)?;
        }
        let (grammar, lexer) = (document.lowered(log)?, document.lexer(log)?);
        let cfg = numbered(grammar);
        if !cfg.has_sentence() {
            let start = &grammar.rules[cfg.start()].name;
            return Err(Failure::Fault(format!("the start rule `{start}` derives no sentence")));
        }
        if document.has_precedence() {
            let note = "the macro refuses this grammar, so it is run without levels and `greedy`";
            log.say(Level::Note, note);
        }
        let engine = Engine::General(Earley::new(&cfg), wording(grammar, Some(lexer)).into());
        Ok(Self { document, grammar, lexer, engine })
    }

    /// Parses a whole input, and tells the log of an error or an ambiguity.
    pub fn run(&self, input: &Text, log: &mut dyn Log) -> Result<Parsed, Failure> {
        let parsed = self.parse(&input.text).map_err(|it| self.report(it, &input.name, log))?;
        parsed.warn(&input.name, None, log);
        Ok(parsed)
    }

    /// Parses the input as it is. Only where no token has a use for what an editor put there is
    /// that mended: a carriage return, a no-break space, or the line end after the last line.
    pub fn parse<'i>(&self, input: &'i str) -> Result<Parsed, Rejection<'i>> {
        let mut result = self.parse_exactly(Cow::Borrowed(input));
        for _ in 0..MOST_MENDED {
            let Err(Rejection { input, span, is_bad_character: true, .. }) = &result else { break };
            let Some(plain) = mend::mended(self.lexer, self.document.skips(), input, span.start)
            else {
                break;
            };
            result = self.parse_exactly(Cow::Owned(plain));
        }
        result
    }

    /// Tells the log, with the place in the input of this name, and with a cure if one is found.
    fn report(&self, rejection: Rejection<'_>, name: &str, log: &mut dyn Log) -> Failure {
        let Rejection { message, input, span, found, .. } = rejection;
        let (before, rest) = input.split_at(span.start);
        let (compiled, warnings) = self.document.verdict();
        // `soft` would only hide a pattern that matches more than was meant.
        let is_meant = warnings.iter().all(|warning| warning.code != "dotted-sign");
        let compiled = compiled.as_ref().filter(|_| is_meant && self.document.is_for_the_macro());
        let soft = || soften::declaration(compiled?, &input, found?);
        let help = match mend::is_last_line_end(rest) && self.parse_exactly(before.into()).is_ok() {
            true => Some(
                "it parses without its last line end, which `printf` or --lines leaves out".into(),
            ),
            false => {
                soft().map(|declaration| format!("it parses if the grammar has `{declaration}`"))
            }
        };
        let input = Text { name: name.into(), text: input.into_owned() };
        log.tell(Message { help, ..Message::new(Level::Error, message).at(&input, span) });
        Failure::Reported
    }

    /// Parses the input with nothing mended.
    pub fn parse_exactly<'i>(&self, input: Cow<'i, str>) -> Result<Parsed, Rejection<'i>> {
        let (grammar, mut starting) = (self.grammar, Vec::new());
        let result = match &self.engine {
            Engine::Planned(interpreter) => {
                interpreter.run(grammar, self.lexer, &input).map(|found| {
                    Some(Parsed {
                        tree: Tree::new(grammar, &found.events(grammar), &input),
                        second: None,
                    })
                })
            }
            Engine::General(earley, _) => {
                general::run(earley, grammar, self.lexer, &input, &mut starting)
            }
        };
        let lexeme = match &result {
            Err(interpret::Failure::Unexpected { found, .. }) => Some(*found),
            _ => None,
        };
        let found = lexeme.map(|lexeme| lexeme.token.into());
        let error: grammar::Error = match result {
            Ok(Some(parsed)) => return Ok(parsed),
            Ok(None) => {
                let message = "1:1: the input is too long or too ambiguous for the general parser, \
                    which runs grammars that the macro refuses; `grammar check` says why it does";
                let (message, span) = (message.into(), 0..0);
                return Err(Rejection { message, span, input, is_bad_character: false, found });
            }
            Err(interpret::Failure::TooDeep { at }) => {
                runtime::depth_error(&input, at, grammar.options.depth, false)
            }
            Err(interpret::Failure::Unexpected { found, expected, read }) => {
                self.syntax_error(&input, found, &expected, &read, &starting)
            }
            Err(interpret::Failure::NeedsRust { source, at }) => {
                let what =
                    if source.guard(grammar).is_some() { "guard" } else { "`then` function" };
                let place: grammar::Error = runtime::depth_error(&input, at, 0, false);
                let (line, column) = (place.line(), place.column());
                let message = format!(
                    "{line}:{column}: the text here needs a {what}, which only compiled Rust can run"
                );
                return Err(Rejection {
                    message,
                    span: at..at,
                    input,
                    is_bad_character: false,
                    found,
                });
            }
        };
        let message = error.to_string();
        // An error inside a token is not about a character to mend.
        let is_bad_character = matches!(error.kind(), grammar::ErrorKind::BadCharacter)
            && lexeme.is_some_and(|lexeme| lexeme.start == error.span().start);
        Err(Rejection { message, span: error.span(), input, is_bad_character, found })
    }

    fn syntax_error(
        &self,
        input: &str,
        found: interpret::Lexeme,
        expected: &[usize],
        read: &[interpret::Lexeme],
        starting: &[RuleId],
    ) -> grammar::Error {
        match &self.engine {
            Engine::Planned(interpreter) => {
                interpreter.with_tokens(self.grammar, self.lexer, input, |table, start, tokens| {
                    runtime::first_error(table, start, input, tokens)
                })
            }
            Engine::General(_, wording) => {
                let expected = expected.iter().map(|&token| token as u16).collect();
                let firsts = starting
                    .iter()
                    .filter_map(|&rule| self.grammar.rules[rule].alternatives.first());
                let phrases = firsts.map(|&first| wording.productions[first].phrase).collect();
                runtime::syntax_error(wording, input, read, found, expected, phrases)
            }
        }
    }
}
