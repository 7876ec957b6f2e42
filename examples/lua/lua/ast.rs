//! The syntax tree of a Lua file. Names and literals borrow the input.
//!
//! Nodes live in arrays and refer to each other by index. A chain such as `a + b + …` may be a
//! million deep, and boxes would overflow the stack when dropped.

use std::ops::Index;

/// A whole file.
#[derive(Debug)]
pub struct Chunk<'a> {
    pub block: BlockId,
    pub ast: Ast<'a>,
}

/// All the nodes of a chunk. Index it by the number of a node.
#[derive(Debug, Default)]
pub struct Ast<'a> {
    blocks: Vec<Block>,
    stats: Vec<Stat<'a>>,
    exps: Vec<Exp<'a>>,
}

/// Declares the number of one kind of node, a method that stores such a node, and its look-up.
macro_rules! arena {
    ($id:ident, $node:ty, $store:ident, $field:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $id(usize);

        impl<'a> Ast<'a> {
            #[inline]
            pub fn $store(&mut self, node: $node) -> $id {
                self.$field.push(node);
                $id(self.$field.len() - 1)
            }
        }

        impl<'a> Index<$id> for Ast<'a> {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$field[id.0]
            }
        }
    };
}

arena!(BlockId, Block, block, blocks);
arena!(StatId, Stat<'a>, stat, stats);
arena!(ExpId, Exp<'a>, exp, exps);

/// Statements, and the values of the `return` that may end them.
#[derive(Debug)]
pub struct Block {
    pub stats: Vec<StatId>,
    pub ret: Option<Vec<ExpId>>,
}

/// A statement.
#[derive(Debug)]
pub enum Stat<'a> {
    Empty,
    Assign(Vec<ExpId>, Vec<ExpId>),
    Call(ExpId),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(BlockId),
    While(ExpId, BlockId),
    Repeat(BlockId, ExpId),
    If {
        test: ExpId,
        body: BlockId,
        others: Vec<(ExpId, BlockId)>,
        otherwise: Option<BlockId>,
    },
    For {
        name: &'a str,
        start: ExpId,
        limit: ExpId,
        step: Option<ExpId>,
        body: BlockId,
    },
    ForIn {
        names: Vec<&'a str>,
        values: Vec<ExpId>,
        body: BlockId,
    },
    Function(FuncName<'a>, Box<Function<'a>>),
    LocalFunction(&'a str, Box<Function<'a>>),
    /// Names, each with its attribute, and their values.
    Local(Vec<(&'a str, Option<&'a str>)>, Vec<ExpId>),
}

/// `a.b.c` or `a.b:method`
#[derive(Debug)]
pub struct FuncName<'a> {
    pub path: Vec<&'a str>,
    pub method: Option<&'a str>,
}

/// The parameters and body of a function.
#[derive(Debug)]
pub struct Function<'a> {
    pub params: Params<'a>,
    pub body: BlockId,
}

/// Named parameters, and whether `...` follows them.
#[derive(Debug, Default)]
pub struct Params<'a> {
    pub names: Vec<&'a str>,
    pub vararg: bool,
}

/// An expression. Numerals and strings are as written, with their quotes and escapes.
#[derive(Debug)]
pub enum Exp<'a> {
    Nil,
    Bool(bool),
    Numeral(&'a str),
    String(&'a str),
    Vararg,
    Function(Box<Function<'a>>),
    Name(&'a str),
    Index(ExpId, ExpId),
    Field(ExpId, &'a str),
    Call(ExpId, Vec<ExpId>),
    Method(ExpId, &'a str, Vec<ExpId>),
    /// Brackets have a meaning: they cut a call or `...` down to one value.
    Bracketed(ExpId),
    Table(Vec<Field<'a>>),
    Binary(ExpId, BinOp, ExpId),
    Unary(UnOp, ExpId),
}

/// One entry of a table constructor.
#[derive(Debug)]
pub enum Field<'a> {
    Keyed(ExpId, ExpId),
    Named(&'a str, ExpId),
    Item(ExpId),
}

/// A binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum BinOp {
    Add, Sub, Mul, Div, FloorDiv, Pow, Mod,
    BitAnd, BitXor, BitOr, Shr, Shl,
    Concat, Lt, Le, Gt, Ge, Eq, Ne, And, Or,
}

/// A unary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnOp {
    Neg,
    Not,
    Len,
    BitNot,
}
