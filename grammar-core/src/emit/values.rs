//! The expressions that marks turn into.

use super::Emitter;
use super::names::{self, snake};
use super::types::{SPAN, VALUE};
use crate::model::{AltId, Alternative, Build, Symbol, Term};
use crate::rewrite::{Item, Mark, Reduction, Slot};
use std::fmt::Write;

/// The variable that holds each half of each place on the stack, if one does. The halves of
/// position `p` are at `2 * p + VALUE` and `2 * p + SPAN`.
pub type Locals = Vec<Option<String>>;

/// The code of one function, as it is written.
#[derive(Default)]
pub struct Code {
    /// The statements.
    pub text: String,
    count: usize,
}

impl Code {
    /// Adds a line.
    pub fn line(&mut self, line: impl std::fmt::Display) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.text, "{line}");
    }

    /// A variable that the function does not have yet.
    pub fn fresh(&mut self, stem: &str) -> String {
        self.count += 1;
        format!("{stem}_{}", self.count)
    }

    /// Evaluates `expression`, and gives a variable with its value if that is `wanted`.
    pub fn keep(&mut self, stem: &str, expression: String, wanted: bool) -> Option<String> {
        if !wanted && !is_variable(&expression) {
            self.line(format_args!("let _ = {expression};"));
        }
        wanted.then(|| self.bind(stem, expression))
    }

    /// A variable with the value of `expression`.
    pub fn bind(&mut self, stem: &str, expression: String) -> String {
        if is_variable(&expression) {
            return expression;
        }
        let name = self.fresh(stem);
        self.line(format_args!("let {name} = {expression};"));
        name
    }
}

fn is_variable(expression: &str) -> bool {
    expression.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// The operands of a mark. It notes which halves are asked for.
struct Operands<'a> {
    locals: &'a [Option<String>],
    used: Vec<usize>,
}

impl Operands<'_> {
    fn get(&mut self, position: usize, half: usize) -> String {
        self.used.push(2 * position + half);
        self.locals[2 * position + half].clone().unwrap_or_default()
    }
}

impl Emitter<'_> {
    /// New variables for the halves of a place that are `wanted`.
    pub fn fresh_halves(
        &self,
        code: &mut Code,
        slot: Slot,
        wanted: [bool; 2],
    ) -> [Option<String>; 2] {
        let mut variable = |half: usize| wanted[half].then(|| code.fresh(&self.stem(slot, half)));
        [variable(VALUE), variable(SPAN)]
    }

    /// The start of the name of a variable for one half of a place.
    pub fn stem(&self, slot: Slot, half: usize) -> String {
        let name = match slot {
            Slot::Token(token) => names::token(&self.grammar.tokens[token]),
            Slot::Rule(rule) => snake(&self.grammar.rules[rule].name),
            Slot::Rounds(_) => "rounds".into(),
        };
        if half == SPAN { name + "_span" } else { name }
    }

    /// Writes a mark, and puts its result in place of its operands. `wanted` tells which halves
    /// of the result are used later. Yields the indices of the halves that the mark uses.
    pub fn reduce(
        &self,
        code: &mut Code,
        locals: &mut Locals,
        mark: Mark,
        wanted: [bool; 2],
    ) -> Vec<usize> {
        let (count, slot) = self.plan.rewritten.effect(self.grammar, mark.build);
        let end = locals.len() - 2 * mark.under;
        let start = end - 2 * count;
        let is_made = |half: usize| wanted[half] && self.types.of(slot, half).is_some();
        let wanted = [is_made(VALUE), is_made(SPAN)];
        let mut operands = Operands { locals: &locals[start..end], used: Vec::new() };
        let stem = self.stem(slot, VALUE);
        let result = match mark.build {
            Reduction::Finish(id) if self.grammar.options.tree => {
                let kind = self.grammar.rules[self.grammar.alternatives[id].rule].kind;
                self.roles(code, id, &mut operands);
                let needed = kind.is_some() || wanted[VALUE];
                let piece = needed.then(|| self.node(code, id, &mut operands));
                [piece.and_then(|piece| code.keep(&stem, piece, wanted[VALUE])), None]
            }
            Reduction::Finish(id) => self.finish(code, id, &mut operands, wanted),
            Reduction::NoRounds(_) => [Some(code.bind(&stem, "__rt::Vec::new()".into())), None],
            Reduction::Defer { group, round } => {
                let halves = self.types.halves(&self.round_slots(group, round));
                let fields: Vec<_> =
                    halves.iter().map(|(i, _)| operands.get(i / 2, i % 2)).collect();
                let (later, fields) = (operands.get(count - 1, VALUE), fields.join(", "));
                let pushed = format!("__rt::pushed({later}, __Round{group}::R{round}({fields}))");
                [Some(code.bind(&stem, pushed)), None]
            }
            Reduction::Replay { group, from, to } => {
                let halves = self.types.halves(&[Slot::Rule(from), Slot::Rounds(group)]);
                let mut given = vec![self.offset().to_string()];
                for (i, _) in &halves {
                    given.push(operands.get(i / 2, i % 2));
                }
                let result = self.fresh_halves(code, slot, wanted);
                let pattern = self.types.halves(&[slot]).into_iter();
                let pattern: Vec<_> =
                    pattern.map(|(i, _)| result[i].clone().unwrap_or("_".into())).collect();
                let call = format!("self.replay_{group}_{from}_{to}({})?", given.join(", "));
                code.line(assignment(&pattern, &call));
                result
            }
        };
        let used: Vec<_> = operands.used.iter().map(|index| start + index).collect();
        locals.splice(start..end, result);
        used
    }

    /// What the symbols of a round leave on the stack.
    pub fn round_slots(&self, group: usize, round: usize) -> Vec<Slot> {
        let items = &self.plan.rewritten.loops[group][round].items;
        items.iter().filter_map(|&item: &Item| self.plan.rewritten.slot(item)).collect()
    }

    /// Records which symbol of an alternative each of its children is, where views must know.
    fn roles(&self, code: &mut Code, id: AltId, operands: &mut Operands) {
        let Alternative { symbols, stamp, .. } = &self.grammar.alternatives[id];
        for (position, amount) in stamp.roles.iter().enumerate().filter(|(_, it)| **it > 0) {
            let after = match position + 1 < symbols.len() {
                true => operands.get(position + 1, VALUE),
                false => code.bind("end", "self.tree.empty()".into()),
            };
            let run = operands.get(position, VALUE);
            code.line(format_args!("self.tree.role({run}, {after}, {amount});"));
        }
    }

    /// The piece of a tree for an alternative: its node, or for a group just its children.
    fn node(&self, code: &mut Code, id: AltId, operands: &mut Operands) -> String {
        let alternative = &self.grammar.alternatives[id];
        let mut children = match alternative.symbols.len() {
            0 => code.bind("children", "self.tree.empty()".into()),
            _ => operands.get(0, VALUE),
        };
        // Built in order, a run of children is known by its first.
        for position in (1..alternative.symbols.len()).filter(|_| self.types.late) {
            let next = operands.get(position, VALUE);
            children = code.bind("children", format!("self.tree.join({children}, {next})"));
        }
        match self.grammar.node_number(id) {
            Some(number) => format!("self.tree.node({number}, {children})"),
            None => children,
        }
    }

    fn finish(
        &self,
        code: &mut Code,
        id: AltId,
        operands: &mut Operands,
        wanted: [bool; 2],
    ) -> [Option<String>; 2] {
        let alternative = &self.grammar.alternatives[id];
        let slot = Slot::Rule(alternative.rule);
        let is_action = matches!(alternative.build, Build::Action { .. });
        let spanned =
            wanted[SPAN] || self.types.needs_span(alternative) && (is_action || wanted[VALUE]);
        let span =
            spanned.then(|| code.bind(&self.stem(slot, SPAN), self.span(alternative, operands)));
        let value = match &alternative.build {
            Build::Action { action, arguments } => {
                let mut given: Vec<_> =
                    arguments.iter().map(|&i| self.value(alternative, i, operands)).collect();
                let span = span.clone().filter(|_| self.types.needs_span(alternative));
                let span = span.unwrap_or_else(|| self.empty_span());
                given.extend(self.actions.extras(*action, &span, |span| self.text(span)));
                let result = code.fresh("result");
                let name = &self.actions.names[*action];
                code.line(format_args!("let {result} = __Actions::{name}({});", given.join(", ")));
                Some(format!("self.check({result}, {span})?"))
            }
            _ if !wanted[VALUE] => None,
            Build::Text => span.as_deref().map(|span| self.text(span)),
            Build::Term(term) => {
                let value = self.term(alternative, term, operands);
                Some(match self.actions.passes[id] {
                    true => format!("__Actions::pass_{id}({value})"),
                    false => value,
                })
            }
        };
        let value =
            value.and_then(|value| code.keep(&self.stem(slot, VALUE), value, wanted[VALUE]));
        [value, span.filter(|_| wanted[SPAN])]
    }

    fn empty_span(&self) -> String {
        format!("__rt::Span::new({0}, {0})", self.offset())
    }

    fn span(&self, alternative: &Alternative, operands: &mut Operands) -> String {
        let edges = self.types.edges(alternative);
        let solid = edges.iter().all(|&i| !self.types.is_nullable(alternative.symbols[i]));
        let join = if solid { "to" } else { "join" };
        let spans = edges.into_iter().map(|position| operands.get(position, SPAN));
        spans
            .reduce(|all, next| format!("{all}.{join}({next})"))
            .unwrap_or_else(|| self.empty_span())
    }

    fn value(&self, alternative: &Alternative, position: usize, operands: &mut Operands) -> String {
        let slot = match alternative.symbols[position] {
            Symbol::Token(token) => Slot::Token(token),
            Symbol::Rule(rule) => Slot::Rule(rule),
        };
        match slot {
            _ if self.types.of(slot, VALUE).is_some() => operands.get(position, VALUE),
            Slot::Token(_) => self.text(&operands.get(position, SPAN)),
            _ => "()".into(),
        }
    }

    fn term(&self, alternative: &Alternative, term: &Term, operands: &mut Operands) -> String {
        let mut inner = |term| self.term(alternative, term, operands);
        match term {
            Term::Unit => "()".into(),
            Term::None => "__rt::None".into(),
            Term::Empty => "__rt::Vec::new()".into(),
            Term::Tuple(terms) => tuple(&terms.iter().map(inner).collect::<Vec<_>>()),
            Term::Some(item) => format!("__rt::Some({})", inner(item)),
            Term::First(item) => format!("__rt::first({})", inner(item)),
            Term::Push(list, item) => {
                let item = inner(item);
                format!("__rt::pushed({}, {item})", operands.get(*list, VALUE))
            }
            Term::Symbol(position) => self.value(alternative, *position, operands),
        }
    }
}

/// Values, patterns or types as one: a tuple, unless there is exactly one.
pub fn tuple(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ => format!("({})", parts.join(", ")),
    }
}

/// A statement that binds the parts of `expression`, if it has any.
pub fn assignment(pattern: &[String], expression: &str) -> String {
    match pattern {
        [] => format!("{expression};"),
        _ => format!("let {} = {expression};", tuple(pattern)),
    }
}
