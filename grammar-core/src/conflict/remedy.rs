//! Works out the declaration or the edit that settles a cause.

use super::Example;
use super::causes::Cause;
use super::facts::{Code, Facts};
use super::reading::Act;
use super::survival::renames;
use crate::model::{AltId, Associativity, LevelId, TokenClass, TokenId, TokenSet};
use crate::plan::{Move, verdict};

/// What settles an ambiguity.
#[derive(Clone, Debug)]
pub enum Remedy {
    /// `greedy` for these tokens.
    Greedy(Vec<TokenId>),
    /// Changes to the levels.
    Levels(Levels),
    /// An empty alternative hides left recursion, and must go.
    Fill,
    /// No declaration has a say, so one of the alternatives must change.
    Edit,
}

/// Changes that give a verdict to every pair of some alternatives and tokens.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    /// The levels to add, loosest first, each with its keyword.
    pub added: Vec<(&'static str, Vec<TokenId>)>,
    /// The alternatives that have no token to take a level from, and one for their `$prec`.
    pub marked: Vec<(AltId, TokenId)>,
    /// The `precedence` levels that need an associativity.
    pub undirected: Vec<LevelId>,
    /// The tokens that compete.
    pub tokens: Vec<TokenId>,
}

/// The kinds of ambiguity, each with its own remedy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A token may belong to the last operand of an alternative, or follow that alternative.
    Operator,
    /// A token may be taken before or after any other alternative is finished.
    Dangling,
    /// The same, for an empty alternative before left recursion. Taking the token would still
    /// leave open how often that alternative is used.
    Hidden,
    /// Both readings finish an alternative, or they differ only in groups.
    Overlap,
}

impl Kind {
    pub fn of(facts: &Facts, example: &Example) -> Self {
        let [taker, finisher] = example.ways;
        let Act::Finish(id) = finisher.act else { return Self::Overlap };
        let (grammar, rule, token) = (facts.grammar, facts.head(id), example.token);
        let greedy_decides = || {
            let next = &grammar.tokens[token];
            renames(facts, taker.act, token)
                && !renames(facts, finisher.act, token)
                && next.greedy.is_none()
                && verdict(grammar, grammar.alternatives[id].level, next) == Move::Tie
        };
        let hides = |&item: &usize| {
            let recurs = |&code: &Code| {
                facts.corners.of[code] == facts.corners.of[facts.head(facts.owner[item])]
            };
            facts.length(facts.left(item)) == 0 && facts.right(item + 1).first().is_some_and(recurs)
        };
        // Whether the token goes into a longer form of what is finished, as an `else` does.
        let lengthens = || {
            let across = example.readings[0].way(grammar, taker.index, example.read);
            across.is_some_and(|way| way.start == finisher.start)
        };
        match *facts.body(id) {
            _ if !grammar.is_written(id) => Self::Overlap,
            _ if matches!(grammar.tokens[token].class, TokenClass::Error) => Self::Overlap,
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

pub fn find(facts: &Facts, cause: &Cause) -> Remedy {
    match cause.kind {
        Kind::Operator => Remedy::Levels(levels(facts, cause)),
        Kind::Dangling => Remedy::Greedy(cause.tokens.iter().collect::<Vec<_>>()),
        Kind::Hidden => Remedy::Fill,
        Kind::Overlap => Remedy::Edit,
    }
}

/// The order that most languages give their operators, loosest first. Any order would settle the
/// conflict; this one is the likeliest to be meant. Words in capitals stand for tokens by their use.
const CUSTOM: [(&str, &str); 15] = [
    ("prefix", "OPENER"),
    ("right", "= := += -= *= /="),
    ("right", "? :"),
    ("right", "-> =>"),
    ("left", "|| or"),
    ("left", "&& and"),
    ("left", "== != ~= <> < > <= >="),
    ("left", "|"),
    ("left", "&"),
    ("left", "INFIX << >>"),
    ("left", "+ -"),
    ("left", "* / // %"),
    ("prefix", "PREFIX"),
    ("right", "^ **"),
    ("left", "POSTFIX"),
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

fn levels(facts: &Facts, cause: &Cause) -> Levels {
    let grammar = facts.grammar;
    let mut found = Levels { tokens: cause.tokens.iter().collect::<Vec<_>>(), ..Levels::default() };
    let row = |word: &str| CUSTOM.iter().position(|row| row.1.split(' ').any(|it| it == word));
    let mut rows = vec![TokenSet::default(); CUSTOM.len()];
    let mut put = |row: Option<usize>, token| row.into_iter().for_each(|it| rows[it].insert(token));
    let [mut infix, mut prefixed, mut used] = <[TokenSet; 3]>::default();
    let mut wanted = cause.tokens.clone();
    for id in cause.members.iter() {
        let body = facts.body(id);
        for &code in body[1..].iter().filter(|&&code| facts.single[code]) {
            infix.add(&facts.first[code]);
        }
        match (grammar.alternatives[id].level, lender(facts, body, &cause.tokens)) {
            (Some(level), _) => used.insert(level),
            (None, Lender::Prefix(tokens)) => {
                let row = row(if body.len() == 2 { "PREFIX" } else { "OPENER" });
                for token in tokens.without(&prefixed).iter() {
                    put(row, token);
                }
                prefixed.add(&tokens);
            }
            (None, Lender::Last(tokens)) => _ = wanted.add(&tokens),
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
    let met = used.and(&cause.tokens.iter().filter_map(|it| grammar.tokens[it].level).collect());
    let undirected = |&level: &LevelId| grammar.levels[level].associativity == Associativity::None;
    found.undirected = met.iter().filter(undirected).collect::<Vec<_>>();
    found
}
