//! [`Wording`]: what messages need to know of a grammar. No parse looks at it before it fails.

use alloc::{string::String, vec::Vec};

/// The names, the rules and the patterns of a grammar, as far as messages speak of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wording {
    /// The tokens, by their numbers. Skips are numbered from the end of this list on.
    pub words: Vec<Word>,
    /// The pairs of an opening and a closing token, with the quotes around `tight` text.
    pub brackets: Vec<(u16, u16)>,
    /// The written rules and the groups. All copies of a written rule share one entry.
    pub phrases: Vec<Phrase>,
    /// The alternatives, by the numbers that marks give them.
    pub productions: Vec<Production>,
    /// The procedures, in the order of their first steps.
    pub signatures: Vec<Signature>,
    /// The first character and the class of each run of characters, ascending from 0.
    pub classes: Vec<(u32, u32)>,
    /// Automata over those classes, which together match every pattern. Each starts in state 0.
    pub automata: Vec<Vec<Stage>>,
    /// The tokens and skips that have a `then` function.
    pub scanned: Vec<u16>,
}

/// A token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// A literal in backticks, or any other token's name.
    pub spelling: String,
    /// What `label` calls it.
    pub label: Option<String>,
    /// What kind of token it is.
    pub form: Form,
    /// The token as it is written: itself, or its loose twin if it is read across a tight gap.
    pub loose: u16,
    /// Whether it competes only where it can come next.
    pub is_soft: bool,
}

/// The kinds of token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// A token that is its own text.
    Literal {
        /// That text.
        text: String,
        /// Whether it can be called an operator where it follows an operand.
        is_sign: bool,
    },
    /// One character of a range.
    Range {
        /// The first.
        first: char,
        /// The last.
        last: char,
    },
    /// A token of a pattern, or a named one from the user's own lexer.
    Named,
    /// The end of input, `$error`, or a token of `layout`.
    Textless,
}

/// A written rule or a group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrase {
    /// Its label or else its name. A group has neither.
    pub name: Option<String>,
    /// Whether `name` is a label.
    pub is_labelled: bool,
    /// The tokens that are its left corners, as they are written.
    pub tokens: Vec<u16>,
    /// The phrases that are its left corners.
    pub corners: Vec<u32>,
}

/// An alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production {
    /// An index into [`Wording::phrases`].
    pub phrase: u32,
    /// How many symbols it has.
    pub length: u32,
    /// Whether it has three, and rules at both ends, one of which is its own.
    pub is_infix: bool,
    /// Whether it is left recursive, and a token or a group comes after its first symbol.
    pub is_postfix: bool,
}

/// What a procedure does to the stack of values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// Its first step.
    pub entry: u32,
    /// Whether it takes the top value.
    pub takes: bool,
    /// How many values it yields by each exit.
    pub yields: Vec<u32>,
}

/// A state of an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stage {
    /// The token as it is written, or the skip, that the text so far is.
    pub accepts: Option<u16>,
    /// The first and the last class that each move reads, ascending, and the next state.
    pub moves: Vec<((u32, u32), u16)>,
}

impl Wording {
    /// The kind of a token. Bad text and skips have none.
    pub fn form(&self, token: u16) -> Option<&Form> {
        self.words.get(usize::from(token)).map(|word| &word.form)
    }

    /// The text of a literal.
    pub fn literal(&self, token: u16) -> Option<&str> {
        if let Form::Literal { text, .. } = self.form(token)? { Some(text) } else { None }
    }

    /// Whether a token opens a bracket or a string.
    pub fn opens(&self, token: u16) -> bool {
        self.brackets.iter().any(|pair| pair.0 == token)
    }

    /// Whether a token closes a bracket or a string.
    pub fn closes(&self, token: u16) -> bool {
        self.brackets.iter().any(|pair| pair.1 == token)
    }

    /// Whether a token opens `tight` text that a quote closes.
    pub fn opens_quote(&self, token: u16) -> bool {
        self.brackets.iter().any(|it| it.0 == token && self.literal(it.1).is_some_and(is_quote))
    }

    /// A token as it is written. Any other number stays as it is.
    pub fn loose(&self, token: u16) -> u16 {
        self.words.get(usize::from(token)).map_or(token, |word| word.loose)
    }

    /// What messages call a token: its label, or else its spelling.
    pub fn name(&self, token: u16) -> &str {
        let word = self.words.get(usize::from(token));
        word.map_or("", |word| word.label.as_ref().unwrap_or(&word.spelling))
    }
}

/// Whether a literal is made of quotation marks.
pub fn is_quote(text: &str) -> bool {
    text.chars().all(|c| matches!(c, '"' | '\'' | '`'))
}
