//! Random grammars whose tokens overlap, and their trees by the rules of the manual: an Earley
//! parser whose items know the gap before them, and a lexer that tries every candidate.

use super::{Random, Toy, name, rule_of};
use std::collections::BTreeSet;
use std::fmt::Write;

const LITERALS: [&str; 8] = ["x", "y", "xy", "xx", "yx", "z", " ", "z "];
const PATTERNS: [(&str, &str); 6] =
    [("", "x"), ("", "xy"), ("", "y "), ("z", "x"), ("", "xyz "), ("y", "yz")];
const SKIPS: [&[(&str, &str)]; 4] = [&[], &[("", " ")], &[("", " ")], &[("", " "), ("zz", "y")]];

/// A literal, or a text and then some of these characters.
type Shape = (&'static str, &'static str);

pub struct Contextual {
    pub toy: Toy,
    tight: Vec<bool>,
    /// The tokens `a`, `b` and so on, and whether each is declared soft.
    tokens: Vec<(Shape, bool)>,
    skips: &'static [Shape],
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rule: usize,
    alternative: usize,
    dot: usize,
    origin: usize,
    /// Whether the gap before its first token is tight.
    before: bool,
    children: String,
}

const END: char = '$';

impl Contextual {
    pub fn random(seed: u64) -> Self {
        let (toy, mut random) = (Toy::random(seed), Random(!seed));
        let mut shapes: Vec<Shape> =
            LITERALS.iter().map(|&text| (text, "")).chain(PATTERNS).collect();
        let (softness, tightness) = (random.below(4), random.below(3));
        let mut token = || (shapes.remove(random.below(shapes.len())), random.below(3) < softness);
        let tokens = (0..5).map(|_| token()).collect();
        let tight = toy.rules.iter().map(|_| random.below(3) < tightness).collect();
        Self { toy, tight, tokens, skips: SKIPS[random.below(SKIPS.len())] }
    }

    fn shape(&self, token: char) -> Shape {
        self.tokens[token as usize - 'a' as usize].0
    }

    /// A token as the grammar writes it.
    pub fn spelled(&self, token: char) -> String {
        match self.shape(token) {
            (text, "") => format!("{text:?}"),
            _ => token.into(),
        }
    }

    pub fn text(&self) -> String {
        let mut text = String::from(if self.skips.is_empty() { "skip epsilon;\n" } else { "" });
        for (start, class) in self.skips {
            writeln!(text, "skip \"{start}[{class}]+\";").unwrap();
        }
        for token in self.toy.tokens() {
            let (start, class) = self.shape(token);
            if !class.is_empty() {
                writeln!(text, "token {token} = \"{start}[{class}]+\";").unwrap();
            }
            if self.tokens[token as usize - 'a' as usize].1 {
                writeln!(text, "soft {};", self.spelled(token)).unwrap();
            }
        }
        for (rule, alternatives) in self.toy.rules.iter().enumerate() {
            let symbol = |c: char| {
                format!("{} ", if rule_of(c).is_some() { c.into() } else { self.spelled(c) })
            };
            let alternative = |it: &String| {
                if it.is_empty() { "epsilon ".into() } else { it.chars().map(symbol).collect() }
            };
            let alternatives: Vec<String> = alternatives.iter().map(alternative).collect();
            let tight = if self.tight[rule] { "tight " } else { "" };
            writeln!(text, "{tight}{} -> {};", name(rule), alternatives.join("| ")).unwrap();
        }
        text
    }

    /// The tree, or `error at INDEX: EXPECTED`.
    pub fn verdict(&self, input: &str) -> String {
        self.read(input).unwrap_or_else(|(at, expected)| {
            let name = |&token: &char| match token {
                END => "$".into(),
                _ if self.shape(token).1.is_empty() => self.shape(token).0.into(),
                _ => String::from(token),
            };
            let names: BTreeSet<String> = expected.iter().map(name).collect();
            format!("error at {}: {}", at.div_ceil(2), String::from_iter(names))
        })
    }

    fn read(&self, input: &str) -> Result<String, (usize, Vec<char>)> {
        let mut sets = vec![self.predicted(0, 0, self.tight[0]).collect()];
        let (hard, mut at) = (self.hard(), 0);
        loop {
            self.close(&mut sets);
            let (now, items) = (sets.len() - 1, &sets[sets.len() - 1]);
            let done = items.iter().find(|it| {
                (it.rule, it.origin, it.before) == (0, 0, self.tight[0]) && self.next(it).is_none()
            });
            let wanted = items.iter().filter_map(|it| {
                Some((self.next(it).filter(char::is_ascii_lowercase)?, self.gap(it, now)))
            });
            let next: BTreeSet<_> = wanted.chain(done.map(|_| (END, self.tight[0]))).collect();
            let error = |at| (at, next.iter().map(|it| it.0).collect());
            let (token, tight, start, end) = self.lex(input, at, &next, &hard).map_err(error)?;
            if !next.contains(&(token, tight)) {
                return Err(error(start));
            } else if let (END, Some(done)) = (token, done) {
                return Ok(format!("(A{})", done.children));
            }
            let reads = items
                .iter()
                .filter(|it| self.next(it) == Some(token) && self.gap(it, now) == tight);
            sets.push(reads.map(|it| advanced(it, &format!("{:?}", &input[start..end]))).collect());
            at = end;
        }
    }

    /// The winner from `at` on, whether it is read across a tight gap, and its span.
    fn lex(
        &self,
        input: &str,
        mut at: usize,
        next: &BTreeSet<(char, bool)>,
        hard: &BTreeSet<char>,
    ) -> Result<(char, bool, usize, usize), usize> {
        let (first, is_loose) = (at, next.iter().any(|it| !it.1));
        loop {
            let mut candidates: Vec<_> =
                next.iter().copied().filter(|it| !it.1 || at == first).collect();
            candidates.extend(
                hard.iter().chain(&[END]).map(|&token| (token, false)).filter(|_| is_loose),
            );
            // On a tie the greater key wins. Skips are declared before all tokens.
            let mut matches = Vec::new();
            for (token, tight) in candidates {
                let (length, kind) = match token {
                    END => ((at == input.len()).then_some(0), 0),
                    _ => (
                        longest(self.shape(token), &input[at..]),
                        if self.shape(token).1.is_empty() { 2 } else { 0 },
                    ),
                };
                matches
                    .extend(length.map(|length| (length, tight, kind, std::cmp::Reverse(token))));
            }
            let skips = self
                .skips
                .iter()
                .filter_map(|&skip| longest(skip, &input[at..]))
                .filter(|_| is_loose);
            matches.extend(skips.map(|length| (length, false, 1, std::cmp::Reverse(' '))));
            match matches.into_iter().max().ok_or(at)? {
                (length, _, 1, _) => at += length,
                (length, tight, _, token) => return Ok((token.0, tight, at, at + length)),
            }
        }
    }

    /// The tokens that are not soft: neither declared so, nor used only after tight gaps.
    fn hard(&self) -> BTreeSet<char> {
        let fixpoint = |holds: &dyn Fn(&str, &BTreeSet<char>) -> bool| {
            (0..self.toy.rules.len()).fold(BTreeSet::new(), |known, _| {
                let rules = self.toy.rules.iter().enumerate();
                rules
                    .filter(|(_, all)| all.iter().any(|it| holds(it, &known)))
                    .map(|(rule, _)| name(rule))
                    .collect()
            })
        };
        let nullable = fixpoint(&|symbols, known| symbols.chars().all(|c| known.contains(&c)));
        let solid = fixpoint(&|symbols, known| {
            symbols.chars().any(|c| rule_of(c).is_none() || known.contains(&c))
        });
        let (mut uses, mut work) = (BTreeSet::new(), vec![('A', self.tight[0])]);
        while let Some((symbol, before)) = work.pop() {
            let (true, Some(rule)) = (uses.insert((symbol, before)), rule_of(symbol)) else {
                continue;
            };
            for symbols in &self.toy.rules[rule] {
                for (at, symbol) in symbols.char_indices() {
                    let earlier = || symbols[..at].chars();
                    work.extend(
                        earlier().all(|c| nullable.contains(&c)).then_some((symbol, before)),
                    );
                    work.extend(
                        earlier()
                            .any(|c| rule_of(c).is_none() || solid.contains(&c))
                            .then_some((symbol, self.tight[rule])),
                    );
                }
            }
        }
        let is_hard = |&token: &char| {
            uses.contains(&(token, false)) && !self.tokens[token as usize - 'a' as usize].1
        };
        self.toy.tokens().into_iter().filter(is_hard).collect()
    }

    fn next(&self, item: &Item) -> Option<char> {
        self.toy.rules[item.rule][item.alternative].chars().nth(item.dot)
    }

    /// Whether the gap before an item's next token is tight, after `now` tokens.
    fn gap(&self, item: &Item, now: usize) -> bool {
        if item.origin == now { item.before } else { self.tight[item.rule] }
    }

    fn predicted(&self, rule: usize, origin: usize, before: bool) -> impl Iterator<Item = Item> {
        let item = move |alternative| Item {
            rule,
            alternative,
            dot: 0,
            origin,
            before,
            children: String::new(),
        };
        (0..self.toy.rules[rule].len()).map(item)
    }

    fn close(&self, sets: &mut [BTreeSet<Item>]) {
        let now = sets.len() - 1;
        loop {
            let mut found = Vec::new();
            for item in &sets[now] {
                match self.next(item) {
                    Some(symbol) => found.extend(
                        rule_of(symbol)
                            .into_iter()
                            .flat_map(|rule| self.predicted(rule, now, self.gap(item, now))),
                    ),
                    None => {
                        let waits = |it: &&Item| {
                            self.next(it) == Some(name(item.rule))
                                && self.gap(it, item.origin) == item.before
                        };
                        let tree = format!("({}{})", name(item.rule), item.children);
                        found.extend(
                            sets[item.origin].iter().filter(waits).map(|it| advanced(it, &tree)),
                        );
                    }
                }
            }
            let known = sets[now].len();
            sets[now].extend(found);
            if sets[now].len() == known {
                return;
            }
        }
    }
}

fn advanced(item: &Item, child: &str) -> Item {
    Item { dot: item.dot + 1, children: format!("{} {child}", item.children), ..item.clone() }
}

fn longest((start, class): Shape, text: &str) -> Option<usize> {
    let run = text.strip_prefix(start)?.chars().take_while(|&c| class.contains(c)).count();
    (class.is_empty() || run > 0).then_some(start.len() + run)
}

/// Texts that mostly follow a grammar. `reach` tells how much of a text the grammar can read.
pub fn inputs(seed: u64, reach: &dyn Fn(&str) -> usize) -> BTreeSet<String> {
    let (mut random, mut inputs) = (Random(seed), BTreeSet::new());
    for _ in 0..5 {
        let mut input = String::new();
        for _ in 0..20 {
            let longer = format!("{input}{}", ["x", "y", "z", " ", "xy", "zx"][random.below(6)]);
            inputs.insert(longer.clone());
            if longer.len() < 12 && reach(&longer) > input.len() {
                input = longer;
            }
        }
    }
    inputs
}
