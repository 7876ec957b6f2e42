//! Brings left recursion that hides behind nullable rules to the front.
//!
//! `A -> N A x` becomes `A -> N⁺ A x | A x`, where `N⁺` is `N` without the empty sentence. In the
//! second alternative the empty `N` is built after the `A`, and underneath it.

use super::{Failure, Item, MAX_SIZE, Mark, Reduction, Role, Rule, corners, left_corners};
use crate::model::{Grammar, RuleId, Symbol, graph};

/// The `written` rules, changed so that all left recursion is by first symbols.
pub fn expose(grammar: &Grammar, written: &[Rule]) -> Result<Vec<Rule>, Failure> {
    let nullable = super::nullable(written);
    let groups = graph::components(&left_corners(written, &nullable));
    let mut splitter = Splitter {
        grammar,
        nullable: &nullable,
        rules: written.to_vec(),
        non_empty: vec![None; written.len()],
        size: 0,
    };
    for (head, rule) in written.iter().enumerate() {
        let mut alternatives = Vec::new();
        for items in &rule.alternatives {
            let recursive = |&(_, rule): &(usize, usize)| groups.of[rule] == groups.of[head];
            let last = corners(items, &nullable).into_iter().rfind(recursive);
            let last = last.map_or(0, |(position, _)| position);
            for first in 0..=last {
                alternatives.push(splitter.starting_at(head, items, first, first < last)?);
            }
        }
        splitter.rules[head].alternatives = alternatives;
    }
    let mut next = written.len();
    while let Some(&Rule { written: head, .. }) = splitter.rules.get(next) {
        for items in &written[head].alternatives {
            let empty = items.iter().take_while(|&&item| splitter.is_nullable(item)).count();
            for first in (0..=empty).filter(|&first| items[first].is_symbol()) {
                let alternative = splitter.starting_at(head, items, first, true)?;
                splitter.rules[next].alternatives.push(alternative);
            }
        }
        next += 1;
    }
    Ok(without_barren(splitter.rules))
}

/// Drops the alternatives that start with the non-empty half of a rule that is always empty.
fn without_barren(mut rules: Vec<Rule>) -> Vec<Rule> {
    let half = |items: &[Item]| items[0].rule().filter(|&r| rules[r].role == Role::NonEmpty);
    let mut users = vec![Vec::new(); rules.len()];
    let mut sure = Vec::new();
    for (head, rule) in rules.iter().enumerate() {
        for items in &rule.alternatives {
            match half(items) {
                Some(first) => users[first].push(head),
                None => sure.push(head),
            }
        }
    }
    let fertile = graph::reached(&users, sure);
    for rule in &mut rules {
        rule.alternatives.retain(|items| items[0].rule().is_none_or(|first| fertile[first]));
    }
    rules
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    nullable: &'a [bool],
    rules: Vec<Rule>,
    non_empty: Vec<Option<usize>>,
    size: usize,
}

impl Splitter<'_> {
    fn is_nullable(&self, item: Item) -> bool {
        item.rule().is_some_and(|rule| self.nullable[rule])
    }

    /// The alternative with all before `first` empty, and with `first` not empty if `solid`.
    fn starting_at(
        &mut self,
        head: RuleId,
        items: &[Item],
        first: usize,
        solid: bool,
    ) -> Result<Vec<Item>, Failure> {
        let mut result = vec![match items[first] {
            Item::Rule(rule) if solid && self.nullable[rule] => Item::Rule(self.half(rule)),
            item => item,
        }];
        let mut work: Vec<_> = items[..first].iter().rev().copied().collect();
        while let Some(item) = work.pop() {
            match item.rule() {
                None => result.push(item),
                Some(rule) => work.extend(self.empty_derivation(rule)?),
            }
            if self.size + result.len() + work.len() + items.len() > MAX_SIZE {
                return Err(Failure::TooLarge(head));
            }
        }
        result.extend(&items[first + 1..]);
        self.size += result.len();
        Ok(result)
    }

    fn half(&mut self, written: RuleId) -> usize {
        *self.non_empty[written].get_or_insert_with(|| {
            self.rules.push(Rule { written, role: Role::NonEmpty, alternatives: Vec::new() });
            self.rules.len() - 1
        })
    }

    /// The one nullable alternative of a rule, backwards, with its mark under the top value.
    fn empty_derivation(&self, rule: RuleId) -> Result<Vec<Item>, Failure> {
        let mut found = (None, Vec::new());
        for &id in &self.grammar.rules[rule].alternatives {
            let symbols = &self.grammar.alternatives[id].symbols;
            let mut items = vec![Item::Mark(Mark { build: Reduction::Finish(id), under: 1 })];
            for symbol in symbols.iter().rev() {
                match *symbol {
                    Symbol::Rule(rule) if self.nullable[rule] => items.push(Item::Rule(rule)),
                    _ => break,
                }
            }
            if items.len() > symbols.len() {
                if let Some(other) = found.0 {
                    return Err(Failure::EmptyTwice(other, id));
                }
                found = (Some(id), items);
            }
        }
        Ok(found.1)
    }
}
