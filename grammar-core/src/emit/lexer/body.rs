//! Writes the nodes of a scanner as nested loops and blocks.

use super::LexerCode;
use super::flow::{Arm, Node, Test};
use super::items::Items;
use super::scanner::{Scanner, Shape};
use crate::emit::layout::{Jump, Layout};
use crate::lexer::{START, Source};

pub struct Body<'a, 'b> {
    code: &'a LexerCode<'a>,
    items: &'a mut Items<'b>,
    scanner: &'a Scanner<'a>,
    nodes: &'a [Node],
    layout: &'a Layout,
    /// The places that some jump names, and that therefore need a label.
    named: Vec<Place>,
    /// Whether the code assigns to `at`.
    moves: bool,
}

/// Where control can go. It falls into one of these at the end of each piece of code, and a jump
/// to that one is left out.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Return,
    Loop(usize),
    Join(usize),
    Dispatch,
}

impl<'a, 'b> Body<'a, 'b> {
    /// The statements of a scanner, and whether they assign to `at`.
    pub fn write(
        code: &LexerCode<'_>,
        items: &mut Items<'b>,
        scanner: &Scanner<'_>,
        nodes: &[Node],
    ) -> (String, bool) {
        let successors = |node: &Node| -> Vec<_> {
            node.successors().into_iter().filter(|&to| !is_last(&nodes[to])).collect::<Vec<_>>()
        };
        let layout = &Layout::new(&nodes.iter().map(successors).collect::<Vec<_>>(), &[START]);
        let mut body =
            Body { code, items, scanner, nodes, layout, named: Vec::new(), moves: false };
        let mut text = String::new();
        if nodes.iter().any(|node| node.falls_back) {
            text += "let mut last = __rt::Longest::NONE;\n";
        }
        if layout.tops.len() == 1 {
            text += &body.node(START, Place::Return);
        } else {
            let mut arms = String::new();
            for &top in &layout.tops {
                arms += &format!("{top} => {{ {} }}\n", body.node(top, Place::Dispatch));
            }
            let label = body.label(Place::Dispatch);
            text += &format!(
                "let mut state = {START};
                {label} loop {{ match state {{ {arms} _ => __rt::unreachable!() }} }}"
            );
        }
        (text, body.moves)
    }

    fn node(&mut self, index: usize, mut after: Place) -> String {
        let layout = self.layout;
        if layout.loops[index] {
            after = Place::Loop(index);
        }
        let joins = &layout.joins[index];
        let next = |rank: usize| joins.get(rank).map_or(after, |&join| Place::Join(join));
        let mut text = self.tests(index, next(0));
        for (rank, &join) in joins.iter().enumerate() {
            let label = self.label(Place::Join(join));
            if !label.is_empty() {
                text = format!("{label} {{ {text} }}\n");
            }
            text += &self.node(join, next(rank + 1));
        }
        match layout.loops[index] {
            true => format!("{} loop {{ {text} }}\n", self.label(after)),
            false => text,
        }
    }

    fn tests(&mut self, index: usize, after: Place) -> String {
        let node = &self.nodes[index];
        let mut text = String::new();
        if !node.run.is_empty() {
            self.moves = true;
            text = format!("at = {};\n", self.items.run(node.run, node.short));
        }
        let subject = match node.test {
            Test::Class => format!("{}.at(self.input, at)", self.items.classes()),
            _ => "self.byte(at)".into(),
        };
        match &node.arms[..] {
            [] => text + &self.stop(node, after == Place::Return),
            [arm] if node.total => text + &self.arm(index, arm, after),
            [arm] => {
                let (pattern, stop) = (&arm.pattern, self.stop(node, false));
                text += &match node.test {
                    Test::Word if stop == "return __rt::None;" => {
                        format!("__rt::word(self.input, at, {pattern})?;\n")
                    }
                    Test::Word => {
                        format!("if __rt::word(self.input, at, {pattern}).is_none() {{ {stop} }}\n")
                    }
                    _ => format!("if !__rt::matches!({subject}, {pattern}) {{ {stop} }}\n"),
                };
                text + &self.arm(index, arm, after)
            }
            [first, second] if node.total => {
                // Two arms of a `match` would be flagged as an `if` in disguise.
                let (pattern, code) = (&first.pattern, self.arm(index, first, after));
                let other = self.arm(index, second, after);
                text + &format!(
                    "match {subject} {{ {pattern} => {{ {code} }} {} => {{ {other} }}
                    _ => __rt::unreachable!() }}\n",
                    second.pattern
                )
            }
            arms => {
                text += &format!("match {subject} {{\n");
                for (rank, arm) in arms.iter().enumerate() {
                    let rest = node.total && rank + 1 == arms.len();
                    let pattern = if rest { "_" } else { &arm.pattern };
                    text += &format!("{pattern} => {{ {} }}\n", self.arm(index, arm, after));
                }
                if !node.total {
                    text += &format!("_ => {{ {} }}\n", self.stop(node, after == Place::Return));
                }
                text + "}\n"
            }
        }
    }

    fn arm(&mut self, from: usize, arm: &Arm, after: Place) -> String {
        let target = &self.nodes[arm.to];
        let length = arm.length.map_or("__rt::width(self.byte(at))".into(), |it| it.to_string());
        if let (Some(source), true) = (target.accept, is_last(target)) {
            return leave(&self.matched(source, &format!("at + {length}")), after == Place::Return);
        }
        let mut text = String::new();
        if let (Some(source), None) = (self.nodes[from].accept, target.accept) {
            text += &format!("last.note({}, at);\n", self.code.number(source));
        }
        if arm.length != Some(0) {
            self.moves = true;
            text += &format!("at += {length};\n");
        }
        let (keyword, place) = match self.layout.jump(from, arm.to) {
            Jump::Inline => return text + &self.node(arm.to, after),
            Jump::Break => ("break", Place::Join(arm.to)),
            Jump::Continue => ("continue", Place::Loop(arm.to)),
            Jump::Dispatch => {
                text += &format!("state = {};\n", arm.to);
                ("continue", Place::Dispatch)
            }
        };
        if place != after {
            self.named.push(place);
            text += &format!("{keyword} {};\n", name(place));
        }
        text
    }

    /// Ends the scan at a node that takes no arm.
    fn stop(&self, node: &Node, in_tail: bool) -> String {
        let Scanner { name, shape, .. } = *self.scanner;
        let result = match node.accept {
            Some(source) => self.matched(source, "at"),
            None if node.falls_back => format!("last.{}", shape.method()),
            None if shape == Shape::Checked => "__rt::None".into(),
            None => format!("__rt::Longest::NONE.{}", shape.method()),
        };
        match node.overruns {
            true => format!("self.{name}.note(start, at); {}", leave(&result, in_tail)),
            false => leave(&result, in_tail),
        }
    }

    fn matched(&self, source: Source, end: &str) -> String {
        match self.scanner.shape {
            Shape::Sure => end.into(),
            Shape::Checked => format!("__rt::Some({end})"),
            Shape::Any => format!("({}, {end})", self.code.number(source)),
        }
    }

    fn label(&self, place: Place) -> String {
        if self.named.contains(&place) { name(place) + ":" } else { String::new() }
    }
}

/// Whether a node only returns, so that each arm to it can do that itself.
fn is_last(node: &Node) -> bool {
    node.arms.is_empty() && node.run.is_empty()
}

fn leave(result: &str, in_tail: bool) -> String {
    if in_tail { result.into() } else { format!("return {result};") }
}

fn name(place: Place) -> String {
    match place {
        Place::Loop(node) => format!("'again_{node}"),
        Place::Join(node) => format!("'to_{node}"),
        Place::Dispatch | Place::Return => "'dispatch".into(),
    }
}
