//! How a character shows on a terminal.

use unicode_width::UnicodeWidthChar;

/// The cells that a visible character takes.
#[inline]
pub(super) fn width(c: char) -> usize {
    c.width().unwrap_or(1)
}

/// Whether it can be printed as it is: it is no control or format character, and no unusual space.
pub(super) fn is_visible(c: char) -> bool {
    matches!(c, ' '..='~') || c.escape_debug().len() == 1 || is_combining(c)
}

/// `core` has this table but no call for it: it escapes a combining mark only at the start of a text.
fn is_combining(c: char) -> bool {
    let mut bytes = [b' '; 5];
    let len = 1 + c.encode_utf8(&mut bytes[1..]).len();
    let after_space = core::str::from_utf8(&bytes[..len]).unwrap_or_default();
    c.escape_debug().len() > 1 && after_space.escape_debug().count() == 2
}
