//! Both builders against a plain recursive tree, on random shapes.

use crate::{Random, rebuilt};
use grammar::__private::{Builder, Kinds, LateBuilder, LatePiece, Piece};
use grammar::{Node, Tree};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Rule;

impl Kinds for Rule {
    const RULES: &[Self] = &[Rule];
    const NAMES: &[&str] = &["R"];
    const TOKENS: &[&str] = &["", "x"];
}

enum Plain {
    Token(usize),
    Rule(Vec<Plain>),
}

impl Plain {
    fn random(random: &mut Random, depth: usize, input: &mut String) -> Self {
        let child = |random: &mut Random, input: &mut String| {
            if depth > 0 && random.below(3) > 0 {
                return Self::random(random, depth - 1, input);
            }
            *input += &" ".repeat(random.below(3));
            input.push('x');
            Self::Token(input.len() - 1)
        };
        Self::Rule((0..random.below(4)).map(|_| child(random, input)).collect())
    }

    fn tokens(&self) -> Vec<usize> {
        match self {
            Self::Token(at) => vec![*at],
            Self::Rule(children) => children.iter().flat_map(Self::tokens).collect(),
        }
    }

    fn build(&self, builder: &mut Builder<'_>) -> Piece {
        let children = match self {
            Self::Token(at) => return builder.token(1, *at, at + 1),
            Self::Rule(children) => children,
        };
        let run = children.iter().fold(builder.empty(), |run, child| {
            let piece = child.build(builder);
            builder.join(run, piece)
        });
        builder.node(0, run)
    }

    /// Makes the nodes from right to left, after all the tokens.
    fn build_late(&self, builder: &mut LateBuilder<'_>, tokens: &mut Vec<LatePiece>) -> LatePiece {
        let Self::Rule(children) = self else { return tokens.pop().unwrap() };
        let run = children.iter().rfold(builder.empty(), |run, child| {
            let piece = child.build_late(builder, tokens);
            builder.join(piece, run)
        });
        builder.node(0, run)
    }

    /// `end` is that of the last token so far.
    fn check(&self, node: Node<'_, '_, Rule>, parent: &Range<usize>, end: &mut usize) {
        let tokens = self.tokens();
        let empty = parent.start.max(*end);
        let span =
            tokens.first().map_or(empty..empty, |&first| first..tokens[tokens.len() - 1] + 1);
        assert_eq!(node.span(), span);
        assert_eq!(node.skipped_before().len(), span.start - *end);
        let Self::Rule(children) = self else {
            assert_eq!((node.rule(), node.name(), node.text()), (None, "x", "x"));
            *end = span.end;
            return;
        };
        let ours: Vec<_> = node.children().collect();
        assert_eq!((node.rule(), ours.len()), (Some(Rule), children.len()));
        assert!(node.children().rev().eq(ours.iter().rev().copied()));
        for (index, child) in children.iter().enumerate() {
            assert_eq!(ours[index].parent(), Some(node));
            assert_eq!(ours[index].next_sibling(), ours.get(index + 1).copied());
            child.check(ours[index], &span, end);
        }
    }
}

#[test]
fn both_builders_give_the_plain_tree() {
    let mut random = Random(1);
    for _ in 0..2000 {
        let mut input = String::new();
        let plain = Plain::random(&mut random, 4, &mut input);
        input.push(' ');

        let mut builder = Builder::new(&input);
        let root = plain.build(&mut builder);
        let tree: Tree<'_, Rule> = builder.finish(root).unwrap();
        plain.check(tree.root(), &(0..input.len()), &mut 0);
        assert_eq!(tree.root().parent(), None);
        assert_eq!(tree.root().descendants().count(), tree.node_count());
        assert_eq!(rebuilt(&tree), input);

        let mut late = LateBuilder::new(&input);
        let mut tokens = plain.tokens().iter().map(|&at| late.token(1, at, at + 1)).collect();
        let root = plain.build_late(&mut late, &mut tokens);
        assert_eq!(late.finish(root), Some(tree));
    }
}

#[test]
fn parents_are_found_across_long_lists_within_long_lists() {
    let mut random = Random(2);
    for _ in 0..20 {
        let mut input = String::new();
        let mut list = |random: &mut Random| {
            let length = [1, 31, 32, 33, 200][random.below(5)];
            Plain::Rule((0..length).map(|_| Plain::random(random, 1, &mut input)).collect())
        };
        let plain = Plain::Rule((0..40 + random.below(40)).map(|_| list(&mut random)).collect());
        let mut builder = Builder::new(&input);
        let root = plain.build(&mut builder);
        let tree: Tree<'_, Rule> = builder.finish(root).unwrap();
        plain.check(tree.root(), &(0..input.len()), &mut 0);
    }
}

#[test]
fn spans_from_a_faulty_lexer_do_not_panic() {
    let mut builder = Builder::new("é");
    let first = builder.token(1, 1, 1);
    builder.token(1, 9, 3);
    let root = builder.node(0, first);
    let tree: Tree<'_, Rule> = builder.finish(root).unwrap();
    assert_eq!(tree.to_string(), r#"(R "é" "")"#);
}
