//! Ends of iterator chains that cost little to compile.
//!
//! Every user compiles this crate unoptimised. There each `collect` or `extend` with a closure of
//! its own brings a dozen functions of the standard library again, and each of these brings one.

use std::ops::Range;

/// Plain loops in place of the standard methods that each one names.
#[allow(clippy::manual_find, clippy::explicit_counter_loop, reason = "the loops are the point")]
pub trait Lean: Iterator + Sized {
    /// `collect`, into a `Vec`.
    fn list(self) -> Vec<Self::Item> {
        let mut list = Vec::new();
        for item in self {
            list.push(item);
        }
        list
    }

    /// `map`, then `collect` into a `Vec`.
    fn list_of<T>(self, mut map: impl FnMut(Self::Item) -> T) -> Vec<T> {
        let mut list = Vec::new();
        for item in self {
            list.push(map(item));
        }
        list
    }

    /// `collect` into a `Vec`, then `join`.
    fn joined(self, separator: &str) -> String
    where
        Self::Item: AsRef<str>,
    {
        let (mut text, mut before) = (String::new(), "");
        for item in self {
            text.push_str(before);
            text.push_str(item.as_ref());
            before = separator;
        }
        text
    }

    /// `for_each`.
    fn each(self, mut act: impl FnMut(Self::Item)) {
        for item in self {
            act(item);
        }
    }

    /// `any`.
    fn some(self, mut test: impl FnMut(Self::Item) -> bool) -> bool {
        for item in self {
            if test(item) {
                return true;
            }
        }
        false
    }

    /// `all`.
    fn every(self, mut test: impl FnMut(Self::Item) -> bool) -> bool {
        for item in self {
            if !test(item) {
                return false;
            }
        }
        true
    }

    /// `find`.
    fn first_where(self, mut test: impl FnMut(&Self::Item) -> bool) -> Option<Self::Item> {
        for item in self {
            if test(&item) {
                return Some(item);
            }
        }
        None
    }

    /// `find_map`.
    fn first_of<T>(self, mut map: impl FnMut(Self::Item) -> Option<T>) -> Option<T> {
        for item in self {
            if let found @ Some(_) = map(item) {
                return found;
            }
        }
        None
    }

    /// `position`.
    fn index_where(self, mut test: impl FnMut(Self::Item) -> bool) -> Option<usize> {
        let mut index = 0;
        for item in self {
            if test(item) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// `count`.
    fn tally(self) -> usize {
        let mut count = 0;
        for _ in self {
            count += 1;
        }
        count
    }

    /// `max`, of numbers. It is 0 if there are none.
    fn greatest(self) -> usize
    where
        Self: Iterator<Item = usize>,
    {
        let mut greatest = 0;
        for number in self {
            greatest = greatest.max(number);
        }
        greatest
    }

    /// `filter`.
    fn only<F: FnMut(&Self::Item) -> bool>(self, test: F) -> Only<Self, F> {
        Only(self, test)
    }
}

impl<I: Iterator> Lean for I {}

/// The items that pass a test.
#[derive(Clone)]
pub struct Only<I, F>(I, F);

impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for Only<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        loop {
            match self.0.next() {
                Some(item) if !(self.1)(&item) => {}
                other => return other,
            }
        }
    }
}

/// `extend`, for a `Vec`.
pub trait PushAll<T> {
    /// Appends the items.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}

/// `splice`, for a `Vec`.
pub fn splice<T>(list: &mut Vec<T>, range: Range<usize>, items: impl IntoIterator<Item = T>) {
    let mut after = list.split_off(range.end);
    list.truncate(range.start);
    list.push_all(items);
    list.append(&mut after);
}
