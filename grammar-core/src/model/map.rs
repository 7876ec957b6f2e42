//! [`Map`]: a hash map that costs little to compile.
//!
//! Every user compiles this crate, and the standard map brings its whole table code again for each
//! pair of types. Here the table is written once, and holds only indices. Keys and values stand
//! apart, so that their lists are of types that the crate has anyway.

use super::hash::Chains;
use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;

/// A hash map for keys that the crate makes itself. It keeps the order of insertion.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Vec<K>,
    values: Vec<V>,
    chains: Chains,
}

/// The place of a key that may be missing.
pub struct Entry<'a, K, V> {
    map: &'a mut Map<K, V>,
    key: K,
    found: Result<usize, u64>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Vec::new(), values: Vec::new(), chains: Chains::default() }
    }
}

impl<K, V> Map<K, V> {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Drops all entries.
    pub fn clear(&mut self) {
        *self = Self::default();
    }

    /// All entries.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.keys.iter().zip(&self.values)
    }

    /// All values.
    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.values.into_iter()
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        if let Ok(index) = self.find(key) { Some(&self.values[index]) } else { None }
    }

    /// The value of `key`, to change.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        if let Ok(index) = self.find(key) { Some(&mut self.values[index]) } else { None }
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_ok()
    }

    /// Sets the value of `key`, and gives the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(index) => return Some(std::mem::replace(&mut self.values[index], value)),
            Err(hash) => self.chains.add(hash),
        }
        self.keys.push(key);
        self.values.push(value);
        None
    }

    /// Takes out the value of `key`. The last entry moves to its place in the order.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        let index = self.find(key).ok()?;
        self.chains.swap_remove(index);
        self.keys.swap_remove(index);
        Some(self.values.swap_remove(index))
    }

    /// The place of `key`.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { found: self.find(&key), map: self, key }
    }

    fn find<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Result<usize, u64>
    where
        K: Borrow<Q>,
    {
        self.chains.find(key, &|index| self.keys[index].borrow() == key)
    }
}

impl<'a, K, V> Entry<'a, K, V> {
    /// The value, which `make` gives if there is none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        match self.found {
            Ok(index) => &mut self.map.values[index],
            Err(_) => self.or_insert(make()),
        }
    }

    /// The value, which `make` gives for the key if there is none.
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'a mut V {
        if let Ok(index) = self.found {
            return &mut self.map.values[index];
        }
        let value = make(&self.key);
        self.or_insert(value)
    }

    /// The value, which is `value` if there is none.
    pub fn or_insert(self, value: V) -> &'a mut V {
        let Map { keys, values, chains } = self.map;
        let index = match self.found {
            Ok(index) => index,
            Err(hash) => {
                chains.add(hash);
                keys.push(self.key);
                values.push(value);
                keys.len() - 1
            }
        };
        &mut values[index]
    }

    /// The value, which is the default if there is none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        map.extend(entries);
        map
    }
}

impl<K: Eq + Hash, V> Extend<(K, V)> for Map<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::iter::Zip<std::vec::IntoIter<K>, std::vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.into_iter().zip(self.values)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn acts_as_the_standard_map_does() {
        let (mut map, mut wanted) = (super::Map::default(), std::collections::HashMap::new());
        for step in 0..20_000u64 {
            let key = step * step % 1009 % (step / 20 + 1);
            match step % 7 {
                0..3 => assert_eq!(map.insert(key, step), wanted.insert(key, step)),
                3 => assert_eq!(map.entry(key).or_default(), wanted.entry(key).or_default()),
                4 => assert_eq!(map.get(&key), wanted.get(&key)),
                _ => assert_eq!(map.remove(&key), wanted.remove(&key)),
            }
        }
        assert_eq!(map.into_iter().collect::<std::collections::HashMap<_, _>>(), wanted);
    }
}
