//! Trees as text.

use super::{Event, Node, RuleKind, Tree};
use core::fmt::{Debug, Display, Formatter, Result};

/// `{:#}` indents no further than this, so that the text of a long chain stays linear in size.
pub(super) const INDENT_LIMIT: usize = 64;

/// `(Rule child "token")` on one line. `{:#}` gives each child a line, unless all are tokens.
impl<R: RuleKind> Display for Node<'_, '_, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut depth = 0;
        // Only a rule with no rule below it stays on one line, so one flag serves for all depths.
        let mut one_line = true;
        for event in self.walk() {
            if depth > 0 && matches!(event, Event::Enter(_) | Event::Token(_)) {
                match f.alternate() && !one_line {
                    true => write!(f, "\n{:1$}", "", 2 * INDENT_LIMIT.min(depth))?,
                    false => f.write_str(" ")?,
                }
            }
            match event {
                Event::Enter(node) => {
                    write!(f, "({}", node.name())?;
                    one_line = f.alternate() && node.children().all(Node::is_token);
                    depth += 1;
                }
                Event::Leave(_) => {
                    f.write_str(")")?;
                    one_line = false;
                    depth -= 1;
                }
                Event::Token(node) => write!(f, "{:?}", node.text())?,
                Event::Skipped(_) => {}
            }
        }
        Ok(())
    }
}

/// The same as `Display`.
impl<R: RuleKind> Debug for Node<'_, '_, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(self, f)
    }
}

impl<R: RuleKind> Display for Tree<'_, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(&self.root(), f)
    }
}

/// The same as `Display`.
impl<R: RuleKind> Debug for Tree<'_, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(self, f)
    }
}
