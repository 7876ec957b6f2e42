//! Looks for a sentence that a grammar accepts, and that it rejects with further declarations.
//!
//! Whether there is one cannot be decided, so the search has a budget. It runs both grammars side
//! by side, on the inputs that go on from each conflict that the declarations settle, and then on
//! all inputs from the shortest up. A sentence that it finds has been run through both.

use super::example::Example;
use super::facts::Facts;
use super::runner::{Peers, Runner};
use crate::model::{Grammar, Interner, Set, TokenClass, TokenId, TokenSet};
use std::collections::VecDeque;

/// A sentence longer than this would be no help in a message.
const MAX_LENGTH: usize = 200;
/// While the length of a sentence is open, parses that need more tokens than this may be dropped.
const HORIZON: usize = 6;

/// The parses that are alive in the old grammar, and in the new one.
type Alive = [Vec<Peers>; 2];
const OLD: usize = 0;
const NEW: usize = 1;

/// Two grammars with the same tokens and entries, the second with more declarations.
pub struct Comparison<'c, 'old, 'new> {
    pub old: &'c mut Runner<'old>,
    /// Levels can divide an alternative, and then the new grammar needs a runner of its own.
    pub new: Option<&'c mut Runner<'new>>,
    pub amended: &'c Grammar,
}

impl Comparison<'_, '_, '_> {
    /// A short sentence that is lost. `sites` show the conflicts that the declarations settle.
    pub fn lost_sentence(&mut self, sites: &[&Example], steps: usize) -> Option<Vec<TokenId>> {
        let facts = self.old.automaton.facts;
        let end = self.work() + steps;
        let mut sentences: Vec<_> = sites
            .iter()
            .flat_map(|site| site.parses.iter().map(|parse| (site.entry, parse.tokens())))
            .collect();
        sentences.sort_by_key(|(_, sentence)| sentence.len());
        for (entry, sentence) in sentences {
            if self.work() < end && self.is_lost(entry, &sentence) {
                return Some(sentence);
            }
        }

        let tokens = representatives(facts, self.amended);
        let from_site =
            |site: &&Example| (site.entry, site.parses[0].tokens()[..=site.read].to_vec());
        let mut starts: Vec<_> = Set::from_iter(sites.iter().map(from_site)).into_iter().collect();
        starts.sort_by_key(|(_, prefix)| prefix.len());
        let each = steps / 2 / starts.len().max(1);
        for (entry, prefix) in starts {
            let limit = end.min(self.work() + each.max(steps / 20));
            if let Some(sentence) = self.explore(entry, prefix, &tokens, limit) {
                return Some(sentence);
            }
        }
        let entries = facts.grammar.entries.len();
        (0..entries).find_map(|entry| {
            let limit = self.work() + end.saturating_sub(self.work()) / (entries - entry);
            self.explore(entry, Vec::new(), &tokens, limit)
        })
    }

    /// Tries the inputs that start with `prefix`, breadth first, until the work reaches `limit`.
    /// After a prefix, it follows only those inputs that the old grammar reads in several ways.
    fn explore(
        &mut self,
        entry: usize,
        prefix: Vec<TokenId>,
        tokens: &TokenSet,
        limit: usize,
    ) -> Option<Vec<TokenId>> {
        let end = self.old.automaton.facts.end_of(entry);
        let new = self.new.as_mut().map(|new| new.start(entry));
        let old = self.old.start(entry);
        let mut alive = [vec![old], vec![new.unwrap_or(old)]];
        for (at, &token) in prefix.iter().enumerate() {
            if self.work() >= limit {
                return None;
            }
            alive = self.read(&alive, token, prefix.len() - at + HORIZON)?;
        }
        let is_local = !prefix.is_empty();
        let (mut queue, mut seen) = (VecDeque::from([(prefix, alive)]), Set::default());
        while let Some((input, alive)) = queue.pop_front() {
            let next = self.old.next_tokens(&alive[OLD]);
            let kept = match &mut self.new {
                Some(new) => new.next_tokens(&alive[NEW]),
                None => self.old.next_tokens(&alive[NEW]),
            };
            // The tokens that the new grammar cannot take are the likeliest, so they come first.
            let (doomed, others) = (next.without(&kept), next.and(&kept));
            let wanted = |token: &TokenId| *token == end || tokens.contains(*token);
            for token in doomed.iter().chain(others.iter()).filter(wanted) {
                if self.work() >= limit {
                    return None;
                }
                let Some(after) = self.read(&alive, token, HORIZON) else { continue };
                let longer = [&input[..], &[token]].concat();
                if after[OLD].is_empty() || !after[NEW].is_empty() && token == end {
                    continue;
                } else if after[NEW].is_empty() {
                    let whole = if token == end {
                        Some(input.clone())
                    } else {
                        self.completed(&longer, &after[OLD])
                    };
                    if let Some(sentence) = whole.filter(|whole| self.is_lost(entry, whole)) {
                        return Some(sentence);
                    }
                } else if is_local && after[OLD].len() == 1 {
                    continue;
                }
                if token != end && seen.insert(after.clone()) {
                    queue.push_back((longer, after));
                }
            }
        }
        None
    }

    /// An input with a shortest ending for these parses of it.
    fn completed(&mut self, input: &[TokenId], parses: &[Peers]) -> Option<Vec<TokenId>> {
        let rest = self.old.completion(parses, MAX_LENGTH)?;
        Some([input, &self.old.automaton.facts.shortest_sentence(&rest)].concat())
    }

    fn is_lost(&mut self, entry: usize, sentence: &[TokenId]) -> bool {
        let grammar = self.old.automaton.facts.grammar;
        let is_error = |&token: &TokenId| matches!(grammar.tokens[token].class, TokenClass::Error);
        if sentence.len() > MAX_LENGTH || sentence.iter().any(is_error) {
            return false;
        }
        let kept = match &mut self.new {
            Some(new) => new.accepts(self.amended, entry, sentence),
            None => self.old.accepts(self.amended, entry, sentence),
        };
        kept == Some(false) && self.old.accepts(grammar, entry, sentence) == Some(true)
    }

    fn read(&mut self, alive: &Alive, token: TokenId, left: usize) -> Option<Alive> {
        let old = self.old.read(self.old.automaton.facts.grammar, &alive[OLD], token, left)?;
        let new = match &mut self.new {
            Some(new) => new.read(self.amended, &alive[NEW], token, left)?,
            None => self.old.read(self.amended, &alive[NEW], token, left)?,
        };
        Some([old, new])
    }

    fn work(&self) -> usize {
        self.old.work + self.new.as_ref().map_or(0, |new| new.work)
    }
}

/// One token of each set that both grammars treat alike, such as the keywords that can only be
/// names here, or the digits.
fn representatives(facts: &Facts, amended: &Grammar) -> TokenSet {
    let mut kinds = Interner::default();
    let is_new = |&id: &TokenId| {
        let token = &amended.tokens[id];
        let uses: Vec<_> = facts.uses[id].iter().map(|&item| facts.alike(item)).collect();
        let known = kinds.values().len();
        !matches!(token.class, TokenClass::Error)
            && kinds.intern((uses, token.level, token.greedy.is_some())) == known
    };
    (0..facts.grammar.tokens.len()).filter(is_new).collect()
}
