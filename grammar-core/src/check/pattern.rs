//! Parses the pattern of a token, and refuses what means nothing under longest match.

use crate::report::Lexical;
use regex_syntax::hir::{Class, Hir, HirKind};

/// How deep a pattern may nest. Later stages recurse on it.
const NESTING: u32 = 100;

pub(super) fn parse(pattern: &str) -> Result<Hir, Lexical> {
    let parsed = regex_syntax::ParserBuilder::new().nest_limit(NESTING).build().parse(pattern);
    let hir = parsed.map_err(|error| {
        let (reason, span) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), Some(error.span())),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), Some(error.span())),
            other => (other.to_string(), None),
        };
        let rest = span.and_then(|span| pattern.get(span.start.offset..)).unwrap_or(pattern);
        Lexical::BadPattern { reason, at: rest.chars().take(12).collect() }
    })?;
    if !hir.properties().look_set().is_empty() {
        return Err(Lexical::Assertion);
    }
    if let Some(closer) = lazy(&hir, None) {
        return Err(Lexical::Lazy(closer));
    }
    match hir.properties().minimum_len() {
        Some(0) => Err(Lexical::EmptyPattern),
        Some(_) => Ok(hir),
        None => Err(Lexical::BadPattern {
            reason: "a part of it matches nothing".into(),
            at: String::new(),
        }),
    }
}

/// If there is a lazy repetition, the literal text that follows it, which may be none.
fn lazy(hir: &Hir, next: Option<&Hir>) -> Option<String> {
    match hir.kind() {
        HirKind::Repetition(repetition)
            if !repetition.greedy && repetition.max != Some(repetition.min) =>
        {
            Some(match next.map(Hir::kind) {
                Some(HirKind::Literal(literal)) => String::from_utf8_lossy(&literal.0).into(),
                _ => String::new(),
            })
        }
        HirKind::Concat(parts) => {
            (0..parts.len()).find_map(|i| lazy(&parts[i], parts.get(i + 1).or(next)))
        }
        kind => kind.subs().iter().find_map(|sub| lazy(sub, next)),
    }
}

/// Whether every match that is not empty starts with white space.
pub(super) fn starts_with_space(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => {
            String::from_utf8_lossy(&literal.0).starts_with(char::is_whitespace)
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().all(|range| (range.start()..=range.end()).all(char::is_whitespace))
        }
        HirKind::Class(Class::Bytes(class)) => class
            .iter()
            .all(|range| (range.start()..=range.end()).all(|b| char::from(b).is_whitespace())),
        HirKind::Concat(parts) => {
            let solid = parts.iter().position(|part| part.properties().minimum_len() != Some(0));
            parts.iter().take(solid.map_or(parts.len(), |at| at + 1)).all(starts_with_space)
        }
        kind => kind.subs().iter().all(starts_with_space),
    }
}
