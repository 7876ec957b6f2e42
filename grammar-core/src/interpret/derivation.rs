//! [`Derivation`]: the tree that the interpreter builds.

use crate::model::{AltId, Grammar, TokenId};
use grammar_machine::{Lexeme, Sink};
use std::fmt::Write;
use std::ops::Range;

/// A tree of the grammar as written. It is flat, so nothing recurses on it.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub(super) nodes: Vec<Node>,
    pub(super) root: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Token(Lexeme),
    Rule { alternative: AltId, children: Vec<usize> },
}

/// The nodes of a [`Derivation`], as the machine makes them.
#[derive(Default)]
pub(super) struct Nodes(pub Vec<Node>);

impl Nodes {
    pub fn into_tokens(self) -> Vec<Lexeme> {
        let token = |node| if let Node::Token(lexeme) = node { Some(lexeme) } else { None };
        self.0.into_iter().filter_map(token).collect()
    }
}

impl Sink for Nodes {
    type Piece = usize;

    fn token(&mut self, lexeme: Lexeme) -> usize {
        self.0.push(Node::Token(lexeme));
        self.0.len() - 1
    }

    fn finish(&mut self, alternative: AltId, children: impl Iterator<Item = usize>) -> usize {
        self.0.push(Node::Rule { alternative, children: children.collect() });
        self.0.len() - 1
    }
}

/// One step of a walk over a [`Derivation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A written rule starts, by this alternative.
    Enter(AltId),
    /// A token, and where it stands.
    Token(TokenId, Range<usize>),
    /// The innermost rule ends.
    Leave,
}

impl Derivation {
    /// The tree from left to right, with groups flattened into their rule.
    pub fn events(&self, grammar: &Grammar) -> Vec<Event> {
        let mut events = Vec::new();
        let mut work = vec![Some(self.root)];
        while let Some(next) = work.pop() {
            match next.map(|node| &self.nodes[node]) {
                None => events.push(Event::Leave),
                Some(&Node::Token(Lexeme { token, start, end })) => {
                    events.push(Event::Token(token.into(), start..end));
                }
                Some(Node::Rule { alternative, children }) => {
                    if grammar.is_written(*alternative) {
                        events.push(Event::Enter(*alternative));
                        work.push(None);
                    }
                    work.extend(children.iter().rev().copied().map(Some));
                }
            }
        }
        events
    }

    /// The tree on one line, as the runtime's `Tree` prints it.
    pub fn print(&self, grammar: &Grammar, input: &str) -> String {
        let mut text = String::new();
        for event in self.events(grammar) {
            let gap = if text.is_empty() { "" } else { " " };
            // Writing to a string cannot fail.
            let _ = match event {
                Event::Enter(id) => {
                    let kind = grammar.rules[grammar.alternatives[id].rule].kind;
                    write!(text, "{gap}({}", kind.map_or("", |kind| &grammar.kinds[kind].name))
                }
                Event::Token(_, span) => write!(text, "{gap}{:?}", &input[span]),
                Event::Leave => write!(text, ")"),
            };
        }
        text
    }
}
