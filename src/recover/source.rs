//! [`Source`]: the kinds of input that errors and recovery work on.

use super::whole::Whole;
use alloc::vec::Vec;
use grammar_machine::{Contextual, Lexeme, Listed, Scanner, Stream, Text, Tokens};

/// A token of the input, or one that recovery made.
#[derive(Clone, Debug)]
pub struct Lexed<V> {
    /// Its number.
    pub token: u16,
    /// The offset at which it starts.
    pub start: usize,
    /// The offset at which it ends.
    pub end: usize,
    /// The user's own token. `$error`, an invented token and the end of input have none.
    pub value: Option<V>,
}

impl<V> Lexed<V> {
    #[inline]
    fn lexeme(&self) -> Lexeme {
        Lexeme { token: self.token, start: self.start, end: self.end }
    }
}

/// An input: tokens that end with the end of input, or a text and its lexer.
pub trait Source {
    /// The type of the user's own tokens.
    type Value;
    /// The tokens, to be read once.
    fn stream(self) -> impl Tokens;
    /// The tokens, to be read from any place, and the value at each offset of a cursor.
    fn stored(self) -> (impl Tokens, Vec<Option<Self::Value>>);
}

impl<V, I: Iterator<Item = Lexed<V>>> Source for I {
    type Value = V;

    fn stream(self) -> impl Tokens {
        Stream(self.map(|lexed| lexed.lexeme()))
    }

    fn stored(self) -> (impl Tokens, Vec<Option<V>>) {
        let (lexemes, values) = self.map(|lexed| (lexed.lexeme(), lexed.value)).unzip();
        (Listed(lexemes), values)
    }
}

/// A text can be lexed from any place as it is, and its tokens have no values.
impl<T: Tokens> Source for Whole<'_, T> {
    type Value = ();

    fn stream(self) -> impl Tokens {
        self
    }

    fn stored(self) -> (impl Tokens, Vec<Option<()>>) {
        (self, Vec::new())
    }
}

/// A text whose tokens depend on context.
pub fn context_tokens(input: &str, scanner: impl Scanner) -> impl Source<Value = ()> {
    Whole::new(input, Contextual::new(input, scanner))
}

/// A text whose tokens do not depend on context. `lex` gives the token, start and end of the first
/// from an offset on.
pub fn text_tokens(
    input: &str,
    mut lex: impl FnMut(usize) -> (u16, usize, usize),
) -> impl Source<Value = ()> {
    let lex = move |from| {
        let (token, start, end) = lex(from);
        Lexeme { token, start, end }
    };
    Whole::new(input, Text::new(lex))
}
