//! Tells the kinds of ambiguity apart, and proposes levels for operators.

use super::Example;
use super::causes::Cause;
use super::example::Act;
use super::facts::{Code, Facts};
use super::survival::renames;
use crate::model::{Amendment, Associativity, Fixity, LevelId, TokenSet};
use crate::plan::{Move, verdict};
use std::collections::BTreeSet;

/// The kinds of ambiguity, each with its own remedy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A token may belong to the last operand of an alternative, or follow that alternative.
    Operator,
    /// A token may be taken before or after any other alternative is finished.
    Dangling,
    /// The same, for an empty alternative before left recursion. Taking the token would still
    /// leave open how often that alternative is used.
    Hidden,
    /// Both parses finish an alternative, or they differ only in groups.
    Overlap,
}

impl Kind {
    pub(super) fn of(facts: &Facts, example: &Example) -> Self {
        let [taker, finisher] = example.ways;
        let Act::Finish(id) = finisher.act else { return Self::Overlap };
        let (grammar, rule, token) = (facts.grammar, facts.head(id), example.token);
        // Both parses finish something, but to `greedy` only the first takes the token.
        let greedy_decides = || {
            let next = &grammar.tokens[token];
            renames(facts, taker.act, token)
                && !renames(facts, finisher.act, token)
                && next.greedy.is_none()
                && verdict(grammar, grammar.alternatives[id].level, next) == Move::Tie
        };
        // Whether a use of the finished rule has nothing before it, and left recursion after it.
        let hides = |&item: &usize| {
            let recurs = |&code: &Code| {
                facts.corners.of[code] == facts.corners.of[facts.head(facts.owner[item])]
            };
            facts.length(facts.left(item)) == 0 && facts.right(item + 1).first().is_some_and(recurs)
        };
        // Whether the token goes into a longer form of what is finished, as an `else` does.
        let lengthens = || {
            let across = example.parses[0].way(grammar, taker.index, example.read);
            across.is_some_and(|way| way.start == finisher.start)
        };
        match *facts.body(id) {
            _ if !grammar.is_written(id) => Self::Overlap,
            _ if taker.act != Act::Take(token) => {
                if greedy_decides() {
                    Self::Dangling
                } else {
                    Self::Overlap
                }
            }
            [] if facts.uses[rule].iter().any(hides) => Self::Hidden,
            [_, .., last]
                if facts.ends.of[last] == facts.ends.of[rule]
                    && !lengthens()
                    && grammar.rules[last - grammar.tokens.len()].kind.is_some() =>
            {
                Self::Operator
            }
            _ => Self::Dangling,
        }
    }
}

/// The order that most languages give their operators, loosest first. Any order would settle the
/// conflict; this one is the likeliest to be meant. Words in capitals stand for tokens by their use.
const CUSTOM: [(Fixity, &str); 15] = [
    (Fixity::Prefix, "OPENER"),
    (Fixity::Right, "= := += -= *= /="),
    (Fixity::Right, "? :"),
    (Fixity::Right, "-> =>"),
    (Fixity::Left, "|| or"),
    (Fixity::Left, "&& and"),
    (Fixity::Left, "== != ~= <> < > <= >="),
    (Fixity::Left, "|"),
    (Fixity::Left, "&"),
    (Fixity::Left, "INFIX << >>"),
    (Fixity::Left, "+ -"),
    (Fixity::Left, "* / // %"),
    (Fixity::Prefix, "PREFIX"),
    (Fixity::Right, "^ **"),
    (Fixity::Left, "POSTFIX"),
];

/// How an alternative can come by a level.
enum Lender {
    /// From a `prefix` level for these tokens.
    Prefix(TokenSet),
    /// From the level of these tokens.
    Last(TokenSet),
    /// Only from `$prec`.
    Mark,
}

fn lender(facts: &Facts, body: &[Code], competing: &TokenSet) -> Lender {
    let choice = body[1..].iter().rfind(|&&code| facts.single[code]);
    let last = body[1..].iter().rfind(|&&code| facts.is_token(code)).or(choice);
    let lent = last.map_or_else(TokenSet::default, |&code| facts.first[code].clone());
    // A token of its own, even the first, keeps an alternative from taking the level of a choice.
    let hidden = facts.is_token(body[0]) && last.is_some_and(|&code| !facts.is_token(code));
    let opens = facts.is_token(body[0]) || facts.single[body[0]] && last.is_none();
    if hidden || opens && !lent.meets(competing) {
        Lender::Prefix(facts.first[body[0]].clone())
    } else if lent.iter().any(|token| facts.grammar.tokens[token].level.is_none()) {
        Lender::Last(lent)
    } else {
        Lender::Mark
    }
}

/// Changes that give a verdict to every pair of the alternatives and the tokens of a cause.
pub fn levels(facts: &Facts, cause: &Cause) -> Amendment {
    let grammar = facts.grammar;
    let mut found = Amendment::default();
    let row = |word: &str| CUSTOM.iter().position(|row| row.1.split(' ').any(|it| it == word));
    let mut rows = vec![TokenSet::default(); CUSTOM.len()];
    let mut put = |row: Option<usize>, token| row.into_iter().for_each(|it| rows[it].insert(token));
    let [mut infix, mut prefixed] = <[TokenSet; 2]>::default();
    // The levels that the alternatives have already.
    let mut used = BTreeSet::new();
    // A level is declared for a token and its tight twin at once.
    let written =
        |tokens: &TokenSet| tokens.iter().map(|it| grammar.loose(it)).collect::<TokenSet>();
    let mut wanted = written(&cause.tokens);
    for &id in &cause.members {
        let body = facts.body(id);
        for &code in body[1..].iter().filter(|&&code| facts.single[code]) {
            infix.add(&written(&facts.first[code]));
        }
        match (grammar.alternatives[id].level, lender(facts, body, &cause.tokens)) {
            (Some(level), _) => _ = used.insert(level),
            (None, Lender::Prefix(tokens)) => {
                let row = row(if body.len() == 2 { "PREFIX" } else { "OPENER" });
                for token in written(&tokens).without(&prefixed).iter() {
                    put(row, token);
                }
                prefixed.add(&written(&tokens));
            }
            (None, Lender::Last(tokens)) => _ = wanted.add(&written(&tokens)),
            (None, Lender::Mark) => {
                // Operands side by side group as the tokens that start one do.
                let starters = cause.tokens.and(&facts.first[body[body.len() - 1]]);
                let other =
                    starters.iter().next().filter(|_| !starters.contains(cause.example.token));
                let token = other.unwrap_or(cause.example.token);
                found.marked.push((id, token));
                if let Some(level) = grammar.tokens[token].level {
                    used.insert(level);
                }
            }
        }
    }
    for token in wanted.iter().filter(|&token| grammar.tokens[token].level.is_none()) {
        let usual = row(&grammar.tokens[token].name.to_lowercase());
        put(if infix.contains(token) { usual.or(row("INFIX")) } else { row("POSTFIX") }, token);
    }
    let filled = CUSTOM.iter().zip(rows).filter(|(_, tokens)| !tokens.is_empty());
    found.added =
        filled.map(|(row, tokens)| (row.0, tokens.iter().collect::<Vec<_>>())).collect::<Vec<_>>();
    used.retain(|&level| cause.tokens.iter().any(|it| grammar.tokens[it].level == Some(level)));
    let undirected = |&level: &LevelId| grammar.levels[level].associativity == Associativity::None;
    found.undirected = used.into_iter().filter(undirected).collect();
    found
}
