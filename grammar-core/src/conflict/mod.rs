//! Explains by example why a grammar has no plan. It knows the grammar as written, and no rewrite.
//!
//! 1. `automaton` lists the suspects: the LALR(1) conflicts that precedence leaves.
//! 2. `search` grows two readings from a suspect, and `survival` checks both against precedence.
//! 3. `causes` gathers the ambiguities that one remedy settles, and `remedy` works that out.
//!
//! All work is counted in steps, so the result is the same on every machine.

mod automaton;
mod causes;
mod facts;
mod reading;
mod remedy;
mod search;
mod survival;

pub use reading::{Act, Reading, Way};
pub use remedy::{Levels, Remedy};

use crate::model::{AltId, Grammar, TokenId, TokenSet};
use crate::plan::{Doubt, Refusal};
use automaton::{Automaton, Suspect};
use facts::Facts;
use search::{Aim, Outcome};

/// No more conflicts than this are told at once.
const MAX_CONFLICTS: usize = 12;
/// The steps for showing one conflict that is no ambiguity, and for all of them.
const DOUBT_STEPS: [usize; 2] = [20_000, 100_000];

/// One mistake.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Where it shows.
    pub example: Example,
    /// If the example is one sentence with two trees, what settles that.
    pub remedy: Option<Remedy>,
    /// Further alternatives that are ambiguous for the same reason.
    pub others: Vec<AltId>,
}

/// Two readings that start alike, and where they part.
#[derive(Clone, Debug)]
pub struct Example {
    /// The readings. If only one takes the token, it is the first.
    pub readings: [Reading; 2],
    /// What each does where they part.
    pub ways: [Way; 2],
    /// How many tokens both have read by then.
    pub read: usize,
    /// The next token.
    pub token: TokenId,
}

/// The ambiguities of a refused grammar, one for each cause. If none is found, the choices that
/// the planner's hints point to: it can put off many others, so those prove nothing.
pub fn explain(grammar: &Grammar, refusal: &Refusal) -> Vec<Conflict> {
    // An ambiguity can make a plan grow without end, so a plan that is too large is looked at too.
    let hints = if let Refusal::Conflicts(hints) = refusal { &hints[..] } else { &[] };
    let facts = Facts::new(grammar);
    let mut automaton = Automaton::new(&facts);
    let mut suspects = automaton.suspects();
    let fit = |suspect: &Suspect| hints.iter().map(|hint| fit(&facts, suspect, hint)).max();
    suspects.sort_by_key(|suspect| std::cmp::Reverse(fit(suspect)));
    let mut conflicts = causes::ambiguities(&mut automaton, &suspects);
    if conflicts.is_empty() && !hints.is_empty() {
        conflicts = doubts(&mut automaton, &suspects, hints);
    }
    conflicts.truncate(MAX_CONFLICTS);
    conflicts.sort_by_key(|it| grammar.alternatives[it.example.ways[1].alternative].place);
    conflicts
}

/// The [`fit`] of a suspect that agrees with all that a hint says.
const EXACT: usize = 7;

/// How well a suspect agrees with a hint.
fn fit(facts: &Facts, suspect: &Suspect, hint: &Doubt) -> usize {
    let finished = [Some(suspect.finish), facts.finished(suspect.rival)];
    4 * usize::from(finished.contains(&Some(hint.finish)))
        + 2 * usize::from(finished.contains(&hint.rival))
        + usize::from(hint.token.is_none_or(|token| suspect.tokens.contains(token)))
}

/// The true conflicts that a hint names exactly, or else the first: the shortest for each rule.
fn doubts(automaton: &mut Automaton, suspects: &[Suspect], hints: &[Doubt]) -> Vec<Conflict> {
    let facts = automaton.facts;
    let [each, mut left] = DOUBT_STEPS;
    let mut examples = Vec::new();
    for suspect in suspects {
        let hint = hints.iter().find(|hint| fit(facts, suspect, hint) == EXACT);
        if left == 0 || hint.is_none() && !examples.is_empty() {
            break;
        }
        let hinted = hint.and_then(|hint| hint.token);
        let tokens = hinted.map_or_else(|| suspect.tokens.clone(), TokenSet::of);
        let (outcome, spent) = search::run(automaton, suspect, &Aim::Doubt(tokens), each);
        left = left.saturating_sub(spent);
        if let Outcome::Found(example) = outcome {
            examples.push(*example);
        }
    }
    examples.sort_by_key(|example| example.read);
    let mut told = TokenSet::default();
    examples.retain(|example| {
        let rules = example.rules(facts.grammar);
        !told.meets(&rules) && told.add(&rules)
    });
    let conflict = |example| Conflict { example, remedy: None, others: Vec::new() };
    examples.into_iter().map(conflict).collect()
}

impl Example {
    /// The rules of the two alternatives that compete.
    fn rules(&self, grammar: &Grammar) -> TokenSet {
        self.ways.iter().map(|way| grammar.alternatives[way.alternative].rule).collect()
    }
}
