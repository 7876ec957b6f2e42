//! Finds the name that a misspelt one was meant to be.

use strsim::osa_distance;

/// The first of the candidates that are fewest edits away, if that is few. Case counts for nothing.
pub(super) fn nearest(word: &str, candidates: &mut dyn Iterator<Item = &str>) -> Option<String> {
    let word = word.to_lowercase();
    let length = Some(word.chars().count()).filter(|&length| length <= 64)?;
    let most = ((length + 1) / 3).min(3);
    let near = candidates.filter(|name| name.chars().count().abs_diff(length) <= most);
    let measured = near.map(|name| (osa_distance(&word, &name.to_lowercase()), name));
    let best = measured.filter(|&(edits, _)| edits <= most).min_by_key(|&(edits, _)| edits);
    best.map(|(_, name)| name.into())
}

/// Whether a word is one edit from a name, and too long to be so by chance, as `in` is from `int`.
pub(super) fn is_slip(word: &str, name: &str) -> bool {
    (5..=64).contains(&word.len())
        && word.len().abs_diff(name.len()) <= 1
        && osa_distance(word, name) <= 1
}
