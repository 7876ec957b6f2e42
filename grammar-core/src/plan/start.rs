//! [`Start`]: the FIRST set of a sequence, with what precedence needs to know about each token.

use super::precedence::Via;
use crate::model::{TokenId, TokenSet};
use std::rc::Rc;

/// How a rule, a sequence of items or a whole stack can start.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Start {
    /// The tokens that it can start with.
    pub first: TokenSet,
    /// The same tokens, by what happens before each is read.
    pub ways: Vec<(Via, TokenSet)>,
    /// The ways in which it can be empty: the exit that it then reaches (0 if it is no stack),
    /// and what happens first on the way.
    pub ends: Vec<(usize, Via)>,
    /// Orders expansion. A rule is higher than its left corners, and a nullable item is just
    /// higher than whatever follows it.
    pub height: usize,
}

impl Start {
    /// The start of one token.
    pub fn token(token: TokenId) -> Rc<Self> {
        let first = TokenSet::of(token);
        Rc::new(Self { ways: vec![(Via::Shift, first.clone())], first, ..Self::default() })
    }

    /// The start of something that reads no token.
    pub fn empty(exit: usize, via: Via) -> Rc<Self> {
        Rc::new(Self { ends: vec![(exit, via)], ..Self::default() })
    }

    /// Whether it can be empty.
    pub fn is_nullable(&self) -> bool {
        !self.ends.is_empty()
    }

    /// The tokens that it can shift before it reduces anything.
    pub fn shifts(&self) -> Option<&TokenSet> {
        self.ways.iter().find(|(via, _)| *via == Via::Shift).map(|(_, tokens)| tokens)
    }

    /// Whether it can be empty, or can reduce something before it reads one of these tokens.
    pub fn may_reduce(&self, tokens: &TokenSet) -> bool {
        self.is_nullable()
            || self.ways.iter().any(|(via, first)| *via != Via::Shift && first.meets(tokens))
    }

    /// Adds another alternative.
    pub fn add(&mut self, other: &Self) {
        self.add_after(Via::Shift, other);
        self.height = self.height.max(other.height);
    }

    /// The start of this sequence followed by `next`.
    pub fn then(self: &Rc<Self>, next: &Rc<Self>) -> Rc<Self> {
        match self.ends[..] {
            [] => return self.clone(),
            [(_, Via::Shift)] if self.height == 0 => return next.clone(),
            _ => {}
        }
        let (first, ways) = (self.first.clone(), self.ways.clone());
        let height = self.height.max(next.height | 1);
        let mut both = Self { first, ways, ends: Vec::new(), height };
        for &(_, via) in &self.ends {
            both.add_after(via, next);
        }
        Rc::new(both)
    }

    fn add_after(&mut self, before: Via, other: &Self) {
        self.first.add(&other.first);
        for (via, tokens) in &other.ways {
            let via = before.then(*via);
            match self.ways.iter_mut().find(|(known, _)| *known == via) {
                Some((_, known)) => _ = known.add(tokens),
                None => self.ways.push((via, tokens.clone())),
            }
        }
        for &(exit, via) in &other.ends {
            if let Err(place) = self.ends.binary_search(&(exit, before.then(via))) {
                self.ends.insert(place, (exit, before.then(via)));
            }
        }
    }
}
