//! Checks a grammar again as if the user had followed some advice on its levels.

use crate::model::{
    Amendment, Associativity, Fixity, Grammar, Place, Set, Symbol, Token, TokenClass, TokenId,
};
use crate::read::syntax::{Atom, Level, Syntax};

/// The grammar of `syntax` with these changes, which refer to `grammar`, its grammar without them.
/// The tokens and the entries keep their numbers.
pub fn amended(syntax: &Syntax, grammar: &Grammar, amendments: &[&Amendment]) -> Option<Grammar> {
    let atom = |token: TokenId| {
        let Token { name, class, place, .. } = &grammar.tokens[token];
        let (text, last) = match *class {
            TokenClass::Range(first, last) => (first.into(), Some(last)),
            _ => (name.clone(), None),
        };
        let literal = last.is_some() || matches!(class, TokenClass::Literal);
        Atom { text, literal, last, place: *place }
    };
    let (mut syntax, mut ranked) = (syntax.clone(), Set::default());
    for Amendment { added, marked, undirected } in amendments {
        for (fixity, tokens) in added {
            let prefix = *fixity == Fixity::Prefix;
            let fresh = tokens
                .iter()
                .copied()
                .filter(|&token| ranked.insert((grammar.loose(token), prefix)));
            let associativity = match fixity {
                Fixity::Left => Associativity::Left,
                Fixity::Right => Associativity::Right,
                Fixity::Prefix => Associativity::None,
            };
            let members = fresh.map(atom).collect();
            syntax.levels.push(Level { associativity, prefix, members, place: Place::default() });
        }
        for &level in undirected {
            syntax.levels[level].associativity = Associativity::Left;
        }
        for &(id, token) in marked {
            let mut written = syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
            written.find(|it| it.place == grammar.alternatives[id].place)?.prec = Some(atom(token));
        }
    }
    let mut amended = super::check(&syntax, &mut Vec::new())?;
    renumber_twins(&mut amended, grammar)?;
    Some(amended)
}

/// Tight twins are numbered in the order of their first use, which new levels can change.
fn renumber_twins(amended: &mut Grammar, grammar: &Grammar) -> Option<()> {
    let (old, new) = (Set::from_iter(grammar.twins()), amended.twins());
    let first = amended.tokens.len() - new.len();
    let numbers: Option<Vec<_>> =
        new.iter().map(|it| Some(first + old.get_index_of(it)?)).collect();
    let numbers = numbers.filter(|numbers| numbers.len() == old.len())?;
    for symbol in amended.alternatives.iter_mut().flat_map(|it| &mut it.symbols) {
        if let Symbol::Token(token) = symbol
            && *token >= first
        {
            *token = numbers[*token - first];
        }
    }
    let twins = amended.tokens[first..].to_vec();
    for (twin, &number) in twins.into_iter().zip(&numbers) {
        amended.tokens[number] = twin;
    }
    Some(())
}
