//! The working of FIRST and FOLLOW: what each alternative adds to each set, and why.

use super::grid::{Cell, Grid};
use super::sheet::Sheet;
use grammar_core::cfg::{Lookahead, RuleId, Symbol};
use std::collections::BTreeMap;

/// One way in which members get into a set.
struct Term {
    /// The rule and the position of the alternative that it comes from.
    from: Option<(RuleId, usize)>,
    /// The reason, as prose.
    why: String,
    /// What it adds, as a formula.
    adds: String,
}

/// A set with its members, as a formula, and the terms whose union it is.
type Equation = (String, Vec<Term>);

impl Sheet<'_> {
    /// The working of every FIRST, and that of every FOLLOW.
    pub fn working(&self) -> [Grid; 2] {
        [self.firsts(), self.follows()].map(|equations| {
            let mut rows = vec![self.header(["set", "from", "because", "adds"])];
            for (set, terms) in equations {
                let mut set = Cell::symbols(set);
                if terms.is_empty() {
                    let why = Cell::prose("nothing adds to it");
                    rows.push(vec![
                        std::mem::take(&mut set),
                        Cell::default(),
                        why,
                        Cell::default(),
                    ]);
                }
                for Term { from, why, adds } in terms {
                    let from = from.map_or_else(Cell::default, |(rule, at)| self.cell(rule, &[at]));
                    let set = std::mem::take(&mut set);
                    rows.push(vec![set, from, Cell::prose(why), Cell::symbols(adds)]);
                }
            }
            Grid { rows }
        })
    }

    fn firsts(&self) -> Vec<Equation> {
        let equation = |rule: RuleId| {
            let mut terms = Vec::new();
            for (at, symbols) in self.cfg.alternatives(rule).iter().enumerate() {
                let from = Some((rule, at));
                let starts = self.corners(symbols, "comes first");
                terms.extend(starts.map(|(why, adds)| Term { from, why, adds }));
                if self.starts_empty(rule) && self.can_be_empty(symbols) {
                    let why = self.emptiness(symbols).unwrap_or("it is empty".into());
                    terms.push(Term { from, why, adds: self.set([], true) });
                }
            }
            (format!("{} = {}", self.call("FIRST", rule), self.first(rule)), terms)
        };
        self.cfg.rules().into_iter().map(equation).collect()
    }

    fn follows(&self) -> Vec<Equation> {
        let follow = |rule| {
            format!("{} = {}", self.call("FOLLOW", rule), self.set(self.sets.follow(rule), false))
        };
        let start = self.cfg.start();
        let is_start = self.document.in_its_words("is the start rule");
        let why = format!("{} {is_start}", self.words(&[Symbol::Rule(start)]));
        let end = Term { from: None, why, adds: self.set([Lookahead::End], false) };
        let mut terms = BTreeMap::from([(start, vec![end])]);
        for owner in self.cfg.rules() {
            for (at, symbols) in self.cfg.alternatives(owner).iter().enumerate() {
                for (dot, &symbol) in symbols.iter().enumerate() {
                    let Symbol::Rule(used) = symbol else { continue };
                    let (from, rest) = (Some((owner, at)), &symbols[dot + 1..]);
                    let (terms, name) = (terms.entry(used).or_default(), self.words(&[symbol]));
                    let verb = format!("follows {name}");
                    terms.extend(self.corners(rest, &verb).map(|(why, adds)| Term {
                        from,
                        why,
                        adds,
                    }));
                    if self.can_be_empty(rest) {
                        let why = self.because(rest, format!("{name} comes last"));
                        terms.push(Term { from, why, adds: follow(owner) });
                    }
                }
            }
        }
        let equation = |rule| (follow(rule), terms.remove(&rule).unwrap_or_default());
        self.cfg.rules().into_iter().map(equation).collect()
    }

    /// For each symbol that can come first among `symbols`: why it does as `verb` says, and its
    /// first tokens.
    fn corners(&self, symbols: &[Symbol], verb: &str) -> impl Iterator<Item = (String, String)> {
        let solid = symbols.iter().position(|&symbol| !self.can_be_empty(&[symbol]));
        (0..solid.map_or(symbols.len(), |last| last + 1)).map(move |at| {
            let adds = match symbols[at] {
                Symbol::Token(token) => self.set([Lookahead::Token(token)], false),
                Symbol::Rule(rule) => {
                    let less =
                        self.starts_empty(rule).then(|| format!(" - {}", self.set([], true)));
                    let tokens = self.set(self.sets.first(rule).map(Lookahead::Token), false);
                    format!("{}{} = {tokens}", self.call("FIRST", rule), less.unwrap_or_default())
                }
            };
            let fact = format!("{} {verb}", self.words(&symbols[at..=at]));
            (self.because(&symbols[..at], fact), adds)
        })
    }

    /// A fact that holds once the `skipped` symbols are empty.
    fn because(&self, skipped: &[Symbol], fact: String) -> String {
        self.emptiness(skipped).map_or(fact.clone(), |empty| format!("{empty}, and then {fact}"))
    }

    /// That some nullable symbols can be empty, unless there are none.
    fn emptiness(&self, symbols: &[Symbol]) -> Option<String> {
        (!symbols.is_empty()).then(|| format!("{} can be empty", self.words(symbols)))
    }

    fn can_be_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&it| matches!(it, Symbol::Rule(rule) if self.sets.nullable(rule)))
    }

    fn words(&self, symbols: &[Symbol]) -> String {
        self.inline(&self.spelling.symbols(symbols))
    }
}
