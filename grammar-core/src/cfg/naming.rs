//! Names the rules of one rewrite after those of another, so that the two can stand on one page.

use super::{Alternative, Cfg, RuleId, Symbol};
use crate::model::Map;

/// Two rewrites of one grammar, as one list of rules over one alphabet.
struct Both {
    /// The alternatives of each rule. Those of the second rewrite come after the first's.
    rules: Vec<Vec<Alternative>>,
    /// Rules of one colour are not yet known to differ.
    colours: Vec<usize>,
}

impl Cfg {
    /// The rules of `other` under names that mean the same here, and the new number of each. Both
    /// grammars are rewrites of `written`. A new rule of `other` takes the name of its twin in this
    /// grammar, or if it has none, a name that this grammar never used.
    #[doc(hidden)]
    pub fn adopt(&self, other: &Self, written: &Self) -> (Self, Vec<RuleId>) {
        let mut adopted = self.clone();
        adopted.rules.iter_mut().for_each(|rule| rule.alternatives.clear());
        let tokens: Vec<_> =
            other.tokens.iter().map(|it| adopted.intern_token(it.clone())).collect();
        let translated = |symbols: &Alternative, rule: &dyn Fn(RuleId) -> RuleId| {
            let symbol = |&symbol| match symbol {
                Symbol::Token(token) => Symbol::Token(tokens[token]),
                Symbol::Rule(id) => Symbol::Rule(rule(id)),
            };
            symbols.iter().map(symbol).collect::<Alternative>()
        };

        let (offset, all) = (self.rules.len(), self.rules.iter().chain(&other.rules));
        let as_written: Vec<_> = all.map(|rule| written.find_rule(&rule.name)).collect();
        let theirs = other.rules.iter().map(|rule| {
            rule.alternatives.iter().map(|it| translated(it, &|id| offset + id)).collect()
        });
        let mut both = Both {
            rules: self.rules.iter().map(|rule| rule.alternatives.clone()).chain(theirs).collect(),
            colours: as_written.iter().map(|id| id.map_or(0, |id| id + 1)).collect(),
        };
        // A written rule has the same sentences in each rewrite, whatever its alternatives are.
        both.rules
            .iter_mut()
            .zip(&as_written)
            .filter(|it| it.1.is_some())
            .for_each(|it| it.0.clear());
        both.refine();

        let mut twins = Map::<_, Vec<_>>::default();
        (0..offset).rev().for_each(|id| twins.entry(both.colours[id]).or_default().push(id));
        let mut ids = Vec::new();
        for (id, rule) in other.rules.iter().enumerate() {
            let twin = twins.get_mut(&both.colours[offset + id]).and_then(Vec::pop);
            ids.push(twin.unwrap_or_else(|| match rule.parent {
                Some(parent) => adopted.primed_rule(ids[parent]),
                None => adopted.fresh_rule([rule.name.clone()], &rule.name, None),
            }));
        }
        for (rule, &id) in other.rules.iter().zip(&ids) {
            let alternatives = rule.alternatives.iter().map(|it| translated(it, &|used| ids[used]));
            adopted.rules[id].alternatives = alternatives.collect();
        }
        adopted.start = ids[other.start];
        (adopted, ids)
    }
}

impl Both {
    /// Splits colours until the rules of each have the same alternatives, up to order and colour.
    fn refine(&mut self) {
        let mut count = 0;
        loop {
            let coloured = |&symbol: &Symbol| match symbol {
                Symbol::Rule(rule) => Symbol::Rule(self.colours[rule]),
                token => token,
            };
            let mut shapes = Map::default();
            let colour = |(rule, &colour): (&Vec<Alternative>, &usize)| {
                let mut shape: Vec<Alternative> =
                    rule.iter().map(|symbols| symbols.iter().map(coloured).collect()).collect();
                shape.sort_unstable();
                shapes.insert_full((colour, shape), ()).0
            };
            self.colours = self.rules.iter().zip(&self.colours).map(colour).collect();
            if std::mem::replace(&mut count, shapes.len()) == shapes.len() {
                return;
            }
        }
    }
}
