//! A drawn tree: leaves from left to right, and each rule above the middle of its children.

use super::{boxed, escape, label_width, svg};
use crate::parser::{Node, Tree};

const ROW: usize = 52;
/// A larger tree is only printed.
const MOST_DRAWN: usize = 10_000;

pub(super) fn drawing(tree: &Tree) -> String {
    let printed = format!("<p><code>{}</code></p>\n", escape(&tree.printed()));
    if tree.nodes.len() > MOST_DRAWN {
        return printed;
    }
    let mut canvas = Canvas::default();
    for node in &tree.nodes {
        match node {
            Node::Enter(name) => canvas.open.push((name, canvas.right, Vec::new())),
            Node::Token(text) => canvas.place("node token", text, canvas.right, &[]),
            Node::Leave => canvas.leave(),
        }
    }
    svg("tree", &canvas.shapes, 0, canvas.right, canvas.rows * ROW) + &printed
}

#[derive(Default)]
struct Canvas<'a> {
    shapes: String,
    /// Everything so far lies left of this.
    right: usize,
    rows: usize,
    /// For each unfinished rule: its name, its left edge, and the middles of its children.
    open: Vec<(&'a str, usize, Vec<usize>)>,
}

impl Canvas<'_> {
    fn leave(&mut self) {
        if self.open.last().is_some_and(|(.., children)| children.is_empty()) {
            self.place("node empty", "ε", self.right, &[]);
        }
        if let Some((name, left, children)) = self.open.pop() {
            self.place("node", name, left, &children);
        }
    }

    fn place(&mut self, class: &str, label: &str, left: usize, children: &[usize]) {
        let (width, y) = (label_width(label), self.open.len() * ROW + 4);
        let middle =
            children.first().zip(children.last()).map_or(0, |(first, last)| (first + last) / 2);
        let x = middle.max(left + width / 2 + 5);
        for child in children {
            self.shapes += &format!("<path d=\"M{x} {} L{child} {}\"/>\n", y + 28, y + ROW);
        }
        self.shapes += &boxed(class, label, x, y, width);
        self.right = self.right.max(x + width / 2 + 5);
        self.rows = self.rows.max(self.open.len() + 1);
        if let Some((.., siblings)) = self.open.last_mut() {
            siblings.push(x);
        }
    }
}
