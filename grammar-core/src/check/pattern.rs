//! Parses the pattern of a token, and refuses what means nothing under longest match.

use crate::model::{Regex, read_regex};
use crate::report::Lexical;

pub(super) fn parse(pattern: &str) -> Result<Regex, Lexical> {
    Some(parse_part(pattern)?).filter(|regex| !can_be_empty(regex)).ok_or(Lexical::EmptyPattern)
}

/// Parses a fragment, which may match the empty text.
pub(super) fn parse_part(pattern: &str) -> Result<Regex, Lexical> {
    let regex = read_regex(pattern).map_err(|(reason, offset)| {
        let at = pattern.get(offset..).unwrap_or(pattern).chars().take(12).collect();
        Lexical::BadPattern { reason, at }
    })?;
    if holds(&regex, |part| matches!(part, Regex::Assertion)) {
        Err(Lexical::Assertion)
    } else if let Some(closer) = lazy(&regex, None) {
        Err(Lexical::Lazy(closer))
    } else if holds(&regex, |part| matches!(part, Regex::Set(set) if set.is_empty())) {
        let reason = "a part of it matches nothing".into();
        Err(Lexical::BadPattern { reason, at: String::new() })
    } else {
        Ok(regex)
    }
}

fn holds(regex: &Regex, test: fn(&Regex) -> bool) -> bool {
    test(regex) || regex.parts().iter().any(|part| holds(part, test))
}

fn can_be_empty(regex: &Regex) -> bool {
    match regex {
        Regex::Text(text) => text.is_empty(),
        Regex::Set(_) => false,
        Regex::Sequence(parts) => parts.iter().all(can_be_empty),
        Regex::Choice(parts) => parts.iter().any(can_be_empty),
        Regex::Repeat(repeat) => repeat.min == 0 || can_be_empty(&repeat.part),
        Regex::Assertion => true,
    }
}

/// If there is a lazy repetition, the literal text that follows it, which may be none.
fn lazy(regex: &Regex, next: Option<&Regex>) -> Option<String> {
    if matches!(regex, Regex::Repeat(repeat) if repeat.lazy && repeat.max != Some(repeat.min)) {
        return Some(if let Some(Regex::Text(text)) = next { text.clone() } else { String::new() });
    }
    let (parts, in_turn) = (regex.parts(), matches!(regex, Regex::Sequence(_)));
    let after = |index: usize| if in_turn { parts.get(index + 1).or(next) } else { next };
    (0..parts.len()).find_map(|index| lazy(&parts[index], after(index)))
}

/// Whether every match that is not empty starts with white space.
pub(super) fn starts_with_space(regex: &Regex) -> bool {
    match regex {
        Regex::Text(text) => text.is_empty() || text.starts_with(char::is_whitespace),
        Regex::Set(set) => set.iter().all(|&(start, end)| {
            (start..end).all(|code| char::from_u32(code).is_some_and(char::is_whitespace))
        }),
        Regex::Sequence(parts) => {
            let solid = parts.iter().position(|part| !can_be_empty(part));
            parts[..solid.map_or(parts.len(), |at| at + 1)].iter().all(starts_with_space)
        }
        _ => regex.parts().iter().all(starts_with_space),
    }
}

/// Whether some match starts with one of these characters.
pub(super) fn may_start_with(regex: &Regex, chars: &[char]) -> bool {
    let any = |parts: &[Regex]| parts.iter().any(|part| may_start_with(part, chars));
    match regex {
        Regex::Text(text) => text.starts_with(chars),
        Regex::Set(set) => {
            set.iter().any(|&(start, end)| chars.iter().any(|&c| (start..end).contains(&c.into())))
        }
        Regex::Sequence(parts) => {
            let solid = parts.iter().position(|part| !can_be_empty(part));
            any(&parts[..solid.map_or(parts.len(), |at| at + 1)])
        }
        _ => any(regex.parts()),
    }
}
