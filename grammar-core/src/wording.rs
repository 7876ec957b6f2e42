//! Gathers what the runtime's messages need to know of a grammar.

use crate::check::nullable;
use crate::lexer::{Dfa, Lexer, Source};
use crate::model::{
    Alternative, Competes, Grammar, Map, Set, Symbol, TokenClass, TokenId, brackets_and_quotes,
    graph,
};
use grammar_machine::{Form, Phrase, Production, Stage, Word, Wording};

/// All of it but the signatures, which belong to a plan.
pub fn wording(grammar: &Grammar, lexer: Option<&Lexer>) -> Wording {
    let (phrases, productions) = phrases(grammar);
    let brackets = brackets_and_quotes(grammar);
    let mut wording = Wording {
        words: (0..grammar.tokens.len()).map(|token| word(grammar, token)).collect(),
        brackets: brackets.into_iter().map(|(a, b)| (a as u16, b as u16)).collect(),
        phrases,
        productions,
        ..Wording::default()
    };
    if let Some(lexer) = lexer {
        let runs = lexer.dfa.alphabet.runs.iter();
        wording.classes = runs.map(|&(first, class)| (first, class as u32)).collect();
        wording.automata.push(stages(grammar, &lexer.dfa));
        // Twins have the same automaton.
        let mut seen = Set::default();
        for contender in &lexer.contenders {
            if let Some(dfa) = &contender.dfa
                && contender.source.pattern(grammar).is_some()
                && seen.insert(number(grammar, contender.source))
            {
                wording.automata.push(stages(grammar, dfa));
            }
        }
        let scanned = Source::all(grammar).filter(|source| source.scan(grammar).is_some());
        wording.scanned = scanned.map(|source| number(grammar, source)).collect();
    }
    wording
}

fn word(grammar: &Grammar, id: TokenId) -> Word {
    let token = &grammar.tokens[id];
    let form = match token.class {
        TokenClass::Literal => {
            let text = token.name.clone();
            let is_word = text.contains(char::is_alphanumeric) || text.trim().is_empty();
            let is_sign = !matches!(&*text, "," | ";") && (token.level.is_some() || !is_word);
            Form::Literal { text, is_sign }
        }
        TokenClass::Range(first, last) => Form::Range { first, last },
        TokenClass::Pattern(_) | TokenClass::Named => Form::Named,
        TokenClass::End | TokenClass::Error | TokenClass::Layout => Form::Textless,
    };
    Word {
        spelling: token.spelling(),
        label: token.label.clone(),
        form,
        loose: grammar.loose(id) as u16,
        is_soft: token.competes != Competes::Always,
    }
}

/// The phrases, and the production of each alternative.
fn phrases(grammar: &Grammar) -> (Vec<Phrase>, Vec<Production>) {
    let (mut phrases, mut by_name) = (Vec::new(), Map::default());
    let mut phrase_of = Vec::new();
    for rule in &grammar.rules {
        let new = phrases.len() as u32;
        let phrase = rule.kind.map_or(new, |_| *by_name.entry(&rule.name).or_insert(new));
        if phrase == new {
            let label = rule.kind.and_then(|kind| grammar.kinds[kind].label.clone());
            let is_labelled = label.is_some();
            let name = label.or_else(|| rule.kind.map(|_| rule.name.clone()));
            phrases.push(Phrase { name, is_labelled, ..Phrase::default() });
        }
        phrase_of.push(phrase);
    }

    let nullable = nullable(grammar);
    for alternative in &grammar.alternatives {
        let Phrase { tokens, corners, .. } = &mut phrases[phrase_of[alternative.rule] as usize];
        for symbol in alternative.corners(&nullable) {
            match symbol {
                Symbol::Rule(rule) => corners.push(phrase_of[rule]),
                Symbol::Token(token)
                    if matches!(grammar.tokens[token].class, TokenClass::Error) => {}
                Symbol::Token(token) => tokens.push(grammar.loose(token) as u16),
            }
        }
    }
    for Phrase { tokens, corners, .. } in &mut phrases {
        tokens.sort_unstable();
        tokens.dedup();
        corners.sort_unstable();
        corners.dedup();
    }
    let productions = productions(grammar, &phrases, &phrase_of);
    (phrases, productions)
}

fn productions(grammar: &Grammar, phrases: &[Phrase], phrase_of: &[u32]) -> Vec<Production> {
    let corners = |phrase: &Phrase| phrase.corners.iter().map(|&it| it as usize).collect();
    let cycle_of = graph::components(&phrases.iter().map(corners).collect::<Vec<_>>()).of;
    let is_named = |rule: usize| phrases[phrase_of[rule] as usize].name.is_some();
    let production = |alternative: &Alternative| {
        let (phrase, symbols) = (phrase_of[alternative.rule], &alternative.symbols[..]);
        let is_infix = matches!(*symbols, [Symbol::Rule(left), _, Symbol::Rule(right)]
            if phrase_of[left] == phrase || phrase_of[right] == phrase);
        let is_postfix = matches!(*symbols, [Symbol::Rule(left), next, ..]
            if cycle_of[phrase_of[left] as usize] == cycle_of[phrase as usize]
                && is_named(alternative.rule)
                && !matches!(next, Symbol::Rule(next) if is_named(next)));
        Production { phrase, length: symbols.len() as u32, is_infix, is_postfix }
    };
    grammar.alternatives.iter().map(production).collect()
}

fn stages(grammar: &Grammar, dfa: &Dfa) -> Vec<Stage> {
    let stages = dfa.states.iter().map(|state| Stage {
        accepts: state.accept.map(|source| number(grammar, source)),
        moves: state.ranges().into_iter().map(|(first, last, to)| ((first, last), to)).collect(),
    });
    stages.collect()
}

/// The number of a skip, or of a token as it is written.
fn number(grammar: &Grammar, source: Source) -> u16 {
    match source {
        Source::Token(token) => grammar.loose(token) as u16,
        Source::Skip(_) => source.number(grammar.tokens.len()) as u16,
    }
}
