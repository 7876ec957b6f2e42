//! The two trees of an ambiguous sentence, as text.

use super::conflict::sample;
use crate::conflict::{Act, Fork, Node};
use crate::model::{Grammar, TokenClass};

/// A tree that is no wider than this stands on one line.
const WIDTH: usize = 80;
/// The most lines of one tree, and the deepest indentation.
const MAX_LINES: usize = 60;
const MAX_DEPTH: usize = 20;
/// A subtree that both trees have is cut down to its tokens if it is wider than this.
const SHARED_WIDTH: usize = 40;

/// Trees print as `Tree` does, with a token's name for its text. A range has the character that it
/// has in the sentence.
pub(super) struct Trees<'t> {
    pub grammar: &'t Grammar,
    pub fork: &'t Fork,
}

impl Trees<'_> {
    /// Both trees whole, if each fits a line.
    pub fn whole(&self) -> Option<[String; 2]> {
        let [first, second] = self.fork.roots.map(|root| self.line(root, WIDTH, false));
        Some([first?, second?])
    }

    /// The parts in which the trees differ, as indented lines.
    pub fn parts(&self) -> [Vec<String>; 2] {
        self.fork.parts.map(|part| {
            let mut lines = Vec::new();
            // Each node with its depth, and with the number of brackets that close after it.
            let mut work = vec![(part, 0, 0)];
            while let Some((node, depth, closing)) = work.pop() {
                let indent = "  ".repeat(depth.min(MAX_DEPTH));
                if lines.len() == MAX_LINES {
                    lines.push(format!("{indent}…"));
                    break;
                }
                let children = self.children(node);
                let width = if children.is_empty() { usize::MAX } else { WIDTH - indent.len() };
                if let Some(line) = self.line(node, width, true) {
                    lines.push(format!("{indent}{line}{}", ")".repeat(closing)));
                    continue;
                }
                // A chain of rules with one child each shares a line.
                let (mut head, mut node, mut children) = (String::new(), node, children);
                let mut closing = closing + 1;
                while let [only] = children[..]
                    && head.len() < WIDTH / 2
                    && self.line(only, width, true).is_none()
                    && !self.children(only).is_empty()
                {
                    head += &format!("({} ", self.name(node));
                    (node, children, closing) = (only, self.children(only), closing + 1);
                }
                lines.push(format!("{indent}{head}({}", self.name(node)));
                for (from_last, &child) in children.iter().rev().enumerate() {
                    work.push((child, depth + 1, if from_last == 0 { closing } else { 0 }));
                }
            }
            lines
        })
    }

    /// A node on one line, if that fits. With `abridged`, long shared subtrees are cut down.
    fn line(&self, node: usize, width: usize, abridged: bool) -> Option<String> {
        let name = self.name(node);
        if let Act::Take(_) = self.fork.nodes[node].act {
            return Some(format!("{name:?}")).filter(|line| line.chars().count() <= width);
        }
        if abridged && self.fork.shared.contains(&node) {
            let line = self.line(node, SHARED_WIDTH, false).unwrap_or_else(|| self.abridged(node));
            return Some(line).filter(|line| line.chars().count() <= width);
        }
        let mut line = format!("({name}");
        for child in self.children(node) {
            let left = width.checked_sub(line.chars().count() + 2)?;
            line += &format!(" {}", self.line(child, left, abridged)?);
        }
        Some(line + ")").filter(|line| line.chars().count() <= width)
    }

    /// A rule with `…` for all that stands between it and its tokens.
    fn abridged(&self, node: usize) -> String {
        let (mut line, tokens) = (format!("({} …", self.name(node)), &self.fork.nodes[node].tokens);
        for at in 0..self.fork.nodes.len() {
            let Node { act, tokens: own, .. } = &self.fork.nodes[at];
            if matches!(act, Act::Take(_)) && tokens.contains(&own.start) {
                line += &format!(" {:?}", self.name(at));
            }
        }
        line + ")"
    }

    /// The children of a node, with those of groups in their place.
    fn children(&self, node: usize) -> Vec<usize> {
        let (mut work, mut children) = (self.fork.nodes[node].children.clone(), Vec::new());
        while let Some(child) = work.pop() {
            match self.fork.nodes[child].act.is_written(self.grammar) {
                true => children.push(child),
                false => work.extend(&self.fork.nodes[child].children),
            }
        }
        children.reverse();
        children
    }

    fn name(&self, node: usize) -> String {
        match self.fork.nodes[node].act {
            Act::Take(token) => match self.grammar.tokens[token].class {
                TokenClass::Range(first, last) => sample(first, last).into(),
                _ => self.grammar.tokens[token].name.clone(),
            },
            Act::Finish(id) => {
                let rule = &self.grammar.rules[self.grammar.alternatives[id].rule];
                rule.kind.map_or(&rule.name, |kind| &self.grammar.kinds[kind].name).clone()
            }
        }
    }
}
