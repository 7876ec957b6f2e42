//! Joins the names of several words, as in `noun phrase → article noun`.

use super::arrows::is_number;
use super::lex::{Item, Kind, span_of, spells};
use super::message::{Guess, Note};
use std::collections::{HashMap, HashSet};

const MOST_WORDS: usize = 5;

/// Makes one item of each such name, wherever it stands.
///
/// Words before an arrow are more often a sentence. They are a name if a rule uses them, or if the
/// last of them is used nowhere and what follows uses another rule.
pub(super) fn join(lines: &mut [Vec<Item>], notes: &mut Vec<Note>) {
    let rules = Vec::from_iter(lines.iter().filter_map(|line| sides(line)));
    if rules.iter().all(|(head, _)| head.len() == 1) {
        return;
    }
    let heads = HashSet::<String>::from_iter(rules.iter().map(|(head, _)| phrase(head)));
    let mut used = HashMap::<String, usize>::new();
    let mut uses_rule = Vec::new();
    for (_, body) in &rules {
        let runs = (1..=MOST_WORDS).flat_map(|length| body.windows(length));
        let found = Vec::from_iter(runs.filter(|run| run.iter().all(is_word)).map(phrase));
        uses_rule.push(found.iter().any(|it| heads.contains(it)));
        found.into_iter().for_each(|it| *used.entry(it).or_default() += 1);
    }
    let mut names = HashSet::new();
    for ((head, body), uses_rule) in
        rules.iter().zip(uses_rule).filter(|((head, _), _)| head.len() > 1)
    {
        let last = &head[head.len() - 1].text;
        let is_marked = body.iter().any(|item| matches!(item.kind, Kind::Quoted(..)));
        let is_own = !used.contains_key(last) && !heads.contains(last) && (uses_rule || is_marked);
        let is_spelled_out = head.iter().all(|word| word.text.chars().count() > 1);
        if is_spelled_out && (used.contains_key(&phrase(head)) || is_own) {
            if names.is_empty() {
                Guess::Phrase(phrase(head)).note(&span_of(head), notes);
            }
            names.insert(phrase(head));
        }
    }
    for line in lines.iter_mut().filter(|_| !names.is_empty()) {
        *line = joined(line, &names);
    }
}

/// The words before the arrow of a line that has only words and a number there, and all after it.
fn sides(line: &[Item]) -> Option<(&[Item], &[Item])> {
    let first = line.iter().position(|it| is_word(it) && !is_number(std::slice::from_ref(it)))?;
    let end = first + line[first..].iter().take_while(|item| is_word(item)).count();
    let is_arrow = line.get(end)?.kind == Kind::Arrow
        || spells(&line[end..], "=")
        || spells(&line[end..], ":=");
    let is_label = first == 0 || is_number(&line[..first]);
    (is_arrow && is_label && end - first <= MOST_WORDS)
        .then(|| (&line[first..end], &line[end + 1..]))
}

fn joined(mut rest: &[Item], names: &HashSet<String>) -> Vec<Item> {
    let mut items = Vec::new();
    while let Some(first) = rest.first() {
        let words = rest.iter().take(MOST_WORDS).take_while(|item| is_word(item)).count();
        let length = (2..=words).rev().find(|&length| names.contains(&phrase(&rest[..length])));
        let (run, after) = rest.split_at(length.unwrap_or(1));
        items.push(match length {
            Some(_) => Item { kind: Kind::Name, text: phrase(run), span: span_of(run), ..*first },
            None => first.clone(),
        });
        rest = after;
    }
    items
}

fn is_word(item: &Item) -> bool {
    matches!(item.kind, Kind::Word | Kind::Name)
}

fn phrase(words: &[Item]) -> String {
    Vec::from_iter(words.iter().map(|word| word.text.as_str())).join(" ")
}
