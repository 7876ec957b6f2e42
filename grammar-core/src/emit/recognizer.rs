//! The parser that only tells whether an input is valid.
//!
//! `parse_recovering` must know that before it runs any action. This is the same plan, emitted for
//! the grammar without its values.

use super::generics::Generics;
use super::{Emitter, hygiene, parsed};
use crate::lexer::Lexer;
use crate::model::{Build, Grammar, Options, Term, Type};
use crate::plan::Plan;
use crate::read::Source;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// A block that gives `__Grammar` the method `__accepts`.
pub fn block(
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    plan: &Plan,
    source: &Source,
    starts: &[usize],
) -> TokenStream {
    let grammar = &without_values(grammar);
    let generics = Generics::new(&grammar.options);
    let mut emitter = Emitter::new(grammar, lexer, plan, source, &generics);
    let (condensed, announced) = emitter.condensed();
    (emitter.plan, emitter.announced) = (&condensed, announced);
    let mut items = emitter.items(starts);

    let (aliases, holder) = (emitter.types.aliases(), emitter.user_code());
    let parser = emitter.new_parser(&quote!(__tokens));
    let tokens =
        lexer.is_none().then(|| quote!(__tokens: impl __rt::Iterator<Item = __rt::Lexed<()>>));
    let start = format_ident!("start_{}", grammar.entries[0].name);
    items.extend(emitter.lexer.map(|code| code.items()));
    let items = parsed(&items);
    let shield = hygiene::shield(&items, grammar);
    quote! {
        const _: () = {
            impl __Grammar {
                fn __accepts<'input>(__input: &'input ::core::primitive::str, #tokens) -> ::core::primitive::bool {
                    #parser.#start().is_some()
                }
            }
            #aliases #holder #items #shield
        };
    }
}

/// The grammar with no type, action or parameter.
fn without_values(grammar: &Grammar) -> Grammar {
    let mut bare = grammar.clone();
    let (params, generics, error, input) = Default::default();
    bare.options = Options { params, generics, error, input, ..bare.options };
    bare.actions.clear();
    bare.tokens.iter_mut().for_each(|token| token.user = None);
    bare.rules.iter_mut().for_each(|rule| rule.ty = Type::Unit);
    bare.alternatives.iter_mut().for_each(|it| it.build = Build::Term(Term::Unit));
    bare
}
