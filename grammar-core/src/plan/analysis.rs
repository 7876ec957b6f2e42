//! What is known of each rewritten rule before planning starts.

use super::precedence::{Verdicts, Via};
use super::start::Start;
use crate::model::{AltId, Grammar, TokenId, TokenSet, graph};
use crate::rewrite::{self, Item, Mark, Reduction, Rewritten, Role, Rule};
use std::rc::Rc;

/// A grammar, its rewrite, and facts about them.
pub struct Analysis<'a> {
    /// The grammar as written.
    pub grammar: &'a Grammar,
    /// The rewritten grammar.
    pub rewritten: &'a Rewritten,
    /// What precedence says.
    pub verdicts: Verdicts,
    /// How each rewritten rule can start.
    pub rules: Vec<Rc<Start>>,
    /// A token that stands for all those that a procedure has no reason to tell apart.
    pub other: TokenId,
    /// All tokens, and `other`.
    pub all: TokenSet,
    /// Whether each rewritten rule has sentences of any length.
    pub unbounded: Vec<bool>,
    /// Whether some rule can still start with itself, behind a nullable rule.
    pub left_recursive: bool,
    tokens: Vec<Rc<Start>>,
    brackets: Vec<(TokenId, TokenId)>,
}

impl<'a> Analysis<'a> {
    /// Analyses a rewritten grammar.
    pub fn new(grammar: &'a Grammar, rewritten: &'a Rewritten) -> Self {
        let other = grammar.tokens.len();
        let corners = rewrite::left_corners(&rewritten.rules, &rewrite::nullable(&rewritten.rules));
        let mut this = Self {
            grammar,
            rewritten,
            verdicts: Verdicts::new(grammar, other),
            rules: vec![Rc::default(); rewritten.rules.len()],
            other,
            all: (0..=other).collect(),
            unbounded: unbounded(rewritten),
            left_recursive: graph::components(&corners).cyclic.contains(&true),
            tokens: (0..other).map(Start::token).collect(),
            brackets: crate::model::brackets(grammar),
        };
        let order = graph::post_order(&corners, 0..corners.len());
        while this.find_starts(&order) && this.left_recursive {}
        this
    }

    /// Works out the start of each rule from those of its left corners, which `order` puts first.
    /// Tells whether any changed.
    fn find_starts(&mut self, order: &[usize]) -> bool {
        let mut changed = false;
        for (rank, &rule) in order.iter().enumerate() {
            let mut start = Start::clone(&self.rules[rule]);
            for items in &self.rewritten.rules[rule].alternatives {
                let mut front = Start::empty(0, Via::Shift);
                for &item in items {
                    front = front.then(&self.start(item));
                    if !front.is_nullable() {
                        break;
                    }
                }
                start.add(&front);
            }
            start.height = 2 * rank + 2;
            changed |= start != *self.rules[rule];
            self.rules[rule] = Rc::new(start);
        }
        changed
    }

    /// How an item can start.
    pub fn start(&self, item: Item) -> Rc<Start> {
        match item {
            Item::Token(token) => self.tokens[token].clone(),
            Item::Rule(rule) => self.rules[rule].clone(),
            _ => Start::empty(0, self.reduces(item).map_or(Via::Shift, Via::Reduce)),
        }
    }

    /// The written alternative that precedence sees reduced at this item. It sees neither the end
    /// of a group nor an empty rule that the rewrite has moved.
    pub fn reduces(&self, item: Item) -> Option<AltId> {
        let (Item::Ghost(id) | Item::Mark(Mark { build: Reduction::Finish(id), under: 0 })) = item
        else {
            return None;
        };
        if self.verdicts.any && self.grammar.is_written(id) { Some(id) } else { None }
    }

    /// Whether an item is the tail of a left-recursive rule.
    pub fn is_tail(&self, item: Item) -> bool {
        self.rewritten.takes(item).is_some()
    }

    /// An empty alternative that the rewrite has moved behind a left corner, and a token that
    /// precedence would have set against it in its written place.
    pub fn lost_verdict(&self) -> Option<(AltId, TokenId)> {
        let mut first = vec![TokenSet::default(); self.grammar.rules.len()];
        let rules = self.rewritten.rules.iter();
        for (rule, start) in rules.clone().zip(&self.rules) {
            if matches!(rule.role, Role::Whole | Role::NonEmpty | Role::Base) {
                first[rule.written].add(&start.first);
            }
        }
        let mut items =
            rules.flat_map(|rule| rule.alternatives.iter().flatten().map(move |item| (rule, item)));
        items.find_map(|(rule, item)| {
            let Item::Mark(Mark { build: Reduction::Finish(id), under: 1 }) = *item else {
                return None;
            };
            let decided = self.verdicts.of(Via::Reduce(self.reduces(Item::finish(id))?)).decided();
            Some((id, decided.and(&first[rule.written]).iter().next()?))
        })
    }

    /// How much a call with these items left to read looks like nesting: 0 if only loops are
    /// left, 1 if a symbol may follow, 2 if one must, and 3 if a bracket is still to be closed.
    pub fn enclosure(&self, items: impl Iterator<Item = Item>) -> u8 {
        let mut opened = Vec::new();
        let mut score = 0;
        for item in items {
            match item {
                Item::Token(token) => {
                    let closes =
                        |&(open, close): &(usize, usize)| close == token && !opened.contains(&open);
                    if self.brackets.iter().any(closes) {
                        return 3;
                    }
                    opened.push(token);
                    score = 2;
                }
                Item::Rule(rule) => match self.rewritten.rules[rule].role {
                    Role::Tail { .. } | Role::Deferred { .. } => {}
                    _ => score = score.max(2 - u8::from(self.rules[rule].is_nullable())),
                },
                _ => {}
            }
        }
        score
    }
}

fn unbounded(rewritten: &Rewritten) -> Vec<bool> {
    let uses = |rule: &Rule| rule.alternatives.iter().flatten().filter_map(Item::rule).collect();
    let uses: Vec<Vec<_>> = rewritten.rules.iter().map(uses).collect();
    let cyclic = graph::components(&uses).cyclic;
    graph::reached(&graph::reversed(&uses), (0..uses.len()).filter(|&rule| cyclic[rule]))
}
