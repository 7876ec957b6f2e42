//! [`Source`]: a token or a skip.

use crate::model::{Competes, Grammar, Pattern, Place, TokenClass, TokenId};
use proc_macro2::TokenStream;

/// What a stretch of input can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Source {
    /// A token.
    Token(TokenId),
    /// An index into [`Grammar::skips`].
    Skip(usize),
}

impl Source {
    /// All tokens and then all skips, in the order of their numbers.
    pub fn all(grammar: &Grammar) -> impl Iterator<Item = Self> + use<> {
        (0..grammar.tokens.len()).map(Self::Token).chain((0..grammar.skips.len()).map(Self::Skip))
    }

    /// Its number in tables and in emitted code, for a grammar with so many tokens.
    pub fn number(self, tokens: usize) -> usize {
        match self {
            Self::Token(token) => token,
            Self::Skip(skip) => tokens + skip,
        }
    }

    /// The inverse of [`Self::number`].
    pub fn numbered(number: usize, tokens: usize) -> Self {
        number.checked_sub(tokens).map_or(Self::Token(number), Self::Skip)
    }

    /// Its kind, if it is a token.
    pub fn class(self, grammar: &Grammar) -> Option<&TokenClass> {
        let Self::Token(token) = self else { return None };
        Some(&grammar.tokens[token].class)
    }

    /// Whether it is found by matching text.
    pub fn is_text(self, grammar: &Grammar) -> bool {
        use TokenClass::{Literal, Pattern, Range};
        matches!(self.class(grammar), None | Some(Literal | Pattern(_) | Range(..)))
    }

    /// Its text, if it is a literal.
    pub fn literal(self, grammar: &Grammar) -> Option<&str> {
        let Self::Token(token) = self else { return None };
        let token = &grammar.tokens[token];
        matches!(token.class, TokenClass::Literal).then_some(&token.name)
    }

    /// Its pattern, if it is declared by one.
    pub fn pattern(self, grammar: &Grammar) -> Option<&Pattern> {
        match (self, self.class(grammar)) {
            (Self::Skip(skip), _) => Some(&grammar.skips[skip]),
            (_, Some(TokenClass::Pattern(pattern))) => Some(pattern),
            _ => None,
        }
    }

    /// The path of its `then` function.
    pub fn scan(self, grammar: &Grammar) -> Option<&TokenStream> {
        self.pattern(grammar)?.scan.as_ref()
    }

    /// The path of its guard.
    pub fn guard(self, grammar: &Grammar) -> Option<&TokenStream> {
        match self {
            Self::Token(token) => grammar.tokens[token].guard.as_ref(),
            Self::Skip(skip) => grammar.skips[skip].guard.as_ref(),
        }
    }

    /// Where it competes.
    pub fn competes(self, grammar: &Grammar) -> Competes {
        match self {
            Self::Token(token) => grammar.tokens[token].competes,
            Self::Skip(_) => Competes::Always,
        }
    }

    /// Where it is declared, or else first used.
    pub fn place(self, grammar: &Grammar) -> Place {
        match self {
            Self::Skip(skip) => grammar.skips[skip].place,
            Self::Token(token) => grammar.tokens[token].place,
        }
    }
}
