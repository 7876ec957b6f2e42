//! Tells which signs are the arrow of a rule, and what may stand before a rule's name.

use super::lex::{Item, Kind, span_of, spells};
use super::looks::is_short;
use super::message::{Guess, Note};
use super::rules::Rule;
use std::collections::HashSet;

/// Signs that are the arrow only in a text that has no real one.
const WEAK_ARROWS: [&str; 3] = [":=", "=", ":"];
/// Arrows that a space has got into.
const SPACED_ARROWS: [&str; 4] = ["- - >", "- >", "= >", ": : ="];

/// Marks weak arrows if there are no others, and joins a lone name to an arrow on the next line.
pub(super) fn with_arrows(mut lines: Vec<Vec<Item>>, tokens: &[String]) -> Vec<Vec<Item>> {
    let place = |line: &[Item], is_arrow: &dyn Fn(&[Item]) -> bool| {
        let headed = |at: usize| at == 0 || line[at - 1].is_name() && is_label(&line[..at - 1]);
        (0..line.len().min(24)).find(|&at| is_arrow(&line[at..])).filter(|&at| headed(at))
    };
    let mark = |line: &mut Vec<Item>, sign: &str| {
        if let Some(at) = place(line, &|rest| spells(rest, sign)) {
            let arrow = arrow(&line[at..], sign);
            line.splice(at..at + arrow.text.len(), [arrow]);
        }
    };
    for line in lines.iter_mut().filter(|line| arrow_at(line).is_none()) {
        SPACED_ARROWS.into_iter().for_each(|sign| mark(line, sign));
        if arrow_at(line).is_some() {
            SPACED_ARROWS.into_iter().for_each(|sign| mark_later(line, sign, &|_, _| true));
        }
    }
    if !lines.iter().any(|line| place(line, &|rest| rest[0].kind == Kind::Arrow).is_some()) {
        let uses =
            |sign: &str| lines.iter().filter_map(|l| place(l, &|rest| spells(rest, sign))).count();
        let sign = WEAK_ARROWS.into_iter().rev().max_by_key(|sign| uses(sign)).unwrap_or_default();
        lines.iter_mut().for_each(|line| mark(line, sign));
        mark_later_weak(&mut lines, sign, tokens);
    }
    let mut joined: Vec<Vec<Item>> = Vec::new();
    for mut line in lines {
        match joined.last_mut() {
            Some(last) if last.len() == 1 && last[0].is_name() && arrow_at(&line) == Some(0) => {
                last.append(&mut line)
            }
            _ => joined.push(line),
        }
    }
    joined
}

/// The arrow that the first items spell.
fn arrow(items: &[Item], sign: &str) -> Item {
    let text = sign.replace(' ', "");
    Item { kind: Kind::Arrow, span: span_of(&items[..text.len()]), space: items[0].space, text }
}

/// In `; name =`, all three may be tokens. They start a rule if tokens are quoted, if the `;` also
/// ends every rule's line, or if the name looks like a rule's and would otherwise have none.
fn mark_later_weak(lines: &mut [Vec<Item>], sign: &str, tokens: &[String]) {
    let head = |line: &Vec<Item>| Some(line[arrow_at(line)?.checked_sub(1)?].text.clone());
    let heads: HashSet<_> = lines.iter().filter_map(head).collect();
    let is_rule = |line: &[Item]| line[0].kind == Kind::Bar || arrow_at(line).is_some();
    let ends = lines.iter().filter(|line| is_rule(line)).filter_map(|line| line.last());
    let ends: HashSet<_> = ends.map(|item| item.text.clone()).collect();
    for line in lines.iter_mut().filter(|line| is_rule(line)) {
        let has_quotes = has_quotes(line);
        mark_later(line, sign, &|joint, name| {
            let is_capital = is_short(&name.text) && name.text.starts_with(char::is_uppercase);
            !tokens.iter().any(|token| *token == joint.text || token == sign)
                && (has_quotes
                    || ends.len() == 1 && ends.contains(&joint.text)
                    || (is_capital || name.kind == Kind::Angle) && !heads.contains(&name.text))
        });
    }
}

/// Marks each `sign` outside brackets that follows a `;`, `,` or `.` and a name, if those two
/// `start_rule`.
fn mark_later(line: &mut Vec<Item>, sign: &str, start_rule: &dyn Fn(&Item, &Item) -> bool) {
    let items = std::mem::take(line);
    let (mut rest, mut depth) = (&items[..], 0);
    while let Some(first) = rest.first() {
        depth += i32::from(first.is_sign("([{")) - i32::from(first.is_sign(")]}"));
        if let [.., joint, name] = &line[..]
            && (joint.is_sign(";,") || joint.is_sign(".") && name.space > 0)
            && name.is_name()
            && depth <= 0
            && spells(rest, sign)
            && !spells(rest, &format!("{sign}="))
            && start_rule(joint, name)
        {
            let arrow = arrow(rest, sign);
            rest = &rest[arrow.text.len()..];
            line.push(arrow);
        } else {
            line.push(first.clone());
            rest = &rest[1..];
        }
    }
}

fn has_quotes(items: &[Item]) -> bool {
    items.iter().any(|item| matches!(item.kind, Kind::Quoted(..)))
}

/// Parts the rules that share a line, as in `S → aA, A → b`. Any other arrow is a token.
pub(super) fn split(mut rule: Rule, notes: &mut Vec<Note>) -> Vec<Rule> {
    let mut done = Vec::new();
    let may_be_token = WEAK_ARROWS.contains(&&*rule.arrow.text) && !has_quotes(&rule.body);
    for mut item in std::mem::take(&mut rule.body) {
        let is_same = item.kind == Kind::Arrow && item.text == rule.arrow.text;
        if let [earlier @ .., name] = &rule.body[..]
            && is_same
            && let Some(end) = end_before(earlier, name)
        {
            if may_be_token || end == earlier.len() && name.space == 1 {
                Guess::SecondRule(name.text.clone()).note(&name.span, notes);
            }
            let next =
                Rule { head: name.clone(), arrow: item, body: Vec::new(), shares_line: false };
            rule.body.truncate(end);
            rule.shares_line = true;
            done.push(std::mem::replace(&mut rule, next));
            continue;
        }
        if is_same {
            Guess::ArrowIsToken.note(&item.span, notes);
        }
        if item.kind == Kind::Arrow {
            item.kind = Kind::Name;
        }
        rule.body.push(item);
    }
    done.push(rule);
    done
}

/// Where a rule ends if `name` starts another: before any comma and any number between the two.
fn end_before(earlier: &[Item], name: &Item) -> Option<usize> {
    let last = earlier.last().filter(|last| name.is_name() && last.kind != Kind::Bar)?;
    let is_label = |&at: &usize| {
        earlier[at].space > 0
            && last.is_sign(".)")
            && (is_number(&earlier[at..]) || is_letter(earlier, at))
            && earlier[at + 1..].iter().all(|item| item.space == 0)
    };
    let end = (earlier.len().saturating_sub(3).max(1)..earlier.len())
        .find(is_label)
        .unwrap_or(earlier.len());
    let is_joint = |item: &Item| item.is_sign(",;.") || item.text == "and" && item.space > 1;
    let end = end - usize::from(end > 1 && is_joint(&earlier[end - 1]));
    let is_operand = last.kind != Kind::Sign || last.is_sign(")]}");
    (end < earlier.len() || name.space > 1 || name.space == 1 && is_operand).then_some(end)
}

/// Whether the items end in a label such as `b)` or `(ii)`, which starts at `at`.
fn is_letter(items: &[Item], at: usize) -> bool {
    let is_short = |word: &Item| {
        let is_roman = word.text.chars().all(|c| "ivx".contains(c));
        word.kind == Kind::Word && (is_roman || word.text.len() == 1 && word.text.as_str() >= "a")
    };
    let count = |sign| items.iter().rev().take(100).filter(|item| item.is_sign(sign)).count();
    match &items[at..] {
        [word, close] => is_short(word) && close.is_sign(")") && count(")") > count("("),
        [open, word, close] => {
            open.is_sign("(")
                && is_short(word)
                && close.is_sign(")")
                && items[at - 1].kind != Kind::Bar
        }
        _ => false,
    }
}

pub(super) fn arrow_at(line: &[Item]) -> Option<usize> {
    line.iter().position(|item| item.kind == Kind::Arrow)
}

/// Whether the items are a number such as `3.`, `(4.1)` or `r2`.
pub(super) fn is_number(items: &[Item]) -> bool {
    let numeric = |item: &Item| {
        let digits = item.text.trim_start_matches(['r', 'R', 'p', 'P']);
        item.kind == Kind::Word && !digits.is_empty() && digits.chars().all(char::is_numeric)
    };
    items.iter().any(numeric) && items.iter().all(|item| numeric(item) || item.is_sign("()[].:"))
}

/// Whether the items can stand before a rule: nothing, a bullet, a number, or `G:` and its like.
pub(super) fn is_label(items: &[Item]) -> bool {
    let mut ends = items.iter().rev().skip_while(|item| item.is_sign("-*"));
    ends.next().is_none_or(|last| last.is_sign(".):]{=、") || is_number(items))
        || items.iter().all(|item| item.kind == Kind::Sign)
}
