//! The expressions that marks turn into.

use super::Emitter;
use super::names;
use super::types::{SPAN, VALUE};
use crate::model::{AltId, Alternative, Build, Map, Term};
use crate::rewrite::{Item, Mark, Reduction, Slot};
use std::fmt::{self, Write};

/// The variable that holds each half of each place on the stack, if one does. The halves of
/// position `p` are at `2 * p + VALUE` and `2 * p + SPAN`.
pub type Locals = Vec<Option<String>>;

/// The code of one function, as it is written.
#[derive(Default)]
pub struct Code {
    /// The statements.
    pub text: String,
    /// How many variables have each stem.
    counts: Map<String, usize>,
    /// If the last line binds a variable: its name, its value, and the length of the text before it.
    latest: Option<(String, String, usize)>,
}

impl Code {
    /// Adds a line.
    pub fn line(&mut self, line: impl fmt::Display) {
        self.latest = None;
        // Writing to a string cannot fail.
        let _ = writeln!(self.text, "{line}");
    }

    /// A variable that the function does not have yet.
    pub fn fresh(&mut self, stem: &str) -> String {
        let count = self.counts.entry(stem.into()).or_default();
        *count += 1;
        format!("{stem}_{count}")
    }

    /// An expression for the last use of a variable. If the last line bound it, that line goes.
    pub fn last_use(&mut self, name: String) -> String {
        let Some((_, value, before)) = self.latest.take().filter(|latest| latest.0 == name) else {
            return name;
        };
        self.text.truncate(before);
        value
    }

    /// Evaluates `expression`, and gives a variable with its value if that is `wanted`.
    fn keep(&mut self, stem: &str, expression: Expression, wanted: bool) -> Option<String> {
        if let (false, Expression::Other(text)) = (wanted, &expression) {
            self.line(format_args!("let _ = {text};"));
        }
        wanted.then(|| self.bind(stem, expression))
    }

    /// A variable with the value of `expression`.
    pub fn bind(&mut self, stem: &str, expression: impl Into<Expression>) -> String {
        match expression.into() {
            Expression::Variable(name) => name,
            Expression::Other(text) => {
                let (name, before) = (self.fresh(stem), self.text.len());
                self.line(format_args!("let {name} = {text};"));
                self.latest = Some((name.clone(), text, before));
                name
            }
        }
    }
}

/// The text of an expression. A variable needs no statement to evaluate or to keep it.
pub enum Expression {
    Variable(String),
    Other(String),
}

impl From<String> for Expression {
    fn from(text: String) -> Self {
        Self::Other(text)
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Variable(text) | Self::Other(text)) = self;
        f.write_str(text)
    }
}

/// The operands of a mark, and then the places above them. It notes which halves are asked for.
pub struct Operands<'a> {
    pub mark: Mark,
    locals: &'a [Option<String>],
    used: Vec<usize>,
}

impl Operands<'_> {
    /// The variable for one half of the place at a position.
    pub fn get(&mut self, position: usize, half: usize) -> Expression {
        self.used.push(2 * position + half);
        Expression::Variable(self.locals[2 * position + half].clone().unwrap_or_default())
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
        let name = names::slot(self.grammar, slot);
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
        let mut operands = Operands { mark, locals: &locals[start..], used: Vec::new() };
        let stem = self.stem(slot, VALUE);
        let result = match mark.build {
            Reduction::Finish(id) if self.grammar.options.tree => {
                let piece = self.piece(code, id, &mut operands, wanted[VALUE]);
                [piece.and_then(|piece| code.keep(&stem, piece, wanted[VALUE])), None]
            }
            Reduction::Finish(id) => self.finish(code, id, &mut operands, wanted),
            Reduction::NoRounds(_) => [
                Some(code.bind(&stem, "__rt::Vec::new()".to_string())),
                wanted[SPAN].then(|| code.bind("rounds_span", self.empty_span())),
            ],
            Reduction::Defer { group, round } => {
                let halves = self.types.halves(&self.round_slots(group, round));
                let fields: Vec<_> =
                    halves.iter().map(|(i, _)| operands.get(i / 2, i % 2).to_string()).collect();
                let (later, fields) = (operands.get(count - 1, VALUE), fields.join(", "));
                let pushed =
                    format!("__rt::pushed({later}, {}({fields}))", self.round(group, round));
                [
                    Some(code.bind(&stem, pushed)),
                    wanted[SPAN].then(|| operands.get(0, SPAN).to_string()),
                ]
            }
            Reduction::Replay { from, to, .. } => {
                let mut given = vec![self.offset().to_string()];
                for (half, _) in self.types.halves(&[Slot::Rule(from)]) {
                    given.push(operands.get(0, half).to_string());
                }
                given.push(operands.get(1, VALUE).to_string());
                given.extend(self.generics.params().map(|(name, _)| name));
                let result = self.fresh_halves(code, slot, wanted);
                let pattern = self.types.halves(&[slot]).into_iter();
                let pattern: Vec<_> =
                    pattern.map(|(i, _)| result[i].clone().unwrap_or("_".into())).collect();
                let call = format!("self.{}({})", self.replay_name(from, to), given.join(", "));
                code.line(or_fail(&pattern, &call));
                result
            }
        };
        let used: Vec<_> = operands.used.iter().map(|index| start + index).collect();
        if self.inserts(mark) {
            for piece in locals[end..].iter_mut().flatten() {
                *piece = code.bind("moved", format!("{piece}.moved()"));
            }
        }
        locals.splice(start..end, result);
        used
    }

    /// What the symbols of a round leave on the stack.
    pub fn round_slots(&self, group: usize, round: usize) -> Vec<Slot> {
        let items = &self.plan.rewritten.loops[group][round].items;
        items.iter().filter_map(|&item: &Item| self.plan.rewritten.slot(item)).collect()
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
        let span = spanned.then(|| code.bind(&self.stem(slot, SPAN), self.span(id, operands)));
        let value = match &alternative.build {
            Build::Action { action, arguments } => {
                let span = &span.clone().unwrap_or_else(|| self.empty_span());
                let user = &self.grammar.actions[*action];
                let mut given: Vec<_> = arguments
                    .iter()
                    .map(|&i| self.value(alternative, i, operands).to_string())
                    .collect();
                given.extend(user.span.as_ref().map(|_| format!("{span}.range()")));
                given.extend(user.text.as_ref().map(|_| self.text(span)));
                given.extend(self.actions.params(*action));
                let function = self.action_function(id);
                let call = format!("self.check({function}({}), {span})", given.join(", "));
                let name = wanted[VALUE].then(|| code.fresh(&self.stem(slot, VALUE)));
                code.line(or_fail(&[name.clone().unwrap_or("_".into())], &call));
                name.map(Expression::Variable)
            }
            _ if !wanted[VALUE] => None,
            Build::Text => span.as_deref().map(|span| self.text(span).into()),
            Build::Term(term) => {
                let value = self.term(alternative, term, operands);
                Some(match self.actions.passes[id] {
                    true => format!("{}({value})", self.action_function(id)).into(),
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

    fn span(&self, id: AltId, operands: &mut Operands) -> Expression {
        let alternative = &self.grammar.alternatives[id];
        let edges = self.types.edges(alternative);
        let solid = edges.iter().all(|&i| !self.types.is_nullable(alternative.symbols[i]));
        let join = if solid { "to" } else { "join" };
        let spans = edges.into_iter().map(|position| operands.get(position, SPAN));
        if let Some(span) = spans.reduce(|all, next| format!("{all}.{join}({next})").into()) {
            return span;
        }
        Expression::Other(match operands.mark {
            _ if !self.gaps.placed.contains(&id) => self.empty_span(),
            Mark { under: 0, .. } => "self.gap.span()".into(),
            mark if self.gaps.late_openers.contains(&mark) => {
                format!("{}.start()", operands.get(0, SPAN))
            }
            _ => format!("self.gap.before({})", operands.get(0, SPAN)),
        })
    }

    fn value(&self, alternative: &Alternative, at: usize, operands: &mut Operands) -> Expression {
        match names::slot_of(alternative.symbols[at]) {
            slot if self.types.of(slot, VALUE).is_some() => operands.get(at, VALUE),
            Slot::Token(_) => self.text(&operands.get(at, SPAN).to_string()).into(),
            _ => "()".to_string().into(),
        }
    }

    fn term(&self, alternative: &Alternative, term: &Term, operands: &mut Operands) -> Expression {
        let mut inner = |term| self.term(alternative, term, operands).to_string();
        Expression::Other(match term {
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
            Term::Symbol(position) => return self.value(alternative, *position, operands),
        })
    }
}

/// Values, patterns or types as one: a tuple, unless there is exactly one.
pub fn tuple(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ => format!("({})", parts.join(", ")),
    }
}

/// A statement that binds the parts of what an `Option` holds, or else fails. It has no `?`, whose
/// temporaries would each take room in the frames of a debug build.
pub fn or_fail(pattern: &[String], option: &str) -> String {
    format!("let __rt::Some({}) = {option} else {{ return __rt::None }};", tuple(pattern))
}
