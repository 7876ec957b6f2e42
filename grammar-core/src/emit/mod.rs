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
mod condense;
mod docs;
mod entries;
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
mod nodes;
mod operators;
mod own_tokens;
mod parser;
mod recognizer;
mod replay;
mod runs;
pub mod surface;
mod table;
mod types;
mod values;
mod views;

use crate::lexer::Lexer;
use crate::lookahead::Site;
use crate::model::{Grammar, Interner, Set, TokenClass, TokenSet};
use crate::plan::Plan;
use crate::read::Source;
use crate::rewrite::Slot;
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
    let surface =
        Surface { options: &grammar.options, views: grammar.views.as_ref(), runtime, source };
    let (table, starts) = table::table(grammar, lexer, plan);
    let mut emitter = Emitter::new(grammar, lexer, plan, source, &generics);
    let (condensed, announced) = emitter.condensed();
    (emitter.plan, emitter.announced) = (&condensed, announced);
    let mut items = emitter.items(&starts) + &table;

    let (mut public, mut entries) = (surface.rule_enum(&grammar.kinds), TokenStream::new());
    for index in 0..grammar.entries.len() {
        let (wrapper, method) = emitter.entry(&surface, index, false);
        public.extend(wrapper);
        entries.extend(method);
    }
    // Actions must see `$error`, which no text holds. So that `parse` need not read from a feed,
    // `parse_recovering` then gets a parser of its own, in a block of its own.
    let has_error = grammar.tokens.iter().any(|token| matches!(token.class, TokenClass::Error));
    let (mut fed_entry, mut fed_items) = (TokenStream::new(), String::new());
    if has_error && lexer.is_some() && !grammar.options.tree {
        let mut fed = Emitter::new(grammar, None, plan, source, &generics);
        let (wrapper, method) = fed.entry(&surface, 0, true);
        public.extend(wrapper);
        (fed_entry, fed_items) = (quote!(impl __Grammar { #method }), fed.items(&starts));
    } else if grammar.options.recover {
        let (wrapper, method) = emitter.entry(&surface, 0, true);
        public.extend(wrapper);
        entries.extend(method);
    }
    let mut user = emitter.types.aliases();
    user.extend(emitter.user_code());
    if let Some(code) = emitter.lexer {
        user.extend(code.scans());
        items += &code.items();
    }
    let (items, fed_items) = (parsed(&items), parsed(&fed_items));
    let fed_shield = (!fed_items.is_empty()).then(|| hygiene::shield(&fed_items, grammar));
    let fed = fed_shield.map(|shield| {
        let items = generics.fill_in(fed_items);
        quote!(const _: () = { #fed_entry #items #shield };)
    });
    let recognizer = (grammar.options.recover && !grammar.options.tree)
        .then(|| recognizer::block(grammar, lexer, plan, source, &starts));
    let shield = hygiene::shield(&items, grammar);
    let items = generics.fill_in(items);
    let spellings = grammar.tokens.iter().map(crate::model::Token::spelling);
    let kinds = surface.rule_kinds(&grammar.kinds, &quote!(&[#(#spellings),*]));
    quote! {
        #public
        /// The way in to the parser's own items.
        struct __Grammar;
        // The grammar decides these signatures.
        #[allow(clippy::too_many_arguments, clippy::type_complexity)]
        const _: () = {
            use #runtime::__private as __rt;
            #user
            const _: () = {
                impl __Grammar { #entries }
                #kinds
                #items
                #fed
                #recognizer
                #shield
            };
        };
    }
}

/// The tokens of text that the emitter has written.
fn parsed(text: &str) -> TokenStream {
    // In a macro, `proc-macro2` would first lex it with its own unoptimised code, as a check.
    let tokens = match proc_macro::is_available() {
        true => text.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from),
        false => text.parse().ok(),
    };
    tokens.expect("the emitter writes balanced tokens")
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
    /// Whether each alternative's first child holds a token.
    solid: Vec<bool>,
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
    /// The reads that take whichever token their arm has announced.
    announced: Set<Site>,
    /// The sets of tokens that are too wide for a pattern.
    wide: Interner<TokenSet>,
    /// For each function whose callers wait in frames, the name of their stack and their type.
    stacks: Vec<(String, String)>,
}

impl<'a> Emitter<'a> {
    fn new(
        grammar: &'a Grammar,
        lexer: Option<&'a Lexer>,
        plan: &'a Plan,
        source: &'a Source,
        generics: &'a Generics<'a>,
    ) -> Self {
        let late = grammar.options.tree && nodes::is_late(grammar, plan);
        let mut taken = names::Names::default();
        let constant = |token| taken.fresh(&names::token(token).to_uppercase(), "_");
        let nullable = crate::check::nullable(grammar);
        let gaps = Gaps::new(grammar, plan, &nullable);
        let mut this = Self {
            grammar,
            plan,
            source,
            generics,
            solid: nodes::solid_starts(grammar, &nullable),
            types: Types::new(grammar, plan, generics, nullable, late, gaps.looks_back),
            actions: Actions::new(grammar),
            lexer: lexer.map(|lexer| LexerCode::for_plan(grammar, lexer, plan, &gaps.openers)),
            gaps,
            names: names::procedures(grammar, plan),
            alternatives: names::alternatives(grammar),
            tokens: grammar.tokens.iter().map(constant).collect(),
            signatures: Interner::default(),
            signature_of: Vec::new(),
            exits: Vec::new(),
            announced: Set::default(),
            wide: Interner::default(),
            stacks: Vec::new(),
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

    /// `__Parser` and the items that it needs, the lexer and the table apart.
    fn items(&mut self, starts: &[usize]) -> String {
        let mut items = String::new();
        let methods = self.functions(&mut items) + &self.replays(&mut items) + &self.shift();
        items + &self.parser(&methods, starts) + &self.token_numbers()
    }

    /// The types of the variables that hold these places.
    fn type_list(&self, slots: &[Slot]) -> Vec<String> {
        self.types.halves(slots).into_iter().map(|(_, ty)| ty).collect()
    }
}
