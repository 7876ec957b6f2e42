//! [`quote!`]: Rust with holes. A template stays text until it is used, so it costs next to
//! nothing to compile.

use super::{Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree, ident};
use crate::model::PushAll;

/// The tokens as written, with the value of the variable `name` in place of each `#name`. After
/// `span =>` the written ones have that span, and otherwise that of the macro's call.
macro_rules! quote {
    ($span:ident => $($token:tt)*) => { $crate::tokens::quote!(@ Some($span), $($token)*) };
    (@ $span:expr, $($token:tt)*) => {{
        #[allow(unused_mut)]
        let mut values = Vec::<Vec<$crate::tokens::TokenTree>>::new();
        $crate::tokens::holes!(values (_ $($token)*) ($($token)* _));
        $crate::tokens::fill(stringify!($($token)*), values, $span)
    }};
    ($($token:tt)*) => { $crate::tokens::quote!(@ None, $($token)*) };
}

/// Looks at each token beside the one before it, which takes no recursion along the template.
macro_rules! holes {
    ($values:ident ($($before:tt)*) ($($token:tt)*)) => {
        $($crate::tokens::hole!($values $before $token);)*
    };
}

macro_rules! hole {
    ($values:ident # $name:ident) => { $crate::tokens::Splice::add_to(&$name, &mut $values) };
    ($values:ident $before:tt ($($token:tt)*)) => {
        $crate::tokens::holes!($values (_ $($token)*) ($($token)* _))
    };
    ($values:ident $before:tt [$($token:tt)*]) => {
        $crate::tokens::holes!($values (_ $($token)*) ($($token)* _))
    };
    ($values:ident $before:tt {$($token:tt)*}) => {
        $crate::tokens::holes!($values (_ $($token)*) ($($token)* _))
    };
    ($values:ident $before:tt $token:tt) => {};
}

pub(crate) use {hole, holes, quote};

/// The tokens of `template`, with one of `values` for each hole in turn.
pub fn fill(template: &str, mut values: Vec<Vec<TokenTree>>, span: Option<Span>) -> TokenStream {
    values.reverse();
    replace(template.parse().expect("a template is made of tokens"), &mut values, span)
}

fn replace(
    template: TokenStream,
    values: &mut Vec<Vec<TokenTree>>,
    span: Option<Span>,
) -> TokenStream {
    let mut out: Vec<TokenTree> = Vec::new();
    let mut is_hash = false;
    for mut tree in template {
        let after_hash = is_hash;
        is_hash = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '#');
        match &tree {
            TokenTree::Ident(_) if after_hash => {
                out.pop();
                // What touched the `#` must not join the value's first token.
                if let Some(TokenTree::Punct(before)) = out.last_mut() {
                    let mut alone = Punct::new(before.as_char(), Spacing::Alone);
                    alone.set_span(before.span());
                    *before = alone;
                }
                out.append(&mut values.pop().expect("each hole has a value"));
                continue;
            }
            TokenTree::Group(group) => {
                tree = Group::new(group.delimiter(), replace(group.stream(), values, span)).into();
            }
            _ => {}
        }
        if let Some(span) = span {
            tree.set_span(span);
        }
        out.push(tree);
    }
    TokenStream::from_iter(out)
}

/// What can fill a hole.
pub trait Splice {
    /// Appends its tokens.
    fn splice(&self, out: &mut Vec<TokenTree>);

    /// Appends its tokens as the value of one more hole.
    fn add_to(&self, values: &mut Vec<Vec<TokenTree>>) {
        let mut trees = Vec::new();
        self.splice(&mut trees);
        values.push(trees);
    }
}

impl Splice for TokenStream {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        out.push_all(self.clone());
    }
}

impl Splice for Ident {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        out.push(self.clone().into());
    }
}

impl Splice for str {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        out.push(Literal::string(self).into());
    }
}

impl Splice for String {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        self.as_str().splice(out);
    }
}

impl Splice for u16 {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        out.push(Literal::u16_suffixed(*self).into());
    }
}

impl Splice for bool {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        out.push(ident(if *self { "true" } else { "false" }).into());
    }
}

impl<T: Splice> Splice for Option<T> {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        if let Some(value) = self {
            value.splice(out);
        }
    }
}

impl<T: Splice + ?Sized> Splice for &T {
    fn splice(&self, out: &mut Vec<TokenTree>) {
        (**self).splice(out);
    }
}

#[cfg(all(test, feature = "__standalone"))]
mod tests {
    use super::*;

    #[test]
    fn fills_holes_in_order_at_any_depth() {
        let (a, b, none) = (ident("x"), "text", None::<u16>);
        let inner = quote!(#a + #none 1);
        let filled = quote!(#[doc = #b] f(#a, [{ #inner }], #b));
        let wanted: TokenStream = r#"#[doc = "text"] f(x, [{ x + 1 }], "text")"#.parse().unwrap();
        assert_eq!(filled.to_string(), wanted.to_string());
    }

    #[test]
    fn a_value_does_not_join_the_sign_before_its_hole() {
        let value = quote!(-1);
        assert_eq!(quote!(a <#value).to_string(), "a < - 1");
    }
}
