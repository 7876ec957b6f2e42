//! Random derivations that always end, in any grammar.

use super::Random;
use crate::general::shortest_alternatives;
use crate::message::Failure;
use grammar_core::model::{AltId, Grammar, Rule, Symbol, TokenClass, TokenId, graph};

/// The most tokens that a grammar's shortest sentence may have.
const LONGEST: usize = 1_000_000;
/// How many random choices each token may take, which bounds the walk through ε and cycles.
const CHOICES_PER_TOKEN: usize = 50;

pub struct Deriver {
    /// For each alternative that derives a sentence, the length of its shortest.
    lengths: Vec<Option<usize>>,
    unbounded: Vec<bool>,
    /// For each rule, its shortest length and an alternative that has it and is sure to end.
    shortest: Vec<Option<(usize, AltId)>>,
}

impl Deriver {
    pub fn new(grammar: &Grammar) -> Result<Self, Failure> {
        let has_text = |token: TokenId| !matches!(grammar.tokens[token].class, TokenClass::Error);
        let all: Vec<_> =
            grammar.alternatives.iter().map(|it| (it.rule, &it.symbols[..])).collect();
        let shortest = shortest_alternatives(grammar.rules.len(), &all, has_text);
        let start = grammar.entries[0].rule;
        let fault = match shortest[start] {
            None => "no sentence".into(),
            Some((length, _)) if length > LONGEST => {
                format!("no sentence of {LONGEST} tokens or fewer")
            }
            Some(_) => {
                let add = |sum: usize, &symbol: &Symbol| match symbol {
                    Symbol::Token(token) => has_text(token).then(|| sum.saturating_add(1)),
                    Symbol::Rule(rule) => shortest[rule].map(|it| sum.saturating_add(it.0)),
                };
                let lengths = all.iter().map(|(_, symbols)| symbols.iter().try_fold(0, add));
                return Ok(Self {
                    lengths: lengths.collect(),
                    shortest,
                    unbounded: unbounded(grammar),
                });
            }
        };
        Err(Failure::Fault(format!(
            "the start rule `{}` derives {fault}",
            grammar.rules[start].name
        )))
    }

    /// A sentence of at most `length` tokens, or else a shortest one.
    pub(super) fn tokens(
        &self,
        grammar: &Grammar,
        length: usize,
        random: &mut Random,
    ) -> Vec<TokenId> {
        let start = grammar.entries[0].rule;
        let (mut tokens, mut choices) = (Vec::new(), (length + 1) * CHOICES_PER_TOKEN);
        // Each symbol has a share of the spare tokens, and passes on what it does not use.
        let mut spare = 0;
        let mut pending = vec![(
            Symbol::Rule(start),
            length.saturating_sub(self.shortest[start].map_or(0, |s| s.0)),
        )];
        while let Some((symbol, share)) = pending.pop() {
            spare += share;
            let rule = match symbol {
                Symbol::Rule(rule) => rule,
                Symbol::Token(token) => {
                    tokens.push(token);
                    continue;
                }
            };
            let Some((least, mut chosen)) = self.shortest[rule].filter(|s| s.0 > 0 || choices > 0)
            else {
                continue;
            };
            if choices > 0 {
                choices -= 1;
                let (cost, id) = self
                    .choose(&grammar.rules[rule].alternatives, least, spare, random)
                    .unwrap_or((0, chosen));
                (spare, chosen) = (spare - cost, id);
            }
            let symbols = &grammar.alternatives[chosen].symbols;
            let mut rules =
                symbols.iter().filter(|symbol| matches!(symbol, Symbol::Rule(_))).count();
            for &symbol in symbols.iter().rev() {
                let mut share = 0;
                if matches!(symbol, Symbol::Rule(_)) {
                    share = if rules == 1 { spare } else { random.below(2 * spare / rules + 1) };
                    (spare, rules) = (spare - share, rules - 1);
                }
                pending.push((symbol, share));
            }
        }
        tokens
    }

    /// An alternative that is at most `spare` tokens longer than `least`, and by how many it is.
    /// The more there is to spare, the likelier is one that can use it.
    fn choose(
        &self,
        alternatives: &[AltId],
        least: usize,
        spare: usize,
        random: &mut Random,
    ) -> Option<(usize, AltId)> {
        let costs = alternatives.iter().filter_map(|&id| Some((self.lengths[id]? - least, id)));
        let mut fitting: Vec<_> = costs.filter(|&(cost, _)| cost <= spare).collect();
        if random.below(spare + 3) >= 3 && fitting.iter().any(|&(_, id)| self.unbounded[id]) {
            fitting.retain(|&(_, id)| self.unbounded[id]);
        }
        random.pick(&fitting).copied()
    }
}

/// Whether each alternative leads to a recursive rule.
fn unbounded(grammar: &Grammar) -> Vec<bool> {
    let rules_of = |id: AltId| {
        let symbols = grammar.alternatives[id].symbols.iter();
        symbols
            .filter_map(|symbol| if let Symbol::Rule(rule) = *symbol { Some(rule) } else { None })
    };
    let uses = |rule: &Rule| rule.alternatives.iter().flat_map(|&id| rules_of(id)).collect();
    let edges: Vec<Vec<_>> = grammar.rules.iter().map(uses).collect();
    let mut recurs = graph::components(&edges).cyclic;
    for rule in graph::post_order(&edges, 0..edges.len()) {
        recurs[rule] |= edges[rule].iter().any(|&used| recurs[used]);
    }
    (0..grammar.alternatives.len()).map(|id| rules_of(id).any(|rule| recurs[rule])).collect()
}
