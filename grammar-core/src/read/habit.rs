//! Habits from other notations. Each would read here as tokens, and so as a different language.

use super::cursor::{Outcome, Reader};
use super::source::{Kind, place};
use super::syntax::{Binding, Item};
use crate::model::Set;
use crate::report::{Habit, Slip};

impl Reader<'_> {
    /// Looks at what stands here, after the `items` of the same alternative.
    pub(super) fn refuse_habits(&mut self, items: &[Item]) -> Outcome<()> {
        let (source, first) = (self.source, self.at);
        if self.kind() == Kind::Literal && is_pattern(self.text()) {
            return Err(self.refuse(Habit::PatternInRule(self.text().into()), self.here()));
        }
        let Kind::Punct(c) = self.kind() else { return Ok(()) };
        if let Some(close) = self.attribute(items) {
            return Err(self.report(Slip::Attribute, place(first, close)));
        }
        let end = source.after_run(first, "");
        let (habit, end) = match (c, end - first) {
            ('-', 2) if source.is_pair(first, "->") => (Habit::BareArrow, end),
            ('%', 1)
                if source.touches_next(first)
                    && ["empty", "prec"].iter().any(|w| source.is_word(end, w)) =>
            {
                (Habit::Yacc(source.lexemes[end].text.clone()), end + 1)
            }
            _ => match items.last().and_then(|_| self.postfix(items, end)) {
                Some(habit) => (habit, end),
                None => return Ok(()),
            },
        };
        self.at = end;
        Err(self.refuse(habit, place(first, end - 1)))
    }

    /// The end of an attribute such as `#[cfg(test)]` that stands here, beside other symbols.
    /// A grammar of Rust may well hold `#[ Meta ]`, so only the names of real attributes count.
    fn attribute(&self, items: &[Item]) -> Option<usize> {
        const NAMES: &str = "allow assoc cfg cfg_attr cold deny deprecated doc expect forbid inline precedence rustfmt warn";
        let (source, at) = (self.source, self.at);
        let Kind::Open('[', close) = source.kind(at + 1) else { return None };
        let alone = items.is_empty()
            && (matches!(source.kind(close + 1), Kind::Punct(';') | Kind::Close | Kind::End)
                || source.is_pair(close + 1, "=>")
                || source.is_punct(close + 1, '|') && !source.is_word(at + 2, "cfg"));
        let named = NAMES.split(' ').any(|name| source.is_word(at + 2, name));
        (source.is_punct(at, '#') && source.touches_next(at) && named && !alone).then_some(close)
    }

    /// The habit in `Item*`, `( a b )+` or `Item,*`, if the punctuation up to `end` is such a sign.
    fn postfix(&self, items: &[Item], end: usize) -> Option<Habit> {
        let (source, first) = (self.source, self.at);
        let comma = |at| source.is_punct(at, ',');
        let suffix = match end - first {
            1 => self.sign(first)?.to_string(),
            2 if comma(first) => format!(",{}", self.sign(first + 1)?),
            2 if comma(first + 1) => self.sign(first)?.to_string(),
            _ => return None,
        };
        let left = source.kind(first - 1);
        let right = match source.kind(end) {
            Kind::Word | Kind::Literal | Kind::Open(..) => true,
            Kind::Punct('$') => !source.is_word(end + 1, "prec"),
            _ => false,
        };
        if matches!(left, Kind::Open(..))
            || !source.touches_next(first - 1)
            || right && source.touches_next(end - 1)
        {
            return None;
        }
        let last = items.last()?.place;
        let opens =
            |item: &&Item| source.kind(item.place.first as usize) == Kind::Open('(', first - 1);
        let operand = match items.iter().rev().find(opens) {
            Some(open) if open.place.first as usize + 2 < first => {
                place(open.place.first as usize + 1, first - 2)
            }
            _ if left == Kind::Close => {
                return Some(Habit::Postfix { operand: "…".into(), suffix });
            }
            _ => last,
        };
        Some(Habit::Postfix { operand: source.spelling(operand), suffix })
    }

    /// Braces that end an alternative and name one of its bindings are an action without its `=>`.
    pub(super) fn refuse_bare_action(&mut self, items: &[Item], close: usize) -> Outcome<()> {
        let (source, open) = (self.source, self.at);
        let last = matches!(source.kind(close + 1), Kind::Punct('|' | ';') | Kind::End);
        if !last || self.text() != "{" {
            return Ok(());
        }
        let name = |item: &Item| match &item.binding {
            Binding::Named(name, _) => Some(name.to_string()),
            _ => None,
        };
        let bound: Set<_> = items.iter().filter_map(name).collect();
        let names = |at: usize| {
            source.kind(at) == Kind::Word
                && !source.is_punct(at - 1, ':')
                && bound.contains(&source.lexemes[at].text)
        };
        match (open..close).any(names) {
            true => Err(self.refuse(Habit::ActionWithoutArrow, place(open, close))),
            false => Ok(()),
        }
    }

    /// Whether the word here, inside an alternative, plainly starts the next statement.
    /// A declaration looks like keywords, but a line that goes on with a rule is indented.
    pub(super) fn starts_statement(&self) -> bool {
        let (source, at) = (self.source, self.at);
        if !self.heads_rule(at) && !self.at_keyword() || !source.starts_line(at) {
            return false;
        }
        let aligned = source.column(at) == source.column(self.statement);
        self.heads_rule(at) || aligned && source.starts_line(self.statement)
    }
}

/// Whether a literal is a raw string that holds a class of characters.
fn is_pattern(spelled: &str) -> bool {
    let class = spelled.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    spelled.starts_with('r')
        && (class.is_some_and(|(inner, _)| inner.len() > 1 && inner.contains(['-', '^']))
            || [r"\d+", r"\w+", r"\s+", r"\p{"].iter().any(|escape| spelled.contains(escape)))
}
