//! One automaton for all of a grammar's tokens and skips.
//!
//! The longest match wins. On a tie a literal beats a pattern, and a pattern of lower rank beats
//! one of higher rank.

mod alphabet;
mod dfa;
mod minimise;
mod nfa;
mod subsets;
mod tokens;

pub use alphabet::Alphabet;
pub use dfa::{Dfa, START, State};
pub use tokens::{Lexeme, Tokens};

use crate::model::{Grammar, Map, Pattern, Place, TokenClass, TokenId};
use nfa::Nfa;

/// The most states of the automaton with choices, in which every `{n}` is written out.
pub const MAX_NFA_STATES: usize = 60_000;
/// The most states of the deterministic automaton, before it is minimised.
pub const MAX_DFA_STATES: usize = 20_000;
/// The most tokens and skips. Emitted code numbers them in 16 bits.
pub const MAX_TOKENS: usize = 30_000;
/// The most steps that finding the deterministic automaton may take.
const MAX_STEPS: usize = 4_000_000;

/// The lexer of a grammar.
#[derive(Debug)]
pub struct Lexer {
    /// The minimal automaton of everything but the [`Lexer::keywords`].
    pub dfa: Dfa,
    /// The literals that are told from a pattern's match by comparing the text.
    pub keywords: Vec<Keyword>,
    /// The tokens and skips that no input yields.
    pub beaten: Vec<Beaten>,
    /// What has a `then` function, in the order of rank.
    pub scanned: Vec<Source>,
    /// Whether literals match in any ASCII case.
    pub ignore_case: bool,
    by_text: Map<String, TokenId>,
}

/// What a stretch of input can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Source {
    /// A literal, or a token declared by pattern.
    Token(TokenId),
    /// An index into [`Grammar::skips`].
    Skip(usize),
}

/// A literal that is left out of the automaton, which takes every spelling of it for `host`.
/// No match changes its length by that, so comparing the text afterwards is exact.
#[derive(Debug)]
pub struct Keyword {
    /// The literal.
    pub token: TokenId,
    /// Its text, in lower case under `ignore_case`.
    pub text: String,
    /// A pattern token with no `then`.
    pub host: TokenId,
}

/// A token or skip that loses every tie.
#[derive(Debug, PartialEq, Eq)]
pub struct Beaten {
    /// What never wins.
    pub loser: Source,
    /// What wins in its place. Empty if the loser matches no text at all.
    pub winners: Vec<Source>,
}

/// The automaton would outgrow a budget.
#[derive(Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// The token or skip that adds most to it.
    pub source: Source,
}

impl Lexer {
    /// Builds the lexer of `grammar`.
    pub fn new(grammar: &Grammar) -> Result<Self, TooLarge> {
        let ignore_case = grammar.options.ignore_case;
        let skips = (0..grammar.skips.len()).map(Source::Skip);
        let all: Vec<_> = (0..grammar.tokens.len()).map(Source::Token).chain(skips).collect();
        if let Some(&source) = all.get(MAX_TOKENS) {
            return Err(TooLarge { source });
        }
        let mut patterns: Vec<_> =
            all.iter().filter_map(|&source| Some((source, source.pattern(grammar)?))).collect();
        patterns.sort_by_key(|(_, pattern)| pattern.rank);
        let scanned: Vec<_> =
            patterns.iter().filter(|it| it.1.scan.is_some()).map(|it| it.0).collect();

        let (mut dfa, mut beaten) = subsets::determinise(&Nfa::new(&[], &patterns, false)?)?;
        let endless = dfa.endless_sources();
        let (mut keywords, mut literals, mut by_text) = (Vec::new(), Vec::new(), Map::default());
        for (token, literal) in grammar.tokens.iter().enumerate() {
            let TokenClass::Literal = literal.class else { continue };
            // A host that wins on endless texts cannot lose all of them to its keywords.
            match dfa.accepts_word(&literal.name, ignore_case) {
                Some(source @ Source::Token(host))
                    if endless.contains(&source) && !scanned.contains(&source) =>
                {
                    let text = folded(&literal.name, ignore_case);
                    if *by_text.entry(text.clone()).or_insert(token) == token {
                        keywords.push(Keyword { token, text, host });
                    }
                }
                _ => literals.push((token, literal.name.as_str())),
            }
        }
        if !literals.is_empty() {
            (dfa, beaten) = subsets::determinise(&Nfa::new(&literals, &patterns, ignore_case)?)?;
        }
        let dfa = minimise::minimise(&dfa);
        Ok(Self { dfa, keywords, beaten, scanned, ignore_case, by_text })
    }

    /// The tokens of `input`, without what is skipped. The last is the end of input or bad text.
    pub fn tokens<'a>(&'a self, input: &'a str) -> Tokens<'a> {
        Tokens::new(self, input)
    }

    /// The keyword that is spelled `text`.
    fn keyword(&self, text: &str) -> Option<TokenId> {
        self.by_text.get(&folded(text, self.ignore_case)).copied()
    }
}

fn folded(text: &str, ignore_case: bool) -> String {
    if ignore_case { text.to_ascii_lowercase() } else { text.to_owned() }
}

impl Source {
    /// Its pattern, unless it is a literal.
    pub fn pattern(self, grammar: &Grammar) -> Option<&Pattern> {
        match self {
            Self::Skip(skip) => Some(&grammar.skips[skip]),
            Self::Token(token) => match &grammar.tokens[token].class {
                TokenClass::Pattern(pattern) => Some(pattern),
                _ => None,
            },
        }
    }

    /// Where it is declared, or else first used.
    pub fn place(self, grammar: &Grammar) -> Place {
        match self {
            Self::Skip(skip) => grammar.skips[skip].place,
            Self::Token(token) => grammar.tokens[token].place,
        }
    }
}
