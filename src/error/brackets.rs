//! Which brackets are open at the place of an error.

use super::{END, Slip};
use alloc::vec::Vec;
use grammar_machine::{Lexeme, Wording};

/// Takes note of the next token. The tokens before a failure start a sentence, and the grammar's
/// pairs nest properly in every sentence, so a stack is enough.
pub(super) fn see(wording: &Wording, open: &mut Vec<Lexeme>, lexeme: Lexeme) {
    if wording.brackets.iter().any(|pair| pair.0 == lexeme.token) {
        open.push(lexeme);
    } else {
        open.pop_if(|open| wording.brackets.contains(&(open.token, lexeme.token)));
    }
}

/// Whether the innermost open bracket has a bearing on a slip.
pub(super) fn is_to_blame(wording: &Wording, open: u16, slip: &Slip) -> bool {
    let (pairs, found) = (&wording.brackets, wording.loose(slip.found.token));
    let closes_it = |token: u16| pairs.contains(&(open, token));
    let closes_another = !closes_it(found) && pairs.iter().any(|pair| pair.1 == found);
    found == END || closes_another || slip.expected.iter().any(|&token| closes_it(token))
}
