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
//!
//! Two kinds of grammar get more. If few branches can go by a byte, the lexer is *eager*: no token
//! counts as settled, and `advance` takes the place of `skip`. Tokens that depend on context are
//! left to `context`, which decides, and to `asking` and `contest`, which write.

mod asking;
mod body;
mod bytes;
mod contest;
mod context;
mod eager;
mod flow;
mod items;
mod runs;
mod scanner;
mod skips;
mod starts;
mod tokens;

use crate::lexer::{ByteSet, Lexer, Source};
use crate::lookahead::{self, Site};
use crate::model::{END, Grammar, Interner, Map, TokenClass, TokenId, TokenSet, layout_brackets};
use crate::plan::{Plan, Step};
use context::Context;
use items::Items;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use starts::Starts;
use std::rc::Rc;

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
    is_eager: bool,
    context: Option<Rc<Context<'a>>>,
    /// The bodies of the methods that answer for a step whose tokens depend on context.
    questions: Interner<String>,
    /// The sets of tokens that the code names.
    sets: Interner<TokenSet>,
    /// The contenders that some step compares with others.
    contested: TokenSet,
    /// Whether a contender can have a say in where some gap ends.
    contests_gaps: bool,
    /// The sets of bytes whose runs the parser passes at once.
    runs: Interner<ByteSet>,
    layout: Option<[TokenId; 3]>,
    /// The openers and the closers that `layout` counts.
    brackets: (TokenSet, TokenSet),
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
        let (context, questions, sets, contested, runs, brackets) = Default::default();
        let [peeks, reads_end, is_eager, contests_gaps] = [false; 4];
        Self {
            grammar,
            lexer,
            starts,
            calls,
            expected,
            peeks,
            reads_end,
            is_eager,
            context,
            questions,
            sets,
            contested,
            contests_gaps,
            runs,
            layout: grammar.layout(),
            brackets,
        }
    }

    /// Starts the code of the lexer that suits `plan`. Besides its branches and reads, some of its
    /// steps test `extra` tokens.
    pub fn for_plan(
        grammar: &'a Grammar,
        lexer: &'a Lexer,
        plan: &'a Plan,
        extra: &Map<Site, TokenSet>,
    ) -> Self {
        let mut this = Self::new(grammar, lexer);
        let must_lex =
            |token: TokenId| !this.starts.settled[token] && !this.starts.bytes[token].is_empty();
        let (mut by_byte, mut by_token) = (0, 0);
        for (_, step) in lookahead::steps(plan) {
            if let Step::Branch(branch) = step {
                *(if lookahead::named(branch).iter().any(must_lex) {
                    &mut by_token
                } else {
                    &mut by_byte
                }) += 1;
            }
        }
        if grammar.layout().is_some() {
            this.brackets = layout_brackets(grammar);
            this.make_eager();
        } else if by_token > by_byte {
            this.make_eager();
        }
        if lexer.is_contextual {
            let first = (this.starts.bytes.clone(), this.starts.skips.iter().copied().collect());
            this.context = Some(Rc::new(Context::new(grammar, lexer, plan, first, extra)));
        }
        this
    }

    /// Makes the lexer find each token as soon as the one before it is read.
    fn make_eager(&mut self) {
        self.is_eager = true;
        self.starts.settled.fill(false);
    }

    /// Whether the lexer's fields always hold the next `token`, its offset `at`, and its `end`.
    pub fn is_eager(&self) -> bool {
        self.is_eager
    }

    /// Whether tokens depend on context.
    pub fn is_contextual(&self) -> bool {
        self.context.is_some()
    }

    /// The place that holds the offset of the next token.
    pub fn cursor(&self) -> &'static str {
        if self.is_eager { "self.lexer.at" } else { "at" }
    }

    /// The offset of the next token, which is not the cursor while `indent` or `dedent` is next.
    pub fn offset(&self) -> &'static str {
        if self.layout.is_some() { "self.lexer.lines.offset(self.lexer.at)" } else { self.cursor() }
    }

    /// The offset at which `token` starts, once `end` holds its end.
    pub fn start_of(&self, token: TokenId) -> &'static str {
        match self.layout {
            Some([_, indent, _]) if token == indent => "self.lexer.lines.line_start()",
            Some([.., dedent]) if token == dedent => "end",
            _ => self.cursor(),
        }
    }

    /// If the read of an announced token is written with no word of which it is, a number that it
    /// shares with the tokens that are read alike.
    pub fn likeness(&self, token: TokenId) -> Option<usize> {
        match self.is_eager {
            _ if self.context.is_some() || token == END => None,
            true => Some(0),
            false => self.length(token).filter(|_| !self.grammar.options.tree),
        }
    }

    /// The length of a token that an announcement proves, if all its matches have one.
    fn length(&self, token: TokenId) -> Option<usize> {
        let length = match self.grammar.tokens[token].class {
            TokenClass::Range(_, last) => last.is_ascii().then_some(1),
            _ => self.literal(token).map(str::len),
        };
        length.filter(|_| !self.may_be_malformed(token))
    }

    /// Whether `byte` or `peek` can announce `token` where `lex` finds bad text.
    pub fn may_be_malformed(&self, token: TokenId) -> bool {
        self.starts.settled[token] && !self.starts.sure[token]
    }

    /// The end of `token`. Unless `byte` or `peek` has `announced` it, and no later token since,
    /// the expression also tests that it is next. An eager lexer needs the announcement.
    pub fn end_of(&mut self, token: TokenId, announced: bool) -> End {
        if let Some(end) = self.end_of_contender(token, announced) {
            return end;
        } else if self.is_eager {
            return End::Sure(
                match self.layout {
                    Some([newline, ..]) if token == newline => {
                        "__rt::line_end(self.lexer.input, self.lexer.at).unwrap_or(self.lexer.at)"
                    }
                    Some([_, indent, _]) if token == indent => "self.lexer.lines.first",
                    Some([.., dedent]) if token == dedent => "self.lexer.lines.previous_end",
                    _ => "self.lexer.end",
                }
                .into(),
            );
        }
        let literal = self.literal(token);
        if announced && !self.may_be_malformed(token) {
            if let Some(length) = self.length(token) {
                return End::Sure(format!("at + {length}"));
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

    /// The item `__Scans`, through which the lexer calls the user's guards and `then` functions. It
    /// is apart from [`Self::items`] so that their paths keep their spans.
    pub fn scans(&self) -> TokenStream {
        let mut methods = TokenStream::new();
        let scanned = self.lexer.scanned.iter().copied().filter(|&it| self.starts.occurs(it));
        for source in scanned.chain(self.lexer.contenders.iter().map(|it| it.source)) {
            let (scan, guard) =
                (source.scan(self.grammar).into_iter(), source.guard(self.grammar).into_iter());
            let [scans, guards] =
                ["scan", "guard"].map(|it| format_ident!("{it}_{}", self.number(source)));
            methods.extend(quote! {
                #(fn #scans(__matched: &::core::primitive::str, __rest: &::core::primitive::str) -> __rt::Option<::core::primitive::usize> {
                    #scan(__matched, __rest)
                })*
                #(fn #guards(__before: &::core::primitive::str, __after: &::core::primitive::str) -> ::core::primitive::bool {
                    #guard(__before, __after)
                })*
            });
        }
        if methods.is_empty() { methods } else { quote!(enum __Scans {} impl __Scans { #methods }) }
    }

    /// The items of the lexer.
    pub fn items(self) -> String {
        let mut items = Items::new(&self.lexer.dfa.alphabet);
        self.write_skip(&mut items);
        self.write_tokens(&mut items);
        self.write_runs(&mut items);
        if self.is_eager {
            self.write_eager(&mut items);
        }
        if let Some(context) = &self.context {
            self.write_context(&mut items, context);
        }
        items.finish()
    }

    fn literal(&self, token: TokenId) -> Option<&'a str> {
        Source::Token(token).literal(self.grammar)
    }

    /// The end of a literal, if it stands at `at` in the input of `lexer`.
    fn word(&self, lexer: &str, text: &str) -> String {
        let fold = self.lexer.ignore_case && text.bytes().any(|byte| byte.is_ascii_alphabetic());
        let compare = if fold { "word_in_any_case" } else { "word" };
        format!("__rt::{compare}({lexer}.input, at, {})", bytes::string(text.as_bytes()))
    }

    /// The end of a match from `at` to `end`, after the `then` function of `source`.
    fn then(&self, source: Source) -> Option<String> {
        source.scan(self.grammar)?;
        Some(format!("__rt::then(self.input, at, end, __Scans::scan_{})", self.number(source)))
    }
}
