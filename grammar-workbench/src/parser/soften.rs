//! Finds the tokens that an input would need to be `soft`.

use grammar_core::interpret::{Failure, Interpreter};
use grammar_core::lexer::Lexer;
use grammar_core::model::{Competes, TokenClass};
use grammar_core::pipeline::Parser;

/// Each try builds a lexer, so only this many tokens are made soft.
const MOST: usize = 4;

/// The declaration with which an input parses, if `soft` is all that it lacks. `found` is the token
/// at which it fails. The plan does not depend on what is soft.
pub fn declaration(parser: &Parser, input: &str, mut found: usize) -> Option<String> {
    let (mut grammar, mut names) = (parser.grammar.clone(), Vec::new());
    while names.len() < MOST {
        let token = grammar.tokens.get_mut(found).filter(|it| it.competes == Competes::Always)?;
        names.push(match token.class {
            TokenClass::Literal => format!("{:?}", token.name),
            TokenClass::Pattern(_) => token.name.clone(),
            _ => return None,
        });
        token.competes = Competes::Soft;
        let lexer = Lexer::new(&grammar).ok()?;
        match Interpreter::new(&grammar, &lexer, &parser.plan).run(&grammar, &lexer, input) {
            Ok(_) => return Some(format!("soft {};", names.join(" "))),
            Err(Failure::Unexpected { found: next, .. }) => found = next.token.into(),
            Err(_) => return None,
        }
    }
    None
}
