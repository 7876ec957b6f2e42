//! [`Tree`]: a tree as a flat walk, with its text.

use crate::general::Step;
use grammar_core::interpret::Event;
use grammar_core::lexer::Lexeme;
use grammar_core::model::{Grammar, RuleId};
use std::ops::Range;

/// A tree of the grammar as written. Groups leave no node in it.
pub struct Tree {
    /// The walk from left to right.
    pub nodes: Vec<Node>,
    /// The input.
    pub text: String,
}

/// One step of the walk over a [`Tree`].
#[derive(PartialEq)]
pub enum Node {
    /// A rule with this name starts.
    Enter(String),
    /// A token covers these bytes.
    Token(Range<usize>),
    /// The innermost rule ends.
    Leave,
}

impl Tree {
    /// The tree that the macro's parser found.
    pub(super) fn new(grammar: &Grammar, events: &[Event], input: &str) -> Self {
        let node = |event: &Event| match event {
            &Event::Enter(alternative) => enter(grammar, grammar.alternatives[alternative].rule),
            Event::Token(_, span) => Node::Token(span.clone()),
            Event::Leave => Node::Leave,
        };
        Self { nodes: events.iter().map(node).collect(), text: input.into() }
    }

    /// A tree that the general parser found.
    pub(super) fn of(grammar: &Grammar, steps: &[Step], lexemes: &[Lexeme], input: &str) -> Self {
        let node = |&step: &Step| match step {
            Step::Enter(rule) => enter(grammar, rule),
            Step::Token(at) => Node::Token(lexemes[at].start..lexemes[at].end),
            Step::Leave => Node::Leave,
        };
        Self { nodes: steps.iter().map(node).collect(), text: input.into() }
    }

    /// On one line, as the runtime's tree prints itself.
    pub fn printed(&self) -> String {
        let part = |node: &Node| match node {
            Node::Enter(name) => format!(" ({name}"),
            Node::Token(span) => format!(" {:?}", &self.text[span.clone()]),
            Node::Leave => ")".into(),
        };
        self.nodes.iter().map(part).collect::<String>().trim_start().into()
    }

    /// For each node, the index after all that it holds.
    pub(crate) fn ends(&self) -> Vec<usize> {
        let (mut ends, mut open): (Vec<_>, _) = ((1..=self.nodes.len()).collect(), Vec::new());
        for (at, node) in self.nodes.iter().enumerate() {
            match node {
                Node::Enter(_) => open.push(at),
                Node::Leave => open.pop().into_iter().for_each(|start| ends[start] = at + 1),
                Node::Token(_) => {}
            }
        }
        ends
    }

    /// The bytes of the lowest node that holds all in which `other` differs.
    pub(super) fn difference(&self, other: &Self) -> Range<usize> {
        let (ours, theirs) = (self.nodes.iter(), other.nodes.iter());
        let first = ours.clone().zip(theirs.clone()).take_while(|(a, b)| a == b).count();
        let end =
            self.nodes.len() - ours.rev().zip(theirs.rev()).take_while(|(a, b)| a == b).count();
        let ends = self.ends();
        let holds = |&at: &usize| ends[at] > end.max(first) && self.span(at..ends[at]).is_some();
        let node = (0..first).rev().find(holds).unwrap_or(0);
        self.span(node..ends[node]).unwrap_or(0..0)
    }

    /// The bytes that the tokens among some nodes cover, if there are any.
    fn span(&self, nodes: Range<usize>) -> Option<Range<usize>> {
        let mut spans = self.nodes[nodes].iter().filter_map(|node| match node {
            Node::Token(span) => Some(span),
            _ => None,
        });
        let first = spans.next()?;
        Some(first.start..spans.next_back().unwrap_or(first).end)
    }
}

fn enter(grammar: &Grammar, rule: RuleId) -> Node {
    let kind = grammar.rules[rule].kind;
    Node::Enter(kind.map_or_else(String::new, |kind| grammar.kinds[kind].name.clone()))
}
