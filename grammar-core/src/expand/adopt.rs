//! Gives a generated file the standing of a macro's output.
//!
//! Code that is right for every grammar is roundabout for some and uses not all that it has, and
//! a rule's name need not suit the lint for variants. `allow` would clash with a `forbid`. But the
//! compiler does not lint what a macro of another crate wrote, so a generated file stands inside
//! `generated!`, which takes on its tokens as its own. They keep their lines and columns.

use crate::read::rust::regroup;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// Expands `generated!`. Its first token is the macro's own, and the rest is the file.
pub fn adopt(input: TokenStream) -> TokenStream {
    let mut trees = input.into_iter();
    let own = trees.next().map_or_else(Span::call_site, |tree| tree.span());
    adopted(trees.collect(), own, false)
}

/// In `impl __Actions`, the user's tokens are left alone, so that they are linted as in any function.
fn adopted(tokens: TokenStream, own: Span, in_actions: bool) -> TokenStream {
    let (mut trees, mut word, mut heads) = (Vec::new(), String::new(), [false; 2]);
    for mut tree in tokens {
        let before = std::mem::take(&mut word);
        let is_ours = match &tree {
            TokenTree::Ident(ident) => {
                word = ident.to_string();
                heads = [heads[0] || word == "impl", heads[1] || heads[0] && word == "__Actions"];
                !in_actions || word == "__rt" || word == "_"
            }
            // An action's block follows `if true`.
            TokenTree::Group(_) if in_actions && before == "true" => false,
            TokenTree::Group(group) => {
                let is_block = group.delimiter() == Delimiter::Brace;
                let actions = is_block && std::mem::take(&mut heads)[1];
                let inner = adopted(group.stream(), own, in_actions || actions);
                tree = regroup(group, inner);
                true
            }
            TokenTree::Punct(_) => true,
            TokenTree::Literal(_) => !in_actions,
        };
        if is_ours {
            tree.set_span(tree.span().resolved_at(own));
        }
        trees.push(tree);
    }
    TokenStream::from_iter(trees)
}
