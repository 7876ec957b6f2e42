//! The left-corner rewrite, inside each left-recursive group of rules.
//!
//! For a goal `A` and members `B` and `X`, with `A/X` as "what turns an `X` into an `A`":
//! `B -> β` gives `A -> β A/B`, `B -> X γ` gives `A/X -> γ A/B`, and `A/A -> ε`.

use super::{Failure, Item, MAX_SIZE, Mark, Reduction, Rewritten, Role, Round, Rule};
use crate::model::{Grammar, Map, Set, graph};

/// The levels of a left-recursive group times the items of its rounds, past which its rounds are
/// read by calls. Lua's expressions come to less than half of this.
const MAX_LADDER: usize = 2_000;

/// Removes left recursion from rules in which it is all by first symbols.
pub fn remove(grammar: &Grammar, rules: Vec<Rule>) -> Result<Rewritten, Failure> {
    let groups = graph::components(&super::left_corners(&rules, &vec![false; rules.len()]));
    let mut called = vec![false; rules.len()];
    for entry in &grammar.entries {
        called[entry.rule] = true;
    }
    for (head, rule) in rules.iter().enumerate() {
        for (position, item) in rule.alternatives.iter().flat_map(|i| i.iter().enumerate()) {
            if let Item::Rule(used) = *item {
                called[used] |= position > 0 || groups.of[used] != groups.of[head];
            }
        }
    }
    let mut result = Rewritten { rules, loops: Vec::new() };
    let mut size = 0;
    for members in groups.members.iter().filter(|members| groups.cyclic[members[0]]) {
        let group = Group::take(grammar, &mut result, members);
        for (goal, &rule) in members.iter().enumerate().filter(|&(_, &rule)| called[rule]) {
            size += group.size;
            if size > MAX_SIZE {
                return Err(Failure::TooLarge(result.rules[rule].written));
            }
            group.rewrite(&mut result, goal);
        }
    }
    Ok(result)
}

/// A left-recursive group. Members are counted by their place in `members`.
struct Group<'a> {
    id: usize,
    members: &'a [usize],
    /// The alternatives that do not start in the group, and the member that each finishes.
    bases: Vec<(Vec<Item>, usize)>,
    /// For each round, the member that it starts with and the one that it finishes.
    ends: Vec<(usize, usize)>,
    /// The same ends for each alternative of a tail, and its items: a round, or a call of several.
    rungs: Vec<((usize, usize), Vec<Item>)>,
    /// How many items the rules for one goal hold.
    size: usize,
}

impl<'a> Group<'a> {
    /// Takes the members' alternatives out of the grammar.
    fn take(grammar: &Grammar, result: &mut Rewritten, members: &'a [usize]) -> Self {
        let id = result.loops.len();
        let (bases, ends, rungs) = Default::default();
        let mut group = Self { id, members, bases, ends, rungs, size: 0 };
        let mut rounds = Vec::new();
        let mut bases = vec![Vec::new(); members.len()];
        for (member, &rule) in members.iter().enumerate() {
            for items in std::mem::take(&mut result.rules[rule].alternatives) {
                group.size += 2 * items.len() + 2;
                match members.iter().position(|&first| items[0] == Item::Rule(first)) {
                    None => bases[member].push(items),
                    Some(first) => {
                        group.ends.push((first, member));
                        let (from, to) =
                            (result.rules[members[first]].written, result.rules[rule].written);
                        rounds.push(Round { from, to, items: items[1..].to_vec() });
                    }
                }
            }
        }
        // Levels make one procedure for each level. With the operands in a rule of their own,
        // those procedures share them.
        let level = |round: &Round| {
            let own = round.items.last()?.mark()?.alternative()?;
            grammar.alternatives[own].level
        };
        let levels: Set<_> = rounds.iter().filter_map(level).collect();
        // In a large ladder they also share the operators of each level, at the cost of a call.
        let items: usize = rounds.iter().map(|round| round.items.len()).sum();
        let large = levels.len() * items > MAX_LADDER;
        let mut rungs: Map<_, Vec<usize>> = Map::default();
        for (round, &(from, to)) in group.ends.iter().enumerate() {
            let shared = large && from == to;
            let key = if shared { Ok((from, level(&rounds[round]))) } else { Err(round) };
            rungs.entry(key).or_default().push(round);
        }
        for rung in rungs.into_values() {
            let ends = group.ends[rung[0]];
            let items = match rung[..] {
                [only] => rounds[only].items.clone(),
                _ => vec![Item::Rule(share(result, id, &rounds, &rung))],
            };
            group.rungs.push((ends, items));
        }
        for (member, mut alternatives) in bases.into_iter().enumerate() {
            if !levels.is_empty() && alternatives.len() > 1 {
                let written = result.rules[members[member]].written;
                result.rules.push(Rule { written, role: Role::Base, alternatives });
                alternatives = vec![vec![Item::Rule(result.rules.len() - 1)]];
            }
            group.bases.extend(alternatives.into_iter().map(|items| (items, member)));
        }
        result.loops.push(rounds);
        group
    }

    fn rewrite(&self, result: &mut Rewritten, goal: usize) {
        let group = self.id;
        let first = result.rules.len();
        let tail = |member: usize| first + 2 * member;
        let deferred = |member: usize| tail(member) + 1;

        let written = result.rules[self.members[goal]].written;
        for &member in self.members {
            let after = result.rules[member].written;
            for &role in &[Role::Tail { after, group }, Role::Deferred { group }] {
                result.rules.push(Rule { written, role, alternatives: Vec::new() });
            }
        }
        for (items, member) in &self.bases {
            let items = [items, &[Item::Rule(tail(*member))][..]].concat();
            result.rules[self.members[goal]].alternatives.push(items);
        }
        for ((from, to), items) in &self.rungs {
            let items = [items, &[Item::Rule(tail(*to))][..]].concat();
            result.rules[tail(*from)].alternatives.push(items);
        }
        for (round, &(from, to)) in self.ends.iter().enumerate() {
            let items = waiting(&result.loops[group], group, round, Item::Rule(deferred(to)));
            result.rules[deferred(from)].alternatives.push(items);
        }
        result.rules[tail(goal)].alternatives.push(Vec::new());
        result.rules[deferred(goal)].alternatives.push(vec![mark(Reduction::NoRounds(group))]);
    }
}

/// Adds a tail that reads just one of the `chosen` rounds, and its deferred form.
fn share(result: &mut Rewritten, group: usize, rounds: &[Round], chosen: &[usize]) -> usize {
    let written = rounds[chosen[0]].to;
    let none = mark(Reduction::NoRounds(group));
    let now = chosen.iter().map(|&round| rounds[round].items.clone()).collect();
    let later = chosen.iter().map(|&round| waiting(rounds, group, round, none)).collect();
    result.rules.extend([
        Rule { written, role: Role::Tail { after: written, group }, alternatives: now },
        Rule { written, role: Role::Deferred { group }, alternatives: later },
    ]);
    result.rules.len() - 2
}

/// The items that read a round without reducing it, and put it in the list that `rest` yields.
fn waiting(rounds: &[Round], group: usize, round: usize, rest: Item) -> Vec<Item> {
    let items = rounds[round].items.iter().filter_map(|&item| match item {
        Item::Mark(Mark { build: Reduction::Finish(id), under: 0 }) => Some(Item::Ghost(id)),
        _ => item.is_symbol().then_some(item),
    });
    items.chain([rest, mark(Reduction::Defer { group, round })]).collect()
}

fn mark(build: Reduction) -> Item {
    Item::Mark(Mark { build, under: 0 })
}
