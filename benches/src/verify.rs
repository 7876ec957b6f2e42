//! Checks that the contenders agree.

use crate::{Contender, Json, Tree, inputs};
use std::mem;

/// Panics unless all contenders agree on the small cases and on what will be timed.
pub fn verify(all: &[Contender], docs: &[String], expression: &str, value: i64) {
    let Tree::Shared(reference) = all[0].tree else {
        panic!("the first contender must build Json")
    };
    // Each small case runs bare, and padded so that block-wise scanning is used too.
    let both = |src: &&str| [src.to_string(), format!("{src}{:40}", "")];
    for src in inputs::GOOD_JSON.iter().flat_map(both).chain(docs.iter().cloned()) {
        let want = reference(&src).expect("the first contender rejects valid JSON");
        for c in all {
            assert!(agrees(c, &src, &want), "{} differs on {src:.60}", c.name);
        }
    }
    for c in all {
        for src in inputs::BAD_JSON.iter().flat_map(both) {
            let (tree, check) = (builds(c, &src), (c.check)(&src));
            match c.tree {
                Tree::Shared(_) => assert!(!tree && !check, "{} accepts {src:?}", c.name),
                Tree::Own { .. } if tree || check => {
                    eprintln!("note: {} accepts {src:?} (tree {tree}, check {check})", c.name)
                }
                Tree::Own { .. } => {}
            }
        }
        let Some(eval) = c.expr else { continue };
        for &(src, want) in inputs::EXPRESSIONS.iter().chain([&(expression, Some(value))]) {
            assert_eq!(eval(src), want, "{} on {src:.60}", c.name);
        }
    }
}

/// Whether json-tree accepts `src`. The tree is leaked, as dropping it would recurse.
pub fn builds(c: &Contender, src: &str) -> bool {
    match c.tree {
        Tree::Shared(parse) => parse(src).map(mem::forget).is_some(),
        Tree::Own { parse, .. } => parse(src).map(mem::forget).is_some(),
    }
}

fn agrees(c: &Contender, src: &str, want: &Json) -> bool {
    (c.check)(src)
        && match c.tree {
            Tree::Shared(parse) => parse(src).as_ref() == Some(want),
            Tree::Own { parse, equals } => parse(src).is_some_and(|tree| equals(&*tree, want)),
        }
}
