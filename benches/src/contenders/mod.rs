//! The workloads, written once for each tool.

mod chumsky;
mod grammar;
mod hand;
mod lalrpop;
mod lalrpop_ascent;
mod lalrpop_logos;
mod logos;
mod peg;
mod pest;
mod serde_json;
mod sonic;
mod winnow;

/// The others are compared with the first.
pub const ALL: &[crate::Contender] = &[
    hand::CONTENDER,
    grammar::CONTENDER,
    logos::CONTENDER,
    winnow::CONTENDER,
    chumsky::CONTENDER,
    peg::CONTENDER,
    lalrpop_ascent::CONTENDER,
    lalrpop_logos::CONTENDER,
    lalrpop::CONTENDER,
    pest::CONTENDER,
    serde_json::CONTENDER,
    sonic::CONTENDER,
];

/// Decodes the escapes of a raw string, for comparing with the outside references.
fn decode(raw: &str) -> String {
    ::serde_json::from_str(&format!("\"{raw}\"")).unwrap()
}
