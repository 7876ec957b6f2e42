//! Writes fragments into the patterns that use them as `(?&name)`.

use super::nearest::nearest;
use super::pattern;
use crate::model::{Map, graph};
use crate::read::syntax::{Atom, Syntax};
use crate::report::{Diagnostic, Lexical, Limit};
use std::ops::Range;

/// The text of each fragment with those that it uses written in, or none if it has a mistake.
pub(super) struct Fragments<'s> {
    texts: Map<&'s str, Option<String>>,
    /// How many bytes fragments have added to patterns so far.
    size: usize,
}

impl<'s> Fragments<'s> {
    pub fn new(syntax: &'s Syntax, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let declared: Map<_, _> =
            syntax.patterns.iter().map(|(name, regex)| (&*name.text, regex)).collect();
        let used = |regex: &&Atom| {
            let calls = uses(&regex.text).into_iter().filter(|it| it.2 == Written::Call);
            calls.filter_map(|(_, name, _)| declared.get_index_of(name)).collect()
        };
        let edges: Vec<Vec<_>> = declared.values().map(used).collect();
        let cyclic = graph::components(&edges).cyclic;
        let mut this = Self { texts: declared.keys().map(|&name| (name, None)).collect(), size: 0 };
        for index in graph::post_order(&edges, 0..edges.len()) {
            let regex = declared[index];
            if cyclic[index] {
                diagnostics.push(Lexical::RecursiveFragment.at(regex.place));
            } else if let Some(text) = this.expand(regex, diagnostics) {
                match pattern::parse_part(&text) {
                    Ok(_) => this.texts[index] = Some(text),
                    Err(mistake) => diagnostics.push(mistake.at(regex.place)),
                }
            }
        }
        this
    }

    /// A pattern with its fragments written in. There is none after a mistake, which is reported.
    pub fn expand(&mut self, regex: &Atom, diagnostics: &mut Vec<Diagnostic>) -> Option<String> {
        let (mut text, mut copied) = (String::new(), 0);
        for (range, name, written) in uses(&regex.text) {
            let mistake = match written {
                Written::Call => None,
                // With no such fragment, these are plain pieces of a pattern.
                _ if !self.texts.contains_key(name) => continue,
                Written::InClass => Some(Lexical::FragmentInClass(name.into())),
                Written::InBraces => Some(Lexical::FragmentInBraces(name.into())),
            };
            if let Some(mistake) = mistake {
                diagnostics.push(mistake.at(regex.place));
                return None;
            }
            let Some(fragment) = self.texts.get(name) else {
                let nearest = nearest(name, &mut self.texts.keys().copied());
                diagnostics.push(Lexical::UnknownFragment(name.into(), nearest).at(regex.place));
                return None;
            };
            // A fragment keeps its spaces in a pattern that ignores its own.
            // The line end closes a comment that the fragment may end in, and is otherwise ignored.
            text.extend([&regex.text[copied..range.start], "(?-x:", fragment.as_ref()?, "(?x)\n)"]);
            copied = range.end;
            if Limit::Patterns.is_passed_by(self.size + text.len()) {
                diagnostics.push(Limit::Patterns.at(regex.place));
                return None;
            }
        }
        self.size += text.len();
        Some(text + &regex.text[copied..])
    }
}

/// How a pattern names what may be a fragment.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Written {
    /// `(?&name)`
    Call,
    /// `[(?&name)]` or `[{name}]`
    InClass,
    /// `{name}`, as in Lex.
    InBraces,
}

/// Each `(?&name)` and `{name}` that is not escaped, and its name.
fn uses(pattern: &str) -> Vec<(Range<usize>, &str, Written)> {
    let (mut found, mut classes, mut rest) = (Vec::new(), 0, pattern);
    while let Some(c) = rest.chars().next() {
        let start = pattern.len() - rest.len();
        rest = &rest[c.len_utf8()..];
        match c {
            '\\' => {
                let braced = rest.strip_prefix(['p', 'P', 'x', 'u', 'U', 'b']);
                let braced = braced.and_then(|it| it.strip_prefix('{'));
                rest = braced.or(rest.strip_prefix(|_| true)).unwrap_or(rest);
            }
            '[' => {
                classes += 1;
                rest = rest.strip_prefix('^').unwrap_or(rest);
                rest = rest.strip_prefix(']').unwrap_or(rest);
            }
            ']' if classes > 0 => classes -= 1,
            '(' if classes == 0 => {
                if let Some((name, after)) =
                    rest.strip_prefix("?&").and_then(|it| it.split_once(')'))
                {
                    rest = after;
                    found.push((start..pattern.len() - rest.len(), name, Written::Call));
                }
            }
            '(' | '{' => {
                let (opener, closer) = if c == '(' { ("?&", ')') } else { ("", '}') };
                let Some(inside) = rest.strip_prefix(opener) else { continue };
                let after = inside.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                if after.starts_with(closer) {
                    let name = &inside[..inside.len() - after.len()];
                    let written = if classes > 0 { Written::InClass } else { Written::InBraces };
                    found.push((start..pattern.len() - after.len() + 1, name, written));
                }
            }
            _ => {}
        }
    }
    found
}
