//! Doc comments that quote the grammar.

use super::Emitter;
use crate::model::{AltId, Place, RuleId, Set};
use crate::rewrite::{Item, Reduction, Role};

/// How much of a rule a comment quotes. Each level of precedence has a procedure for the same rule.
const MAX_ALTERNATIVES: usize = 24;
const MAX_RULES: usize = 4;
const MAX_CHARACTERS: usize = 200;

impl Emitter<'_> {
    /// What a procedure reads, and the rules that this is part of.
    pub fn procedure_docs(&self, id: usize) -> String {
        let (procedure, rewritten) = (&self.plan.procedures[id], &self.plan.rewritten);
        let name = |rule: RuleId| self.rule_name(rule);
        let (mut finished, mut read) = (Set::default(), Set::default());
        for item in procedure.goals.iter().flatten() {
            match *item {
                Item::Rule(rule) => _ = read.insert(rewritten.rules[rule].written),
                Item::Mark(mark) => {
                    if let Reduction::Finish(id) = mark.build {
                        finished.insert(self.grammar.alternatives[id].rule);
                    }
                }
                Item::Token(_) | Item::Ghost(_) => {}
            }
        }
        let what = match procedure.goals.concat()[..] {
            _ if self.plan.entries.contains(&id) => "the whole input".into(),
            [Item::Rule(rule)] => {
                match (name(rewritten.rules[rule].written), rewritten.rules[rule].role) {
                    (name, Role::Whole) => format!("`{name}`"),
                    (name, Role::NonEmpty) => format!("`{name}`, where it is not empty"),
                    (name, Role::Base) => format!("`{name}`, without its left recursion"),
                    (whole, Role::Tail { after, .. }) => {
                        format!("the rest of `{whole}`, after `{}`", name(after))
                    }
                    (name, Role::Deferred { .. }) => {
                        format!("the rest of `{name}`, and builds it later")
                    }
                }
            }
            _ if procedure.goals.len() > 1 => "one of several goals, and tells which".into(),
            _ => "part of an alternative".into(),
        };
        let mut docs = format!("/// Reads {what}.\n/// ```text\n");
        for &rule in read.union(&finished).take(MAX_RULES) {
            docs += &self.rule_docs(rule);
        }
        docs + "/// ```\n"
    }

    /// An alternative, as it is written.
    pub fn alternative_docs(&self, id: AltId) -> String {
        let alternative = &self.grammar.alternatives[id];
        format!(" `` {} -> {} ``", self.rule_name(alternative.rule), self.quoted(alternative.place))
    }

    fn rule_docs(&self, id: RuleId) -> String {
        let rule = &self.grammar.rules[id];
        let name = printable(&rule.name);
        if rule.kind.is_none() {
            return format!("/// {name} -> ... {} ...\n", self.quoted(rule.place));
        }
        // An alternative is lowered to several if its level depends on a token that it reads.
        let places = rule.alternatives.iter().map(|&id| self.grammar.alternatives[id].place);
        let (mut lines, mut start) = (String::new(), format!("{name} ->"));
        let places: Set<_> = places.collect();
        for &place in places.iter().take(MAX_ALTERNATIVES) {
            lines += &format!("/// {start} {}\n", self.quoted(place));
            start = format!("{:>1$}", "|", start.chars().count());
        }
        if places.len() > MAX_ALTERNATIVES {
            lines += &format!("/// {start} ... and {} more\n", places.len() - MAX_ALTERNATIVES);
        }
        lines
    }

    fn rule_name(&self, id: RuleId) -> String {
        let rule = &self.grammar.rules[id];
        if rule.kind.is_some() { printable(&rule.name) } else { self.quoted(rule.place) }
    }

    fn quoted(&self, place: Place) -> String {
        printable(&self.source.spelling(place))
    }
}

/// Text that can stand on one line of a comment.
fn printable(text: &str) -> String {
    let shown =
        |c: char| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() };
    let mut chars = text.chars();
    let start: String = chars.by_ref().take(MAX_CHARACTERS).map(shown).collect();
    if chars.next().is_some() { start + " ..." } else { start }
}
