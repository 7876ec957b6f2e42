//! Turns a file's bytes into text, however an editor saved them.
//!
//! The standard library does the decoding. What is left is the guess, which no crate makes for
//! UTF-16 without a byte order mark, and one row of Windows-1252.

use std::fmt;

/// How bytes were read as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, with or without a byte order mark.
    Utf8,
    /// UTF-16 with the low byte first, with or without a mark.
    Utf16Le,
    /// UTF-16 with the high byte first, with or without a mark.
    Utf16Be,
    /// The guess for bytes that are none of the others.
    Windows1252,
}

/// The text of `bytes` without any byte order mark, and the encoding that was assumed.
pub fn decode(bytes: &[u8]) -> (String, Encoding) {
    let (encoding, body) = match bytes {
        [0xef, 0xbb, 0xbf, body @ ..] => (Encoding::Utf8, body),
        [0xff, 0xfe, body @ ..] => (Encoding::Utf16Le, body),
        [0xfe, 0xff, body @ ..] => (Encoding::Utf16Be, body),
        _ => (guess(bytes), bytes),
    };
    let text = match encoding {
        Encoding::Utf8 => String::from_utf8_lossy(body).into_owned(),
        Encoding::Utf16Le => utf16(body, u16::from_le_bytes),
        Encoding::Utf16Be => utf16(body, u16::from_be_bytes),
        Encoding::Windows1252 => body.iter().map(|&byte| windows_1252(byte)).collect(),
    };
    (text, encoding)
}

/// UTF-16 shows in the zero bytes of its ASCII characters, which all fall on one side.
/// A lone zero proves nothing: it may be a NUL in UTF-8.
fn guess(bytes: &[u8]) -> Encoding {
    if bytes.len().is_multiple_of(2) && bytes.contains(&0) {
        let zeros = |side: usize| bytes.chunks(2).filter(|pair| pair[side] == 0).count();
        let (even, odd) = (zeros(0), zeros(1));
        let (most, least) = (even.max(odd), even.min(odd));
        if (most > 1 || bytes.len() == 2) && most * 8 >= bytes.len() && least * 4 < most {
            return if odd > even { Encoding::Utf16Le } else { Encoding::Utf16Be };
        }
    }
    if str::from_utf8(bytes).is_ok() { Encoding::Utf8 } else { Encoding::Windows1252 }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
    String::from_utf16_lossy(&units.collect::<Vec<_>>())
}

fn windows_1252(byte: u8) -> char {
    const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let special = byte.checked_sub(128).and_then(|index| FROM_128.chars().nth(index.into()));
    special.unwrap_or(byte.into())
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            Self::Windows1252 => "Windows-1252",
        })
    }
}
