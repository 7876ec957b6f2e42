//! Makes strings into tokens that the lexer cuts just as the grammar means them.
//!
//! The lexer takes the longest literal wherever the parser is. So with a token `"if"`, the letters
//! of `iffy` would no longer be four tokens. A string stays whole only if no other tokens can spell
//! its start, and is otherwise written character by character.

use super::{Expr, Form, Rule, class};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::collections::BTreeSet;

/// Leaves no string in any case. Tells whether the grammar needs `ignore_case` for that.
pub(super) fn settle(rules: &mut [Rule]) -> bool {
    let all = || rules.iter().flat_map(|rule| rule.body.all());
    let ignore_case = all().any(|expr| matches!(expr.form, Form::Text { any_case: true, .. }))
        && rules.iter().all(|rule| is_caseless(&rule.body));
    let mut singles = Vec::new();
    let mut whole = BTreeSet::new();
    for expr in all() {
        match &expr.form {
            Form::Class(class) => singles.extend(class.iter()),
            Form::Text { text, any_case: true } if !ignore_case => singles.extend(characters(text)),
            Form::Text { text, .. } => _ = whole.insert(text.to_ascii_lowercase()),
            _ => {}
        }
    }
    keep_safe(&mut whole, folded(&ClassUnicode::new(singles)));

    for rule in rules {
        rule.body.rewrite(&mut |expr| {
            if let Form::Text { text, any_case } = &expr.form {
                let both = *any_case && !ignore_case;
                if both || !whole.contains(&text.to_ascii_lowercase()) {
                    let each = text.chars().map(|c| Form::character(c, both).at(expr.span.clone()));
                    *expr = Expr::sequence(each.collect::<Vec<_>>(), expr.span.clone());
                }
            }
        });
        if ignore_case {
            drop_capitals(&mut rule.body);
        }
    }
    ignore_case
}

fn characters(text: &str) -> impl Iterator<Item = ClassUnicodeRange> {
    text.chars().map(|c| ClassUnicodeRange::new(c, c))
}

/// Keeps the strings that the lexer cannot cut in place of a shorter token. Case does not count.
fn keep_safe(whole: &mut BTreeSet<String>, mut singles: ClassUnicode) {
    let holds = |class: &ClassUnicode, c: char| {
        let at = class.ranges().partition_point(|range| range.end() < c);
        class.ranges().get(at).is_some_and(|range| range.start() <= c)
    };
    loop {
        let firsts = BTreeSet::from_iter(whole.iter().filter_map(|text| text.chars().next()));
        let is_unsafe = |text: &&String| {
            text.char_indices().skip(1).enumerate().any(|(index, (end, next))| {
                let is_token = index == 0 && text[..end].chars().all(|c| holds(&singles, c));
                (is_token || whole.contains(&text[..end]))
                    && (holds(&singles, next) || firsts.contains(&next))
            })
        };
        let split = Vec::from_iter(whole.iter().filter(is_unsafe).cloned());
        if split.is_empty() {
            return;
        }
        singles.union(&ClassUnicode::new(split.iter().flat_map(|text| characters(text))));
        split.iter().for_each(|text| _ = whole.remove(text));
    }
}

/// The class with both cases of each ASCII letter in it.
fn folded(set: &ClassUnicode) -> ClassUnicode {
    let mut letters = class('A'.into(), 'Z'.into());
    letters.union(&class('a'.into(), 'z'.into()));
    let mut both = letters.clone();
    both.intersect(set);
    both.case_fold_simple();
    both.intersect(&letters);
    both.union(set);
    both
}

/// Whether the case of a letter makes no difference to it. The classes of a choice count together.
fn is_caseless(expr: &Expr) -> bool {
    match &expr.form {
        Form::Class(class) => folded(class) == *class,
        Form::Text { text, any_case } => {
            *any_case || !text.contains(|c: char| c.is_ascii_alphabetic())
        }
        Form::Choice(alternatives) => {
            let mut ranges = Vec::new();
            let others_are = alternatives.iter().all(|alternative| match &alternative.form {
                Form::Class(class) => {
                    ranges.extend(class.iter());
                    true
                }
                _ => is_caseless(alternative),
            });
            others_are && is_caseless(&Form::Class(ClassUnicode::new(ranges)).at(0..0))
        }
        _ => expr.parts().iter().all(is_caseless),
    }
}

/// Under `ignore_case`, a choice with a letter in both cases would match it twice.
fn drop_capitals(expr: &mut Expr) {
    let drop = |set: &mut ClassUnicode| set.difference(&class('A'.into(), 'Z'.into()));
    expr.rewrite(&mut |expr| match &mut expr.form {
        Form::Choice(alternatives) => alternatives.retain_mut(|it| match &mut it.form {
            Form::Class(set) => {
                if folded(set) != *set {
                    drop(set);
                }
                !set.ranges().is_empty()
            }
            _ => true,
        }),
        Form::Class(set) if folded(set) == *set && set.ranges().len() > 1 => drop(set),
        _ => {}
    });
}
