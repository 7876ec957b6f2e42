//! Writes out counted repetitions, such as `1*3x`, as `x $( x $( x )? )?`. That has one tree for
//! each length, and needs no lookahead.

use super::{Expr, Form, Rule};
use crate::import::Span;
use crate::import::message::{Error, Fault, LARGEST_COUNT};
use crate::import::names::Names;
use crate::import::page::Word;
use grammar_core::report::Limit;

/// So many rounds stand in one rule. More get rules of their own, which keeps the nesting shallow.
const ROUNDS: usize = 16;
/// An item whose copies would be larger than this gets a rule.
const LARGEST_COPIES: usize = 100;

/// Leaves only `?`, `*` and `+`. The rules that this takes are added at the end.
pub(super) fn write_out(rules: &mut Vec<Rule>, names: &mut Names) -> Result<(), Error> {
    let mut writer = Writer { names, owner: String::new(), added: Vec::new(), rounds: 0 };
    let mut result = Ok(());
    for rule in rules.iter_mut() {
        writer.owner.clone_from(&rule.name.text);
        rule.body.rewrite(&mut |expr| {
            let Form::Repeat { item, min, max } = &expr.form else { return };
            let copies = max.unwrap_or(*min);
            if copies > 1 && result.is_ok() {
                writer.rounds = writer.rounds.saturating_add(copies);
                match copies > LARGEST_COUNT || Limit::Rules.is_passed_by(writer.rounds) {
                    true => result = Err(Fault::CountTooLarge.at(expr.span.clone())),
                    false => *expr = writer.repeat((**item).clone(), *min, *max, &expr.span),
                }
            }
        });
    }
    rules.append(&mut writer.added);
    result
}

struct Writer<'n> {
    names: &'n mut Names,
    /// The rule that is being written out.
    owner: String,
    added: Vec<Rule>,
    rounds: usize,
}

impl Writer<'_> {
    fn repeat(&mut self, mut item: Expr, min: usize, max: Option<usize>, span: &Span) -> Expr {
        if item.size() * max.unwrap_or(min).min(ROUNDS) > LARGEST_COPIES {
            item = self.rule("item", item, "what is repeated".into());
        }
        let (required, rest) = match max {
            None => (min - 1, item.clone().repeat(1, None, span.clone())),
            Some(max) => (min, self.up_to(&item, max - min, span)),
        };
        let mut items = Vec::new();
        if required > 2 * ROUNDS {
            let row = Expr::sequence(vec![item.clone(); ROUNDS], span.clone());
            let row = self.rule(&format!("times_{ROUNDS}"), row, format!("{ROUNDS} rounds"));
            items = vec![row; required / ROUNDS];
        }
        items.extend(vec![item; required - items.len() * ROUNDS]);
        Expr::sequence(items.into_iter().chain([rest]), span.clone())
    }

    fn up_to(&mut self, item: &Expr, most: usize, span: &Span) -> Expr {
        let mut rest = Expr::sequence([], span.clone());
        for rounds in 1..=most {
            let mut more = Expr::sequence([item.clone(), rest], span.clone());
            if rounds % ROUNDS == 0 && rounds < most {
                more = self.rule(&format!("up_to_{rounds}"), more, format!("1 to {rounds} rounds"));
            }
            rest = more.repeat(0, Some(1), span.clone());
        }
        rest
    }

    /// Adds a rule, and gives its name.
    fn rule(&mut self, suffix: &str, body: Expr, remark: String) -> Expr {
        let (text, span) =
            (self.names.fresh(&format!("{}_{suffix}", self.owner)), body.span.clone());
        let name = Word { text: text.clone(), span: span.clone() };
        self.added.push(Rule { name, body, remark, is_written: false });
        Form::Name(text).at(span)
    }
}
