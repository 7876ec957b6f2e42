//! Finds the tokens that act as brackets, so that an error can say which one is unclosed.

use super::{Alternative, Grammar, Symbol, TokenClass, TokenId, TokenSet, graph};
use grammar_machine::is_quote;

/// The pairs of an opening and a closing literal that nest properly in every alternative, and so
/// in every sentence. Several openers may share one closer, as `[` and `#[` do.
pub fn brackets(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    if grammar.twins().is_empty() {
        return loose_brackets(grammar);
    }
    let mut loose = grammar.clone();
    for symbol in loose.alternatives.iter_mut().flat_map(|alternative| &mut alternative.symbols) {
        if let Symbol::Token(token) = symbol {
            *token = grammar.loose(*token);
        }
    }
    let both = |token| (0..grammar.tokens.len()).filter(move |&it| grammar.loose(it) == token);
    let pairs =
        |(open, close)| both(open).flat_map(move |open| both(close).map(move |it| (open, it)));
    loose_brackets(&loose).into_iter().flat_map(pairs).collect()
}

/// The [`brackets`], and the quotes around `tight` text, which nest with them. The same `"` can
/// open and close, since only the closing one is a tight twin.
pub fn brackets_and_quotes(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    let quote = |alternative: &Alternative, at: usize| {
        let [Symbol::Token(opener), _, .., last] = &alternative.symbols[..] else { return None };
        let (closer, text) = literal(grammar, last)?;
        let is_closer = at + 1 == alternative.symbols.len() && grammar.loose(closer) != closer;
        (is_closer && is_quote(text)).then_some(*opener)
    };
    nesting(grammar, brackets(grammar), quote)
}

/// The openers and the closers inside which `layout` passes over line ends: `( )`, `[ ]` and `{ }`,
/// and the pairs that hold one of those, as `${` and `}` do.
pub fn layout_brackets(grammar: &Grammar) -> (TokenSet, TokenSet) {
    let text = |token| literal(grammar, &Symbol::Token(token)).map_or("", |found| found.1);
    let one_of = |texts: [&str; 3]| {
        (0..grammar.tokens.len()).filter(|&it| texts.contains(&text(it))).collect()
    };
    let (mut openers, mut closers): (TokenSet, TokenSet) =
        (one_of(["(", "[", "{"]), one_of([")", "]", "}"]));
    for (open, close) in brackets(grammar) {
        if text(close).contains([')', ']', '}']) {
            openers.insert(open);
            closers.insert(close);
        }
    }
    (openers, closers)
}

fn loose_brackets(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    // For each rule, the number of its group of rules that reach one another.
    let component = graph::components(&grammar.users()).of;
    nesting(grammar, Vec::new(), |alternative, at| {
        punctuation(grammar, &alternative.symbols[..=at])
            .or_else(|| keyword(grammar, alternative, at, &component))
    })
}

/// `pairs`, and the further ones that nest properly with them. `opener` gives the token that the
/// one at a place in an alternative seems to close.
fn nesting(
    grammar: &Grammar,
    mut pairs: Vec<(TokenId, TokenId)>,
    opener: impl Fn(&Alternative, usize) -> Option<TokenId>,
) -> Vec<(TokenId, TokenId)> {
    let is_error = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) => matches!(grammar.tokens[token].class, TokenClass::Error),
        Symbol::Rule(_) => false,
    };
    let alternatives: Vec<_> =
        grammar.alternatives.iter().filter(|alt| !alt.symbols.iter().any(is_error)).collect();

    // For each token: the openers that it seems to close, and the alternatives that it stands in.
    let mut openers = vec![Vec::new(); grammar.tokens.len()];
    let mut uses = vec![Vec::new(); grammar.tokens.len()];
    for &alternative in &alternatives {
        for (at, symbol) in alternative.symbols.iter().enumerate() {
            let Symbol::Token(token) = *symbol else { continue };
            uses[token].push(alternative);
            openers[token].extend(opener(alternative, at));
        }
    }

    for (closer, openers) in openers.iter_mut().enumerate().filter(|(_, found)| !found.is_empty()) {
        openers.sort_unstable();
        openers.dedup();
        let known = pairs.len();
        pairs.extend(openers.iter().map(|&opener| (opener, closer)));
        let mut affected = openers.iter().chain([&closer]).flat_map(|&token| &uses[token]);
        if !affected.all(|alternative| is_balanced(alternative, &pairs)) {
            pairs.truncate(known);
        }
    }
    pairs
}

/// The nearest literal that mirrors the last of `symbols`.
fn punctuation(grammar: &Grammar, symbols: &[Symbol]) -> Option<TokenId> {
    const MIRRORS: [(char, char); 7] =
        [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('⟨', '⟩'), ('«', '»'), ('⟦', '⟧')];
    let (last, before) = symbols.split_last()?;
    let (_, closer) = literal(grammar, last)?;
    let (open, close) = MIRRORS.into_iter().find(|pair| closer.contains(pair.1))?;
    let mut literals = before.iter().rev().filter_map(|symbol| literal(grammar, symbol));
    literals.find(|(_, name)| name.contains(open) && !name.contains(close)).map(|found| found.0)
}

/// The word that starts an alternative which the word at `at` ends. Two words are brackets only
/// around a rule, and only if that leads back to this one or the closer says that it is an end.
fn keyword(
    grammar: &Grammar,
    alt: &Alternative,
    at: usize,
    component: &[usize],
) -> Option<TokenId> {
    let is_word = |name: &str| name.starts_with(char::is_alphabetic);
    let word = |symbol| literal(grammar, symbol).filter(|(_, name)| is_word(name));
    let is_mark = |symbol| literal(grammar, symbol).is_some_and(|(_, name)| !is_word(name));
    let ((opener, _), (closer, name)) = (word(&alt.symbols[0])?, word(&alt.symbols[at])?);
    let says_end = name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("end"));
    let is_body = |symbol: &Symbol| match *symbol {
        Symbol::Rule(rule) => says_end || component[rule] == component[alt.rule],
        Symbol::Token(_) => false,
    };
    let encloses =
        alt.symbols[at + 1..].iter().all(is_mark) && alt.symbols[..at].iter().any(is_body);
    (encloses && opener != closer).then_some(opener)
}

fn literal<'a>(grammar: &'a Grammar, symbol: &Symbol) -> Option<(TokenId, &'a str)> {
    let Symbol::Token(id) = *symbol else { return None };
    let token = &grammar.tokens[id];
    matches!(token.class, TokenClass::Literal).then_some((id, token.name.as_str()))
}

fn is_balanced(alternative: &Alternative, pairs: &[(TokenId, TokenId)]) -> bool {
    let mut open = Vec::new();
    for symbol in &alternative.symbols {
        let Symbol::Token(token) = *symbol else { continue };
        let opens = pairs.iter().any(|pair| pair.0 == token);
        let closes = pairs.iter().any(|pair| pair.1 == token);
        if closes && (opens || !open.pop().is_some_and(|opener| pairs.contains(&(opener, token)))) {
            return false;
        } else if opens {
            open.push(token);
        }
    }
    open.is_empty()
}
