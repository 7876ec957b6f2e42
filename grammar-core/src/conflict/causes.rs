//! Finds the ambiguities of a grammar, and gathers those of one cause under its shortest sentence.

use super::automaton::Suspect;
use super::facts::Facts;
use super::remedy::Kind;
use super::runner::Runner;
use super::search::{self, Aim, Outcome};
use super::{Example, Fork};
use crate::model::{Set, TokenSet};
use std::collections::BTreeSet;

/// The steps for each suspect, round by round, so that a hard one cannot starve the easy ones.
const ROUNDS: [usize; 4] = [150, 1_200, 8_000, 30_000];
/// The steps for all suspects: the least, those for each symbol of the grammar, and the most.
const STEPS: [usize; 3] = [30_000, 200, 400_000];
/// If all those find nothing: how many suspects are tried again, and the steps for each.
const LAST_TRIES: (usize, usize) = (2, 120_000);
/// Sentences of this length are not looked for.
const TOO_LONG: usize = 2_000;

/// Ambiguities of one kind that are linked by an alternative, a token, or where their trees part.
pub struct Cause {
    pub kind: Kind,
    /// The alternatives that one parse finishes; for [`Kind::Overlap`], the rules that compete.
    pub members: BTreeSet<usize>,
    /// The tokens that the other takes.
    pub tokens: TokenSet,
    pub example: Example,
    pub fork: Fork,
    length: usize,
}

/// The causes, the one with the shortest sentence first.
pub fn ambiguities(runner: &mut Runner, suspects: &[Suspect]) -> Vec<Cause> {
    let facts = runner.automaton.facts;
    let mut left = (STEPS[0] + STEPS[1] * facts.next.len()).min(STEPS[2]);
    let mut causes: Vec<Cause> = Vec::new();
    let mut open: Vec<&Suspect> = suspects.iter().collect();
    for steps in ROUNDS {
        // A third of the steps is kept for the later rounds.
        let reserve = left / 3;
        for suspect in std::mem::take(&mut open) {
            if left <= reserve {
                open.push(suspect);
                continue;
            }
            let known = causes.iter().find(|cause| cause.covers(facts, suspect));
            let aim = Aim::Ambiguity(known.map_or(TOO_LONG, |cause| cause.length));
            let (outcome, spent) = search::run(runner, suspect, &aim, steps.min(left));
            left = left.saturating_sub(spent + causes.len() / 32);
            match outcome {
                Outcome::Found(example) => add(&mut causes, Cause::new(facts, *example)),
                Outcome::OutOfSteps => open.push(suspect),
                Outcome::Exhausted => {}
            }
        }
        // Once the refusal is explained, further ambiguities are worth less time.
        if !causes.is_empty() {
            left /= 3;
        }
    }
    // A long ambiguity among many operators is still the best explanation, so it gets one more try.
    for suspect in open.into_iter().take(LAST_TRIES.0) {
        if causes.is_empty()
            && let (Outcome::Found(example), _) =
                search::run(runner, suspect, &Aim::Ambiguity(TOO_LONG), LAST_TRIES.1)
        {
            causes.push(Cause::new(facts, *example));
        }
    }
    causes.sort_by_key(|cause| (cause.length, cause.kind));
    let mut sentences = Set::default();
    causes.retain(|cause| sentences.insert(cause.example.parses[0].tokens()));
    causes
}

/// Adds a cause, merged with all that it is linked to.
fn add(causes: &mut Vec<Cause>, mut new: Cause) {
    while let Some(index) = causes.iter().position(|old| old.is_linked_to(&new)) {
        let mut old = causes.remove(index);
        if old.rank() <= new.rank() {
            std::mem::swap(&mut old, &mut new);
        }
        new.members.append(&mut old.members);
        new.tokens.add(&old.tokens);
    }
    causes.push(new);
}

impl Cause {
    fn new(facts: &Facts, example: Example) -> Self {
        let kind = Kind::of(facts, &example);
        let (members, tokens) = match kind {
            Kind::Overlap => (example.rules(facts.grammar).into(), TokenSet::default()),
            _ => ([example.ways[1].alternative].into(), TokenSet::of(example.token)),
        };
        let length = facts.length(&example.parses[0].tokens());
        let fork = Fork::new(facts.grammar, &example);
        Self { kind, members, tokens, example, fork, length }
    }

    /// Among examples of one length, the order of the grammar decides, not that of the search.
    fn rank(&self) -> [usize; 3] {
        [self.length, self.example.ways[1].alternative, self.example.token]
    }

    fn is_linked_to(&self, other: &Self) -> bool {
        let [first, second] = self.fork.alternatives;
        let same_fork = first != second
            && [[first, second], [second, first]].contains(&other.fork.alternatives);
        self.kind == other.kind
            && (same_fork
                || !self.members.is_disjoint(&other.members)
                || self.tokens.meets(&other.tokens))
    }

    /// Whether a suspect can bring nothing new but a shorter sentence.
    fn covers(&self, facts: &Facts, suspect: &Suspect) -> bool {
        let holds = |id: usize| self.members.contains(&facts.grammar.alternatives[id].rule);
        match (self.kind, facts.finished(suspect.rival)) {
            (Kind::Overlap, Some(rival)) => holds(rival) && holds(suspect.finish),
            (Kind::Overlap, None) | (_, Some(_)) => false,
            _ => self.members.contains(&suspect.finish) && self.tokens.meets(&suspect.tokens),
        }
    }
}
