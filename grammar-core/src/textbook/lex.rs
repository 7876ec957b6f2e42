//! Cuts lines into items: words, quoted text, angle names, arrows, bars and single signs.

use super::clean::{ARROWS, Char, starts_with};
use super::latex::MARKS;
use super::ranges::between;
use std::ops::Range;

/// No name or quoted token is longer, so an opener without a partner is given up quickly.
const LONGEST: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters, digits, primes and inner hyphens, which may be several symbols.
    Word,
    /// A word that is known to be one symbol.
    Name,
    /// `<a name>`.
    Angle,
    /// A token in these quotes.
    Quoted(char, char),
    Arrow,
    Bar,
    Sign,
    /// A spelling of ε.
    Empty,
    /// Any one of the characters in its text.
    Set,
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub kind: Kind,
    /// Without quotes or angle brackets, and with straight primes.
    pub text: String,
    pub span: Range<usize>,
    /// The width of the white space before it.
    pub space: usize,
}

impl Item {
    pub fn is_sign(&self, signs: &str) -> bool {
        self.kind == Kind::Sign && self.text.chars().count() == 1 && signs.contains(&self.text)
    }

    /// Whether it could be a rule's name.
    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Name | Kind::Angle)
    }
}

/// The bytes from the first item to the last.
pub(super) fn span_of(items: &[Item]) -> Range<usize> {
    items.first().zip(items.last()).map_or(0..0, |(a, z)| a.span.start..z.span.end.max(a.span.end))
}

/// Whether the items start with these signs, spaced just so.
pub(super) fn spells(items: &[Item], signs: &str) -> bool {
    let mut items = items.iter();
    signs.split(' ').all(|run| {
        run.chars().enumerate().all(|(i, c)| {
            items.next().is_some_and(|item| {
                matches!(item.kind, Kind::Sign | Kind::Bar)
                    && item.text.starts_with(c)
                    && (i == 0 || item.space == 0)
            })
        })
    })
}

/// The items of each line.
pub(super) fn items(lines: &[Vec<Char>]) -> Vec<Vec<Item>> {
    // What stands before arrows tells how `'` and `<` are used on the other side.
    let mut habits = Habits { primes: false, angles: false };
    for line in lines {
        let is_arrow = |at: &usize| arrow(&line[*at..]).is_some();
        let first_sign = line.iter().position(|c| matches!(c.c, ':' | '='));
        let end = (0..line.len()).find(is_arrow).or(first_sign).unwrap_or(line.len());
        let head: Vec<char> =
            line[..end].iter().map(|c| c.c).filter(|c| !c.is_whitespace()).collect();
        let last = head.iter().rev().find(|&&c| c != MARKS.1);
        habits.primes |= end < line.len() && last.is_some_and(|&c| primes(c) > 0);
        habits.angles |= last == Some(&'>') && head.contains(&'<');
    }
    lines.iter().map(|line| habits.line(line)).collect()
}

struct Habits {
    primes: bool,
    angles: bool,
}

impl Habits {
    fn line(&self, mut rest: &[Char]) -> Vec<Item> {
        let (mut items, mut space) = (Vec::new(), 0);
        while let Some(first) = rest.first() {
            if first.c.is_whitespace() || first.c == MARKS.1 {
                space += usize::from(first.c == ' ') + 4 * usize::from(first.c == '\t');
                rest = &rest[1..];
                continue;
            }
            let (kind, text, length) = self.item(rest);
            if kind != Kind::Name || !text.is_empty() {
                let span = first.span.start..rest[length - 1].span.end;
                items.push(Item { kind, text, span, space: std::mem::take(&mut space) });
            }
            rest = &rest[length..];
        }
        items
    }

    fn item(&self, rest: &[Char]) -> (Kind, String, usize) {
        let c = rest[0].c;
        if let Some((text, length)) = arrow(rest) {
            (Kind::Arrow, text.into(), length)
        } else if c == MARKS.0 {
            self.marked(rest)
        } else if let Some(found) = quoted(rest) {
            found
        } else if let Some((name, length)) = angle(rest).filter(|_| self.angles) {
            (Kind::Angle, name, length)
        } else if let Some((members, length)) = class(rest) {
            (Kind::Set, members, length)
        } else if c.is_alphanumeric()
            || c == '_' && rest.get(1).is_some_and(|n| n.c.is_alphabetic())
        {
            let (text, length) = self.word(rest);
            (Kind::Word, text, length)
        } else {
            (if c == '|' { Kind::Bar } else { Kind::Sign }, c.into(), 1)
        }
    }

    /// The argument of a LaTeX font command, with the primes and the subscript after it.
    fn marked(&self, rest: &[Char]) -> (Kind, String, usize) {
        let end = rest
            .iter()
            .position(|c| c.c == MARKS.1)
            .unwrap_or(rest.len() - 1)
            .max(1)
            .min(rest.len());
        let inner = &rest[1..end];
        let text = inner.iter().map(|c| c.c).collect::<String>().trim().to_owned();
        let length = (end + 1).min(rest.len());
        if let Some((kind, text, _)) = quoted(inner).filter(|found| found.2 == inner.len()) {
            return (kind, text, length);
        }
        if !text.is_empty() && !text.contains(char::is_alphanumeric) {
            return (Kind::Quoted('"', '"'), text, length);
        }
        let is_suffix = rest.get(length).is_some_and(|next| next.c == '_' || primes(next.c) > 0);
        let (suffix, more) =
            if is_suffix { self.word(&rest[length..]) } else { Default::default() };
        (Kind::Name, text + &suffix, length + more)
    }

    fn word(&self, rest: &[Char]) -> (String, usize) {
        let (mut text, mut at) = (String::new(), 0);
        while let Some(c) = rest.get(at).map(|c| c.c) {
            let next = rest.get(at + 1).map_or(' ', |next| next.c);
            let braced =
                rest[at..].iter().skip(2).take(LONGEST).take_while(|c| c.c.is_alphanumeric());
            if c == '_' && next == '{' {
                let index: String = braced.map(|c| c.c).collect();
                let end = at + 2 + index.chars().count();
                if starts_with(&rest[end..], "}") {
                    text = text + "_" + &index;
                    at = end + 1;
                    continue;
                }
            }
            let is_combining = matches!(c, '\u{300}'..='\u{36f}');
            if primes(c) > 0 {
                let tight = |found: (Kind, String, usize)| !found.1.contains([' ', '|']);
                if !self.primes && quoted(&rest[at..]).is_some_and(tight) {
                    break;
                }
                text += &"'".repeat(primes(c));
            } else if c.is_alphanumeric()
                || c == '_'
                || is_combining
                || c == '-' && next.is_alphabetic()
            {
                text.push(c);
            } else {
                break;
            }
            at += 1;
        }
        (text, at)
    }
}

/// How many primes a character is when it follows a name.
fn primes(c: char) -> usize {
    match c {
        '\'' | '’' | '‘' | '′' | 'ʹ' | 'ʼ' | '´' | '`' | '\u{f0a2}' => 1,
        '"' | '”' | '″' => 2,
        '‴' => 3,
        _ => 0,
    }
}

fn arrow(rest: &[Char]) -> Option<(&'static str, usize)> {
    if rest[0].c.is_ascii_alphanumeric() || rest[0].c == ' ' {
        return None;
    }
    let found = ARROWS.iter().find(|arrow| starts_with(rest, arrow))?;
    Some((found, found.chars().count()))
}

fn quoted(rest: &[Char]) -> Option<(Kind, String, usize)> {
    // Word processors turn quotes the wrong way as often as not.
    let open = rest.first()?.c;
    let closers = match open {
        '"' => "\"”",
        '“' | '”' | '„' => "”“\"",
        '\'' => "'’",
        '‘' | '’' | '‚' => "’‘'",
        '«' => "»",
        '`' => "`'",
        _ => return None,
    };
    let (mut text, mut at) = (String::new(), 1);
    while let Some(c) = rest.get(at).filter(|_| at < LONGEST).map(|c| c.c) {
        let closes = |at: usize| rest.get(at).is_some_and(|c| closers.contains(c.c));
        let escapes = c == '\\'
            && open != '`'
            && (closes(at + 1) && closes(at + 2) || starts_with(&rest[at..], "\\\\"));
        if closes(at) && !(at == 1 && closes(2)) {
            return Some((Kind::Quoted(open, c), text, at + 1));
        }
        at += usize::from(escapes);
        text.push(rest[at].c);
        at += 1;
    }
    None
}

/// The characters of a class such as `[a-z_]`, which has a range that starts where an alphabet does.
fn class(rest: &[Char]) -> Option<(String, usize)> {
    let inside = rest.get(1..).filter(|_| rest[0].c == '[')?;
    let end = inside.iter().take(LONGEST).position(|c| c.c == ']')?;
    let inside: Vec<char> = inside[..end].iter().map(|c| c.c).collect();
    let (mut members, mut has_range, mut rest) = (String::new(), false, &inside[..]);
    loop {
        rest = match rest {
            [] => return has_range.then_some((members, end + 2)),
            [low @ ('a' | 'A' | '0' | '1'), '-', high, after @ ..] => {
                members += &between(*low, *high).filter(|all| all.len() > 2)?;
                has_range = true;
                after
            }
            [' ' | '^' | '\\', ..] | [_, '-', _, ..] => return None,
            [c, after @ ..] => {
                members.push(*c);
                after
            }
        };
    }
}

fn angle(rest: &[Char]) -> Option<(String, usize)> {
    let inside = rest.get(1..).filter(|_| rest[0].c == '<')?;
    let end = inside.iter().take(LONGEST).position(|c| c.c == '>')?;
    let spell = |c: &Char| if primes(c.c) > 0 { "'".repeat(primes(c.c)) } else { c.c.into() };
    let unmarked = inside[..end].iter().filter(|c| c.c != MARKS.0 && c.c != MARKS.1);
    let text: String = unmarked.map(spell).collect();
    let fits = |c: char| c.is_alphanumeric() || " -_'./".contains(c);
    let name = text.split_whitespace().collect::<Vec<_>>().join(" ");
    // `a < b c >` is more likely two signs than a name.
    let padded = text.starts_with(' ') && name.contains(' ');
    if padded || !text.chars().all(fits) || !name.starts_with(char::is_alphanumeric) {
        return None;
    }
    let after = inside[end + 1..].iter().take_while(|c| matches!(c.c, '\'' | '′')).count();
    let after =
        if quoted(&inside[end + 1..]).is_some_and(|q| !q.1.contains(' ')) { 0 } else { after };
    Some((name + &"'".repeat(after), end + 2 + after))
}
