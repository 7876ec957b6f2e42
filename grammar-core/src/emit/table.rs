//! Writes the table from which the runtime works out errors and repairs.

use crate::lexer::Lexer;
use crate::model::Grammar;
use crate::plan::Plan;
use proc_macro2::Literal;

/// The item `__TABLE`, and the step at which each entry starts.
pub fn table(grammar: &Grammar, lexer: Option<&Lexer>, plan: &Plan) -> (String, Vec<usize>) {
    let builds = grammar.options.tree && grammar.options.recover;
    let (table, starts) = crate::table::table(grammar, lexer, plan, builds);
    let item = format!(
        "/// The parser without its actions, for working out errors.
        const __TABLE: __rt::Packed = __rt::Packed({});",
        Literal::byte_string(&table.pack()),
    );
    (item, starts.into_iter().map(|start| start as usize).collect())
}
