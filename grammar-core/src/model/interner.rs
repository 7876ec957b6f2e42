//! Hash tables that keep the order of insertion, so that a grammar always gives the same code.

use rustc_hash::FxBuildHasher;
use std::hash::Hash;
use std::ops::Index;

/// A map with a quick hash: the macro runs unoptimised, where the standard one is slow.
pub type Map<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;
/// A set, like [`Map`].
pub type Set<T> = indexmap::IndexSet<T, FxBuildHasher>;

/// Numbers distinct values from 0, in the order in which they first come.
#[derive(Clone, Debug)]
pub struct Interner<T>(Set<T>);

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self(Set::default())
    }
}

impl<T: Eq + Hash> Interner<T> {
    /// The number of `value`, which is the count so far if it is new.
    pub fn intern(&mut self, value: T) -> usize {
        self.0.insert_full(value).0
    }

    /// All values, by number.
    pub fn values(&self) -> &Set<T> {
        &self.0
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = T;

    fn index(&self, id: usize) -> &T {
        &self.0[id]
    }
}
