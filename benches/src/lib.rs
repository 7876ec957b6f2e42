//! Three workloads, written once for each parser tool.
//!
//! - json-tree: strict RFC 8259 text to [`Json`].
//! - json-check: the same language, validated only.
//! - expr: `+ - *`, unary minus, parentheses and spaces, on wrapping `i64`.
//!
//! To add a contender, write a file in `contenders/` and list it in
//! [`contenders::ALL`].

pub mod contenders;
pub mod deep;
pub mod inputs;
pub mod report;
pub mod speed;
mod verify;

use std::any::Any;

/// Strings are the raw text between the quotes: escapes are validated, not decoded.
#[derive(Clone, Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Num(f64),
    Str(&'a str),
    Arr(Vec<Json<'a>>),
    Obj(Vec<(&'a str, Json<'a>)>),
}

/// One way to do the workloads.
#[derive(Clone, Copy)]
pub struct Contender {
    pub name: &'static str,
    pub role: Role,
    pub tree: Tree,
    pub check: fn(&str) -> bool,
    pub expr: Option<fn(&str) -> Option<i64>>,
}

/// What a contender's figures are used for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// This project.
    Ours,
    /// A parser tuned by hand: the mark to aim at.
    Hand,
    /// A parser tool. Ratios are to the best of these in each cell.
    Tool,
    /// A JSON library, for scale.
    Library,
}

/// How a contender does json-tree.
#[derive(Clone, Copy)]
pub enum Tree {
    Shared(fn(&str) -> Option<Json<'_>>),
    /// An outside reference that builds a tree type of its own.
    Own {
        parse: fn(&str) -> Option<Box<dyn Any>>,
        equals: fn(&dyn Any, &Json) -> bool,
    },
}

/// The value of a run of ASCII digits.
#[inline]
pub fn int(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |n: i64, d| n.wrapping_mul(10).wrapping_add(i64::from(d - b'0')))
}

/// Lets byte-level contenders return `&str` without validating the input again.
///
/// # Safety
/// `bytes` must be cut from a `str`, next to an ASCII byte at both ends.
#[inline]
unsafe fn text(bytes: &[u8]) -> &str {
    unsafe { std::str::from_utf8_unchecked(bytes) }
}
