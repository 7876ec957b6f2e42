//! [`Tree`]: a tree as a flat walk that owns its text.

use grammar_core::interpret::Event;
use grammar_core::model::Grammar;

pub struct Tree {
    pub nodes: Vec<Node>,
}

pub enum Node {
    /// A rule with this name starts.
    Enter(String),
    Token(String),
    Leave,
}

impl Tree {
    pub fn new(grammar: &Grammar, events: &[Event], input: &str) -> Self {
        let node = |event: &Event| match event {
            &Event::Enter(alternative) => {
                let kind = grammar.rules[grammar.alternatives[alternative].rule].kind;
                Node::Enter(kind.map_or_else(String::new, |kind| grammar.kinds[kind].name.clone()))
            }
            Event::Token(_, span) => Node::Token(input[span.clone()].into()),
            Event::Leave => Node::Leave,
        };
        Self { nodes: events.iter().map(node).collect() }
    }

    /// On one line, as the runtime's tree prints itself.
    pub fn printed(&self) -> String {
        let part = |node: &Node| match node {
            Node::Enter(name) => format!(" ({name}"),
            Node::Token(text) => format!(" {text:?}"),
            Node::Leave => ")".into(),
        };
        self.nodes.iter().map(part).collect::<String>().trim_start().into()
    }
}
