//! All short sentences of a grammar, and all short beginnings of its sentences.

use super::{Toy, name, rule_of};
use std::collections::{BTreeMap, BTreeSet};

/// Each sentence, with up to two of its trees.
pub type Language = BTreeMap<String, BTreeSet<String>>;

/// What is known of a grammar up to some length.
pub struct Truth {
    pub limit: usize,
    pub sentences: Language,
    pub prefixes: BTreeSet<String>,
}

impl Truth {
    pub fn new(toy: &Toy, limit: usize) -> Self {
        let mut languages = vec![Language::new(); toy.rules.len()];
        let mut prefixes = vec![BTreeSet::from([String::new()]); toy.rules.len()];
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (rule, alternative) in toy.alternatives() {
                let mut partial = vec![(String::new(), String::new())];
                for symbol in alternative.chars() {
                    let text = symbol.to_string();
                    let token = (
                        Language::from([(text.clone(), [format!("{text:?}")].into())]),
                        [text].into(),
                    );
                    let (whole, starts) = rule_of(symbol)
                        .map_or((&token.0, &token.1), |r| (&languages[r], &prefixes[r]));
                    let (mut longer, mut begun) = (Vec::new(), Vec::new());
                    for (left, children) in &partial {
                        let fits = |right: &str| left.len() + right.len() <= limit;
                        begun.extend(
                            starts.iter().filter(|s| fits(s)).map(|s| format!("{left}{s}")),
                        );
                        for (right, trees) in whole.iter().filter(|(right, _)| fits(right)) {
                            let join =
                                |tree| (format!("{left}{right}"), format!("{children} {tree}"));
                            longer.extend(trees.iter().map(join));
                        }
                    }
                    begun.into_iter().for_each(|prefix| grew |= prefixes[rule].insert(prefix));
                    partial = at_most_two_each(longer);
                }
                for (sentence, children) in partial {
                    let trees = languages[rule].entry(sentence).or_default();
                    grew |= trees.len() < 2 && trees.insert(format!("({}{children})", name(rule)));
                }
            }
        }
        Self { limit, sentences: languages.swap_remove(0), prefixes: prefixes.swap_remove(0) }
    }

    /// A sentence with two trees.
    pub fn ambiguous(&self) -> Option<&String> {
        self.sentences.iter().find(|(_, trees)| trees.len() > 1).map(|(sentence, _)| sentence)
    }

    /// Every beginning of a sentence, alone and with each token after it, and what a parser must
    /// say of it: the tree, or `error at INDEX: EXPECTED`, where `$` is the end of input.
    pub fn cases(&self, tokens: &[char]) -> Vec<(String, String)> {
        let mut cases = Vec::new();
        for prefix in &self.prefixes {
            let tree = self.sentences.get(prefix).and_then(BTreeSet::first);
            cases.extend(tree.map(|tree| (prefix.clone(), tree.clone())));
            if prefix.len() < self.limit {
                let fits = |token: &&char| self.prefixes.contains(&format!("{prefix}{token}"));
                let (good, bad): (Vec<&char>, Vec<_>) = tokens.iter().partition(fits);
                let expected: String = tree.map(|_| &'$').into_iter().chain(good).collect();
                let verdict = format!("error at {}: {expected}", prefix.len());
                cases.extend(tree.is_none().then(|| (prefix.clone(), verdict.clone())));
                let wrong = bad.into_iter().chain([&'?']);
                cases.extend(wrong.map(|token| (format!("{prefix}{token}"), verdict.clone())));
            }
        }
        cases
    }
}

fn at_most_two_each(mut all: Vec<(String, String)>) -> Vec<(String, String)> {
    all.sort();
    let surplus = |i: usize| i >= 2 && all[i - 2].0 == all[i].0;
    (0..all.len()).filter(|&i| !surplus(i)).map(|i| all[i].clone()).collect()
}
