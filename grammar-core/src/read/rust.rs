//! The user's Rust: actions and patterns, which are handled as tokens and never parsed.

use super::cursor::{Outcome, Reader};
use super::literal::unquote;
use super::source::{Kind, Origin, Source, place};
use super::syntax::{Action, Code};
use crate::report::{Fragment, Slip};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use std::ops::Range;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where \
    while yield";

/// Whether a word cannot be an identifier, not even a raw one.
pub fn is_reserved(word: &str) -> bool {
    matches!(word, "self" | "Self" | "super" | "crate" | "_" | "$crate")
}

/// Whether a word is an identifier only when raw.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// Whether Rust reads the text as one word.
pub fn is_word(text: &str) -> bool {
    match text.strip_prefix("r#") {
        Some(name) => is_identifier(name) && !is_reserved(name),
        None => is_identifier(text),
    }
}

fn is_identifier(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c))
        && chars.all(unicode_ident::is_xid_continue)
}

/// The tokens of some whole lexemes and brackets, if Rust can read them.
pub(super) fn tokens(source: &Source, range: Range<usize>) -> Option<TokenStream> {
    if matches!(source.lexemes[range.start].origin, Origin::Macro { .. }) {
        let mut trees: Vec<_> = source.trees(range).filter_map(|(_, tree)| tree).collect();
        // The end of `0..;` must not join what follows it in emitted code.
        if let Some(TokenTree::Punct(last)) = trees.last_mut() {
            let span = last.span();
            *last = Punct::new(last.as_char(), Spacing::Alone);
            last.set_span(span);
        }
        return Some(TokenStream::from_iter(trees));
    }
    let mut text = String::new();
    for lexeme in &source.lexemes[range.clone()] {
        // The compiler would report a bad escape too, but not where in the file it is.
        if lexeme.kind == Kind::Literal && lexeme.text.starts_with(['"', '\'']) {
            unquote(&lexeme.text)?;
        }
        if lexeme.kind != Kind::Doc {
            text += &lexeme.text.replace("\r\n", "\n").replace('\r', "\n");
            text += if lexeme.joint { "" } else { " " };
        }
    }
    Some(respan(text.parse().ok()?, source.span(range.start)))
}

/// Gives an included file's tokens the hygiene of the `include`, as if they were written there.
fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let one = |mut tree| {
        if let TokenTree::Group(group) = &tree {
            tree = regroup(group, respan(group.stream(), span));
        }
        tree.set_span(span);
        tree
    };
    TokenStream::from_iter(tokens.into_iter().map(one).collect::<Vec<_>>())
}

/// A group with other content.
pub fn regroup(group: &Group, content: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), content);
    new.set_span(group.span());
    new.into()
}

pub(super) fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

impl Reader<'_> {
    /// A word as a variable. A keyword becomes a raw identifier.
    pub(super) fn variable(&mut self) -> Outcome<Ident> {
        let name = self.word("a name")?;
        let span = self.source.span(name.place.first as usize);
        if is_reserved(&name.text) {
            Err(self.report(Slip::ReservedVariable(name.text), name.place))
        } else if is_keyword(&name.text) {
            Ok(Ident::new_raw(&name.text, span))
        } else {
            Ok(Ident::new(&name.text, span))
        }
    }

    /// The block after `=>`.
    pub(super) fn action(&mut self, close: usize) -> Outcome<Action> {
        let (source, inside) = (self.source, self.at..close);
        let mut body = self.code_until(close + 1, Fragment::Block)?;
        let (mut span, mut text) = (None, None);
        if inside.clone().any(|at| source.is_punct(at, '$')) {
            let ours = |at| source.is_word(at, "span") || source.is_word(at, "text");
            let other = inside.clone().find(|&at| source.is_punct(at, '$') && !ours(at + 1));
            if let Some(at) = other
                && !inside.clone().any(|at| source.is_word(at, "macro_rules"))
            {
                let name = source.lexemes[at + 1].text.clone();
                let name = (source.kind(at + 1) == Kind::Word).then_some(name);
                return Err(self.report(Slip::DollarInAction(name), place(at, at + 1)));
            }
            let replaced = replace_dollars(body.tokens.clone(), &mut span, &mut text);
            body.tokens = replaced.unwrap_or(body.tokens);
        }
        Ok(Action { body: self.keep(Fragment::Block, body), span, text })
    }

    /// The pattern of one of the user's own tokens, and its guard.
    pub(super) fn pattern(&mut self, end: usize) -> Outcome<(Code, Option<TokenStream>)> {
        let source = self.source;
        let word =
            source.trees(self.at..end).map(|(at, _)| at).find(|&at| source.is_word(at, "if"));
        let mut pattern = self.code_until(end, Fragment::Pattern)?;
        pattern = self.keep(Fragment::Pattern, pattern);
        let mut trees = pattern.tokens.into_iter();
        let before =
            trees.by_ref().take_while(|it| !matches!(it, TokenTree::Ident(w) if w == "if"));
        let (tokens, guard) = (regrouped(before.collect()), regrouped(trees.collect()));
        if word.is_some() && (tokens.is_empty() || guard.is_empty()) {
            return Err(self.report(Slip::BadRust(Fragment::Pattern, None), pattern.place));
        }
        Ok((Code { tokens, place: pattern.place }, word.map(|_| guard)))
    }
}

/// Puts variables in place of `$span` and `$text`, if there are any. Generated source has no
/// hygiene, so they also have names that no user would choose.
fn replace_dollars(
    tokens: TokenStream,
    span: &mut Option<Ident>,
    text: &mut Option<Ident>,
) -> Option<TokenStream> {
    let (mut out, mut changed) = (Vec::new(), false);
    for tree in tokens {
        let new = match &tree {
            TokenTree::Group(group) => {
                replace_dollars(group.stream(), span, text).map(|new| regroup(group, new))
            }
            TokenTree::Ident(word)
                if is_punct(out.last(), '$') && (word == "span" || word == "text") =>
            {
                let at = Span::mixed_site().located_at(word.span());
                let variable = Ident::new(&format!("__{word}"), at);
                *(if word == "span" { &mut *span } else { &mut *text }) = Some(variable.clone());
                out.pop();
                Some(variable.into())
            }
            _ => None,
        };
        changed |= new.is_some();
        out.push(new.unwrap_or(tree));
    }
    changed.then(|| with_parentheses(out))
}

/// Tokens that keep their grouping however deep a macro takes them apart.
pub(super) fn regrouped(tokens: TokenStream) -> TokenStream {
    let inner = |tree| match &tree {
        TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
            regroup(group, regrouped(group.stream()))
        }
        _ => tree,
    };
    with_parentheses(tokens.into_iter().map(inner).collect())
}

/// A fragment of `macro_rules!` stands in invisible brackets, which the compiler ignores once a
/// macro has put them into a new stream. An expression, type or pattern gets real ones instead.
fn with_parentheses(mut trees: Vec<TokenTree>) -> TokenStream {
    for at in 0..trees.len() {
        let in_range = is_punct(trees.get(at + 1), '.') && is_punct(trees.get(at + 2), '.')
            || trees[..at].iter().rev().take(2).any(|tree| is_punct(Some(tree), '.'));
        if let TokenTree::Group(group) = &trees[at]
            && group.delimiter() == Delimiter::None
        {
            let mut content = regrouped(group.stream());
            // A statement ends with its fragment, which the compiler no longer sees.
            let first = content.clone().into_iter().next();
            if matches!(first, Some(TokenTree::Ident(word)) if word == "let")
                && !is_punct(trees.get(at + 1), ';')
            {
                content.extend(quote::quote!(;));
            }
            // A pattern takes no parentheses at the end of a range.
            let is_bound = in_range && syn::parse2::<syn::Lit>(content.clone()).is_ok();
            // `if a { b } else { c }` may be a statement, unless an operator follows.
            let is_block = matches!(content.clone().into_iter().next(), Some(TokenTree::Ident(word))
                if ["for", "if", "loop", "match", "unsafe", "while"].iter().any(|it| word == it))
                && matches!(content.clone().into_iter().last(), Some(TokenTree::Group(last))
                    if last.delimiter() == Delimiter::Brace)
                && !matches!(trees.get(at + 1), Some(TokenTree::Punct(_)));
            trees[at] = match is_compound(&content) && !is_bound && !is_block {
                true => Group::new(Delimiter::Parenthesis, content).into(),
                false => regroup(group, content),
            };
        }
    }
    TokenStream::from_iter(trees)
}

/// Whether a fragment has several parts, and is no path, lifetime, visibility, statement or item.
fn is_compound(content: &TokenStream) -> bool {
    const DECLARING: &str =
        "const enum extern fn impl let macro_rules mod pub static struct trait type use";
    let trees: Vec<_> = content.clone().into_iter().collect();
    let words = trees.iter().map(ToString::to_string);
    let first =
        words.take(3).find(|word| !matches!(&**word, "unsafe" | "async")).unwrap_or_default();
    let declares = DECLARING.split(' ').any(|word| word == first)
        || first == "union" && matches!(trees.get(1), Some(TokenTree::Ident(word)) if word != "as");
    // A call, a struct or a macro needs none, and a macro may stand for an item.
    let is_postfix = |tree: &TokenTree| match tree {
        TokenTree::Punct(punct) => matches!(punct.as_char(), ':' | '!'),
        TokenTree::Ident(word) => !is_keyword(&word.to_string()),
        _ => true,
    };
    let is_path = trees.len() < 100 && syn::parse2::<syn::Path>(content.clone()).is_ok();
    trees.len() > 1
        && !declares
        && !is_path
        && !is_punct(trees.first(), '#')
        && !is_punct(trees.first(), '\'')
        && !is_punct(trees.last(), ';')
        && (is_punct(trees.first(), '!') || !trees.iter().all(is_postfix))
}
