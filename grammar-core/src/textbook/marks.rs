//! Settles which signs are notation and which are tokens: ends of rules, `||`, ε and `…`.

use super::lex::{Item, Kind, span_of, spells};
use super::message::{Guess, Note};
use super::rules::{Rule, heads};
use super::{Options, ranges, slash};
use std::collections::HashSet;

/// Signs that are one token when they touch, longest first.
const OPERATORS: &[&str] = &[
    "===", "...", "<<=", ">>=", ":=", "==", "!=", "<=", ">=", "<>", "&&", "||", "+=", "-=", "*=",
    "/=", "<-", "::", "..",
];
/// Spellings of ε when they are a whole alternative.
const EMPTY: &[&str] = &["ε", "ϵ", "λ", "Λ", "ɛ", "epsilon", "Epsilon", "EPSILON", "%empty"];
/// What people type for ε when they cannot find it. It is worth a note.
const LIKELY_EMPTY: &[&str] =
    &["∈", "∊", "є", "Є", "Ɛ", "ℇ", "Ԑ", "ԑ", "€", "eps", "EPS", "lambda", "empty"];
/// What is ε in some courses and a token in others.
const MAYBE_EMPTY: &[&str] =
    &["#", "@", "^", "?", "$", "&", "e", "null", "nil", "NULL", "∅", "Ø", "φ", "none", "nothing"];

pub(super) fn settle(rules: &mut [Rule], options: &Options, notes: &mut Vec<Note>) {
    drop_terminators(rules, options, notes);
    let heads = heads(rules);
    rules.iter_mut().for_each(|rule| rule.body = with_operators(&rule.body, options));
    rules.iter_mut().for_each(|rule| rule.body = without_asides(&rule.body, notes));
    slash::settle(rules, options, notes);
    mark_final_es(rules, options, notes);
    // Among `d` and `f`, the letter `e` is just one more.
    let is_listed = |rule: &Rule| {
        rule.body
            .split(|item| item.kind == Kind::Bar)
            .any(|it| matches!(it, [only] if only.text == "d"))
    };
    for rule in rules {
        let lists_letters = is_listed(rule);
        for alternative in rule.body.split_mut(|item| item.kind == Kind::Bar) {
            if let [item] = alternative
                && !heads.contains(&item.text)
                && (item.text != "e" || !lists_letters || options.empty.contains(&item.text))
            {
                mark_empty(item, options, notes);
            }
        }
        for pair in rule.body.windows(2) {
            if pair[0].is_sign("\\")
                && pair[1].space == 0
                && pair[1].kind == Kind::Word
                && pair[1].text.len() > 1
            {
                Guess::Backslash(pair[1].text.clone()).note(&span_of(pair), notes);
            }
        }
        if let Some(class) = rule.body.iter().find(|item| item.kind == Kind::Set) {
            Guess::Range.note(&class.span, notes);
        }
        rule.body = ranges::joined(&rule.body, &heads, notes);
    }
}

/// Whether an item is likely ε, if it is a whole alternative.
pub(super) fn may_be_empty(item: &Item) -> bool {
    matches!(item.kind, Kind::Word | Kind::Sign)
        && EMPTY.iter().chain(LIKELY_EMPTY).any(|e| *e == item.text)
}

/// A sign that ends every rule is no token. A list of rules may end in a full stop, or just stop.
fn drop_terminators(rules: &mut [Rule], options: &Options, notes: &mut Vec<Note>) {
    let end = |rule: &Rule| {
        let last = rule
            .body
            .last()
            .filter(|last| last.is_sign(";,.。") && !options.tokens.contains(&last.text));
        last.cloned()
    };
    let lines: Vec<_> = rules.iter_mut().filter(|rule| !rule.shares_line).collect();
    let ends: Vec<_> = lines.iter().map(|rule| end(rule)).collect();
    let (Some(Some(first)), Some((last, others))) = (ends.first(), ends.split_last()) else {
        return;
    };
    let is_list = first.text == "," || others.len() > 2;
    if others.iter().all(Option::is_some) && (last.is_some() || is_list) {
        if others.is_empty() || last.is_none() {
            Guess::Terminator(first.text.clone()).note(&first.span, notes);
        }
        let ended = lines.into_iter().zip(&ends).filter(|(_, end)| end.is_some());
        ended.for_each(|(rule, _)| _ = rule.body.pop());
    }
}

/// Settles three idioms: a probability `[0.5]` after an alternative, `(empty)` for ε, and a list of
/// alternatives after `one of`.
fn without_asides(body: &[Item], notes: &mut Vec<Note>) -> Vec<Item> {
    let is_digits =
        |item: &Item| item.kind == Kind::Word && item.text.chars().all(|c| c.is_ascii_digit());
    if let [one, of, symbols @ ..] = body
        && (&*one.text, &*of.text) == ("one", "of")
        && symbols.len() > 1
        && symbols.iter().all(|item| item.kind != Kind::Bar)
    {
        Guess::OneOf.note(&span_of(&body[..2]), notes);
        let bar = |item: &Item| {
            (item.space > 0).then(|| Item { kind: Kind::Bar, text: "|".into(), ..item.clone() })
        };
        let others =
            symbols[1..].iter().flat_map(|item| bar(item).into_iter().chain([item.clone()]));
        return symbols[..1].iter().cloned().chain(others).collect();
    }
    let mut items = Vec::new();
    for alternative in body.split_inclusive(|item| item.kind == Kind::Bar) {
        let (symbols, bar) = alternative.split_at(
            alternative.len() - usize::from(alternative[alternative.len() - 1].kind == Kind::Bar),
        );
        items.extend_from_slice(match symbols {
            [before @ .., open, whole, point, part, close]
                if open.is_sign("[(")
                    && open.space > 0
                    && point.is_sign(".")
                    && close.is_sign("])")
                    && !before.is_empty()
                    && is_digits(whole)
                    && is_digits(part) =>
            {
                Guess::Comment.note(&span_of(&symbols[before.len()..]), notes);
                before
            }
            [open, word, close]
                if open.is_sign("(<") && word.text == "empty" && close.is_sign(")>") =>
            {
                &symbols[1..2]
            }
            _ => symbols,
        });
        items.extend_from_slice(bar);
    }
    items
}

/// Joins the signs of each operator into one item.
fn with_operators(mut rest: &[Item], options: &Options) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    while let Some(first) = rest.first() {
        let given =
            options.tokens.iter().map(String::as_str).filter(|token| token.chars().count() > 1);
        let known = OPERATORS.iter().copied().filter(|_| options.letters != Some(true));
        let mut length = given
            .chain(known)
            .find(|o| spells(rest, o))
            .map_or(1, |o| o.replace(' ', "").chars().count().max(1));
        // A run of signs with space on both sides, such as `**`, is one token too.
        let run = rest
            .iter()
            .take(4)
            .enumerate()
            .take_while(|(i, item)| item.is_sign("+-*/<>=!&%^~.:?") && (*i == 0 || item.space == 0))
            .count();
        if first.space > 0
            && rest.get(run).is_none_or(|next| next.space > 0)
            && options.letters != Some(true)
        {
            length = length.max(run);
        }
        if first.is_sign("%")
            && rest.get(1).is_some_and(|next| next.text == "empty" && next.space == 0)
        {
            length = 2;
        }
        if first.kind == Kind::Bar && (items.is_empty() || rest.len() == length) {
            length = 1;
        }
        let (joined, after) = rest.split_at(length);
        let text = joined.iter().map(|item| item.text.as_str()).collect();
        let kind = if length > 1 { Kind::Sign } else { first.kind };
        items.push(Item { kind, text, span: span_of(joined), space: first.space });
        rest = after;
    }
    items
}

/// In `A → bA'` with `A' → aA' | e`, which is how left recursion is removed, the `e` is an ε.
fn mark_final_es(rules: &mut [Rule], options: &Options, notes: &mut Vec<Note>) {
    /// The primed letter that all alternatives end in.
    fn tail(body: &[Item]) -> Option<&str> {
        let mut ends = body.split(|item| item.kind == Kind::Bar).map(|alternative| {
            let text = &alternative.last()?.text;
            text.get(text.strip_suffix('\'')?.len().checked_sub(1)?..)
        });
        ends.next().flatten().filter(|&first| ends.all(|end| end == Some(first)))
    }
    let is_settled = options.tokens.iter().chain(&options.empty).any(|given| given == "e");
    let tails = rules.iter().filter_map(|rule| tail(&rule.body).map(String::from));
    let tails = HashSet::<String>::from_iter(tails);
    for Rule { head, body, .. } in rules.iter_mut().filter(|_| !is_settled) {
        if let [others @ .., bar, last] = &mut body[..]
            && (bar.kind, last.kind, &*last.text) == (Kind::Bar, Kind::Word, "e")
            && tail(others) == Some(&head.text)
            && tails.contains(&head.text)
        {
            Guess::Empty("e".into()).note(&last.span, notes);
            (last.kind, last.text) = (Kind::Empty, "ε".into());
        }
    }
}

/// Marks an item that is a whole alternative, if it spells ε.
fn mark_empty(item: &mut Item, options: &Options, notes: &mut Vec<Note>) {
    let text = item.text.as_str();
    if matches!(item.kind, Kind::Quoted(..)) && !text.is_empty()
        || options.tokens.contains(&item.text)
    {
        return;
    }
    if text.is_empty() || EMPTY.contains(&text) || options.empty.contains(&item.text) {
        item.kind = Kind::Empty;
    } else if LIKELY_EMPTY.contains(&text) {
        Guess::Empty(text.into()).note(&item.span, notes);
        item.kind = Kind::Empty;
    } else if MAYBE_EMPTY.contains(&text) {
        Guess::MaybeEmpty(text.into()).note(&item.span, notes);
    }
}
