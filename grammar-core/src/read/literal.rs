//! The text that a Rust literal stands for.

use syn::Lit;

/// The text of a string or character. There is none for bytes, numbers, suffixes or bad escapes.
pub(super) fn unquote(spelled: &str) -> Option<String> {
    let inside = spelled.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    if let Some(plain) = inside.filter(|text| !text.contains(['\\', '\r'])) {
        return Some(plain.into());
    }
    // A file may end its lines in any way, and may hold a tab or a quote between single quotes.
    let spelled = spelled.replace("\r\n", "\n").replace('\r', "\n");
    if let ['\'', c, '\''] = spelled.chars().take(4).collect::<Vec<_>>()[..] {
        return (c != '\\').then(|| c.into());
    }
    match Lit::new(spelled.parse().ok()?) {
        Lit::Str(text) if text.suffix().is_empty() => Some(text.value()),
        Lit::Char(c) if c.suffix().is_empty() => Some(c.value().into()),
        _ => None,
    }
}
