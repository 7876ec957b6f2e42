//! How the parser reads its input.
//!
//! Text is read through a cursor `at`, which every function takes and returns, and which always
//! stands at the start of a token. The user's own tokens, and any input that recovery may repair,
//! come from a feed instead.

use super::Emitter;
use super::lexer::End;
use super::types::{SPAN, VALUE};
use super::values::Code;
use crate::model::{END, TokenId, TokenSet};
use crate::plan::Branch;
use crate::rewrite::Slot;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// Whether the input is read through `at`.
    pub fn has_cursor(&self) -> bool {
        self.lexer.is_some() && !self.grammar.options.recover
    }

    /// These arguments or results, after the cursor if there is one.
    pub fn with_cursor(&self, rest: impl IntoIterator<Item = String>) -> Vec<String> {
        self.has_cursor().then(|| "at".into()).into_iter().chain(rest).collect()
    }

    /// The offset of the next token.
    pub fn offset(&self) -> &'static str {
        if self.has_cursor() { "at" } else { "self.feed.at()" }
    }

    /// The whole input.
    pub fn source(&self) -> &'static str {
        if self.has_cursor() { "self.lexer.input" } else { "self.input" }
    }

    /// The text of a span.
    pub fn text(&self, span: &str) -> String {
        format!("{span}.text({})", self.source())
    }

    /// What a branch matches on, and the pattern of each arm, then of the forbidden tokens.
    pub fn branch(&mut self, branch: &Branch) -> (&'static str, Vec<String>) {
        let forbidden = Some(&branch.forbidden).filter(|tokens| !tokens.is_empty());
        let sets: Vec<_> = branch.arms.iter().map(|(tokens, _)| tokens).chain(forbidden).collect();
        let has_cursor = self.has_cursor();
        let mut scrutinee = "self.feed.peek()";
        if let Some(lexer) = self.lexer.as_mut().filter(|_| has_cursor) {
            let bytes = |tokens: &&TokenSet| {
                let mut all = TokenSet::default();
                for token in tokens.iter() {
                    all.add(&lexer.settling_bytes(token)?.into_iter().map(usize::from).collect());
                }
                Some(pattern(&all, &|byte| format!("b'{}'", (byte as u8).escape_ascii())))
            };
            let patterns: Vec<_> = sets.iter().map_while(bytes).collect();
            if patterns.len() == sets.len() {
                return ("self.lexer.byte(at)", patterns);
            }
            lexer.use_peek();
            scrutinee = "self.lexer.peek(at)";
        }
        let name = |token: usize| format!("__Token::{}", self.tokens[token]);
        (scrutinee, sets.into_iter().map(|tokens| pattern(tokens, &name)).collect::<Vec<_>>())
    }

    /// Reads a token, which a branch may have `announced`. Yields the variables for the halves
    /// that are `wanted`.
    pub fn read(
        &mut self,
        code: &mut Code,
        token: TokenId,
        announced: bool,
        wanted: [bool; 2],
    ) -> [Option<String>; 2] {
        let names = self.fresh_halves(code, Slot::Token(token), wanted);
        let (number, tree) =
            (format!("__Token::{}", self.tokens[token]), self.grammar.options.tree);
        let leaf = |code: &mut Code, start, end| {
            let binding =
                names[VALUE].as_ref().map_or(String::new(), |name| format!("let {name} = "));
            code.line(format_args!("{binding}self.tree.token({number}, {start}, {end});"));
        };
        let has_cursor = self.has_cursor();
        let Some(lexer) = self.lexer.as_mut().filter(|_| has_cursor) else {
            let take = format!("self.feed.take({number})?");
            let span = names[SPAN].as_deref().unwrap_or("_");
            match &names[VALUE] {
                _ if tree && token != END => {
                    code.line(format_args!("let (span, _) = {take};"));
                    leaf(code, "span.start", "span.end");
                }
                Some(name) => code.line(format_args!(
                    "let ({span}, token) = {take}; let {name} = __Input::value_{token}(token?)?;"
                )),
                None if wanted[SPAN] => code.line(format_args!("let ({span}, _) = {take};")),
                None => code.line(format_args!("{take};")),
            }
            return names;
        };
        if token == END {
            code.line("if at < self.lexer.input.len() { return __rt::None; }");
            return names;
        }
        code.line(match lexer.end_of(token, announced) {
            End::Sure(end) => format!("let end = {end};"),
            End::Checked(end) => format!("let end = {end}?;"),
        });
        if tree {
            leaf(code, "at", "end");
        } else if let Some(span) = &names[SPAN] {
            code.line(format_args!("let {span} = __rt::Span::new(at, end);"));
        }
        code.line("at = self.lexer.skip(end);");
        names
    }

    /// The item `__Token`, which names the numbers of the tokens.
    pub fn token_numbers(&self) -> String {
        let constant = |(number, name)| format!("const {name}: u16 = {number};\n");
        let constants: String = self.tokens.iter().enumerate().map(constant).collect();
        format!("struct __Token; impl __Token {{ {constants} }}")
    }

    /// The item `__Input`, which tells the user's own tokens apart and takes out their values.
    pub fn user_tokens(&self) -> TokenStream {
        let Some(input) = &self.grammar.options.input else { return TokenStream::new() };
        let (mut tests, mut values) = (TokenStream::new(), TokenStream::new());
        for (id, token) in self.grammar.tokens.iter().enumerate() {
            let Some(user) = &token.user else { continue };
            let (pattern, number) = (&user.pattern, id as u16);
            let Some((name, ty)) = &user.value else {
                tests.extend(quote!(if let #pattern = *__token { return #number; }));
                continue;
            };
            tests.extend(quote!(if let #pattern = __token { return #number; }));
            let function = format_ident!("value_{id}");
            values.extend(quote! {
                #[inline]
                fn #function<'input>(__token: #input) -> __rt::Option<#ty> {
                    if let #pattern = __token { __rt::Some(#name) } else { __rt::None }
                }
            });
        }
        quote! {
            struct __Input;
            #[allow(unused_variables, irrefutable_let_patterns, non_snake_case)]
            impl __Input {
                #[inline]
                fn number<'input>(__token: &#input) -> u16 { #tests __rt::BAD }
                #values
            }
        }
    }
}

/// A pattern for a set of numbers, with ranges for long runs.
fn pattern(set: &TokenSet, name: &dyn Fn(usize) -> String) -> String {
    let mut parts = Vec::new();
    for run in set.iter().collect::<Vec<_>>().chunk_by(|a, b| a + 1 == *b) {
        match run {
            [first, _, _, _, .., last] => parts.push(format!("{}..={}", name(*first), name(*last))),
            _ => run.iter().for_each(|&number| parts.push(name(number))),
        }
    }
    parts.join(" | ")
}
