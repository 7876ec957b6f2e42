//! [`Derivation`]: a tree as its leftmost derivation.

use super::{Node, Tree};

/// A symbol of a sentential form.
#[derive(Clone, Copy)]
pub enum Word<'a> {
    /// The name of a rule.
    Rule(&'a str),
    /// The text of a token.
    Token(&'a str),
}

/// The sentential forms, from the start rule to the input. Each replaces the first rule of the one
/// before it.
pub struct Derivation<'a> {
    tree: &'a Tree,
    ends: Vec<usize>,
    /// The tokens before the first rule.
    read: Vec<usize>,
    /// The rest of the form, last node first. There is none after the last form.
    pending: Option<Vec<usize>>,
}

impl<'a> Derivation<'a> {
    /// The derivation of a tree.
    pub fn new(tree: &'a Tree) -> Self {
        Self { tree, ends: tree.ends(), read: Vec::new(), pending: Some(vec![0]) }
    }

    /// A line of plain text for each form. With `angles`, rules stand in angle brackets.
    pub fn lines(self, angles: bool) -> impl Iterator<Item = String> + use<'a> {
        self.enumerate().map(move |(number, form)| {
            let words: Vec<_> = form.into_iter().map(|word| word.plain(angles)).collect();
            let arrow = if number == 0 { " " } else { "⇒" };
            format!("{arrow} {}", if words.is_empty() { "ε".into() } else { words.join(" ") })
        })
    }

    fn word(&self, at: usize) -> Option<Word<'a>> {
        match &self.tree.nodes[at] {
            Node::Enter(name) => Some(Word::Rule(name)),
            Node::Token(span) => Some(Word::Token(&self.tree.text[span.clone()])),
            Node::Leave => None,
        }
    }
}

impl<'a> Iterator for Derivation<'a> {
    type Item = Vec<Word<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut pending = self.pending.take()?;
        let form = self.read.iter().chain(pending.iter().rev()).filter_map(|&at| self.word(at));
        let form = form.collect();
        while let Some(at) = pending.pop() {
            if matches!(self.tree.nodes[at], Node::Token(_)) {
                self.read.push(at);
                continue;
            }
            let children = std::iter::successors(Some(at + 1), |&child| Some(self.ends[child]));
            let children: Vec<_> =
                children.take_while(|&child| child + 1 < self.ends[at]).collect();
            pending.extend(children.into_iter().rev());
            self.pending = Some(pending);
            break;
        }
        Some(form)
    }
}

impl Word<'_> {
    /// As plain text. A token that would not be seen as one word is quoted.
    pub(crate) fn plain(self, angles: bool) -> String {
        match self {
            Self::Rule(name) if angles || name.contains(' ') => format!("<{name}>"),
            Self::Token(text) if text.contains(|c: char| c.is_whitespace() || c.is_control()) => {
                format!("{text:?}")
            }
            Self::Rule(text) | Self::Token(text) => text.into(),
        }
    }
}
