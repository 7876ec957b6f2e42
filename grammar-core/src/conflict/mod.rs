//! Explains by example why a grammar has no plan. It knows the grammar as written, and no rewrite.
//!
//! | word | means |
//! |---|---|
//! | parse | one tree of a sentence, as the acts of an LR parser: take a token (shift), or finish an alternative (reduce) |
//! | verdict | what levels and `greedy` say between taking a token and finishing an alternative |
//! | suspect | an LALR(1) conflict that no verdict settles. The planner can put many of them off |
//! | doubt | a choice that the planner could not put off |
//! | example | two parses that start alike and part at a suspect. If they read one sentence, it is an ambiguity |
//! | cause | the ambiguities that one remedy settles |
//!
//! Take `S -> if S | if S else S | x`.
//!
//! 1. `automaton` finds one suspect: finish `S -> if S`, or take `else`.
//! 2. `search` grows two parses outwards from it until both read `if if x else x`, and `survival`
//!    checks that no verdict rules one out.
//! 3. `causes` gathers such ambiguities, `fork` finds where their trees part, and `remedy` tells
//!    their kind. This one needs `greedy else`; for operators, `ranking` proposes levels.
//! 4. `trial` checks that this rules out the second parse. `loss` runs the grammar with and without
//!    it on a `runner`, and finds no sentence that only one accepts.
//!
//! All work is counted in steps, so the result is the same on every machine.

mod automaton;
mod causes;
mod custom;
mod example;
mod facts;
mod fork;
mod levels;
mod loss;
mod operators;
mod ranking;
mod remedy;
mod runner;
mod search;
mod spelling;
mod survival;
mod trial;
mod wrap;

pub use example::{Act, Example, Parse, Way};
pub use fork::{Fork, Node};
pub use levels::{Change, Levels};
pub use remedy::Kind;
pub use wrap::Wrap;

use crate::model::{AltId, Amendment, Grammar, Set, TokenId, TokenSet};
use crate::plan::{Doubt, Refusal};
use automaton::Suspect;
use causes::Cause;
use custom::Row;
use facts::Facts;
use operators::Operators;
use runner::Runner;
use search::{Aim, Outcome};
use trial::Trials;

/// No more conflicts than this are told at once.
const MAX_CONFLICTS: usize = 12;
/// The steps for showing one conflict that is no ambiguity, and for all of them.
const DOUBT_STEPS: [usize; 2] = [20_000, 100_000];

/// The runner's steps for finding what one declaration loses.
const LOSS_STEPS: usize = 40_000;

/// Checks the grammar again with changes to its levels.
pub type Amend<'a> = &'a dyn Fn(&[&Amendment]) -> Option<Grammar>;

/// All that can be said of a refused grammar.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// Its conflicts, in the order of the source.
    pub conflicts: Vec<Conflict>,
    /// A sentence that none of the recommended declarations loses, but all of them together do.
    pub joint_loss: Option<Vec<TokenId>>,
    /// `greedy` for the further tokens that may need it.
    pub rest: Option<Offer<TokenSet>>,
}

/// One mistake.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Where it shows.
    pub example: Example,
    /// More about it, if the example is one sentence with two trees.
    pub ambiguity: Option<Ambiguity>,
    /// The changes to the levels that settle it.
    pub levels: Option<Offer<Levels>>,
    /// The tokens for which `greedy` settles it.
    pub greedy: Option<Offer<TokenSet>>,
}

/// A sentence with two trees.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// What kind of remedy it has.
    pub kind: Kind,
    /// The trees.
    pub fork: Fork,
    /// Further alternatives that are ambiguous for the same reason.
    pub others: Vec<AltId>,
    /// The trees that are left once `greedy` is added, if that is offered.
    pub greedy_leaves: Option<Survivors>,
    /// Whether `greedy` names an infix operator.
    pub greedy_is_infix: bool,
    /// A sentence that the customary levels lose, if others are offered for that reason.
    pub custom_loses: Option<Vec<TokenId>>,
    /// The rule that would let `greedy` settle it.
    pub wrap: Option<Wrap>,
}

/// The trees of an ambiguous sentence that are left once its second is ruled out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Survivors {
    /// The first.
    First,
    /// A third, or none.
    Other,
    /// More than one, for the same cause.
    Several,
}

/// A declaration that has been tried.
#[derive(Clone, Debug)]
pub struct Offer<T> {
    /// What to declare.
    pub fix: T,
    /// A sentence that the grammar has now, and would then reject, if one was found.
    pub loses: Option<Vec<TokenId>>,
}

impl Conflict {
    /// The levels, if they were not found to lose a sentence.
    fn recommended_levels(&self) -> Option<&Levels> {
        self.levels.as_ref().filter(|offer| offer.loses.is_none()).map(|offer| &offer.fix)
    }

    /// The same for `greedy`, where levels are not recommended in its place.
    fn recommended_greedy(&self) -> Option<&TokenSet> {
        let offer = self.greedy.as_ref().filter(|_| self.recommended_levels().is_none())?;
        offer.loses.is_none().then_some(&offer.fix)
    }
}

/// The ambiguities of a refused grammar, one for each cause. If none is found, the planner's
/// doubts. No other suspect is told as a conflict, since the planner may be able to put it off.
pub fn explain(grammar: &Grammar, refusal: &Refusal, amend: Amend) -> Explanation {
    explain_within(grammar, refusal, amend, LOSS_STEPS)
}

/// [`explain`], with so many steps for finding what each declaration loses.
pub fn explain_within(
    grammar: &Grammar,
    refusal: &Refusal,
    amend: Amend,
    loss_steps: usize,
) -> Explanation {
    // An ambiguity can make a plan grow without end, so a plan that is too large is looked at too.
    let (doubts, open) = match refusal {
        Refusal::Conflicts(doubts) => (&doubts[..], &[][..]),
        Refusal::Spent(open) => (&[][..], &open[..]),
        Refusal::TooLarge(_) => (&[][..], &[][..]),
        Refusal::Hidden(..) => return Explanation::default(),
    };
    let facts = Facts::new(grammar);
    let mut runner = Runner::new(&facts);
    let mut suspects = runner.automaton.suspects();
    let fit = |suspect: &Suspect| doubts.iter().map(|doubt| fit(&facts, suspect, doubt)).max();
    let is_open = |it: &Suspect| [it.finish, facts.owner[it.rival]].map(|id| open.contains(&id));
    suspects.sort_by_cached_key(|suspect| std::cmp::Reverse((fit(suspect), is_open(suspect))));
    let causes = causes::ambiguities(&mut runner, &suspects);
    let choices = match causes.is_empty() && doubts.len() + open.len() > 0 {
        true => choices(&mut runner, &suspects, doubts, open),
        false => Vec::new(),
    };

    let mut trials = Trials::new(&mut runner, &suspects, amend, loss_steps);
    let mut conflicts = Vec::new();
    for cause in causes.into_iter().take(MAX_CONFLICTS) {
        conflicts.push(ambiguity(&facts, &mut trials, cause));
    }
    for example in choices.into_iter().take(MAX_CONFLICTS) {
        let greedy = trials.greedy(&example, TokenSet::of(example.token));
        conflicts.push(Conflict { example, ambiguity: None, levels: None, greedy });
    }
    conflicts.sort_by_key(|it| grammar.alternatives[it.rivals(grammar)[1]].place);
    // Where only shift/reduce conflicts are left, `greedy` makes the grammar LR(1), which is built.
    let is_curable = matches!(refusal, Refusal::Spent(_))
        && suspects.iter().all(|it| facts.finished(it.rival).is_none());
    let is_relevant = !conflicts.is_empty() || !doubts.is_empty() || is_curable;
    let rest = is_relevant.then(|| trials.rest(refusal, &conflicts)).flatten();
    Explanation { joint_loss: trials.joint_loss(&conflicts), rest, conflicts }
}

impl Conflict {
    /// The two alternatives that a message points at. For an ambiguity, they are of the rule where
    /// the trees part.
    pub fn rivals(&self, grammar: &Grammar) -> [AltId; 2] {
        let ways = self.example.ways.map(|way| way.alternative);
        let Some(Ambiguity { fork, .. }) = &self.ambiguity else { return ways };
        let kind = |id: AltId| grammar.rules[grammar.alternatives[id].rule].kind;
        let is_at_fork = |&id: &AltId| kind(id) == kind(fork.alternatives[0]);
        if ways.iter().all(is_at_fork) { ways } else { fork.alternatives }
    }
}

/// A cause, with the declarations that settle it.
fn ambiguity(facts: &Facts, trials: &mut Trials, cause: Cause) -> Conflict {
    let (levels, custom_loses) = match cause.kind {
        Kind::Operator => levels(facts, trials, &cause),
        _ => (None, None),
    };
    let Cause { kind, members, tokens, example, fork, .. } = cause;
    let is_declarable = matches!(kind, Kind::Operator | Kind::Dangling);
    let greedy_is_infix = is_declarable && Operators::new(facts, &members).has_infix(&tokens);
    let greedy = is_declarable.then(|| trials.greedy(&example, tokens)).flatten();
    let greedy_leaves = greedy.as_ref().map(|it| trials.survivors(&example, &it.fix));
    let wrap = (kind == Kind::Overlap).then(|| trials.wrap(&example)).flatten();
    let others = members.into_iter().filter(|_| kind != Kind::Overlap).collect();
    let ambiguity =
        Ambiguity { kind, fork, others, greedy_leaves, greedy_is_infix, custom_loses, wrap };
    Conflict { example, ambiguity: Some(ambiguity), levels, greedy }
}

/// The customary levels. An operator that is looser than `if E then E` ends it, and so cannot stand
/// before an `else`. If nothing is lost once such openers are loosest, it gives those levels
/// instead, with the sentence that they save.
fn levels(
    facts: &Facts,
    trials: &mut Trials,
    cause: &Cause,
) -> (Option<Offer<Levels>>, Option<Vec<TokenId>>) {
    let [usual, loose] = ["OPENER", "LOOSEST"].map(|it| ranking::levels(facts, cause, Row::of(it)));
    let Some(usual) = trials.levels(&cause.example, usual) else { return (None, None) };
    if usual.loses.is_some()
        && loose != usual.fix
        && let Some(loose @ Offer { loses: None, .. }) = trials.levels(&cause.example, loose)
    {
        return (Some(loose), usual.loses);
    }
    (Some(usual), None)
}

/// In which of these a suspect agrees with a doubt, the weightiest first: the alternative that is
/// finished, its rival, and the token.
fn fit(facts: &Facts, suspect: &Suspect, doubt: &Doubt) -> [bool; 3] {
    let finished = [Some(suspect.finish), facts.finished(suspect.rival)];
    [
        finished.contains(&Some(doubt.finish)),
        finished.contains(&doubt.rival),
        doubt.token.is_none_or(|token| suspect.tokens.contains(token)),
    ]
}

/// Examples for the suspects that agree with a doubt in full. If there are none, the rewrite has
/// moved the choice, and the example is for the best suspect that a few more tokens do not settle.
/// After a spent budget, that must be a choice of one of the alternatives that were `open`.
/// Each rule is in one example at most: the shortest.
fn choices(
    runner: &mut Runner,
    suspects: &[Suspect],
    doubts: &[Doubt],
    open: &[AltId],
) -> Vec<Example> {
    let facts = runner.automaton.facts;
    let [each, mut left] = DOUBT_STEPS;
    let mut examples = Vec::new();
    for suspect in suspects {
        let exact = doubts.iter().find(|doubt| fit(facts, suspect, doubt) == [true; 3]);
        if left == 0 || exact.is_none() && !examples.is_empty() {
            break;
        }
        let token = exact.and_then(|doubt| doubt.token);
        let tokens = token.map_or_else(|| suspect.tokens.clone(), TokenSet::of);
        let (outcome, spent) = search::run(runner, suspect, &Aim::Doubt(tokens), each);
        left = left.saturating_sub(spent);
        let Outcome::Found(example) = outcome else { continue };
        let is_open = |way: &Way| {
            let finishes = |&id: &AltId| way.act == Act::Finish(id);
            open.contains(&way.alternative) || open.iter().any(finishes)
        };
        if !open.is_empty() && !example.ways.iter().any(is_open) {
            continue;
        }
        let (tokens, before) = (example.parses[0].tokens(), runner.work);
        let input = &tokens[..tokens.len().min(example.read + 1)];
        if exact.is_some() || runner.parts_soon(example.entry, input, each) != Some(true) {
            examples.push(*example);
        }
        left = left.saturating_sub((runner.work - before) / 4);
    }
    examples.sort_by_key(|example| example.read);
    let mut told = Set::default();
    examples.retain(|example| {
        let rules = example.rules(facts.grammar);
        let is_new = !rules.iter().any(|rule| told.contains(rule));
        told.extend(rules.into_iter().filter(|_| is_new));
        is_new
    });
    examples
}
