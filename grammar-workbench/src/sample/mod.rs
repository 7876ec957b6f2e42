//! Sentences of a grammar: `derive` picks random tokens, `spell` their text, and the parser has the
//! last word.

mod derive;
mod spell;

use crate::document::Document;
use crate::general::{Prefixes, Sentences};
use crate::message::{Failure, Log, Quiet};
use crate::parser::{Parser, has_text, lowered_token};
use derive::Deriver;
use grammar_core::cfg::{Cfg, Lookahead, Symbol};
use grammar_core::lexer::Lexer;
use grammar_core::model::{Grammar, TokenId};

/// The budget for listing sentences in order, which keeps every prefix that is still open.
const MOST_STEPS: u64 = 100_000_000;
/// How often one sentence is tried before giving up.
const TRIES: usize = 200;
/// How often the text of a given string of tokens is tried.
const SPELLINGS: usize = 5;
/// How many sentences in a row may fail to parse, when they are listed in order.
const MOST_PASSED_OVER: usize = 10_000;
/// A grammar without a `depth` nests at least this far.
const SHALLOW: usize = 100;

/// A source of sentences.
pub struct Sampler<'a> {
    document: &'a Document,
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    deriver: Deriver,
    /// Levels, `greedy` and `depth` can reject a sentence of the plain rules.
    parser: Option<Parser<'a>>,
    length: usize,
    random: Random,
}

impl<'a> Sampler<'a> {
    /// For sentences of at most `length` tokens, or else shortest ones.
    pub fn new(
        document: &'a Document,
        seed: u64,
        length: usize,
        log: &mut dyn Log,
    ) -> Result<Self, Failure> {
        let (grammar, lexer) = (document.lowered(log)?, document.lexer(log)?);
        let deriver = Deriver::new(grammar)?;
        let may_reject =
            document.has_precedence() || document.syntax.depth.is_some() || length > SHALLOW;
        let is_asked = may_reject && document.verdict().0.is_some();
        let parser = is_asked.then(|| Parser::any(document, &mut Quiet)).transpose()?;
        Ok(Self { document, grammar, lexer, deriver, parser, length, random: Random(seed) })
    }

    /// Every sentence: by length, and within one length by the names of its tokens.
    pub fn in_order(mut self) -> impl Iterator<Item = Result<String, Failure>> + use<'a> {
        let cfg = Cfg::lowered(self.grammar, &self.document.syntax, &self.document.source);
        let mut alphabet: Vec<_> = cfg.tokens().collect();
        alphabet.sort_by_key(|&token| cfg.name(Symbol::Token(token)));
        let prefixes = Prefixes::new(&cfg, |token| has_text(self.grammar, token), MOST_STEPS);
        let mut sentences = Sentences::new(prefixes, alphabet);
        let longest = self.length.max(sentences.next_length().unwrap_or(0));
        std::iter::from_fn(move || {
            for _ in 0..MOST_PASSED_OVER {
                sentences.next_length().filter(|&length| length <= longest)?;
                let Ok(tokens) = sentences.next_sentence() else {
                    let reason = "the search for the next sentence stopped at its budget";
                    return Some(Err(Failure::Fault(reason.into())));
                };
                let tokens = tokens?.into_iter().map(|it| lowered_token(Lookahead::Token(it)));
                let tokens: Vec<_> = tokens.collect();
                if let Some(text) = (0..SPELLINGS).find_map(|_| self.spelled(&tokens)) {
                    return Some(Ok(text));
                }
            }
            Some(Err(none_parses(MOST_PASSED_OVER, "further")))
        })
    }

    /// A random sentence.
    pub fn sentence(&mut self) -> Result<String, Failure> {
        for failures in 0..TRIES {
            // Shorter sentences have fewer chances to go wrong.
            let most = self.length >> (failures / 20);
            let length = most - self.random.below(most * 3 / 4 + 1);
            let tokens = self.deriver.tokens(self.grammar, length, &mut self.random);
            if let Some(text) = self.spelled(&tokens) {
                return Ok(text);
            }
        }
        Err(none_parses(TRIES, "random"))
    }

    /// Text that the lexer cuts into these very tokens, and that the parser takes.
    fn spelled(&mut self, tokens: &[TokenId]) -> Option<String> {
        let text = spell::sentence(self.grammar, self.lexer, tokens, &mut self.random)?;
        let parses = |parser: &Parser<'_>| parser.parse_exactly((&text).into()).is_ok();
        self.parser.as_ref().is_none_or(parses).then_some(text)
    }
}

/// Text for some tokens of the lowered grammar, if there is any.
pub(crate) fn text_of(document: &Document, tokens: &[TokenId]) -> Option<String> {
    let (grammar, lexer) = (document.lowered(&mut Quiet).ok()?, document.lexer(&mut Quiet).ok()?);
    let mut random = Random(0);
    (0..SPELLINGS).find_map(|_| spell::sentence(grammar, lexer, tokens, &mut random))
}

fn none_parses(count: usize, kind: &str) -> Failure {
    Failure::Fault(format!(
        "none of {count} {kind} sentences parses: their tokens run together, are beaten by others \
         or need a `then` function, or a level or `depth` forbids them"
    ))
}

/// SplitMix64, so that a seed gives the same sentences on every machine.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len().max(1)))
    }
}
