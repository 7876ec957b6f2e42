//! How the parser reads its input.
//!
//! Text is read through a cursor, which always stands at the start of a token. Mostly that is the
//! variable `at`, which every function takes and returns; an eager lexer keeps it in a field. The
//! user's own tokens, and a sentence with `$error` in it, come from a feed instead.

use super::Emitter;
use super::lexer::{End, LexerCode};
use super::types::{SPAN, VALUE};
use super::values::{Code, or_fail};
use crate::lexer::ByteSet;
use crate::lookahead::{Site, named};
use crate::model::{END, TokenId, TokenSet};
use crate::plan::Branch;
use crate::rewrite::Slot;
use proc_macro2::Literal;

/// A pattern with more parts than this gives way to a set of bits, which compiles far quicker.
const MAX_PARTS: usize = 24;

/// The code of a choice by the next token.
pub struct Choice {
    pub scrutinee: String,
    /// The pattern of each arm, and then that of the forbidden tokens.
    pub patterns: Vec<String>,
    /// The indices of the patterns, those with a guard last.
    pub order: Vec<usize>,
    /// What each pattern matches, if the choice is by a byte.
    pub bytes: Option<Vec<ByteSet>>,
}

impl Emitter<'_> {
    /// Whether the input is text, and not a feed.
    pub fn reads_text(&self) -> bool {
        self.lexer.is_some()
    }

    /// Whether the input is read through `at`.
    pub fn has_cursor(&self) -> bool {
        self.lexer.as_ref().is_some_and(|lexer| !lexer.is_eager())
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
        self.lexer.as_ref().map_or("self.feed.at()", LexerCode::offset)
    }

    /// The whole input.
    pub fn source(&self) -> &'static str {
        if self.reads_text() { "self.lexer.input" } else { "self.input" }
    }

    /// The text of a span.
    pub fn text(&self, span: &str) -> String {
        format!("{span}.text({})", self.source())
    }

    /// The choice of a branch: by the next byte if that settles it, or else by the next token.
    pub fn branch(&mut self, site: Site, branch: &Branch) -> Choice {
        let forbidden = Some(&branch.forbidden).filter(|tokens| !tokens.is_empty());
        let sets: Vec<_> = branch.arms.iter().map(|(tokens, _)| tokens).chain(forbidden).collect();
        let mut order = Vec::from_iter(0..sets.len());
        let mut scrutinee = "self.feed.peek()".into();
        if let Some(lexer) = &mut self.lexer {
            let bytes = |tokens: &&TokenSet| -> Option<ByteSet> {
                tokens.iter().map(|it| lexer.settling_bytes(site, it)).collect()
            };
            if let Some(bytes) = sets.iter().map(bytes).collect::<Option<Vec<_>>>() {
                return Choice {
                    scrutinee: format!("self.lexer.byte({})", lexer.cursor()),
                    patterns: bytes.iter().map(|set| set.pattern()).collect(),
                    order,
                    bytes: Some(bytes),
                };
            }
            scrutinee = lexer.next_token(site, &named(branch));
        }
        let patterns: Vec<_> = sets.iter().map(|tokens| self.pattern(tokens)).collect();
        order.sort_by_key(|&arm| patterns[arm].is_none());
        let guard = |(pattern, tokens): (Option<String>, &&TokenSet)| {
            pattern.unwrap_or_else(|| {
                format!("next if __rt::holds(__WIDE_{}, next)", self.wide.intern((*tokens).clone()))
            })
        };
        let patterns = patterns.into_iter().zip(&sets).map(guard).collect();
        Choice { scrutinee, patterns, order, bytes: None }
    }

    /// A pattern for some tokens, with ranges for long runs, unless it would be too long.
    fn pattern(&self, tokens: &TokenSet) -> Option<String> {
        let (tokens, mut parts) = (Vec::from_iter(tokens.iter()), Vec::new());
        for run in tokens.chunk_by(|a, b| a + 1 == *b) {
            match *run {
                _ if parts.len() > MAX_PARTS => return None,
                [first, _, _, _, .., last] => {
                    parts.push(format!("{}..={}", self.number(first), self.number(last)))
                }
                _ => parts.extend(run.iter().map(|&token| self.number(token))),
            }
        }
        Some(parts.join(" | "))
    }

    fn number(&self, token: TokenId) -> String {
        format!("__token::{}", self.tokens[token])
    }

    /// Reads a token, which a branch may have `announced`, and goes on at the step `next`. Yields
    /// the variables for the halves that are `wanted`.
    pub fn read(
        &mut self,
        code: &mut Code,
        (site, next): (Site, Site),
        token: TokenId,
        announced: bool,
        wanted: [bool; 2],
    ) -> [Option<String>; 2] {
        let names = self.fresh_halves(code, Slot::Token(token), wanted);
        let (number, tree) = (self.number(token), self.grammar.options.tree);
        let announced = announced || self.announced.contains(&site);
        let (is_end, keeps_gap) = (self.grammar.loose(token) == END, !self.gaps.placed.is_empty());
        let binding = names[if tree { VALUE } else { SPAN }]
            .as_ref()
            .map_or(String::new(), |name| format!("let {name} = "));
        let Some(lexer) = &mut self.lexer else {
            self.take(code, site, token, &names);
            return names;
        };
        let must_ask = !announced && lexer.must_ask(site, token);
        if must_ask {
            let next = lexer.next_token(site, &TokenSet::of(token));
            code.line(format_args!("if {next} != {number} {{ return __rt::None; }}"));
        }
        if is_end {
            if !announced && !must_ask {
                code.line(format_args!(
                    "if {} < self.lexer.input.len() {{ return __rt::None; }}",
                    lexer.cursor()
                ));
            }
            if lexer.can_get_stuck() {
                code.line("if self.lexer.is_stuck { return __rt::None; }");
            }
            return names;
        }
        if !keeps_gap && lexer.can_shift(next, token) {
            code.line(format_args!("{binding}self.shift();"));
            return names;
        }
        code.line(match lexer.end_of(token, announced || must_ask) {
            End::Sure(end) => format!("let end = {end};"),
            End::Checked(end) => or_fail(&["end".into()], &end),
        });
        let start = lexer.start_of(token);
        if tree {
            code.line(format_args!("{binding}self.tree.token({number}, {start}, end);"));
        } else if wanted[SPAN] {
            code.line(format_args!("{binding}__rt::Span {{ start: {start}, end }};"));
        }
        if keeps_gap {
            code.line("self.gap.set(end);");
        }
        code.line(lexer.gap(next, Some(token)));
        names
    }

    /// Takes a token from the feed, into these variables.
    fn take(&self, code: &mut Code, site: Site, token: TokenId, names: &[Option<String>; 2]) {
        let mut number = self.number(token);
        if self.announced.contains(&site) {
            number = "next".into();
            code.line("let next = self.feed.peek();");
        }
        let (tree, keeps_gap) = (self.grammar.options.tree, !self.gaps.placed.is_empty());
        let is_leaf = tree && token != END;
        let span =
            names[SPAN].as_deref().unwrap_or(if keeps_gap || is_leaf { "span" } else { "_" });
        let value = names[VALUE].as_ref().filter(|_| !tree);
        let pattern = [span.into(), if value.is_some() { "__rt::Some(token)" } else { "_" }.into()];
        code.line(or_fail(&pattern, &format!("self.feed.take({number})")));
        if is_leaf {
            let binding =
                names[VALUE].as_ref().map_or(String::new(), |name| format!("let {name} = "));
            code.line(format_args!("{binding}self.tree.token({number}, span.start, span.end);"));
        } else if let Some(name) = value {
            let function = self.user_function(&self.value_function(token));
            code.line(or_fail(std::slice::from_ref(name), &format!("{function}(token)")));
        }
        if keeps_gap {
            code.line(format_args!("self.gap.set({span}.end);"));
        }
    }

    /// The method `shift`, which reads whichever token an eager lexer has found.
    pub fn shift(&self) -> String {
        let (attribute, ty, made) = match self.types.of(Slot::Rule(0), VALUE) {
            _ if self.has_cursor() || !self.reads_text() => return String::new(),
            Some(piece) if self.grammar.options.tree => (
                "#[inline(never)]",
                piece,
                "self.tree.token(self.lexer.token, self.lexer.at, self.lexer.end)",
            ),
            _ => (
                "#[inline]",
                "__rt::Span".into(),
                "__rt::Span { start: self.lexer.at, end: self.lexer.end }",
            ),
        };
        format!(
            "{attribute} fn shift(&mut self) -> {ty} {{
                let made = {made};
                self.lexer.at = self.lexer.advance(self.lexer.end);
                made
            }}"
        )
    }

    /// The module `__token`, which names the numbers of the tokens, and the sets that stand for wide patterns.
    pub fn token_numbers(&self) -> String {
        let constant = |(number, name)| format!("pub(super) const {name}: u16 = {number};\n");
        let constants: String = self.tokens.iter().enumerate().map(constant).collect();
        let mut items = format!("mod __token {{ {constants} }}");
        for (number, tokens) in self.wide.values().iter().enumerate() {
            let mut bits = vec![0; self.tokens.len().div_ceil(8)];
            tokens.iter().for_each(|token| bits[token / 8] |= 1 << (token % 8));
            items += &format!("const __WIDE_{number}: &[u8] = {};\n", Literal::byte_string(&bits));
        }
        items
    }
}
