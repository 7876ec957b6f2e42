//! [`ByteSet`], and bytes as Rust spells them.

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    /// The bytes of all characters beyond ASCII.
    pub const HIGH: Self = Self { ascii: 0, high: (1 << (0xF5 - 0x80)) - 1 };
    pub const UP_TO_SPACE: Self = Self { ascii: (2 << b' ') - 1, high: 0 };
    pub const ASCII: Self = Self { ascii: u128::MAX, high: 0 };

    pub fn of(byte: u8) -> Self {
        match byte.checked_sub(0x80) {
            None => Self { ascii: 1 << byte, high: 0 },
            Some(bit) => Self { ascii: 0, high: 1 << bit },
        }
    }

    pub fn add(&mut self, other: Self) {
        self.ascii |= other.ascii;
        self.high |= other.high;
    }

    pub fn and(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }

    pub fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn meets(self, other: Self) -> bool {
        !self.and(other).is_empty()
    }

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
        let bytes: Vec<_> = self.to_vec().into_iter().map(usize::from).collect();
        ranges(&bytes).into_iter().map(|(first, last)| (first as u8, last as u8)).collect()
    }

    /// A pattern that matches the set.
    pub fn pattern(self) -> String {
        let bytes: Vec<_> = self.to_vec().into_iter().map(usize::from).collect();
        pattern(&bytes, &|byte| literal(byte as u8))
    }

    /// Its ranges as tuples, each followed by `more`.
    pub fn tuples(self, more: &str) -> String {
        let tuple = |(first, last)| format!("({}, {}{more}), ", literal(first), literal(last));
        self.ranges().into_iter().map(tuple).collect()
    }
}

fn ranges(numbers: &[usize]) -> Vec<(usize, usize)> {
    let mut ranges: Vec<(usize, usize)> = Vec::new();
    for &number in numbers {
        match ranges.last_mut() {
            Some(range) if range.1 + 1 == number => range.1 = number,
            _ => ranges.push((number, number)),
        }
    }
    ranges
}

/// A pattern that matches `numbers`, which ascend.
pub fn pattern(numbers: &[usize], spell: &dyn Fn(usize) -> String) -> String {
    let range = |(first, last)| match first == last {
        true => spell(first),
        false => format!("{}..={}", spell(first), spell(last)),
    };
    ranges(numbers).into_iter().map(range).collect::<Vec<_>>().join(" | ")
}

pub fn literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".into(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("0x{byte:02X}"),
    }
}

pub fn string(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}
