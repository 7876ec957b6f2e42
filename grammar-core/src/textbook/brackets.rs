//! Decides whether bare brackets, signs and commas are EBNF or tokens.

use super::Options;
use super::lex::{Item, Kind};
use super::message::{Guess, Note};
use super::rules::Rule;

/// How the bare signs of a text are read.
#[derive(Clone, Copy)]
pub(super) struct Signs {
    /// Whether brackets group, and `*`, `+` and `?` repeat.
    pub ebnf: bool,
    /// Whether a comma between two symbols only joins them, as in ISO's EBNF.
    pub commas_join: bool,
    /// Whether signs that are tokens stand in quotes, so that a bare one is odd.
    pub are_quoted: bool,
}

pub(super) fn settle(rules: &[Rule], options: &Options, notes: &mut Vec<Note>) -> Signs {
    let items = || rules.iter().flat_map(|rule| &rule.body);
    // A font of LaTeX makes a token of a sign too, and a bar has to be quoted in any style.
    let in_quotes = |item: &Item| {
        matches!(item.kind, Kind::Quoted(..))
            && item.span.len() <= item.text.len() + 6
            && !item.text.contains('|')
    };
    let has_quotes =
        items().any(|item| in_quotes(item) || item.kind == Kind::Set && item.span.len() > 6);
    let quotes = has_quotes && items().all(|it| it.kind != Kind::Sign || it.is_sign("{}[]()*+?,"));
    let has_star = notes.iter().any(|note| note.guess == Guess::Ebnf);
    let ebnf = options.ebnf.unwrap_or_else(|| has_star || looks_like_ebnf(rules, quotes, notes));

    let pairs = || rules.iter().flat_map(|rule| rule.body.windows(2));
    let comma = items().find(|item| item.is_sign(",") && !options.tokens.contains(&item.text));
    let part_all = !pairs().any(|pair| ends_symbol(&pair[0]) && starts_symbol(&pair[1]));
    let commas_join = comma.is_some() && (ebnf && has_quotes || part_all && (ebnf || quotes));
    if let Some(comma) = comma.filter(|_| commas_join && !(ebnf && part_all)) {
        Guess::Commas.note(&comma.span, notes);
    }
    let are_quoted =
        items().any(|item| in_quotes(item) && !item.text.contains(char::is_alphanumeric));
    Signs {
        ebnf,
        commas_join,
        are_quoted: options.ebnf.is_none() && (are_quoted || ebnf && has_quotes),
    }
}

fn starts_symbol(item: &Item) -> bool {
    !matches!(item.kind, Kind::Sign | Kind::Bar) || item.is_sign("{[(")
}

fn ends_symbol(item: &Item) -> bool {
    !matches!(item.kind, Kind::Sign | Kind::Bar) || item.is_sign("}])*+?")
}

/// Bare brackets are notation where tokens are quoted, or where they hold a choice.
fn looks_like_ebnf(rules: &[Rule], quotes: bool, notes: &mut Vec<Note>) -> bool {
    let items = || rules.iter().flat_map(|rule| &rule.body);
    let postfix = rules.iter().find_map(|rule| {
        (1..rule.body.len()).find(|&at| is_postfix(&rule.body, at)).map(|at| &rule.body[at])
    });
    let Some(first) = items().find(|item| item.is_sign("{[(*?")).or(postfix) else { return false };
    let (mut choice, mut balanced) = (false, true);
    for rule in rules {
        let mut depth = 0;
        for (at, item) in rule.body.iter().enumerate() {
            depth += i32::from(item.is_sign("{[(")) - i32::from(item.is_sign("}])"));
            let after_opener = rule.body[..at].last().is_some_and(|before| before.is_sign("{[("));
            choice |= depth > 0 && item.kind == Kind::Bar && !after_opener;
            balanced &= depth >= 0;
        }
        balanced &= depth == 0;
    }
    let long_names =
        rules.iter().any(|rule| rule.head.kind == Kind::Angle || rule.head.text.len() > 3);
    // `( E )` beside `E "+" T` is still a pair of tokens: EBNF would have no use for the brackets.
    let needed = choice || postfix.is_some() || items().any(|item| item.is_sign("{[*?"));
    let ebnf = balanced && (quotes && needed || choice && long_names);
    let brace = items().find(|item| item.is_sign("{[")).filter(|_| long_names);
    let after_group = rules.iter().flat_map(|rule| {
        let is_repeated =
            |&at: &usize| is_postfix(&rule.body, at) && rule.body[at - 1].is_sign(")}]");
        (1..rule.body.len()).filter(is_repeated).map(|at| &rule.body[at])
    });
    if ebnf {
        Guess::Ebnf.note(&first.span, notes);
    } else if let Some(sign) =
        brace.or(postfix.filter(|_| long_names)).or(after_group.into_iter().next())
        && balanced
    {
        Guess::BracketsAreTokens.note(&sign.span, notes);
    } else if choice && balanced {
        Guess::BracketsAreTokens.note(&first.span, notes);
    }
    ebnf
}

/// Whether a `*`, `+` or `?` touches what is before it, and nothing after it.
fn is_postfix(body: &[Item], at: usize) -> bool {
    let is_last = |next: &Item| next.space > 0 || next.kind == Kind::Bar || next.is_sign(")]},");
    body[at].is_sign("*+?")
        && body[at].space == 0
        && ends_symbol(&body[at - 1])
        && body[at - 1].kind != Kind::Set
        && body.get(at + 1).is_none_or(is_last)
}
