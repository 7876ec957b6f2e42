//! Writes a lexer as Rust: `struct __Lexer<'input>`, with these methods.
//!
//! | method | gives |
//! |---|---|
//! | `new(input)` | the lexer |
//! | `skip(at)` | the offset past all skips; every other method takes only such an offset |
//! | `byte(at)` | the byte, or 0xFF at the end |
//! | `peek(at)` | the next token, which may yet turn out malformed |
//! | `lex(at)` | the true token and its end; bad text is `u16::MAX` |
//!
//! A token is *settled* if its first byte alone tells it from all others. Each of those has a
//! scanner of its own, which the parser calls after a branch on that byte. All others share one.

mod body;
mod bytes;
mod flow;
mod items;
mod scanner;
mod skips;
mod starts;
mod tokens;

use crate::lexer::{Lexer, Source};
use crate::model::{END, Grammar, TokenClass, TokenId};
use items::Items;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use starts::Starts;

/// The lexer's code. It holds only what the parser has asked for.
pub struct LexerCode<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    starts: Starts,
    /// For each token, how often the parser calls its scanner.
    calls: Vec<usize>,
    /// For each token, whether the parser reads it unannounced.
    expected: Vec<bool>,
    peeks: bool,
    /// Whether the parser asks for the end of the token that `peek` found.
    reads_end: bool,
}

/// An expression over `self.lexer` and `at`, for the offset at which a token ends.
#[derive(Clone, Debug)]
pub enum End {
    /// It has type `usize`.
    Sure(String),
    /// It has type `Option<usize>`.
    Checked(String),
}

impl<'a> LexerCode<'a> {
    /// Starts the code of `lexer`, which was built from `grammar`.
    pub fn new(grammar: &'a Grammar, lexer: &'a Lexer) -> Self {
        let count = grammar.tokens.len();
        let (calls, expected) = (vec![0; count], vec![false; count]);
        let starts = Starts::new(grammar, lexer);
        Self { grammar, lexer, starts, calls, expected, peeks: false, reads_end: false }
    }

    /// The bytes that start `token`, if there are any and none of them starts another.
    pub fn settling_bytes(&self, token: TokenId) -> Option<Vec<u8>> {
        self.starts.settled[token].then(|| self.starts.bytes[token].to_vec())
    }

    /// Whether `byte` or `peek` can announce `token` where `lex` finds bad text.
    pub fn may_be_malformed(&self, token: TokenId) -> bool {
        self.starts.settled[token] && !self.starts.sure[token]
    }

    /// The end of `token`. Unless `byte` or `peek` has `announced` it, and no later token since,
    /// the expression also tests that it is next.
    pub fn end_of(&mut self, token: TokenId, announced: bool) -> End {
        let literal = self.literal(token);
        if announced && !self.may_be_malformed(token) {
            if let Some(text) = literal {
                return End::Sure(format!("at + {}", text.len()));
            } else if token == END || self.starts.bytes[token].is_empty() {
                return End::Sure("at".into());
            }
        }
        if !self.starts.settled[token] {
            self.peeks = true;
            if announced {
                self.reads_end = true;
                return End::Sure("self.lexer.end".into());
            }
            self.expected[token] = true;
            return End::Checked(format!("self.lexer.expect(at, {token})"));
        }
        if token == END {
            return End::Checked("(at == self.lexer.input.len()).then_some(at)".into());
        }
        if let Some(text) = literal {
            return End::Checked(self.word("self.lexer", text));
        }
        self.calls[token] += 1;
        if !announced {
            self.expected[token] = true;
            return End::Checked(format!("self.lexer.expect_{token}(at)"));
        }
        let call = format!("self.lexer.token_{token}(at)");
        if self.starts.sure[token] { End::Sure(call) } else { End::Checked(call) }
    }

    /// Says that the parser calls `peek`. The other methods are always there.
    pub fn use_peek(&mut self) {
        self.peeks = true;
    }

    /// The item `__Scans`, through which the lexer calls the user's `then` functions. It is apart
    /// from [`Self::items`] so that their paths keep their spans.
    pub fn scans(&self) -> TokenStream {
        let mut methods = TokenStream::new();
        for (index, &source) in self.lexer.scanned.iter().enumerate() {
            if self.starts.occurs(source) {
                let name = format_ident!("scan_{index}");
                let path = source.pattern(self.grammar).and_then(|pattern| pattern.scan.as_ref());
                methods.extend(quote! {
                    fn #name(__matched: &str, __rest: &str) -> __rt::Option<usize> {
                        #path(__matched, __rest)
                    }
                });
            }
        }
        if methods.is_empty() { methods } else { quote!(enum __Scans {} impl __Scans { #methods }) }
    }

    /// The items of the lexer.
    pub fn items(self) -> String {
        let mut items = Items::new(&self.lexer.dfa.alphabet);
        self.write_skip(&mut items);
        self.write_tokens(&mut items);
        items.finish()
    }

    fn literal(&self, token: TokenId) -> Option<&'a str> {
        let token = &self.grammar.tokens[token];
        matches!(token.class, TokenClass::Literal).then_some(&token.name)
    }

    /// The end of a literal, if it stands at `at` in the input of `lexer`.
    fn word(&self, lexer: &str, text: &str) -> String {
        let fold = self.lexer.ignore_case && text.bytes().any(|byte| byte.is_ascii_alphabetic());
        let compare = if fold { "word_in_any_case" } else { "word" };
        format!("__rt::{compare}({lexer}.input, at, {})", bytes::string(text.as_bytes()))
    }

    /// The end of a match from `at` to `end`, after the `then` function of `source`.
    fn then(&self, source: Source) -> Option<String> {
        let index = self.lexer.scanned.iter().position(|&it| it == source)?;
        Some(format!("__rt::then(self.input, at, end, __Scans::scan_{index})"))
    }
}
