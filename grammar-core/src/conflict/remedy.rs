//! Tells the kinds of ambiguity apart, by their remedies.

use super::Example;
use super::example::Act;
use super::facts::{Code, Facts};
use super::survival::renames;
use crate::plan::{Move, verdict};
use std::cmp::Ordering;

/// The kinds of ambiguity, each with its own remedy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A token may belong to the last operand of an alternative, or follow that alternative.
    Operator,
    /// A token may be taken before or after any other alternative is finished.
    Dangling,
    /// The same, for an empty alternative before left recursion. Taking the token would still
    /// leave open how often that alternative is used.
    Hidden,
    /// The operands of an operator can also be the items of a group around it, as those of `E , E`
    /// can in `[ $( E ),* ]`. No verdict concerns the end of an item.
    Separator,
    /// Both parses finish an alternative, or they differ only in groups.
    Overlap,
}

impl Kind {
    pub(super) fn of(facts: &Facts, example: &Example) -> Self {
        let [taker, finisher] = example.ways;
        let Act::Finish(id) = finisher.act else { return Self::Overlap };
        let (grammar, rule, token) = (facts.grammar, facts.head(id), example.token);
        // Both parses finish something, but to `greedy` only the first takes the token.
        let greedy_decides = || {
            let next = &grammar.tokens[token];
            renames(facts, taker.act, token)
                && !renames(facts, finisher.act, token)
                && next.greedy.is_none()
                && verdict(grammar, grammar.alternatives[id].level, next) == Move::Tie
        };
        // Whether a use of the finished rule has nothing before it, and left recursion after it.
        let hides = |&item: &usize| {
            let recurs = |&code: &Code| {
                facts.corners.of[code] == facts.corners.of[facts.head(facts.owner[item])]
            };
            facts.length(facts.left(item)) == 0 && facts.right(item + 1).first().is_some_and(recurs)
        };
        // Where the alternative that goes on with the token starts, compared to the finished one.
        // An operator's starts later, that of an `else` with it, and a closing bracket's earlier.
        let across = example.parses[0].way(grammar, taker.index, example.read);
        let start = across.map_or(Ordering::Greater, |way| way.start.cmp(&finisher.start));
        match *facts.body(id) {
            _ if !grammar.is_written(id) => Self::Overlap,
            _ if taker.act != Act::Take(token) => {
                if greedy_decides() {
                    Self::Dangling
                } else {
                    Self::Overlap
                }
            }
            [] if facts.uses[rule].iter().any(hides) => Self::Hidden,
            [_, .., last] if facts.ends.of[last] == facts.ends.of[rule] => match start {
                Ordering::Greater if grammar.rules[last - grammar.tokens.len()].kind.is_some() => {
                    Self::Operator
                }
                Ordering::Less if example.parts_earlier() => Self::Separator,
                _ => Self::Dangling,
            },
            _ => Self::Dangling,
        }
    }
}
