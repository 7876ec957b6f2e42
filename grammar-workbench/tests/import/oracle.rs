//! Random ABNF and W3C EBNF against a matcher that follows their definitions.

use crate::{Random, accepts, file, parser, seeds};
use std::collections::BTreeSet;

const ALPHABET: [char; 4] = ['a', 'A', 'b', '-'];

enum Expr {
    /// A text, and whether case is ignored.
    Text(String, bool),
    Range(char, char),
    Both(Box<[Expr; 2]>),
    Either(Box<[Expr; 2]>),
    Except(Box<[Expr; 2]>),
    Repeat(Box<Expr>, usize, Option<usize>),
}

impl Expr {
    fn random(random: &mut Random, depth: usize, is_abnf: bool) -> Self {
        let pair = |random: &mut Random| {
            Box::new([(); 2].map(|()| Self::random(random, depth - 1, is_abnf)))
        };
        match if depth == 0 { random.below(3) } else { random.below(12) } {
            0 | 1 => {
                let text = (0..=random.below(3)).map(|_| ALPHABET[random.below(4)]).collect();
                Self::Text(text, is_abnf && random.below(5) > 0)
            }
            2 => {
                let (low, high) = [('a', 'b'), ('-', 'A'), ('-', 'z'), ('-', '-')][random.below(4)];
                Self::Range(low, high)
            }
            3..=5 => Self::Both(pair(random)),
            6 if !is_abnf => Self::Except(pair(random)),
            6..=8 => Self::Either(pair(random)),
            _ => {
                let counts =
                    [(0, None), (1, None), (0, Some(1)), (2, None), (1, Some(3)), (2, Some(2))];
                let (min, max) = counts[random.below(if is_abnf { 6 } else { 3 })];
                Self::Repeat(Box::new(Self::random(random, depth - 1, is_abnf)), min, max)
            }
        }
    }

    fn written(&self, is_abnf: bool) -> String {
        let pair = |[a, b]: &[Self; 2], sign| {
            format!("({} {sign} {})", a.written(is_abnf), b.written(is_abnf))
        };
        match self {
            Self::Text(text, false) if is_abnf => format!("%s{text:?}"),
            Self::Text(text, _) => format!("{text:?}"),
            Self::Range(low, high) if is_abnf => format!("%d{}-{}", *low as u32, *high as u32),
            Self::Range(low, high) => format!("[#x{:x}-#x{:x}]", *low as u32, *high as u32),
            Self::Both(sides) => pair(sides, ""),
            Self::Either(sides) => pair(sides, if is_abnf { "/" } else { "|" }),
            Self::Except(sides) => pair(sides, "-"),
            Self::Repeat(item, min, max) if is_abnf => {
                format!(
                    "({min}*{}{})",
                    max.map_or(String::new(), |it| it.to_string()),
                    item.written(true)
                )
            }
            Self::Repeat(item, min, max) => {
                format!(
                    "({}{})",
                    item.written(false),
                    if max.is_some() { "?" } else { ["*", "+"][*min] }
                )
            }
        }
    }

    /// Where a match that starts at `at` can end.
    fn ends(&self, input: &str, at: usize) -> BTreeSet<usize> {
        let after = |item: &Self, starts: &BTreeSet<usize>| {
            starts.iter().flat_map(|&at| item.ends(input, at)).collect()
        };
        match self {
            Self::Text(text, any_case) => {
                let fits =
                    |found: &&str| found == text || *any_case && found.eq_ignore_ascii_case(text);
                input
                    .get(at..at + text.len())
                    .filter(fits)
                    .map(|_| at + text.len())
                    .into_iter()
                    .collect()
            }
            Self::Range(low, high) => input[at..]
                .starts_with(|c| (*low..=*high).contains(&c))
                .then_some(at + 1)
                .into_iter()
                .collect(),
            Self::Both(sides) => after(&sides[1], &sides[0].ends(input, at)),
            Self::Either(sides) => &sides[0].ends(input, at) | &sides[1].ends(input, at),
            Self::Except(sides) => &sides[0].ends(input, at) - &sides[1].ends(input, at),
            Self::Repeat(item, min, max) => {
                let rounds = std::iter::successors(Some(BTreeSet::from([at])), |ends| {
                    Some(after(item, ends))
                });
                rounds.take(1 + max.unwrap_or(min + input.len())).skip(*min).flatten().collect()
            }
        }
    }
}

fn compare(name: &str, is_abnf: bool) {
    let mut inputs = vec![String::new()];
    for at in 0..85 {
        inputs.extend(ALPHABET.map(|c| format!("{}{c}", inputs[at])));
    }
    let mut accepted = 0;
    for seed in seeds(150) {
        let expr = Expr::random(&mut Random(seed), 3, is_abnf);
        let original = file(
            name,
            &format!("s {} {}", if is_abnf { "=" } else { "::=" }, expr.written(is_abnf)),
        );
        let document = original.document();
        let parser = parser(&document);
        for input in &inputs {
            let verdict = expr.ends(input, 0).contains(&input.len());
            assert_eq!(
                accepts(&parser, input),
                verdict,
                "on {input:?} in\n{}\n{}",
                original.text.text,
                original.import()
            );
            accepted += usize::from(verdict);
        }
    }
    assert!(accepted > 1000, "only {accepted}");
}

#[test]
fn abnf_keeps_its_language() {
    compare("g.abnf", true);
}

#[test]
fn ebnf_keeps_its_language() {
    compare("g.ebnf", false);
}
