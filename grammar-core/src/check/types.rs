//! Types as far as they can be known without a compiler: by their spelling.

use super::names::refuse_duplicates;
use crate::model::{Grammar, Set, Symbol, Type};
use crate::read::rust::regroup;
use crate::read::syntax::{Atom, Rule, Syntax};
use crate::report::{Diagnostic, Typing};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

/// Reports generic parameters that are declared twice, and lifetimes that are not declared.
pub(super) fn check_generics(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) {
    let declared = || syntax.generics.iter().map(|(it, place)| (it.name.to_string(), *place));
    refuse_duplicates(&mut declared(), diagnostics);
    let mut known: Set<_> = declared().map(|(name, _)| name).collect();
    known.extend(["'input".into(), "'static".into()]);
    for (name, place) in syntax.lifetimes.iter().filter(|_| !syntax.incomplete) {
        if known.insert(name.clone()) {
            diagnostics.push(Typing::UndeclaredLifetime(name.clone()).at(*place));
        }
    }
}

/// The type of a symbol's value.
pub(super) fn of(symbol: Symbol, grammar: &Grammar) -> Type {
    match symbol {
        Symbol::Rule(rule) => grammar.rules[rule].ty.clone(),
        Symbol::Token(token) => {
            let value = grammar.tokens[token].user.as_ref().and_then(|user| user.value.as_ref());
            value.map_or(Type::Text, |(_, ty)| written(ty.clone()))
        }
    }
}

pub(super) fn written(tokens: TokenStream) -> Type {
    if spell(&tokens) == "()" { Type::Unit } else { Type::Written(tokens) }
}

/// The type of a rule, with the types of its arguments in place of its parameters.
pub(super) fn instance(rule: &Rule, arguments: &[Symbol], grammar: &Grammar) -> Type {
    let tokens = |&symbol: &Symbol| match of(symbol, grammar) {
        Type::Written(tokens) => tokens,
        Type::Text => quote!(&'input str),
        _ => quote!(()),
    };
    written(substituted(rule, &arguments.iter().map(tokens).collect::<Vec<_>>()))
}

/// The spelling of a rule's type, whatever its parameters are called.
pub(super) fn declared(rule: &Rule) -> String {
    let numbers: Vec<_> = (0..rule.parameters.len() as u16).map(|number| quote!(#number)).collect();
    spell(&substituted(rule, &numbers))
}

fn substituted(rule: &Rule, types: &[TokenStream]) -> TokenStream {
    let tokens = rule.ty.as_ref().map(|ty| ty.tokens.clone()).unwrap_or_default();
    if types.is_empty() { tokens } else { substitute(tokens, &rule.parameters, types) }
}

fn substitute(tokens: TokenStream, parameters: &[Atom], types: &[TokenStream]) -> TokenStream {
    let mut out: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let qualified =
            matches!(out.last(), Some(TokenTree::Punct(p)) if matches!(p.as_char(), ':' | '\''));
        match &tree {
            TokenTree::Group(group) => {
                out.push(regroup(group, substitute(group.stream(), parameters, types)))
            }
            TokenTree::Ident(word) if !qualified => {
                match parameters.iter().position(|p| *word == p.text) {
                    Some(index) => out.extend(types[index].clone()),
                    None => out.push(tree),
                }
            }
            _ => out.push(tree),
        }
    }
    TokenStream::from_iter(out)
}

/// A type as a user would write it. Types that are spelled alike are the same.
pub(super) fn spelling(ty: &Type) -> String {
    match ty {
        Type::Unit => "()".into(),
        Type::Text => "&'input str".into(),
        Type::Written(tokens) => spell(tokens),
        Type::Vec(item) => format!("Vec<{}>", spelling(item)),
        Type::Option(item) => format!("Option<{}>", spelling(item)),
        Type::Tuple(items) => {
            format!("({})", items.iter().map(spelling).collect::<Vec<_>>().join(", "))
        }
    }
}

fn spell(tokens: &TokenStream) -> String {
    let mut text = String::new();
    for tree in tokens.clone() {
        let piece = match &tree {
            TokenTree::Group(group) => match (group.delimiter(), spell(&group.stream())) {
                (Delimiter::Parenthesis, inner) => format!("({inner})"),
                (Delimiter::Bracket, inner) => format!("[{inner}]"),
                (Delimiter::Brace, inner) => format!("{{{inner}}}"),
                (Delimiter::None, inner) => inner,
            },
            other => other.to_string(),
        };
        if text.ends_with([',', ';']) || text.ends_with(is_letter) && piece.starts_with(is_letter) {
            text.push(' ');
        }
        text += &piece;
    }
    text
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether two spellings are surely different types, as no alias or coercion can hide in them.
pub(super) fn surely_differ(a: &str, b: &str) -> bool {
    const PLAIN: &str =
        "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize String Vec Option";
    let plain = |spelling: &str| {
        let rest = spelling.replace("&'input str", "");
        let mut words = rest.split(['<', '>', '(', ')', ',', ' ']).filter(|word| !word.is_empty());
        !rest.contains(",)")
            && !rest.contains(",>")
            && words.all(|word| PLAIN.split(' ').any(|known| known == word))
    };
    a != b && plain(a) && plain(b)
}
