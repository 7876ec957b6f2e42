//! As `lalrpop_logos.rs`, but `build.rs` marks the grammars `#[recursive_ascent]`,
//! which emits code instead of tables.

use super::lalrpop_logos::tokens;
use super::logos::{Calc, Token};
use crate::{Contender, Role, Tree};
use lalrpop_util::lalrpop_mod;

lalrpop_mod!(ascent_tree);
lalrpop_mod!(ascent_check);
lalrpop_mod!(ascent_expr);

pub const CONTENDER: Contender = Contender {
    name: "lalrpop ascent",
    role: Role::Tool,
    tree: Tree::Shared(|src| ascent_tree::ValueParser::new().parse(src, tokens::<Token>(src)).ok()),
    check: |src| ascent_check::ValueParser::new().parse(tokens::<Token>(src)).is_ok(),
    expr: Some(|src| ascent_expr::SumParser::new().parse(src, tokens::<Calc>(src)).ok()),
};
