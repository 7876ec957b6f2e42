//! The order that most languages give their operators. Any order would settle a conflict; this one
//! is the likeliest to be meant.

use super::spelling;
use crate::model::Fixity::{self, Left, Prefix, Right};
use crate::model::{Grammar, Token, TokenClass, TokenId};

/// The rows, loosest first. Words in capitals stand for the tokens that no row names, by their use.
const CUSTOM: [(Fixity, &str); 27] = [
    (Prefix, "LOOSEST"),
    (Left, ";"),
    (Left, ","),
    (Prefix, "OPENER return yield throw raise print assert"),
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
    (Prefix, "PREFIX & && *"),
    (Right, "^ ** pow power"),
    (Left, "JUXTAPOSED"),
    (Left, "POSTFIX . -> ? : ::"),
];

/// A place in the customary order. A greater one binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(usize);

impl Row {
    /// The loosest row with this word.
    pub fn of(word: &str) -> Self {
        Self::all(word).next().expect("the word is in the table")
    }

    /// The row that names a token that stands before its operand.
    pub fn prefix(grammar: &Grammar, token: TokenId) -> Option<Self> {
        let row = |word: &String| Self::all(word).find(|row| row.fixity() == Prefix);
        words(grammar, token).iter().filter_map(row).min()
    }

    /// The row that names a token that stands between two operands.
    pub fn infix(grammar: &Grammar, token: TokenId) -> Option<Self> {
        Self::infixes(grammar, token).min()
    }

    /// Whether a token's pattern matches infix operators of several rows.
    pub fn is_mixed(grammar: &Grammar, token: TokenId) -> bool {
        Self::infixes(grammar, token).min() != Self::infixes(grammar, token).max()
    }

    /// The row that names a token between an operand and something else, as in `E -> name`.
    pub fn suffix(grammar: &Grammar, token: TokenId) -> Option<Self> {
        let row = |word: &String| Self::all(word).filter(|row| row.fixity() != Prefix).last();
        words(grammar, token).iter().filter_map(row).min()
    }

    /// Whether it is that of sums or of products. Languages differ on the places of all others.
    pub fn is_arithmetic(self) -> bool {
        self == Self::of("+") || self == Self::of("/")
    }

    pub fn fixity(self) -> Fixity {
        CUSTOM[self.0].0
    }

    fn infixes(grammar: &Grammar, token: TokenId) -> impl Iterator<Item = Self> {
        let row = |word: String| Self::all(&word).find(|row| row.fixity() != Prefix);
        words(grammar, token).into_iter().filter_map(row)
    }

    fn all(word: &str) -> impl Iterator<Item = Self> {
        (0..CUSTOM.len()).filter(move |&at| CUSTOM[at].1.split(' ').any(|it| it == word)).map(Self)
    }
}

/// What the table calls a token. Some signs have a second meaning, which the other tokens betray.
fn words(grammar: &Grammar, token: TokenId) -> Vec<String> {
    let has = |words: &str| {
        let others = (0..grammar.tokens.len()).filter(|&it| grammar.loose(it) != token);
        let mut spelt = others.flat_map(|it| spellings(&grammar.tokens[it]));
        spelt.any(|word| words.split(' ').any(|it| it == word))
    };
    let is_literal = matches!(grammar.tokens[token].class, TokenClass::Literal);
    let meaning = |word: String| match &*word {
        "=" if !has("==") && has("<> != ≠ := and or") => "==".into(),
        "eq" if !is_literal && has("==") => "=".into(),
        "^" if has("** <<") => "XOR".into(),
        "||" if has("or") && !has("&&") => "INFIX".into(),
        _ => word,
    };
    spellings(&grammar.tokens[token]).into_iter().map(meaning).collect()
}

/// The texts of a token that the table has, or else the likeliest such reading of its name.
fn spellings(token: &Token) -> Vec<String> {
    let is_known = |word: &String| Row::all(word).next().is_some();
    let texts = Vec::from_iter(spelling::texts(token).into_iter().filter(is_known));
    if !texts.is_empty() {
        return texts;
    }
    Vec::from_iter(spelling::readings(&token.name).into_iter().find(is_known))
}
