//! The `then` function of all test lexers.

/// Goes on through the next `;`. At a `!` it answers past the end, and at `é` inside of it.
pub fn to_semicolon(_: &str, rest: &str) -> Option<usize> {
    let at = rest.find([';', '!', 'é'])?;
    Some(if rest[at..].starts_with('!') { usize::MAX } else { at + 1 })
}
