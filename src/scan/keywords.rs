//! [`Keywords`]: tells keywords from other words with no branch that a processor could mispredict.

use super::blocks::word_members;
use crate::unchecked::bytes::block;
use core::hint::select_unpredictable;

/// The most bytes of a keyword that is in the table. Longer ones are searched for.
const KEY_BYTES: usize = 16;

/// A cuckoo hash table that the compiler fills: each keyword is in one of two slots. `SLOTS` is a
/// power of two, well above the number of keywords. With `FOLD` the keywords are in lower case, and
/// match in any ASCII case.
#[derive(Debug)]
pub struct Keywords<const SLOTS: usize, const FOLD: bool> {
    slots: [Slot; SLOTS],
    multiplier: u64,
    words: &'static [(&'static [u8], u16)],
    longest: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    key: Key,
    /// No keyword is empty, so 0 marks a free slot.
    length: u32,
    token: u16,
}

/// The first bytes of a word, and zeros after them.
type Key = [u64; 2];

/// For each length, the bits of a key that the word has.
static MASKS: [Key; KEY_BYTES + 1] = {
    let (mut masks, mut length) = ([[0; 2]; KEY_BYTES + 1], 1);
    while length <= KEY_BYTES {
        let mask = u128::MAX >> (8 * (KEY_BYTES - length));
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

impl<const SLOTS: usize, const FOLD: bool> Keywords<SLOTS, FOLD> {
    /// The table of `words`, each with its token. They differ from one another.
    pub const fn new(words: &'static [(&'static [u8], u16)]) -> Self {
        let free = [Slot { key: [0; 2], length: 0, token: 0 }; SLOTS];
        let mut this = Self { slots: free, multiplier: 0x9E37_79B9_7F4A_7C15, words, longest: 0 };
        let mut word = 0;
        while word < words.len() {
            let (text, token) = words[word];
            if text.len() > this.longest {
                this.longest = text.len();
            }
            word += 1;
            let slot = Slot { key: padded(text, 0), length: text.len() as u32, token };
            if text.len() <= KEY_BYTES && !this.insert(slot) {
                (this.slots, word) = (free, 0);
                this.multiplier = this.multiplier.wrapping_mul(0xD134_2543_DE82_EF95);
            }
        }
        this
    }

    /// Puts a word in, and each that it ousts in that one's other slot. Fails if that goes on and on.
    const fn insert(&mut self, mut slot: Slot) -> bool {
        let (mut index, mut ousted) = (self.homes(slot.key, slot.length as usize)[0], 0);
        while ousted < 32 {
            slot = core::mem::replace(&mut self.slots[index], slot);
            if slot.length == 0 {
                return true;
            }
            let [first, second] = self.homes(slot.key, slot.length as usize);
            (index, ousted) = (first + second - index, ousted + 1);
        }
        false
    }

    /// The keyword that `input[start..end]` spells, or else `other`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, input: &str, start: usize, end: usize, other: u16) -> u16 {
        let (bytes, length) = (input.as_bytes(), end - start);
        if self.longest > KEY_BYTES && length > KEY_BYTES {
            return self.search(&bytes[start..end]).unwrap_or(other);
        }
        let [head, tail] = match block::<KEY_BYTES>(bytes, start) {
            Some(block) => {
                [u128::from_le_bytes(*block) as u64, (u128::from_le_bytes(*block) >> 64) as u64]
            }
            None => padded(bytes, start),
        };
        let fold =
            |word: u64| if FOLD { word | word_members(word, [(b'A', b'Z')]) >> 2 } else { word };
        let mask = MASKS[length.min(KEY_BYTES)];
        // `longest` is a constant to the optimiser, which drops the second half where it can.
        let is_wide = self.longest > 8;
        let key = [fold(head) & mask[0], if is_wide { fold(tail) & mask[1] } else { 0 }];
        self.homes(key, length).into_iter().fold(other, |token, index| {
            let slot = &self.slots[index];
            let tail = if is_wide { slot.key[1] ^ key[1] } else { 0 };
            let difference =
                (slot.key[0] ^ key[0]) | tail | (u64::from(slot.length) ^ length as u64);
            select_unpredictable(difference == 0, slot.token, token)
        })
    }

    #[inline(always)]
    const fn homes(&self, key: Key, length: usize) -> [usize; 2] {
        let mixed = key[0] ^ key[1].wrapping_mul(self.multiplier).rotate_left(29);
        let (hash, bits) =
            (mixed.wrapping_add(length as u64).wrapping_mul(self.multiplier), SLOTS.ilog2());
        [(hash >> (64 - bits)) as usize, (hash >> (64 - 2 * bits)) as usize % SLOTS]
    }

    fn search(&self, text: &[u8]) -> Option<u16> {
        let spells =
            |word: &[u8]| if FOLD { word.eq_ignore_ascii_case(text) } else { word == text };
        self.words.iter().find(|word| spells(word.0)).map(|word| word.1)
    }
}

/// The bytes from `at` on, as far as there are any.
#[cold]
const fn padded(bytes: &[u8], at: usize) -> Key {
    let (mut key, mut index) = ([0; 2], 0);
    while index < KEY_BYTES && at + index < bytes.len() {
        key[index / 8] |= (bytes[at + index] as u64) << (8 * (index % 8));
        index += 1;
    }
    key
}
