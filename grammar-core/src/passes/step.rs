//! What a pass did and why, as data. The command words it.

use crate::cfg::{Alternative, RuleId, Symbol};

/// A rule as it stood at some time.
pub type Snapshot = (RuleId, Vec<Alternative>);

/// One change to a grammar, or one finding that later changes rest on.
#[derive(Clone, Debug)]
pub struct Step {
    /// Why it was made.
    pub reason: Reason,
    /// The other rules that it copied from.
    pub given: Vec<Snapshot>,
    /// The rules that it changed or removed, as they were.
    pub before: Vec<Snapshot>,
    /// The rules that it changed or added, as they became.
    pub after: Vec<Snapshot>,
}

/// The reason for a step. `rule` is always the rule that is rewritten.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Reason {
    /// `rule -> rule α | β` gets the new rule `tail`, which has an empty alternative or not.
    Direct {
        rule: RuleId,
        tail: RuleId,
        alphas: Vec<Alternative>,
        betas: Vec<Alternative>,
        empty: bool,
    },
    /// `rule -> rule` adds nothing.
    SelfLoop { rule: RuleId },
    /// An alternative is written twice.
    Repeated { rule: RuleId },
    /// Substitution goes through the rules in this order.
    Order { rules: Vec<RuleId> },
    /// `rule` starts with `earlier`, which comes before it in the order.
    Substitute { rule: RuleId, earlier: RuleId },
    /// These rules derive ε.
    Nullable { rules: Vec<RuleId> },
    /// The language holds ε, which moves to a new start rule.
    NewStart { start: RuleId, old: RuleId },
    /// An alternative has too many nullable symbols to write out every choice.
    Shorten { rule: RuleId },
    /// Each of the `nullable` rules is kept or left out.
    Omit { rule: RuleId, nullable: Vec<RuleId> },
    /// The `targets` are alternatives of `rule`, and give it their own.
    Unit { rule: RuleId, targets: Vec<RuleId> },
    /// These rules derive one another, and the first takes the alternatives of all.
    Cycle { rules: Vec<RuleId> },
    /// These rules have no alternative left.
    Vanished { rules: Vec<RuleId> },
    /// These rules derive no sentence.
    Unproductive { rules: Vec<RuleId> },
    /// The start rule does not reach these.
    Unreachable { rules: Vec<RuleId> },
    /// Alternatives start with `prefix`, and `tail` takes their `rests`.
    Factor { rule: RuleId, tail: RuleId, prefix: Alternative, rests: Vec<Alternative> },
    /// Nullable rules hide recursion in `group`. `halves` pairs each with its non-empty half.
    Expose { group: Vec<RuleId>, halves: Vec<(RuleId, RuleId)> },
    /// Alternatives that would be copied several times get a rule of their own.
    Regroup { rule: RuleId },
    /// `rule` is read from its left corner up. `rests` pairs each corner with what follows it.
    LeftCorner { rule: RuleId, rests: Vec<(RuleId, RuleId)> },
    /// These rules were only ever used as left corners.
    Absorbed { rules: Vec<RuleId> },
    /// These tokens stand where only a rule may.
    Lift { tokens: Vec<Symbol> },
    /// Alternatives of more than two symbols are cut into pairs.
    Pair { rule: RuleId },
    /// `rule` starts with the `leaders`, which start with tokens by now.
    Lead { rule: RuleId, leaders: Vec<RuleId> },
}
