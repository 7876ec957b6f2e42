//! One automaton for all of a grammar's tokens and skips, but for those that depend on context.
//!
//! The longest match wins. On a tie a literal beats a pattern, and a pattern of lower rank beats
//! one of higher rank.

mod alphabet;
mod bytes;
mod contenders;
mod dfa;
mod minimise;
mod nfa;
mod source;
mod subsets;
mod tokens;

pub use alphabet::Alphabet;
pub use bytes::ByteSet;
pub use contenders::{Contender, ranks};
pub use dfa::{Dfa, START, State};
pub use source::Source;
pub use tokens::{Lexeme, Matcher, Tabled, Tokens};

use crate::model::{Competes, Grammar, Map, TokenId};
use nfa::Nfa;
use std::sync::OnceLock;
use subsets::Subsets;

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
    /// The minimal automaton of everything but the keywords and the contenders.
    pub dfa: Dfa,
    /// The literals that are told from a pattern's match by comparing the text.
    pub keywords: Vec<Keyword>,
    /// The tokens and skips that no input yields.
    pub beaten: Vec<Beaten>,
    /// What is in the automaton and has a `then` function, in the order of rank.
    pub scanned: Vec<Source>,
    /// Whether literals match in any ASCII case.
    pub ignore_case: bool,
    /// Whether lexing depends on more than the text at hand.
    pub is_contextual: bool,
    /// What is matched on its own in that case.
    pub contenders: Vec<Contender>,
    by_text: Map<String, TokenId>,
    /// How many tokens the grammar has.
    tokens: usize,
    tabled: OnceLock<Tabled>,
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
        if let Some(source) = Source::all(grammar).nth(MAX_TOKENS) {
            return Err(TooLarge { source });
        }
        let ignore_case = grammar.options.ignore_case;
        let is_contextual = contenders::is_contextual(grammar);
        let (apart, mut joint): (Vec<_>, Vec<_>) = Source::all(grammar)
            .filter(|source| source.competes(grammar) != Competes::Never)
            .partition(|&source| is_contextual && contenders::contends(grammar, source));
        joint.retain(|source| source.is_text(grammar));
        joint.sort_by_key(|source| source.pattern(grammar).map(|pattern| pattern.rank));
        let scanned: Vec<_> =
            joint.iter().copied().filter(|it| it.scan(grammar).is_some()).collect();

        // All automata read the same classes of characters, so one automaton with choices holds all.
        let has_automaton = |it: &Source| it.is_text(grammar) && it.literal(grammar).is_none();
        let automata: Vec<_> = apart.iter().copied().filter(has_automaton).collect();
        let build =
            |sources: &[Source]| Subsets::new(Nfa::new(grammar, &[sources, &automata].concat())?);
        let patterns: Vec<_> =
            joint.iter().copied().filter(|it| it.pattern(grammar).is_some()).collect();
        let mut subsets = build(&patterns)?;
        let (mut dfa, mut beaten) = subsets.determinise(0..patterns.len())?;

        let endless = dfa.endless_sources();
        let (mut keywords, mut by_text) = (Vec::new(), Map::default());
        joint.retain(|&source| {
            let (Source::Token(token), Some(text)) = (source, source.literal(grammar)) else {
                return true;
            };
            // A host that wins on endless texts cannot lose all of them to its keywords.
            let host = dfa.accepts_word(text, ignore_case);
            let host = host.filter(|host| endless.contains(host) && !scanned.contains(host));
            let Some(Source::Token(host)) = host else { return true };
            let text = folded(text, ignore_case);
            if *by_text.entry(text.clone()).or_insert(token) == token {
                keywords.push(Keyword { token, text, host });
            }
            false
        });
        if joint.len() > patterns.len() {
            subsets = build(&joint)?;
            (dfa, beaten) = subsets.determinise(0..joint.len())?;
        }

        let (mut contenders, mut part) = (Vec::new(), joint.len());
        for source in apart {
            let mut own = None;
            if has_automaton(&source) {
                own = Some(minimise::minimise(&subsets.determinise(part..part + 1)?.0));
                part += 1;
            }
            contenders.push(Contender::new(grammar, source, own));
        }
        let dfa = minimise::minimise(&dfa);
        beaten.extend(contenders.iter().filter_map(|it| it.beaten(grammar, &dfa)));
        Ok(Self {
            dfa,
            keywords,
            beaten,
            scanned,
            ignore_case,
            is_contextual,
            contenders,
            by_text,
            tokens: grammar.tokens.len(),
            tabled: OnceLock::new(),
        })
    }

    /// The keyword that is spelled `text`.
    pub fn keyword(&self, text: &str) -> Option<TokenId> {
        self.by_text.get(&folded(text, self.ignore_case)).copied()
    }
}

fn folded(text: &str, ignore_case: bool) -> String {
    if ignore_case { text.to_ascii_lowercase() } else { text.to_owned() }
}
