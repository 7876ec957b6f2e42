//! How the parser reads its input.
//!
//! Text is read through a cursor `at`, which every function takes and returns, and which always
//! stands at the start of a token. The user's own tokens, and any input that recovery may repair,
//! come from a feed instead.

use super::Emitter;
use super::lexer::End;
use super::types::{SPAN, VALUE};
use super::values::{Code, or_fail};
use crate::model::{END, TokenId, TokenSet};
use crate::plan::Branch;
use crate::rewrite::Slot;

impl Emitter<'_> {
    /// Whether the input is read through `at`.
    pub fn has_cursor(&self) -> bool {
        self.lexer.is_some() && !self.grammar.options.recover
    }

    /// These arguments or results, after the cursor if there is one.
    pub fn with_cursor(&self, rest: impl IntoIterator<Item = String>) -> Vec<String> {
        self.has_cursor().then(|| "at".into()).into_iter().chain(rest).collect()
    }

    /// The arguments of a method: the cursor, these, and the `param`s.
    pub fn arguments(&self, rest: impl IntoIterator<Item = String>) -> String {
        let params = self.generics.params().map(|(name, _)| name);
        self.with_cursor(rest.into_iter().chain(params)).join(", ")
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
                let all: Option<Vec<_>> =
                    tokens.iter().map(|it| lexer.settling_bytes(it)).collect();
                let mut all: Vec<_> = all?.concat().into_iter().map(usize::from).collect();
                all.sort_unstable();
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
        (
            scrutinee,
            sets.iter().map(|tokens| pattern(&Vec::from_iter(tokens.iter()), &name)).collect(),
        )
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
        let (has_cursor, keeps_gap) = (self.has_cursor(), !self.gaps.placed.is_empty());
        let Some(lexer) = self.lexer.as_mut().filter(|_| has_cursor) else {
            let is_leaf = tree && token != END;
            let span =
                names[SPAN].as_deref().unwrap_or(if keeps_gap || is_leaf { "span" } else { "_" });
            let value = names[VALUE].as_ref().filter(|_| !tree);
            let pattern =
                [span.into(), if value.is_some() { "__rt::Some(token)" } else { "_" }.into()];
            code.line(or_fail(&pattern, &format!("self.feed.take({number})")));
            if is_leaf {
                leaf(code, "span.start", "span.end");
            } else if let Some(name) = value {
                let function = self.user_function(&self.value_function(token));
                code.line(or_fail(std::slice::from_ref(name), &format!("{function}(token)")));
            }
            if keeps_gap {
                code.line(format_args!("self.gap.set({span}.end);"));
            }
            return names;
        };
        if token == END {
            code.line("if at < self.lexer.input.len() { return __rt::None; }");
            return names;
        }
        code.line(match lexer.end_of(token, announced) {
            End::Sure(end) => format!("let end = {end};"),
            End::Checked(end) => or_fail(&["end".into()], &end),
        });
        if tree {
            leaf(code, "at", "end");
        } else if let Some(span) = &names[SPAN] {
            code.line(format_args!("let {span} = __rt::Span {{ start: at, end }};"));
        }
        if keeps_gap {
            code.line("self.gap.set(end);");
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
}

/// A pattern for numbers in order, with ranges for long runs.
fn pattern(numbers: &[usize], name: &dyn Fn(usize) -> String) -> String {
    let mut parts = Vec::new();
    for run in numbers.chunk_by(|a, b| a + 1 == *b) {
        match run {
            [first, _, _, _, .., last] => parts.push(format!("{}..={}", name(*first), name(*last))),
            _ => run.iter().for_each(|&number| parts.push(name(number))),
        }
    }
    parts.join(" | ")
}
