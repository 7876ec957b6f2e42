//! `Debug` for views. It prints as `derive` would, but with a stack of its own, since a view may
//! head a chain of a million nodes.

use super::{Count, many};
use crate::tree::print::INDENT_LIMIT;
use crate::tree::{Node, RuleKind};
use alloc::{vec, vec::Vec};
use core::fmt::{Formatter, Result};

/// A part of the text.
enum Part<'tree, 'input, R> {
    Text(&'static str),
    Quoted(&'input str),
    /// An opening bracket, with the spaces that it has on one line. An item follows it.
    Open(&'static str),
    /// What stands between two items.
    Comma,
    /// A closing bracket, with the space that it has on one line.
    Close(&'static str),
    /// A token, or the view of a rule.
    Value(Node<'tree, 'input, R>),
}

/// Prints the view of a node: as its rule's enum if `is_enum`, and otherwise as its struct.
pub fn debug<R: RuleKind>(node: Node<'_, '_, R>, is_enum: bool, f: &mut Formatter<'_>) -> Result {
    let (mut stack, mut depth) = (parts(node, is_enum), 0);
    stack.reverse();
    let indent = |depth: usize| 4 * INDENT_LIMIT.min(depth);
    while let Some(part) = stack.pop() {
        match part {
            Part::Value(node) => stack.extend(parts(node, true).into_iter().rev()),
            Part::Quoted(text) => write!(f, "{text:?}")?,
            Part::Open(text) if f.alternate() => {
                depth += 1;
                write!(f, "{}\n{:2$}", text.trim_end(), "", indent(depth))?;
            }
            Part::Close(text) if f.alternate() => {
                depth -= 1;
                write!(f, ",\n{:2$}{}", "", text.trim_start(), indent(depth))?;
            }
            Part::Comma if f.alternate() => write!(f, ",\n{:1$}", "", indent(depth))?,
            Part::Comma => f.write_str(", ")?,
            Part::Text(text) | Part::Open(text) | Part::Close(text) => f.write_str(text)?,
        }
    }
    Ok(())
}

/// The text of one node, down to its children.
fn parts<'tree, 'input, R: RuleKind>(
    node: Node<'tree, 'input, R>,
    with_variant: bool,
) -> Vec<Part<'tree, 'input, R>> {
    let Some(form) = node.form() else { return vec![Part::Quoted(node.text())] };
    let layout = &R::LAYOUTS[form.layout as usize];
    let inner = match layout.name {
        None => node.children().map(Part::Value).collect(),
        Some(name) if layout.fields.is_empty() => {
            vec![Part::Text(name), Part::Text("("), Part::Quoted(node.text()), Part::Text(")")]
        }
        Some(name) => {
            let field = |(index, &(name, count))| {
                let label = [Part::Text(name), Part::Text(": ")];
                label.into_iter().chain(field(node, index, count)).collect()
            };
            list(name, " { ", (0..).zip(layout.fields).map(field), " }")
        }
    };
    match layout.variant {
        Some(variant) if with_variant => list(variant, "(", [inner], ")"),
        _ => inner,
    }
}

fn field<'tree, 'input, R: RuleKind>(
    node: Node<'tree, 'input, R>,
    index: u16,
    count: Count,
) -> Vec<Part<'tree, 'input, R>> {
    let mut items = many(node, index).map(|child| vec![Part::Value(child)]).peekable();
    match (count, items.peek()) {
        (Count::One, _) => items.flatten().collect(),
        (Count::Optional, None) => vec![Part::Text("None")],
        (Count::Optional, Some(_)) => list("Some", "(", items, ")"),
        (Count::Many, None) => vec![Part::Text("[]")],
        (Count::Many, Some(_)) => list("", "[", items, "]"),
    }
}

/// A name, and one or more items in brackets.
fn list<'tree, 'input, R>(
    name: &'static str,
    open: &'static str,
    items: impl IntoIterator<Item = Vec<Part<'tree, 'input, R>>>,
    close: &'static str,
) -> Vec<Part<'tree, 'input, R>> {
    let mut parts = vec![Part::Text(name)];
    for (at, item) in items.into_iter().enumerate() {
        parts.push(if at == 0 { Part::Open(open) } else { Part::Comma });
        parts.extend(item);
    }
    parts.push(Part::Close(close));
    parts
}
