//! Works out `A - B`, where neither side is recursive.
//!
//! Both sides then are regular. One automaton follows them together, and accepts where only `A`
//! does. Eliminating its states gives an expression, which is unambiguous because the automaton is
//! deterministic. One class less another is the smallest case, and gives a class.

use super::{Expr, Form, Rule, class};
use crate::import::Span;
use regex_syntax::hir::ClassUnicode;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The steps for all differences of a grammar together.
const BUDGET: usize = 20_000_000;
/// Rules and groups inside one another, on one side.
const DEEPEST: usize = 100;
/// The states of the deterministic automaton, and the size of the result.
const MOST_STATES: usize = 500;
const LARGEST: usize = 5_000;

/// Replaces each difference that can be worked out, and keeps the start of its text as a remark.
pub(super) fn work_out(source: &str, rules: &mut [Rule]) {
    let bodies = rules.iter().map(|rule| (rule.name.text.clone(), rule.body.clone())).collect();
    let mut budget = BUDGET;
    for rule in rules {
        rule.body.rewrite(&mut |expr| {
            if let Form::Difference(sides) = &expr.form {
                let dfa = Nfa::new(&bodies, &mut budget).difference(sides, 0);
                if let Some(found) = dfa.and_then(|dfa| dfa.expression(&expr.span, &mut budget)) {
                    let written = source[expr.span.clone()].chars().take(100);
                    rule.remark += &format!(" written out: {}", String::from_iter(written));
                    *expr = found;
                }
            }
        });
    }
}

fn spend(budget: &mut usize, steps: usize) -> Option<()> {
    *budget = budget.saturating_sub(steps);
    (*budget > 0).then_some(())
}

struct Nfa<'a> {
    bodies: &'a HashMap<String, Expr>,
    budget: &'a mut usize,
    /// For each state, its edges: on a character of a class, or on nothing.
    edges: Vec<Vec<(Option<ClassUnicode>, usize)>>,
}

/// Each state: whether it accepts, and the characters that lead to each other. It starts at 0.
struct Dfa(Vec<(bool, BTreeMap<usize, ClassUnicode>)>);

impl<'a> Nfa<'a> {
    fn new(bodies: &'a HashMap<String, Expr>, budget: &'a mut usize) -> Self {
        Self { bodies, budget, edges: Vec::new() }
    }

    fn state(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    /// Adds a way from a state that reads `expr`, and gives the state that it ends in.
    fn add(&mut self, expr: &Expr, from: usize, depth: usize) -> Option<usize> {
        spend(self.budget, 100).filter(|()| depth < DEEPEST)?;
        let (first, last) = (self.state(), self.state());
        self.edges[from].push((None, first));
        let (mut ends, depth) = (Vec::new(), depth + 1);
        match &expr.form {
            Form::Prose(_) => return None,
            Form::Name(name) => ends.push(self.add(self.bodies.get(name)?, first, depth)?),
            Form::Class(class) => self.edges[first].push((Some(class.clone()), last)),
            Form::Text { text, any_case } => {
                let mut each = text.chars().map(|c| Form::character(c, *any_case).at(0..0));
                ends.push(each.try_fold(first, |at, item| self.add(&item, at, depth))?);
            }
            Form::Sequence(items) => {
                ends.push(items.iter().try_fold(first, |at, item| self.add(item, at, depth))?);
            }
            Form::Choice(all) => {
                ends = all.iter().map(|it| self.add(it, first, depth)).collect::<Option<_>>()?
            }
            // A notation with differences has only `?`, `*` and `+`.
            Form::Repeat { item, min, max } => {
                let end = self.add(item, first, depth)?;
                self.edges[end].extend(max.is_none().then_some((None, first)));
                ends.extend([end].into_iter().chain((*min == 0).then_some(first)));
            }
            Form::Difference(sides) => {
                let Dfa(states) = Nfa::new(self.bodies, self.budget).difference(sides, depth)?;
                let base = self.edges.len();
                self.edges[first].push((None, base));
                for (accepts, edges) in states {
                    ends.extend(accepts.then_some(self.edges.len()));
                    self.edges
                        .push(edges.into_iter().map(|(to, on)| (Some(on), base + to)).collect());
                }
            }
        }
        ends.into_iter().for_each(|end| self.edges[end].push((None, last)));
        Some(last)
    }

    /// The subset construction, for what the first side matches and no other.
    fn difference(mut self, sides: &[Expr], depth: usize) -> Option<Dfa> {
        let start = self.state();
        let kept = self.add(&sides[0], start, depth)?;
        let boundary = self.edges.len();
        let removed = sides[1..].iter().map(|side| self.add(side, start, depth));
        let removed: Vec<usize> = removed.collect::<Option<_>>()?;
        let (mut subsets, mut states) = (vec![self.closure(vec![start])?], Vec::new());
        while let Some(subset) = subsets.get(states.len()).cloned() {
            let steps = subset.iter().flat_map(|&state| &self.edges[state]);
            let steps = steps.filter_map(|(on, to)| Some((on.as_ref()?, *to)));
            let ranges: Vec<(u32, u32, usize)> = steps
                .flat_map(|(on, to)| {
                    on.iter().map(move |it| (it.start().into(), it.end().into(), to))
                })
                .collect();
            let bounds = BTreeSet::from_iter(ranges.iter().flat_map(|it| [it.0, it.1 + 1]));
            spend(self.budget, bounds.len() * (ranges.len() + subsets.len()))?;
            let mut edges = BTreeMap::<usize, ClassUnicode>::new();
            for (&low, &above) in bounds.iter().zip(bounds.iter().skip(1)) {
                let targets = ranges.iter().filter(|it| (it.0..=it.1).contains(&low));
                let next = self.closure(targets.map(|it| it.2).collect())?;
                let on = class(low, above - 1);
                if next.first().is_some_and(|&state| state < boundary) && !on.ranges().is_empty() {
                    let known = subsets.iter().position(|other| *other == next);
                    let id = known.unwrap_or(subsets.len());
                    subsets.extend(known.is_none().then_some(next));
                    edges.entry(id).or_insert_with(ClassUnicode::empty).union(&on);
                }
            }
            states.push((
                subset.contains(&kept) && !removed.iter().any(|it| subset.contains(it)),
                edges,
            ));
            spend(self.budget, 1).filter(|()| subsets.len() <= MOST_STATES)?;
        }
        Dfa(states).minimal(self.budget)
    }

    /// These states, and all that they lead to on nothing.
    fn closure(&mut self, mut pending: Vec<usize>) -> Option<BTreeSet<usize>> {
        let mut states = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if states.insert(state) {
                spend(self.budget, self.edges[state].len())?;
                pending.extend(self.edges[state].iter().filter(|it| it.0.is_none()).map(|it| it.1));
            }
        }
        Some(states)
    }
}

impl Dfa {
    /// Merges the states that no text tells apart, by Moore's refinement.
    fn minimal(self, budget: &mut usize) -> Option<Self> {
        let (mut blocks, mut count) = (vec![0; self.0.len()], 0);
        loop {
            let mut merged = Vec::new();
            let mut block_of = |(accepts, edges): &(bool, BTreeMap<usize, ClassUnicode>)| {
                let mut state = (*accepts, BTreeMap::new());
                for (&to, on) in edges {
                    state.1.entry(blocks[to]).or_insert_with(ClassUnicode::empty).union(on);
                }
                merged.iter().position(|other| *other == state).unwrap_or_else(|| {
                    merged.push(state);
                    merged.len() - 1
                })
            };
            blocks = self.0.iter().map(&mut block_of).collect();
            spend(budget, blocks.len() * merged.len())?;
            if std::mem::replace(&mut count, merged.len()) == merged.len() {
                return Some(Self(merged));
            }
        }
    }

    /// Eliminates the states, those with the fewest ways through them first.
    fn expression(self, span: &Span, budget: &mut usize) -> Option<Expr> {
        let (entry, exit) = (self.0.len(), self.0.len() + 1);
        let mut ways = BTreeMap::from([((entry, 0), Expr::sequence([], span.clone()))]);
        for (from, (accepts, edges)) in self.0.into_iter().enumerate() {
            ways.extend(accepts.then(|| ((from, exit), Expr::sequence([], span.clone()))));
            ways.extend(
                edges.into_iter().map(|(to, on)| ((from, to), Form::Class(on).at(span.clone()))),
            );
        }
        let mut left = BTreeSet::from_iter(0..entry);
        loop {
            let mut degrees = vec![(0, 0); exit + 1];
            for &(from, to) in ways.keys().filter(|(from, to)| from != to) {
                degrees[from].0 += 1;
                degrees[to].1 += 1;
            }
            let Some(&state) = left.iter().rev().min_by_key(|&&it| degrees[it].0 * degrees[it].1)
            else {
                return Some(
                    ways.remove(&(entry, exit)).unwrap_or(Form::range(1, 0).at(span.clone())),
                );
            };
            left.remove(&state);
            let rounds = ways.remove(&(state, state)).map(|it| it.repeat(0, None, span.clone()));
            let (into, others): (BTreeMap<_, _>, BTreeMap<_, _>) =
                ways.into_iter().partition(|it| it.0.1 == state);
            let out_of: BTreeMap<_, _>;
            (out_of, ways) = others.into_iter().partition(|it| it.0.0 == state);
            for (&(from, _), before) in &into {
                for (&(_, to), after) in &out_of {
                    let parts = [Some(before), rounds.as_ref(), Some(after)].into_iter().flatten();
                    let through = Expr::sequence(parts.cloned(), span.clone());
                    let way = match ways.remove(&(from, to)) {
                        Some(old) if old.is_empty() => through.repeat(0, Some(1), span.clone()),
                        old => Expr::choice(old.into_iter().chain([through]), span.clone()),
                    };
                    spend(budget, way.size()).filter(|()| way.size() <= LARGEST)?;
                    ways.insert((from, to), way);
                }
            }
        }
    }
}
