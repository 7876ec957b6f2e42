//! Writes the methods that match contenders, and that find the winner among them.

use super::context::Context;
use super::items::{INLINE, Items};
use super::scanner::{Scanner, Shape};
use super::{ByteSet, LexerCode};
use crate::lexer::{self, Contender, Source};
use crate::model::{Map, TokenSet, graph};

/// The search for the winner is inlined while its copies have no more contenders than this. Each
/// copy then holds only the contenders of its step.
const MAX_INLINED_CONTENDERS: usize = 1500;

impl LexerCode<'_> {
    pub(super) fn write_context(&self, items: &mut Items<'_>, context: &Context) {
        for contender in &self.lexer.contenders {
            self.write_match(items, contender);
        }
        for (number, body) in self.questions.values().iter().enumerate() {
            items.methods +=
                &format!("{INLINE} fn next_{number}(&mut self, at: usize) -> u16 {{ {body} }}\n");
        }
        self.write_best(items, context);
        self.write_scanner_trait(items);
        if context.needs.iter().flatten().any(|needs| !needs.is_empty()) {
            items.field("followers", "__rt::Followers<__WORDS>", "__rt::Followers::default()");
        }
        if context.records_gaps {
            items.field("last_gap", "(usize, bool)", "(usize::MAX, true)");
            items.methods += &format!(
                "/// The winner at a step that both a tight and a loose gap can lead to. `last_gap` has the
                /// start of the latest gap that could be tight, and whether it could be loose too.
                {INLINE}
                fn after_any_gap(&mut self, at: usize, next: __Next) -> u16 {{
                    let touches = at == self.last_gap.0;
                    let hard = if !touches || self.last_gap.1 {{ __rt::Some(self.hard(at)) }} else {{ __rt::None }};
                    self.best(at, if touches {{ next }} else {{ next.without(__TIGHT) }}, hard).source
                }}\n"
            );
        }
        items.field("is_stuck", "bool", "false");
        if self.contests_gaps {
            self.write_skip_among(items, context);
        }
        let words = self.grammar.tokens.len().div_ceil(64);
        items.statics += &format!(
            "const __WORDS: usize = {words}; type __Next = __rt::Set<__WORDS>;
            const __TIGHT: __Next = __rt::Set::of(&{:?});
            const __RANKS: &[u16] = &{:?};\n",
            Vec::from_iter(context.tight.iter()),
            lexer::ranks(self.grammar)
        );
        for (number, tokens) in self.sets.values().iter().enumerate() {
            let tokens = Vec::from_iter(tokens.iter());
            items.statics +=
                &format!("const __NEXT_{number}: __Next = __rt::Set::of(&{tokens:?});\n");
        }
    }

    /// Writes `match_N`, which gives the end of a contender's match if its guard agrees.
    fn write_match(&self, items: &mut Items<'_>, contender: &Contender) {
        let (source, number) = (contender.source, self.number(contender.source));
        let mut body = match (&contender.dfa, source.literal(self.grammar)) {
            (Some(dfa), _) => {
                let (name, doc) =
                    (&format!("scan_{number}"), "The longest match of one contender.");
                let attribute = if self.has_rivals(source) { "" } else { "#[inline]" };
                self.write_scanner(
                    items,
                    &Scanner { name, doc, attribute, dfa, shape: Shape::Checked, known: None },
                );
                format!("self.{name}(at)")
            }
            (None, Some(text)) => self.word("self", text),
            (None, None) => "(at == self.input.len()).then_some(at)".into(),
        };
        if source.guard(self.grammar).is_some() {
            body = format!(
                "{body}.filter(|&end| __rt::guard(self.input, at, end, __Scans::guard_{number}))"
            );
        }
        // Several steps may ask at one offset, and a long match must not be scanned for each.
        let is_long = |dfa: &lexer::Dfa| graph::components(&dfa.edges()).cyclic.contains(&true);
        if self.has_rivals(source) && contender.dfa.as_ref().is_some_and(is_long) {
            let seen = format!("seen_{number}");
            items.field(&seen, "(usize, __rt::Option<usize>)", "(usize::MAX, __rt::None)");
            body =
                format!("if self.{seen}.0 != at {{ self.{seen} = (at, {body}); }} self.{seen}.1");
        }
        items.methods += &format!(
            "{INLINE} fn match_{number}(&mut self, at: usize) -> __rt::Option<usize> {{ {body} }}\n"
        );
    }

    /// Whether a contender can be read where the match of `source` has failed or lost.
    pub(super) fn has_rivals(&self, source: Source) -> bool {
        let (Source::Token(token), Some(context)) = (source, &self.context) else { return true };
        match context.contenders.contains_key(&token) {
            true => self.contested.contains(token),
            false => self.contested.iter().any(|it| context.first(it).meets(context.first(token))),
        }
    }

    fn write_best(&self, items: &mut Items<'_>, context: &Context) {
        let mut by_byte = vec![TokenSet::default(); 256];
        for token in self.contested.iter() {
            context
                .first(token)
                .to_vec()
                .into_iter()
                .for_each(|byte| by_byte[usize::from(byte)].insert(token));
        }
        let mut classes = Map::<TokenSet, ByteSet>::default();
        for (byte, tokens) in (0..=u8::MAX).zip(by_byte).filter(|(_, tokens)| !tokens.is_empty()) {
            classes.entry(tokens).or_default().add(ByteSet::of(byte));
        }
        let mut arms = String::new();
        for (tokens, bytes) in &classes {
            let offer = |token| {
                let competes = if context.contenders[&token].always {
                    "hard.is_some()".into()
                } else {
                    format!("next.has({token})")
                };
                format!(
                    "if {competes} {{ best.offer(__RANKS, {token}, self.match_{token}(at)); }}\n"
                )
            };
            arms += &format!(
                "{} => {{ {} }}\n",
                bytes.pattern(),
                tokens.iter().map(offer).collect::<String>()
            );
        }
        let mut barred = "";
        if !context.bars.is_empty() {
            items.field("barred", "__rt::Barred<__WORDS>", "__rt::Barred::default()");
            barred = "let next = next.without(self.barred.at(at));";
        }
        let size = classes.keys().map(TokenSet::len).sum::<usize>() * self.questions.values().len();
        let attribute = if size <= MAX_INLINED_CONTENDERS { INLINE } else { "#[inline(never)]" };
        let hard = match (self.is_eager, self.peeks) {
            (true, _) => "(self.token, self.end)",
            (false, true) => "self.peek(at); self.lex(at)",
            (false, false) => "self.lex(at)",
        };
        items.methods += &format!(
            "/// The best match among the tokens that always compete, if the gap is loose, and those in `next`.
            {attribute}
            fn best(&mut self, at: usize, next: __Next, hard: __rt::Option<(u16, usize)>) -> __rt::Best {{
                {barred}
                let mut best = hard.map_or(__rt::Best::NONE, |(source, end)| __rt::Best {{ source, end }});
                match self.byte(at) {{ {arms} _ => {{}} }}
                best
            }}
            /// The match of the tokens that are no contenders.
            {INLINE}
            fn hard(&mut self, at: usize) -> (u16, usize) {{ {hard} }}\n"
        );
    }

    /// Writes `skip_among`, which passes skips one by one, as long as no token beats them.
    fn write_skip_among(&self, items: &mut Items<'_>, context: &Context) {
        let mut offers = String::new();
        for contender in
            self.lexer.contenders.iter().filter(|it| matches!(it.source, Source::Skip(_)))
        {
            let (starts, number) =
                (items.test("byte", contender.first), self.number(contender.source));
            offers += &format!(
                "if {starts} {{ best.offer(__RANKS, {number}, self.match_{number}(at)); }}\n"
            );
        }
        let (starts, tokens) = (items.test("byte", context.gap_bytes()), self.grammar.tokens.len());
        items.methods += &format!(
            "/// The offset past all that is skipped. If a `then` function refuses a skip, that is the end
            /// of the input, which then cannot be read.
            fn skip_among(&mut self, mut at: usize, mut next: __Next) -> usize {{
                loop {{
                    let byte = self.byte(at);
                    if !{starts} {{ return at; }}
                    let (hard, (skip, end)) = (self.lex(at), self.one_skip(at));
                    let mut best = self.best(at, next, __rt::Some(hard));
                    best.offer(__RANKS, skip, __rt::Some(end));
                    {offers}
                    if !({tokens}..__rt::BAD).contains(&best.source) {{ return at; }}
                    let __rt::Some(end) = __rt::Scanner::then(self, best.source, at, best.end) else {{
                        self.is_stuck = true;
                        return self.input.len();
                    }};
                    (at, next) = (end, next.without(__TIGHT));
                }}
            }}\n"
        );
    }

    /// Writes what the runtime calls to work out errors and repairs.
    fn write_scanner_trait(&self, items: &mut Items<'_>) {
        let (name, doc, dfa) = (
            "one_skip",
            "The longest match of the skips that are no contenders.",
            &self.lexer.dfa.only(true),
        );
        self.write_scanner(
            items,
            &Scanner { name, doc, attribute: "", dfa, shape: Shape::Any, known: None },
        );
        let (mut matches, mut scans) = (String::new(), String::new());
        for contender in &self.lexer.contenders {
            let number = self.number(contender.source);
            matches += &format!("{number} => self.match_{number}(at),\n");
            if let Some(end) = self.then(contender.source) {
                scans += &format!("{number} => {end},\n");
            }
        }
        items.statics += &format!(
            "impl __rt::Scanner for __Lexer<'_> {{
                fn token(&mut self, at: usize) -> (u16, usize) {{ self.lex(at) }}
                fn skip(&mut self, at: usize) -> (u16, usize) {{ self.one_skip(at) }}
                fn contender(&mut self, source: u16, at: usize) -> __rt::Option<usize> {{
                    match source {{ {matches} _ => __rt::None }}
                }}
                #[inline]
                fn then(&mut self, source: u16, at: usize, end: usize) -> __rt::Option<usize> {{
                    match source {{ {scans} _ => __rt::Some(end) }}
                }}
            }}\n"
        );
    }
}
