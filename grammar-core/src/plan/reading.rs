//! A [`Reading`] is one way to go on from here: what is still to read, and what waits to be built.

use super::Doubt;
use super::analysis::{Analysis, Start};
use crate::model::{Map, TokenId, TokenSet};
use crate::rewrite::{Item, Mark, Reduction};

/// One way to go on.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reading {
    /// What is still to read.
    pub rest: Sequence,
    /// Readings that have finished the same written alternatives at the same places have the
    /// same number. Precedence decides only among those, as it does within one LR state.
    pub history: usize,
    /// The marks that it has passed while other readings had not.
    pub waiting: Vec<Mark>,
    /// Right after a call: tokens that a reading in the callee could have taken. That reading is
    /// gone, but its verdict against this one stands.
    pub contested: TokenSet,
}

impl Reading {
    /// Notes that an item is behind it.
    pub fn pass(&mut self, item: Item) {
        match item {
            Item::Mark(mark) => self.waiting.push(mark),
            Item::Ghost(_) => {}
            _ => self.waiting.iter_mut().for_each(|mark| mark.under += 1),
        }
    }
}

/// Where the readings first differ in what they finish.
pub fn doubt(readings: &[Reading], token: Option<TokenId>) -> Option<Doubt> {
    let shared = shared_marks(readings);
    let firsts = readings.iter().filter_map(|reading| {
        reading.waiting[shared..].iter().find_map(|mark| match mark.build {
            Reduction::Finish(id) => Some((mark.under, id)),
            _ => None,
        })
    });
    // The mark with the most values on top of it was passed first.
    let (under, finish) = firsts.clone().max()?;
    let rival = firsts.filter(|&other| other.0 == under && other.1 != finish).min();
    Some(Doubt { finish, rival: rival.map(|(_, id)| id), token })
}

/// How many waiting marks all readings start with.
pub fn shared_marks(readings: &[Reading]) -> usize {
    let first = &readings[0].waiting;
    let mut shared = first.len();
    for reading in &readings[1..] {
        if shared > 0 {
            let pairs = first[..shared].iter().zip(&reading.waiting);
            shared = pairs.take_while(|(a, b)| a == b).count();
        }
    }
    shared
}

/// A list of items that ends in an exit of the procedure. Equal lists have equal numbers.
pub type Sequence = usize;

/// The first link of a [`Sequence`], with facts about the whole of it.
pub struct Cell {
    /// The first item, or none at the exit.
    pub head: Option<Item>,
    /// What follows the first item.
    pub rest: Sequence,
    /// The exit that it ends in.
    pub exit: usize,
    /// The tokens that it can start with.
    pub first: TokenSet,
    /// Whether it can reach its exit without a token.
    pub open: bool,
    /// Highest for the sequence whose first rule should be expanded first: the one that stands
    /// highest in the left-corner order, or hides that one.
    pub height: usize,
    /// How many marks it holds.
    pub marks: usize,
    /// How often the most frequent of its marks stands in it.
    pub repeats: usize,
}

/// All sequences.
#[derive(Default)]
pub struct Sequences {
    cells: Vec<Cell>,
    ids: Map<(Option<Item>, usize), Sequence>,
    starts: Map<Sequence, Start>,
}

impl std::ops::Index<Sequence> for Sequences {
    type Output = Cell;

    fn index(&self, sequence: Sequence) -> &Cell {
        &self.cells[sequence]
    }
}

impl Sequences {
    /// The empty sequence before an exit.
    pub fn exit(&mut self, exit: usize) -> Sequence {
        *self.ids.entry((None, exit)).or_insert_with(|| {
            let (first, rest) = (TokenSet::default(), self.cells.len());
            let (head, open) = (None, true);
            self.cells.push(Cell {
                head,
                rest,
                exit,
                first,
                open,
                height: 0,
                marks: 0,
                repeats: 0,
            });
            rest
        })
    }

    /// The items, followed by `rest`.
    pub fn prepend(&mut self, analysis: &Analysis, items: &[Item], mut rest: Sequence) -> Sequence {
        for &item in items.iter().rev() {
            let fresh = self.cells.len();
            let id = *self.ids.entry((Some(item), rest)).or_insert(fresh);
            if id == fresh {
                self.cells.push(self.link(analysis, item, rest));
            }
            rest = id;
        }
        rest
    }

    fn link(&self, analysis: &Analysis, item: Item, rest: Sequence) -> Cell {
        let after = &self.cells[rest];
        let (mut first, nullable, height) = match item {
            Item::Token(token) => (TokenSet::of(token), false, 0),
            Item::Rule(rule) => {
                let facts = &analysis.rules[rule];
                (facts.start.first.clone(), facts.start.nullable, 2 * facts.rank + 2)
            }
            _ => (TokenSet::default(), true, 0),
        };
        let (head, open) = (Some(item), nullable && after.open);
        if nullable {
            first.add(&after.first);
        }
        let height = if nullable { height.max(after.height | 1) } else { height };
        let (mut marks, mut repeats) = (after.marks, after.repeats);
        if let Item::Mark(_) = item {
            marks += 1;
            repeats = repeats.max(1 + self.items(rest).filter(|&other| other == item).count());
        }
        Cell { head, rest, exit: after.exit, first, open, height, marks, repeats }
    }

    /// The items of a sequence.
    pub fn items(&self, mut sequence: Sequence) -> impl Iterator<Item = Item> + '_ {
        std::iter::from_fn(move || {
            let cell = &self.cells[sequence];
            sequence = cell.rest;
            cell.head
        })
    }

    /// How a sequence can start.
    pub fn start(&mut self, analysis: &Analysis, sequence: Sequence) -> Start {
        if let Some(start) = self.starts.get(&sequence) {
            return start.clone();
        }
        let start = analysis.start(self.items(sequence));
        self.starts.insert(sequence, start.clone());
        start
    }
}
