//! The guards of tokens. Each sees the text before and after a match.

/// Whether `type` is a keyword: only then can a name follow it.
pub fn starts_alias(_: &str, after: &str) -> bool {
    starts_with_name(after)
}

/// Whether `match` is a keyword. No statement that starts with a name ends in a colon.
pub fn starts_match(_: &str, after: &str) -> bool {
    starts_with_name(after) || line_ends_in_colon(after.as_bytes())
}

/// Whether a backslash in an f-string stands for itself.
pub fn precedes_brace(_: &str, after: &str) -> bool {
    after.starts_with(['{', '}'])
}

/// Whether the next token is a word, and no operator.
fn starts_with_name(mut text: &str) -> bool {
    loop {
        text = text.trim_start_matches([' ', '\t', '\x0c']);
        let joined = ["\\\r\n", "\\\n", "\\\r"].into_iter().find_map(|it| text.strip_prefix(it));
        let Some(next_line) = joined else { break };
        text = next_line;
    }
    let ends_word = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_';
    let word = text.split(ends_word).next().unwrap_or_default();
    !matches!(word, "" | "and" | "or" | "not" | "in" | "is" | "if")
}

/// What can keep a logical line from ending.
#[derive(Clone, Copy)]
enum Open<'a> {
    Bracket,
    String { quote: &'a [u8], has_fields: bool },
    Field,
    Format,
}

/// Whether the last token of the logical line is a colon.
fn line_ends_in_colon(text: &[u8]) -> bool {
    let (mut open, mut at, mut last) = (Vec::new(), 0, b' ');
    while let Some(rest @ &[byte, ..]) = text.get(at..) {
        let mut length = 1;
        match (open.last().copied(), rest) {
            (None, [b'\r' | b'\n', ..]) => break,
            (_, [b'\\', b'\r', b'\n', ..]) => length = 3,
            (_, [b'\\', next, ..]) if !b"{}".contains(next) => length = 2,
            (Some(Open::String { quote, .. }), _) if rest.starts_with(quote) => {
                open.pop();
                length = quote.len();
            }
            (Some(Open::String { .. }), [b'{', b'{', ..]) => length = 2,
            (Some(Open::String { has_fields: true, .. } | Open::Format), [b'{', ..]) => {
                open.push(Open::Field);
            }
            (Some(Open::Format), [b'}', ..]) => drop(open.pop()),
            (Some(Open::String { .. } | Open::Format), _) => {}
            (Some(Open::Field), [b':', ..]) => {
                open.pop();
                open.push(Open::Format);
            }
            (_, [b'#', ..]) => length = rest.iter().take_while(|it| !b"\r\n".contains(it)).count(),
            (_, [b'\'' | b'"', ..]) => {
                length = if rest.starts_with(&[byte; 3]) { 3 } else { 1 };
                let prefix = text[..at].rsplit(|it| !it.is_ascii_alphabetic()).next();
                let prefix = prefix.unwrap_or_default().to_ascii_lowercase();
                let has_fields = matches!(&prefix[..], b"f" | b"fr" | b"rf");
                open.push(Open::String { quote: &rest[..length], has_fields });
            }
            (_, [b'(' | b'[' | b'{', ..]) => open.push(Open::Bracket),
            (_, [b')' | b']' | b'}', ..]) => drop(open.pop()),
            _ => {}
        }
        if !byte.is_ascii_whitespace() && !b"#\\".contains(&byte) {
            last = byte;
        }
        at += length;
    }
    last == b':'
}
