//! Fills a [`Source`] from a macro's tokens.

use super::host::{gap, recalled_gaps};
use super::literal::unquote;
use super::source::{Gap, Kind, Origin, Source, place};
use super::text::closer;
use crate::report::Limit;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

impl Source {
    /// The lexemes of a macro's body.
    pub fn from_tokens(tokens: TokenStream) -> Self {
        let mut source = Self::default();
        source.add_tokens(tokens, 0, false);
        let last = source.lexemes.len().checked_sub(1);
        let span = last.map_or_else(Span::call_site, |last| source.span(last));
        let end = source.push(Kind::End, String::new(), mark(span));
        // A token that `macro_rules!` passes on stays joint to what followed it in the call.
        for at in 0..end.first as usize {
            if source.lexemes[at].joint && !source.is_punct(at, '\'') {
                let gap = gap(source.span(at), source.span(at + 1));
                source.lexemes[at].joint = matches!(gap, Gap::Touching | Gap::Unknown);
            }
        }
        source.gaps = recalled_gaps(&source);
        if Limit::Lexemes.is_passed_by(end.first as usize) {
            source.flaws.push(Limit::Lexemes.at(place(0, 0)));
            source.lexemes[0].kind = Kind::End;
            source.truncated = true;
        }
        source
    }

    fn add_tokens(&mut self, tokens: TokenStream, depth: usize, sealed: bool) {
        for tree in tokens {
            let (kind, text) = match &tree {
                TokenTree::Group(group) => {
                    self.add_group(group, depth + 1, sealed);
                    continue;
                }
                TokenTree::Ident(word) => (Kind::Word, word.to_string()),
                TokenTree::Punct(punct) => (Kind::Punct(punct.as_char()), punct.as_char().into()),
                TokenTree::Literal(literal) => (Kind::Literal, literal.to_string()),
            };
            let joint = matches!(&tree, TokenTree::Punct(p) if p.spacing() == Spacing::Joint);
            let origin = Origin::Macro { span: tree.span(), tree: Some(tree), sealed };
            let at = self.push(kind, text, origin).first as usize;
            self.lexemes[at].joint = joint;
        }
    }

    fn add_group(&mut self, group: &Group, depth: usize, sealed: bool) {
        if Limit::Nesting.is_passed_by(depth) {
            let here = self.push(Kind::Stray, String::new(), mark(group.span_open()));
            return self.flaws.push(Limit::Nesting.at(here));
        }
        let first = self.lexemes.len();
        let opener = match group.delimiter() {
            Delimiter::Parenthesis => '(',
            Delimiter::Bracket => '[',
            Delimiter::Brace => '{',
            Delimiter::None => {
                self.add_tokens(group.stream(), depth, true);
                if self.lexemes.len() > first + 1 {
                    self.fragments.insert(first, (self.lexemes.len(), group.clone().into()));
                }
                return;
            }
        };
        let tree = Some(group.clone().into());
        self.push(
            Kind::Stray,
            opener.into(),
            Origin::Macro { span: group.span_open(), tree, sealed },
        );
        self.add_tokens(group.stream(), depth, sealed);
        self.lexemes[first].kind = Kind::Open(opener, self.lexemes.len());
        self.push(Kind::Close, closer(opener).into(), mark(group.span_close()));
        if opener == '[' {
            self.restore_doc_comment(first);
        }
    }

    /// Rust hands `/// text` over as `#[doc = "text"]`, which in a rule would pass for six tokens.
    fn restore_doc_comment(&mut self, bracket: usize) {
        let Some(doc) = self.doc_attribute(bracket) else { return };
        let inner = bracket > 0 && self.lexemes[bracket - 1].kind == Kind::Punct('!');
        let Some(hash) = bracket.checked_sub(1 + usize::from(inner)) else { return };
        let span = self.span(hash);
        if self.lexemes[hash].kind == Kind::Punct('#') && span.source_text().as_deref() != Some("#")
        {
            self.lexemes.truncate(hash);
            while self.fragments.last().is_some_and(|(&first, _)| first >= hash) {
                self.fragments.pop();
            }
            if !inner {
                self.push(Kind::Doc, doc, mark(span));
            }
        }
    }

    /// The text of a `[doc = "text"]` that starts at `bracket`.
    pub(super) fn doc_attribute(&self, bracket: usize) -> Option<String> {
        match self.lexemes.get(bracket..bracket + 5)? {
            [open, doc, equals, text, _]
                if open.kind == Kind::Open('[', bracket + 4)
                    && doc.text == "doc"
                    && equals.text == "=" =>
            {
                unquote(&text.text)
            }
            _ => None,
        }
    }
}

fn mark(span: Span) -> Origin {
    Origin::Macro { span, tree: None, sealed: false }
}
