//! The left-corner rewrite, inside each left-recursive group of rules.
//!
//! For a goal `A` and members `B` and `X`, with `A/X` as "what turns an `X` into an `A`":
//! `B -> β` gives `A -> β A/B`, `B -> X γ` gives `A/X -> γ A/B`, and `A/A -> ε`.

use super::{Failure, Item, MAX_SIZE, Mark, Reduction, Rewritten, Role, Round, Rule};
use crate::model::{Grammar, graph};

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
    /// How many items the rules for one goal hold.
    size: usize,
}

impl<'a> Group<'a> {
    /// Takes the members' alternatives out of the grammar.
    fn take(grammar: &Grammar, result: &mut Rewritten, members: &'a [usize]) -> Self {
        let id = result.loops.len();
        let mut group = Self { id, members, bases: Vec::new(), ends: Vec::new(), size: 0 };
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
        let has_level = |item: &Item| match *item {
            Item::Mark(Mark { build: Reduction::Finish(id), .. }) => {
                grammar.alternatives[id].level.is_some()
            }
            _ => false,
        };
        let levels = rounds.iter().flat_map(|round| &round.items).any(has_level);
        for (member, mut alternatives) in bases.into_iter().enumerate() {
            if levels && alternatives.len() > 1 {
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
        let mark = |build| Item::Mark(Mark { build, under: 0 });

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
        for (round, &(from, to)) in self.ends.iter().enumerate() {
            let items = &result.loops[group][round].items;
            let now = [items, &[Item::Rule(tail(to))][..]].concat();
            let later = items.iter().filter_map(|item| match *item {
                Item::Mark(Mark { build: Reduction::Finish(id), under: 0 }) => {
                    Some(Item::Ghost(id))
                }
                item => item.is_symbol().then_some(item),
            });
            let end = [Item::Rule(deferred(to)), mark(Reduction::Defer { group, round })];
            result.rules[deferred(from)].alternatives.push(later.chain(end).collect::<Vec<_>>());
            result.rules[tail(from)].alternatives.push(now);
        }
        result.rules[tail(goal)].alternatives.push(Vec::new());
        result.rules[deferred(goal)].alternatives.push(vec![mark(Reduction::NoRounds(group))]);
    }
}
