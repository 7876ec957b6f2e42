//! [`Alphabet`]: the letters over which two grammars are compared.

use crate::numbered::{Spelled, respelled};
use grammar_core::cfg::Cfg;
use grammar_core::model::{END, Grammar, Token, TokenClass};
use std::collections::BTreeSet;

/// The tokens of both grammars, cut so that each letter is wholly inside or outside each token.
pub struct Alphabet {
    /// The first characters of the letters that are runs of characters, in ascending order.
    starts: Vec<char>,
    /// The names of the other letters, in ascending order.
    words: Vec<String>,
    /// Whether a literal is a string of letters, and not one.
    by_character: bool,
}

/// What a token matches.
enum Shape<'a> {
    /// A string, with a choice of ranges at each place.
    Characters(Vec<Vec<(char, char)>>),
    Word(&'a str),
}

impl Alphabet {
    /// With `by_character`, it makes no difference how the text of literals is cut into tokens.
    pub fn new(grammars: [&Grammar; 2], by_character: bool) -> Self {
        let (mut starts, mut words) = (BTreeSet::new(), BTreeSet::new());
        for grammar in grammars {
            for token in &grammar.tokens[END + 1..] {
                match shape(grammar, token, by_character) {
                    Shape::Word(name) => _ = words.insert(name.to_owned()),
                    Shape::Characters(places) => {
                        let bounds = |(first, last)| [Some(first), (last..=char::MAX).nth(1)];
                        starts.extend(places.into_iter().flatten().flat_map(bounds).flatten());
                    }
                }
            }
        }
        Self { starts: Vec::from_iter(starts), words: Vec::from_iter(words), by_character }
    }

    /// The rules of one of the grammars over these letters.
    pub fn rules(&self, grammar: &Grammar) -> Cfg {
        let letters = self.starts.len() + self.words.len();
        respelled(grammar, letters, |token| self.spelled(grammar, token))
    }

    /// The first token of a grammar that has a letter in it.
    pub fn token(&self, grammar: &Grammar, letter: usize) -> Option<usize> {
        (0..grammar.tokens.len()).find(|&it| self.spelled(grammar, it).concat().contains(&letter))
    }

    /// A letter's name, or one of its characters that is easy to read.
    pub fn name(&self, letter: usize) -> String {
        let Some(&first) = self.starts.get(letter) else {
            return self.words[letter - self.starts.len()].clone();
        };
        let is_inside = |c: &char| self.starts.get(letter + 1).is_none_or(|next| c < next);
        (first.max('!')..='~').next().filter(is_inside).unwrap_or(first).into()
    }

    fn spelled(&self, grammar: &Grammar, token: usize) -> Spelled {
        let runs = |(first, last): (char, char)| {
            self.starts.partition_point(|&c| c < first)..self.starts.partition_point(|&c| c <= last)
        };
        match shape(grammar, &grammar.tokens[token], self.by_character) {
            _ if token == END => Vec::new(),
            Shape::Word(name) => {
                vec![vec![self.starts.len() + self.words.partition_point(|it| &**it < name)]]
            }
            Shape::Characters(places) => {
                places.into_iter().map(|it| it.into_iter().flat_map(runs).collect()).collect()
            }
        }
    }
}

fn shape<'a>(grammar: &Grammar, token: &'a Token, by_character: bool) -> Shape<'a> {
    let cases = |first: char, last: char| {
        let mut ranges = vec![(first, last)];
        let is_inside = |c: char| (first..=last).contains(&c);
        for lower in ('a'..='z').filter(|_| grammar.options.ignore_case) {
            let upper = lower.to_ascii_uppercase();
            let other = if is_inside(lower) { upper } else { lower };
            ranges.extend((is_inside(lower) != is_inside(upper)).then_some((other, other)));
        }
        ranges
    };
    match token.class {
        TokenClass::Range(first, last) => Shape::Characters(vec![cases(first, last)]),
        TokenClass::Literal if by_character => {
            Shape::Characters(token.name.chars().map(|c| cases(c, c)).collect())
        }
        // A textbook's `n` may be another grammar's declared token of that name.
        _ => match token.name.parse::<char>() {
            Ok(c) if matches!(token.class, TokenClass::Literal) => {
                Shape::Characters(vec![cases(c, c)])
            }
            Ok(c) if !by_character => Shape::Characters(vec![vec![(c, c)]]),
            _ => Shape::Word(&token.name),
        },
    }
}
