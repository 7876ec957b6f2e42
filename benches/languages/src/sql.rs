//! A grammar of everyday SQL, which builds a `Tree`, against two crates that build their ASTs.

use crate::race::{agreed, race, runner};
use crate::sql_input;
use bumpalo::Bump;
use fallible_iterator::FallibleIterator;
use sqlparser::ast::Statement;
use sqlparser::dialect::SQLiteDialect;

grammar::grammar! {
    include "../../grammars/sql.grammar";
}

pub fn compare() -> Result<(), String> {
    let texts = agreed(sql_input::scripts(4_000_000), |_| true, have_as_many_statements)?;
    race(
        &texts,
        &[
            runner("grammar", parse),
            runner("sqlite3-parser", sqlite),
            runner("sqlparser", sqlparser),
        ],
    );
    Ok(())
}

fn have_as_many_statements(text: &str) -> bool {
    let ours =
        parse(text).ok().map(|tree| tree.root().children().filter(|it| !it.is_token()).count());
    ours.is_some() && ours == sqlite(text).0 && ours == sqlparser(text).map(|all| all.len())
}

/// The number of statements, and the arena that holds them.
fn sqlite(text: &str) -> (Option<usize>, Bump) {
    let arena = Bump::new();
    let count = sqlite3_parser::lexer::sql::Parser::new(&arena, text.as_bytes()).count();
    (count.ok(), arena)
}

fn sqlparser(text: &str) -> Option<Vec<Statement>> {
    sqlparser::parser::Parser::parse_sql(&SQLiteDialect {}, text).ok()
}
