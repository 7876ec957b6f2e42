//! On random grammars, a message names a rule only where a derivation can start it.

use crate::Language;
use crate::seeded::{Random, seeds};
use std::collections::BTreeSet;

const RULES: [char; 4] = ['A', 'B', 'C', 'D'];
const TOKENS: [char; 4] = ['a', 'b', 'c', 'd'];

/// The Earley items after `input` as the rule `start`: an alternative, a position in it, and where it started.
fn items(
    rules: &[(char, Vec<char>)],
    start: char,
    input: &[char],
) -> BTreeSet<(usize, usize, usize)> {
    let of = |rule: char| (0..rules.len()).filter(move |&id| rules[id].0 == rule);
    let next = |item: &(usize, usize, usize)| rules[item.0].1.get(item.1).copied();
    let moved = |set: &BTreeSet<_>, symbol| {
        let waiting = set.iter().filter(|item| next(item) == Some(symbol));
        waiting.map(|item| (item.0, item.1 + 1, item.2)).collect::<BTreeSet<_>>()
    };
    let mut sets = vec![of(start).map(|id| (id, 0, 0)).collect::<BTreeSet<_>>()];
    for at in 0..=input.len() {
        let mut size = 0;
        while std::mem::replace(&mut size, sets[at].len()) < size {
            for item in sets[at].clone() {
                let new = match next(&item) {
                    Some(symbol) => of(symbol).map(|id| (id, 0, at)).collect(),
                    None => moved(&sets[item.2], rules[item.0].0),
                };
                sets[at].extend(new);
            }
        }
        sets.extend(input.get(at).map(|&token| moved(&sets[at], token)));
    }
    sets.pop().unwrap()
}

#[test]
fn a_label_is_used_exactly_where_its_rule_can_start() {
    let mut random = Random(15);
    let (mut named, mut unnamed) = (0, 0);
    for _ in seeds(600) {
        let mut rules = Vec::new();
        for rule in RULES {
            for _ in 0..=random.below(3) {
                let length = random.below(4);
                let symbols =
                    (0..length).map(|_| [RULES, TOKENS, TOKENS][random.below(3)][random.below(4)]);
                rules.push((rule, symbols.collect::<Vec<_>>()));
            }
        }
        let labelled = RULES[random.below(4)];
        let mut text = format!("label {labelled} \"IT\";");
        for (rule, symbols) in &rules {
            let symbols: String = symbols.iter().flat_map(|&symbol| [' ', symbol]).collect();
            text += &format!("{rule} ->{};", if symbols.is_empty() { " ε" } else { &symbols });
        }
        let Some(language) = Language::new(&text) else { continue };
        let mut input = Vec::new();
        while input.len() < 8 {
            let spelled: String = input.iter().flat_map(|&token| [token, ' ']).collect();
            let error = language.error(&format!("{spelled}?"));
            let longer = |token| items(&rules, 'A', &[&input[..], &[token]].concat());
            let is_called =
                |item: &(usize, usize, usize)| rules[item.0].0 == labelled && item.1 == 0;
            let can_start = items(&rules, 'A', &input).iter().any(is_called)
                && TOKENS.into_iter().any(|token| !items(&rules, labelled, &[token]).is_empty());
            assert_eq!(error.message().contains("IT"), can_start, "{text} on {spelled}");
            *if can_start { &mut named } else { &mut unnamed } += 1;
            let next: Vec<_> = TOKENS.into_iter().filter(|&it| !longer(it).is_empty()).collect();
            let Some(&token) = next.get(random.below(next.len().max(1))) else { break };
            input.push(token);
        }
    }
    assert!(named > 20 && unnamed > 20, "{named} and {unnamed}");
}
