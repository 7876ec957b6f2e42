//! Cuts an input into the tokens of a document's plain rules.

use super::{Parser, mend};
use crate::document::Document;
use crate::message::{Failure, Level, Log, Message, Text};
use grammar_core::cfg::{Cfg, Symbol, TokenId};
use grammar_core::interpret::{Event, Interpreter};
use grammar_core::lexer::Lexeme;
use grammar_core::model::END;
use std::collections::HashMap;
use std::ops::Range;

/// The tokens of an input, as numbered in `cfg`, which is a version of the document. The spans are
/// theirs, and last that of the end of input.
pub fn tokens(
    document: &Document,
    cfg: &Cfg,
    input: &Text,
    log: &mut dyn Log,
) -> Result<(Vec<TokenId>, Vec<Range<usize>>), Failure> {
    let grammar = document.lowered(log)?;
    let lexemes = match document.depends_on_context() {
        true => in_context(document, input, log)?,
        false => document.lexer(log)?.tokens(&input.text).collect(),
    };
    // Only the textbook reader numbers tokens in its own way, and it has nothing but literals.
    let by_name = cfg.tokens().map(|token| (cfg.name(Symbol::Token(token)), token));
    let by_name: HashMap<_, _> = by_name.filter(|_| document.reading.is_some()).collect();
    let (mut tokens, mut spans) = (Vec::new(), Vec::new());
    for Lexeme { token, start, end } in lexemes {
        spans.push(start..end);
        match token {
            Some(END) => {}
            Some(token) => {
                // Plain rules have no token for the end of input, so each other moves down by one.
                tokens.push(*by_name.get(&*grammar.tokens[token].name).unwrap_or(&(token - 1)));
            }
            None if mend::is_last_line_end(&input.text[start..]) => {}
            None => {
                let title = document.in_its_words("no token of the grammar starts like this");
                log.tell(Message::new(Level::Error, title).at(input, start..end));
                return Err(Failure::Reported);
            }
        }
    }
    Ok((tokens, spans))
}

/// Only a parse tells which tokens an input has if they depend on context, so it must be right.
fn in_context(
    document: &Document,
    input: &Text,
    log: &mut dyn Log,
) -> Result<Vec<Lexeme>, Failure> {
    let parser = Parser::any(document, log)?;
    let text = parser.run(input, log)?.tree.text;
    let (grammar, lexer, plan) = (parser.grammar, parser.lexer, &document.compile(log)?.plan);
    let found = Interpreter::new(grammar, lexer, plan).run(grammar, lexer, &text);
    let events = found.map_err(|_| Failure::Reported)?.events(grammar);
    let lexeme = |event| match event {
        Event::Token(token, Range { start, end }) => Some((grammar.loose(token), start, end)),
        _ => None,
    };
    let all = events.into_iter().filter_map(lexeme).chain([(END, text.len(), text.len())]);
    Ok(all.map(|(token, start, end)| Lexeme { token: Some(token), start, end }).collect())
}
