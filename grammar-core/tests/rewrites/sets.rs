//! The sets against their definitions.

use crate::brute::{self, random_grammar};
use crate::seeds;
use grammar_core::cfg::{Cfg, Lookahead, Sets, Symbol};
use std::collections::BTreeSet;

/// What can come first in `symbols`, with `after` if they can be empty.
fn starts(cfg: &Cfg, symbols: &[Symbol], after: &BTreeSet<Lookahead>) -> BTreeSet<Lookahead> {
    let (nullable, mut found) = (brute::nullable(cfg), BTreeSet::new());
    for &symbol in symbols {
        let corners = match symbol {
            Symbol::Rule(rule) => brute::corners(cfg, rule, &nullable),
            token => vec![token],
        };
        found.extend(
            cfg.tokens().filter(|&t| corners.contains(&Symbol::Token(t))).map(Lookahead::Token),
        );
        if !nullable.contains(&symbol) {
            return found;
        }
    }
    &found | after
}

#[test]
fn sets_and_table_match_their_equations() {
    for cfg in seeds(200).map(random_grammar) {
        let (sets, rules) = (Sets::new(&cfg), cfg.rules());
        let mut follow = vec![BTreeSet::new(); rules.len()];
        follow[cfg.start()].insert(Lookahead::End);
        for &rule in rules.iter().cycle().take(rules.len() * (rules.len() + 1)) {
            for symbols in cfg.alternatives(rule) {
                for (at, &symbol) in symbols.iter().enumerate() {
                    if let Symbol::Rule(used) = symbol {
                        let next = starts(&cfg, &symbols[at + 1..], &follow[rule]);
                        follow[used].extend(next);
                    }
                }
            }
        }
        for rule in rules {
            let first = starts(&cfg, &[Symbol::Rule(rule)], &BTreeSet::new());
            assert_eq!(
                sets.nullable(rule),
                brute::nullable(&cfg).contains(&Symbol::Rule(rule)),
                "{cfg}"
            );
            assert_eq!(
                sets.first(rule).map(Lookahead::Token).collect::<BTreeSet<_>>(),
                first,
                "{cfg}"
            );
            assert_eq!(sets.follow(rule).collect::<BTreeSet<_>>(), follow[rule], "{cfg}");
            for (place, symbols) in cfg.alternatives(rule).iter().enumerate() {
                let cells =
                    sets.row(rule).into_iter().filter(|(_, places)| places.contains(&place));
                let predicting: BTreeSet<_> = cells.map(|(lookahead, _)| lookahead).collect();
                assert_eq!(predicting, starts(&cfg, symbols, &follow[rule]), "{cfg}");
            }
        }
    }
}
