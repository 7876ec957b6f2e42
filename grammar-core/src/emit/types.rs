//! How each place on the stack is held in Rust: a value, a span, both or neither.

use super::names::{Names, camel};
use crate::model::{Alternative, Build, END, Grammar, Map, Set, Symbol, Term, Type};
use crate::rewrite::Slot;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

/// The half of a place on the stack that holds its value.
pub const VALUE: usize = 0;
/// The half that holds its span.
pub const SPAN: usize = 1;

/// The types of all places on the stack.
pub struct Types<'a> {
    grammar: &'a Grammar,
    /// Which rules can be empty.
    pub nullable: Vec<bool>,
    /// In a parser that yields a tree, whether some nodes are built out of order.
    pub late: bool,
    /// Whether each action can be seen to fail, so that its error needs a span.
    pub fallible: Vec<bool>,
    rules: Vec<Option<String>>,
    tokens: Vec<Option<String>>,
    spanned: Set<Symbol>,
    /// Whether the rounds of each left-recursive group borrow the input.
    pub rounds_borrow: Vec<bool>,
    /// The aliases by which the emitted text names the user's types.
    pub aliases: TokenStream,
}

impl<'a> Types<'a> {
    /// Works out the types.
    pub fn new(grammar: &'a Grammar, late: bool) -> Self {
        let (mut names, mut known) = (Names::default(), Map::default());
        let mut aliases = TokenStream::new();
        let mut alias = |owner: &str, ty: TokenStream| -> String {
            let name = known.entry(ty.to_string()).or_insert_with_key(|text| {
                let name = names.fresh(&format!("__{}Value", camel(owner)), "");
                let ident = format_ident!("{name}");
                let borrows = text.contains("'input");
                let lifetime = borrows.then(|| quote!(<'input>));
                aliases.extend(quote!(type #ident #lifetime = #ty;));
                if borrows { name + "<'input>" } else { name }
            });
            name.clone()
        };
        let mut rules = Vec::new();
        for rule in &grammar.rules {
            let is_unit = matches!(rule.ty, Type::Unit);
            rules.push((!is_unit).then(|| alias(&rule.name, rust(&rule.ty))));
        }
        let mut tokens = Vec::new();
        for token in &grammar.tokens {
            let value = token.user.as_ref().and_then(|user| user.value.as_ref());
            tokens.push(value.map(|(_, ty)| alias(&token.name, ty.clone())));
        }
        let mut types = Self {
            grammar,
            nullable: crate::check::nullable(grammar),
            late,
            fallible: grammar
                .actions
                .iter()
                .map(|action| can_fail(action.body.clone()))
                .collect::<Vec<_>>(),
            rules,
            tokens,
            spanned: Set::default(),
            rounds_borrow: Vec::new(),
            aliases,
        };
        types.find_spans();
        types
    }

    /// The type of one half of a place, if the place has that half.
    pub fn of(&self, slot: Slot, half: usize) -> Option<String> {
        if self.grammar.options.tree && !matches!(slot, Slot::Rounds(_)) {
            let piece = if self.late { "__rt::LatePiece" } else { "__rt::Piece" };
            return (half == VALUE && slot != Slot::Token(END)).then(|| piece.into());
        }
        let span = |symbol| self.spanned.contains(&symbol).then(|| "__rt::Span".into());
        match (slot, half) {
            (Slot::Token(token), VALUE) => self.tokens[token].clone(),
            (Slot::Rule(rule), VALUE) => self.rules[rule].clone(),
            (Slot::Rounds(group), VALUE) => {
                let lifetime = if self.rounds_borrow[group] { "<'input>" } else { "" };
                Some(format!("__rt::Vec<__Round{group}{lifetime}>"))
            }
            (Slot::Token(token), _) => span(Symbol::Token(token)),
            (Slot::Rule(rule), _) => span(Symbol::Rule(rule)),
            (Slot::Rounds(_), _) => None,
        }
    }

    /// The halves that a stack has, each with its index (twice the position, plus the half).
    pub fn halves(&self, stack: &[Slot]) -> Vec<(usize, String)> {
        (0..2 * stack.len()).filter_map(|i| Some((i, self.of(stack[i / 2], i % 2)?))).collect()
    }

    /// Whether a symbol can be empty.
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable[rule])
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
            Build::Action { action: id, .. } => {
                let action = &self.grammar.actions[id];
                action.span.is_some() || action.text.is_some() || self.fallible[id]
            }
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

/// Whether a block holds `?`, `return`, or a macro that is known to hide one.
fn can_fail(tokens: TokenStream) -> bool {
    let mut work = vec![tokens];
    while let Some(tokens) = work.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => work.push(group.stream()),
                TokenTree::Punct(sign) if sign.as_char() == '?' => return true,
                TokenTree::Ident(word)
                    if matches!(&*word.to_string(), "return" | "bail" | "ensure") =>
                {
                    return true;
                }
                _ => {}
            }
        }
    }
    false
}
