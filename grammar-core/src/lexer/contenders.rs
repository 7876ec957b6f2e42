//! The tokens and skips that stay out of the one automaton, since they do not always compete.

use super::{Beaten, ByteSet, Dfa, MAX_DFA_STATES, START, Source};
use crate::model::{Competes, Grammar, Set, Token};

/// A token or skip that is matched on its own.
#[derive(Debug)]
pub struct Contender {
    /// What it is.
    pub source: Source,
    /// Whether it competes at every loose gap, and not only where it can come next.
    pub always: bool,
    /// The bytes that it can start with.
    pub first: ByteSet,
    /// Its automaton. A literal has none, nor has the end of input.
    pub dfa: Option<Dfa>,
}

/// Whether lexing depends on more than the text at hand.
pub fn is_contextual(grammar: &Grammar) -> bool {
    let depends = |token: &Token| token.competes != Competes::Always || token.guard.is_some();
    grammar.layout().is_some()
        || grammar.tokens.iter().any(depends)
        || grammar.skips.iter().any(|skip| skip.guard.is_some())
}

/// Whether a token or skip of a contextual grammar is a contender. Matches are compared before
/// `then` adds to one, so all that has a `then` function is a contender too.
pub fn contends(grammar: &Grammar, source: Source) -> bool {
    match source.competes(grammar) {
        Competes::Never => false,
        Competes::Always => source.guard(grammar).is_some() || source.scan(grammar).is_some(),
        Competes::Soft | Competes::Tight(_) => true,
    }
}

impl Contender {
    /// The contender for `source`, which has an automaton unless it is a literal or the end.
    pub(super) fn new(grammar: &Grammar, source: Source, dfa: Option<Dfa>) -> Self {
        let first = match (&dfa, source.literal(grammar)) {
            (Some(dfa), _) => {
                let of_class = dfa.alphabet.first_bytes();
                dfa.states[START].moves.iter().map(|&(class, _)| of_class[class]).collect()
            }
            (None, Some(text)) if grammar.options.ignore_case => {
                let byte = text.as_bytes()[0];
                let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
                cases.into_iter().map(ByteSet::of).collect()
            }
            (None, Some(text)) => ByteSet::of(text.as_bytes()[0]),
            (None, None) => ByteSet::END,
        };
        Self { source, always: source.competes(grammar) == Competes::Always, first, dfa }
    }

    /// What beats a pattern across a loose gap on every text, given the automaton of all that
    /// always competes there. Both automata read each of its texts side by side.
    pub(super) fn beaten(&self, grammar: &Grammar, others: &Dfa) -> Option<Beaten> {
        let (own, rank) = (self.dfa.as_ref()?, self.source.pattern(grammar)?.rank);
        if matches!(self.source.competes(grammar), Competes::Tight(_)) {
            return None;
        }
        let (mut pairs, mut winners) = (Set::from_iter([(START, START)]), Set::default());
        let mut next = 0;
        while let Some(&(ours, theirs)) = pairs.get_index(next).filter(|_| next < MAX_DFA_STATES) {
            next += 1;
            if own.states[ours].accept.is_some() {
                let wins = |it: &Source| it.pattern(grammar).is_none_or(|it| it.rank < rank);
                winners.insert(others.states[theirs].accept.filter(wins)?);
            }
            for &(class, to) in &own.states[ours].moves {
                pairs.insert((to, others.step(theirs, class)?));
            }
        }
        let winners = winners.into_iter().collect();
        (next == pairs.len()).then_some(Beaten { loser: self.source, winners })
    }
}

/// For each token and then each skip, its place in the order that settles a tie: a token across a
/// tight gap comes first, then a literal before a pattern, and an earlier pattern before a later.
pub fn ranks(grammar: &Grammar) -> Vec<u16> {
    let key = |source: Source| {
        let is_loose = !matches!(source.competes(grammar), Competes::Tight(_));
        (is_loose, source.pattern(grammar).map(|pattern| pattern.rank))
    };
    let mut order: Vec<_> = Source::all(grammar).map(key).collect();
    order.sort_unstable();
    order.dedup();
    Source::all(grammar).map(|it| order.partition_point(|other| *other < key(it)) as u16).collect()
}
