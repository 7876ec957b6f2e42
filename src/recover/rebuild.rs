//! Builds the tree of an input that has errors.

use super::pass::Taken;
use crate::tree::{Builder, LateBuilder, LatePiece, Tree};
use alloc::vec::{IntoIter, Vec};
use grammar_machine::{Cursor, Lexeme, Sink, Stop, Stream, Table, Tokens, Values};

/// The tree of a sentence, unless it is too large. Fails with the offset at which it is too deep.
pub(super) fn tree<'input, R>(
    table: &Table,
    start: u32,
    input: &'input str,
    sentence: Vec<Taken>,
) -> Result<Option<Tree<'input, R>>, usize> {
    let is_missing = |taken: &Taken| !taken.is_real && taken.lexeme.start == taken.lexeme.end;
    let missing = sentence.iter().map(is_missing).collect::<Vec<_>>().into_iter();
    let mut values = Values::new(table, Nodes { table, builder: LateBuilder::new(input), missing });
    let mut tokens = Stream(sentence.into_iter().map(|taken| taken.lexeme));
    match grammar_machine::run(table, start, table.depth, &mut tokens, &mut values) {
        Ok(()) => {
            let (nodes, root) = values.finish();
            Ok(nodes.builder.finish(root))
        }
        Err(Stop::TooDeep { at }) => Err(at),
        Err(Stop::Unexpected { .. }) => Ok(None),
    }
}

struct Nodes<'a, 'input> {
    table: &'a Table,
    builder: LateBuilder<'input>,
    /// For each token that is still to come, whether the input lacks it.
    missing: IntoIter<bool>,
}

impl Sink for Nodes<'_, '_> {
    type Piece = LatePiece;

    #[inline]
    fn token(&mut self, Lexeme { token, start, end }: Lexeme) -> LatePiece {
        match self.missing.next() {
            Some(true) => self.builder.missing(token, start),
            _ => self.builder.token(token, start, end),
        }
    }

    #[inline]
    fn finish(&mut self, alternative: usize, symbols: Vec<LatePiece>) -> LatePiece {
        let (shape, builder) = (&self.table.shapes[alternative], &mut self.builder);
        let mut children = builder.empty();
        for (piece, &role) in symbols.into_iter().zip(&shape.roles) {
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
