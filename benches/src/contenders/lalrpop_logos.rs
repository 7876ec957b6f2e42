//! lalrpop fed by the lexers of `logos.rs`. The grammars are `grammars/logos_*.lalrpop`.

use super::logos::{Calc, Token};
use crate::{Contender, Role, Tree};
use lalrpop_util::lalrpop_mod;
use logos::Logos;

lalrpop_mod!(logos_tree);
lalrpop_mod!(logos_check);
lalrpop_mod!(logos_expr);

pub const CONTENDER: Contender = Contender {
    name: "lalrpop+logos",
    role: Role::Tool,
    tree: Tree::Shared(|src| logos_tree::ValueParser::new().parse(src, tokens::<Token>(src)).ok()),
    check: |src| logos_check::ValueParser::new().parse(tokens::<Token>(src)).is_ok(),
    expr: Some(|src| logos_expr::SumParser::new().parse(src, tokens::<Calc>(src)).ok()),
};

pub fn tokens<'a, T>(src: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: Logos<'a, Source = str, Extras = (), Error = ()>,
{
    T::lexer(src).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
