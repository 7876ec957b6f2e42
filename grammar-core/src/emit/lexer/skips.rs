//! Writes `skip`.

use super::LexerCode;
use super::bytes::ByteSet;
use super::items::{INLINE, Items};
use super::scanner::{Scanner, Shape};
use crate::lexer::{Dfa, START, Source};
use crate::model::{END, graph};

impl LexerCode<'_> {
    pub(super) fn write_skip(&self, items: &mut Items<'_>) {
        let plain = self.grammar.skips.iter().position(|skip| skip.scan.is_none());
        let plain = plain.map(Source::Skip);
        let dfa = self.skip_automaton(plain);
        let first = self.starts.after(&dfa, START);
        if first.is_empty() {
            items.methods += "fn skip(&self, at: usize) -> usize { at.min(self.input.len()) }\n";
            return;
        }
        // `skip_more` is exact, so one comparison may let stray control characters through to it.
        let only_blanks = first.ranges().len() > 1 && first.to_vec().iter().all(|&it| it <= b' ');
        let first = if only_blanks { ByteSet::UP_TO_SPACE } else { first };
        let mut space = String::new();
        if let Some(state) = dfa.step(START, dfa.alphabet.class(' '))
            && plain.is_some()
            && dfa.states[state].accept == plain
            && self.starts.after(&dfa, state).without(first).is_empty()
        {
            let more = items.test("self.byte(at + 1)", first);
            space = format!("if byte == b' ' && !{more} {{ return at + 1; }}");
        }
        let starts_skip = items.test("byte", first);
        let more = self.skip_more(items, &dfa, plain);
        items.methods += &format!(
            "/// The offset past all that is skipped. Most gaps are empty or one space.
            {INLINE}
            fn skip(&mut self, at: usize) -> usize {{
                let byte = self.byte(at);
                if !{starts_skip} {{ return at; }}
                {space}
                self.skip_more(at)
            }}
            {more}\n"
        );
    }

    /// The automaton that tells whether the longest match is a skip. In it `plain` stands for all
    /// skips with no `then`, and [`END`] for all tokens that can outrun a skip.
    fn skip_automaton(&self, plain: Option<Source>) -> Dfa {
        let dfa = &self.lexer.dfa;
        let skips = |state: &usize| matches!(dfa.states[*state].accept, Some(Source::Skip(_)));
        let mut accepts = vec![None; dfa.states.len()];
        for state in graph::post_order(&dfa.edges(), (0..dfa.states.len()).filter(skips)) {
            accepts[state] = match dfa.states[state].accept {
                Some(Source::Token(_)) => Some(Source::Token(END)),
                Some(skip) if !self.lexer.scanned.contains(&skip) => plain,
                other => other,
            };
        }
        let mut first = ByteSet::default();
        for &bytes in &self.starts.skips {
            first.add(bytes);
        }
        dfa.part(&|class| self.starts.of_class[class].meets(first), &|state| accepts[state])
    }

    /// The bytes that can be dropped one by one: a skip that starts with one goes on just as it
    /// would if it started after it.
    fn blanks(&self, dfa: &Dfa, plain: Option<Source>) -> ByteSet {
        let edges = dfa.edges();
        let mut blanks = ByteSet::default();
        for &(class, state) in &dfa.states[START].moves {
            let bytes = self.starts.of_class[class].and(ByteSet::ASCII);
            let only_skips = |&it: &usize| [None, plain].contains(&dfa.states[it].accept);
            if !bytes.is_empty()
                && dfa.states[state].accept.is_some()
                && dfa.states[state].moves.iter().all(|it| dfa.step(START, it.0) == Some(it.1))
                && graph::post_order(&edges, [state]).iter().all(only_skips)
            {
                blanks.add(bytes);
            }
        }
        blanks
    }

    fn skip_more(&self, items: &mut Items<'_>, dfa: &Dfa, plain: Option<Source>) -> String {
        let blanks = self.blanks(dfa, plain);
        let others = self.starts.after(dfa, START).without(blanks);
        let run = (!blanks.is_empty()).then(|| items.run(blanks, false));
        if let (Some(run), true) = (&run, others.is_empty()) {
            return format!("#[inline(never)] fn skip_more(&self, at: usize) -> usize {{ {run} }}");
        }
        let first = |class: usize| self.starts.of_class[class].meets(others);
        let dfa = dfa.part(&first, &|state| dfa.states[state].accept);
        let mut sources: Vec<_> = dfa.states.iter().filter_map(|state| state.accept).collect();
        sources.sort_unstable();
        sources.dedup();
        let shape = if [plain] == [sources.first().copied()] && sources.len() == 1 {
            Shape::Checked
        } else {
            Shape::Any
        };
        let (name, doc) = ("skipped", "The longest match, where that may be a skip.");
        let attribute = "#[inline(never)]";
        self.write_scanner(items, &Scanner { name, doc, attribute, dfa: &dfa, shape, known: None });
        let step = match shape {
            Shape::Any => self.skip_step(items, &sources),
            _ => "let __rt::Some(end) = self.skipped(at) else { return at }; at = end;".into(),
        };
        let run = run.map(|run| format!("at = {run};")).unwrap_or_default();
        let starts_skip = items.test("self.byte(at)", others);
        format!(
            "#[inline(never)]
            fn skip_more(&mut self, mut at: usize) -> usize {{
                loop {{ {run} if !{starts_skip} {{ return at; }} {step} }}
            }}"
        )
    }

    /// Moves past one skip of several kinds, or returns.
    fn skip_step(&self, items: &mut Items<'_>, sources: &[Source]) -> String {
        let mut arms = String::new();
        for &source in sources.iter().filter(|it| matches!(it, Source::Skip(_))) {
            let end = self.then(source).unwrap_or_else(|| "__rt::Some(end)".into());
            arms += &format!("({}, end) => {end},\n", self.number(source));
        }
        let mut unclosed = "";
        if self.skips_can_fail() {
            items.field("unclosed", "usize", "usize::MAX");
            unclosed = "self.unclosed = at;";
        }
        format!(
            "let end = match self.skipped(at) {{ {arms} _ => return at }};
            let __rt::Some(end) = end else {{ {unclosed} return at; }};
            at = end;"
        )
    }

    /// Whether a `then` function can refuse a skip. `skip` then stops before it, and keeps the
    /// offset in the field `unclosed`.
    pub(super) fn skips_can_fail(&self) -> bool {
        self.lexer.scanned.iter().any(|&it| matches!(it, Source::Skip(_)) && self.starts.occurs(it))
    }
}
