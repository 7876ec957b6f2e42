//! Writes the body of one function: its flow graph as loops, blocks and typed locals.

use super::Emitter;
use super::flow::{Flow, Node};
use super::input::Choice;
use super::layout::{Jump, Layout};
use super::names::Names;
use super::types::{SPAN, VALUE};
use super::values::{Code, Locals, or_fail, tuple};
use crate::model::{Build, Map, Set, TokenId};
use crate::plan::{Branch, Link, Step};
use crate::rewrite::{Mark, Reduction};

/// The start of an arm that runs in a closure.
const APART: &str = "return __rt::run(#[cfg_attr(not(debug_assertions), inline(always))] ||";

/// The writer of one function.
pub struct Body<'e, 'a> {
    /// What all functions share.
    pub emitter: &'e mut Emitter<'a>,
    /// What to write.
    pub flow: &'e Flow,
    /// How it nests.
    pub layout: &'e Layout,
    /// The start of the names of the function's own types.
    pub prefix: &'e str,
    /// The field of the parser that holds the function's frames.
    pub stack: &'e str,
    /// The signatures of the procedures that the function can be entered by, each with the name of
    /// its variant in the function's result.
    pub signatures: &'e Map<usize, String>,
    /// The name of the variant for each frame, and for each node that stands at the top.
    pub frames: &'e [String],
    pub states: &'e Map<usize, String>,
    /// The label of each node that has one so far.
    pub labels: (Map<usize, String>, Names),
    /// Whether the function is in a cycle of calls, so that deep input stacks its frames.
    pub is_recursive: bool,
    /// What is written so far.
    pub code: Code,
    /// For each loop that is open, its variables, and whether each is ever assigned.
    pub loops: Map<usize, Vec<(String, bool)>>,
}

impl Body<'_, '_> {
    /// The indices of the halves that are alive at a node.
    pub fn alive(&self, node: usize) -> Vec<usize> {
        let live = &self.flow.live[node];
        (0..live.len()).filter(|&index| live[index]).collect()
    }

    /// New variables for all that is alive at a node.
    pub fn declare(&mut self, node: usize) -> (Vec<String>, Locals) {
        let mut locals = vec![None; self.flow.live[node].len()];
        for index in self.alive(node) {
            locals[index] = Some(self.variable(node, index));
        }
        (locals.iter().flatten().cloned().collect::<Vec<_>>(), locals)
    }

    fn variable(&mut self, node: usize, index: usize) -> String {
        self.code.fresh(&self.emitter.stem(self.flow.stacks[node][index / 2], index % 2))
    }

    fn label(&mut self, node: usize) -> String {
        let (known, taken) = &mut self.labels;
        let fresh = || format!("'{}", taken.fresh(&self.flow.name(self.emitter, node), "_"));
        known.entry(node).or_insert_with(fresh).clone()
    }

    fn arguments(&self, node: usize, locals: &Locals) -> Vec<String> {
        self.alive(node).into_iter().filter_map(|index| locals[index].clone()).collect()
    }

    /// Writes a node and all that it dominates. `next` is the token that is known to come next.
    pub fn tree(&mut self, mut node: usize, mut locals: Locals, mut next: Option<TokenId>) {
        // A run of steps with no choice is written by this loop, however long it is.
        while !self.layout.loops[node] && self.layout.joins[node].is_empty() {
            let Some(to) = self.step(node, &mut locals, &mut next) else { return };
            if self.layout.jump(node, to) != Jump::Inline {
                return self.jump(node, to, locals, None);
            }
            node = to;
        }
        if !self.layout.loops[node] {
            return self.blocks(node, &self.layout.joins[node], locals, next);
        }
        let given = self.arguments(node, &locals);
        let (names, locals) = self.declare(node);
        self.loops.insert(node, names.into_iter().map(|name| (name, false)).collect::<Vec<_>>());
        let before = std::mem::take(&mut self.code.text);
        self.blocks(node, &self.layout.joins[node], locals, None);
        let inside = std::mem::replace(&mut self.code.text, before);
        for ((name, assigned), value) in
            self.loops.swap_remove(&node).into_iter().flatten().zip(given)
        {
            self.code
                .line(format_args!("let {}{name} = {value};", if assigned { "mut " } else { "" }));
        }
        let label = self.label(node);
        self.code.line(format_args!("{label}: loop {{ {inside} }}"));
    }

    fn blocks(
        &mut self,
        node: usize,
        joins: &[usize],
        mut locals: Locals,
        mut next: Option<TokenId>,
    ) {
        let Some((&join, inner)) = joins.split_last() else {
            if let Some(to) = self.step(node, &mut locals, &mut next) {
                self.jump(node, to, locals, next);
            }
            return;
        };
        let (names, joined) = self.declare(join);
        if !names.is_empty() {
            self.code.line(format_args!("let {} =", tuple(&names)));
        }
        let label = self.label(join);
        self.code.line(format_args!("{label}: {{"));
        self.blocks(node, inner, locals, next);
        self.code.line(if names.is_empty() { "}" } else { "};" });
        self.tree(join, joined, None);
    }

    /// Goes along an edge.
    pub fn jump(&mut self, from: usize, to: usize, locals: Locals, next: Option<TokenId>) {
        let given = self.arguments(to, &locals);
        match self.layout.jump(from, to) {
            Jump::Inline => self.tree(to, locals, next),
            Jump::Break => {
                let value = if given.is_empty() { String::new() } else { tuple(&given) };
                let label = self.label(to);
                self.code.line(format_args!("break {label} {value};"));
            }
            Jump::Continue => {
                let (mut names, mut values) = (Vec::new(), Vec::new());
                for ((name, assigned), value) in
                    self.loops.get_mut(&to).into_iter().flatten().zip(given)
                {
                    if *name != value {
                        *assigned = true;
                        names.push(name.clone());
                        values.push(value);
                    }
                }
                if !names.is_empty() {
                    self.code.line(format_args!("{} = {};", tuple(&names), tuple(&values)));
                }
                let label = self.label(to);
                self.code.line(format_args!("continue {label};"));
            }
            Jump::Dispatch => {
                let state =
                    format!("{}State::{}({})", self.prefix, self.states[&to], given.join(", "));
                self.code.line(format_args!("state = {state}; continue 'state;"));
            }
        }
    }

    /// Writes one node. If one node follows it with no choice, that is left to the caller.
    pub fn step(
        &mut self,
        node: usize,
        locals: &mut Locals,
        next: &mut Option<TokenId>,
    ) -> Option<usize> {
        let flow = self.flow;
        let edges = &flow.edges[node];
        let Node::Step(id, index) = flow.nodes[node] else {
            self.resume(node, locals);
            return None;
        };
        let (site, step) = ((id, index), &self.emitter.plan.procedures[id].steps[index]);
        self.open_gap(node);
        match step {
            Step::Branch(branch) => {
                self.pass_run(node, branch, locals);
                let bar = self.emitter.lexer.as_mut().and_then(|lexer| lexer.bar(site));
                bar.into_iter().for_each(|bar| self.code.line(bar));
                let choice = self.emitter.branch(site, branch);
                let Choice { scrutinee, patterns, order, .. } = &choice;
                self.code.line(format_args!("match {scrutinee} {{"));
                let groups = self.operators(node, branch);
                for group in &groups {
                    self.shared_arm(group, &choice, locals.clone());
                }
                for (arm, pattern) in order.iter().map(|&arm| (arm, &patterns[arm])) {
                    if groups.iter().flatten().any(|operator| operator.arm == arm) {
                        continue;
                    }
                    let Some((tokens, _)) = branch.arms.get(arm) else {
                        self.code.line(format_args!("{pattern} => return __rt::None,"));
                        continue;
                    };
                    let apart = branch.arms.len() > 1 && self.stands_apart(node, edges[arm]);
                    let start = if apart { APART } else { "" };
                    self.code.line(format_args!("{pattern} => {start} {{"));
                    self.jump(
                        node,
                        edges[arm],
                        locals.clone(),
                        tokens.iter().next().filter(|_| tokens.len() == 1),
                    );
                    self.code.line(if apart { "})," } else { "}" });
                }
                match branch.otherwise {
                    None => self.code.line("_ => return __rt::None,"),
                    Some(_) => {
                        self.code.line("_ => {");
                        self.jump(node, edges[branch.arms.len()], locals.clone(), None);
                        self.code.line("}");
                    }
                }
                self.code.line("}");
                return None;
            }
            &Step::Read { token, next: after } => {
                let live = &flow.live[edges[0]][locals.len()..];
                let wanted = [live[VALUE], live[SPAN]];
                let announced = next.take() == Some(token);
                locals.extend(self.emitter.read(
                    &mut self.code,
                    (site, (id, after)),
                    token,
                    announced,
                    wanted,
                ));
            }
            &Step::Reduce { mark, .. } => {
                let live = &flow.live[edges[0]];
                let result = live.len() - 2 * mark.under - 2;
                self.emitter.reduce(&mut self.code, locals, mark, [live[result], live[result + 1]]);
            }
            Step::Call { link: Link::Chain, .. } => {
                let argument = locals.split_off(flow.kept(self.emitter, node));
                if let Some(frame) = flow.frames.iter().position(|&(call, _)| call == node) {
                    let held: Vec<_> =
                        self.held(frame).into_iter().filter_map(|i| locals[i].clone()).collect();
                    self.code.line(format_args!(
                        "frames.push(&mut self.{}, {}Frame::{}({}));",
                        self.stack,
                        self.prefix,
                        self.frames[frame],
                        held.join(", ")
                    ));
                    self.tell_followers(node, 0);
                }
                *locals = argument;
            }
            &Step::Call { callee, link, .. } => {
                *next = None;
                return self.call(node, callee, link, locals);
            }
            &Step::Return(exit) => {
                let values = self.arguments(node, locals);
                let Some(&resume) = edges.first() else {
                    let values = match <[String; 1]>::try_from(values) {
                        Ok([only]) => vec![self.code.last_use(only)],
                        Err(values) => values,
                    };
                    let statement = self.leave(self.emitter.signature_of[id], exit, values);
                    self.code.line(statement);
                    return None;
                };
                *locals = self.placed(resume, 0, values, Vec::new());
            }
        }
        Some(edges[0])
    }

    /// Whether an arm gets a frame of its own in a debug build, which gives each variable of a
    /// function its own room. The arm must build values, and end in a return.
    fn stands_apart(&self, branch: usize, first: usize) -> bool {
        let (flow, layout) = (self.flow, self.layout);
        if !self.is_recursive
            || !flow.frames.is_empty()
            || layout.jump(branch, first) != Jump::Inline
        {
            return false;
        }
        let (mut nodes, mut done, mut acts) = (Set::from_iter([first]), 0, false);
        while let Some(&node) = nodes.get_index(done) {
            let leaves = |&to: &usize| {
                !layout.encloses(first, to) || layout.jump(node, to) == Jump::Dispatch
            };
            if flow.edges[node].iter().any(leaves) {
                return false;
            }
            acts |= matches!(flow.at(self.emitter, node), Some((_, &Step::Reduce { mark: Mark { build: Reduction::Finish(id), .. }, .. }))
                if matches!(self.emitter.grammar.alternatives[id].build, Build::Action { .. }));
            nodes.extend(&flow.edges[node]);
            done += 1;
        }
        acts
    }

    /// Moves the place of empty alternatives on to the next token, if the node opens a parent.
    fn open_gap(&mut self, node: usize) {
        let Node::Step(id, step) = self.flow.nodes[node] else { return };
        let Some(tokens) = self.emitter.gaps.openers.get(&(id, step)) else { return };
        if !tokens.is_empty() {
            let test = Branch { arms: vec![(tokens.clone(), 0)], ..Branch::default() };
            let (Choice { scrutinee, patterns, .. }, at) =
                (self.emitter.branch((id, step), &test), self.emitter.offset());
            self.code.line(format_args!(
                "if __rt::matches!({scrutinee}, {}) {{ self.gap.set({at}); }}",
                patterns[0]
            ));
        }
    }

    /// Writes what tells the lexer of the tokens that follow a call: before it (0) or after it (1).
    fn tell_followers(&mut self, call: usize, side: usize) {
        if let Some((id, Step::Call { callee, exits, .. })) = self.flow.at(self.emitter, call)
            && let Some(statements) =
                self.emitter.lexer.as_mut().and_then(|it| it.followers(id, *callee, exits))
        {
            self.code.line(&statements[side]);
        }
    }

    /// The halves that a frame holds.
    pub fn held(&self, frame: usize) -> Vec<usize> {
        let call = self.flow.frames[frame].0;
        let kept = self.flow.kept(self.emitter, call);
        self.alive(call).into_iter().filter(|&index| index < kept).collect()
    }

    /// `locals`, with `values` in the halves that a node's stack has from `from` on.
    fn placed(&self, node: usize, from: usize, values: Vec<String>, mut locals: Locals) -> Locals {
        let stack = &self.flow.stacks[node];
        locals.resize(2 * stack.len(), None);
        for ((index, _), value) in
            self.emitter.types.halves(&stack[from / 2..]).into_iter().zip(values)
        {
            locals[from + index] = self.flow.live[node][from + index].then_some(value);
        }
        locals
    }

    /// A pattern for each half that a call leaves on the stack of the node after it.
    fn results(&mut self, node: usize, from: usize) -> Vec<String> {
        let halves = self.emitter.types.halves(&self.flow.stacks[node][from / 2..]);
        let pattern = |(index, _)| match self.flow.live[node][from + index] {
            true => self.variable(node, from + index),
            false => "_".into(),
        };
        halves.into_iter().map(pattern).collect()
    }

    fn call(
        &mut self,
        node: usize,
        callee: usize,
        link: Link,
        locals: &mut Locals,
    ) -> Option<usize> {
        let (edges, kept) = (&self.flow.edges[node], self.flow.kept(self.emitter, node));
        let given = self.emitter.arguments(locals.split_off(kept).into_iter().flatten());
        let call = format!("self.read_{}({given})", self.emitter.names[callee]);
        if link == Link::Nest {
            self.code.line(format_args!(
                "if !self.enter({}) {{ return __rt::None; }}",
                self.emitter.offset()
            ));
        }
        let results = match edges[..] {
            [only] => self.results(only, kept),
            _ => vec!["exit".into()],
        };
        self.tell_followers(node, 0);
        let cursor = self.emitter.has_cursor().then(|| "end".to_string());
        self.code.line(or_fail(&Vec::from_iter(cursor.iter().chain(&results).cloned()), &call));
        if cursor.is_some() {
            self.code.line("at = end;");
        }
        self.tell_followers(node, 1);
        if link == Link::Nest {
            self.code.line("self.depth.leave();");
        }
        if let [only] = edges[..] {
            *locals = self.placed(only, kept, results, std::mem::take(locals));
            return Some(only);
        }
        self.code.line("match exit {");
        for (exit, &to) in edges.iter().enumerate() {
            let results = self.results(to, kept);
            let exit = self.emitter.exit(self.emitter.signature_of[callee], exit);
            self.code.line(format_args!("{exit}({}) => {{", results.join(", ")));
            self.jump(node, to, self.placed(to, kept, results, locals.clone()), None);
            self.code.line("}");
        }
        self.code.line("}");
        None
    }

    fn resume(&mut self, node: usize, locals: &Locals) {
        let Node::Resume(signature, exit) = self.flow.nodes[node] else { return };
        let values = self.arguments(node, locals);
        let callers = &self.flow.callers[&node];
        self.code.line(format_args!("match frames.pop(&mut self.{}) {{", self.stack));
        for (&frame, &to) in callers.iter().zip(&self.flow.edges[node]) {
            let kept = self.flow.kept(self.emitter, self.flow.frames[frame].0);
            let mut below = vec![None; kept];
            let mut fields = Vec::new();
            for index in self.held(frame) {
                below[index] = self.flow.live[to][index].then(|| self.variable(to, index));
                fields.push(below[index].clone().unwrap_or("_".into()));
            }
            self.code.line(format_args!(
                "__rt::Some({}Frame::{}({})) => {{",
                self.prefix,
                self.frames[frame],
                fields.join(", ")
            ));
            self.tell_followers(self.flow.frames[frame].0, 1);
            self.jump(node, to, self.placed(to, kept, values.clone(), below), None);
            self.code.line("}");
        }
        // With no frame of its own, a return is the function's.
        let statement = self.leave(signature, exit, values);
        self.code.line(format_args!("_ => {{ {statement} }} }}"));
    }

    fn leave(&self, signature: usize, exit: usize, mut values: Vec<String>) -> String {
        let Some(variant) = self.signatures.get(&signature) else {
            return "::core::unreachable!();".into();
        };
        if self.emitter.signatures[signature].len() != 1 {
            values = vec![format!("{}({})", self.emitter.exit(signature, exit), values.join(", "))];
        }
        let result = tuple(&self.emitter.with_cursor(values));
        match self.signatures.len() {
            1 => format!("return __rt::Some({result});"),
            _ => format!("return __rt::Some({}Result::{variant}({result}));", self.prefix),
        }
    }
}
