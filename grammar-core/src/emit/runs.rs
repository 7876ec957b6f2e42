//! Finds the loops that go over characters and build nothing, so that they can scan blocks.
//!
//! In `$( 'a'..='z' | Digit )*` each round reads one character and comes back to the same branch.
//! If no round runs an action or makes a value that is used, a run of them only moves the cursor
//! and the end of the span on top of the stack.

use super::body::Body;
use super::flow::Node;
use super::types::{SPAN, VALUE};
use super::values::Locals;
use crate::lookahead::{self, Site};
use crate::model::{Build, TokenId, TokenSet};
use crate::plan::{Branch, Link, Step};
use crate::rewrite::{Mark, Reduction, Slot};

/// A round with more steps than this is not followed.
const MAX_STEPS: usize = 64;

impl Body<'_, '_> {
    /// Passes the run that the loop at a branch would read, if it is such a loop.
    pub fn pass_run(&mut self, node: usize, branch: &Branch, locals: &mut Locals) {
        let (Node::Step(id, step), true) = (self.flow.nodes[node], self.layout.loops[node]) else {
            return;
        };
        let emitter = &*self.emitter;
        let is_plain =
            emitter.reads_text() && !emitter.grammar.options.tree && emitter.gaps.placed.is_empty();
        let (true, Some(top)) = (is_plain, locals.len().checked_sub(2)) else { return };
        // Only a rule's text is the same whether it is made once or in each round.
        let is_text = |rule: usize| {
            let mut alternatives = emitter.grammar.rules[rule].alternatives.iter();
            alternatives.all(|&id| emitter.grammar.alternatives[id].build == Build::Text)
        };
        let is_text = matches!(self.flow.stacks[node][top / 2], Slot::Rule(rule) if is_text(rule));
        if locals[top + VALUE].is_some() && !(is_text && locals[top + SPAN].is_some()) {
            return;
        }
        let tokens: TokenSet =
            lookahead::named(branch).iter().filter(|&it| self.is_round((id, step), it)).collect();
        let Some(lexer) = self.emitter.lexer.as_mut().filter(|_| !tokens.is_empty()) else {
            return;
        };
        let Some(run) = lexer.run((id, step), &tokens) else { return };
        let (at, gap) = (lexer.cursor(), lexer.gap((id, step), tokens.iter().next()));
        self.code.line(format_args!("let end = {run};"));
        if let Some(span) = locals[top + SPAN].clone() {
            let longer = self.code.fresh("run_span");
            self.code.line(format_args!(
                "let {longer} = {span}.join(__rt::Span {{ start: {at}, end }});"
            ));
            if locals[top + VALUE].is_some() {
                let text = self.code.fresh("run");
                self.code.line(format_args!("let {text} = {};", self.emitter.text(&longer)));
                locals[top + VALUE] = Some(text);
            }
            locals[top + SPAN] = Some(longer);
        }
        self.code.line(format_args!("if end > {at} {{ {gap} }}"));
    }

    /// Whether `token` leads from a branch back to it with no other token, no choice by a
    /// later token, and nothing built but in place of the top of the stack.
    fn is_round(&self, start: Site, token: TokenId) -> bool {
        let (emitter, plan) = (&*self.emitter, self.emitter.plan);
        let (mut site, mut calls, mut has_read, mut height) = (start, Vec::new(), false, 1usize);
        for _ in 0..MAX_STEPS {
            site.1 = match &plan.procedures[site.0].steps[site.1] {
                Step::Branch(_) if has_read => {
                    return site == start && calls.is_empty() && height == 1;
                }
                Step::Branch(branch) => match branch.target(Some(token)) {
                    Some(next) => next,
                    None => return false,
                },
                &Step::Read { next, .. } if !has_read => {
                    (has_read, height) = (true, height + 1);
                    next
                }
                &Step::Reduce { mark: Mark { build: Reduction::Finish(id), under: 0 }, next } => {
                    let alternative = &emitter.grammar.alternatives[id];
                    let is_idle = !matches!(alternative.build, Build::Action { .. });
                    let (true, Some(below)) =
                        (is_idle, height.checked_sub(alternative.symbols.len()))
                    else {
                        return false;
                    };
                    height = below + 1;
                    next
                }
                Step::Call { callee, exits, link: Link::Plain(_) } => {
                    calls.push((site.0, exits));
                    site.0 = *callee;
                    0
                }
                &Step::Return(exit) => {
                    let Some((caller, exits)) = calls.pop() else { return false };
                    site.0 = caller;
                    exits[exit]
                }
                _ => return false,
            };
        }
        false
    }
}
