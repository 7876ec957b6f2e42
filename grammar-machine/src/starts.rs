//! [`Starts`]: which written rules can start in a state of the machine.
//!
//! A plan does not keep the rules, but its marks build them. So a rule can start here if, on some
//! way on, a mark makes its value from that of the next token and of nothing before it. To find
//! those marks, the token's value is followed on the stack: through every branch, over calls, and
//! out into the callers, until it becomes part of a value that starts earlier.

use crate::machine::{Machine, State};
use crate::run::Observer;
use crate::table::{Build, Mark, Step, Table};
use crate::tokens::Lexeme;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

/// How many of the calls that were open before the token are looked into, and how many empty
/// values are counted. Both keep the work for one error bounded; past them a rule is only missed.
const REACH: u32 = 16;

/// What can start in one state.
#[derive(Clone, Debug, Default)]
pub struct Starting {
    /// The phrases, in order.
    pub phrases: Vec<u32>,
    /// The tokens that would stand between two operands.
    pub infixes: Vec<u16>,
    /// The tokens that would add to the operand before them, as `.` and `[` do.
    pub postfixes: Vec<u16>,
}

/// Finds what can start in the states of one table, and remembers what it learns of procedures.
#[derive(Debug, Default)]
pub struct Starts(BTreeMap<(u32, Track), Summary>);

/// Where the value that starts with the token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Track {
    /// How many values lie on top of it.
    depth: u32,
    /// How many values right beneath it stand for no token.
    empties: u32,
    /// Whether it holds only the token.
    is_alone: bool,
}

/// What becomes of a value from one step until its procedure returns.
#[derive(Debug, Default)]
struct Summary {
    phrases: Vec<u32>,
    is_infix: bool,
    is_postfix: bool,
    /// The exits by which it leaves, and where it is then.
    exits: Vec<(u32, Track)>,
}

impl Starts {
    /// What can start in `state`, where `expected` are the tokens that can come next.
    pub fn find(&mut self, machine: &mut Machine<'_>, state: State, expected: &[u16]) -> Starting {
        let (table, known) = (machine.table, machine.frames.len());
        let mut starting = Starting::default();
        for &token in expected {
            // The first reading skips a long chain of returns, which the second need not hear of.
            machine.accepts(state, token);
            let (landed, mut before) = (machine.landed, Empties { table, count: 0 });
            let Some(mut after) = machine.observe(landed, token, Some(&mut before)) else {
                continue;
            };
            let floor = machine.depth(landed).saturating_sub(REACH);
            let track = Track { depth: 0, empties: before.count, is_alone: true };
            let mut ways = alloc::vec![(after.step, track)];
            while !ways.is_empty() {
                let goes_on = machine.depth(after) > floor;
                for way in core::mem::take(&mut ways) {
                    let summary = self.0.entry(way).or_insert_with(|| follow(table, way));
                    starting.phrases.extend_from_slice(&summary.phrases);
                    starting.infixes.extend(summary.is_infix.then_some(token));
                    starting.postfixes.extend(summary.is_postfix.then_some(token));
                    for &(exit, track) in summary.exits.iter().filter(|_| goes_on) {
                        let way = (machine.exits(after.frame)[exit as usize], track);
                        if !ways.contains(&way) {
                            ways.push(way);
                        }
                    }
                }
                after.frame = machine.frames[after.frame as usize].parent;
            }
            machine.frames.truncate(known);
        }
        starting.phrases.sort_unstable();
        starting.phrases.dedup();
        starting
    }
}

/// Follows a value from a step to the end of its procedure, and into the callees that take it.
fn follow(table: &Table, (step, track): (u32, Track)) -> Summary {
    let (mut summary, mut seen) = (Summary::default(), BTreeSet::new());
    let mut pending = alloc::vec![(step, track, false)];
    while let Some(way @ (step, track, in_callee)) = pending.pop() {
        if !seen.insert(way) {
            continue;
        }
        let mut go = |step: u32, track: Track| pending.push((step, track, in_callee));
        match table.steps[step as usize] {
            Step::Branch { ref arms, otherwise } => {
                arms.iter().map(|arm| arm.1).chain(otherwise).for_each(|next| go(next, track));
            }
            Step::Read { next, .. } => go(next, Track { depth: track.depth + 1, ..track }),
            Step::Reduce { mark, next } => {
                let (length, phrase) = shape(table, mark);
                let last = mark.under + length;
                let holds_it = (mark.under..last).contains(&track.depth);
                match track.after(mark.under, length) {
                    Some(_) if holds_it && phrase.is_none() => {}
                    Some(moved) => {
                        summary.phrases.extend(phrase.filter(|_| holds_it));
                        go(next, moved);
                    }
                    None => {
                        if let (Build::Finish { alternative }, true) =
                            (mark.build, track.depth + 2 == last)
                        {
                            let production = table.wording.productions[alternative as usize];
                            summary.is_infix |= production.is_infix && track.is_alone;
                            summary.is_postfix |= production.is_postfix;
                        }
                    }
                }
            }
            Step::Call { entry, ref exits, .. } => {
                let signatures = &table.wording.signatures;
                let callee = &signatures[signatures.partition_point(|it| it.entry < entry)];
                let is_argument = callee.takes && track.depth == 0;
                for (&next, &yields) in exits.iter().zip(&callee.yields) {
                    // An argument stays the start of the lowest value.
                    if let Some(depth) = (track.depth + yields).checked_sub(callee.takes.into()) {
                        let is_alone = track.is_alone && !is_argument;
                        go(next, Track { depth, is_alone, ..track });
                    }
                }
                if is_argument {
                    pending.push((entry, Track { depth: 0, empties: 0, is_alone: false }, true));
                }
            }
            Step::Return { exit } if !in_callee => summary.exits.push((exit, track)),
            Step::Return { .. } | Step::Fail => {}
        }
    }
    summary.phrases.sort_unstable();
    summary.phrases.dedup();
    summary
}

/// How many values a mark takes, and the phrase that it builds.
fn shape(table: &Table, mark: Mark) -> (u32, Option<u32>) {
    match mark.build {
        Build::Finish { alternative } => {
            let production = table.wording.productions[alternative as usize];
            (production.length, Some(production.phrase))
        }
        Build::NoRounds => (0, None),
        Build::Defer { round } => {
            let symbols = table.rounds[round as usize].iter().filter(|item| item.is_none());
            (symbols.count() as u32 + 1, None)
        }
        Build::Replay { phrase } => (2, Some(phrase)),
    }
}

impl Track {
    /// Where the value is once `length` values beneath the top `under` have become one. It is
    /// nowhere if it has become part of a value that starts earlier.
    fn after(self, under: u32, length: u32) -> Option<Self> {
        let Self { depth, empties, is_alone } = self;
        // Both are depths: the first past the operands, and the first past the empty values.
        let (end, edge) = (under + length, depth + 1 + empties);
        Some(if end <= depth {
            Self { depth: depth + 1 - length, ..self }
        } else if under <= depth {
            let empties = edge.checked_sub(end)?;
            Self { depth: under, empties, is_alone: is_alone && length == 1 }
        } else if end <= edge {
            Self { empties: (empties + 1 - length).min(REACH), ..self }
        } else {
            Self { empties: empties.min(under - depth - 1), ..self }
        })
    }
}

/// Counts the values on top of the stack that stand for no token.
struct Empties<'a> {
    table: &'a Table,
    count: u32,
}

impl Observer for Empties<'_> {
    fn token(&mut self, _: Lexeme) {}

    /// The token that is still to be read counts as the top value.
    fn reduce(&mut self, mark: Mark) {
        let track = Track { depth: 0, empties: self.count, is_alone: true };
        self.count =
            track.after(mark.under + 1, shape(self.table, mark).0).map_or(0, |it| it.empties);
    }
}
