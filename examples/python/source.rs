//! Decodes a Python file, by its byte order mark or its coding declaration (PEP 263).

use crate::files::utf8;
use encoding_rs::{Encoding, mem::decode_latin1};
use grammar::Error;
use std::{borrow::Cow, ops::Range};

/// The text of a file, or a rendered error.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let unmarked = bytes.strip_prefix("\u{feff}".as_bytes());
    let body = unmarked.unwrap_or(bytes);
    let text = match declaration(body) {
        None => utf8(bytes)?.into(),
        Some(span) => {
            let label =
                String::from_utf8_lossy(&body[span.clone()]).to_lowercase().replace('_', "-");
            let fail = |message: &str| {
                let text = decode_latin1(body);
                let start = decode_latin1(&body[..span.start]).len();
                Error::at(&text, start..start + span.len(), message).render(&text)
            };
            // Editors add a suffix for the line ends, as in `utf-8-unix`.
            let is = |name: &str| format!("{label}-").starts_with(&format!("{name}-"));
            if is("utf-8") {
                utf8(bytes)?.into()
            } else if unmarked.is_some() {
                return Err(fail("a file with a byte order mark is in `utf-8`"));
            } else if is("latin-1") || is("latin1") || is("iso-8859-1") {
                decode_latin1(body)
            } else if (is("ascii") || is("us-ascii")) && !body.is_ascii() {
                return Err(fail("the file is not in this encoding"));
            } else {
                let encoding = encoding(&label).ok_or_else(|| fail("this encoding is unknown"))?;
                let text = encoding.decode_without_bom_handling_and_without_replacement(body);
                text.ok_or_else(|| fail("the file is not in this encoding"))?
            }
        }
    };
    match text.find('\0') {
        Some(at) => {
            Err(Error::at(&text, at..at + 1, "a file cannot hold a null byte").render(&text))
        }
        None => Ok(text),
    }
}

/// The encoding of the web that Python knows by this label.
fn encoding(label: &str) -> Option<&'static Encoding> {
    let label = match label {
        "cp874" => "windows-874",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin9" | "latin-9" => "iso-8859-15",
        "mac-roman" => "macintosh",
        other => other,
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// Where a comment on one of the first two lines, with no code before it, names an encoding.
fn declaration(bytes: &[u8]) -> Option<Range<usize>> {
    let mut start = 0;
    for line in bytes.split_inclusive(|&byte| byte == b'\n').take(2) {
        if line.trim_ascii().first().is_some_and(|&byte| byte != b'#') {
            return None;
        }
        let label_after = |at: usize| {
            let rest =
                line[at..].strip_prefix(b"coding:").or(line[at..].strip_prefix(b"coding="))?;
            let rest = rest.trim_ascii_start();
            let in_label = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
            let (from, length) =
                (start + line.len() - rest.len(), rest.iter().take_while(in_label).count());
            (length > 0).then_some(from..from + length)
        };
        if let Some(span) = (0..line.len()).find_map(label_after) {
            return Some(span);
        }
        start += line.len();
    }
    None
}
