//! Finds ranges of letters and digits: `0 | 1 | … | 9`, `"a" … "z"` and `a-z`.

use super::lex::{Item, Kind, span_of};
use super::message::{Guess, Note};
use std::collections::HashSet;

/// With a bare hyphen only these are ranges, since `a-b` is a subtraction.
const CUSTOMARY: [&str; 7] = ["0-9", "1-9", "0-7", "a-z", "A-Z", "a-f", "A-F"];

/// The characters from one to the other, if both are digits, small letters or capitals.
pub(super) fn between(low: char, high: char) -> Option<String> {
    let is_alike = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase]
        .iter()
        .any(|is| is(&low) && is(&high));
    (is_alike && low < high).then(|| (low..=high).collect())
}

/// The body with one item for each range.
pub(super) fn joined(body: &[Item], heads: &HashSet<String>, notes: &mut Vec<Note>) -> Vec<Item> {
    let (mut items, mut at) = (Vec::<Item>::new(), 0);
    while let Some(first) = body.get(at) {
        let is_first = items.last().is_none_or(|before| before.kind == Kind::Bar);
        let Some((text, length)) = range(&body[at..], is_first, heads) else {
            if is_dots(first) && first.text != ".." {
                Guess::Ellipsis.note(&first.span, notes);
            }
            items.push(first.clone());
            at += 1;
            continue;
        };
        let span = span_of(&body[at..at + length]);
        let has_bar = body[at..at + length].iter().any(|item| item.kind == Kind::Bar);
        if !has_bar && !matches!(first.kind, Kind::Quoted(..)) {
            Guess::Range.note(&span, notes);
        }
        items.push(Item { kind: Kind::Set, text, span, space: first.space });
        at += length;
    }
    items
}

/// The characters of the range that the items start with, and how many items it takes.
fn range(items: &[Item], is_first: bool, heads: &HashSet<String>) -> Option<(String, usize)> {
    let is_quoted = |item: &Item| matches!(item.kind, Kind::Quoted(..));
    let single = |item: &Item| {
        item.text.parse::<char>().ok().filter(|_| is_quoted(item) || !heads.contains(&item.text))
    };
    let is_whole =
        |length: usize| is_first && items.get(length).is_none_or(|it| it.kind == Kind::Bar);
    for length in [1, 3].into_iter().filter(|&length| is_whole(length)) {
        let text: String = items.iter().take(length).map(|item| item.text.as_str()).collect();
        if CUSTOMARY.contains(&&*text) && !is_quoted(&items[0]) && !heads.contains(&text[..1]) {
            return Some((between(text.chars().next()?, text.chars().last()?)?, length));
        }
    }
    let bar = |at: usize| usize::from(items.get(at).is_some_and(|item| item.kind == Kind::Bar));
    let dots = 1 + bar(1);
    let last = dots + 1 + bar(dots + 1);
    let (low, sign, high) = (&items[0], items.get(dots)?, items.get(last)?);
    let is_hyphen = sign.is_sign("-") && last == 2 && is_quoted(low) && is_quoted(high);
    let fits = is_whole(last + 1) || last == 2 && is_quoted(low);
    if !fits || !is_dots(sign) && !is_hyphen {
        return None;
    }
    let (from, to) = (single(low)?, single(high)?);
    let is_printable = is_quoted(low) && is_quoted(high) && from < to && to.is_ascii();
    Some((between(from, to).or_else(|| is_printable.then(|| (from..=to).collect()))?, last + 1))
}

fn is_dots(item: &Item) -> bool {
    item.kind == Kind::Sign && matches!(&*item.text, "…" | "..." | ".." | "...." | "⋯")
}
