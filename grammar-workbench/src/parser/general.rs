//! Runs the general parser on text.

use super::{Parsed, Tree};
use crate::general::{Earley, Stop};
use grammar_core::cfg::Lookahead;
use grammar_core::interpret::Failure;
use grammar_core::lexer::Lexer;
use grammar_core::model::{END, Grammar, RuleId};

/// The trees of an input, or nothing if the work passes its budget. After an unexpected token,
/// `starting` has the rules that can start at its place.
pub fn run(
    earley: &Earley,
    grammar: &Grammar,
    lexer: &Lexer,
    input: &str,
    starting: &mut Vec<RuleId>,
) -> Result<Option<Parsed>, Failure> {
    let (mut tokens, mut lexemes) = (lexer.tokens(input), Vec::new());
    let lookahead = |token| if token == END { Lookahead::End } else { Lookahead::Token(token) };
    let kept = tokens.by_ref().inspect(|&lexeme| lexemes.push(lexeme));
    let forest = match earley.parse(kept.map_while(|lexeme| lexeme.token.map(lookahead))) {
        Ok(forest) => forest,
        Err(Stop::Exhausted) => return Ok(None),
        Err(Stop::After(count, expected, rules)) => {
            *starting = rules;
            if let Some(source) = tokens.unscanned() {
                return Err(Failure::NeedsRust { source, at: lexemes[count].start });
            }
            let token = |next| if let Lookahead::Token(token) = next { token } else { END };
            return Err(Failure::Unexpected {
                found: lexemes[count].into(),
                expected: expected.into_iter().map(token).collect(),
                read: lexemes[..count].iter().map(|&lexeme| lexeme.into()).collect(),
            });
        }
    };
    let trees = forest.trees(|rule| grammar.rules[rule].kind.is_some()).ok();
    let tree = |steps: Vec<_>| Tree::of(grammar, &steps, &lexemes, input);
    Ok(trees.map(|(first, second)| Parsed { tree: tree(first), second: second.map(tree) }))
}
