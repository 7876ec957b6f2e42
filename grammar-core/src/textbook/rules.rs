//! Finds the rules among the lines, and leaves out titles, numbers, comments and prose.

use super::arrows::{arrow_at, is_label, is_number, split, with_arrows};
use super::lex::{Item, Kind, span_of, spells};
use super::message::{Error, Fault, Guess, Note};
use std::collections::HashSet;

/// The rules of a text.
pub(super) struct Page {
    pub rules: Vec<Rule>,
    /// The rule that a line of prose calls the start.
    pub start: Option<String>,
}

pub(super) struct Rule {
    pub head: Item,
    pub arrow: Item,
    /// All that follows the arrow, over however many lines.
    pub body: Vec<Item>,
    /// Whether another rule follows on its line.
    pub shares_line: bool,
}

/// The names that head rules.
pub(super) fn heads(rules: &[Rule]) -> HashSet<String> {
    rules.iter().map(|rule| rule.head.text.clone()).collect()
}

pub(super) fn find(mut lines: Vec<Vec<Item>>, notes: &mut Vec<Note>) -> Result<Page, Error> {
    lines.retain(|line| !line.is_empty());
    let (mut prose, lines): (Vec<_>, Vec<_>) = lines.into_iter().partition(|line| is_comment(line));
    let lines = with_arrows(lines);
    let names =
        lines.iter().filter_map(|line| Some(line[arrow_at(line)?.checked_sub(1)?].text.clone()));
    let mut finder =
        Finder { heads: names.collect(), rules: Vec::new(), indent: 0, listing: false, notes };
    for line in lines {
        prose.push(finder.line(line)?);
    }
    if finder.rules.is_empty() {
        let lost = prose.iter().find(|line| line.get(1).is_some_and(|item| item.is_sign("?")));
        return Err(lost.map_or(Fault::NoRule.at(0..0), |line| Fault::LostArrow.at(span_of(line))));
    }
    let count = |brace| prose.iter().flatten().filter(|item| item.is_sign(brace)).count();
    if let Some(last) = finder.rules.last_mut().filter(|_| count("{") > count("}")) {
        last.body.truncate(last.body.iter().rposition(|i| i.is_sign("}")).unwrap_or(usize::MAX));
    }
    let rules: Vec<_> = finder.rules.into_iter().flat_map(|rule| split(rule, notes)).collect();
    let start = named_start(&prose, &rules, notes);
    Ok(Page { rules, start })
}

struct Finder<'a> {
    heads: HashSet<String>,
    rules: Vec<Rule>,
    /// The indentation of the last rule's line.
    indent: usize,
    /// Whether the last rule has a line for each alternative, and no bars.
    listing: bool,
    notes: &'a mut Vec<Note>,
}

impl Finder<'_> {
    /// Takes what a line says about rules, and returns the rest.
    fn line(&mut self, mut line: Vec<Item>) -> Result<Vec<Item>, Error> {
        if let Some(at) = (1..line.len()).find(|&at| self.starts_comment(&line, at)) {
            line.truncate(at);
        }
        let numbered_bar = line
            .iter()
            .take(4)
            .position(|item| item.kind == Kind::Bar)
            .filter(|&at| at == 0 || is_number(&line[..at]) && !self.is_open());
        match (arrow_at(&line), numbered_bar) {
            (_, Some(at)) if !self.rules.is_empty() => self.extend(line.split_off(at), false),
            (Some(0), _) if !self.rules.is_empty() => self.extend(line.split_off(1), true),
            (Some(0), _) => return Err(Fault::NoHead.at(line[0].span.clone())),
            (Some(at), _) => return self.rule(line, at),
            (None, _) => return self.arrowless(line),
        }
        Ok(Vec::new())
    }

    fn rule(&mut self, mut line: Vec<Item>, at: usize) -> Result<Vec<Item>, Error> {
        let (label, arrow) = (&line[..at - 1], &line[at].text);
        let is_derivation = self.rules.first().is_some_and(|first| first.arrow.text != *arrow)
            && line.iter().filter(|item| item.kind == Kind::Arrow && item.text == *arrow).count()
                > 1;
        let words = self.plain_words(&line[..at]) + usize::from(is_number(&line[at - 1..at]));
        if is_derivation || !is_label(label) && words >= 2 {
            Guess::Prose.note(&span_of(&line), self.notes);
            return Ok(line);
        }
        if !line[at - 1].is_name() {
            return Err(Fault::NoHead.at(line[at].span.clone()));
        }
        if !is_label(label) {
            return Err(Fault::NotContextFree.at(span_of(&line[..at])));
        }
        let body = line.split_off(at + 1);
        (self.indent, self.listing) = (line[0].space, body.is_empty());
        let (arrow, head) = (line.remove(at), line.remove(at - 1));
        self.rules.push(Rule { head, arrow, body, shares_line: false });
        Ok(line)
    }

    fn arrowless(&mut self, line: Vec<Item>) -> Result<Vec<Item>, Error> {
        let has_bar = line.iter().any(|item| item.kind == Kind::Bar);
        let is_ruler = line.len() > 2 && line.iter().all(|item| item.is_sign("-=_*~`"));
        let is_quoted = |item: &Item| matches!(item.kind, Kind::Quoted(..) | Kind::Angle);
        let words = if line.iter().any(is_quoted) { 0 } else { self.plain_words(&line) };
        let is_remark = self.plain_words(&line[..1]) > 0
            && line.get(1).is_some_and(|i| i.is_sign(":") && i.space == 0);
        let indented = line[0].space > self.indent && !is_remark;
        if self.rules.is_empty() || is_ruler {
            return match line.get(1) {
                Some(sign) if sign.is_sign("?") && has_bar => {
                    Err(Fault::LostArrow.at(span_of(&line)))
                }
                Some(_) if has_bar && words < 2 => Err(Fault::NoArrow.at(span_of(&line))),
                _ => Ok(line),
            };
        }
        let closes = line.iter().all(|item| item.is_sign(";.})"));
        if self.is_open() && (indented || words < 3) || closes || indented && line[0].is_sign("/") {
            self.extend(line, false);
        } else if indented && self.listing {
            self.extend(line, true);
        } else if indented && (words < 3 || has_bar) {
            Guess::Continues.note(&span_of(&line), self.notes);
            self.extend(line, false);
        } else if !has_bar && (words > 0 || line.iter().any(|item| item.is_sign(":="))) {
            Guess::Prose.note(&span_of(&line), self.notes);
            return Ok(line);
        } else {
            return Err(Fault::NoArrow.at(span_of(&line)));
        }
        Ok(Vec::new())
    }

    /// Whether the last rule stops at its arrow or at a bar.
    fn is_open(&self) -> bool {
        self.rules.last().is_some_and(|rule| rule.body.last().is_none_or(|i| i.kind == Kind::Bar))
    }

    /// Adds a line to the last rule. With `separate`, it is an alternative of its own.
    fn extend(&mut self, mut items: Vec<Item>, separate: bool) {
        let open = self.is_open();
        let (Some(rule), Some(first)) = (self.rules.last_mut(), items.first_mut()) else { return };
        first.space = 1;
        let has_bar = first.kind == Kind::Bar;
        // In Yacc, nothing between the colon and a bar is the empty alternative.
        if has_bar && open && rule.arrow.text != ":" {
            items.remove(0);
        } else if separate && !open {
            rule.body.push(Item { kind: Kind::Bar, text: "|".into(), ..first.clone() });
        }
        self.listing &= !has_bar;
        rule.body.append(&mut items);
    }

    /// Whether a remark or a rule's number runs from `at` to the end of the line.
    fn starts_comment(&mut self, line: &[Item], at: usize) -> bool {
        let (first, rest) = (&line[at], &line[at..]);
        if first.space == 0
            || first.kind != Kind::Sign
            || matches!(line[at - 1].kind, Kind::Arrow | Kind::Bar)
        {
            return false;
        }
        let doubled = spells(rest, "//") || spells(rest, "--");
        let enclosed = first.is_sign("([") && line[line.len() - 1].is_sign(")]") && first.space > 1;
        if !doubled && !enclosed && !first.is_sign("#%") || rest.len() > 100 {
            return false;
        }
        let (words, has_bar) = (self.plain_words(rest), rest.iter().any(|i| i.kind == Kind::Bar));
        let is_comment = match enclosed {
            true if is_number(rest) => return true,
            true => words > 0 && rest.len() > 3 && rest[1].space == 0 && !has_bar,
            false if spells(rest, "//") && words > 0 => return true,
            false => {
                (words >= 2 || first.space > 1 && rest.len() > 2 - words) && (!has_bar || words > 2)
            }
        };
        if is_comment {
            Guess::Comment.note(&span_of(rest), self.notes);
        }
        is_comment
    }

    /// How many words look like those of a sentence, and name no rule.
    fn plain_words(&self, items: &[Item]) -> usize {
        let is_plain = |text: &str| {
            let later = text.chars().skip(1);
            text.chars().count() > 2 && later.clone().all(|c| !c.is_uppercase() && !c.is_numeric())
        };
        let words = items.iter().filter(|item| matches!(item.kind, Kind::Word | Kind::Name));
        words.filter(|word| is_plain(&word.text) && !self.heads.contains(&word.text)).count()
    }
}

fn is_comment(line: &[Item]) -> bool {
    line[0].is_sign("#%")
        || spells(line, "//")
        || spells(line, "--")
        || line[0].is_sign(";") && line.len() > 1
}

/// The one rule that stands in a line such as `Start symbol: E`, unless it is the first anyway.
fn named_start(prose: &[Vec<Item>], rules: &[Rule], notes: &mut Vec<Note>) -> Option<String> {
    let heads = heads(rules);
    let says = |line: &[Item], words: &[&str]| {
        line.iter().any(|i| words.contains(&&*i.text.to_lowercase()))
    };
    let line = prose.iter().find(|line| {
        says(line, &["start", "starting"])
            && (line.len() <= 3 || says(line, &["symbol", "variable", "nonterminal"]))
    })?;
    let mut named = line.iter().filter(|item| heads.contains(&item.text));
    let name =
        named.next().filter(|name| named.next().is_none() && name.text != rules[0].head.text)?;
    Guess::Start(name.text.clone()).note(&name.span, notes);
    Some(name.text.clone())
}
