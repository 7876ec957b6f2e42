//! Gives the source's names identifiers, no two alike.

use grammar_core::read::rust::is_word;
use std::collections::{HashMap, HashSet};

/// The identifier for a name: `IP_literal` for `IP-literal`, and `tag_opt` for `tag.opt`.
pub(super) fn identifier(name: &str) -> String {
    let fits =
        |c: char| c.is_ascii_alphanumeric() || c.is_alphabetic() && is_word(&format!("a{c}"));
    let word: String = name.chars().map(|c| if fits(c) { c } else { '_' }).collect();
    match word.as_str() {
        // These cannot name a variant of `Rule`, and `ε` is needed for the empty alternative.
        "self" | "Self" | "super" | "crate" | "_" | "ε" => word + "_",
        _ if is_word(&word) => word,
        _ => format!("_{word}"),
    }
}

/// The identifiers that are taken.
#[derive(Default)]
pub(super) struct Names {
    taken: HashSet<String>,
    /// For each stem, how many numbers have been tried after it.
    tried: HashMap<String, usize>,
}

impl Names {
    /// An identifier for each name. Those that are identifiers already stay as they are.
    pub fn for_all(&mut self, names: &[&str]) -> Vec<String> {
        let is_kept = |name: &&str| identifier(name) == *name && self.taken.insert((*name).into());
        let kept: Vec<bool> = names.iter().map(is_kept).collect();
        let word = |(&name, kept): (&&str, bool)| if kept { name.into() } else { self.fresh(name) };
        names.iter().zip(kept).map(word).collect()
    }

    /// A new identifier, with a number after it if the plain one is taken.
    pub fn fresh(&mut self, name: &str) -> String {
        let stem = identifier(name);
        let tried = self.tried.entry(stem.clone()).or_default();
        loop {
            *tried += 1;
            let word = if *tried == 1 { stem.clone() } else { format!("{stem}_{tried}") };
            if self.taken.insert(word.clone()) {
                return word;
            }
        }
    }
}
