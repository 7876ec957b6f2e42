//! [`Derivation`]: the tree that the interpreter builds.

use crate::model::{AltId, Grammar, TokenId};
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
    Token { token: TokenId, start: usize, end: usize },
    Rule { alternative: AltId, children: Vec<usize> },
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
                Some(&Node::Token { token, start, end }) => {
                    events.push(Event::Token(token, start..end));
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
