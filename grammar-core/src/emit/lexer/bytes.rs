//! Bytes as Rust spells them.

pub use crate::lexer::ByteSet;

impl ByteSet {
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

/// A pattern that matches `numbers`, which ascend.
pub fn pattern(numbers: &[usize], spell: &dyn Fn(usize) -> String) -> String {
    let range = |run: &[usize]| match *run {
        [first, .., last] => format!("{}..={}", spell(first), spell(last)),
        _ => spell(run[0]),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(" | ")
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
