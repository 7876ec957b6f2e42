//! [`Configuration`]: one way to go on from here, and what a set of them leaves undecided.

use super::Doubt;
use super::stack::{Stack, Stacks};
use crate::model::{AltId, TokenId};
use crate::rewrite::{Item, Mark, Reduction};

/// One way to go on: an LR item, with the stack under it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// What is still to read.
    pub stack: Stack,
    /// Configurations that have reduced the same written alternatives at the same places have the
    /// same number. They would be in one LR state, and precedence decides only among them.
    pub history: usize,
    /// The marks that it has passed while other configurations had not.
    pub waiting: Vec<Mark>,
}

impl Configuration {
    /// The same configuration, with something else left to read.
    pub fn with(&self, stack: Stack) -> Self {
        Self { stack, history: self.history, waiting: self.waiting.clone() }
    }

    /// Notes that an item is behind it.
    pub fn pass(&mut self, item: Item) {
        match item {
            Item::Mark(mark) => self.waiting.push(mark),
            Item::Ghost(_) => {}
            _ => self.waiting.iter_mut().for_each(|mark| mark.under += 1),
        }
    }

    /// How often the most frequent mark stands in it, either ahead or waiting. A mark that
    /// repeats shows that a recursive rule is being unrolled.
    pub fn repeats(&self, stacks: &Stacks) -> usize {
        let most = |mut builds: Vec<Reduction>| {
            builds.sort_unstable();
            builds.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0)
        };
        let ahead = stacks.deepest(self.stack).filter_map(|item| item.mark());
        let waiting = self.waiting.iter().map(|mark| mark.build);
        most(ahead.map(|mark| mark.build).collect()).max(most(waiting.collect()))
    }
}

/// A choice that has been put off.
#[derive(Clone, Copy, Debug)]
pub struct Open {
    /// Where the configurations parted.
    pub doubt: Doubt,
    /// An alternative that read on where `doubt.finish` was reduced.
    pub shifter: Option<AltId>,
}

impl Open {
    /// The oldest choice that is open among some configurations. `token` led to them, and
    /// `earlier` was open before it.
    pub fn among(
        configurations: &[Configuration],
        stacks: &Stacks,
        token: Option<TokenId>,
        earlier: Option<Self>,
    ) -> Option<Self> {
        let shared = shared_marks(configurations);
        let oldest = |it: &Configuration| {
            it.waiting[shared..].iter().find_map(|mark| Some((mark.under, mark.alternative()?)))
        };
        // The mark with the most values on top of it was passed first.
        let (under, finish) = configurations.iter().filter_map(oldest).max()?;
        let rivals = configurations.iter().filter_map(oldest);
        let rival = rivals.filter(|it| it.0 == under && it.1 != finish).min().map(|(_, id)| id);
        let same = |old: &Self| old.doubt.finish == finish || old.doubt.rival == Some(finish);
        let (token, shifter) = match earlier.filter(same) {
            Some(old) => (old.doubt.token, old.shifter),
            None => {
                let shifter = configurations.iter().find(|it| oldest(it).is_none());
                let own = |it: &Configuration| {
                    stacks.deepest(it.stack).find_map(|item| item.mark()?.alternative())
                };
                (token, shifter.and_then(own))
            }
        };
        Some(Self { doubt: Doubt { finish, rival, token }, shifter })
    }
}

/// How many waiting marks all configurations start with.
pub fn shared_marks(configurations: &[Configuration]) -> usize {
    let first = &configurations[0].waiting;
    let mut shared = first.len();
    for other in &configurations[1..] {
        if shared == 0 {
            break;
        }
        shared = first[..shared].iter().zip(&other.waiting).take_while(|(a, b)| a == b).count();
    }
    shared
}

/// Numbers histories from 0, in the order in which they come.
pub fn renumber<'h>(histories: impl Iterator<Item = &'h mut usize>) {
    let mut seen = Vec::new();
    for history in histories {
        *history = seen.iter().position(|old| old == history).unwrap_or_else(|| {
            seen.push(*history);
            seen.len() - 1
        });
    }
}
