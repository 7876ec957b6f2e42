//! Writes a plan as Rust. Nothing here checks anything: a plan is always a parser.
//!
//! Only the public items and `__Grammar` stand in the user's scope; the rest is inside a
//! `const _` block. Whatever holds the user's tokens is built as tokens, to keep their spans. All
//! else is written as text and parsed once, which is many times quicker in an unoptimised macro.

mod actions;
mod body;
mod flow;
mod function;
mod inline;
mod input;
pub mod layout;
pub mod lexer;
mod names;
mod operators;
mod parser;
mod replay;
pub mod surface;
mod table;
mod types;
mod values;
mod views;

use crate::lexer::Lexer;
use crate::model::{Grammar, Interner, Place};
use crate::plan::{Plan, Step};
use crate::rewrite::{Reduction, Slot};
use actions::Actions;
use lexer::LexerCode;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use surface::Surface;
use types::Types;

/// The items of a parser. `runtime` is the path of the `grammar` crate, and `locate` gives the
/// compiler's span for a place. There is a lexer unless the input is the user's own tokens.
pub fn emit(
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    plan: &Plan,
    runtime: &TokenStream,
    locate: &dyn Fn(Place) -> Span,
) -> TokenStream {
    let mut emitter = Emitter::new(grammar, lexer, plan);
    let mut items = String::new();
    let methods = emitter.functions(&mut items) + &emitter.replays(&mut items);
    let (table, starts) = table::table(grammar, lexer, plan);
    items += &emitter.parser(&methods, &starts);
    items += &emitter.token_numbers();
    items += &table;

    let surface = Surface { options: &grammar.options, views: grammar.views.as_ref(), runtime };
    let (mut public, mut entries) = (surface.rule_enum(&grammar.kinds), TokenStream::new());
    for (index, entry) in grammar.entries.iter().enumerate() {
        let (wrapper, method) = emitter.entry(&surface, index, false);
        public.extend(wrapper);
        entries.extend(method);
        if grammar.options.recover && entry.name == "parse" {
            let (wrapper, method) = emitter.entry(&surface, index, true);
            public.extend(wrapper);
            entries.extend(method);
        }
    }
    let mut user = emitter.declared_types();
    user.extend(emitter.actions.items(locate));
    user.extend(emitter.user_tokens());
    user.extend(surface.rule_kinds(&grammar.kinds, &quote!(__TABLE.vocabulary.names)));
    if let Some(code) = emitter.lexer {
        user.extend(code.scans());
        items += &code.items();
    }
    let items: TokenStream = items.parse().expect("the emitter writes balanced tokens");
    quote! {
        #public
        /// The way in to the parser's own items.
        struct __Grammar;
        // Code that is right for every grammar is roundabout for some, and uses not all that it has.
        #[allow(dead_code, clippy::complexity, clippy::pedantic, clippy::style, clippy::large_enum_variant)]
        const _: () = {
            use #runtime::__private as __rt;
            #[allow(unused_imports)]
            use #runtime::__private::traits::*;
            impl __Grammar { #entries }
            #user
            #items
        };
    }
}

/// What the writers of all parts share.
struct Emitter<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    types: Types<'a>,
    actions: Actions<'a>,
    lexer: Option<LexerCode<'a>>,
    /// The name of each procedure.
    names: Vec<String>,
    /// The name of the constant for each token's number.
    tokens: Vec<String>,
    /// What procedures return: for each exit, the types of its values.
    signatures: Interner<Vec<Vec<String>>>,
    signature_of: Vec<usize>,
}

impl<'a> Emitter<'a> {
    fn new(grammar: &'a Grammar, lexer: Option<&'a Lexer>, plan: &'a Plan) -> Self {
        let is_late = |step: &Step| match step {
            Step::Reduce { mark, .. } => {
                mark.under > 0 || !matches!(mark.build, Reduction::Finish(_))
            }
            _ => false,
        };
        let late = plan.procedures.iter().flat_map(|procedure| &procedure.steps).any(is_late);
        let mut taken = names::Names::default();
        let constant = |token| taken.fresh(&names::token(token).to_uppercase(), "_");
        let mut this = Self {
            grammar,
            plan,
            types: Types::new(grammar, late),
            actions: Actions::new(grammar),
            lexer: lexer.map(|lexer| LexerCode::new(grammar, lexer)),
            names: names::procedures(grammar, plan),
            tokens: grammar.tokens.iter().map(constant).collect(),
            signatures: Interner::default(),
            signature_of: Vec::new(),
        };
        for group in 0..plan.rewritten.loops.len() {
            let mut fields = this.rounds(group).into_iter().flat_map(|(_, fields)| fields);
            this.types.rounds_borrow.push(fields.any(|ty| ty.contains("'input")));
        }
        for procedure in &plan.procedures {
            let signature: Vec<_> =
                procedure.exits.iter().map(|slots| this.type_list(slots)).collect();
            this.signature_of.push(this.signatures.intern(signature));
        }
        this
    }

    /// The types of the variables that hold these places.
    fn type_list(&self, slots: &[Slot]) -> Vec<String> {
        self.types.halves(slots).into_iter().map(|(_, ty)| ty).collect()
    }
}
