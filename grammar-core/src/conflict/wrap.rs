//! [`Wrap`]: a rule around the items of a group, so that `greedy` has a say about where one ends.

use super::example::{Act, Example};
use super::facts::Facts;
use crate::model::{Alternative, Grammar, Place, Rule, RuleId, Symbol, TokenId};

/// In `$( E )*`, `T` in place of `E`, with `T -> E` and `greedy` for a token.
#[derive(Clone, Copy, Debug)]
pub struct Wrap {
    /// The group.
    pub group: Place,
    /// The rule that its items end in.
    pub item: RuleId,
    /// The token that can go on with an item, or start the next.
    pub token: TokenId,
}

impl Wrap {
    /// The wrap for an example in which one parse first ends an item, where the other goes on with it.
    pub(super) fn of(facts: &Facts, example: &Example) -> Option<Self> {
        let grammar = facts.grammar;
        let [ours, theirs] = example.parses.each_ref().map(|parse| parse.0[example.shared().len()]);
        let ((Act::Finish(id), Act::Take(token)) | (Act::Take(token), Act::Finish(id))) =
            (ours, theirs)
        else {
            return None;
        };
        let Alternative { rule, ref symbols, .. } = grammar.alternatives[id];
        let &Symbol::Rule(item) = symbols.last()? else { return None };
        let is_item = !grammar.is_written(id) && grammar.rules[item].kind.is_some();
        let starts_next = facts.first[facts.head(id)].contains(token);
        (is_item && starts_next).then_some(Self { group: grammar.rules[rule].place, item, token })
    }

    /// The grammar with the new rule.
    pub(super) fn applied(self, old: &Grammar) -> Grammar {
        let (mut new, item, rule) = (old.clone(), &old.rules[self.item], old.rules.len());
        let is_inside = |it: Place| self.group.first <= it.first && it.last <= self.group.last;
        for (id, alternative) in new.alternatives.iter_mut().enumerate() {
            if !old.is_written(id) && is_inside(alternative.place) {
                let uses = alternative.symbols.iter_mut();
                uses.filter(|it| **it == Symbol::Rule(self.item))
                    .for_each(|it| *it = Symbol::Rule(rule));
            }
        }
        new.rules.push(Rule { alternatives: vec![old.alternatives.len()], ..item.clone() });
        new.alternatives.push(Alternative::renaming(rule, item, self.item));
        new
    }
}
