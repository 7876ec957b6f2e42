//! Finds the ambiguities of a grammar, and gathers those of one cause under its shortest sentence.

use super::automaton::{Automaton, Suspect};
use super::facts::Facts;
use super::remedy::{self, Kind};
use super::search::{self, Aim, Outcome};
use super::{Conflict, Example};
use crate::model::TokenSet;

/// The steps for each suspect, round by round, so that a hard one cannot starve the easy ones.
const ROUNDS: [usize; 4] = [150, 1_200, 8_000, 30_000];
/// The steps for all suspects: the least, those for each symbol of the grammar, and the most.
const STEPS: [usize; 3] = [30_000, 200, 400_000];
/// If all those find nothing: how many suspects are tried again, and the steps for each.
const LAST_TRIES: (usize, usize) = (2, 120_000);
/// Sentences of this length are not looked for.
const TOO_LONG: usize = 2_000;

/// Ambiguities of one kind that are linked by an alternative or a token.
pub struct Cause {
    pub kind: Kind,
    /// The alternatives that one reading finishes; for [`Kind::Overlap`], the rules that compete.
    pub members: TokenSet,
    /// The tokens that the other takes.
    pub tokens: TokenSet,
    pub example: Example,
    length: usize,
}

/// One conflict for each cause, the shortest first.
pub fn ambiguities(automaton: &mut Automaton, suspects: &[Suspect]) -> Vec<Conflict> {
    let facts = automaton.facts;
    let mut left = (STEPS[0] + STEPS[1] * facts.next.len()).min(STEPS[2]);
    let mut causes: Vec<Cause> = Vec::new();
    let mut open: Vec<&Suspect> = suspects.iter().collect();
    for steps in ROUNDS {
        let reserve = left / 3;
        for suspect in std::mem::take(&mut open) {
            if left <= reserve {
                open.push(suspect);
                continue;
            }
            let known = causes.iter().find(|cause| cause.covers(facts, suspect));
            let aim = Aim::Ambiguity(known.map_or(TOO_LONG, |cause| cause.length));
            let (outcome, spent) = search::run(automaton, suspect, &aim, steps.min(left));
            left = left.saturating_sub(spent + causes.len() / 32);
            match outcome {
                Outcome::Found(example) => add(&mut causes, Cause::new(facts, *example)),
                Outcome::OutOfSteps => open.push(suspect),
                Outcome::Exhausted => {}
            }
        }
        // The refusal is explained, and a further mistake can wait for the next build.
        if !causes.is_empty() {
            left /= 3;
        }
    }
    // A long ambiguity among many operators is still the best explanation, so it gets one more try.
    for suspect in open.into_iter().take(LAST_TRIES.0) {
        if causes.is_empty()
            && let (Outcome::Found(example), _) =
                search::run(automaton, suspect, &Aim::Ambiguity(TOO_LONG), LAST_TRIES.1)
        {
            causes.push(Cause::new(facts, *example));
        }
    }
    causes.sort_by_key(|cause| (cause.length, cause.kind));
    let mut conflicts: Vec<Conflict> = Vec::new();
    for cause in causes {
        let sentence = cause.example.readings[0].tokens();
        if conflicts.iter().all(|told| told.example.readings[0].tokens() != sentence) {
            let remedy = Some(remedy::find(facts, &cause));
            let others: Vec<_> =
                cause.members.iter().filter(|_| cause.kind != Kind::Overlap).collect();
            conflicts.push(Conflict { example: cause.example, remedy, others });
        }
    }
    conflicts
}

fn add(causes: &mut Vec<Cause>, mut new: Cause) {
    while let Some(index) = causes.iter().position(|old| old.is_linked_to(&new)) {
        let mut old = causes.remove(index);
        if old.rank() <= new.rank() {
            std::mem::swap(&mut old, &mut new);
        }
        new.members.add(&old.members);
        new.tokens.add(&old.tokens);
    }
    causes.push(new);
}

impl Cause {
    fn new(facts: &Facts, example: Example) -> Self {
        let kind = Kind::of(facts, &example);
        let (members, tokens) = match kind {
            Kind::Overlap => (example.rules(facts.grammar), TokenSet::default()),
            _ => (TokenSet::of(example.ways[1].alternative), TokenSet::of(example.token)),
        };
        let length = facts.length(&example.readings[0].tokens());
        Self { kind, members, tokens, example, length }
    }

    /// Among examples of one length, the order of the grammar decides, not that of the search.
    fn rank(&self) -> [usize; 3] {
        [self.length, self.example.ways[1].alternative, self.example.token]
    }

    fn is_linked_to(&self, other: &Self) -> bool {
        self.kind == other.kind
            && (self.members.meets(&other.members) || self.tokens.meets(&other.tokens))
    }

    /// Whether a suspect can bring nothing new but a shorter sentence.
    fn covers(&self, facts: &Facts, suspect: &Suspect) -> bool {
        let holds = |id: usize| self.members.contains(facts.grammar.alternatives[id].rule);
        match (self.kind, facts.finished(suspect.rival)) {
            (Kind::Overlap, Some(rival)) => holds(rival) && holds(suspect.finish),
            (Kind::Overlap, None) | (_, Some(_)) => false,
            _ => self.members.contains(suspect.finish) && self.tokens.meets(&suspect.tokens),
        }
    }
}
