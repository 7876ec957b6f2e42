//! Contexts: how much a procedure is told of the tokens that can follow it.
//!
//! Told everything, there would be a procedure for each state of the canonical LR(1) automaton.
//! So, as in IELR, a token is in a context only if it could change what the procedure does.

use super::analysis::Analysis;
use super::precedence::{Move, Outlook, Via};
use super::start::Start;
use crate::model::{Map, TokenSet};

/// What can follow one exit of a procedure.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Follow {
    /// The tokens that the procedure is told of, by the caller's move towards each.
    pub told: Outlook,
    /// Whether other tokens can follow too.
    pub other: bool,
}

impl Follow {
    /// The context that tells nothing.
    pub fn any() -> Self {
        Self { told: Outlook::default(), other: true }
    }

    /// What follows a call, among `tokens`. The caller goes on as `after` says, and may then
    /// return into its own `context`.
    ///
    /// There is no answer if the caller has two reductions before one of the tokens that the
    /// callee `shifts`, and precedence removes one. That verdict would be made in the callee, and
    /// the caller, which sees no shift, would keep both.
    pub fn after(
        analysis: &Analysis,
        after: &Start,
        context: &[Self],
        tokens: &TokenSet,
        shifts: &TokenSet,
    ) -> Option<Self> {
        let mut follow = Self::default();
        // The tokens after each reduction. Under `Shift` stand those after a reduction further out.
        let mut reductions: Map<Via, TokenSet> = Map::default();
        let mut add = |via, moves: &Outlook, tokens: TokenSet| {
            follow.told.add(moves, &tokens);
            if tokens.meets(shifts) {
                reductions.entry(via).or_default().add(&tokens);
            }
        };
        for (via, first) in after.ways.iter().filter(|(_, first)| first.meets(tokens)) {
            add(*via, analysis.verdicts.of(*via), tokens.and(first));
        }
        for &(exit, via) in &after.ends {
            let outer = &context[exit].told;
            let moves = if via == Via::Shift { outer } else { analysis.verdicts.of(via) };
            add(via, moves, outer.tokens().and(tokens));
        }
        follow.other = after.ends.iter().any(|&(exit, _)| context[exit].other);

        let (mut once, mut twice) = (TokenSet::default(), TokenSet::default());
        for tokens in reductions.values() {
            twice.add(&once.and(tokens));
            once.add(tokens);
        }
        let twice = twice.and(shifts).without(follow.told.by(Move::Take));
        let removes = |by| follow.told.by(by).meets(&twice);
        (!removes(Move::Lose) && !removes(Move::Fail)).then_some(follow)
    }

    /// The tokens, with [`Analysis::other`] for those that it does not name.
    pub fn tokens(&self, analysis: &Analysis) -> TokenSet {
        let mut tokens = self.told.tokens();
        if self.other {
            tokens.insert(analysis.other);
        }
        tokens
    }
}

/// What the procedures of a goal must be told about one exit. These are tokens on which the goal
/// can go on, at a place where it can also end by that exit.
#[derive(Clone, Debug, Default)]
pub struct Needs {
    /// It matters whether these can follow. With [`Analysis::other`] among them, all tokens
    /// matter, and the context is exact.
    pub presence: TokenSet,
    /// The goal can end before these with no reduction of its own, so the caller's move matters.
    /// Unless such a token is in `presence` too, the goal can shift it, and a caller that loses
    /// to a shift need not mention it.
    pub moves: TokenSet,
}

impl Needs {
    /// Whether the context does not matter.
    pub fn is_empty(&self) -> bool {
        self.presence.is_empty() && self.moves.is_empty()
    }

    /// All tokens that matter.
    pub fn tokens(&self) -> TokenSet {
        let mut tokens = self.presence.clone();
        tokens.add(&self.moves);
        tokens
    }

    /// Adds the needs of a place from which the exit is reached by way of `via`. Tells whether
    /// any was new.
    pub fn add(&mut self, analysis: &Analysis, inner: &Self, via: Via) -> bool {
        let grew = self.presence.add(&inner.presence);
        let losing = analysis.verdicts.of(via).by(Move::Lose);
        grew | match via {
            Via::Shift => self.moves.add(&inner.moves),
            Via::Reduce(_) => self.presence.add(&inner.moves.without(losing)),
        }
    }

    /// Drops from a context what does not matter, so that more callers share a procedure.
    pub fn blur(&self, analysis: &Analysis, follow: &Follow) -> Follow {
        let mut told = Outlook::default();
        told.add(&follow.told, &self.moves);
        *told.by_mut(Move::Lose) = told.by(Move::Lose).and(&self.presence);
        told.by_mut(Move::Tie).add(&follow.told.tokens().without(&self.moves));
        Follow { told, other: follow.other || !self.presence.contains(analysis.other) }
    }
}
