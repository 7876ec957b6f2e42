//! Proposes the levels that operators lack, each where custom has it among the declared ones.

use super::causes::Cause;
use super::custom::Row;
use super::facts::Facts;
use super::levels::Levels;
use super::operators::{Lender, Operators};
use crate::model::{AltId, Associativity, Fixity, Grammar, LevelId, TokenId};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// Changes that give a verdict to every pair of the alternatives and the tokens of a cause.
/// Those that open with a keyword, as `if E then E` does, are put in the row `openers`.
pub fn levels(facts: &Facts, cause: &Cause, openers: Row) -> Levels {
    let (grammar, operators) = (facts.grammar, Operators::new(facts, &cause.members));
    let declared = Declared::new(facts, &operators);
    let Wanted { tokens, prefixes, marked } = Wanted::new(grammar, &operators, cause);
    let mut rows = BTreeMap::<Row, Vec<TokenId>>::new();
    let is_guess = is_guess(&declared, tokens.values().chain(prefixes.values()).copied().collect());
    let mixed = tokens.keys().copied().filter(|&token| Row::is_mixed(grammar, token)).collect();
    let mut found = Levels { marked, is_guess, mixed, ..Levels::default() };
    // The rows of the alternatives that meet a token on their own level.
    let mut ties = Vec::new();
    for (token, row) in tokens {
        let own = operators.roles.get(&token).and_then(|role| role.alternative);
        match declared.home(own, row) {
            Some(level) => {
                found.changed.entry(level).or_default().tokens.push(token);
                ties.push((level, row));
            }
            None => rows.entry(row).or_default().push(token),
        }
    }
    for (token, row) in prefixes {
        let row = if row == Row::of("OPENER") { openers } else { row };
        rows.entry(row).or_default().push(token);
    }
    found.guessed = rows.get(&Row::of("INFIX")).cloned().unwrap_or_default();
    for (row, tokens) in rows {
        found.added.entry(declared.gap(row)).or_default().push((row.fixity(), tokens));
    }
    for &id in &cause.members {
        let mark = found.marked.iter().find(|it| it.0 == id);
        let level = mark.map_or(grammar.alternatives[id].level, |it| grammar.tokens[it.1].level);
        let tied =
            level.filter(|_| cause.tokens.iter().any(|it| grammar.tokens[it].level == level));
        ties.extend(tied.map(|level| (level, row_of(facts, &operators, id))));
    }
    for (level, row) in ties {
        if grammar.levels[level].associativity == Associativity::None {
            let fixity = &mut found.changed.entry(level).or_default().fixity;
            let is_left = row.fixity() == Fixity::Left || *fixity == Some(Fixity::Left);
            *fixity = Some(if is_left { Fixity::Left } else { Fixity::Right });
        }
    }
    found
}

/// Whether new operators of these rows get places, among themselves or the declared ones, that only
/// custom speaks for. The tokens that start an operand stand for one operator, juxtaposition.
fn is_guess(declared: &Declared, new: Vec<Row>) -> bool {
    let all = Vec::from_iter(declared.rows.iter().map(|it| it.1).chain(new.iter().copied()));
    let is_ordered = all.len() > 1 && all.iter().any(|&row| row != Row::of("JUXTAPOSED"));
    !new.is_empty() && is_ordered && !all.iter().all(|row| row.is_arithmetic())
}

/// The row of an alternative that ends in an operand, by the first token that could lend it a level.
fn row_of(facts: &Facts, operators: &Operators, id: AltId) -> Row {
    let body = facts.body(id);
    let lender = match operators.lender(id) {
        Lender::Prefix(_) => body[0],
        _ => body[body.len() - 2],
    };
    operators.row(id, facts.first[lender].iter().next().unwrap_or_default())
}

/// What a cause lacks.
#[derive(Default)]
struct Wanted {
    /// The tokens that need a level, with their rows.
    tokens: BTreeMap<TokenId, Row>,
    /// The same for `prefix` levels.
    prefixes: BTreeMap<TokenId, Row>,
    /// The alternatives that need `$prec`, with its token.
    marked: Vec<(AltId, TokenId)>,
}

impl Wanted {
    fn new(grammar: &Grammar, operators: &Operators, cause: &Cause) -> Self {
        let mut this = Self::default();
        let role = |token| operators.roles.get(&token).map(|role| role.row);
        for token in cause.tokens.iter().map(|token| grammar.loose(token)) {
            this.tokens.insert(token, role(token).unwrap_or(Row::of("POSTFIX")));
        }
        for &id in cause.members.iter().filter(|&&id| grammar.alternatives[id].level.is_none()) {
            match operators.lender(id) {
                Lender::Prefix(tokens) => {
                    for token in tokens.iter() {
                        let row = operators.row(id, token);
                        let tightest = this.prefixes.entry(token).or_insert(row);
                        *tightest = row.max(*tightest);
                    }
                }
                Lender::Last(tokens) => {
                    for token in tokens.iter() {
                        let row = role(token).unwrap_or_else(|| operators.row(id, token));
                        this.tokens.insert(token, row);
                    }
                }
                Lender::Mark => {
                    // The alternative has one level, so all its tokens must share that.
                    let own = operators.own_tokens(id);
                    let own = Vec::from_iter(own.iter().filter(|it| this.tokens.contains_key(it)));
                    if let Some(row) = own.iter().map(|token| this.tokens[token]).min() {
                        this.tokens.extend(own.iter().map(|&token| (token, row)));
                    }
                    let shown = cause.example.token;
                    let other = own.first().filter(|_| !own.contains(&shown));
                    this.marked.push((id, other.copied().unwrap_or(shown)));
                }
            }
        }
        this.tokens.retain(|&token, _| grammar.tokens[token].level.is_none());
        for &id in &cause.members {
            this.part_from_infix(grammar, operators, id);
        }
        this
    }

    /// `- E` can do with the level of `E - E` only until an operator belongs between the two.
    fn part_from_infix(&mut self, grammar: &Grammar, operators: &Operators, id: AltId) {
        let Lender::Prefix(tokens) = operators.lender(id) else { return };
        let level = grammar.alternatives[id].level;
        for token in
            tokens.iter().filter(|&it| level.is_some() && grammar.tokens[it].level == level)
        {
            let Some(infix) = operators.roles.get(&token) else { continue };
            let row = operators.row(id, token);
            if self.tokens.values().any(|&new| infix.row < new && new < row) {
                self.prefixes.insert(token, row);
            }
        }
    }
}

/// The declared levels of some operators.
struct Declared<'g> {
    grammar: &'g Grammar,
    /// Each level, with each row that custom has for an operator on it.
    rows: BTreeSet<(LevelId, Row)>,
}

impl<'g> Declared<'g> {
    fn new(facts: &Facts<'g>, operators: &Operators) -> Self {
        let (grammar, roles) = (facts.grammar, operators.roles.iter());
        let mut rows: BTreeSet<_> =
            roles.filter_map(|(&it, role)| Some((grammar.tokens[it].level?, role.row))).collect();
        let of_tokens: BTreeSet<_> = rows.iter().map(|it| it.0).collect();
        for &id in &operators.open {
            let level = grammar.alternatives[id].level.filter(|level| !of_tokens.contains(level));
            rows.extend(level.map(|level| (level, row_of(facts, operators, id))));
        }
        Self { grammar, rows }
    }

    /// The level that a token must join to group with its like: that of its `own` alternative, or
    /// one of its row. Unknown operators are not alike, and postfix ones never compete.
    fn home(&self, own: Option<AltId>, row: Row) -> Option<LevelId> {
        let may_be_prefix = |level: LevelId| {
            self.grammar.levels[level].associativity == Associativity::None
                && self.rows.iter().any(|it| it.0 == level && it.1.fixity() == Fixity::Prefix)
        };
        let has_like = row != Row::of("INFIX") && row != Row::of("POSTFIX");
        let like = self.rows.iter().filter(|it| has_like && it.1 == row).map(|it| it.0);
        let own = own.and_then(|id| self.grammar.alternatives[id].level);
        own.into_iter().chain(like).find(|&level| !may_be_prefix(level))
    }

    /// The level that a new one of this row stands before: the last place that leaves the fewest
    /// levels on the wrong side. The row of an unknown operator is a guess, and only breaks a tie.
    fn gap(&self, row: Row) -> LevelId {
        let guess = Row::of("INFIX");
        let cost = |gap: LevelId| {
            let wrong =
                self.rows.iter().filter(|it| if it.0 < gap { it.1 > row } else { it.1 < row });
            (wrong.clone().filter(|it| it.1 != guess).count(), wrong.count(), Reverse(gap))
        };
        let end = self.grammar.levels.len();
        self.rows.iter().map(|it| it.0).chain([end]).min_by_key(|&gap| cost(gap)).unwrap_or(end)
    }
}
