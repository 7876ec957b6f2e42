//! Writes the tokens and levels of a Yacc grammar, and what Bison does without being told.

use super::Printer;
use crate::import::Span;
use crate::import::output::quoted;
use crate::import::yacc::spelling::Use;
use crate::import::yacc::tokens::{END, ERROR, Level};
use grammar_core::model::Associativity;
use std::collections::BTreeSet;

impl Printer<'_> {
    /// Tokens and levels in the source's order, and then what Bison leaves unsaid.
    pub(super) fn declarations(&mut self) {
        let declared = &self.grammar.declared;
        let first_rule = self.file.rules[0].name.span.start;
        let mut tokens = Vec::from_iter(0..declared.tokens.len());
        tokens.retain(|&id| self.spelling.uses[id] == Use::Named);
        tokens.sort_by_key(|&id| declared.tokens[id].span.start);
        let mut tokens = tokens.into_iter().peekable();
        for (index, level) in declared.levels.iter().enumerate() {
            let end = level.members.last().map_or(level.span.end, |(_, span)| span.end);
            while let Some(id) = tokens.next_if(|&id| declared.tokens[id].span.start < end) {
                self.token(id, level.span.start.min(first_rule));
            }
            if index == 0 && !self.lowered.is_empty() {
                self.out.statement(level.span.start);
                self.out.word(&format!("precedence {}", self.spelling.lowest), &level.span);
                self.out.semicolon();
                self.out.remark("for alternatives that have no level in Bison, and so give way");
            }
            self.level(level);
        }
        tokens.for_each(|id| self.token(id, first_rule));
        let rules_start = self.source[..first_rule].rfind("%%").unwrap_or(0);
        self.out.comments_before(rules_start);
        self.out.blank_line();
        self.unnamed_tokens();
        self.skip();
        self.greedy();
        if self.spelling.uses[ERROR] > Use::Level {
            self.out.declare("recover", "for `$error`");
        }
        self.out.blank_line();
    }

    /// Declares a token, with no comment from beyond `limit` before it.
    fn token(&mut self, id: usize, limit: usize) {
        let span = &self.grammar.declared.tokens[id].span;
        let text = &self.spelling.texts[id];
        // Signs get an `r` even with nothing to escape, so that whoever copies the line sees a pattern.
        let pattern = match regex_syntax::escape(text) {
            _ if text.chars().all(|c| c.is_alphanumeric() || c == '_') => quoted(text),
            escaped if quoted(text).len() == text.len() + 2 => format!("r\"{escaped}\""),
            escaped => quoted(&escaped),
        };
        // A blank line stands before the directive, not before the name.
        let before = self.source[..span.start].trim_end_matches([' ', '\t']);
        let tagged = before.strip_suffix('>').and_then(|it| it.rsplit_once('<'));
        let before = tagged.map_or(before, |(before, _)| before.trim_end());
        let at = before.strip_suffix("%token").map_or(span.start, str::len);
        self.out.statement(at.min(limit));
        self.out.aside(&format!("token {} = {pattern}", self.spelling.tokens[id]), span);
        self.out.semicolon();
    }

    fn level(&mut self, level: &Level) {
        let keyword = match level.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssoc => "nonassoc",
            Associativity::None => "precedence",
        };
        let is_used = |(id, _): &&(usize, Span)| self.spelling.uses[*id] > Use::Nothing;
        let used = Vec::from_iter(level.members.iter().filter(is_used));
        if used.is_empty() {
            return;
        }
        self.out.statement(level.span.start);
        self.out.word(keyword, &level.span);
        for (id, span) in used {
            self.out.member(&self.spelling.tokens[*id], span);
        }
        self.out.semicolon();
    }

    /// Says what became of the names that were not declared.
    fn unnamed_tokens(&mut self) {
        let tokens = self.grammar.declared.tokens.iter().enumerate();
        let (mut aliased, mut unused) = (Vec::new(), Vec::new());
        for (id, token) in tokens.filter(|&(id, token)| id != ERROR && !token.span.is_empty()) {
            let written = &self.source[token.span.clone()];
            match self.spelling.uses[id] {
                Use::Nothing if id == END => {
                    self.out.comment(&format!("Left out: {written}, which is the end of input."));
                }
                Use::Nothing => unused.push(written),
                Use::Literal if token.name.is_some() => {
                    aliased.push(format!("{written} {}", self.spelling.tokens[id]));
                }
                _ => {}
            }
        }
        if !aliased.is_empty() {
            self.out.comment(&format!("Written as their aliases: {}.", aliased.join(", ")));
        }
        if !unused.is_empty() {
            self.out.comment(&format!("Left out, since no rule uses them: {}.", unused.join(" ")));
        }
    }

    /// White space that starts a token must not be skipped.
    fn skip(&mut self) {
        let texts =
            self.spelling.texts.iter().zip(&self.spelling.uses).filter(|it| *it.1 > Use::Level);
        let firsts = texts.filter_map(|(text, _)| text.chars().next());
        let spaces = BTreeSet::from_iter(firsts.filter(|c| c.is_whitespace()));
        if !spaces.is_empty() {
            let class: String = spaces.into_iter().flat_map(char::escape_default).collect();
            self.out.declare(&format!("skip r\"[^\\S{class}]+\""), "white space that is no token");
        }
    }

    fn greedy(&mut self) {
        let tokens = BTreeSet::from_iter(self.conflicts.shifted.iter().map(|&(_, token)| token));
        if tokens.is_empty() || self.grammar.declared.is_glr {
            return;
        }
        self.out.comment(&match self.conflicts.shift_reduce {
            0 => "Bison would shift these, where its levels did not cut the way off.".into(),
            1 => "Bison settles one shift/reduce conflict by shifting.".into(),
            count => format!("Bison settles {count} shift/reduce conflicts by shifting."),
        });
        self.out.statement(0);
        for (index, &id) in tokens.iter().enumerate() {
            let span = &self.grammar.declared.tokens[id].span;
            if index == 0 {
                self.out.aside("greedy", span);
            }
            self.out.member(&self.spelling.tokens[id], span);
        }
        self.out.semicolon();
    }
}
