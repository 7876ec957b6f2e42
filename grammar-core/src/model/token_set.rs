//! [`TokenSet`]: a bit set of tokens.

use super::{TokenId, graph};

/// A set of tokens. It keeps no trailing zero word, so equal sets compare and hash alike.
///
/// The loops are plain on purpose: the macro runs unoptimised, where iterator adapters are slow.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet {
    words: Vec<u64>,
}

impl TokenSet {
    /// The set of one token.
    pub fn of(token: TokenId) -> Self {
        let mut set = Self::default();
        set.insert(token);
        set
    }

    /// Adds a token.
    pub fn insert(&mut self, token: TokenId) {
        if self.words.len() <= token / 64 {
            self.words.resize(token / 64 + 1, 0);
        }
        self.words[token / 64] |= 1 << (token % 64);
    }

    /// Whether it holds the token.
    pub fn contains(&self, token: TokenId) -> bool {
        let words = self.words.as_slice();
        token / 64 < words.len() && words[token / 64] >> (token % 64) & 1 == 1
    }

    /// Whether it holds no token.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// How many tokens it holds.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Adds all of `other`, and tells whether that added any.
    pub fn add(&mut self, other: &Self) -> bool {
        if self.words.len() < other.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        let (ours, theirs) = (self.words.as_mut_slice(), other.words.as_slice());
        let (mut new, mut i) = (0, 0);
        while i < theirs.len() {
            new |= theirs[i] & !ours[i];
            ours[i] |= theirs[i];
            i += 1;
        }
        new != 0
    }

    /// Whether the two sets share a token.
    pub fn meets(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.words.as_slice(), other.words.as_slice());
        let mut i = 0;
        while i < ours.len() && i < theirs.len() {
            if ours[i] & theirs[i] != 0 {
                return true;
            }
            i += 1;
        }
        false
    }

    /// The tokens in both sets.
    pub fn and(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    /// The tokens that are not in `other`.
    pub fn without(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    fn masked(&self, other: &Self, flip: u64) -> Self {
        let mut words = self.words.clone();
        let (ours, theirs) = (words.as_mut_slice(), other.words.as_slice());
        let (mut used, mut i) = (0, 0);
        while i < ours.len() {
            ours[i] &= flip ^ if i < theirs.len() { theirs[i] } else { 0 };
            i += 1;
            if ours[i - 1] != 0 {
                used = i;
            }
        }
        words.truncate(used);
        Self { words }
    }

    /// Adds each of `sets` to all those that its node reaches along `edges`, as when FIRST or
    /// FOLLOW sets are worked out. Each edge is followed once. Yields the graph's components.
    pub fn spread(sets: &mut [Self], edges: &[Vec<usize>]) -> graph::Components {
        let components = graph::components(edges);
        for members in components.members.iter().rev() {
            let mut all = Self::default();
            for &node in members {
                all.add(&sets[node]);
            }
            // In a cycle, every member is the target of another.
            for &target in members.iter().flat_map(|&node| &edges[node]) {
                sets[target].add(&all);
            }
        }
        components
    }

    /// The tokens, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        let words = self.words.as_slice();
        let (mut next, mut word) = (0, 0u64);
        std::iter::from_fn(move || {
            while word == 0 {
                word = *words.get(next)?;
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some((next - 1) * 64 + bit)
        })
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = Self::default();
        for token in tokens {
            set.insert(token);
        }
        set
    }
}
