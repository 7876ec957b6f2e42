//! What is known of each rewritten rule before planning starts.

use super::precedence::{Move, Outlook, Verdicts};
use crate::model::{AltId, Grammar, TokenId, TokenSet, graph};
use crate::rewrite::{self, Item, Mark, Reduction, Rewritten, Role, Rule};

/// A grammar, its rewrite, and facts about them.
pub struct Analysis<'a> {
    /// The grammar as written.
    pub grammar: &'a Grammar,
    /// The grammar without left recursion.
    pub rewritten: &'a Rewritten,
    /// What precedence says.
    pub verdicts: Verdicts,
    /// The facts of each rewritten rule.
    pub rules: Vec<Facts>,
    /// A token that stands for all those that a procedure has no reason to tell apart.
    pub other: TokenId,
    /// For each written rule, the tokens that its own left recursion takes right after it.
    pub continues: Vec<TokenSet>,
    /// Whether each rewritten rule has sentences of any length.
    pub unbounded: Vec<bool>,
    /// The pairs of brackets.
    pub brackets: Vec<(TokenId, TokenId)>,
}

/// How a rule, or a sequence of items, can start.
#[derive(Clone, Debug, Default)]
pub struct Start {
    /// The tokens that it can start with.
    pub first: TokenSet,
    /// Whether it can be empty.
    pub nullable: bool,
    /// `first`, by the first move towards each token.
    pub outlook: Outlook,
    /// If it is empty, the first written alternative that it finishes.
    pub finishes: Option<AltId>,
    /// The levels, by number, of the alternatives that it can finish first.
    pub levels: TokenSet,
}

/// What is known of one rewritten rule.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// How it can start.
    pub start: Start,
    /// The tokens that each alternative can start with, and whether it can be empty.
    pub alternatives: Vec<(TokenSet, bool)>,
    /// Greater than the rank of each rule that it can start with.
    pub rank: usize,
    /// Whether each alternative ends by finishing a written one. Then no verdict inside the rule
    /// depends on how its caller reaches the next token.
    pub closed: bool,
}

impl<'a> Analysis<'a> {
    /// Analyses a rewritten grammar.
    pub fn new(grammar: &'a Grammar, rewritten: &'a Rewritten) -> Self {
        let other = grammar.tokens.len();
        let mut this = Self {
            grammar,
            rewritten,
            verdicts: Verdicts::new(grammar, other),
            rules: vec![Facts::default(); rewritten.rules.len()],
            other,
            continues: vec![TokenSet::default(); grammar.rules.len()],
            unbounded: unbounded(rewritten),
            brackets: crate::model::brackets(grammar),
        };
        let corners = rewrite::left_corners(&rewritten.rules, &rewrite::nullable(&rewritten.rules));
        for (rank, rule) in graph::post_order(&corners, 0..corners.len()).into_iter().enumerate() {
            let mut facts = Facts { rank, closed: true, ..Facts::default() };
            for items in &rewritten.rules[rule].alternatives {
                let start = this.start(items.iter().copied());
                facts.start.first.add(&start.first);
                facts.start.outlook.add(&start.outlook);
                facts.start.levels.add(&start.levels);
                if start.nullable {
                    (facts.start.nullable, facts.start.finishes) = (true, start.finishes);
                }
                facts.closed &= items.last().is_some_and(|&last| this.finishes(last).is_some());
                facts.alternatives.push((start.first, start.nullable));
            }
            if let Rule { written, role: Role::Tail { after, .. }, .. } = rewritten.rules[rule]
                && after == written
            {
                this.continues[written].add(facts.start.outlook.by(Move::Take));
            }
            this.rules[rule] = facts;
        }
        this
    }

    /// The written alternative whose end precedence sees at this item. It sees neither the end
    /// of a group nor an empty rule that the rewrite has moved.
    pub fn finishes(&self, item: Item) -> Option<AltId> {
        let (Item::Ghost(id) | Item::Mark(Mark { build: Reduction::Finish(id), under: 0 })) = item
        else {
            return None;
        };
        if self.verdicts.any && self.grammar.is_written(id) { Some(id) } else { None }
    }

    /// An empty alternative that the rewrite has moved, and a token that precedence would have
    /// set against it in its written place.
    pub fn lost_verdict(&self) -> Option<(AltId, TokenId)> {
        let mut first = vec![TokenSet::default(); self.grammar.rules.len()];
        let rules = self.rewritten.rules.iter();
        for (rule, facts) in rules.clone().zip(&self.rules) {
            if matches!(rule.role, Role::Whole | Role::NonEmpty | Role::Base) {
                first[rule.written].add(&facts.start.first);
            }
        }
        let mut items =
            rules.flat_map(|rule| rule.alternatives.iter().flatten().map(move |item| (rule, item)));
        items.find_map(|(rule, item)| {
            let Item::Mark(Mark { build: Reduction::Finish(id), under: 1 }) = *item else {
                return None;
            };
            self.finishes(Item::finish(id))?;
            Some((id, self.against(id).decided().and(&first[rule.written]).iter().next()?))
        })
    }

    /// How finishing an alternative fares against each token.
    pub fn against(&self, finish: AltId) -> &Outlook {
        self.verdicts.against(self.grammar.alternatives[finish].level)
    }

    /// How a sequence of items can start.
    pub fn start(&self, items: impl Iterator<Item = Item>) -> Start {
        let mut start = Start::default();
        for item in items {
            match item {
                Item::Token(token) => {
                    self.extend(&mut start, &Outlook::of(Move::Take, TokenSet::of(token)));
                    return start;
                }
                Item::Rule(rule) => {
                    let inner = &self.rules[rule].start;
                    self.extend(&mut start, &inner.outlook);
                    if start.finishes.is_none() {
                        start.levels.add(&inner.levels);
                    }
                    if !inner.nullable {
                        return start;
                    }
                    start.finishes = start.finishes.or(inner.finishes);
                }
                _ if start.finishes.is_some() => {}
                _ => {
                    start.finishes = self.finishes(item);
                    if let Some(level) = start.finishes.and_then(|id| self.level(id)) {
                        start.levels.insert(level);
                    }
                }
            }
        }
        start.nullable = true;
        start
    }

    /// The level of an alternative.
    pub fn level(&self, id: AltId) -> Option<usize> {
        self.grammar.alternatives[id].level
    }

    /// Adds what can come after the nullable items that `start` has seen.
    pub fn extend(&self, start: &mut Start, next: &Outlook) {
        let tokens = next.tokens();
        match start.finishes {
            Some(id) => start.outlook.add(&self.against(id).on(&tokens)),
            None => start.outlook.add(next),
        }
        start.first.add(&tokens);
    }
}

fn unbounded(rewritten: &Rewritten) -> Vec<bool> {
    let uses =
        |rule: &Rule| rule.alternatives.iter().flatten().filter_map(Item::rule).collect::<Vec<_>>();
    let uses: Vec<_> = rewritten.rules.iter().map(uses).collect();
    let cyclic = graph::components(&uses).cyclic;
    graph::reached(&graph::reversed(&uses), (0..uses.len()).filter(|&rule| cyclic[rule]))
}
