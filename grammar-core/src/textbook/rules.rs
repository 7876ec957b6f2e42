//! Finds the rules among the lines, and leaves out titles, numbers, comments and prose.

use super::arrows::{arrow_at, is_label, is_number, split, with_arrows};
use super::lex::{Item, Kind, span_of};
use super::message::{Error, Fault, Guess, Note};
use super::phrases;
use super::remarks::{Evidence, is_comment};
use std::collections::HashSet;
use std::ops::Range;

/// The rules of a text.
pub(super) struct Page {
    pub rules: Vec<Rule>,
    /// The rule that a line of prose calls the start.
    pub start: Option<String>,
}

impl Page {
    /// Whether some bytes of the text stand in a rule, or right after it.
    pub fn touches(&self, span: &Range<usize>, text: &str) -> bool {
        let before = self.rules.partition_point(|rule| rule.head.span.start <= span.start);
        self.rules[..before].last().is_some_and(|rule| {
            let end = rule.body.last().unwrap_or(&rule.arrow).span.end;
            text.get(end..span.start).is_none_or(|between| {
                between.chars().all(|c| c == '}' || c.is_whitespace() && c != '\n')
            })
        })
    }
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

/// `formulas` are the stretches of LaTeX that hold a rule, and `tokens` those that the user names.
pub(super) fn find(
    mut lines: Vec<Vec<Item>>,
    formulas: &[Range<usize>],
    tokens: &[String],
    notes: &mut Vec<Note>,
) -> Result<Page, Error> {
    lines.retain(|line| !line.is_empty());
    let (mut prose, mut lines): (Vec<_>, Vec<_>) =
        lines.into_iter().partition(|line| is_comment(line, notes));
    phrases::join(&mut lines, notes);
    let lines = with_arrows(lines, tokens);
    let stands_alone =
        |line: &Vec<Item>| arrow_at(line).is_some_and(|at| at > 0 && is_label(&line[..at - 1]));
    let mut finder = Finder {
        evidence: Evidence::new(&lines),
        formulas,
        takes_mentions: !lines.iter().any(stands_alone),
        rules: Vec::new(),
        follows_rule: false,
        indent: 0,
        listing: false,
        notes,
    };
    for line in lines {
        prose.push(finder.line(&line)?);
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
    evidence: Evidence,
    formulas: &'a [Range<usize>],
    /// Whether a formula in a sentence is a rule, because the text has no others.
    takes_mentions: bool,
    rules: Vec<Rule>,
    /// Whether the last line belonged to a rule.
    follows_rule: bool,
    /// The indentation of the last rule's line.
    indent: usize,
    /// Whether the last rule has a line for each alternative, and no bars.
    listing: bool,
    notes: &'a mut Vec<Note>,
}

impl Finder<'_> {
    /// Takes what a line says about rules, and returns the rest.
    fn line(&mut self, line: &[Item]) -> Result<Vec<Item>, Error> {
        let mut line = self.evidence.without_actions(line, self.notes);
        if line.is_empty() {
            return Ok(line);
        }
        self.evidence.cut_remark(&mut line, self.notes);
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
        let words = self.evidence.plain_words(&line[..at])
            + usize::from(is_number(&line[at - 1..at]))
            + 2 * usize::from(label.first().is_some_and(|it| it.text.eq_ignore_ascii_case("if")));
        let is_in_sentence = label.last().is_some_and(|it| !self.is_in_formula(it))
            && self.is_in_formula(&line[at - 1]);
        let mut before = label.iter().rev().filter(|item| !item.is_sign(","));
        let is_announced = before.next().is_some_and(|word| {
            word.text == "grammar"
                || word.text == "and" && self.follows_rule && before.next().is_none()
        });
        let is_headed = is_label(label) || is_announced || is_in_sentence && self.takes_mentions;
        if is_derivation || !is_headed && (words >= 2 || is_in_sentence) {
            return Ok(self.skip(line));
        }
        if !line[at - 1].is_name() {
            return Err(Fault::NoHead.at(line[at].span.clone()));
        }
        if !is_headed {
            return Err(Fault::NotContextFree.at(span_of(&line[..at])));
        }
        if self.evidence.looks_like_rule(label) && !label.last().is_some_and(|it| it.is_sign("{="))
        {
            Guess::SkippedRule.note(&span_of(label), self.notes);
        }
        if label.first().is_some_and(|it| it.text.starts_with('G') && it.text.contains(['2', '₂']))
        {
            Guess::SecondGrammar.note(&span_of(label), self.notes);
        }
        let body = line.split_off(at + 1);
        (self.indent, self.listing) = (line[0].space, body.is_empty());
        let (arrow, head) = (line.remove(at), line.remove(at - 1));
        self.follows_rule = true;
        self.rules.push(Rule { head, arrow, body, shares_line: false });
        Ok(line)
    }

    fn arrowless(&mut self, line: Vec<Item>) -> Result<Vec<Item>, Error> {
        let has_bar = line.iter().any(|item| item.kind == Kind::Bar);
        let is_ruler = line.len() > 2 && line.iter().all(|item| item.is_sign("-=_*~`"));
        let is_quoted = |item: &Item| matches!(item.kind, Kind::Quoted(..) | Kind::Angle);
        let words = if line.iter().any(is_quoted) { 0 } else { self.evidence.plain_words(&line) };
        let is_remark = self.evidence.plain_words(&line[..1]) > 0
            && line.get(1).is_some_and(|i| i.is_sign(":") && i.space == 0);
        let indented = line[0].space > self.indent && !is_remark;
        if self.rules.is_empty() || is_ruler {
            return match line.get(1) {
                Some(sign) if sign.is_sign("?") && has_bar => {
                    Err(Fault::LostArrow.at(span_of(&line)))
                }
                Some(_) if has_bar && words < 2 => Err(Fault::NoArrow.at(span_of(&line))),
                _ if self.evidence.looks_like_rule(&line) => Ok(self.skip(line)),
                _ => Ok(line),
            };
        }
        if self.is_aside(&line) {
            return Ok(if line.iter().all(|item| item.kind == Kind::Sign) {
                line
            } else {
                self.skip(line)
            });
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
            return Ok(self.skip(line));
        } else {
            return Err(Fault::NoArrow.at(span_of(&line)));
        }
        Ok(Vec::new())
    }

    /// Gives a line back as prose, with a note.
    fn skip(&mut self, line: Vec<Item>) -> Vec<Item> {
        self.follows_rule = false;
        let guess =
            if self.evidence.looks_like_rule(&line) { Guess::SkippedRule } else { Guess::Prose };
        guess.note(&span_of(&line), self.notes);
        line
    }

    fn is_in_formula(&self, item: &Item) -> bool {
        let after = self.formulas.partition_point(|formula| formula.start <= item.span.start);
        self.formulas[..after].last().is_some_and(|formula| item.span.start < formula.end)
    }

    /// Whether a line with no arrow follows the formula of the last rule, or is a row of labels
    /// under that rule's symbols.
    fn is_aside(&self, line: &[Item]) -> bool {
        let has_labels = line.len() > 1
            && line[1..].iter().all(|item| item.space > 1 && item.is_name())
            && line.iter().any(|item| item.text.starts_with(['α', 'β']));
        let is_after_formula =
            self.rules.last().is_some_and(|rule| self.is_in_formula(&rule.arrow))
                && !self.is_in_formula(&line[0]);
        (has_labels || is_after_formula) && !self.is_open()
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
