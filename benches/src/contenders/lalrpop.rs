//! lalrpop with its built-in lexer. The grammars are `grammars/builtin_*.lalrpop`.

use crate::{Contender, Role, Tree};
use lalrpop_util::lalrpop_mod;
use std::sync::LazyLock;

lalrpop_mod!(builtin_tree);
lalrpop_mod!(builtin_check);
lalrpop_mod!(builtin_expr);

// Making a parser compiles its regular expressions, so it is done once.
static TREE: LazyLock<builtin_tree::ValueParser> = LazyLock::new(builtin_tree::ValueParser::new);
static CHECK: LazyLock<builtin_check::ValueParser> = LazyLock::new(builtin_check::ValueParser::new);
static EXPR: LazyLock<builtin_expr::SumParser> = LazyLock::new(builtin_expr::SumParser::new);

pub const CONTENDER: Contender = Contender {
    name: "lalrpop",
    role: Role::Tool,
    tree: Tree::Shared(|src| TREE.parse(src).ok()),
    check: |src| CHECK.parse(src).is_ok(),
    expr: Some(|src| EXPR.parse(src).ok()),
};
