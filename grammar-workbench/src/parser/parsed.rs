//! [`Parsed`]: what a parse gives, and the warning for an ambiguous input.

use super::Tree;
use crate::message::{Level, Log, Message, Text};

/// The trees of an input.
pub struct Parsed {
    /// One tree.
    pub tree: Tree,
    /// Another, if the input is ambiguous. It may look the same.
    pub second: Option<Tree>,
}

impl Parsed {
    /// Warns if the input is ambiguous. It is a `line` of the file with this name, or all of it.
    pub fn warn(&self, name: &str, line: Option<usize>, log: &mut dyn Log) {
        let Some(second) = &self.second else { return };
        let input = Text { name: name.into(), text: self.tree.text.clone() };
        let what = line.map_or("the input".into(), |line| format!("line {line}"));
        let mut warning = Message::new(Level::Warning, format!("{what} is ambiguous"));
        if line.is_none() {
            let (ours, theirs) = (self.tree.difference(second), second.difference(&self.tree));
            warning = warning.at(&input, ours.start.min(theirs.start)..ours.end.max(theirs.end));
        }
        warning.notes.push(format!("a second tree is\n{}", second.printed()));
        if second.nodes == self.tree.nodes {
            let note = "the trees print alike, as they show neither groups nor alternatives";
            warning.notes.push(note.into());
        }
        log.tell(warning);
    }
}
