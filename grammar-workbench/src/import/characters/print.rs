//! Writes a grammar over characters in the macro's notation.

use super::{Expr, Form, Rule, Spec};
use crate::import::output::{Output, quoted};
use crate::import::{Imported, Span};
use regex_syntax::hir::ClassUnicodeRange;

/// An alternative of more symbols starts a line.
const LONG: usize = 8;

/// The start rule comes first, and the others in their order.
pub(super) fn print(source: &str, spec: Spec, start: usize, ignore_case: bool) -> Imported {
    let Spec { notation, rules, comments, notes } = spec;
    let mut out = Output::new(source, comments);
    out.comment(&format!(
        "Imported from {notation}, which describes every character of the input."
    ));
    out.notes(&notes);
    out.declare("skip ε", "");
    if ignore_case {
        out.declare("ignore_case", "");
    }
    out.blank_line();
    let mut printer = Printer { out, is_written: true };
    if start > 0 {
        let Rule { name, body, .. } = &rules[start];
        let others =
            printer.out.set_aside_all_but(&(name.span.start..body.span.end.max(name.span.end)));
        printer.rule(&rules[start]);
        printer.out.take_back(others);
    }
    for (index, rule) in rules.iter().enumerate().filter(|&(index, _)| index != start || start == 0)
    {
        if !rule.is_written && index > 0 && rules[index - 1].is_written {
            printer.out.comments_before(usize::MAX);
            printer.out.blank_line();
        }
        printer.rule(rule);
    }
    printer.out.finish(notes)
}

struct Printer<'s> {
    out: Output<'s>,
    /// Whether the rule stands in the source, so that the source's layout applies.
    is_written: bool,
}

impl Printer<'_> {
    fn rule(&mut self, Rule { name, body, remark, is_written }: &Rule) {
        self.is_written = *is_written;
        self.out.statement(if *is_written { name.span.start } else { 0 });
        self.out.word(&name.text, &name.span);
        self.out.word("->", &name.span);
        self.out.remark(remark);
        self.alternatives(body, true);
        self.out.semicolon();
    }

    /// At the top of a rule, an alternative starts a line if it does so in the source, or is long.
    fn alternatives(&mut self, expr: &Expr, is_top: bool) {
        match &expr.form {
            Form::Choice(alternatives) => {
                for (index, alternative) in alternatives.iter().enumerate() {
                    let (span, before) =
                        (&alternative.span, &alternatives[index.saturating_sub(1)].span);
                    if index > 0 {
                        let line = |at| self.out.line_number(at);
                        let starts_line = self.is_written && line(span.start) > line(before.end);
                        if is_top && (starts_line || alternative.size() > LONG) {
                            self.out.indented(span.start, 4);
                        }
                        self.out.word("|", span);
                    }
                    self.alternatives(alternative, false);
                }
            }
            Form::Class(class) => {
                for (index, range) in class.iter().enumerate() {
                    if index > 0 {
                        self.out.word("|", &expr.span);
                    }
                    self.out.word(&spelled(range), &expr.span);
                }
            }
            _ if expr.all().all(|it| matches!(it.form, Form::Sequence(_))) => {
                self.out.word("ε", &expr.span)
            }
            _ => self.items(expr),
        }
    }

    fn items(&mut self, expr: &Expr) {
        let span = &expr.span;
        match &expr.form {
            Form::Name(name) => self.out.word(name, span),
            Form::Text { text, .. } | Form::Prose(text) => self.out.word(&quoted(text), span),
            Form::Sequence(items) => items.iter().for_each(|item| self.items(item)),
            Form::Class(class) if class.ranges().len() == 1 => self.alternatives(expr, false),
            Form::Repeat { item, min: 0, max: None } => self.group(item, ")*", span),
            Form::Repeat { item, max: None, .. } => self.group(item, ")+", span),
            Form::Repeat { item, .. } => self.group(item, ")?", span),
            Form::Class(_) | Form::Choice(_) => self.group(expr, ")", span),
            Form::Difference(_) => {
                unreachable!("a difference is worked out, or made a placeholder")
            }
        }
    }

    fn group(&mut self, inner: &Expr, closer: &str, span: &Span) {
        self.out.word("$(", span);
        self.alternatives(inner, false);
        self.out.word(closer, span);
    }
}

/// One character as a string, or a range of them.
fn spelled(range: &ClassUnicodeRange) -> String {
    let bound =
        |c: char| if c.is_ascii() { format!("{c:?}") } else { format!("'{}'", c.escape_unicode()) };
    match range.start() == range.end() {
        true => quoted(&range.start().to_string()),
        false => format!("{}..={}", bound(range.start()), bound(range.end())),
    }
}
