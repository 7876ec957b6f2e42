//! [`Spec`]: the lexical part of a grammar.

use grammar_core::model::{Grammar, Options, Pattern, Place, Token, TokenClass, read_regex};

/// Tokens are numbered from 1, literals first. A pattern that starts with `then ` has a `then`
/// function.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub literals: Vec<String>,
    pub patterns: Vec<String>,
    pub skips: Vec<String>,
    pub ignore_case: bool,
    pub recover: bool,
}

impl Spec {
    pub fn new(literals: &[&str], patterns: &[&str], skips: &[&str]) -> Self {
        let [literals, patterns, skips] =
            [literals, patterns, skips].map(|all| all.iter().map(|&it| it.into()).collect());
        Self { literals, patterns, skips, ..Self::default() }
    }

    pub fn grammar(&self) -> Grammar {
        let place = Place::default();
        let token = |name, class| Token::new(name, class, place);
        let mut patterns =
            self.patterns.iter().chain(&self.skips).enumerate().map(|(rank, text)| {
                let (text, scans) = without_then(text);
                let scan = scans.then(|| "crate::then::to_semicolon".parse().unwrap());
                Pattern { regex: read_regex(text).unwrap(), scan, guard: None, rank, place }
            });
        let mut tokens = vec![token("end".into(), TokenClass::End)];
        tokens.extend(self.literals.iter().map(|text| token(text.clone(), TokenClass::Literal)));
        for pattern in patterns.by_ref().take(self.patterns.len()) {
            tokens.push(token(format!("p{}", pattern.rank), TokenClass::Pattern(pattern)));
        }
        Grammar {
            tokens,
            skips: patterns.collect(),
            rules: Vec::new(),
            alternatives: Vec::new(),
            actions: Vec::new(),
            kinds: Vec::new(),
            levels: Vec::new(),
            entries: Vec::new(),
            views: None,
            options: Options {
                tree: true,
                ignore_case: self.ignore_case,
                recover: self.recover,
                depth: 256,
                params: Vec::new(),
                generics: Vec::new(),
                error: None,
                input: None,
            },
        }
    }
}

pub fn without_then(pattern: &str) -> (&str, bool) {
    pattern.strip_prefix("then ").map_or((pattern, false), |rest| (rest, true))
}
