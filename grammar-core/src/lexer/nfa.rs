//! [`Nfa`]: Thompson's automaton for a list of literals and patterns.

use super::{MAX_NFA_STATES, Source, TooLarge};
use crate::model::{CharSet, Grammar, Interner, Map, Regex, Repeat, TokenClass, char_range};

/// An automaton with choices.
#[derive(Default)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    /// Strongest first. The nodes of each part follow those of the one before.
    pub parts: Vec<Part>,
    pub sets: Interner<CharSet>,
    /// The number of each set by its address: a repetition meets the same large set many times.
    seen: Map<*const CharSet, usize>,
}

/// One literal or pattern.
pub struct Part {
    pub source: Source,
    pub start: usize,
    /// The node after its last.
    pub end: usize,
}

pub enum Node {
    Read { set: usize, next: usize },
    Choose(Vec<usize>),
    Accept { part: usize },
}

impl Nfa {
    /// The automaton with one part for each of `sources`, which are found by matching text.
    pub fn new(grammar: &Grammar, sources: &[Source]) -> Result<Self, TooLarge> {
        let (mut nfa, ignore_case) = (Self::default(), grammar.options.ignore_case);
        for &source in sources {
            nfa.part(
                source,
                &|nfa, accept| match (source.pattern(grammar), source.class(grammar)) {
                    (Some(pattern), _) => nfa.pattern(&pattern.regex, accept),
                    (_, Some(&TokenClass::Range(first, last))) => {
                        nfa.range(first, last, ignore_case, accept)
                    }
                    _ => nfa.text(source.literal(grammar)?, ignore_case, accept),
                },
            )?;
        }
        Ok(nfa)
    }

    /// The index of the part that `node` belongs to.
    pub fn part_of(&self, node: usize) -> usize {
        self.parts.partition_point(|part| part.end <= node)
    }

    /// Blames the part with the greatest weight.
    pub fn blame(&self, weights: &[usize]) -> TooLarge {
        let part = (0..weights.len()).max_by_key(|&part| weights[part]).unwrap_or(0);
        TooLarge { source: self.parts[part].source }
    }

    fn part(
        &mut self,
        source: Source,
        build: &dyn Fn(&mut Self, usize) -> Option<usize>,
    ) -> Result<(), TooLarge> {
        let accept = self.add(Node::Accept { part: self.parts.len() });
        let start = accept.and_then(|accept| build(self, accept));
        self.parts.push(Part { source, start: start.unwrap_or(0), end: self.nodes.len() });
        if start.is_some() {
            return Ok(());
        }
        let mut first = 0;
        let size = |part: &Part| part.end - std::mem::replace(&mut first, part.end);
        Err(self.blame(&self.parts.iter().map(size).collect::<Vec<_>>()))
    }

    /// Like all that follow, gives the node to start from, or nothing if the budget is spent.
    fn add(&mut self, node: Node) -> Option<usize> {
        self.nodes.push(node);
        (self.nodes.len() <= MAX_NFA_STATES).then_some(self.nodes.len() - 1)
    }

    fn text(&mut self, text: &str, ignore_case: bool, mut next: usize) -> Option<usize> {
        for c in text.chars().rev() {
            let (upper, lower) = (c.to_ascii_uppercase(), c.to_ascii_lowercase());
            let set = self.sets.intern(match ignore_case && upper != lower {
                true => vec![char_range(upper, upper), char_range(lower, lower)],
                false => vec![char_range(c, c)],
            });
            next = self.add(Node::Read { set, next })?;
        }
        Some(next)
    }

    /// Under `ignore_case` a range holds no capital, and each small letter stands for both cases.
    fn range(&mut self, first: char, last: char, ignore_case: bool, next: usize) -> Option<usize> {
        let mut set = vec![char_range(first, last)];
        let (low, high) = (first.max('a'), last.min('z'));
        if ignore_case && low <= high {
            set.insert(0, char_range(low.to_ascii_uppercase(), high.to_ascii_uppercase()));
        }
        let set = self.sets.intern(set);
        self.add(Node::Read { set, next })
    }

    fn pattern(&mut self, regex: &Regex, mut next: usize) -> Option<usize> {
        match regex {
            Regex::Text(text) if !text.is_empty() => self.text(text, false, next),
            // An empty part takes a node too, so that repeating it spends the budget.
            Regex::Text(_) | Regex::Assertion => self.add(Node::Choose(vec![next])),
            Regex::Set(set) => {
                let set = *self.seen.entry(set).or_insert_with(|| self.sets.intern(set.clone()));
                self.add(Node::Read { set, next })
            }
            Regex::Sequence(parts) => {
                for part in parts.iter().rev() {
                    next = self.pattern(part, next)?;
                }
                Some(next)
            }
            Regex::Choice(parts) => {
                let mut starts = Vec::new();
                for part in parts {
                    starts.push(self.pattern(part, next)?);
                }
                self.add(Node::Choose(starts))
            }
            Regex::Repeat(repeat) => self.repetition(repeat, next),
        }
    }

    fn repetition(&mut self, repeat: &Repeat, next: usize) -> Option<usize> {
        let Repeat { min, max, part, .. } = repeat;
        let (mut start, mut needed) = (next, *min);
        if let Some(max) = *max {
            for _ in needed..max {
                let more = self.pattern(part, start)?;
                start = self.add(Node::Choose(vec![more, next]))?;
            }
        } else {
            let again = self.add(Node::Choose(Vec::new()))?;
            let body = self.pattern(part, again)?;
            self.nodes[again] = Node::Choose(vec![body, next]);
            start = if needed == 0 { again } else { body };
            needed = needed.saturating_sub(1);
        }
        for _ in 0..needed {
            start = self.pattern(part, start)?;
        }
        Some(start)
    }
}
