//! The first error of an input.
//!
//! An emitted parser only fails, and keeps no record of what it expected. Its table then reads
//! the same tokens with no actions, so valid input pays nothing for exact messages.

use super::{END, Engine, Error, Explainer, Slip, TRAIL, brackets};
use alloc::{collections::VecDeque, vec::Vec};
use grammar_machine::{Cursor, Lexeme, Machine, Starts, State, Table, Tokens, Wording};

/// The error at the first token that cannot follow those before it, from the step `start` on.
#[cold]
pub fn first_error<E>(table: &Table, start: u32, input: &str, tokens: &mut dyn Tokens) -> Error<E> {
    let mut machine = Machine::new(table);
    let slip = first_slip(&mut machine, start, input, tokens);
    Explainer::new(&table.wording, input, Engine::Machine(machine, Starts::default())).error(slip)
}

/// The error of a parser that has no table: after the tokens `read`, it has `found` none of those
/// `expected`, at a place where `phrases` can start.
#[cold]
pub fn syntax_error<E>(
    wording: &Wording,
    input: &str,
    read: &[Lexeme],
    found: Lexeme,
    expected: Vec<u16>,
    mut phrases: Vec<u32>,
) -> Error<E> {
    let mut open = Vec::new();
    read.iter().for_each(|&lexeme| brackets::see(wording, &mut open, lexeme));
    let trail = read[read.len().saturating_sub(TRAIL)..].to_vec();
    let slip = Slip { found, expected, open: open.pop(), trail, states: Vec::new() };
    phrases.sort_unstable();
    phrases.dedup();
    Explainer::new(wording, input, Engine::Other(phrases)).error(slip)
}

fn first_slip(machine: &mut Machine<'_>, start: u32, input: &str, tokens: &mut dyn Tokens) -> Slip {
    let table = machine.table;
    let (mut state, mut cursor) = (State { step: start, frame: 0 }, Cursor::default());
    let (mut open, mut trail) = (Vec::new(), VecDeque::<(Lexeme, State)>::new());
    let (found, expected) = loop {
        let (lexeme, after) = tokens.next(table, cursor, &mut |it| machine.accepts(state, it));
        let Some(next) = machine.read(state, lexeme.token) else {
            break (tokens.shown(table, lexeme), machine.expected(state));
        };
        if table.is_end(lexeme.token) {
            // Only a function of the user's that answers differently the second time leads here.
            break (Lexeme { token: END, start: input.len(), end: input.len() }, Vec::new());
        }
        brackets::see(&table.wording, &mut open, lexeme);
        let placed = table.placed(lexeme, trail.back().map_or(0, |last| last.0.end));
        if trail.len() == TRAIL {
            trail.pop_front();
        }
        trail.push_back((placed, state));
        (state, cursor) = (next, after.taking(table, lexeme.token));
        let newest = trail.iter().fold(state.frame, |newest, it| newest.max(it.1.frame));
        machine.forget(newest as usize + 1);
    };
    let (trail, mut states): (_, Vec<_>) = trail.into_iter().unzip();
    states.push(state);
    Slip { found, expected, open: open.pop(), trail, states }
}
