//! Gives each written alternative its level, also through a rule that is only a choice of tokens.
//!
//! `exp -> exp binop exp` has the level of whichever token `binop` reads, so it becomes one
//! alternative for each level, over a part of `binop` that holds only that level's tokens.
//! `binop` itself becomes a nameless choice between its parts. Each token is thus still read by
//! one rule alone, and the parts bring no conflict of their own.

use super::contest::Contests;
use super::levels::Levels;
use super::lower::push_alternative;
use crate::model::graph::post_order;
use crate::model::{AltId, Alternative, Grammar, LevelId, Map, Place, Rule, RuleId, Symbol};
use crate::report::{Diagnostic, Limit};

/// What a token in a choice can lend: its own level, and its `prefix` level.
type Lent = (Option<LevelId>, Option<LevelId>);

/// An alternative whose level depends on the choice at one position.
struct Split {
    alternative: AltId,
    at: usize,
    choice: RuleId,
    /// The level for each part of the choice.
    levels: Vec<Option<LevelId>>,
}

/// Sets the level of the `unsettled` alternatives, unless that makes the grammar too large.
pub(super) fn settle(
    grammar: &mut Grammar,
    levels: &Levels,
    unsettled: &[AltId],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<()> {
    if grammar.levels.is_empty() {
        return Some(());
    }
    for &id in unsettled {
        let symbols = &grammar.alternatives[id].symbols;
        let prefix = match symbols[..] {
            [Symbol::Token(token), .., Symbol::Rule(_)] => levels.prefix(token),
            _ => None,
        };
        grammar.alternatives[id].level =
            prefix.or(last_token(symbols).and_then(|t| grammar.tokens[t].level));
    }
    let mut choices = Choices::find(grammar, levels)
        .map_err(|place| diagnostics.push(Limit::Symbols.at(place)))
        .ok()?;
    let mut splits: Vec<_> =
        unsettled.iter().filter_map(|&id| choices.split(grammar, id)).collect();
    splits.retain(|split| {
        let same = split.levels.iter().all(|&level| level == split.levels[0]);
        if same {
            grammar.alternatives[split.alternative].level = split.levels[0];
        }
        !same
    });
    let contests = Contests::find(grammar);
    splits.retain(|split| {
        let Alternative { rule, symbols, .. } = &grammar.alternatives[split.alternative];
        choices.lent[*rule].is_none() && contests.may_end(symbols, grammar)
    });

    let mut size = 0;
    for Split { alternative: id, at, choice, levels } in splits {
        let whole = grammar.alternatives[id].clone();
        choices.divide(grammar, choice);
        size += whole.symbols.len() * levels.len();
        let amounts = [(Limit::Symbols, size), (Limit::Rules, grammar.rules.len())];
        if let Some((limit, _)) = amounts.iter().find(|(limit, amount)| limit.is_passed_by(*amount))
        {
            diagnostics.push(limit.at(whole.place));
            return None;
        }
        for (index, (&part, level)) in choices.parts[&choice].iter().zip(levels).enumerate() {
            let mut one = Alternative { level, ..whole.clone() };
            one.symbols[at] = Symbol::Rule(part);
            match index {
                0 => grammar.alternatives[id] = one,
                _ => _ = push_alternative(grammar, one),
            }
        }
    }
    Some(())
}

fn last_token(symbols: &[Symbol]) -> Option<usize> {
    symbols
        .iter()
        .rev()
        .find_map(|symbol| if let Symbol::Token(t) = symbol { Some(*t) } else { None })
}

struct Choices<'c> {
    levels: &'c Levels<'c>,
    /// For each rule that is only a choice of tokens, what they lend, sorted.
    lent: Vec<Option<Vec<Lent>>>,
    /// For each rule, the rules that are a whole alternative of it.
    inner: Vec<Vec<RuleId>>,
    /// For each divided choice, one rule for each thing that it lends.
    parts: Map<RuleId, Vec<RuleId>>,
}

impl<'c> Choices<'c> {
    /// Fails at a rule where dividing every choice would make the grammar too large.
    fn find(grammar: &Grammar, levels: &'c Levels<'c>) -> Result<Self, Place> {
        let mut inner = vec![Vec::new(); grammar.rules.len()];
        for alternative in &grammar.alternatives {
            if let [Symbol::Rule(rule)] = alternative.symbols[..] {
                inner[alternative.rule].push(rule);
            }
        }
        let order = post_order(&inner, 0..inner.len());
        let mut choices =
            Self { levels, lent: vec![None; inner.len()], inner, parts: Map::default() };
        let mut size = 0;
        'rules: for rule in order {
            let mut all = Vec::new();
            for &id in &grammar.rules[rule].alternatives {
                let Some(lent) = choices.lent_by(grammar, id) else { continue 'rules };
                size += lent.len();
                if Limit::Symbols.is_passed_by(size) {
                    return Err(grammar.rules[rule].place);
                }
                all.extend(lent);
            }
            all.sort_unstable();
            all.dedup();
            choices.lent[rule] = Some(all);
        }
        Ok(choices)
    }

    fn lent_by(&self, grammar: &Grammar, id: AltId) -> Option<Vec<Lent>> {
        let alternative = &grammar.alternatives[id];
        match alternative.symbols[..] {
            [Symbol::Token(token)] => Some(vec![(
                alternative.level.or(grammar.tokens[token].level),
                self.levels.prefix(token),
            )]),
            [Symbol::Rule(rule)] => self.lent[rule].clone(),
            _ => None,
        }
    }

    /// The choice that decides an alternative's level, if there is one.
    fn split(&self, grammar: &Grammar, id: AltId) -> Option<Split> {
        let Alternative { symbols, level, .. } = &grammar.alternatives[id];
        let choice = |at: usize| match symbols[at] {
            Symbol::Rule(rule) => Some((at, rule, self.lent[rule].as_ref()?)),
            Symbol::Token(_) => None,
        };
        let has_token = last_token(symbols).is_some();
        if let [_, .., Symbol::Rule(_)] = symbols[..]
            && let Some((at, choice, lent)) =
                choice(0).filter(|(.., lent)| lent.iter().any(|l| l.1.is_some()))
        {
            let levels =
                lent.iter().map(|&(own, prefix)| prefix.or(if has_token { *level } else { own }));
            return Some(Split { alternative: id, at, choice, levels: levels.collect::<Vec<_>>() });
        }
        // An operand may be a choice of tokens too, but then none of them has a level.
        let mut candidates = (0..symbols.len()).rev().filter(|_| !has_token).filter_map(choice);
        let (at, choice, lent) =
            candidates.find(|(.., lent)| lent.iter().any(|l| l.0.is_some()))?;
        Some(Split {
            alternative: id,
            at,
            choice,
            levels: lent.iter().map(|l| l.0).collect::<Vec<_>>(),
        })
    }

    /// Divides a choice into its parts, and first the choices inside it.
    fn divide(&mut self, grammar: &mut Grammar, choice: RuleId) {
        if self.parts.contains_key(&choice) {
            return;
        }
        for rule in post_order(&self.inner, [choice]) {
            let lent = self.lent[rule].clone().unwrap_or_default();
            if self.parts.contains_key(&rule) || lent.len() == 1 {
                self.parts.entry(rule).or_insert(vec![rule]);
                continue;
            }
            let written = std::mem::take(&mut grammar.rules[rule].alternatives);
            let first = grammar.rules.len();
            let blank: Rule = grammar.rules[rule].clone();
            grammar.rules.resize(first + lent.len(), blank);
            for id in written {
                let whole = grammar.alternatives[id].clone();
                for (index, one) in self.lent_by(grammar, id).unwrap_or_default().iter().enumerate()
                {
                    let part = first + lent.partition_point(|other| other < one);
                    let mut moved = Alternative { rule: part, ..whole.clone() };
                    if let Symbol::Rule(inner) = whole.symbols[0] {
                        moved.symbols[0] = Symbol::Rule(self.parts[&inner][index]);
                    }
                    if index == 0 {
                        grammar.alternatives[id] = moved;
                        grammar.rules[part].alternatives.push(id);
                    } else {
                        push_alternative(grammar, moved);
                    }
                }
            }
            grammar.rules[rule].kind = None;
            for part in first..first + lent.len() {
                push_alternative(grammar, Alternative::renaming(rule, &grammar.rules[rule], part));
            }
            self.parts.insert(rule, (first..first + lent.len()).collect::<Vec<_>>());
        }
    }
}
