//! What a typed grammar says about values: their types, and how each alternative builds one.

use super::Place;
use proc_macro2::{Ident, TokenStream};

/// The type of a value.
#[derive(Clone, Debug)]
pub enum Type {
    /// `()`.
    Unit,
    /// `&'input str`.
    Text,
    /// A type that the user wrote, other than `()`. Its elided lifetimes are spelled `'input`.
    Written(TokenStream),
    /// The value of a repetition.
    Vec(Box<Type>),
    /// The value of an option.
    Option(Box<Type>),
    /// The value of a group that holds several.
    Tuple(Vec<Type>),
}

/// How an alternative makes its value. Symbols are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Build {
    /// From the values of its symbols, with no code of the user's.
    Term(Term),
    /// It is the text that the alternative matched.
    Text,
    /// By an action.
    Action {
        /// An index into the grammar's actions.
        action: usize,
        /// For each binding of the action, the symbol whose value it takes.
        arguments: Vec<usize>,
    },
}

/// A value made from those of an alternative's symbols. It uses each at most once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// `()`.
    Unit,
    /// The value of a symbol: a rule's result, or a token's text or value.
    Symbol(usize),
    /// A tuple of two or more.
    Tuple(Vec<Term>),
    /// `None`.
    None,
    /// `Some(…)`.
    Some(Box<Term>),
    /// An empty `Vec`.
    Empty,
    /// A `Vec` of one item, which will grow.
    First(Box<Term>),
    /// The `Vec` that a symbol holds, with one more item.
    Push(usize, Box<Term>),
}

/// The user's code after `=>`.
#[derive(Clone, Debug)]
pub struct Action {
    /// The variables that it may use, with the user's spans.
    pub bindings: Vec<(Ident, Type)>,
    /// The type that it yields.
    pub result: Type,
    /// The block, braces included, with the variables below in place of `$span` and `$text`.
    pub body: TokenStream,
    /// The variable that stands for `$span`, if the block uses it.
    pub span: Option<Ident>,
    /// The variable that stands for `$text`, if the block uses it.
    pub text: Option<Ident>,
    /// The block in the source.
    pub place: Place,
}

/// An extra argument of `parse`.
#[derive(Clone, Debug)]
pub struct Param {
    /// Its name, with the user's span.
    pub name: Ident,
    /// Its type, with its lifetimes as written.
    pub ty: TokenStream,
    /// If that is a reference, the type as which actions borrow it.
    pub lent: Option<TokenStream>,
    /// Whether the type holds `impl Trait`, and so can stand only in a signature.
    pub has_impl: bool,
}

/// A lifetime, type or constant that `generic` declares.
#[derive(Clone, Debug)]
pub struct Generic {
    /// Its name.
    pub name: TokenStream,
    /// Its name with its bounds or type.
    pub declaration: TokenStream,
    /// Whether it is a lifetime.
    pub is_lifetime: bool,
    /// Whether it is a constant.
    pub is_const: bool,
}
