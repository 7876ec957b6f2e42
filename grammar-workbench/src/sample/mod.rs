//! Sentences of a grammar: `derive` picks random tokens, `spell` their text, and the parser has the
//! last word.

mod context;
mod derive;
mod spell;

use crate::document::Document;
use crate::general::{Prefixes, Sentences};
use crate::message::{Failure, Log, Quiet};
use crate::numbered::respelled;
use crate::parser::Parser;
use derive::Deriver;
use grammar_core::lexer::Lexer;
use grammar_core::model::{Grammar, Token, TokenClass, TokenId};

/// The budget for listing sentences in order, which keeps every prefix that is still open.
const MOST_STEPS: u64 = 50_000_000;
/// How many characters of a range such a list goes through.
const WIDEST_RANGE: usize = 256;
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
        if document.depends_on_context() {
            let parser = Parser::any(document, log)?;
            let (grammar, lexer, random) = (parser.grammar, parser.lexer, Random(seed));
            let deriver = Deriver::new(grammar)?;
            return Ok(Self { grammar, lexer, deriver, parser: Some(parser), length, random });
        }
        let (grammar, lexer) = (document.lowered(log)?, document.lexer(log)?);
        let deriver = Deriver::new(grammar)?;
        let may_reject =
            document.has_precedence() || document.syntax.depth.is_some() || length > SHALLOW;
        let is_asked = may_reject && document.verdict().0.is_some();
        let parser = is_asked.then(|| Parser::any(document, &mut Quiet)).transpose()?;
        Ok(Self { grammar, lexer, deriver, parser, length, random: Random(seed) })
    }

    /// Every sentence: by length, and within one length by the names of its tokens.
    pub fn in_order(mut self) -> impl Iterator<Item = Result<String, Failure>> + use<'a> {
        let letters = letters(self.grammar);
        let mut choices = vec![Vec::new(); self.grammar.tokens.len()];
        letters.iter().enumerate().for_each(|(letter, &(token, _))| choices[token].push(letter));
        let rules = respelled(self.grammar, letters.len(), |token| vec![choices[token].clone()]);
        let mut sentences = Sentences::new(Prefixes::new(&rules, MOST_STEPS));
        let longest = self.length.max(sentences.next_length().unwrap_or(0));
        std::iter::from_fn(move || {
            for _ in 0..MOST_PASSED_OVER {
                sentences.next_length().filter(|&length| length <= longest)?;
                let Ok(tokens) = sentences.next_sentence() else {
                    let reason = "the search for the next sentence stopped at its budget";
                    return Some(Err(Failure::Fault(reason.into())));
                };
                let (tokens, chosen): (Vec<_>, Vec<_>) =
                    tokens?.iter().map(|&it| letters[it]).unzip();
                if let Some(text) = (0..SPELLINGS).find_map(|_| self.spelled(&tokens, &chosen)) {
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
            if let Some(text) = self.spelled(&tokens, &[]) {
                return Ok(text);
            }
        }
        Err(none_parses(TRIES, "random"))
    }

    /// Text for some tokens, unless the parser rejects it.
    fn spelled(&mut self, tokens: &[TokenId], chosen: &[Option<char>]) -> Option<String> {
        let Self { grammar, lexer, parser, random, .. } = self;
        let parses =
            |text: &String| parser.as_ref().is_none_or(|it| it.parse_exactly(text.into()).is_ok());
        if !lexer.is_contextual || parser.is_none() {
            return spell::sentence(grammar, lexer, tokens, chosen, random).filter(parses);
        }
        let mut gaps = spell::gaps(grammar, random);
        gaps.retain(|gap| gap.is_empty() || !grammar.skips.is_empty());
        gaps.iter().map(|gap| context::sentence(grammar, gap, tokens, chosen, random)).find(parses)
    }
}

/// The tokens in the order of their names, with a range once for each of its first characters.
fn letters(grammar: &Grammar) -> Vec<(TokenId, Option<char>)> {
    let mut letters = Vec::new();
    for (id, token) in grammar.tokens.iter().enumerate() {
        match token.class {
            TokenClass::Range(first, last) => {
                letters.extend((first..=last).take(WIDEST_RANGE).map(|c| (id, Some(c))))
            }
            _ => letters.push((id, None)),
        }
    }
    letters.sort_by_cached_key(|&(id, c)| {
        c.map_or_else(|| grammar.tokens[id].name.clone(), String::from)
    });
    letters
}

/// Some text that a token matches.
pub(crate) fn example(token: &Token) -> String {
    spell::word(token, &mut Random(0))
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
