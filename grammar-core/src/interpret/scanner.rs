//! [`TableScanner`]: finds matches for a grammar whose tokens depend on context.

use crate::lexer::{Lexer, Matcher, Source, Tabled};
use crate::model::{END, Grammar, Map};
use grammar_machine::{BAD, Scanner};

/// The automata of a lexer, as tables.
#[derive(Debug)]
pub struct Automata {
    tokens: Tabled,
    skips: Tabled,
    contenders: Map<Source, Tabled>,
}

impl Automata {
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let tabled = |dfa: &_| Tabled::new(dfa, grammar.tokens.len());
        let contenders = lexer.contenders.iter();
        Self {
            tokens: tabled(&lexer.dfa.only(false)),
            skips: tabled(&lexer.dfa.only(true)),
            contenders: contenders
                .filter_map(|it| Some((it.source, tabled(it.dfa.as_ref()?))))
                .collect(),
        }
    }
}

/// A guard is taken to agree, and a match that wins by that is then refused, as is one with `then`.
pub struct TableScanner<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    input: &'a str,
    tokens: Matcher<'a>,
    skips: Matcher<'a>,
    contenders: Map<Source, Matcher<'a>>,
    /// What was refused for want of its function.
    pub unscanned: Option<Source>,
}

impl<'a> TableScanner<'a> {
    pub fn new(
        grammar: &'a Grammar,
        lexer: &'a Lexer,
        automata: &'a Automata,
        input: &'a str,
    ) -> Self {
        let (tokens, skips) = (automata.tokens.matcher(), automata.skips.matcher());
        let contenders =
            automata.contenders.iter().map(|(&source, it)| (source, it.matcher())).collect();
        Self { grammar, lexer, input, tokens, skips, contenders, unscanned: None }
    }

    fn source(&self, number: u16) -> Source {
        Source::numbered(number.into(), self.grammar.tokens.len())
    }
}

impl Scanner for TableScanner<'_> {
    fn token(&mut self, at: usize) -> (u16, usize) {
        match self.tokens.longest(self.input, at) {
            (BAD, _) if at == self.input.len() => (END as u16, at),
            (BAD, _) => (BAD, at),
            (token, end) => {
                (self.lexer.keyword(&self.input[at..end]).map_or(token, |it| it as u16), end)
            }
        }
    }

    fn skip(&mut self, at: usize) -> (u16, usize) {
        self.skips.longest(self.input, at)
    }

    fn contender(&mut self, source: u16, at: usize) -> Option<usize> {
        let source = self.source(source);
        if let Some(matcher) = self.contenders.get_mut(&source) {
            let (found, end) = matcher.longest(self.input, at);
            return (found != BAD).then_some(end);
        }
        // Only the end of input has neither an automaton nor a text, and its first byte proves it.
        let text = source.literal(self.grammar).unwrap_or("");
        let found = self.input.get(at..at + text.len())?;
        let equal =
            if self.lexer.ignore_case { found.eq_ignore_ascii_case(text) } else { found == text };
        equal.then_some(at + text.len())
    }

    fn then(&mut self, source: u16, _: usize, end: usize) -> Option<usize> {
        let source = self.source(source);
        if source.scan(self.grammar).or(source.guard(self.grammar)).is_some() {
            self.unscanned = Some(source);
        }
        self.unscanned.is_none().then_some(end)
    }
}
