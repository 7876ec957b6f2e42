//! Random sentences: `derive` picks the tokens, `spell` their text, and the parser has the last word.

mod derive;
mod spell;

use crate::document::Document;
use crate::message::{Failure, Log, Quiet};
use crate::parser::{self, Parser};
use derive::Deriver;
use grammar_core::lexer::Lexer;
use grammar_core::model::Grammar;

/// How often one sentence is tried before giving up.
const TRIES: usize = 200;
/// A grammar without a `depth` nests at least this far.
const SHALLOW: usize = 100;

pub struct Sampler {
    grammar: Grammar,
    lexer: Lexer,
    deriver: Deriver,
    /// Levels, `greedy` and `depth` can reject a sentence of the plain rules.
    parser: Option<Parser>,
    length: usize,
    random: Random,
}

impl Sampler {
    pub fn new(
        document: &Document,
        seed: u64,
        length: usize,
        log: &mut dyn Log,
    ) -> Result<Self, Failure> {
        let grammar = document.lowered(log)?;
        let (lexer, deriver) = (parser::lexer(&grammar)?, Deriver::new(&grammar)?);
        let may_reject =
            document.has_precedence() || document.syntax.depth.is_some() || length > SHALLOW;
        let compiled = may_reject.then(|| document.compile(&mut Quiet).ok()).flatten();
        let parser = compiled.map(Parser::new).transpose()?;
        Ok(Self { grammar, lexer, deriver, parser, length, random: Random(seed) })
    }

    /// A sentence that the lexer cuts into the very tokens that were derived.
    pub fn sentence(&mut self) -> Result<String, Failure> {
        for failures in 0..TRIES {
            // Shorter sentences have fewer chances to go wrong.
            let most = self.length >> (failures / 20);
            let length = most - self.random.below(most * 3 / 4 + 1);
            let tokens = self.deriver.tokens(&self.grammar, length, &mut self.random);
            let text = spell::sentence(&self.grammar, &self.lexer, &tokens, &mut self.random);
            let parses = |text: &String| {
                self.parser.as_ref().is_none_or(|p| p.parse_exactly(text.into()).is_ok())
            };
            if let Some(text) = text.filter(parses) {
                return Ok(text);
            }
        }
        Err(Failure::Fault(format!(
            "none of {TRIES} random sentences parses: their tokens run together, are beaten by \
             others or need a `then` function, or a level or `depth` forbids them"
        )))
    }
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
