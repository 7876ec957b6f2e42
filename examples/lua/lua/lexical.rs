//! The parts of Lua's lexical conventions that no pattern can express, or not with a good message.

use std::borrow::Cow;

/// The text to parse for the bytes of a file, with every line and column where it was.
///
/// A byte order mark and a first line that starts with `#` are left out. Each byte that is not
/// UTF-8 becomes the control character SUB, which like the byte may stand only in a string or a
/// comment, and which keeps all later offsets.
pub fn source(bytes: &[u8]) -> Cow<'_, str> {
    let mut bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    if bytes.starts_with(b"#") {
        bytes = &bytes[bytes.iter().position(|&byte| byte == b'\n').unwrap_or(bytes.len())..];
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '\x1A'));
    }
    Cow::Owned(text)
}

/// The length of a comment after its `--`: a long bracket, or else the rest of the line.
pub fn comment(_dashes: &str, rest: &str) -> Option<usize> {
    if let Some(after) = rest.strip_prefix('[')
        && let Some(body) = after.trim_start_matches('=').strip_prefix('[')
    {
        let opener = &rest[..rest.len() - body.len()];
        return Some(opener.len() + long_string(opener, body)?);
    }
    // A block is tested with no early exit, which lets the compiler use vector instructions.
    let mut length = 0;
    for block in rest.as_bytes().chunks(32) {
        if block.iter().fold(false, |found, byte| found | matches!(byte, b'\n' | b'\r')) {
            return Some(length + block.iter().position(|byte| matches!(byte, b'\n' | b'\r'))?);
        }
        length += block.len();
    }
    Some(length)
}

/// The length of a long string after its `opener`, up to a closer with as many `=`.
pub fn long_string(opener: &str, rest: &str) -> Option<usize> {
    let level = opener.len() - 2;
    rest.match_indices(']').find_map(|(at, _)| {
        let after = rest[at + 1..].trim_start_matches('=');
        let signs = rest.len() - at - 1 - after.len();
        (signs == level && after.starts_with(']')).then_some(at + level + 2)
    })
}

/// Passes a numeral on if it is well formed.
pub fn check_numeral(text: &str) -> Result<&str, String> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(text);
    }
    let (body, radix, marks) = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(body) => (body, 16, ['p', 'P']),
        None => (text, 10, ['e', 'E']),
    };
    let (mantissa, exponent) = body.split_once(marks).unwrap_or((body, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let digits = |part: &str, radix| part.chars().all(|c| c.is_digit(radix));
    let has_digits = whole.len() + fraction.len() > 0 && !exponent.is_empty();
    match has_digits && digits(whole, radix) && digits(fraction, radix) && digits(exponent, 10) {
        true => Ok(text),
        false => Err(format!("malformed number `{text}`")),
    }
}

/// Passes a quoted string on if all its escapes are well formed.
pub fn check_escapes(text: &str) -> Result<&str, String> {
    let mut rest = text;
    while let Some((_, escape)) = rest.split_once('\\') {
        let Some(length) = escape_length(escape) else {
            let first: String = escape.chars().take(1).collect();
            return Err(format!("this string has an invalid escape that starts `\\{first}`"));
        };
        rest = &escape[length..];
    }
    Ok(text)
}

/// How much of the text after a backslash must be passed over, if it starts with an escape.
fn escape_length(text: &str) -> Option<usize> {
    let digits =
        |text: &str, radix, most| text.chars().take(most).take_while(|c| c.is_digit(radix)).count();
    match text.chars().next()? {
        'a' | 'b' | 'f' | 'n' | 'r' | 't' | 'v' | 'z' | '\\' | '"' | '\'' | '\n' | '\r' => Some(1),
        'x' => (digits(&text[1..], 16, 2) == 2).then_some(3),
        'u' => {
            let code = text.strip_prefix("u{")?;
            let (code, after) = code.split_at(digits(code, 16, usize::MAX));
            let fits = i32::from_str_radix(code, 16).is_ok();
            (fits && after.starts_with('}')).then_some(code.len() + 3)
        }
        _ => {
            let length = digits(text, 10, 3);
            text[..length].parse::<u8>().ok().map(|_| length)
        }
    }
}
