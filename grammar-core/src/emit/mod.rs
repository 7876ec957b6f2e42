//! Writes a plan as Rust. Nothing here checks anything: a plan is always a parser.
//!
//! ```text
//! pub fn parse(…)  enum Rule  struct __Grammar    all that the user's scope gets
//! const _: () = {
//!     type __SumValue …  impl __Actions { … }     the user's types and code, which see that scope
//!     const _: () = { impl __Parser { … } … };    our code, which `hygiene` shields from it
//! };
//! ```
//!
//! Whatever holds the user's tokens is built as tokens, to keep their spans. All else is written
//! as text and parsed once, which is many times quicker in an unoptimised macro.
//!
//! None of the compiler's lints is allowed anywhere. It knows our tokens for a macro's and lints
//! only the user's; `expand::adopt` gives a generated file the same standing.

mod actions;
mod body;
mod docs;
mod flow;
mod function;
mod gaps;
mod generics;
mod hygiene;
mod inline;
mod input;
pub mod layout;
pub mod lexer;
mod names;
mod operators;
mod own_tokens;
mod parser;
mod replay;
pub mod surface;
mod table;
mod types;
mod values;
mod views;

use crate::lexer::Lexer;
use crate::model::{Grammar, Interner};
use crate::plan::{Plan, Step};
use crate::read::Source;
use crate::rewrite::{Reduction, Slot};
use actions::Actions;
use gaps::Gaps;
use generics::Generics;
use lexer::LexerCode;
use proc_macro2::TokenStream;
use quote::quote;
use surface::Surface;
use types::Types;

/// The items of a parser. `runtime` is the path of the `grammar` crate. There is a lexer unless
/// the input is the user's own tokens.
pub fn emit(
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    plan: &Plan,
    runtime: &TokenStream,
    source: &Source,
) -> TokenStream {
    let generics = Generics::new(&grammar.options);
    let mut emitter = Emitter::new(grammar, lexer, plan, source, &generics);
    let mut items = String::new();
    let methods = emitter.functions(&mut items) + &emitter.replays(&mut items);
    let (table, starts) = table::table(grammar, lexer, plan);
    items += &emitter.parser(&methods, &starts);
    items += &emitter.token_numbers();
    items += &table;

    let surface =
        Surface { options: &grammar.options, views: grammar.views.as_ref(), runtime, source };
    let (mut public, mut entries) = (surface.rule_enum(&grammar.kinds), TokenStream::new());
    for (index, entry) in grammar.entries.iter().enumerate() {
        let recovers = grammar.options.recover && entry.name == "parse";
        for recovering in [false, true].into_iter().filter(|&it| !it || recovers) {
            let (wrapper, method) = emitter.entry(&surface, index, recovering);
            public.extend(wrapper);
            entries.extend(method);
        }
    }
    let mut user = emitter.types.aliases();
    user.extend(emitter.user_code());
    if let Some(code) = emitter.lexer {
        user.extend(code.scans());
        items += &code.items();
    }
    let items: TokenStream = items.parse().expect("the emitter writes balanced tokens");
    let shield = hygiene::shield(&items, grammar);
    let items = generics.fill_in(items);
    let kinds = surface.rule_kinds(&grammar.kinds, &quote!(__TABLE.vocabulary.names));
    quote! {
        #public
        /// The way in to the parser's own items.
        struct __Grammar;
        const _: () = {
            use #runtime::__private as __rt;
            #user
            const _: () = {
                impl __Grammar { #entries }
                #kinds
                #items
                use __rt::traits::*;
                #shield
            };
        };
    }
}

/// One way for a procedure to return: its name if there are several, and the types of its values.
type Variant = (String, Vec<String>);

/// What the writers of all parts share.
struct Emitter<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    source: &'a Source,
    generics: &'a Generics<'a>,
    types: Types<'a>,
    actions: Actions<'a>,
    gaps: Gaps,
    lexer: Option<LexerCode<'a>>,
    /// The name of each procedure.
    names: Vec<String>,
    /// The name of each written alternative.
    alternatives: Vec<String>,
    /// The name of the constant for each token's number.
    tokens: Vec<String>,
    /// What procedures return, by each of their exits.
    signatures: Interner<Vec<Variant>>,
    signature_of: Vec<usize>,
    /// The name of the enum for each signature that has several exits.
    exits: Vec<String>,
}

impl<'a> Emitter<'a> {
    fn new(
        grammar: &'a Grammar,
        lexer: Option<&'a Lexer>,
        plan: &'a Plan,
        source: &'a Source,
        generics: &'a Generics<'a>,
    ) -> Self {
        let is_late = |step: &Step| match step {
            Step::Reduce { mark, .. } => {
                mark.under > 0 || !matches!(mark.build, Reduction::Finish(_))
            }
            _ => false,
        };
        let late = plan.procedures.iter().flat_map(|procedure| &procedure.steps).any(is_late);
        let mut taken = names::Names::default();
        let constant = |token| taken.fresh(&names::token(token).to_uppercase(), "_");
        let nullable = crate::check::nullable(grammar);
        let gaps = Gaps::new(grammar, plan, &nullable);
        let mut this = Self {
            grammar,
            plan,
            source,
            generics,
            types: Types::new(grammar, plan, generics, nullable, late, gaps.looks_back),
            actions: Actions::new(grammar),
            gaps,
            lexer: lexer.map(|lexer| LexerCode::new(grammar, lexer)),
            names: names::procedures(grammar, plan),
            alternatives: names::alternatives(grammar),
            tokens: grammar.tokens.iter().map(constant).collect(),
            signatures: Interner::default(),
            signature_of: Vec::new(),
            exits: Vec::new(),
        };
        let mut enums = names::Names::default();
        for (id, procedure) in plan.procedures.iter().enumerate() {
            let mut taken = names::Names::default();
            let variant = |slots: &Vec<Slot>| match procedure.exits.len() {
                1 => (String::new(), this.type_list(slots)),
                _ => (taken.variant(&names::slots(grammar, slots)), this.type_list(slots)),
            };
            let signature = this.signatures.intern(procedure.exits.iter().map(variant).collect());
            if signature == this.exits.len() {
                this.exits.push(format!("__{}Exit", enums.variant(&this.names[id])));
            }
            this.signature_of.push(signature);
        }
        this
    }

    /// The types of the variables that hold these places.
    fn type_list(&self, slots: &[Slot]) -> Vec<String> {
        self.types.halves(slots).into_iter().map(|(_, ty)| ty).collect()
    }
}
