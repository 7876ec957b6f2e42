//! Seeded lexers, and inputs that nearly fit them.

use crate::seeded::Random;
use crate::spec::Spec;
use grammar_core::model::Regex;
use grammar_core::model::{Grammar, TokenClass};

const CHARS: &str = "aabbcAB01_ \n\"/*-;!éè→語😀\0";
#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "b", "c", "A", "0", " ", "/", r"\*", "-", "\"", "é", "→", "😀", "abc", "[ab]", "[a-c]",
    "[a-zA-Z]", "[0-9]", "[^a]", "[^\"]", "[^é]", "[è-語]", r"\s", ".", "(?s:.)", r"[^\x00-\x7F]",
    "[acegikmoq0]", "(?i:b)", r"\p{Greek}",
];
const SKIPS: &[&str] = &[" +", r"\s+", r"\s", "//.*", r"/\*([^*]|\*+[^*/])*\*+/", r"(\s|--.*)+"];

impl Random {
    fn char(&mut self) -> char {
        CHARS.chars().nth(self.below(CHARS.chars().count())).unwrap()
    }

    pub fn spec(&mut self, scans: bool) -> Spec {
        let (ignore_case, recover) = (self.below(3) == 0, self.below(2) == 0);
        let mut spec = Spec { ignore_case, recover, ..Spec::default() };
        for _ in 0..self.below(6) {
            let text: String = (0..=self.below(3)).map(|_| self.char()).collect();
            if !spec.literals.iter().any(|other| other.eq_ignore_ascii_case(&text)) {
                spec.literals.push(text);
            }
        }
        for _ in 0..=self.below(3) {
            spec.patterns.push(self.whole_pattern(scans));
        }
        if self.below(3) == 0 {
            spec.patterns.push(["[a-c]+", "[a-zA-Z_é][a-zA-Z0-9é]*"][self.below(2)].into());
        }
        for _ in 0..self.below(4) {
            let usual = SKIPS.get(self.below(SKIPS.len() + 3));
            spec.skips.push(usual.map_or_else(|| self.whole_pattern(scans), |&it| it.into()));
        }
        spec
    }

    fn whole_pattern(&mut self, scans: bool) -> String {
        loop {
            // A first character of its own often makes the token a settled one.
            let first = ["", "", "x", "[yz]", "0", "\"", "語"][self.below(7)];
            let text = format!("{first}{}", self.pattern(3));
            if regex_syntax::parse(&text).unwrap().properties().minimum_len() > Some(0) {
                return if scans && self.below(8) == 0 { format!("then {text}") } else { text };
            }
        }
    }

    fn pattern(&mut self, depth: usize) -> String {
        match if depth == 0 { 0 } else { self.below(8) } {
            0 => ATOMS[self.below(ATOMS.len())].into(),
            1..=3 => self.pattern(depth - 1) + &self.pattern(depth - 1),
            4 => format!("({}|{})", self.pattern(depth - 1), self.pattern(depth - 1)),
            _ => {
                let sign = ["*", "*", "+", "?", "{2}", "{1,3}", "{2,}"][self.below(7)];
                format!("({}){sign}", self.pattern(depth - 1))
            }
        }
    }

    /// Tokens and skips of `grammar`, some of them cut short, and stray characters.
    pub fn input(&mut self, grammar: &Grammar) -> String {
        let mut input = String::new();
        for _ in 0..self.below(12) {
            let choice = self.below(grammar.tokens.len() + grammar.skips.len());
            match grammar.tokens.get(choice).map(|token| (&token.class, &token.name)) {
                None => {
                    self.sample(&grammar.skips[choice - grammar.tokens.len()].regex, &mut input)
                }
                Some((TokenClass::Pattern(pattern), _)) => self.sample(&pattern.regex, &mut input),
                Some((TokenClass::Literal, text)) if self.below(4) > 0 => input += text,
                Some((TokenClass::Literal, text)) => input += &text.to_ascii_uppercase(),
                Some(_) => input.push(self.char()),
            }
            match self.below(8) {
                0 => drop(input.pop()),
                1 | 2 if !grammar.skips.is_empty() => {
                    self.sample(&grammar.skips[0].regex, &mut input)
                }
                _ => {}
            }
        }
        input
    }

    fn sample(&mut self, regex: &Regex, out: &mut String) {
        match regex {
            Regex::Text(text) => *out += text,
            Regex::Set(set) => {
                let (c, (start, end)) = (self.char(), set[self.below(set.len())]);
                let fits = set.iter().any(|&(start, end)| (start..end).contains(&(c as u32)));
                out.push(if fits {
                    c
                } else {
                    char::from_u32([start, end - 1][self.below(2)]).unwrap_or('\u{D7FF}')
                });
            }
            Regex::Sequence(items) => items.iter().for_each(|item| self.sample(item, out)),
            Regex::Choice(items) => {
                let item = &items[self.below(items.len())];
                self.sample(item, out);
            }
            Regex::Repeat(it) => {
                // Now and then long enough for whole blocks, and for overruns to be remembered.
                let spread = if out.len() < 200 && self.below(6) == 0 { 90 } else { 3 };
                for _ in 0..(it.min + self.below(spread) as u32).min(it.max.unwrap_or(u32::MAX)) {
                    self.sample(&it.part, out);
                }
            }
            Regex::Assertion => {}
        }
    }
}
