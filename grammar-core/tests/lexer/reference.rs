//! [`Reference`]: lexing by definition, with one anchored regex for each token and skip.

use crate::spec::{Spec, without_then};
use crate::then::to_semicolon;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::{Anchored, Input, MatchKind};

/// A token or bad text, its start and its end.
pub type Lexeme = (Option<usize>, usize, usize);

/// Literals, token patterns and skips, strongest first.
pub struct Reference {
    regexes: Vec<(DFA, Cache, bool)>,
    tokens: usize,
}

impl Reference {
    pub fn new(spec: &Spec) -> Self {
        let spell = |c: char| match spec.ignore_case && c.is_ascii_alphabetic() {
            true => format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase()),
            false => format!("\\x{{{:x}}}", c as u32),
        };
        let literals = spec.literals.iter().map(|text| text.chars().map(spell).collect());
        let all = literals.chain(spec.patterns.iter().chain(&spec.skips).cloned());
        let regex = |text: String| {
            let (text, scans) = without_then(&text);
            let config = DFA::config().match_kind(MatchKind::All);
            let dfa = DFA::builder().configure(config).build(text).unwrap();
            let cache = dfa.create_cache();
            (dfa, cache, scans)
        };
        Self {
            regexes: all.map(regex).collect(),
            tokens: spec.literals.len() + spec.patterns.len(),
        }
    }

    /// All but the skips, up to the end or, unless it is to `recover`, the first bad text.
    pub fn lexemes(&mut self, input: &str, recover: bool) -> Vec<Lexeme> {
        let (mut lexemes, mut at) = (Vec::new(), 0);
        while at < input.len() {
            let (index, end) = self.longest(input, at);
            if index.is_none_or(|index| index < self.tokens) {
                lexemes.push((index.map(|index| index + 1), at, end));
            }
            if index.is_none() && !recover {
                return lexemes;
            }
            at = end;
        }
        lexemes.push((Some(0), at, at));
        lexemes
    }

    fn longest(&mut self, input: &str, at: usize) -> (Option<usize>, usize) {
        let search = Input::new(input).range(at..).anchored(Anchored::Yes);
        let (mut best, mut end) = (None, at);
        for (index, (dfa, cache, _)) in self.regexes.iter_mut().enumerate() {
            match dfa.try_search_fwd(cache, &search).unwrap() {
                Some(found) if found.offset() > end => (best, end) = (Some(index), found.offset()),
                _ => {}
            }
        }
        match best {
            None => (None, at + input[at..].chars().next().unwrap().len_utf8()),
            Some(index) if self.regexes[index].2 => match to_semicolon("", &input[end..]) {
                Some(more) if input[end..].is_char_boundary(more) => (best, end + more),
                _ => (None, input.len()),
            },
            Some(_) => (best, end),
        }
    }
}
