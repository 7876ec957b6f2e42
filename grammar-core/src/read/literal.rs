//! The text that a Rust literal stands for.

/// The text of a string or character. There is none for bytes, numbers, suffixes or bad escapes.
pub(super) fn unquote(spelled: &str) -> Option<String> {
    if spelled.contains('\r') {
        return unquote(&spelled.replace("\r\n", "\n").replace('\r', "\n"));
    }
    if let Some(raw) = spelled.strip_prefix('r') {
        return Some(raw.trim_matches('#').strip_prefix('"')?.strip_suffix('"')?.into());
    }
    let quote = spelled.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let mut rest = spelled[1..].strip_suffix(quote)?;
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        let mut chars = escape.chars();
        let letter = chars.next()?;
        rest = chars.as_str();
        match letter {
            'n' => text.push('\n'),
            'r' => text.push('\r'),
            't' => text.push('\t'),
            '0' => text.push('\0'),
            '\\' | '"' | '\'' => text.push(letter),
            '\n' => rest = rest.trim_start_matches([' ', '\t', '\n']),
            'x' => {
                text.push(code_point(rest.get(..2)?).filter(char::is_ascii)?);
                rest = &rest[2..];
            }
            'u' => {
                let (digits, after) = rest.strip_prefix('{')?.split_once('}')?;
                text.push(code_point(&digits.replace('_', ""))?);
                rest = after;
            }
            _ => return None,
        }
    }
    Some(text + rest)
}

fn code_point(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?)
}
