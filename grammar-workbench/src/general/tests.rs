//! Seeded random grammars, with ε, cycles and dead rules, against brute force.

use super::{Earley, Prefixes, Sentences, Step, Stop, compare};
use grammar_core::cfg::{Cfg, Lookahead, RuleId, Symbol, TokenId};
use grammar_core::passes::Pass;
use std::collections::BTreeMap;

const LONGEST: usize = 5;
const STEPS: u64 = 10_000_000;

/// For each sentence of up to [`LONGEST`] tokens, whether it has one tree or two and more.
type Language = BTreeMap<Vec<TokenId>, usize>;

fn seeds() -> std::ops::Range<u64> {
    0..300 * std::env::var("GRAMMAR_SEEDS").map_or(1, |times| times.parse().unwrap())
}

fn grammar(seed: u64) -> Cfg {
    let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut cfg = Cfg::new("A");
    let rules = 1 + below(4);
    ["A", "B", "C", "D"][..rules].iter().for_each(|name| _ = cfg.add_rule(name));
    ["a", "b"].iter().for_each(|text| _ = cfg.add_token(text));
    for rule in 0..rules {
        for _ in 0..1 + below(3) {
            let symbols = (0..below(4)).map(|_| match below(2) {
                0 => Symbol::Rule(below(rules)),
                _ => Symbol::Token(below(2)),
            });
            cfg.add_alternative(rule, symbols.collect());
        }
    }
    cfg
}

fn language(cfg: &Cfg) -> Language {
    let mut known = BTreeMap::<RuleId, Language>::new();
    loop {
        let append = |before: Language, &symbol: &Symbol| {
            let ends = match symbol {
                Symbol::Token(token) => Language::from([(vec![token], 1)]),
                Symbol::Rule(rule) => known.get(&rule).cloned().unwrap_or_default(),
            };
            let pairs = before.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
            sum(pairs.map(|(a, b)| ([&a.0[..], b.0].concat(), a.1 * b.1)))
        };
        let derived = |rule| {
            let empty = Language::from([(Vec::new(), 1)]);
            let all =
                cfg.alternatives(rule).iter().flat_map(|it| it.iter().fold(empty.clone(), append));
            (rule, sum(all))
        };
        let next = cfg.rules().into_iter().map(derived).collect();
        if next == known {
            return known.remove(&cfg.start()).unwrap_or_default();
        }
        known = next;
    }
}

fn sum(trees: impl Iterator<Item = (Vec<TokenId>, usize)>) -> Language {
    let mut all = Language::new();
    for (sentence, count) in trees.filter(|it| it.0.len() <= LONGEST) {
        let total = all.entry(sentence).or_default();
        *total = (*total + count).min(2);
    }
    all
}

/// All strings of up to [`LONGEST`] tokens, the shortest first.
fn strings() -> impl Iterator<Item = Vec<TokenId>> {
    (0..=LONGEST).flat_map(|length| {
        (0..1 << length).map(move |bits| (0..length).rev().map(|at| bits >> at & 1).collect())
    })
}

fn ended(input: &[TokenId]) -> impl Iterator<Item = Lookahead> {
    input.iter().map(|&token| Lookahead::Token(token)).chain([Lookahead::End])
}

fn assert_derives(cfg: &Cfg, steps: &[Step], input: &[TokenId]) {
    let (mut open, mut read) = (vec![(RuleId::MAX, Vec::new())], 0);
    for &step in steps {
        let symbol = match step {
            Step::Enter(rule) => {
                open.push((rule, Vec::new()));
                continue;
            }
            Step::Token(at) => {
                assert_eq!(at, read);
                read += 1;
                Symbol::Token(input[at])
            }
            Step::Leave => {
                let (rule, children) = open.pop().unwrap();
                assert!(cfg.alternatives(rule).contains(&children), "{cfg}{input:?}");
                Symbol::Rule(rule)
            }
        };
        open.last_mut().unwrap().1.push(symbol);
    }
    assert_eq!((open, read), (vec![(RuleId::MAX, vec![Symbol::Rule(cfg.start())])], input.len()));
}

#[test]
fn trees_are_of_the_grammar_and_there_is_a_second_exactly_for_ambiguous_input() {
    for cfg in seeds().map(grammar) {
        let (earley, language) = (Earley::new(&cfg), language(&cfg));
        for input in strings() {
            let count = match earley.parse(ended(&input)) {
                Ok(forest) => {
                    let (first, second) = forest.trees(|_| true).unwrap();
                    second.iter().chain([&first]).for_each(|it| assert_derives(&cfg, it, &input));
                    1 + second.iter().len()
                }
                Err(Stop::Exhausted) => panic!("{cfg}{input:?}"),
                Err(Stop::After(read, expected, _)) => {
                    for sentence in language.keys().filter(|it| it.starts_with(&input[..read])) {
                        assert!(expected.contains(&ended(sentence).nth(read).unwrap()));
                    }
                    assert!(!expected.contains(&ended(&input).nth(read).unwrap()));
                    0
                }
            };
            assert_eq!(count, language.get(&input).copied().unwrap_or(0), "{cfg}{input:?}");
        }
    }
}

#[test]
fn sentences_come_in_order_and_none_is_missing() {
    for cfg in seeds().map(grammar) {
        let language = language(&cfg);
        let mut sentences = Sentences::new(Prefixes::new(&cfg, STEPS));
        for expected in strings().filter(|it| language.contains_key(it)) {
            assert_eq!(sentences.next_sentence().unwrap(), Some(expected), "{cfg}");
        }
        assert!(sentences.next_length().is_none_or(|length| length > LONGEST), "{cfg}");
    }
}

#[test]
fn a_difference_is_a_shortest_one() {
    for seed in seeds() {
        let first = grammar(seed);
        let mut larger = Pass::LeftRecursion.apply(&first).unwrap_or(first.clone());
        let same = larger.clone();
        let extra = grammar(seed + 1).alternatives(0)[0].clone();
        let extra =
            extra.into_iter().map(|it| if let Symbol::Rule(_) = it { Symbol::Rule(0) } else { it });
        larger.add_alternative(*larger.rules().last().unwrap_or(&0), extra.collect());
        for second in [same, larger, grammar(seed + 1)] {
            let languages = [&first, &second].map(language);
            let has = |side: usize, sentence: &Vec<TokenId>| languages[side].contains_key(sentence);
            let shortest = strings().find(|it| has(0, it) != has(1, it)).map(|it| it.len());
            let sides = [&first, &second].map(|cfg| Prefixes::new(cfg, STEPS));
            let found = compare(sides, LONGEST).difference;
            assert_eq!(found.as_ref().map(|it| it.length), shortest, "{first}\n{second}");
            if let Some(found) = found {
                let sentence = found.tokens.unwrap();
                assert!(has(found.side, &sentence) && !has(1 - found.side, &sentence));
            }
        }
    }
}

#[test]
fn ambiguous_repetitions_and_right_recursion_take_linear_work() {
    // Quadratic work on this many tokens would pass the budget.
    for rules in ["S -> S W | ε; W -> W a | ε;", "S -> L; L -> L W | W; W -> a | W a;"] {
        let cfg: Cfg = rules.parse().unwrap();
        let forest = Earley::new(&cfg).parse(ended(&[0; 30_000])).ok().unwrap();
        assert!(forest.trees(|_| true).unwrap().1.is_some());
    }
    let cfg: Cfg = "S -> a S | ε;".parse().unwrap();
    let forest = Earley::new(&cfg).parse(ended(&[0; 60_000])).ok().unwrap();
    assert_eq!(forest.trees(|_| true).unwrap().0.len(), 3 * 60_000 + 2);
}
