//! Sets of tokens, for wide branches and for what can come next.

use alloc::vec::Vec;

/// Whether a token is in a set that has one bit for each.
#[inline]
pub fn holds(bits: &[u8], token: u16) -> bool {
    bits.get(usize::from(token / 8)).is_some_and(|byte| byte >> (token % 8) & 1 == 1)
}

/// A set of tokens, as `WORDS` words of bits.
#[derive(Clone, Copy, Debug)]
pub struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    /// The set of these tokens.
    pub const fn of(mut tokens: &[usize]) -> Self {
        let mut words = [0; WORDS];
        while let [token, rest @ ..] = tokens {
            words[*token / 64] |= 1 << (*token % 64);
            tokens = rest;
        }
        Self(words)
    }

    /// Whether it holds the token.
    #[inline(always)]
    pub fn has(&self, token: usize) -> bool {
        self.0[token / 64] >> (token % 64) & 1 == 1
    }

    /// Whether it holds any token.
    #[inline]
    pub fn any(self) -> bool {
        self.0 != [0; WORDS]
    }

    /// The tokens in either set.
    #[inline]
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    /// The tokens in both sets.
    #[inline]
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    /// The tokens that are not in `other`.
    #[inline]
    #[must_use]
    pub fn without(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & !other.0[word]))
    }
}

/// For the open calls that must know it, and each of their exits, what the caller can take next.
#[derive(Debug, Default)]
pub struct Followers<const WORDS: usize>(Vec<Set<WORDS>>);

impl<const WORDS: usize> Followers<WORDS> {
    /// Adds the sets for the exits of a call.
    #[inline]
    pub fn push<const EXITS: usize>(&mut self, sets: [Set<WORDS>; EXITS]) {
        self.0.extend(sets);
    }

    /// Drops the sets of the latest call.
    #[inline]
    pub fn pop(&mut self, exits: usize) {
        self.0.truncate(self.0.len() - exits);
    }

    /// The set that is `back` from the end, from 1.
    #[inline]
    pub fn top(&self, back: usize) -> Set<WORDS> {
        self.0[self.0.len() - back]
    }
}

/// The tokens that `nonassoc` has kept from coming next, at the latest offset where it did.
#[derive(Debug, Default)]
pub struct Barred<const WORDS: usize>(Option<(usize, Set<WORDS>)>);

impl<const WORDS: usize> Barred<WORDS> {
    /// Bars more tokens at an offset.
    #[inline]
    pub fn add(&mut self, at: usize, tokens: Set<WORDS>) {
        self.0 = Some((at, self.at(at).or(tokens)));
    }

    /// The tokens that are barred at an offset.
    #[inline]
    pub fn at(&self, at: usize) -> Set<WORDS> {
        self.0.filter(|barred| barred.0 == at).map_or(Set::of(&[]), |barred| barred.1)
    }
}
