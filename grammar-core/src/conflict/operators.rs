//! [`Operators`]: what the shapes of the alternatives around a cause make of their tokens.

use super::custom::Row;
use super::facts::{Code, Facts};
use crate::model::{AltId, Set, TokenId, TokenSet};
use std::collections::{BTreeMap, BTreeSet};

/// The operators of the rules that some alternatives recur through.
pub struct Operators<'f> {
    facts: &'f Facts<'f>,
    /// The alternatives of those rules that end in an operand.
    pub open: Vec<AltId>,
    /// The role of each token that can follow an operand, as the token is written.
    pub roles: BTreeMap<TokenId, Role>,
}

/// What a token does after an operand. It has only one level, so of several roles the least counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Role {
    shape: Shape,
    pub row: Row,
    /// The alternative that the token goes on with, if that ends in an operand.
    pub alternative: Option<AltId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    /// `E + E`, with a token that custom names.
    Infix,
    /// `E !` or `E [ E ]`.
    Postfix,
    /// `E as Type`, with a token that custom names.
    Suffix,
    /// `E @ E`, with any other token.
    Unknown,
    /// `E E`, where the token starts the second operand.
    Juxtaposed,
}

/// How an alternative can come by a level.
pub enum Lender {
    /// From a `prefix` level for these tokens.
    Prefix(TokenSet),
    /// From the level of these tokens.
    Last(TokenSet),
    /// Only from `$prec`.
    Mark,
}

impl<'f> Operators<'f> {
    pub fn new(facts: &'f Facts<'f>, members: &BTreeSet<AltId>) -> Self {
        let groups = |id| [facts.corners.of[facts.head(id)], facts.ends.of[facts.head(id)]];
        let (corners, ends): (Set<_>, Set<_>) = members.iter().map(|&id| groups(id).into()).unzip();
        let mut this = Self { facts, open: Vec::new(), roles: BTreeMap::new() };
        for id in (0..facts.grammar.alternatives.len()).filter(|&id| facts.grammar.is_written(id)) {
            let [corner, end] = groups(id);
            if corners.contains(&corner) || ends.contains(&end) {
                this.open.extend(this.is_open(id).then_some(id));
                for (token, role) in this.roles_in(id) {
                    let least = this.roles.entry(token).or_insert(role);
                    *least = role.min(*least);
                }
            }
        }
        this
    }

    /// How an alternative that ends in an operand can come by a level.
    pub fn lender(&self, id: AltId) -> Lender {
        let (facts, body) = (self.facts, self.facts.body(id));
        if self.is_prefix(id) {
            return Lender::Prefix(self.first(body[0]));
        }
        let token = body.iter().rfind(|&&code| facts.is_token(code));
        let last = token.or_else(|| body.iter().rfind(|&&code| facts.single[code]));
        match last.map(|&code| self.first(code)) {
            Some(lent) if lent.iter().any(|it| facts.grammar.tokens[it].level.is_none()) => {
                Lender::Last(lent)
            }
            _ => Lender::Mark,
        }
    }

    /// The row of an alternative that ends in an operand, where this token lends it its level.
    pub fn row(&self, id: AltId, lender: TokenId) -> Row {
        let (grammar, body) = (self.facts.grammar, self.facts.body(id));
        if self.is_prefix(id) {
            let name = |code: Code| grammar.tokens.get(code).map_or("", |token| &*token.name);
            let ends = [name(body[0]), name(body[body.len() - 2])];
            let is_cast = matches!(ends, ["(", ")"] | ["[", "]"] | ["<", ">"]);
            let is_short = is_cast || self.facts.length(&body[1..body.len() - 1]) == 0;
            let usual = Row::of(if is_short { "PREFIX" } else { "OPENER" });
            return Row::prefix(grammar, lender).unwrap_or(usual);
        }
        let roles = self.roles_in(id).into_iter().map(|it| it.1);
        let known = roles.filter(|role| role.shape != Shape::Unknown).min().map(|role| role.row);
        match Row::infix(grammar, lender) {
            // An arrow with no operand before it starts the body of a function, as in `name => E`.
            Some(row) if known.is_none() && row == Row::of("=>") => Row::of("="),
            row => known.or(row).unwrap_or(Row::of("INFIX")),
        }
    }

    /// The tokens that go on with an alternative after its first operand, and have no other role
    /// that counts for more.
    pub fn own_tokens(&self, id: AltId) -> TokenSet {
        let roles = self.roles_in(id).into_iter();
        roles.filter(|(token, role)| self.roles[token].shape == role.shape).map(|it| it.0).collect()
    }

    /// Whether one of these tokens stands between two operands, or starts the second.
    pub fn has_infix(&self, tokens: &TokenSet) -> bool {
        let role = |token| self.roles.get(&self.facts.grammar.loose(token));
        tokens.iter().filter_map(role).any(|role| role.alternative.is_some())
    }

    /// The tokens that can follow the first operand of a left-recursive alternative.
    fn roles_in(&self, id: AltId) -> Vec<(TokenId, Role)> {
        let (facts, mut roles) = (self.facts, Vec::new());
        let &[first, ref rest @ ..] = facts.body(id) else { return roles };
        if facts.corners.of[first] != facts.corners.of[facts.head(id)] {
            return roles;
        }
        let alternative = self.is_open(id).then_some(id);
        for (at, &code) in rest.iter().enumerate() {
            let is_last = facts.length(&rest[at + 1..]) == 0;
            let is_operand = facts.ends.of[code] == facts.ends.of[facts.head(id)]
                && self.first(code).without(&self.first(first)).is_empty();
            for token in self.first(code).iter() {
                let (shape, row) = match alternative {
                    Some(_) if is_operand => (Shape::Juxtaposed, Row::of("JUXTAPOSED")),
                    Some(_) => Row::infix(facts.grammar, token)
                        .map_or((Shape::Unknown, Row::of("INFIX")), |row| (Shape::Infix, row)),
                    None => Row::suffix(facts.grammar, token)
                        .filter(|_| !is_last)
                        .map_or((Shape::Postfix, Row::of("POSTFIX")), |row| (Shape::Suffix, row)),
                };
                roles.push((token, Role { shape, row, alternative }));
            }
            if facts.least[code] > 0 {
                break;
            }
        }
        roles
    }

    fn is_open(&self, id: AltId) -> bool {
        let ends = &self.facts.ends.of;
        matches!(*self.facts.body(id), [_, .., last] if ends[last] == ends[self.facts.head(id)])
    }

    /// Whether an alternative that ends in an operand starts with its operator. `name = E` does
    /// not, and nor does `Tail -> + E` in `E -> E Tail`.
    fn is_prefix(&self, id: AltId) -> bool {
        let (facts, body) = (self.facts, self.facts.body(id));
        let is_sign = |code| facts.is_token(code) && Row::infix(facts.grammar, code).is_some();
        let (first, operand) = (self.first(body[0]), self.first(body[body.len() - 1]));
        let is_tail = !first.meets(&operand) && first.iter().all(|it| self.roles.contains_key(&it));
        facts.single[body[0]] && !is_tail && !matches!(*body, [_, sign, _] if is_sign(sign))
    }

    /// The tokens that a symbol can start with. A level holds for a token and its tight twin.
    fn first(&self, code: Code) -> TokenSet {
        self.facts.first[code].iter().map(|token| self.facts.grammar.loose(token)).collect()
    }
}
