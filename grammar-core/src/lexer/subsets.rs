//! The subset construction, which also sees who wins each tie.

use super::nfa::{Nfa, Node};
use super::{Alphabet, Beaten, Dfa, MAX_DFA_STATES, MAX_STEPS, State, TooLarge};
use crate::model::{Interner, Set};
use std::ops::Range;

/// An automaton with choices, and the classes of characters that it tells apart.
pub struct Subsets {
    nfa: Nfa,
    alphabet: Alphabet,
    /// The classes in each of the automaton's sets.
    classes: Vec<Vec<usize>>,
}

impl Subsets {
    pub fn new(nfa: Nfa) -> Result<Self, TooLarge> {
        let (alphabet, classes) =
            Alphabet::new(nfa.sets.values(), MAX_STEPS).map_err(|set| blame_set(&nfa, set))?;
        Ok(Self { nfa, alphabet, classes })
    }

    /// The deterministic automaton of some of the parts, and those that win in none of its states.
    pub fn determinise(&self, parts: Range<usize>) -> Result<(Dfa, Vec<Beaten>), TooLarge> {
        let Self { nfa, alphabet, classes } = self;
        // A state is known by the nodes that its last character led to.
        let mut kernels = Interner::default();
        kernels.intern(nfa.parts[parts.clone()].iter().map(|part| part.start).collect::<Vec<_>>());
        let mut states: Vec<State> = Vec::new();
        let mut winners = vec![Vec::new(); nfa.parts.len()];
        let mut visited = vec![usize::MAX; nfa.nodes.len()];
        let mut targets = vec![Vec::new(); alphabet.classes];
        let mut steps = 0;
        while let Some(kernel) = kernels.values().get_index(states.len()) {
            let (mut pending, mut accepted, mut read) = (kernel.clone(), Vec::new(), Vec::new());
            while let Some(node) = pending.pop() {
                steps += 1;
                if visited[node] == states.len() {
                    continue;
                }
                visited[node] = states.len();
                match &nfa.nodes[node] {
                    Node::Choose(choices) => pending.extend_from_slice(choices),
                    Node::Accept { part } => accepted.push(*part),
                    Node::Read { set, next } => read.push((*next, *set)),
                }
            }
            read.sort_unstable();
            let mut used = Vec::new();
            for (next, set) in read {
                steps += classes[set].len();
                if steps > MAX_STEPS {
                    break;
                }
                for &class in &classes[set] {
                    match targets[class].last() {
                        None => used.push(class),
                        Some(&last) if last == next => continue,
                        Some(_) => {}
                    }
                    targets[class].push(next);
                }
            }
            // A move costs far more than a step of the walk above, here and in later stages.
            steps += 8 * used.len();
            if steps > MAX_STEPS || kernels.values().len() > MAX_DFA_STATES {
                return Err(blame_states(nfa, kernels.values()));
            }
            used.sort_unstable();
            let mut state = State::default();
            for class in used {
                let to = match state.moves.last() {
                    Some(&(_, last)) if kernels[last] == targets[class] => last,
                    _ => kernels.intern(targets[class].clone()),
                };
                targets[class].clear();
                state.moves.push((class, to));
            }
            if let Some(&best) = accepted.iter().min() {
                let source = nfa.parts[best].source;
                state.accept = Some(source);
                for part in accepted {
                    if winners[part].last() != Some(&source) {
                        winners[part].push(source);
                    }
                }
            }
            states.push(state);
        }
        let mut beaten = Vec::new();
        for (part, mut winners) in nfa.parts.iter().zip(winners).take(parts.end).skip(parts.start) {
            if !winners.contains(&part.source) {
                winners.sort_unstable();
                winners.dedup();
                beaten.push(Beaten { loser: part.source, winners });
            }
        }
        Ok((Dfa { alphabet: alphabet.clone(), states }, beaten))
    }
}

/// Blames the first part that reads `set`.
fn blame_set(nfa: &Nfa, set: usize) -> TooLarge {
    let reads = |node: &Node| matches!(node, Node::Read { set: read, .. } if *read == set);
    let node = nfa.nodes.iter().position(reads).unwrap_or(0);
    TooLarge { source: nfa.parts[nfa.part_of(node)].source }
}

/// Blames the part that would have the most states on its own.
fn blame_states(nfa: &Nfa, kernels: &Set<Vec<usize>>) -> TooLarge {
    let mut weights = vec![0; nfa.parts.len()];
    let mut seen = Set::default();
    for mut kernel in kernels.iter().map(Vec::as_slice) {
        while let Some(&first) = kernel.first() {
            let part = nfa.part_of(first);
            let own;
            (own, kernel) = kernel.split_at(kernel.partition_point(|&it| it < nfa.parts[part].end));
            if seen.insert(own) {
                weights[part] += own.len();
            }
        }
    }
    nfa.blame(&weights)
}
