//! Lays out a `.grammar` file, with the source's comments and blank lines where they stood.

use super::page::{Comment, lines};
use super::{Imported, Note, Span};
use std::collections::VecDeque;

/// A line is broken before it grows wider than this.
const WIDTH: usize = 100;

pub(super) struct Output<'s> {
    source: &'s str,
    line_starts: Vec<usize>,
    /// The comments that are still to be written, in the source's order.
    comments: VecDeque<Comment>,
    done: String,
    origins: Vec<(usize, Span)>,
    /// The line in the making, and the comment that will end it.
    line: String,
    remark: String,
    /// The indentation of the rest of a line that has to be broken.
    hanging: usize,
    /// Whether a comment of the source ends this line, so that the next word starts another.
    is_ended: bool,
}

impl<'s> Output<'s> {
    pub fn new(source: &'s str, mut comments: Vec<Comment>) -> Self {
        comments.sort_by_key(|comment| comment.span.start);
        let line_starts = lines(source).map(|(start, _)| start).collect();
        let (done, origins, line, remark) = Default::default();
        let comments = comments.into();
        Self {
            source,
            line_starts,
            comments,
            done,
            origins,
            line,
            remark,
            hanging: 0,
            is_ended: false,
        }
    }

    /// Keeps only the comments in and right above `span`, so that it can be written out of turn.
    pub fn set_aside_all_but(&mut self, span: &Span) -> VecDeque<Comment> {
        let starts_before = |at| self.comments.partition_point(|it| it.span.start < at);
        let line_end = self.line_starts.get(self.line_number(span.end)).copied();
        let mut own = starts_before(span.start)..starts_before(line_end.unwrap_or(usize::MAX));
        let mut line = self.line_number(span.start);
        while let Some(above) = own.start.checked_sub(1).map(|index| &self.comments[index].span)
            && self.line_number(above.end) + 1 >= line
            && self.starts_line(above.start)
        {
            (own.start, line) = (own.start - 1, self.line_number(above.start));
        }
        let own = self.comments.drain(own).collect();
        std::mem::replace(&mut self.comments, own)
    }

    /// Goes on with the comments that were set aside.
    pub fn take_back(&mut self, others: VecDeque<Comment>) {
        self.comments_before(usize::MAX);
        self.comments = others;
        self.blank_line();
    }

    /// Starts the line of a rule or declaration that stands at `at` in the source.
    pub fn statement(&mut self, at: usize) {
        self.comments_before(at);
        self.end_line();
        if self.follows_blank_line(at) {
            self.blank_line();
        }
        self.hanging = 4;
    }

    /// Starts a line within a statement, for what stands at `at` in the source.
    pub fn indented(&mut self, at: usize, indent: usize) {
        self.hanging = indent;
        self.comments_before(at);
        self.end_line();
        self.line = " ".repeat(indent);
        self.hanging = indent + 2;
    }

    /// Adds a word that stands for `span`, after the comments that stand before that.
    pub fn word(&mut self, word: &str, span: &Span) {
        self.comments_before(span.start);
        self.aside(word, span);
    }

    /// Adds a word that stands for `span`, wherever in the source that is.
    pub fn aside(&mut self, word: &str, span: &Span) {
        let is_begun = !self.line.trim_start().is_empty();
        // These do not end a line, so they need room for what follows.
        let width = if matches!(word, "|" | "$(") { 28 } else { word.len() };
        if is_begun && (self.is_ended || self.line.len() + width >= WIDTH) || self.line.is_empty() {
            let indent = if is_begun { self.hanging } else { 0 };
            self.end_line();
            self.line = " ".repeat(indent);
        } else if is_begun {
            self.line.push(' ');
        }
        self.origins.push((self.done.len() + self.line.len(), span.clone()));
        self.line += word;
    }

    /// Adds a token to a level or to `greedy`. At the start of a line, one named `left` or `input`
    /// would start a declaration, so no name in lower case goes there.
    pub fn member(&mut self, word: &str, span: &Span) {
        if word.contains(|c: char| !c.is_lowercase() && c != '_') {
            return self.aside(word, span);
        }
        self.origins.push((self.done.len() + self.line.len() + 1, span.clone()));
        self.line += &format!(" {word}");
    }

    /// Ends a statement with its `;`.
    pub fn semicolon(&mut self) {
        self.line.push(';');
        self.hanging = 0;
    }

    /// Adds to the comment at the end of this line.
    pub fn remark(&mut self, text: &str) {
        for word in text.split_whitespace() {
            self.remark.push(' ');
            self.remark += word;
        }
    }

    /// Writes a comment on lines of its own.
    pub fn comment(&mut self, text: &str) {
        self.end_line();
        for word in text.split_whitespace() {
            if self.remark.len() + word.len() + 3 > WIDTH {
                self.end_line();
            }
            self.remark(word);
        }
        self.end_line();
    }

    /// Ends the head of the file with a comment for each note.
    pub fn notes(&mut self, notes: &[Note]) {
        let mut notes = Vec::from_iter(notes);
        notes.sort_by_key(|note| note.span().start);
        for note in notes {
            self.comment(&format!(
                "Note on {} of the source: {note}.",
                self.lines_of(&note.span())
            ));
        }
        self.blank_line();
    }

    /// Writes a declaration that nothing in the source stands for.
    pub fn declare(&mut self, declaration: &str, why: &str) {
        self.statement(0);
        self.aside(declaration, &(0..0));
        self.semicolon();
        self.remark(why);
    }

    pub fn blank_line(&mut self) {
        self.end_line();
        if !self.done.is_empty() && !self.done.ends_with("\n\n") {
            self.done.push('\n');
        }
    }

    /// Writes the source's comments that start before `at`.
    pub fn comments_before(&mut self, at: usize) {
        while self.comments.front().is_some_and(|next| next.span.start < at)
            && let Some(Comment { text, span }) = self.comments.pop_front()
        {
            let text_lines = comment_lines(&text);
            if text_lines.len() <= 1 && !self.starts_line(span.start) && !self.line.is_empty() {
                self.remark(&text_lines.concat());
                self.is_ended = true;
                continue;
            }
            self.end_line();
            if self.hanging == 0 && self.follows_blank_line(span.start) {
                self.blank_line();
            }
            let indent = " ".repeat(self.hanging);
            for line in text_lines {
                self.done += format!("{indent}// {line}").trim_end();
                self.done.push('\n');
            }
            self.line = indent;
        }
    }

    /// The number, from 1, of the source's line that holds `at`.
    pub fn line_number(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at).max(1)
    }

    /// `line 3` or `lines 3 to 9`.
    pub fn lines_of(&self, span: &Span) -> String {
        match (self.line_number(span.start), self.line_number(span.end.saturating_sub(1))) {
            (first, last) if first < last => format!("lines {first} to {last}"),
            (first, _) => format!("line {first}"),
        }
    }

    pub fn finish(mut self, notes: Vec<Note>) -> Imported {
        self.comments_before(usize::MAX);
        self.end_line();
        self.done.truncate(self.done.trim_end().len() + 1);
        Imported { text: self.done, notes, origins: self.origins }
    }

    fn end_line(&mut self) {
        self.is_ended = false;
        let (mut line, remark) = (std::mem::take(&mut self.line), std::mem::take(&mut self.remark));
        if !remark.is_empty() {
            line += if line.trim().is_empty() { "//" } else { " //" };
            line += &remark;
        }
        if !line.trim().is_empty() {
            self.done += &line;
            self.done.push('\n');
        }
    }

    /// Whether only white space stands before `at` on its line.
    fn starts_line(&self, at: usize) -> bool {
        let before = self.source[..at].trim_end_matches([' ', '\t', '\u{a0}']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    }

    fn follows_blank_line(&self, at: usize) -> bool {
        let before = self.source[..at].trim_end().len();
        self.line_number(at) > self.line_number(before) + 1
    }
}

/// The lines of a comment, without the stars of a frame or the indentation that they share.
fn comment_lines(text: &str) -> Vec<&str> {
    let mut all: Vec<&str> = lines(text).map(|(_, line)| line.trim_end()).collect();
    let Some((first, others)) = all.split_first_mut() else { return vec![""] };
    *first = first.trim_start_matches(['*', '/', ';']).trim_start();
    let framed = others.iter().all(|line| line.is_empty() || line.trim_start().starts_with('*'));
    for line in others.iter_mut().filter(|_| framed) {
        *line = line.trim_start().trim_start_matches('*');
    }
    let indent = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = others.iter().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    for line in others {
        *line = line.get(shared..).unwrap_or_default();
    }
    let first = all.iter().position(|line| !line.is_empty()).unwrap_or(0);
    let last = all.iter().rposition(|line| !line.is_empty()).unwrap_or(0);
    all[first..=last].to_vec()
}

/// A literal token as the macro's notation writes it.
pub(super) fn quoted(text: &str) -> String {
    format!("{text:?}")
}
