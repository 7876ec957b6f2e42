//! The functions that tell the user's own tokens apart, and take out their values.

use super::Emitter;
use crate::model::{TokenId, UserToken};
use crate::read::rust::regroup;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// The name of the function that gives a token's value.
    pub fn value_function(&self, token: TokenId) -> String {
        format!("value_of_{}", self.tokens[token].to_lowercase())
    }

    /// The functions, which belong to `__Actions`.
    pub fn own_tokens(&self) -> TokenStream {
        let Some(input) = &self.grammar.options.input else { return TokenStream::new() };
        let tokens = self.grammar.tokens.iter().enumerate();
        let mut tokens: Vec<_> =
            tokens.filter_map(|(id, token)| Some((id, token.user.as_ref()?))).collect();
        tokens.sort_by_key(|(_, user)| user.rank);
        let [mut arms, mut checks, mut values] = [(); 3].map(|()| TokenStream::new());
        for (id, UserToken { pattern, guard, value, .. }) in tokens {
            let name = value.as_ref().map(|(name, _)| name);
            let (pattern, number) = (with_constants(pattern.clone(), name, false), id as u16);
            let (test, used) = (guard.as_ref().map(|it| quote!(if #it)), name.into_iter());
            let used = quote!(#(let _ = &#used;)*);
            checks.extend(quote!(#pattern #test => { #used }));
            let condition = guard.as_ref().map_or(quote!(true), operand);
            // No arm is ever entered, so a pattern that binds by value moves nothing.
            arms.extend(quote!(#pattern if #condition && { #used return #number } => {}));
            if let Some((name, ty)) = value {
                let function = format_ident!("{}", self.value_function(id));
                values.extend(quote! {
                    #[inline]
                    fn #function(__token: #input) -> __rt::Option<#ty> {
                        match __token { #pattern #test => __rt::Some(#name), _ => __rt::None }
                    }
                });
            }
        }
        quote! {
            /// The number of the first token whose pattern matches.
            /// `__checked` makes the compiler warn of a pattern that can never match.
            #[inline]
            #[allow(clippy::diverging_sub_expression)]
            fn number(__token: &#input) -> ::core::primitive::u16 {
                let __checked = |__token: #input| match __token { #checks _ => {} };
                match *__token { #arms _ => {} }
                __rt::BAD
            }
            #values
        }
    }
}

/// A guard as the left operand of `&&`. One with `let` can be nothing but a chain of those.
fn operand(guard: &TokenStream) -> TokenStream {
    let binds = guard.clone().into_iter().any(|it| matches!(it, TokenTree::Ident(w) if w == "let"));
    if binds { guard.clone() } else { quote!((#guard)) }
}

/// A pattern in which each capitalised word that stands alone must be a constant or a variant, so
/// that a misspelt one is an error rather than a variable. The token's `value` is still a variable.
fn with_constants(pattern: TokenStream, value: Option<&Ident>, in_braces: bool) -> TokenStream {
    let trees: Vec<_> = pattern.into_iter().collect();
    let sign = |at: usize| match trees.get(at) {
        Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
        Some(_) => Some(' '),
        None => None,
    };
    let mut angles = 0;
    let one = |(at, tree): (usize, &TokenTree)| {
        let before = |back: usize| at.checked_sub(back).and_then(sign);
        angles += i32::from(sign(at) == Some('<')) - i32::from(sign(at) == Some('>'));
        let starts = match before(1) {
            // In braces, a word at the start names a field.
            None | Some(',') => !in_braces,
            Some(':') => before(2) != Some(':'),
            other => matches!(other, Some('|' | '&' | '@')),
        };
        match tree {
            TokenTree::Group(group) if angles == 0 && before(1) != Some('!') => {
                let in_braces = group.delimiter() == Delimiter::Brace;
                regroup(group, with_constants(group.stream(), value, in_braces)).into()
            }
            TokenTree::Ident(word)
                if starts
                    && angles == 0
                    && matches!(sign(at + 1), None | Some(',' | '|'))
                    && word.to_string().starts_with(char::is_uppercase)
                    && Some(word) != value =>
            {
                quote!(__rt::constant!(#word))
            }
            _ => TokenStream::from(tree.clone()),
        }
    };
    trees.iter().enumerate().map(one).collect()
}
