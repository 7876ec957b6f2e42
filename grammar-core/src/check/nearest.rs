//! Finds the name that a misspelt one was meant to be.

/// The first of the candidates that are fewest edits away, if that is few. Case counts for nothing.
pub(super) fn nearest(word: &str, candidates: &mut dyn Iterator<Item = &str>) -> Option<String> {
    let letters = |word: &str| word.to_lowercase().chars().collect::<Vec<_>>();
    let word = Some(letters(word)).filter(|word| word.len() <= 64)?;
    let (mut best, mut bound) = (None, (word.len() + 1) / 3 + 1);
    for candidate in candidates {
        if candidate.chars().count().abs_diff(word.len()) < bound
            && let Some(edits) = distance(&word, &letters(candidate), bound.min(4))
        {
            (best, bound) = (Some(candidate), edits);
        }
    }
    best.map(String::from)
}

/// Whether a word is one edit from a name, and too long to be so by chance, as `in` is from `int`.
pub(super) fn is_slip(word: &str, name: &str) -> bool {
    let letters = |word: &str| word.chars().collect::<Vec<_>>();
    (5..=64).contains(&word.len())
        && word.len().abs_diff(name.len()) <= 1
        && distance(&letters(word), &letters(name), 2).is_some()
}

/// How many insertions, deletions, changes and swaps of neighbours lie between two words, if it
/// is fewer than `bound`.
fn distance(a: &[char], b: &[char], bound: usize) -> Option<usize> {
    let same = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.len().abs_diff(b.len()) >= bound {
        return None;
    } else if a.is_empty() || b.is_empty() {
        return Some(a.len() + b.len());
    }
    let swapped = a.get(1) == b.first() && b.get(1) == a.first();
    let mut least = None;
    for &(i, j) in &[(1, 1), (1, 0), (0, 1), (2, 2)][..3 + usize::from(swapped)] {
        if let Some(rest) = distance(&a[i..], &b[j..], bound - 1) {
            least = Some(least.unwrap_or(usize::MAX).min(rest + 1));
        }
    }
    least
}
