//! A drawn tree: leaves from left to right, and each rule above the middle of its children.
//!
//! Each node tells its depth and its text's place, by which the playground marks it.

use super::element::{boxed, escape, label_width, svg};
use crate::parser::{Node, Tree};
use crate::units::Units;
use std::ops::Range;

const ROW: usize = 52;
/// A larger tree is only printed.
const MOST_DRAWN: usize = 10_000;

pub(super) fn drawing(tree: &Tree) -> String {
    let printed = format!("<p><code>{}</code></p>\n", escape(&tree.printed()));
    if tree.nodes.len() > MOST_DRAWN {
        return format!("<p>This tree is too large to draw.</p>\n{printed}");
    }
    let (mut canvas, units) = (Canvas::default(), Units::new(&tree.text));
    for node in &tree.nodes {
        match node {
            Node::Enter(name) => canvas.open.push(Open::new(name, canvas.right)),
            Node::Token(span) => {
                let leaf = Open::new(&tree.text[span.clone()], canvas.right);
                canvas.place("node token", Open { span: Some(units.range(span)), ..leaf });
            }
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
    /// Where the last token ended.
    read: usize,
    open: Vec<Open<'a>>,
}

/// A node that has not been placed yet.
struct Open<'a> {
    label: &'a str,
    left: usize,
    /// The middles of its children.
    children: Vec<usize>,
    /// The place of its tokens, if it has any.
    span: Option<Range<usize>>,
}

impl<'a> Open<'a> {
    fn new(label: &'a str, left: usize) -> Self {
        Self { label, left, children: Vec::new(), span: None }
    }
}

impl Canvas<'_> {
    fn leave(&mut self) {
        if self.open.last().is_some_and(|rule| rule.children.is_empty()) {
            self.place("node empty", Open::new("ε", self.right));
        }
        if let Some(rule) = self.open.pop() {
            self.place("node", rule);
        }
    }

    fn place(&mut self, class: &str, Open { label, left, children, span }: Open<'_>) {
        let (width, depth) = (label_width(label), self.open.len());
        let middle =
            children.first().zip(children.last()).map_or(0, |(first, last)| (first + last) / 2);
        let (x, y) = (middle.max(left + width / 2 + 5), depth * ROW + 4);
        for child in children {
            self.shapes += &format!("<path d=\"M{x} {} L{child} {}\"/>\n", y + 28, y + ROW);
        }
        let Range { start, end } = span.clone().unwrap_or(self.read..self.read);
        let data = format!(r#"data-depth="{depth}" data-from="{start}" data-to="{end}""#);
        self.shapes += &boxed(&format!("class=\"{class}\" {data}"), label, x, y, width);
        (self.right, self.read) = (self.right.max(x + width / 2 + 5), end);
        self.rows = self.rows.max(depth + 1);
        if let Some(parent) = self.open.last_mut() {
            parent.children.push(x);
            if span.is_some() {
                parent.span.get_or_insert(start..end).end = end;
            }
        }
    }
}
