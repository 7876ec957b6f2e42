//! Runs a grammar on text, and words a failure exactly as the emitted parser would.

mod earley;
mod tree;

pub use tree::{Node, Tree};

use crate::document::Document;
use crate::message::{Failure, Level, Log, Message, Quiet, Text};
use grammar::__private::{self as runtime, Brackets, Vocabulary};
use grammar_core::interpret;
use grammar_core::lexer::{Lexeme, Lexer};
use grammar_core::model::{self, Grammar, Token};
use grammar_core::{pipeline, plan::Plan};
use std::borrow::Cow;
use std::ops::Range;

const OWN_TOKENS: &str = "this grammar reads tokens of your own, which only compiled Rust can make";
const NO_BREAK: [char; 2] = ['\u{a0}', '\u{202f}'];

/// The macro's parser, interpreted.
pub struct Parser {
    grammar: Grammar,
    lexer: Lexer,
    plan: Plan,
    names: Vec<String>,
    brackets: Vec<(u16, u16)>,
}

/// Why an input has no tree.
pub struct Rejection<'i> {
    /// One line, which starts `LINE:COLUMN: `.
    pub message: String,
    input: Cow<'i, str>,
    span: Range<usize>,
    is_bad_character: bool,
}

impl Rejection<'_> {
    /// Tells the log, with the place in the input of this name.
    pub fn report(self, name: &str, log: &mut dyn Log) -> Failure {
        let input = Text { name: name.into(), text: self.input.into_owned() };
        log.tell(Message::new(Level::Error, self.message).at(&input, self.span));
        Failure::Reported
    }
}

impl Parser {
    pub fn new(compiled: pipeline::Parser) -> Result<Self, Failure> {
        let pipeline::Parser { grammar, lexer, plan } = compiled;
        let lexer = lexer.ok_or(Failure::Fault(OWN_TOKENS.into()))?;
        let names = grammar.tokens.iter().map(Token::spelling).collect();
        let pairs = model::brackets(&grammar).into_iter();
        Ok(Self {
            names,
            brackets: pairs.map(|(a, b)| (a as u16, b as u16)).collect(),
            grammar,
            lexer,
            plan,
        })
    }

    /// Parses the input as it is. Only where no token has a use for what an editor put there is
    /// that mended: a carriage return, a no-break space, or the line end after the last line.
    pub fn parse<'i>(&self, input: &'i str) -> Result<Tree, Rejection<'i>> {
        let mut result = self.parse_exactly(Cow::Borrowed(input));
        while let Err(Rejection { input, span, is_bad_character: true, .. }) = &result {
            let (before, rest) = input.split_at(span.start);
            let plain = match rest {
                "\n" => before.trim_end_matches('\r').to_owned(),
                _ if rest.starts_with('\r') => input.replace("\r\n", "\n").replace('\r', "\n"),
                _ if rest.starts_with(NO_BREAK) => {
                    before.to_owned() + &self.with_plain_spaces(rest)
                }
                _ => break,
            };
            if plain == *input {
                break;
            }
            result = self.parse_exactly(Cow::Owned(plain));
        }
        result
    }

    /// The text with a space for each no-break space that stands between tokens.
    fn with_plain_spaces(&self, mut rest: &str) -> String {
        let mut plain = String::new();
        while let Some(bad) = self.lexer.tokens(rest).find(|lexeme| lexeme.token.is_none())
            && let Some(after) = rest[bad.start..].strip_prefix(NO_BREAK)
        {
            plain.extend([&rest[..bad.start], " "]);
            rest = after;
        }
        plain + rest
    }

    pub fn parse_exactly<'i>(&self, input: Cow<'i, str>) -> Result<Tree, Rejection<'i>> {
        let Self { grammar, lexer, plan, .. } = self;
        let mut tokens = lexer.tokens(&input);
        let error: grammar::Error = match interpret::run(grammar, plan, 0, &mut tokens) {
            Ok(derivation) => return Ok(Tree::new(grammar, &derivation.events(grammar), &input)),
            Err(interpret::Failure::TooDeep { at }) => {
                runtime::depth_error(&input, at, grammar.options.depth, false)
            }
            Err(interpret::Failure::Unexpected { found, expected }) => {
                self.syntax_error(&input, found, &expected)
            }
        };
        let message = match tokens.unscanned() {
            None => error.to_string(),
            Some(_) => format!(
                "{}:{}: the text here needs a `then` function, which only compiled Rust can run",
                error.line(),
                error.column()
            ),
        };
        let is_bad_character = matches!(error.kind(), grammar::ErrorKind::BadCharacter);
        Err(Rejection { message, span: error.span(), input, is_bad_character })
    }

    fn syntax_error(&self, input: &str, found: Lexeme, expected: &[usize]) -> grammar::Error {
        let names: Vec<_> = self.names.iter().map(String::as_str).collect();
        let vocabulary = Vocabulary { names: &names, brackets: &self.brackets };
        let number = |lexeme: &Lexeme| lexeme.token.map_or(runtime::BAD, |token| token as u16);
        let mut open = Brackets::new(&vocabulary);
        for lexeme in self.lexer.tokens(input).take_while(|lexeme| lexeme.start < found.start) {
            open.see(number(&lexeme), lexeme.start..lexeme.end);
        }
        let expected: Vec<_> = expected.iter().map(|&token| token as u16).collect();
        runtime::syntax_error(
            input,
            &vocabulary,
            number(&found),
            found.start..found.end,
            &expected,
            &open,
        )
    }
}

/// The lexer of any grammar that reads text.
pub fn lexer(grammar: &Grammar) -> Result<Lexer, Failure> {
    if grammar.options.input.is_some() {
        return Err(Failure::Fault(OWN_TOKENS.into()));
    }
    let reason = "the tokens make too large a lexer; `grammar check` says which";
    Lexer::new(grammar).map_err(|_| Failure::Fault(reason.into()))
}

/// The tree that the macro's parser gives, or for a grammar that it refuses, one of the trees.
pub fn any_tree(document: &Document, input: &Text, log: &mut dyn Log) -> Result<Tree, Failure> {
    if let Ok(compiled) = document.compile(&mut Quiet) {
        return Parser::new(compiled)?
            .parse(&input.text)
            .map_err(|rejection| rejection.report(&input.name, log));
    }
    let grammar = document.lowered(log)?;
    let lexemes: Vec<_> = lexer(&grammar)?.tokens(&input.text).collect();
    match earley::parse(&grammar, &lexemes) {
        Ok(events) => {
            log.say(
                Level::Note,
                "the macro refuses this grammar, so the input may have other trees",
            );
            Ok(Tree::new(&grammar, &events, &input.text))
        }
        Err(earley::Stop::TooLong) => {
            Err(Failure::Fault("the input is too long for a grammar that the macro refuses".into()))
        }
        Err(earley::Stop::At(Lexeme { start, end, .. })) => {
            let title = "no sentence of the grammar goes on like this";
            log.tell(Message::new(Level::Error, title).at(input, start..end));
            Err(Failure::Reported)
        }
    }
}
