//! Hashing that is the same on every run, and quick in an unoptimised build.

use std::hash::{Hash, Hasher};
use std::ops::Index;

/// A multiplicative hash. The standard one costs many times as much without optimisation.
#[derive(Default)]
struct Multiply(u64);

impl Hasher for Multiply {
    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 29
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let Some((word, rest)) = bytes.split_first_chunk() {
            self.write_u64(u64::from_le_bytes(*word));
            bytes = rest;
        }
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    fn write_u32(&mut self, n: u32) {
        self.write_u64(n as u64);
    }

    fn write_u64(&mut self, n: u64) {
        self.0 = (self.0 ^ self.0 >> 32 ^ n).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn write_usize(&mut self, n: usize) {
        self.write_u64(n as u64);
    }
}

/// Numbers distinct values from 0, in the order in which they first come.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    chains: Chains,
    values: Vec<T>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { chains: Chains::default(), values: Vec::new() }
    }
}

impl<T: Eq + Hash> Interner<T> {
    /// The number of `value`, which is the count so far if it is new.
    pub fn intern(&mut self, value: T) -> usize {
        match self.chains.find(&value, &|id| self.values[id] == value) {
            Ok(id) => return id,
            Err(hash) => self.chains.add(hash),
        }
        self.values.push(value);
        self.values.len() - 1
    }

    /// All values, by number.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = T;

    fn index(&self, id: usize) -> &T {
        &self.values[id]
    }
}

/// Finds items by their hashes. The items themselves stand in a list elsewhere.
#[derive(Clone, Debug, Default)]
pub(super) struct Chains {
    /// The latest item in each bucket. Their number is a power of two.
    heads: Vec<usize>,
    /// For each item, its hash and the one before it in its bucket.
    links: Vec<(u64, usize)>,
}

const NO_ITEM: usize = usize::MAX;

impl Chains {
    /// The index of the item that `is_key`, or else the hash to add it by.
    pub fn find<Q: Hash + ?Sized>(
        &self,
        key: &Q,
        is_key: &dyn Fn(usize) -> bool,
    ) -> Result<usize, u64> {
        let mut hasher = Multiply::default();
        key.hash(&mut hasher);
        self.search(hasher.finish(), is_key)
    }

    fn search(&self, hash: u64, is_key: &dyn Fn(usize) -> bool) -> Result<usize, u64> {
        let buckets = self.heads.len();
        let mut index = if buckets == 0 { NO_ITEM } else { self.heads[hash as usize % buckets] };
        while index != NO_ITEM {
            let (other, before) = self.links[index];
            if other == hash && is_key(index) {
                return Ok(index);
            }
            index = before;
        }
        Err(hash)
    }

    /// Adds the next item.
    pub fn add(&mut self, hash: u64) {
        let mut index = self.links.len();
        self.links.push((hash, NO_ITEM));
        if index == self.heads.len() {
            self.heads = vec![NO_ITEM; (4 * index).max(16)];
            index = 0;
        }
        let (heads, links) = (&mut self.heads[..], &mut self.links[..]);
        while index < links.len() {
            let bucket = links[index].0 as usize % heads.len();
            links[index].1 = heads[bucket];
            heads[bucket] = index;
            index += 1;
        }
    }

    /// Drops an item, and gives its index to the last one.
    pub fn swap_remove(&mut self, index: usize) {
        *self.link_to(index) = self.links[index].1;
        let last = self.links.len() - 1;
        if index != last {
            *self.link_to(last) = index;
        }
        self.links.swap_remove(index);
    }

    fn link_to(&mut self, index: usize) -> &mut usize {
        let bucket = self.links[index].0 as usize % self.heads.len();
        let mut item = self.heads[bucket];
        if item == index {
            return &mut self.heads[bucket];
        }
        while self.links[item].1 != index {
            item = self.links[item].1;
        }
        &mut self.links[item].1
    }
}
