//! Finds the rules on the pages of an RFC: ABNF goes by indentation, and text stands round it.

use crate::import::Span;
use crate::import::message::{Error, Fault};
use crate::import::page::lines;
use std::collections::HashSet;

pub(super) struct Layout {
    /// The source with spaces for all that is not ABNF, so that every place stays where it is.
    pub text: String,
    pub rules: Vec<Span>,
    /// The lines of prose, and whether each might have been meant as ABNF.
    pub prose: Vec<(Span, bool)>,
}

struct Line<'t> {
    span: Span,
    indent: usize,
    /// Without its comment, and with nothing between quotes or angle brackets.
    code: String,
    text: &'t str,
    /// Whether a blank line or a page break stands before it.
    is_apart: bool,
}

/// `core` holds the names that need no rule.
pub(super) fn find(source: &str, core: &[&str]) -> Result<Layout, Error> {
    let (mut blanked, mut kept, mut is_apart) = (Vec::new(), Vec::new(), false);
    let mut follows_foot = false;
    for (start, whole) in lines(source) {
        let text = whole.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{1a}".contains(c));
        let before = &whole[..whole.find(text).unwrap_or(0)];
        let span = start + before.len()..start + before.len() + text.len();
        // The head of a page may say anything, but it is the one line there with no indentation.
        let is_head = follows_foot
            && before.trim_start_matches('\u{c}').is_empty()
            && !text.contains(['=', ';', '/', '"']);
        follows_foot = is_foot(text) || follows_foot && text.is_empty();
        if text.is_empty() || is_head || is_furniture(text) {
            blanked.extend(Some(span).filter(|span| !span.is_empty()));
            is_apart = true;
        } else if !text.starts_with(';') {
            let widen = |width: usize, c| {
                if c == '\t' { width / 8 * 8 + 8 } else { width + usize::from(c != '\u{c}') }
            };
            let (indent, is_apart) = (before.chars().fold(0, widen), std::mem::take(&mut is_apart));
            kept.push(Line { span, indent, code: code(text), text, is_apart });
        }
    }
    let heads: Vec<Option<&str>> = (0..kept.len()).map(|at| head(&kept[at..])).collect();
    let names = heads.iter().flatten().chain(core).map(|name| name.to_ascii_lowercase()).collect();
    let is_indented = kept.iter().zip(&heads).all(|(line, head)| head.is_none() || line.indent > 0);
    let may_have_prose = is_indented || !blanked.is_empty();

    let (mut rules, mut prose) = (Vec::<Span>::new(), Vec::new());
    // The indentation of the rule that is being read, and whether it cannot end yet.
    let mut current = None::<(usize, bool)>;
    for (line, head) in kept.iter().zip(heads) {
        let is_prose = is_prose(line, &names);
        let goes_on = |&(indent, is_open): &(usize, bool)| {
            let needs_above = line.code.starts_with(['/', '|', ')', ']', '=']);
            (is_open || needs_above || line.indent > indent) && !(line.is_apart && is_prose)
        };
        let is_open = line.code.ends_with(['=', '/', '|', '(', '[']);
        if head.is_some() {
            rules.push(line.span.clone());
            current = Some((line.indent, is_open));
        } else if let (Some((indent, _)), Some(rule)) = (current.filter(goes_on), rules.last_mut())
        {
            rule.end = line.span.end;
            current = Some((indent, is_open));
        } else if !may_have_prose || current.take().is_some() && !line.is_apart && !is_prose {
            return Err(Fault::NotARule.at(line.span.clone()));
        } else {
            let has_signs = line.code.contains(['=', '/', '%', '*', '"']);
            prose.push((line.span.clone(), !is_prose && has_signs));
        }
    }
    blanked.extend(prose.iter().map(|(span, _)| span.clone()));
    let mut text = source.to_owned();
    for span in blanked {
        text.replace_range(span.clone(), &" ".repeat(span.len()));
    }
    Ok(Layout { text, rules, prose })
}

/// Whether a line is the head or foot of a page, or a mark round a listing.
pub(in crate::import) fn is_furniture(line: &str) -> bool {
    let starts = |all: &[&str]| all.iter().any(|it| line.starts_with(it));
    let is_head = starts(&["RFC", "Internet-Draft", "INTERNET-DRAFT", "Internet Draft"])
        && line
            .split_whitespace()
            .next_back()
            .is_some_and(|year| year.len() == 4 && is_number(year))
        && !line.contains('=');
    is_foot(line) || is_head || line == "^L" || starts(&["```", "~~~", "<CODE "])
}

fn is_foot(line: &str) -> bool {
    let page = line.strip_suffix(']').and_then(|it| it.rsplit_once("[Page"));
    page.is_some_and(|(before, number)| is_number(number.trim()) && !before.contains(['=', ';']))
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| "0123456789ivx".contains(c))
}

fn code(line: &str) -> String {
    let (mut code, mut closer) = (String::new(), None);
    for c in line.chars() {
        match (closer, c) {
            (None, ';') => break,
            (None, '"') => closer = Some('"'),
            (None, '<') => closer = Some('>'),
            (Some(end), _) if end != c => continue,
            _ => closer = None,
        }
        code.push(c);
    }
    code.trim_end().into()
}

/// The name of the rule that the first line starts. Its `=` may stand on the second.
fn head<'t>(lines: &[Line<'t>]) -> Option<&'t str> {
    let Line { text, code, .. } = &lines[0];
    let end = code.find(|c: char| !is_in_name(c)).unwrap_or(code.len());
    let after = if end == code.len() { &lines.get(1)?.code } else { code[end..].trim_start() };
    (code.starts_with(|c: char| c.is_ascii_alphabetic()) && after.starts_with('='))
        .then(|| &text[..end])
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// Whether a line has the punctuation of a sentence, or several words that name no rule.
fn is_prose(line: &Line<'_>, names: &HashSet<String>) -> bool {
    let words = || line.code.split(|c: char| !is_in_name(c) && c != '%' && c != '.');
    let is_unknown = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic())
            && !names.contains(&word.to_ascii_lowercase())
    };
    line.code.contains([',', ':', '\'', '+', '!', '?', '{'])
        || words().any(|word| word.contains('.') && !word.contains('%'))
        || words().filter(is_unknown).count() >= 3 && !line.code.contains(['/', '*', '%'])
}
