//! Removes left recursion of every kind, and keeps track of the written alternatives.
//!
//! A rewritten alternative holds [`Mark`]s among its symbols. Think of a stack: each symbol that
//! is read pushes its value, and each mark turns the values of one written alternative into the
//! value of its rule. Whatever the rewrite does, the marks build the tree as written.
//!
//! `passes` has the same two rewrites for people to read, and shares only graph routines with
//! these. That one may change a grammar's trees, so it splits every nullable rule of a group and
//! drops empty ones. This one must keep a mark for each, and a second form of every tail.

mod hidden;
mod left_corner;

use crate::model::{AltId, Closure, Grammar, RuleId, Symbol, TokenId};

/// Rewrites the grammar so that no rule can start with itself.
///
/// # Errors
/// If a rule that hides left recursion is empty in two ways, or the result would be too large.
pub fn rewrite(grammar: &Grammar, hidden: Hidden) -> Result<Rewritten, Failure> {
    let mut rules = with_marks(grammar);
    if hidden == Hidden::Expose {
        rules = hidden::expose(grammar, &rules)?;
    }
    left_corner::remove(grammar, rules)
}

/// What to do about left recursion behind a nullable rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    /// Bring it to the front, and remove it with the rest.
    Expose,
    /// Leave it, for precedence to cut off.
    Keep,
}

/// How many symbols and marks a rewritten grammar may hold.
pub const MAX_SIZE: usize = 2_000_000;

/// Why a grammar has no rewrite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Both alternatives of one rule can be empty.
    EmptyTwice(AltId, AltId),
    /// Rewriting this rule went past [`MAX_SIZE`].
    TooLarge(RuleId),
}

/// A grammar with no left recursion. Its first rules are the written ones, by the same numbers.
#[derive(Clone, Debug, Default)]
pub struct Rewritten {
    /// The rules. One that nothing calls may have no alternatives.
    pub rules: Vec<Rule>,
    /// For each left-recursive group, the ways to go round it once.
    pub loops: Vec<Vec<Round>>,
}

/// A rewritten rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The written rule whose value it yields, or helps to yield.
    pub written: RuleId,
    /// What it stands for.
    pub role: Role,
    /// Its alternatives.
    pub alternatives: Vec<Vec<Item>>,
}

/// What a rewritten rule stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The written rule.
    Whole,
    /// The written rule without the empty sentence.
    NonEmpty,
    /// The alternatives of the written rule that are not left recursive.
    Base,
    /// What turns a finished rule into the written one. It takes that value off the stack.
    Tail {
        /// The rule that is finished.
        after: RuleId,
        /// The group of both.
        group: usize,
    },
    /// The tail before it in the list of rules, for use while a choice is open: it takes no
    /// value, and yields the rounds that it read.
    Deferred {
        /// The group.
        group: usize,
    },
}

/// One part of a rewritten alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    /// A token to read.
    Token(TokenId),
    /// A rewritten rule to read.
    Rule(usize),
    /// A value to build.
    Mark(Mark),
    /// Where a written alternative ends whose value is built later. Only precedence sees it.
    Ghost(AltId),
}

/// A value to build from those on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark {
    /// What to build.
    pub build: Reduction,
    /// How many values lie on top of its operands, and stay on top of its result.
    pub under: usize,
}

/// What a mark builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reduction {
    /// The value of a written alternative, from one value for each of its symbols.
    Finish(AltId),
    /// An empty list of rounds of this group.
    NoRounds(usize),
    /// A list of rounds, from the values of one round's symbols and the list of later rounds.
    Defer {
        /// The group.
        group: usize,
        /// The round, within it.
        round: usize,
    },
    /// The value of `to`, from that of `from` and a list of rounds.
    Replay {
        /// The group.
        group: usize,
        /// The rule that the first round starts from.
        from: RuleId,
        /// The rule that the last round finishes.
        to: RuleId,
    },
}

/// A left-recursive alternative, without its first symbol.
#[derive(Clone, Debug)]
pub struct Round {
    /// The written rule that it starts with.
    pub from: RuleId,
    /// The written rule that it finishes.
    pub to: RuleId,
    /// Marks for the empty rules before `from`, the symbols after it, and its own mark.
    pub items: Vec<Item>,
}

/// What one place on the stack holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Slot {
    /// A token.
    Token(TokenId),
    /// The value of a written rule.
    Rule(RuleId),
    /// Rounds of a left-recursive group that wait to be replayed, last one first.
    Rounds(usize),
}

impl Item {
    /// The mark that finishes a written alternative on top of the stack.
    pub fn finish(alternative: AltId) -> Self {
        Self::Mark(Mark { build: Reduction::Finish(alternative), under: 0 })
    }

    /// The rule, if it is one.
    pub fn rule(&self) -> Option<usize> {
        if let Self::Rule(rule) = *self { Some(rule) } else { None }
    }

    /// The mark, if it is one.
    pub fn mark(self) -> Option<Mark> {
        if let Self::Mark(mark) = self { Some(mark) } else { None }
    }

    /// Whether it reads input.
    pub fn is_symbol(self) -> bool {
        matches!(self, Self::Token(_) | Self::Rule(_))
    }
}

impl Mark {
    /// The alternative that it reduces, unless it only handles rounds.
    pub fn alternative(self) -> Option<AltId> {
        if let Reduction::Finish(id) = self.build { Some(id) } else { None }
    }
}

impl Rewritten {
    /// What reading an item leaves on the stack.
    pub fn slot(&self, item: Item) -> Option<Slot> {
        match item {
            Item::Token(token) => Some(Slot::Token(token)),
            Item::Rule(rule) => Some(match self.rules[rule].role {
                Role::Deferred { group } => Slot::Rounds(group),
                _ => Slot::Rule(self.rules[rule].written),
            }),
            Item::Mark(_) | Item::Ghost(_) => None,
        }
    }

    /// The rule whose value an item takes off the stack, if the item is a tail.
    pub fn takes(&self, item: Item) -> Option<RuleId> {
        let Item::Rule(rule) = item else { return None };
        let Role::Tail { after, .. } = self.rules[rule].role else { return None };
        Some(after)
    }

    /// What to read in place of a tail whose argument is not known yet.
    pub fn deferred(&self, item: Item) -> Option<[Item; 2]> {
        let Item::Rule(rule) = item else { return None };
        let Role::Tail { after, group } = self.rules[rule].role else { return None };
        let build = Reduction::Replay { group, from: after, to: self.rules[rule].written };
        Some([Item::Rule(rule + 1), Item::Mark(Mark { build, under: 0 })])
    }

    /// How many values a reduction takes off the stack, and what it puts there.
    pub fn effect(&self, grammar: &Grammar, build: Reduction) -> (usize, Slot) {
        match build {
            Reduction::Finish(alternative) => {
                let alternative = &grammar.alternatives[alternative];
                (alternative.symbols.len(), Slot::Rule(alternative.rule))
            }
            Reduction::NoRounds(group) => (0, Slot::Rounds(group)),
            Reduction::Defer { group, round } => {
                let symbols = self.loops[group][round].items.iter().filter(|i| i.is_symbol());
                (symbols.count() + 1, Slot::Rounds(group))
            }
            Reduction::Replay { to, .. } => (2, Slot::Rule(to)),
        }
    }
}

/// The rules that an entry reaches, each alternative with its mark at the end.
fn with_marks(grammar: &Grammar) -> Vec<Rule> {
    let items = |&id: &AltId| {
        let symbols = grammar.alternatives[id].symbols.iter().map(|symbol| match *symbol {
            Symbol::Token(token) => Item::Token(token),
            Symbol::Rule(rule) => Item::Rule(rule),
        });
        symbols.chain([Item::finish(id)]).collect::<Vec<_>>()
    };
    let empty = |written| Rule { written, role: Role::Whole, alternatives: Vec::new() };
    let mut rules: Vec<_> = (0..grammar.rules.len()).map(empty).collect();
    let mut work: Vec<_> = grammar.entries.iter().map(|entry| entry.rule).collect();
    while let Some(rule) = work.pop() {
        if rules[rule].alternatives.is_empty() {
            rules[rule].alternatives =
                grammar.rules[rule].alternatives.iter().map(items).collect::<Vec<_>>();
            work.extend(rules[rule].alternatives.iter().flatten().filter_map(Item::rule));
        }
    }
    rules
}

/// Which rules can be empty.
pub fn nullable(rules: &[Rule]) -> Vec<bool> {
    let mut closure = Closure::new(rules.len());
    for (head, rule) in rules.iter().enumerate() {
        for items in &rule.alternatives {
            if !items.iter().any(|item| matches!(item, Item::Token(_))) {
                closure.alternative(head, items.iter().filter_map(Item::rule));
            }
        }
    }
    closure.holds
}

/// For each rule, the rules that one of its alternatives can start with.
pub fn left_corners(rules: &[Rule], nullable: &[bool]) -> Vec<Vec<usize>> {
    let of = |rule: &Rule| {
        let alternatives = rule.alternatives.iter();
        alternatives
            .flat_map(|items| corners(items, nullable))
            .map(|(_, rule)| rule)
            .collect::<Vec<_>>()
    };
    rules.iter().map(of).collect()
}

/// The rules that an alternative can start with, and where they stand in it.
fn corners(items: &[Item], nullable: &[bool]) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    for (position, item) in items.iter().enumerate() {
        match *item {
            Item::Token(_) => break,
            Item::Rule(rule) => {
                found.push((position, rule));
                if !nullable[rule] {
                    break;
                }
            }
            Item::Mark(_) | Item::Ghost(_) => {}
        }
    }
    found
}
