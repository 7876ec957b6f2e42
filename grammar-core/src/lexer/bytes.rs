//! [`ByteSet`]: what a token can start with.

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    /// The bytes of all characters beyond ASCII.
    pub const HIGH: Self = Self { ascii: 0, high: (1 << (0xF5 - 0x80)) - 1 };
    /// The control characters and the space.
    pub const UP_TO_SPACE: Self = Self { ascii: (2 << b' ') - 1, high: 0 };
    /// What stands for the end of the input. UTF-8 never holds it.
    pub const END: Self = Self { ascii: 0, high: 1 << 127 };
    /// Carriage return and line feed.
    pub const LINE_ENDS: Self = Self { ascii: 1 << b'\r' | 1 << b'\n', high: 0 };
    /// All of ASCII.
    pub const ASCII: Self = Self { ascii: u128::MAX, high: 0 };

    /// The set of one byte.
    pub fn of(byte: u8) -> Self {
        match byte.checked_sub(0x80) {
            None => Self { ascii: 1 << byte, high: 0 },
            Some(bit) => Self { ascii: 0, high: 1 << bit },
        }
    }

    /// Adds all of `other`.
    pub fn add(&mut self, other: Self) {
        self.ascii |= other.ascii;
        self.high |= other.high;
    }

    /// The bytes in both sets.
    pub fn and(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }

    /// The bytes that are not in `other`.
    pub fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    /// Whether it holds no byte.
    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// Whether the sets share a byte.
    pub fn meets(self, other: Self) -> bool {
        !self.and(other).is_empty()
    }

    /// The bytes, in ascending order.
    pub fn to_vec(self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &(mut bits, base) in &[(self.ascii, 0), (self.high, 0x80)] {
            while bits != 0 {
                bytes.push(base + bits.trailing_zeros() as u8);
                bits &= bits - 1;
            }
        }
        bytes
    }

    /// The first and the last byte of each range.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let bytes = self.to_vec();
        bytes.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run[run.len() - 1])).collect()
    }
}

impl FromIterator<ByteSet> for ByteSet {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        let mut all = Self::default();
        sets.into_iter().for_each(|set| all.add(set));
        all
    }
}
