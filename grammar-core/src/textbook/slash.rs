//! Decides whether `/` stands between alternatives, as in `E → E+T/T`, or is a token.

use super::Options;
use super::lex::Kind;
use super::marks::may_be_empty;
use super::message::{Guess, Note};
use super::rules::Rule;
use crate::model::Map;

/// Turns each `/` that separates into a bar.
pub(super) fn settle(rules: &mut [Rule], options: &Options, notes: &mut Vec<Note>) {
    let given = options.slash_separates.or(options
        .tokens
        .iter()
        .any(|token| token == "/")
        .then_some(false));
    let mut lines = Map::<String, usize>::default();
    rules.iter().for_each(|rule| *lines.entry(rule.head.text.clone()).or_default() += 1);
    let has_bars = rules.iter().any(has_bar);
    // With a line for each alternative, `T → T/F` is a division.
    let is_division = |rule: &Rule| match &rule.body[..] {
        [_] | [_, _] => true,
        [left, _, right] => [left, right].iter().all(|side| lines.contains_key(&side.text)),
        [first, ..] => first.is_sign("/"),
        [] => false,
    };
    let mut slashed = rules.iter().filter(|rule| rule.body.iter().any(|item| item.is_sign("/")));
    let is_habit = !has_bars && (lines.len() == rules.len() || !slashed.all(is_division));

    for rule in rules {
        let Some(slash) = rule.body.iter().find(|item| item.is_sign("/")) else { continue };
        let must = beside_empty(rule) || lines[&rule.head.text] == 1 && never_ends(rule);
        let separates = given.unwrap_or(is_habit || must);
        if given.is_none() && (separates || !has_bars) {
            (if separates { Guess::SlashSeparates } else { Guess::SlashIsToken })
                .note(&slash.span, notes);
        }
        // A slash that starts an alternative is a token, as in `*FT' / /FT'`.
        let mut is_first = true;
        for item in rule.body.iter_mut().filter(|_| separates) {
            if item.is_sign("/") && !is_first {
                item.kind = Kind::Bar;
            }
            is_first = item.kind == Kind::Bar;
        }
    }
}

fn has_bar(rule: &Rule) -> bool {
    rule.body.iter().any(|item| item.kind == Kind::Bar)
}

fn beside_empty(rule: &Rule) -> bool {
    rule.body
        .windows(2)
        .any(|pair| pair.iter().any(may_be_empty) && pair.iter().any(|item| item.is_sign("/")))
}

/// Whether the rule, read as one alternative, would use itself.
fn never_ends(rule: &Rule) -> bool {
    !has_bar(rule) && rule.body.iter().any(|item| item.is_name() && item.text == rule.head.text)
}
