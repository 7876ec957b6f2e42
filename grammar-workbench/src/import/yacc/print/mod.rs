//! Writes a Yacc grammar in the macro's notation, so that every conflict fares as it does in Bison.

mod declarations;

use super::lalr::Conflicts;
use super::rules::{Alternative, Grammar};
use super::spelling::Spelling;
use super::syntax::File;
use super::tokens::ERROR;
use crate::import::message::{Note, Remark};
use crate::import::output::Output;
use crate::import::page::{Comment, Word};
use crate::import::{Imported, Span, identifier};
use grammar_core::model::Symbol;
use std::collections::HashSet;

/// An action up to this long is shown in its comment. For a longer one, its lines are named.
const SHOWN_CODE: usize = 72;

pub(super) fn print(
    source: &str,
    file: &File,
    grammar: &Grammar<'_>,
    conflicts: &Conflicts,
    mut notes: Vec<Note>,
) -> Imported {
    let spelling = Spelling::new(source, grammar, conflicts, &mut notes);
    if let Some(loser) = conflicts.loser.filter(|_| !grammar.declared.is_glr) {
        let Alternative { rule, opener, items, .. } = &grammar.alternatives[loser];
        let mut uses = grammar.alternatives.iter().flat_map(|it| &it.items);
        let span = match grammar.rules[*rule].is_action {
            true => uses.find(|item| item.symbol == Symbol::Rule(*rule)),
            false => items.last(),
        };
        Remark::ReduceReduce(conflicts.reduce_reduce)
            .note(span.map_or(opener, |it| &it.span), &mut notes);
    }
    let out = Output::new(source, comments(source, file, grammar));
    let mut printer =
        Printer { out, source, file, grammar, conflicts, spelling, lowered: HashSet::new() };
    printer.lowered = printer.needing_lowest_level();
    printer.header(&notes);
    printer.declarations();
    printer.rules();
    if let Some(epilogue) = &file.epilogue {
        printer.out.comments_before(epilogue.start);
        printer.out.blank_line();
        let lines = printer.out.lines_of(epilogue);
        printer.out.comment(&format!("Left out: the code after the second `%%`, {lines}."));
    }
    printer.out.finish(notes)
}

/// The source's comments, and one for each run of declarations that is left out.
fn comments(source: &str, file: &File, grammar: &Grammar<'_>) -> Vec<Comment> {
    let (all, mut comments) = (&file.declarations, file.comments.clone());
    let adjoins =
        |&a: &usize, &b: &usize| source[all[a].span.end..all[b].span.start].trim().is_empty();
    for run in grammar.declared.left_out.chunk_by(adjoins) {
        let span = all[run[0]].span.start..all[run[run.len() - 1]].span.end;
        let mut directives = Vec::from_iter(run.iter().map(|&at| &*all[at].directive.text));
        let mut seen = HashSet::new();
        directives.retain(|directive| seen.insert(*directive));
        let what = match &source[span.clone()] {
            short if short.len() <= SHOWN_CODE && !short.contains(['\n', '\r']) => short.into(),
            _ => directives.join(", ").replace("%{", "%{ … %}"),
        };
        comments.push(Comment { text: format!("Left out: {what}"), span });
    }
    comments
}

struct Printer<'p> {
    out: Output<'p>,
    source: &'p str,
    file: &'p File,
    grammar: &'p Grammar<'p>,
    conflicts: &'p Conflicts,
    spelling: Spelling,
    /// The alternatives that get a level below all others.
    lowered: HashSet<usize>,
}

impl Printer<'_> {
    /// The alternatives that give way to a token because Bison sees no level in them, while here
    /// they would have one: that of their last token, or of a rule that is a choice of tokens.
    fn needing_lowest_level(&self) -> HashSet<usize> {
        let Grammar { declared, rules, alternatives, .. } = self.grammar;
        let length = |&id: &usize| {
            alternatives[id].items.iter().filter_map(|item| self.spelling.word(item.symbol)).count()
        };
        let is_choice = Vec::from_iter(
            rules.iter().map(|it| it.alternatives.iter().map(length).all(|n| n == 1)),
        );
        let differs = |&&(id, token): &&(usize, usize)| {
            let may_have_level = || match alternatives[id].last_token() {
                Some(last) => declared.tokens[last].level.is_some(),
                None => alternatives[id].rules().any(|rule| is_choice[rule]),
            };
            declared.tokens[token].level.is_some()
                && alternatives[id].level(declared).is_none()
                && may_have_level()
        };
        self.conflicts.shifted.iter().filter(differs).map(|&(id, _)| id).collect()
    }

    fn header(&mut self, notes: &[Note]) {
        self.out.comment(
            "Imported from Yacc. Actions are not translated: each is a comment on its alternative. \
            A token with a name reads its alias or that name, until you give it a pattern.",
        );
        self.out.notes(notes);
    }

    /// The rules in the source's order, except that the start rule has to be the first.
    fn rules(&mut self) {
        let Grammar { blocks, alternatives, rules, starts, .. } = self.grammar;
        let first = rules[starts[0]].alternatives[0];
        let first = blocks.partition_point(|block| block.end <= first);
        if first > 0 {
            let last = &alternatives[blocks[first].end - 1];
            let ends = last
                .items
                .iter()
                .map(|it| it.span.end)
                .chain(last.left_out.iter().map(|it| it.span.end));
            let span =
                self.file.rules[first].name.span.start..ends.max().unwrap_or(last.opener.end);
            let others = self.out.set_aside_all_but(&span);
            self.out.comment("The start rule comes first.");
            self.rule(first);
            self.out.take_back(others);
        }
        (0..blocks.len())
            .filter(|&block| block != first || first == 0)
            .for_each(|block| self.rule(block));
    }

    fn rule(&mut self, block: usize) {
        let Grammar { blocks, alternatives, rules, starts, .. } = self.grammar;
        let (head, rule) = (&self.file.rules[block].name, alternatives[blocks[block].start].rule);
        let kept = Vec::from_iter(blocks[block].clone().filter(|&id| !alternatives[id].is_useless));
        self.out.statement(head.span.start);
        if kept.is_empty() {
            return self
                .out
                .comment(&format!("Left out: `{}`, which derives no sentence.", head.text));
        }
        let name = self.spelling.rules[rule].clone().unwrap_or_default();
        if starts[1..].contains(&rule) {
            self.out.word("pub", &head.span);
        }
        self.out.word(&name, &head.span);
        for (index, &id) in kept.iter().enumerate() {
            let opener = &alternatives[id].opener;
            if index > 0 {
                self.out.indented(opener.start, 5);
            } else if kept.len() > 1 {
                self.out.indented(opener.start, 4);
            }
            self.out.word(if index == 0 { "->" } else { "|" }, opener);
            self.alternative(id);
        }
        self.out.semicolon();
        if kept.len() < blocks[block].len() {
            self.out.comment("Left out: its alternatives that derive no sentence.");
        }
        for item in kept.iter().flat_map(|&id| &alternatives[id].items) {
            if let Symbol::Rule(action) = item.symbol
                && let Some(name) =
                    self.spelling.rules[action].as_ref().filter(|_| rules[action].is_action)
            {
                self.out.statement(0);
                [name, "->", "ε"].into_iter().for_each(|word| self.out.aside(word, &item.span));
                self.out.semicolon();
                self.out.remark("an action in mid-rule, which takes part in a conflict");
            }
        }
    }

    fn alternative(&mut self, id: usize) {
        let alternative = &self.grammar.alternatives[id];
        let (mut bound, mut is_empty) = (HashSet::new(), true);
        for item in &alternative.items {
            let Some(word) = self.spelling.word(item.symbol) else { continue };
            let binding = item.reference.map(|name| identifier(&name.text));
            match binding.filter(|name| word != "$error" && bound.insert(name.clone())) {
                Some(name) => self.out.word(&format!("${name}:{word}"), &item.span),
                None => self.out.word(word, &item.span),
            }
            is_empty = false;
        }
        if is_empty {
            self.out.aside("ε", &alternative.opener);
        }
        match &alternative.prec {
            _ if self.lowered.contains(&id) => {
                let last = alternative.items.last().map_or(&alternative.opener, |item| &item.span);
                self.out.aside(&format!("$prec({})", self.spelling.lowest), last);
            }
            Some((token, span)) => self.prec(*token, span),
            None => {}
        }
        alternative.left_out.iter().for_each(|code| self.left_out(code));
    }

    fn prec(&mut self, token: usize, span: &Span) {
        let word = &self.spelling.tokens[token];
        match self.grammar.declared.tokens[token].level {
            Some(_) if token == ERROR => self.out.word("$prec(\"$error\")", span),
            Some(_) => self.out.word(&format!("$prec({word})"), span),
            None => self.out.remark(&format!("%prec {word}, which has no level")),
        }
    }

    fn left_out(&mut self, code: &Word) {
        let length: usize = code.text.split_whitespace().map(|word| word.len() + 1).sum();
        match length <= SHOWN_CODE && !code.text.contains("//") {
            true => self.out.remark(&code.text),
            false => {
                let lines = self.out.lines_of(&code.span);
                self.out.remark(&format!("{{ the action on {lines} }}"));
            }
        }
    }
}
