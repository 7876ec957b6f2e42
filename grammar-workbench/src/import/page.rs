//! What the readers' actions share: places in the whole source, and its comments.

use super::Span;
use super::message::{Note, Remark};

/// A piece of the source.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub text: String,
    pub span: Span,
}

impl Word {
    /// With a space for each no-break space, which is what a web page makes of one.
    pub fn with_plain_spaces(self, notes: &mut Vec<Note>) -> Self {
        if self.text.contains('\u{a0}') {
            Remark::NoBreakSpace.note(&self.span, notes);
        }
        Self { text: self.text.replace('\u{a0}', " "), ..self }
    }
}

/// A comment of the source.
#[derive(Clone, Debug)]
pub(super) struct Comment {
    /// Without its delimiters.
    pub text: String,
    pub span: Span,
}

/// The state of a parser that reads a part of the source.
#[derive(Default)]
pub(super) struct Page {
    /// Where that part starts.
    pub base: usize,
    /// The words that were read. Nothing in them starts a comment.
    words: Vec<Span>,
}

impl Page {
    /// The place in the whole source of a span in the part.
    pub fn span(&self, span: Span) -> Span {
        self.base + span.start..self.base + span.end
    }

    pub fn word(&mut self, text: &str, span: Span) -> Word {
        let span = self.span(span);
        self.words.push(span.clone());
        Word { text: text.into(), span }
    }

    /// The comments between the words. Each kind is an opener and a closer; none is a line end.
    pub fn comments(mut self, source: &str, kinds: &[(&str, Option<&str>)]) -> Vec<Comment> {
        self.words.sort_by_key(|word| word.start);
        self.words.push(source.len()..source.len());
        let (mut comments, mut at) = (Vec::new(), 0);
        for word in self.words {
            while let Some(rest) = source.get(at..word.start).filter(|rest| !rest.is_empty()) {
                let Some((opener, closer)) = kinds.iter().find(|kind| rest.starts_with(kind.0))
                else {
                    at += rest.chars().next().map_or(1, char::len_utf8);
                    continue;
                };
                let inner = &rest[opener.len()..];
                let found = closer.map_or_else(|| inner.find(['\n', '\r']), |it| inner.find(it));
                let text = &inner[..found.unwrap_or(inner.len())];
                let end = at + opener.len() + text.len() + closer.map_or(0, str::len);
                comments.push(Comment { text: text.into(), span: at..end.min(word.start) });
                at = end;
            }
            at = word.end;
        }
        comments
    }
}

/// For `then`: the rest of a `/* … */` comment.
pub(super) fn block_comment(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find("*/")? + 2)
}

/// The lines of a text without their ends, each with its start. Any line end counts.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_terminator('\n')
        .flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
        .map(|line| (line.as_ptr().addr() - text.as_ptr().addr(), line))
}
