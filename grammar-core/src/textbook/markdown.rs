//! Drops the marks that Markdown puts round rules.

use super::clean::{ARROWS, Char, starts_with};

/// No word in bold is longer.
const LONGEST_WORD: usize = 30;

/// A line without a fence or a `<br>`, and without backquotes or bold marks that belong to no token.
pub(super) fn unmarked(line: &[Char]) -> Vec<Char> {
    let start = line.iter().take_while(|c| c.c.is_whitespace()).count();
    let (indent, text) = line.split_at(start);
    let text = if starts_with(text, "> |") { &text[2..] } else { text };
    let end = text.len() - text.iter().rev().take_while(|c| c.c == ' ').count();
    let text =
        &text[..if starts_with(&text[end.saturating_sub(4)..], "<br>") { end - 4 } else { end }];
    let ticks = text.iter().take_while(|c| c.c == '`').count();
    let mut signs = (0..text.len()).filter(|&at| !text[at].c.is_ascii_alphanumeric());
    let arrow = signs.find(|&at| ARROWS.iter().any(|it| starts_with(&text[at..], it)));
    if (ticks >= 3 || starts_with(text, "~~~")) && arrow.is_none() {
        return Vec::new();
    }
    let Some(arrow) = arrow else {
        return match text {
            [open, inner @ .., close]
                if open.c == '`' && close.c == '`' && inner.iter().all(|c| c.c != '`') =>
            {
                let is_token = !inner.iter().any(|c| c.c == ' ');
                [indent, if is_token { text } else { inner }].concat()
            }
            _ => [indent, text].concat(),
        };
    };
    // A mark that opens before the name is no prime and no operator, here or later on the line.
    let opens = |mark: &str| {
        let is_first = |&at: &usize| {
            at == 0 || !text[at - 1].c.is_alphanumeric() && !"'`".contains(text[at - 1].c)
        };
        (0..arrow).filter(is_first).any(|at| starts_with(&text[at..], mark))
    };
    let (is_code, is_bold) = (opens("`"), opens("**"));
    let (mut kept, mut at) = (indent.to_vec(), 0);
    while let Some(first) = text.get(at) {
        let rest = &text[at..];
        let word =
            rest.iter().skip(2).take(LONGEST_WORD).take_while(|c| c.c.is_alphanumeric()).count();
        let is_apart = at == 0 || text[at - 1].c.is_whitespace();
        if starts_with(rest, "**") && is_bold {
            at += 2;
        } else if starts_with(rest, "**")
            && is_apart
            && word > 0
            && starts_with(&rest[2 + word..], "**")
        {
            kept.extend_from_slice(&rest[2..2 + word]);
            at += word + 4;
        } else {
            let is_mark = first.c == '`' && is_code || starts_with(rest, "\\|");
            kept.extend((!is_mark).then(|| first.clone()));
            at += 1;
        }
    }
    kept
}
