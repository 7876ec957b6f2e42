//! Builds the tree of an input that has errors.

use super::pass::{Origin, Taken};
use crate::tree::{Builder, Forest, LateBuilder, LatePiece, Tree};
use core::slice::Iter;
use grammar_machine::{Cursor, Lexeme, Machine, Observer, Sink, State, Table, Tokens, Values};

/// The tree of a sentence, unless it is too large. Fails with the offset at which it is too deep.
pub(super) fn tree<'input, R>(
    table: &Table,
    start: u32,
    input: &'input str,
    sentence: &[Taken],
    forest: &Forest,
) -> Result<Option<Tree<'input, R>>, usize> {
    let nodes = Nodes { table, forest, builder: LateBuilder::new(input), rest: sentence.iter() };
    let (mut machine, mut values) = (Machine::new(table), Values::new(table, nodes));
    let mut state = State { step: start, frame: 0 };
    for taken in sentence {
        let (first, whole) = match taken.origin {
            Origin::Parsed(node, rule) => (forest.tokens(node as usize).next(), Some(rule)),
            _ => (None, None),
        };
        let token = first.unwrap_or(taken.lexeme).token;
        let next = machine.pass(state, token, Some(&mut values), &mut |rule| whole == Some(rule));
        if machine.deepest > table.depth {
            return Err(taken.lexeme.start);
        }
        let Some(next) = next else { return Ok(None) };
        if !table.is_end(token) {
            values.token(taken.lexeme);
        }
        state = next;
        machine.forget(state.frame as usize + 1);
    }
    let (nodes, root) = values.finish();
    Ok(nodes.builder.finish_with(forest, root))
}

struct Nodes<'a, 'input> {
    table: &'a Table,
    forest: &'a Forest,
    builder: LateBuilder<'input>,
    /// What is still to come of the sentence.
    rest: Iter<'a, Taken>,
}

impl Sink for Nodes<'_, '_> {
    type Piece = LatePiece;

    #[inline]
    fn token(&mut self, Lexeme { token, start, end }: Lexeme) -> LatePiece {
        match self.rest.next().map(|taken| taken.origin) {
            Some(Origin::Parsed(node, _)) => self.builder.graft(self.forest, node as usize),
            Some(Origin::Recovery) if start == end => self.builder.missing(token, start),
            _ => self.builder.token(token, start, end),
        }
    }

    #[inline]
    fn finish(
        &mut self,
        alternative: usize,
        symbols: impl Iterator<Item = LatePiece>,
    ) -> LatePiece {
        let (shape, builder) = (&self.table.shapes[alternative], &mut self.builder);
        let mut children = builder.empty();
        for (piece, &role) in symbols.zip(&shape.roles) {
            if role != 0 {
                builder.role(piece, piece, role);
            }
            children = builder.join(children, piece);
        }
        shape.node.map_or(children, |number| builder.node(number, children))
    }
}

/// The tree of last resort: the rule `kind` directly over the tokens.
pub(super) fn flat_tree<'input, R>(
    table: &Table,
    input: &'input str,
    kind: u16,
    tokens: &mut dyn Tokens,
) -> Option<Tree<'input, R>> {
    let mut builder = Builder::new(input);
    let (children, mut cursor) = (builder.empty(), Cursor::default());
    loop {
        let (lexeme, after) = tokens.next(table, cursor, &mut |it| it < table.context.first_tight);
        if table.is_end(lexeme.token) {
            let root = builder.node(kind, children);
            return builder.finish(root);
        } else if lexeme.token < table.tokens {
            builder.token(lexeme.token, lexeme.start, lexeme.end);
        }
        cursor = after.taking(table, lexeme.token);
    }
}
