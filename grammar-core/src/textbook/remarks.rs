//! Tells comments, remarks and prose from the symbols of rules.

use super::arrows::{arrow_at, is_number};
use super::lex::{Item, Kind, span_of, spells};
use super::looks::{is_known, is_pronounceable, is_short};
use super::message::{Guess, Note};
use std::collections::HashSet;

/// What the lines of a text show about it as a whole.
pub(super) struct Evidence {
    heads: HashSet<String>,
    /// Whether every rule is named by one letter, so that a long word stands out.
    is_terse: bool,
    /// Whether several lines end in a number in brackets.
    is_numbered: bool,
}

impl Evidence {
    pub fn new(lines: &[Vec<Item>]) -> Self {
        let head = |line: &Vec<Item>| Some(line[arrow_at(line)?.checked_sub(1)?].text.clone());
        let heads: HashSet<String> = lines.iter().filter_map(head).collect();
        let numbers = lines.iter().filter_map(|line| match line.as_slice() {
            [.., open, number, close]
                if open.is_sign("([") && open.space > 0 && close.is_sign(")]") =>
            {
                number.text.parse::<usize>().ok()
            }
            _ => None,
        });
        let numbers = Vec::from_iter(numbers);
        let is_numbered = numbers.len() > 1
            && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
        Self { is_terse: heads.iter().all(|name| is_short(name)), heads, is_numbered }
    }

    /// How many words look like those of a sentence, and name no rule.
    pub fn plain_words(&self, items: &[Item]) -> usize {
        items.iter().filter(|item| self.is_plain(item)).count()
    }

    fn is_plain(&self, Item { kind, text, .. }: &Item) -> bool {
        matches!(kind, Kind::Word | Kind::Name)
            && text.chars().count() > 2
            && text.chars().skip(1).all(|c| !c.is_uppercase() && !c.is_numeric())
            && !self.heads.contains(text)
    }

    /// The line without its semantic actions. One that is a whole alternative leaves an ε.
    pub fn without_actions(&self, line: &[Item], notes: &mut Vec<Note>) -> Vec<Item> {
        let opens = |item: &Item| matches!(item.kind, Kind::Arrow | Kind::Bar);
        let (head, mut rest) = line.split_at(line.iter().position(opens).unwrap_or(0));
        let mut kept = head.to_vec();
        while let Some(first) = rest.first() {
            let leads = kept.last().is_none_or(opens);
            let Some(action) = braced(rest).filter(|it| self.is_action(it, leads)) else {
                kept.push(first.clone());
                rest = &rest[1..];
                continue;
            };
            Guess::Comment.note(&span_of(action), notes);
            rest = &rest[action.len()..];
            if kept.last().is_some_and(opens) && rest.first().is_none_or(opens) {
                kept.push(Item { kind: Kind::Empty, text: "ε".into(), ..first.clone() });
            } else if kept.last_chunk::<2>().is_some_and(|signs| spells(signs, "//")) {
                kept.truncate(kept.len() - 2);
            }
        }
        kept
    }

    /// Whether braces hold an action. `{ $$ = $1 }`, `{ E.val = 0 }` and `{ print("+") }` do. Any
    /// other attribute or `print` may be tokens, and is if it `leads` an alternative or uses a rule.
    fn is_action(&self, items: &[Item], leads: bool) -> bool {
        let is_attribute = |run: &[Item]| {
            run[0].is_name()
                && run[1].is_sign(".")
                && run[2].is_name()
                && run[1].space + run[2].space == 0
        };
        let is_call = |run: &[Item]| {
            run[0].text.starts_with("print") && run[1].is_sign("(") && run[1].space == 0
        };
        let is_sure = |run: &[Item]| {
            let owner = run[0].text.trim_end_matches(|c: char| c.is_numeric() || c == '_');
            spells(run, "$$")
                || run[0].is_sign("$") && run[1].space == 0 && is_number(&run[1..2])
                || is_attribute(run) && self.heads.contains(owner) && run[3].is_sign("=:←")
                || is_call(run) && matches!(run[2].kind, Kind::Quoted(..))
        };
        let uses_rule = |run: &[Item]| {
            run[1].is_name()
                && self.heads.contains(&run[1].text)
                && !run.iter().any(|item| item.is_sign("."))
        };
        let runs = || items.windows(3);
        let is_likely = !leads && runs().any(|run| is_attribute(run) || is_call(run));
        !uses_rule(&items[..3])
            && (items.windows(4).any(is_sure) || is_likely && !runs().any(uses_rule))
    }

    /// Cuts off a remark or a rule's number at the end of the line.
    pub fn cut_remark(&self, line: &mut Vec<Item>, notes: &mut Vec<Note>) {
        /// No remark has more items.
        const LONGEST: usize = 100;
        let mut starts = line.len().saturating_sub(LONGEST).max(1)..line.len();
        let may_start =
            |at: usize| line[at].space > 0 && !matches!(line[at - 1].kind, Kind::Arrow | Kind::Bar);
        if let Some(at) = starts.find(|&at| may_start(at) && self.is_remark(&line[at..], notes)) {
            let follows_comma = at > 2 && line[at - 1].is_sign(",") && line[at].is_name();
            line.truncate(at - usize::from(follows_comma));
        }
    }

    fn is_remark(&self, rest: &[Item], notes: &mut Vec<Note>) -> bool {
        let (first, last) = (&rest[0], &rest[rest.len() - 1]);
        let (words, has_bar) = (self.plain_words(rest), rest.iter().any(|i| i.kind == Kind::Bar));
        let leader = rest.iter().take_while(|item| item.is_sign("-.…_")).count();
        let is_remark = if first.is_sign("([") && last.is_sign(")]") {
            if is_number(rest) && (first.space > 1 || self.is_numbered) {
                return true;
            }
            let is_odd =
                |item: &Item| self.is_plain(item) && !is_known(&item.text) && item.text.len() > 5;
            let stands_out = first.space > 1
                && words > 0
                && rest[1].space == 0
                && (rest.len() > 3 || !is_known(&rest[1].text))
                || self.is_terse && rest[1].space == 0 && rest.iter().any(is_odd);
            stands_out && !has_bar
        } else if self.is_in_margin(rest) {
            !has_bar
        } else if spells(rest, "//") && words > 0 {
            return true;
        } else if (leader > 1 || first.is_sign("…"))
            && last.is_sign(")]")
            && is_number(&rest[leader..])
        {
            true
        } else if spells(rest, "//") || spells(rest, "--") || first.is_sign("#%") {
            (words >= 2 || first.space > 1 && rest.len() > 2 - words) && (!has_bar || words > 2)
        } else {
            rest.len() == 1
                && first.text.chars().all(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c))
                && first.kind == Kind::Word
        };
        if is_remark {
            Guess::Comment.note(&span_of(rest), notes);
        }
        is_remark
    }

    /// Whether the items are words that stand well apart from a rule, or point at it.
    fn is_in_margin(&self, rest: &[Item]) -> bool {
        let is_odd = |item: &Item| {
            self.is_plain(item) && !is_known(&item.text) && is_pronounceable(&item.text)
        };
        let is_numbered = matches!(rest, [word, _] if word.text.eq_ignore_ascii_case("rule"))
            && is_number(&rest[1..]);
        let points = rest[0].is_sign("←") && rest.get(1).is_some_and(|it| self.is_plain(it));
        let goes_on =
            self.plain_words(rest) < 2 && rest.iter().any(|it| self.heads.contains(&it.text));
        rest[0].space > 2
            && (is_numbered || self.is_terse && (points || is_odd(&rest[0]) && !goes_on))
    }

    /// Whether a line that was not read as a rule has the shape of one.
    pub fn looks_like_rule(&self, line: &[Item]) -> bool {
        let has_body = |(at, item): (usize, &Item)| {
            let body = &line[at + 1..];
            let is_set = body.first().is_some_and(|first| first.is_sign("({"));
            item.is_sign("=:<>←") && !body.is_empty() && !is_set && self.plain_words(body) < 2
        };
        let label = line
            .iter()
            .take_while(|it| !it.is_name() || is_number(std::slice::from_ref(it)))
            .count();
        let signs =
            line.iter().enumerate().skip(label + 1).take_while(|(_, item)| item.kind == Kind::Sign);
        line.iter().any(|item| matches!(item.kind, Kind::Arrow | Kind::Bar))
            || signs.take(3).any(has_body)
    }
}

/// The items from an opening brace to its partner.
fn braced(items: &[Item]) -> Option<&[Item]> {
    /// No action has more items.
    const LONGEST: usize = 300;
    let mut depth = 0;
    let close = items.iter().take(LONGEST).position(|item| {
        depth += i32::from(item.is_sign("{")) - i32::from(item.is_sign("}"));
        depth <= 0
    })?;
    (close > 1).then(|| &items[..=close])
}

/// Whether the whole line is a comment. One that may be meant as more gets a note.
pub(super) fn is_comment(line: &[Item], notes: &mut Vec<Note>) -> bool {
    let marks = line.iter().take_while(|item| item.is_sign("#%-;")).count();
    let is_marked =
        line[0].is_sign("#%") || spells(line, "--") || line[0].is_sign(";") && line.len() > 1;
    let is_level = line[0].is_sign("%")
        && line.get(1).is_some_and(|it| {
            it.space == 0 && ["left", "right", "nonassoc", "start"].contains(&&*it.text)
        });
    if is_marked && arrow_at(line) == Some(marks + 1) || is_level {
        Guess::CommentLine.note(&span_of(line), notes);
    }
    is_marked || spells(line, "//")
}
