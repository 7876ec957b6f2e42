//! Parses the pattern of a token, and refuses what means nothing under longest match.

use crate::model::{Regex, char_range, read_regex};
use crate::report::Lexical;

pub(super) fn parse(pattern: &str, is_skip: bool) -> Result<Regex, Lexical> {
    let regex = Some(parse_part(pattern)?).filter(|regex| !can_be_empty(regex));
    regex.ok_or_else(|| Lexical::EmptyPattern { pattern: pattern.into(), is_skip })
}

/// Whether a pattern is dots, perhaps among signs that stand for themselves, as `..=` is.
pub(super) fn is_dotted_sign(pattern: &str) -> bool {
    pattern.contains('.') && pattern.chars().all(|c| ".<>=!:-~&%@#/,;".contains(c))
}

/// Parses a fragment, which may match the empty text.
pub(super) fn parse_part(pattern: &str) -> Result<Regex, Lexical> {
    let regex = read_regex(pattern).map_err(|(reason, offset)| {
        let at = pattern.get(offset..).unwrap_or(pattern).chars().take(12).collect();
        match reason.starts_with("look-around") {
            true => Lexical::LookAround,
            false => Lexical::BadPattern { reason, at },
        }
    })?;
    if holds(&regex, |part| matches!(part, Regex::Assertion)) {
        Err(Lexical::Assertion(pattern.into()))
    } else if holds(&regex, is_lazy) {
        Err(Lexical::Lazy(up_to(&regex)))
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

fn is_lazy(regex: &Regex) -> bool {
    matches!(regex, Regex::Repeat(repeat) if repeat.lazy && repeat.max != Some(repeat.min))
}

/// If the first lazy repetition means just "any text up to this closer", which ends the pattern:
/// the closer, and whether that text may hold line ends.
fn up_to(regex: &Regex) -> Option<(String, bool)> {
    let at = regex.parts().iter().position(|part| holds(part, is_lazy))?;
    match (regex, &regex.parts()[at..]) {
        (Regex::Sequence(_), [lazy @ Regex::Repeat(repeat), Regex::Text(closer)]) => {
            let mut set = characters(&repeat.part)?;
            let lines = set.iter().any(|&(start, end)| (start..end).contains(&'\n'.into()));
            set.push(char_range('\n', '\n'));
            set.sort_unstable();
            let extend =
                |reach, &(start, end): &(u32, u32)| (start <= reach).then_some(end.max(reach));
            let is_any = set.iter().try_fold(0, extend)? > char::MAX.into();
            let is_star = is_lazy(lazy) && (repeat.min, repeat.max) == (0, None);
            (is_any && is_star).then(|| (closer.clone(), lines))
        }
        (Regex::Choice(_), [part, ..]) | (Regex::Sequence(_), [part]) => up_to(part),
        _ => None,
    }
}

/// The ranges of a pattern that matches exactly one character.
fn characters(regex: &Regex) -> Option<Vec<(u32, u32)>> {
    match regex {
        Regex::Set(set) => Some(set.clone()),
        Regex::Text(text) => text.parse().ok().map(|only| vec![char_range(only, only)]),
        Regex::Choice(parts) => {
            Some(parts.iter().map(characters).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}

/// Whether every match that is not empty starts with white space.
pub fn starts_with_space(regex: &Regex) -> bool {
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
