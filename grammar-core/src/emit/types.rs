//! How each place on the stack is held in Rust: a value, a span, both or neither.

use super::actions::takes_span;
use super::generics::Generics;
use super::names::{self, Names};
use crate::model::{Alternative, Build, END, Grammar, Map, RuleId, Set, Symbol, Term, Type};
use crate::plan::Plan;
use crate::rewrite::Slot;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The half of a place on the stack that holds its value.
pub const VALUE: usize = 0;
/// The half that holds its span.
pub const SPAN: usize = 1;

/// The types of all places on the stack.
pub struct Types<'a> {
    grammar: &'a Grammar,
    generics: &'a Generics<'a>,
    nullable: Vec<bool>,
    /// In a parser that yields a tree, whether some nodes are built out of order.
    pub late: bool,
    /// The user's types, each with the alias by which emitted text names it.
    aliases: Vec<(Ident, TokenStream)>,
    /// For each rule and token that has a value, the index of its alias.
    rules: Vec<Option<usize>>,
    tokens: Vec<Option<usize>>,
    /// Each alias with its arguments.
    spelled: Vec<String>,
    /// The name of the enum for the rounds of each left-recursive group.
    pub rounds: Vec<String>,
    spanned: Set<Symbol>,
    spanned_actions: Vec<bool>,
    /// Whether everything has a span, since an empty alternative may need that of its neighbour.
    all_spanned: bool,
}

impl<'a> Types<'a> {
    /// Works out the types.
    pub fn new(
        grammar: &'a Grammar,
        plan: &Plan,
        generics: &'a Generics<'a>,
        nullable: Vec<bool>,
        late: bool,
        all_spanned: bool,
    ) -> Self {
        let options = &grammar.options;
        let mut aliases = vec![
            (format_ident!("__Failure"), options.error.clone().unwrap_or(quote!(__rt::Boxed))),
            (format_ident!("__Lexeme"), options.input.clone().unwrap_or(quote!(()))),
        ];
        let (mut taken, mut known) = (Names::default(), Map::default());
        let mut alias = |owner: Slot, ty: TokenStream| {
            *known.entry(ty.to_string()).or_insert_with(|| {
                let name = taken.variant(&names::slot(grammar, owner));
                aliases.push((format_ident!("__{name}Value"), ty));
                aliases.len() - 1
            })
        };
        let mut rules = Vec::new();
        for (id, rule) in grammar.rules.iter().enumerate() {
            let is_unit = matches!(rule.ty, Type::Unit);
            rules.push((!is_unit).then(|| alias(Slot::Rule(id), rust(&rule.ty))));
        }
        let mut tokens = Vec::new();
        for (id, token) in grammar.tokens.iter().enumerate() {
            let value = token.user.as_ref().and_then(|user| user.value.as_ref());
            tokens.push(value.map(|(_, ty)| alias(Slot::Token(id), ty.clone())));
        }
        let mut taken = Names::default();
        let round = |rounds: &Vec<crate::rewrite::Round>| {
            let rule = rounds.first().map(|round| names::slot(grammar, Slot::Rule(round.to)));
            format!("__{}Round", taken.variant(&rule.unwrap_or_default()))
        };
        let mut types = Self {
            grammar,
            generics,
            nullable,
            late,
            spelled: aliases.iter().map(|(name, _)| generics.applied(&name.to_string())).collect(),
            aliases,
            rules,
            tokens,
            rounds: plan.rewritten.loops.iter().map(round).collect(),
            spanned: Set::default(),
            spanned_actions: grammar.actions.iter().map(takes_span).collect(),
            all_spanned,
        };
        types.find_spans();
        types
    }

    /// The items that define the aliases.
    pub fn aliases(&self) -> TokenStream {
        let Generics { declared, names, turbofish, .. } = self.generics;
        let (aliases, types): (Vec<_>, Vec<_>) = self.aliases.iter().cloned().unzip();
        let parameters = self.generics.unbounded();
        let define = |alias, ty| quote!(type #alias<#parameters> = #ty;);
        if turbofish.is_empty() {
            return aliases.iter().zip(types).map(|(alias, ty)| define(alias, ty)).collect();
        }
        // An alias must use each type parameter and can have no bounds, so it names a trait's type.
        let items =
            aliases.iter().map(|it| define(it, quote!(<__Actions<#names> as __Types>::#it)));
        quote! {
            trait __Types { #(type #aliases;)* }
            impl<#declared> __Types for __Actions<#names> { #(type #aliases = #types;)* }
            #(#items)*
        }
    }

    /// The type of a rule's value, by its alias.
    pub fn alias(&self, rule: RuleId) -> TokenStream {
        let Some(index) = self.rules[rule] else { return quote!(()) };
        let (alias, names) = (&self.aliases[index].0, &self.generics.names);
        quote!(#alias<#names>)
    }

    /// The type of one half of a place, if the place has that half.
    pub fn of(&self, slot: Slot, half: usize) -> Option<String> {
        let is_end = matches!(slot, Slot::Token(token) if self.grammar.loose(token) == END);
        if self.grammar.options.tree && !matches!(slot, Slot::Rounds(_)) {
            let piece = if self.late { "__rt::LatePiece" } else { "__rt::Piece" };
            return (half == VALUE && !is_end).then(|| piece.into());
        }
        let span = |used: bool| (used || self.all_spanned).then(|| "__rt::Span".into());
        match (slot, half) {
            (Slot::Token(token), VALUE) => Some(self.spelled[self.tokens[token]?].clone()),
            (Slot::Rule(rule), VALUE) => Some(self.spelled[self.rules[rule]?].clone()),
            (Slot::Rounds(group), VALUE) => {
                Some(format!("__rt::Vec<{}>", self.generics.applied(&self.rounds[group])))
            }
            _ if is_end => None,
            (Slot::Token(token), _) => span(self.spanned.contains(&Symbol::Token(token))),
            (Slot::Rule(rule), _) => span(self.spanned.contains(&Symbol::Rule(rule))),
            (Slot::Rounds(_), _) => span(false),
        }
    }

    /// The halves that a stack has, each with its index (twice the position, plus the half).
    pub fn halves(&self, stack: &[Slot]) -> Vec<(usize, String)> {
        (0..2 * stack.len()).filter_map(|i| Some((i, self.of(stack[i / 2], i % 2)?))).collect()
    }

    /// Whether a symbol can be empty.
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.is_nullable(&self.nullable)
    }

    /// The positions of the symbols that can hold an alternative's first or last token.
    pub fn edges(&self, alternative: &Alternative) -> Vec<usize> {
        let solid = |&symbol: &Symbol| !self.is_nullable(symbol);
        let symbols = &alternative.symbols;
        let (first, last) = (symbols.iter().position(solid), symbols.iter().rposition(solid));
        (0..symbols.len())
            .filter(|&i| first.is_none_or(|first| i <= first) || Some(i) >= last)
            .collect()
    }

    /// Whether building an alternative's value takes its span.
    pub fn needs_span(&self, alternative: &Alternative) -> bool {
        match alternative.build {
            Build::Term(_) => false,
            Build::Text => true,
            Build::Action { action, .. } => self.spanned_actions[action],
        }
    }

    /// Spans cost time, so a symbol carries one only if some value is made from it.
    fn find_spans(&mut self) {
        let grammar = self.grammar;
        let mut work = Vec::new();
        for alternative in &grammar.alternatives {
            let mut used = Vec::new();
            match &alternative.build {
                Build::Term(term) => symbols_of(term, &mut used),
                Build::Action { arguments, .. } => used.clone_from(arguments),
                Build::Text => {}
            }
            used.retain(
                |&i| matches!(alternative.symbols[i], Symbol::Token(t) if self.tokens[t].is_none()),
            );
            if self.needs_span(alternative) {
                used.extend(self.edges(alternative));
            }
            work.extend(used.into_iter().map(|i| alternative.symbols[i]));
        }
        while let Some(symbol) = work.pop() {
            if let (true, Symbol::Rule(rule)) = (self.spanned.insert(symbol), symbol) {
                for alternative in
                    grammar.rules[rule].alternatives.iter().map(|&id| &grammar.alternatives[id])
                {
                    work.extend(
                        self.edges(alternative).into_iter().map(|i| alternative.symbols[i]),
                    );
                }
            }
        }
    }
}

/// A type as Rust tokens.
pub fn rust(ty: &Type) -> TokenStream {
    match ty {
        Type::Unit => quote!(()),
        Type::Text => quote!(&'input ::core::primitive::str),
        Type::Written(tokens) => tokens.clone(),
        Type::Vec(item) => {
            let item = rust(item);
            quote!(__rt::Vec<#item>)
        }
        Type::Option(item) => {
            let item = rust(item);
            quote!(::core::option::Option<#item>)
        }
        Type::Tuple(items) => {
            let items = items.iter().map(rust);
            quote!((#(#items),*))
        }
    }
}

fn symbols_of(term: &Term, found: &mut Vec<usize>) {
    match term {
        Term::Unit | Term::None | Term::Empty => {}
        Term::Symbol(position) => found.push(*position),
        Term::Tuple(terms) => terms.iter().for_each(|term| symbols_of(term, found)),
        Term::Some(term) | Term::First(term) | Term::Push(_, term) => symbols_of(term, found),
    }
}
