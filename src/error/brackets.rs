//! Which brackets are open at the place of an error.

use super::{END, Slip};
use alloc::vec::Vec;
use grammar_machine::{Lexeme, Wording, line_end};

/// Takes note of the next token. The tokens before a failure start a sentence, and the grammar's
/// pairs nest properly in every sentence, so a stack is enough.
pub(super) fn see(wording: &Wording, open: &mut Vec<Lexeme>, lexeme: Lexeme) {
    if wording.opens(lexeme.token) {
        open.push(lexeme);
    } else {
        open.pop_if(|open| wording.brackets.contains(&(open.token, lexeme.token)));
    }
}

/// The innermost open bracket, if it has a bearing on a slip.
pub(super) fn to_blame(wording: &Wording, input: &str, slip: &Slip) -> Option<Lexeme> {
    let (open, found) = (slip.open?, wording.loose(slip.found.token));
    let closes_it = |token: u16| wording.brackets.contains(&(open.token, token));
    let has_bearing = if wording.opens_quote(open.token) {
        line_end(input, slip.found.start).is_some()
    } else {
        let closes_another = !closes_it(found) && wording.closes(found);
        closes_another || slip.expected.iter().any(|&token| closes_it(token))
    };
    (found == END || has_bearing).then_some(open)
}
