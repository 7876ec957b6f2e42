//! A plan as plain rules, for people to read.
//!
//! A procedure is a rule, and so is each step inside it that chooses. A joint procedure is one
//! rule for each of its exits.

use super::{Plan, Procedure, Step};
use crate::model::{END, Grammar, Interner, RuleId, Symbol, graph};
use crate::rewrite::{Item, Role};

/// One rule of the plan.
#[derive(Clone, Debug)]
pub struct PlainRule {
    /// The written rule that it reads, or helps to read.
    pub written: RuleId,
    /// Whether it reads all of that rule. Several may, each in another place.
    pub whole: bool,
    /// Its alternatives. A rule in them is an index into the result of [`rules`].
    pub alternatives: Vec<Vec<Symbol>>,
    /// What chooses among them, besides their first tokens.
    pub decider: Option<Decider>,
}

/// What the plain rules do not show of a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decider {
    /// A level or `greedy` says which tokens go on here.
    Precedence,
    /// The first symbols of the alternatives are read by one joint call, which tells which it was.
    JointCall,
    /// Several alternatives start with one rule, and the next token tells them apart before it.
    NextToken,
}

/// The rules that the first entry of a plan reaches, the start rule first.
pub fn rules(grammar: &Grammar, plan: &Plan) -> Vec<PlainRule> {
    let mut walk =
        Walk { grammar, plan, keys: Interner::default(), owners: Vec::new(), leads: Vec::new() };
    walk.leads = plan.procedures.iter().map(leads).collect();
    let (entry, start) = (plan.entries[0], grammar.entries[0].rule);
    let steps = &plan.procedures[entry].steps;
    let root = match &steps[..] {
        [Step::Call { callee, .. }, Step::Read { .. }, Step::Return(_)] => *callee,
        _ => entry,
    };
    // Precedence can leave a grammar with no sentence, and so a procedure with no exit.
    if plan.procedures[root].exits.is_empty() {
        return vec![PlainRule {
            written: start,
            whole: true,
            alternatives: Vec::new(),
            decider: None,
        }];
    }
    walk.rule((root, 0, 0), start);
    let mut found = Vec::new();
    while let Some(&(id, step, exit)) = walk.keys.values().get_index(found.len()) {
        let (written, procedure) = (walk.owners[found.len()], &plan.procedures[id]);
        let mut alternatives = Vec::new();
        for (taken, next) in procedure.steps[step].successors().into_iter().enumerate() {
            if walk.leads[id][exit][next] {
                let symbols = walk.alternative((id, step, exit), taken, written);
                alternatives.extend((!alternatives.contains(&symbols)).then_some(symbols));
            }
        }
        let mut firsts: Vec<_> =
            alternatives.iter().filter_map(|symbols| symbols.first()).collect();
        firsts.sort_unstable();
        let decider = match &procedure.steps[step] {
            Step::Branch(branch) if branch.settled => Some(Decider::Precedence),
            Step::Call { exits, .. } if exits.len() > 1 => Some(Decider::JointCall),
            _ if step == 0 && procedure.settled => Some(Decider::Precedence),
            _ => firsts.windows(2).any(|pair| pair[0] == pair[1]).then_some(Decider::NextToken),
        };
        let is_whole = |rule: usize| plan.rewritten.rules[rule].role == Role::Whole;
        let whole = found.is_empty()
            || step == 0
                && matches!(procedure.goals[exit][..], [Item::Rule(rule)] if is_whole(rule));
        found.push(PlainRule { written, whole, alternatives, decider });
    }
    found
}

/// A procedure, a step in it, and the exit to reach from there.
type Key = (usize, usize, usize);

struct Walk<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    keys: Interner<Key>,
    owners: Vec<RuleId>,
    /// By procedure, exit and step: whether the step can lead to the exit.
    leads: Vec<Vec<Vec<bool>>>,
}

impl Walk<'_> {
    /// The rule for a key. One whose goal holds no rule belongs to the `owner` that first used it.
    fn rule(&mut self, key: Key, owner: RuleId) -> Symbol {
        let index = self.keys.intern(key);
        if index == self.owners.len() {
            let goal = &self.plan.procedures[key.0].goals[key.2];
            self.owners.push(match goal.first() {
                Some(&Item::Rule(rule)) => self.plan.rewritten.rules[rule].written,
                _ => owner,
            });
        }
        Symbol::Rule(index)
    }

    /// The symbols that are read from a step to the next choice, by way of its successor `taken`.
    fn alternative(
        &mut self,
        (id, mut step, exit): Key,
        mut taken: usize,
        owner: RuleId,
    ) -> Vec<Symbol> {
        let steps = &self.plan.procedures[id].steps;
        let mut symbols = Vec::new();
        loop {
            match steps[step] {
                Step::Read { token, .. } if self.grammar.loose(token) != END => {
                    symbols.push(Symbol::Token(token))
                }
                Step::Call { callee, .. } => symbols.push(self.rule((callee, 0, taken), owner)),
                _ => {}
            }
            (step, taken) = (steps[step].successors()[taken], 0);
            match &steps[step] {
                Step::Return(_) => return symbols,
                Step::Call { exits, .. } if exits.len() > 1 => break,
                Step::Branch(_) => break,
                _ => {}
            }
        }
        symbols.push(self.rule((id, step, exit), owner));
        symbols
    }
}

fn leads(procedure: &Procedure) -> Vec<Vec<bool>> {
    let steps = &procedure.steps;
    let back = graph::reversed(&steps.iter().map(Step::successors).collect::<Vec<_>>());
    let of = |exit| {
        let returns = (0..steps.len()).filter(|&step| steps[step] == Step::Return(exit));
        graph::reached(&back, returns)
    };
    (0..procedure.exits.len()).map(of).collect()
}
