//! Finds the formulas that hold a rule. What stands round them is a label or prose.

use super::strip;
use crate::textbook::clean::{ARROWS, Char, starts_with};
use std::ops::Range;

/// What opens and closes a formula, and whether it is displayed on lines of its own.
const DELIMITERS: [(&str, &str, bool); 4] =
    [("$$", "$$", true), ("\\[", "\\]", true), ("\\(", "\\)", false), ("$", "$", false)];

/// The text with a line end after each such formula, and the bytes that each takes up.
pub fn set_apart(chars: &[Char]) -> (Vec<Char>, Vec<Range<usize>>) {
    let (mut out, mut formulas, mut at) = (Vec::new(), Vec::new(), 0);
    let mut never_closed = Vec::new();
    let line_end = |after: &Char| Char { c: '\n', span: after.span.end..after.span.end };
    while let Some(first) = chars.get(at) {
        let Some((length, is_display)) = formula(&chars[at..], &mut never_closed) else {
            let length = if first.c == '\\' { 2.min(chars.len() - at) } else { 1 };
            out.extend_from_slice(&chars[at..at + length]);
            at += length;
            continue;
        };
        let (whole, last) = (&chars[at..at + length], &chars[at + length - 1]);
        at += length;
        let is_rule = is_rule(whole);
        if is_rule && is_display {
            out.push(Char { c: '\n', span: first.span.start..first.span.start });
        }
        out.extend_from_slice(whole);
        if is_rule {
            formulas.push(first.span.start..last.span.end);
            if is_display || !goes_on(&chars[at..], &mut never_closed) {
                out.push(line_end(last));
            }
        }
    }
    (out, formulas)
}

/// The length of the formula that the text starts with, and whether it is displayed.
fn formula(chars: &[Char], never_closed: &mut Vec<&str>) -> Option<(usize, bool)> {
    let &(open, close, is_display) = DELIMITERS.iter().find(|it| starts_with(chars, it.0))?;
    let mut at = open.len();
    while !never_closed.contains(&open) {
        match chars.get(at).map(|c| c.c) {
            _ if starts_with(chars.get(at..)?, close) => {
                return Some((at + close.len(), is_display));
            }
            Some('\n') if open == "$" => break,
            Some('\\') if at + 1 < chars.len() => at += 2,
            Some(_) => at += 1,
            None => never_closed.push(open),
        }
    }
    None
}

/// Whether a formula has something on both sides of an arrow, and does not end in a bar.
fn is_rule(formula: &[Char]) -> bool {
    let text: String = strip(formula, &mut Vec::new()).iter().map(|c| c.c).collect();
    let text = text.trim();
    let has_sides = |arrow: &&str| {
        text.split_once(arrow).is_some_and(|(head, body)| !head.is_empty() && !body.is_empty())
    };
    ARROWS.iter().any(has_sides) && !text.ends_with('|')
}

/// Whether a rule goes on after its formula, as in `$S \to a$ | $b$`.
fn goes_on(after: &[Char], never_closed: &mut Vec<&str>) -> bool {
    let rest = &after[after.iter().take_while(|c| c.c == ' ').count()..];
    match formula(rest, never_closed) {
        Some((length, _)) => !is_rule(&rest[..length]),
        None => starts_with(rest, "|") || starts_with(rest, "\\"),
    }
}
