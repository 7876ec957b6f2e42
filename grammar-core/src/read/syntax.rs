//! [`Syntax`]: a grammar as written, with its spelling and places and no name resolved.

use crate::model::{Associativity, Generic, Map, Param, Place};
use crate::report::{Diagnostic, Fragment};
use proc_macro2::{Ident, TokenStream};

/// All statements of a grammar, each kind in the written order.
#[derive(Clone, Default)]
pub struct Syntax {
    /// The rules. A name may head several.
    pub rules: Vec<Rule>,
    /// `token` and `skip`.
    pub tokens: Vec<Token>,
    /// `left`, `right`, `nonassoc`, `precedence` and `prefix`.
    pub levels: Vec<Level>,
    /// What `greedy` names.
    pub greedy: Vec<Atom>,
    /// What `soft` names.
    pub soft: Vec<Atom>,
    /// What each `label` names, and its words.
    pub labels: Vec<(Atom, String)>,
    /// `soft;`
    pub all_soft: Option<Place>,
    /// `skip ε;`
    pub no_skip: Option<Place>,
    /// The name and the pattern of each `fragment`.
    pub patterns: Vec<(Atom, Atom)>,
    /// The names that `layout` gives to the end of a line, an indent and a dedent.
    pub layout: Option<[Atom; 3]>,
    /// `param name: Type;`
    pub params: Vec<(Param, Place)>,
    /// What `generic` declares.
    pub generics: Vec<(Generic, Place)>,
    /// The lifetimes that types and bounds name.
    pub lifetimes: Vec<(String, Place)>,
    /// `ignore_case;`
    pub ignore_case: Option<Place>,
    /// `recover;`
    pub recover: Option<Place>,
    /// `ast;`
    pub ast: Option<Place>,
    /// `depth N;`
    pub depth: Option<u32>,
    /// `error Type;`
    pub error: Option<Code>,
    /// `input Type;`
    pub input: Option<Code>,
    /// Every piece of Rust that was read, for a caller that can parse Rust.
    pub fragments: Vec<(Fragment, Code)>,
    /// The warnings for tokens that look like another notation.
    pub doubts: Vec<Diagnostic>,
    /// Whether a statement could not be read, so that a name may only seem undeclared.
    pub incomplete: bool,
}

impl Syntax {
    /// Whether the grammar says nothing of what to skip, so that white space is.
    pub fn skips_by_default(&self) -> bool {
        !self.incomplete
            && self.no_skip.is_none()
            && self.tokens.iter().all(|token| token.name.is_some())
    }
}

/// A word, a literal, or a range of characters.
#[derive(Clone)]
pub struct Atom {
    /// The word without any `r#`, or the text that the literal stands for.
    pub text: String,
    /// Whether it is a literal.
    pub literal: bool,
    /// The last character of a range, whose first is `text`.
    pub last: Option<char>,
    /// Where it stands.
    pub place: Place,
}

/// A piece of the user's Rust.
#[derive(Clone)]
pub struct Code {
    /// Its tokens.
    pub tokens: TokenStream,
    /// Where it stands.
    pub place: Place,
}

/// `Name<Parameters>: Type -> alternatives;`
#[derive(Clone)]
pub struct Rule {
    /// Its name.
    pub name: Atom,
    /// Whether `pub` stands before it.
    pub public: bool,
    /// The `tight` before it.
    pub tight: Option<Place>,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// The names between `<` and `>`.
    pub parameters: Vec<Atom>,
    /// Its type, with elided lifetimes spelled `'input`.
    pub ty: Option<Code>,
    /// Whether its type or its arrow could not be read.
    pub broken: bool,
    /// Its alternatives: at least one.
    pub alternatives: Vec<Alternative>,
}

/// One alternative of a rule or a group.
#[derive(Clone, Default)]
pub struct Alternative {
    /// Its symbols; none for `ε`.
    pub items: Vec<Item>,
    /// What `$prec` names.
    pub prec: Option<Atom>,
    /// The block after `=>`.
    pub action: Option<Action>,
    /// The word after `=>`, in a grammar with `ast;`.
    pub name: Option<Atom>,
    /// The lines of the doc comment before it, or before its `|`.
    pub docs: Vec<String>,
    /// Whether it holds a slip that has been reported.
    pub broken: bool,
    /// Its symbols in the source.
    pub place: Place,
}

/// The block after `=>`.
#[derive(Clone)]
pub struct Action {
    /// The block, with variables in place of `$span` and `$text`.
    pub body: Code,
    /// The variable for `$span`, if it is used.
    pub span: Option<Ident>,
    /// The variable for `$text`, if it is used.
    pub text: Option<Ident>,
}

/// A symbol or a group, and what it is bound to.
#[derive(Clone)]
pub struct Item {
    /// What stands before the `:`.
    pub binding: Binding,
    /// What is read.
    pub form: Form,
    /// Where it stands, without its binding.
    pub place: Place,
}

/// What an item's value is bound to.
#[derive(Clone)]
pub enum Binding {
    /// Nothing is written.
    None,
    /// `$_:`
    Ignored,
    /// `$name:`
    Named(Ident, Place),
}

/// The kinds of item.
#[derive(Clone)]
pub enum Form {
    /// A literal, or the name of a rule, token, parameter or keyword.
    Atom(Atom),
    /// A rule with its arguments, none of which is a group.
    Call(Atom, Vec<Item>),
    /// `$( … )`, with what follows it.
    Group(Group),
    /// `$error`
    Error,
}

/// `$( … )`
#[derive(Clone)]
pub struct Group {
    /// What it holds: at least one.
    pub alternatives: Vec<Alternative>,
    /// The token between repetitions.
    pub separator: Option<Atom>,
    /// `?`, `*` or `+`.
    pub sign: Option<char>,
}

/// `token name: Type = definition;` or `skip definition;`
#[derive(Clone)]
pub struct Token {
    /// Its name or literal; none for a `skip`.
    pub name: Option<Atom>,
    /// The type of its value.
    pub ty: Option<Code>,
    /// The definition as a Rust pattern, unless it can only be a regular expression.
    pub rust: Option<Code>,
    /// What follows `if` in that pattern.
    pub arm_guard: Option<TokenStream>,
    /// The definition as a regular expression, if it is a string.
    pub regex: Option<Atom>,
    /// The path after `then`.
    pub scan: Option<Code>,
    /// The path after `if`.
    pub guard: Option<Code>,
    /// The declaration.
    pub place: Place,
}

/// The declaration of a precedence level.
#[derive(Clone)]
pub struct Level {
    /// What its keyword says.
    pub associativity: Associativity,
    /// Whether its keyword is `prefix`.
    pub prefix: bool,
    /// Its tokens and names.
    pub members: Vec<Atom>,
    /// The declaration.
    pub place: Place,
}

impl Syntax {
    /// For the place of each alternative that has a `$prec`, the place of that.
    pub fn precs(&self) -> Map<Place, Place> {
        let written = self.rules.iter().flat_map(|rule| &rule.alternatives);
        written.filter_map(|it| Some((it.place, it.prec.as_ref()?.place))).collect()
    }
}

impl Alternative {
    /// Calls `visit` on every item, also those in groups and arguments, outer ones first.
    pub fn walk<'s>(&'s self, visit: &mut dyn FnMut(&'s Item)) {
        for item in &self.items {
            item.walk(visit);
        }
    }
}

impl Item {
    /// Calls `visit` on the item and on all inside it.
    pub fn walk<'s>(&'s self, visit: &mut dyn FnMut(&'s Item)) {
        visit(self);
        match &self.form {
            Form::Call(_, arguments) => arguments.iter().for_each(|item| item.walk(visit)),
            Form::Group(group) => group.alternatives.iter().for_each(|inner| inner.walk(visit)),
            Form::Atom(_) | Form::Error => {}
        }
    }
}
