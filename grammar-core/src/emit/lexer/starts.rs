//! [`Starts`]: what the first byte of a token says.

use super::bytes::ByteSet;
use crate::lexer::{Dfa, Lexer, START, Source};
use crate::model::{END, Grammar, Map, graph};

/// The first bytes of all tokens and skips.
pub struct Starts {
    /// The bytes that can start each token.
    pub bytes: Vec<ByteSet>,
    /// The bytes that can start each skip.
    pub skips: Vec<ByteSet>,
    /// For each token, whether its first byte leaves no other token possible.
    pub settled: Vec<bool>,
    /// For each settled token, whether its first byte proves that it is there.
    pub sure: Vec<bool>,
    /// The first bytes of each class of characters.
    pub of_class: Vec<ByteSet>,
}

impl Starts {
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let dfa = &lexer.dfa;
        let of_class = dfa.alphabet.first_bytes();
        let mut bytes = vec![ByteSet::default(); grammar.tokens.len()];
        let mut skips = vec![ByteSet::default(); grammar.skips.len()];
        bytes[END] = ByteSet::END;
        let mut by_target = Map::<usize, ByteSet>::default();
        for &(class, to) in &dfa.states[START].moves {
            by_target.entry(to).or_default().add(of_class[class]);
        }
        let edges = dfa.edges();
        for (target, first) in by_target {
            for state in graph::post_order(&edges, [target]) {
                match dfa.states[state].accept {
                    Some(Source::Token(token)) => bytes[token].add(first),
                    Some(Source::Skip(skip)) => skips[skip].add(first),
                    None => {}
                }
            }
        }
        for keyword in &lexer.keywords {
            let first = keyword.text.as_bytes()[0];
            bytes[keyword.token].add(ByteSet::of(first));
            if lexer.ignore_case {
                bytes[keyword.token].add(ByteSet::of(first.to_ascii_uppercase()));
            }
        }
        let (mut seen, mut shared) = (ByteSet::default(), ByteSet::default());
        for &first in &bytes {
            shared.add(seen.and(first));
            seen.add(first);
        }
        // A `then` function can turn any match into bad text, that of a skip too.
        for &source in &lexer.scanned {
            shared.add(match source {
                Source::Token(token) => bytes[token],
                Source::Skip(skip) => skips[skip],
            });
        }
        let doubtful = doubtful(dfa, &of_class);
        let settled: Vec<_> = bytes.iter().map(|it| !it.is_empty() && !it.meets(shared)).collect();
        let sure: Vec<_> = bytes.iter().map(|it| !it.meets(doubtful)).collect();
        Self { bytes, skips, settled, sure, of_class }
    }

    /// Whether any input yields `source`.
    pub fn occurs(&self, source: Source) -> bool {
        !match source {
            Source::Token(token) => self.bytes[token].is_empty(),
            Source::Skip(skip) => self.skips[skip].is_empty(),
        }
    }

    /// The bytes on which `state` has a move.
    pub fn after(&self, dfa: &Dfa, state: usize) -> ByteSet {
        let mut bytes = ByteSet::default();
        for &(class, _) in &dfa.states[state].moves {
            bytes.add(self.of_class[class]);
        }
        bytes
    }
}

/// The first bytes of the characters that are no token by themselves.
fn doubtful(dfa: &Dfa, of_class: &[ByteSet]) -> ByteSet {
    let mut doubtful = ByteSet::default();
    for (class, &first) in of_class.iter().enumerate() {
        let accept = dfa.step(START, class).and_then(|state| dfa.states[state].accept);
        if !matches!(accept, Some(Source::Token(_))) {
            doubtful.add(first);
        }
    }
    doubtful
}
