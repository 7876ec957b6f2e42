//! [`Keywords`]: tells keywords from other words by one hash and one comparison.

use super::blocks::word_members;
use super::unchecked::block;

/// A hash table that the compiler fills. `SLOTS` is a power of two, well above the number of
/// keywords. With `FOLD` the keywords are in lower case, and match in any ASCII case.
#[derive(Debug)]
pub struct Keywords<const SLOTS: usize, const FOLD: bool> {
    slots: [Slot; SLOTS],
    words: &'static [(&'static [u8], u16)],
    longest: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    key: u64,
    /// No keyword is empty, so 0 marks a free slot.
    length: u32,
    token: u16,
    word: u16,
}

const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

impl<const SLOTS: usize, const FOLD: bool> Keywords<SLOTS, FOLD> {
    /// The table of `words`, each with its token.
    pub const fn new(words: &'static [(&'static [u8], u16)]) -> Self {
        let mut slots = [Slot { key: 0, length: 0, token: 0, word: 0 }; SLOTS];
        let (mut word, mut longest) = (0, 0);
        while word < words.len() {
            let (text, token) = words[word];
            let key = Self::key(text, 0, text.len());
            let mut index = Self::home(key);
            while slots[index].length != 0 {
                index = (index + 1) % SLOTS;
            }
            slots[index] = Slot { key, length: text.len() as u32, token, word: word as u16 };
            if text.len() > longest {
                longest = text.len();
            }
            word += 1;
        }
        Self { slots, words, longest }
    }

    /// The keyword that `input[start..end]` spells, or else `other`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, input: &str, start: usize, end: usize, other: u16) -> u16 {
        let (bytes, length) = (input.as_bytes(), end - start);
        if length > self.longest {
            return other;
        }
        let key = Self::key(bytes, start, end);
        let mut index = Self::home(key);
        loop {
            let slot = &self.slots[index % SLOTS];
            if slot.length == 0 {
                return other;
            }
            if slot.key == key
                && slot.length as usize == length
                && (length <= 8 || self.spells(slot, &bytes[start..end]))
            {
                return slot.token;
            }
            index += 1;
        }
    }

    fn spells(&self, slot: &Slot, text: &[u8]) -> bool {
        let word = self.words[slot.word as usize].0;
        if FOLD { word.eq_ignore_ascii_case(text) } else { word == text }
    }

    #[inline(always)]
    const fn home(key: u64) -> usize {
        (key.wrapping_mul(MULTIPLIER) >> (64 - SLOTS.ilog2())) as usize
    }

    /// The text itself if it has one to eight bytes, or else a hash of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn key(bytes: &[u8], mut start: usize, end: usize) -> u64 {
        let mut hash = 0;
        while end - start > 8 {
            hash = (hash ^ Self::load(bytes, start)).wrapping_mul(MULTIPLIER).rotate_left(29);
            start += 8;
        }
        hash ^ (Self::load(bytes, start) & u64::MAX >> (64 - 8 * (end - start)))
    }

    /// The eight bytes from `at`, with zeros past the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn load(bytes: &[u8], at: usize) -> u64 {
        let word = match block(bytes, at) {
            Some(block) => u64::from_le_bytes(*block),
            None => load_last(bytes, at),
        };
        if FOLD { word | word_members(word, [(b'A', b'Z')]) >> 2 } else { word }
    }
}

#[cold]
const fn load_last(bytes: &[u8], at: usize) -> u64 {
    let (mut word, mut end) = (0, bytes.len());
    while end > at {
        end -= 1;
        word = word << 8 | bytes[end] as u64;
    }
    word
}
