//! Turns LaTeX into the plain text that it would print.

mod commands;
mod formulas;

pub(super) use commands::SIGNS;
pub(super) use formulas::set_apart;

use super::clean::{ARROWS, Char, starts_with};
use super::message::Guess;
use commands::Role;
use std::ops::Range;

/// These stand round a word that a command such as `\texttt` holds together. The second alone ends
/// a word and takes no space.
pub(super) const MARKS: (char, char) = ('\u{e000}', '\u{e001}');

/// No argument is looked into further than this.
const LONGEST_ARGUMENT: usize = 400;

/// Whether the text uses a command that only a grammar in LaTeX would, or has a rule between dollars.
pub(super) fn is_latex(text: &str) -> bool {
    let is_telling = |(before, rest): (&str, &str)| {
        let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        let is_known = commands::sign(name).is_some() || commands::role(name).is_some();
        SIGNS[..5].iter().any(|sign| sign.1.contains(&name))
            || is_known && name.len() > 3 && !before.ends_with(['\'', '"', '`'])
    };
    let is_formula = |line: &str| {
        line.starts_with('$') && line.ends_with('$') && ARROWS.iter().any(|it| line.contains(it))
    };
    text.split('\\').zip(text.split('\\').skip(1)).any(is_telling)
        || text.lines().map(str::trim).any(is_formula)
}

/// The printed text. What may not have been meant so is added to `doubts`.
pub(super) fn strip(chars: &[Char], doubts: &mut Vec<(Range<usize>, Guess)>) -> Vec<Char> {
    let mut stripper = Stripper { rest: chars, groups: Vec::new(), span: 0..0, doubts };
    let mut out = Vec::new();
    while let Some(first) = stripper.rest.first() {
        stripper.span = first.span.clone();
        stripper.take(1);
        let printed = stripper.printed(first.c);
        out.extend(printed.chars().map(|c| Char { c, span: stripper.span.clone() }));
    }
    out
}

struct Stripper<'t> {
    rest: &'t [Char],
    /// For each open brace, the role of the command that opened it. A font in a font has none.
    groups: Vec<Option<Role>>,
    /// The bytes that are being printed.
    span: Range<usize>,
    doubts: &'t mut Vec<(Range<usize>, Guess)>,
}

impl Stripper<'_> {
    fn take(&mut self, count: usize) -> String {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.span.end = taken.last().map_or(self.span.end, |last| last.span.end);
        self.rest = rest;
        taken.iter().map(|c| c.c).collect()
    }

    fn doubt(&mut self, guess: Guess) {
        self.doubts.push((self.span.clone(), guess));
    }

    fn is_in_word(&self) -> bool {
        self.groups.contains(&Some(Role::Font))
    }

    /// What a character that has just been taken prints.
    fn printed(&mut self, c: char) -> String {
        match c {
            '\\' => {
                let letters = self.rest.iter().take_while(|c| c.c.is_ascii_alphabetic()).count();
                let name = self.take(letters.max(1));
                self.command(&name)
            }
            '%' => {
                let comment = self.take(self.rest.iter().take_while(|c| c.c != '\n').count());
                if ["|", "\\mid", "\\to", "\\rightarrow"].iter().any(|it| comment.contains(it)) {
                    self.doubt(Guess::LatexComment);
                }
                String::new()
            }
            '{' if self.groups.len() < 64 => {
                self.groups.push(None);
                String::new()
            }
            '}' => self.close(),
            '^' => self.superscript(),
            '$' => String::new(),
            '&' | '~' if !self.is_in_word() => " ".into(),
            c => c.into(),
        }
    }

    fn close(&mut self) -> String {
        let Some(role) = self.groups.pop().flatten() else { return String::new() };
        if let Role::Accent(mark) = role {
            return mark.into();
        }
        if role == Role::Brace && self.rest.first().is_some_and(|next| matches!(next.c, '_' | '^'))
        {
            self.take(1);
            let letters = self.rest.iter().skip(1).take_while(|c| c.c.is_ascii_alphabetic());
            let command = if starts_with(self.rest, "\\") { letters.count() } else { 0 };
            self.take(self.argument('{', '}').unwrap_or(1 + command));
        }
        let ends_word = role == Role::Font || !self.is_in_word() && !self.is_at_suffix();
        ends_word.then_some(MARKS.1).into_iter().collect()
    }

    fn is_at_suffix(&self) -> bool {
        self.rest.first().is_some_and(|next| matches!(next.c, '\'' | '^' | '_'))
    }

    fn superscript(&mut self) -> String {
        let length = self.argument('{', '}').unwrap_or(1).min(self.rest.len());
        let raised: String = self.rest[..length].iter().map(|c| c.c).collect();
        let starts = |all: &[&str]| {
            let rest = &self.rest[usize::from(raised.starts_with('{'))..];
            all.iter().any(|it| starts_with(rest, it))
        };
        let digits = raised.trim_matches(['{', '}']);
        let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit());
        if starts(&["\\prime", "'"]) {
            return String::new();
        } else if starts(&["*", "+", "\\ast", "\\star"]) {
            self.doubt(Guess::Ebnf);
            return String::new();
        } else if is_number && starts_with(&self.rest[length..], "$") {
            self.take(length);
            self.doubt(Guess::Footnote);
            return String::new();
        }
        self.doubt(Guess::Superscript);
        "^".into()
    }

    /// What a command prints. Its arguments are skipped or opened.
    fn command(&mut self, name: &str) -> String {
        if let Some(sign) = commands::sign(name) {
            // The space that ends a command's name is not one between symbols.
            if matches!(sign, '<' | '\'') && starts_with(self.rest, " ") {
                self.rest = &self.rest[1..];
            }
            return sign.to_string();
        }
        match (name, commands::role(name)) {
            ("\\", _) => {
                self.take(usize::from(starts_with(self.rest, "*")));
                let is_length =
                    |&end: &usize| self.rest[..end].iter().any(|c| c.c.is_ascii_digit());
                self.take(self.argument('[', ']').filter(is_length).unwrap_or(0));
                "\n".into()
            }
            ("," | ";" | ":" | " " | ">", _) => " ".into(),
            ("(" | ")" | "[" | "]" | "!", _) => String::new(),
            ("xrightarrow", _) => {
                self.take(self.argument('{', '}').unwrap_or(0));
                "→".into()
            }
            ("coloneqq" | "coloneq", _) => ":=".into(),
            (_, Some(Role::Switch)) => {
                let is_blank = matches!(name, "left" | "right") && starts_with(self.rest, ".");
                self.take(usize::from(is_blank));
                String::new()
            }
            (_, Some(role @ (Role::Silent | Role::Break))) => {
                self.skip_arguments();
                if role == Role::Break { "\n".into() } else { String::new() }
            }
            (_, Some(Role::Decoration)) => {
                self.take(self.argument('{', '}').unwrap_or(0));
                String::new()
            }
            (_, Some(role)) => self.open(role),
            _ if !name.starts_with(|c: char| c.is_ascii_alphabetic()) => name.into(),
            _ if starts_with(self.rest, "{") && !starts_with(self.rest, "{}") => {
                self.doubt(Guess::UnknownFont(name.into()));
                self.open(Role::Font)
            }
            _ => {
                self.doubt(Guess::UnknownCommand(name.into()));
                format!("{}{name}{}", MARKS.0, MARKS.1)
            }
        }
    }

    /// Opens the argument of a command, and gives what that prints.
    fn open(&mut self, role: Role) -> String {
        let spaces = self.rest.iter().take_while(|c| c.c == ' ').count();
        if !starts_with(&self.rest[spaces..], "{") || self.groups.len() >= 64 {
            return String::new();
        }
        self.rest = &self.rest[spaces..];
        let inner = self.argument('{', '}').map_or(&[][..], |length| &self.rest[1..length - 1]);
        let inner: String = inner.iter().map(|c| c.c).collect();
        self.rest = &self.rest[1..];
        if role == Role::Strike {
            self.doubt(Guess::Struck);
        }
        let words = inner.trim();
        let is_remark = role == Role::Text
            && words.strip_prefix('(').is_some_and(|it| it.ends_with(')') && it.len() > 4);
        let is_word =
            role == Role::Font || role == Role::Text && !is_remark && !words.contains(' ');
        if self.is_in_word() {
            self.groups.push(None);
            return String::new();
        }
        self.groups.push(Some(if is_word { Role::Font } else { role }));
        match (is_word, is_remark) {
            (true, _) => MARKS.0.into(),
            (_, true) => "\t".into(),
            _ => MARKS.1.into(),
        }
    }

    fn skip_arguments(&mut self) {
        let star = |rest| starts_with(rest, "*").then_some(1);
        while let Some(length) =
            star(self.rest).or_else(|| self.argument('{', '}')).or_else(|| self.argument('[', ']'))
        {
            self.take(length);
        }
    }

    /// The length of the argument that comes next, if it is closed on its line.
    fn argument(&self, open: char, close: char) -> Option<usize> {
        let (mut depth, mut is_escaped) = (0, false);
        self.rest.first().filter(|first| first.c == open)?;
        let mut line = self.rest.iter().take(LONGEST_ARGUMENT).take_while(|c| c.c != '\n');
        let last = line.position(|c| {
            if !is_escaped {
                depth += i32::from(c.c == open) - i32::from(c.c == close);
            }
            is_escaped = !is_escaped && c.c == '\\';
            depth == 0
        });
        Some(last? + 1)
    }
}
