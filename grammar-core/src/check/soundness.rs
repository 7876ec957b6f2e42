//! Refuses rules that derive themselves or no sentence, and repetitions of what can be empty.

use super::groups::Repetition;
use crate::model::graph::components;
use crate::model::{AltId, Closure, Grammar, Map, RuleId, Symbol};
use crate::report::{Diagnostic, Recursion, Step};

pub(super) fn check(
    grammar: &Grammar,
    repetitions: &[Repetition],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let nullable = nullable(grammar);
    let empty = |symbol: &Symbol| symbol.is_nullable(&nullable);
    for repetition in repetitions.iter().filter(|repetition| repetition.body.iter().all(empty)) {
        diagnostics.push(Recursion::EmptyRepetition(repetition.sign).at(repetition.place));
    }

    let alone = Graph::new(grammar, &|symbols| {
        let mut solid = (0..symbols.len()).filter(|&at| !empty(&symbols[at]));
        match (solid.next(), solid.next()) {
            (None, _) => 0..symbols.len(),
            (Some(at), None) => at..at + 1,
            _ => 0..0,
        }
    });
    let cycles = components(&alone.targets);
    for members in cycles.members.iter().filter(|members| cycles.cyclic[members[0]]) {
        if let Some(steps) = alone.cycle(grammar, members, false) {
            let place = steps[0].place;
            diagnostics.push(Recursion::Cycle(steps).at(place));
        }
    }

    let mut productive = closure(grammar, true);
    if productive.holds.iter().all(|&holds| holds) {
        return;
    }
    let all = Graph::new(grammar, &|symbols| 0..symbols.len()).without(&productive.holds);
    let left = Graph::new(grammar, &|symbols| {
        0..symbols.iter().position(|symbol| !empty(symbol)).map_or(symbols.len(), |at| at + 1)
    });
    let left = left.without(&productive.holds);
    let left_recursive = components(&left.targets).cyclic;
    // The rules that others wait for come first. Once told, they count as mended.
    for mut members in components(&all.targets).members {
        members.retain(|&rule| !productive.holds[rule]);
        if members.iter().all(|&rule| !cycles.cyclic[rule]) {
            let corners: Vec<_> =
                members.iter().copied().filter(|&rule| left_recursive[rule]).collect();
            let on_left = left.cycle(grammar, &corners, true).map(|steps| (steps, true));
            if let Some((steps, left)) =
                on_left.or_else(|| Some((all.cycle(grammar, &members, true)?, false)))
            {
                let place = steps[0].place;
                diagnostics.push(Recursion::NoSentence { steps, left }.at(place));
            }
        }
        productive.assume(members);
    }
}

/// Which rules can be empty.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    closure(grammar, false).holds
}

/// The rules that have an alternative made only of such rules, and perhaps of tokens.
fn closure(grammar: &Grammar, tokens_hold: bool) -> Closure {
    let rule = |symbol: &Symbol| if let Symbol::Rule(rule) = *symbol { Some(rule) } else { None };
    let mut closure = Closure::new(grammar.rules.len());
    for alternative in &grammar.alternatives {
        if tokens_hold || alternative.symbols.iter().all(|symbol| rule(symbol).is_some()) {
            closure.alternative(alternative.rule, alternative.symbols.iter().filter_map(rule));
        }
    }
    closure
}

/// Edges from each rule to some of the rules in its alternatives.
struct Graph {
    targets: Vec<Vec<RuleId>>,
    /// The alternative that gives each edge.
    through: Vec<Vec<AltId>>,
}

impl Graph {
    fn new(grammar: &Grammar, chosen: &dyn Fn(&[Symbol]) -> std::ops::Range<usize>) -> Self {
        let mut targets = vec![Vec::new(); grammar.rules.len()];
        let mut through = targets.clone();
        for (id, alternative) in grammar.alternatives.iter().enumerate() {
            for symbol in &alternative.symbols[chosen(&alternative.symbols)] {
                // A repetition's use of itself is nothing that the user wrote.
                if let Symbol::Rule(rule) = *symbol
                    && (rule != alternative.rule || grammar.rules[rule].kind.is_some())
                {
                    targets[alternative.rule].push(rule);
                    through[alternative.rule].push(id);
                }
            }
        }
        Self { targets, through }
    }

    fn without(mut self, rules: &[bool]) -> Self {
        for rule in (0..rules.len()).filter(|&rule| rules[rule]) {
            self.targets[rule].clear();
        }
        self
    }

    /// A shortest way among `members`, which are sorted, from a written rule back to it.
    /// Unless `any` of the first few will do, it starts from the first.
    fn cycle(&self, grammar: &Grammar, members: &[RuleId], any: bool) -> Option<Vec<Step>> {
        let written = members.iter().filter(|&&rule| grammar.rules[rule].kind.is_some());
        let mut path = written
            .take(if any { 50 } else { 1 })
            .find_map(|&start| self.way_back(grammar, start, members))?;
        path.retain(|&id| grammar.is_written(id));
        let step = |&id: &AltId| {
            let alternative = &grammar.alternatives[id];
            let rule = grammar.rules[alternative.rule].name.clone();
            Step { rule, place: alternative.place, padded: alternative.symbols.len() > 1 }
        };
        Some(path.iter().map(step).collect::<Vec<_>>())
    }

    fn way_back(&self, grammar: &Grammar, start: RuleId, members: &[RuleId]) -> Option<Vec<AltId>> {
        let mut reached_by: Map<RuleId, AltId> = Map::default();
        let (mut queue, mut next) = (vec![start], 0);
        while !reached_by.contains_key(&start) {
            let rule = *queue.get(next)?;
            next += 1;
            for (target, &id) in self.targets[rule].iter().zip(&self.through[rule]) {
                if members.binary_search(target).is_ok() && !reached_by.contains_key(target) {
                    reached_by.insert(*target, id);
                    queue.push(*target);
                }
            }
        }
        let mut path = vec![reached_by[&start]];
        while let Some(rule) =
            path.last().map(|&id| grammar.alternatives[id].rule).filter(|&rule| rule != start)
        {
            path.push(reached_by[&rule]);
        }
        path.reverse();
        Some(path)
    }
}
