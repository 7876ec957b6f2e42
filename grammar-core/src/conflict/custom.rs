//! The order that most languages give their operators. Any order would settle a conflict; this one
//! is the likeliest to be meant.

use crate::model::Fixity::{self, Left, Prefix, Right};
use crate::model::{Grammar, TokenId};

/// The rows, loosest first. Words in capitals stand for the tokens that no row names, by their use.
const CUSTOM: [(Fixity, &str); 26] = [
    (Left, ";"),
    (Left, ","),
    (Prefix, "OPENER return yield throw raise print"),
    (Right, "= := <- += -= *= /= %= &= |= ^= <<= >>= assign"),
    (Right, "? : if else"),
    (Left, "<-> ↔ iff"),
    (Right, "-> => → implies"),
    (Left, "|| ?? ∨ or"),
    (Left, "xor"),
    (Left, "&& ∧ and"),
    (Prefix, "not"),
    (Left, "== != ~= <> === !== ≠ eq ne"),
    (Left, "< > <= >= ≤ ≥ lt gt le ge in is not like between instanceof"),
    (Left, "|"),
    (Left, "XOR"),
    (Left, "&"),
    (Right, "::"),
    (Left, "INFIX"),
    (Left, "<< >> >>>"),
    (Left, "+ - plus minus"),
    (Left, "* / // % × ÷ times mul div divide mod"),
    (Left, "as"),
    (Prefix, "PREFIX"),
    (Right, "^ ** pow power"),
    (Left, "JUXTAPOSED"),
    (Left, "POSTFIX . -> ? : ::"),
];

/// A place in the customary order. A greater one binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(usize);

impl Row {
    /// The row with this word in capitals.
    pub fn of(word: &str) -> Self {
        Self::all(word).next().expect("the word is in the table")
    }

    /// The row that names a token that stands before its operand.
    pub fn prefix(grammar: &Grammar, token: TokenId) -> Option<Self> {
        Self::all(&word(grammar, token)).find(|row| row.fixity() == Prefix)
    }

    /// The row that names a token that stands between two operands.
    pub fn infix(grammar: &Grammar, token: TokenId) -> Option<Self> {
        Self::all(&word(grammar, token)).find(|row| row.fixity() != Prefix)
    }

    /// The row that names a token between an operand and something else, as in `E -> name`.
    pub fn suffix(grammar: &Grammar, token: TokenId) -> Option<Self> {
        Self::all(&word(grammar, token)).filter(|row| row.fixity() != Prefix).last()
    }

    pub fn fixity(self) -> Fixity {
        CUSTOM[self.0].0
    }

    fn all(word: &str) -> impl Iterator<Item = Self> {
        (0..CUSTOM.len()).filter(move |&at| CUSTOM[at].1.split(' ').any(|it| it == word)).map(Self)
    }
}

/// What the table calls a token. Two signs have a second meaning, which the other tokens betray.
fn word(grammar: &Grammar, token: TokenId) -> String {
    let has = |words: &str| {
        let is_listed = |name: &str| words.split(' ').any(|it| it.eq_ignore_ascii_case(name));
        grammar.tokens.iter().any(|token| is_listed(&token.name))
    };
    match &*grammar.tokens[token].name {
        "=" if !has("==") && has("<> != ≠ := and or") => "==".into(),
        "^" if has("** <<") => "XOR".into(),
        // The meaning of `T_OR` or `OR_OP` is in one of its words.
        name => {
            let name = name.to_lowercase();
            name.rsplit('_').find(|word| Row::all(word).next().is_some()).unwrap_or(&name).into()
        }
    }
}
