//! A quick test of whether finishing an alternative can ever compete with a token that has a level.
//!
//! Lists of keywords are choices of tokens too, and splitting every use of one would swell the
//! parser for nothing. The test errs only towards yes.

use crate::model::graph::reached;
use crate::model::{Grammar, Set, Symbol};

/// The places from which a reading can go on with a token that has a level: a symbol, and the one
/// before it in its alternative.
pub(super) struct Contests(Set<(Option<Symbol>, Symbol)>);

impl Contests {
    pub fn find(grammar: &Grammar) -> Self {
        // A group may be empty with no event that ends the contest, so any group counts.
        let is_group = |rule: &usize| grammar.rules[*rule].kind.is_none();
        let mut roots: Vec<_> = (0..grammar.rules.len()).filter(is_group).collect();
        let mut starts = vec![Vec::new(); grammar.rules.len()];
        for alternative in &grammar.alternatives {
            match alternative.symbols.first() {
                Some(&Symbol::Rule(first)) => starts[first].push(alternative.rule),
                Some(&Symbol::Token(first)) if grammar.tokens[first].level.is_none() => {}
                _ => roots.push(alternative.rule),
            }
        }
        let levelled = reached(&starts, roots);

        let mut contests = Set::default();
        for symbols in grammar.alternatives.iter().map(|alternative| &alternative.symbols) {
            for at in 1..symbols.len() {
                let goes_on = match symbols[at] {
                    Symbol::Token(token) => grammar.tokens[token].level.is_some(),
                    Symbol::Rule(rule) => levelled[rule],
                };
                if goes_on {
                    // What stands before is unknown at the start, and after a group.
                    let before = at.checked_sub(2).map(|before| symbols[before]);
                    let before =
                        before.filter(|it| !matches!(it, Symbol::Rule(rule) if is_group(rule)));
                    contests.insert((before, symbols[at - 1]));
                }
            }
        }
        Self(contests)
    }

    /// Whether another reading may stand after the last of these symbols too, and want to go on.
    pub fn may_end(&self, symbols: &[Symbol], grammar: &Grammar) -> bool {
        let in_group =
            |it: &Symbol| matches!(*it, Symbol::Rule(rule) if grammar.rules[rule].kind.is_none());
        let [rest @ .., last] = symbols else { return false };
        symbols.iter().any(in_group)
            || self.0.contains(&(None, *last))
            || self.0.contains(&(rest.last().copied(), *last))
    }
}
