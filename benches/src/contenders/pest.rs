//! pest with explicit whitespace, and silent rules wherever no pair is needed.

use crate::{Contender, Json, Role, Tree, int};
use pest::Parser;
use pest::iterators::Pair;

pub const CONTENDER: Contender = Contender {
    name: "pest",
    role: Role::Tool,
    tree: Tree::Shared(|src| Grammar::parse(Rule::tree, src).ok()?.next().map(build)),
    check: |src| Grammar::parse(Rule::check, src).is_ok(),
    expr: Some(|src| Grammar::parse(Rule::expr, src).ok()?.next().map(eval)),
};

#[derive(pest_derive::Parser)]
#[grammar_inline = r##"
// json-tree
ws      = _{ (" " | "\n" | "\t" | "\r")* }
digits  = _{ ASCII_DIGIT+ }
numeral = _{ "-"? ~ ("0" | digits) ~ ("." ~ digits)? ~ (("e" | "E") ~ ("+" | "-")? ~ digits)? }
escape  = _{ "\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4} }
chars   = _{ (']'..'\u{10FFFF}' | '#'..'[' | ' '..'!' | "\\" ~ escape)* }
body    =  { chars }
string  = _{ "\"" ~ body ~ "\"" }
number  =  { numeral }
array   =  { "[" ~ ws ~ (value ~ ("," ~ ws ~ value)*)? ~ "]" }
member  = _{ string ~ ws ~ ":" ~ ws ~ value }
object  =  { "{" ~ ws ~ (member ~ ("," ~ ws ~ member)*)? ~ "}" }
null    =  { "null" }
yes     =  { "true" }
no      =  { "false" }
value   = _{ (string | number | array | object | null | yes | no) ~ ws }
tree    = _{ SOI ~ ws ~ value ~ EOI }

// json-check
skip_string = _{ "\"" ~ chars ~ "\"" }
skip_array  = _{ "[" ~ ws ~ (skip_value ~ ("," ~ ws ~ skip_value)*)? ~ "]" }
skip_member = _{ skip_string ~ ws ~ ":" ~ ws ~ skip_value }
skip_object = _{ "{" ~ ws ~ (skip_member ~ ("," ~ ws ~ skip_member)*)? ~ "}" }
skip_value  = _{ (skip_string | numeral | skip_array | skip_object | "null" | "true" | "false") ~ ws }
check       = _{ SOI ~ ws ~ skip_value ~ EOI }

// expr
int   =  { digits }
neg   =  { "-" ~ atom }
atom  = _{ " "* ~ (int | neg | "(" ~ sum ~ ")") ~ " "* }
plus  =  { "+" }
minus =  { "-" }
sum   =  { atom ~ ((plus | minus | "*") ~ atom)* }
expr  = _{ SOI ~ sum ~ EOI }
"##]
struct Grammar;

fn build(pair: Pair<'_, Rule>) -> Json<'_> {
    match pair.as_rule() {
        Rule::body => Json::Str(pair.as_str()),
        Rule::number => Json::Num(pair.as_str().parse().unwrap()),
        Rule::array => Json::Arr(pair.into_inner().map(build).collect()),
        Rule::object => {
            let mut inner = pair.into_inner();
            let mut members = Vec::with_capacity(inner.len() / 2);
            while let (Some(key), Some(value)) = (inner.next(), inner.next()) {
                members.push((key.as_str(), build(value)));
            }
            Json::Obj(members)
        }
        Rule::null => Json::Null,
        Rule::yes => Json::Bool(true),
        Rule::no => Json::Bool(false),
        _ => unreachable!(),
    }
}

fn eval(pair: Pair<Rule>) -> i64 {
    match pair.as_rule() {
        Rule::int => int(pair.as_str().as_bytes()),
        Rule::neg => eval(pair.into_inner().next().unwrap()).wrapping_neg(),
        Rule::sum => {
            let (mut total, mut product) = (0i64, 1i64);
            for part in pair.into_inner() {
                match part.as_rule() {
                    Rule::plus => (total, product) = (total.wrapping_add(product), 1),
                    Rule::minus => (total, product) = (total.wrapping_add(product), -1),
                    _ => product = product.wrapping_mul(eval(part)),
                }
            }
            total.wrapping_add(product)
        }
        _ => unreachable!(),
    }
}
