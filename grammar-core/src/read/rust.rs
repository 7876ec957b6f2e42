//! The user's Rust: types, actions and patterns, handled as tokens and never parsed.

use super::cursor::{Reader, Reading};
use super::literal::unquote;
use super::source::{Kind, Origin, Source, place};
use super::syntax::{Action, Code, Fragment};
use crate::report::{Limit, Slip};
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
    let (mut trees, mut text) = (Vec::new(), String::new());
    let mut at = range.start;
    while at < range.end {
        let lexeme = &source.lexemes[at];
        if let Origin::Macro { tree, .. } = &lexeme.origin {
            trees.extend(tree.clone());
            at = source.after(at);
            continue;
        }
        // The compiler would report a bad escape too, but not where in the file it is.
        if lexeme.kind == Kind::Literal && lexeme.text.starts_with(['"', '\'']) {
            unquote(&lexeme.text)?;
        }
        if lexeme.kind != Kind::Doc {
            text += &lexeme.text.replace("\r\n", "\n").replace('\r', "\n");
            text += if lexeme.joint { "" } else { " " };
        }
        at += 1;
    }
    match text.is_empty() {
        true => Some(TokenStream::from_iter(trees)),
        false => Some(respan(text.parse().ok()?, source.span(range.start))),
    }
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

fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

impl Reader<'_> {
    /// A word as a variable. A keyword becomes a raw identifier.
    pub(super) fn variable(&mut self) -> Reading<Ident> {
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
    pub(super) fn action(&mut self, close: usize) -> Reading<Action> {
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
            body.tokens = replace_dollars(body.tokens, &mut span, &mut text);
        }
        Ok(Action { body: self.keep(Fragment::Block, body), span, text })
    }

    /// A type as written. It ends before whatever cannot go on a type, such as `=`, `;` or the
    /// arrow `of_rule`.
    pub(super) fn written_type(&mut self, of_rule: bool) -> Reading<Code> {
        let (source, mut end, mut angles) = (self.source, self.at, 0);
        let mut complete = false;
        loop {
            let text = &*source.lexemes[end].text;
            let arrow = source.is_punct(end, '-') && source.is_punct(end + 1, '>');
            complete = match source.kind(end) {
                _ if source.is_pair(end, "->")
                    && (of_rule && angles == 0 || source.lexemes[end - 1].text != ")") =>
                {
                    break;
                }
                _ if arrow => {
                    end += 1;
                    false
                }
                Kind::Punct(';' | '|' | '$') | Kind::Close | Kind::End => break,
                Kind::Punct('<') => {
                    angles += 1;
                    self.limit(Limit::Nesting, angles, place(end, end))?;
                    false
                }
                Kind::Punct('>') if angles > 0 => {
                    angles -= 1;
                    true
                }
                _ if angles > 0 => false,
                Kind::Punct('\'') => {
                    end += 1;
                    end >= 2 && source.is_punct(end - 2, '+')
                }
                Kind::Punct('!') => !complete,
                Kind::Punct('&' | '*' | '+' | '?') => false,
                Kind::Punct(':') if source.is_punct(end + 1, ':') => {
                    end += 1;
                    false
                }
                Kind::Word
                    if !complete || source.is_punct(end - 1, '>') && !source.starts_line(end) =>
                {
                    !matches!(text, "mut" | "const" | "dyn" | "impl" | "unsafe" | "extern")
                }
                Kind::Literal if source.is_word(end - 1, "extern") => false,
                Kind::Open(..) | Kind::Stray => true,
                _ => break,
            };
            end = source.after(end);
        }
        if end == self.at {
            return Err(self.expected("a type"));
        }
        let code = self.code_until(end, Fragment::Type)?;
        if angles > 0 || !complete {
            return Err(self.report(Slip::BadRust(Fragment::Type, None), code.place));
        }
        Ok(self.keep(Fragment::Type, code))
    }

    /// A type that may borrow from the input.
    pub(super) fn value_type(&mut self, of_rule: bool) -> Reading<Code> {
        let Code { tokens, place } = self.written_type(of_rule)?;
        Ok(Code { tokens: name_lifetimes(tokens, &mut || "input".into()), place })
    }
}

/// Generated source has no hygiene, so the variables also have names that no user would choose.
fn replace_dollars(
    tokens: TokenStream,
    span: &mut Option<Ident>,
    text: &mut Option<Ident>,
) -> TokenStream {
    let mut out: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        match &tree {
            TokenTree::Group(group) => {
                out.push(regroup(group, replace_dollars(group.stream(), span, text)));
            }
            TokenTree::Ident(word)
                if is_punct(out.last(), '$') && matches!(&*word.to_string(), "span" | "text") =>
            {
                let at = Span::mixed_site().located_at(word.span());
                let variable = Ident::new(&format!("__{word}"), at);
                *(if *word == "span" { &mut *span } else { &mut *text }) = Some(variable.clone());
                out.pop();
                out.push(variable.into());
            }
            _ => out.push(tree),
        }
    }
    TokenStream::from_iter(out)
}

/// Spells each elided lifetime as `name` says, and drops the parentheses that only the notation
/// needs.
/// The signature of a function type keeps its own elisions.
pub fn name_lifetimes(tokens: TokenStream, name: &mut dyn FnMut() -> String) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let mut out: Vec<TokenTree> = Vec::new();
    let (mut angles, mut signature) = (0, None);
    for (at, tree) in trees.iter().enumerate() {
        let (before, after) = (trees[..at].last(), trees.get(at + 1));
        match tree {
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => angles += 1,
                '>' if is_punct(before, '-') => signature = signature.or(Some(angles)),
                '>' | ',' => {
                    signature = signature.filter(|&depth| depth < angles);
                    angles -= i32::from(punct.as_char() == '>');
                }
                ';' => signature = Some(i32::MIN),
                '&' if signature.is_none() && !is_punct(after, '\'') => {
                    let mut tick = Punct::new('\'', Spacing::Joint);
                    tick.set_span(tree.span());
                    out.extend_from_slice(&[
                        tree.clone(),
                        tick.into(),
                        Ident::new(&name(), tree.span()).into(),
                    ]);
                    continue;
                }
                _ => {}
            },
            _ if signature.is_some() => {}
            TokenTree::Ident(word) if *word == "_" && is_punct(before, '\'') => {
                out.push(Ident::new(&name(), word.span()).into());
                continue;
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                let call = matches!(before, Some(TokenTree::Ident(word))
                    if matches!(&*word.to_string(), "fn" | "Fn" | "FnMut" | "FnOnce"));
                if !call && !is_punct(before, '!') {
                    let content = name_lifetimes(group.stream(), name);
                    let alone = before.is_none() || is_punct(before, '<') || is_punct(before, ',');
                    match alone && group.delimiter() == Delimiter::Parenthesis && is_one(&content) {
                        true => out.extend(content),
                        false => out.push(regroup(group, content)),
                    }
                    continue;
                }
            }
            _ => {}
        }
        out.push(tree.clone());
    }
    TokenStream::from_iter(out)
}

/// Whether parentheses around these tokens hold one type and make no tuple.
fn is_one(content: &TokenStream) -> bool {
    let (mut angles, mut last) = (0, ' ');
    for tree in content.clone() {
        let c = if let TokenTree::Punct(punct) = tree { punct.as_char() } else { ' ' };
        angles += i32::from(c == '<') - i32::from(c == '>' && last != '-');
        if c == ',' && angles == 0 {
            return false;
        }
        last = c;
    }
    !content.is_empty()
}
