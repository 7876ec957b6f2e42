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
use grammar::__private::{self as runtime, Brackets, Vocabulary};
use grammar_core::interpret::{self, Interpreter};
use grammar_core::lexer::Lexer;
use grammar_core::model::{self, Grammar, Token};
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
    names: Vec<String>,
    brackets: Vec<(u16, u16)>,
}

enum Engine {
    Planned(Box<Interpreter>),
    General(Earley),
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
            return Ok(Self::with(document, &compiled.grammar, lexer, engine));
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
        Ok(Self::with(document, grammar, lexer, Engine::General(Earley::new(&cfg))))
    }

    fn with(
        document: &'a Document,
        grammar: &'a Grammar,
        lexer: &'a Lexer,
        engine: Engine,
    ) -> Self {
        let names = grammar.tokens.iter().map(Token::spelling).collect();
        let pairs = model::brackets(grammar).into_iter();
        let brackets = pairs.map(|(a, b)| (a as u16, b as u16)).collect();
        Self { document, grammar, lexer, engine, names, brackets }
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
        let compiled =
            self.document.verdict().0.as_ref().filter(|_| self.document.is_for_the_macro());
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
        let grammar = self.grammar;
        let result = match &self.engine {
            Engine::Planned(interpreter) => {
                interpreter.run(grammar, self.lexer, &input).map(|found| {
                    Some(Parsed {
                        tree: Tree::new(grammar, &found.events(grammar), &input),
                        second: None,
                    })
                })
            }
            Engine::General(earley) => general::run(earley, grammar, self.lexer, &input),
        };
        let found = match &result {
            Err(interpret::Failure::Unexpected { found, .. }) => Some(found.token.into()),
            _ => None,
        };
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
                self.syntax_error(&input, found, &expected, &read)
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
        let is_bad_character = matches!(error.kind(), grammar::ErrorKind::BadCharacter);
        Err(Rejection { message, span: error.span(), input, is_bad_character, found })
    }

    fn syntax_error(
        &self,
        input: &str,
        found: interpret::Lexeme,
        expected: &[usize],
        read: &[interpret::Lexeme],
    ) -> grammar::Error {
        let names: Vec<_> = self.names.iter().map(String::as_str).collect();
        let twins: Vec<_> = self.grammar.twins().into_iter().map(|token| token as u16).collect();
        let vocabulary = Vocabulary { names: &names, twins: &twins, brackets: &self.brackets };
        let mut open = Brackets::new(&vocabulary);
        for lexeme in read {
            open.see(lexeme.token, lexeme.start..lexeme.end);
        }
        let expected: Vec<_> = expected.iter().map(|&token| token as u16).collect();
        runtime::syntax_error(
            input,
            &vocabulary,
            found.token,
            found.start..found.end,
            &expected,
            &open,
        )
    }
}
