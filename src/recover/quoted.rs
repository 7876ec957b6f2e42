//! Passes over a `tight` string as a whole, so that `$error` does not take its text for code.

use super::pass::{At, Pass};
use grammar_machine::{Lexeme, State, Step};

impl Pass<'_> {
    /// The string that `quote` opens as one lexeme, and the place after it, unless it has a fault.
    /// `at` is the place after the quote.
    ///
    /// The parser has no use for a string here, so it is read from a step at which one starts.
    #[inline]
    pub fn pass_quoted(&mut self, quote: Lexeme, mut at: At) -> Option<(Lexeme, At)> {
        let table = self.machine.table;
        let step = *self.after_quotes.entry(quote.token).or_insert_with(|| {
            table.steps.iter().find_map(|step| match *step {
                Step::Read { token, next } if token == quote.token => Some(next),
                _ => None,
            })
        });
        let (mut state, mut open) = (State { step: step?, frame: 0 }, 1);
        while self.has_fuel() {
            let (Lexeme { token, end, .. }, after) = self.lex(state, at);
            state = self.machine.read(state, token)?;
            at = At { cursor: after.cursor.taking(table, token), ..after };
            open += usize::from(table.wording.opens(token));
            open -= usize::from(table.wording.closes(token));
            if open == 0 {
                return Some((Lexeme { end, ..quote }, at));
            }
        }
        None
    }
}
