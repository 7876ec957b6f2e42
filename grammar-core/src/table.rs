//! A plan as the [`Table`] that `grammar-machine` runs.

use crate::lexer::{self, Lexer};
use crate::model::{Grammar, Interner, TokenClass, TokenSet, graph, layout_brackets};
use crate::plan::{Link, Plan, Procedure, Step};
use crate::rewrite::{Item, Mark, Reduction, Slot};
use crate::wording::wording;
use grammar_machine::{
    self as machine, Build, Contender, Context, Layout, Shape, Signature, Table, Wording,
};

/// The table, and the step at which each entry starts. Only if it `builds` trees does it have shapes.
pub fn table(
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    plan: &Plan,
    builds: bool,
) -> (Table, Vec<u32>) {
    let mut wording = wording(grammar, lexer);
    // Step 0 fails.
    let mut entry = 1;
    for procedure in &plan.procedures {
        let yields = procedure.exits.iter().map(|values| values.len() as u32).collect();
        wording.signatures.push(Signature {
            entry,
            takes: !procedure.stacks[0].is_empty(),
            yields,
        });
        entry += procedure.steps.len() as u32;
    }
    let number = |procedure: usize, step: usize| wording.signatures[procedure].entry + step as u32;
    let convert = |mark| convert(grammar, plan, &wording, mark);

    let reusable = if builds { reusable(grammar, plan) } else { Vec::new() };
    let (mut steps, mut sets) = (vec![machine::Step::Fail], Interner::<&TokenSet>::default());
    for (id, procedure) in plan.procedures.iter().enumerate() {
        let to = |&step: &usize| number(id, step);
        steps.extend(procedure.steps.iter().map(|step| match step {
            Step::Branch(branch) => {
                let arms = branch.arms.iter().map(|(tokens, step)| (tokens, to(step)));
                let forbidden = Some((&branch.forbidden, 0)).filter(|arm| !arm.0.is_empty());
                let arms = arms.chain(forbidden).map(|(set, step)| (sets.intern(set) as u32, step));
                machine::Step::Branch {
                    arms: arms.collect(),
                    otherwise: branch.otherwise.as_ref().map(to),
                }
            }
            Step::Read { token, next } => {
                machine::Step::Read { token: *token as u16, next: to(next) }
            }
            Step::Reduce { mark, next } => {
                machine::Step::Reduce { mark: convert(*mark), next: to(next) }
            }
            Step::Call { callee, exits, link } => machine::Step::Call {
                entry: number(*callee, 0),
                exits: exits.iter().map(to).collect(),
                nests: *link == Link::Nest,
                rule: reusable.get(*callee).copied().flatten(),
            },
            Step::Return(exit) => machine::Step::Return { exit: *exit as u32 },
        }));
    }

    let error = grammar.tokens.iter().position(|token| matches!(token.class, TokenClass::Error));
    let item = |item: &Item| if let Item::Mark(mark) = *item { Some(convert(mark)) } else { None };
    let rounds = plan.rewritten.loops.iter().flatten();
    let shaped = if builds { grammar.alternatives.len() } else { 0 };
    let starts = plan.entries.iter().map(|&entry| number(entry, 0)).collect();
    let table = Table {
        steps,
        sets: sets.values().iter().map(|set| narrow(set)).collect(),
        tokens: grammar.tokens.len() as u16,
        error: error.map(|token| token as u16),
        depth: grammar.options.depth,
        shapes: (0..shaped).map(|id| shape(grammar, id)).collect(),
        rounds: rounds.map(|round| round.items.iter().map(item).collect()).collect(),
        context: context(grammar, lexer),
        wording,
    };
    (table, starts)
}

/// For each procedure, the rule that it reads whole, if that is neither nullable nor left-recursive.
/// At most one node of such a rule starts at any token.
fn reusable(grammar: &Grammar, plan: &Plan) -> Vec<Option<u16>> {
    let (nullable, kinds) = (crate::check::nullable(grammar), grammar.kinds.len());
    // A tree does not tell the instances of a rule apart.
    let vertex = |rule: usize| grammar.rules[rule].kind.unwrap_or(kinds + rule);
    let mut corners = vec![Vec::new(); kinds + grammar.rules.len()];
    for alternative in &grammar.alternatives {
        corners[vertex(alternative.rule)].extend(alternative.corner_rules(&nullable).map(vertex));
    }
    let cyclic = graph::components(&corners).cyclic;
    let rule = |procedure: &Procedure| {
        let ([], [exit]) = (&procedure.stacks[0][..], &procedure.exits[..]) else { return None };
        let [Slot::Rule(rule)] = exit[..] else { return None };
        let kind = grammar.rules[rule].kind.filter(|&kind| !nullable[rule] && !cyclic[kind])?;
        Some(kind as u16)
    };
    plan.procedures.iter().map(rule).collect()
}

fn narrow(tokens: &TokenSet) -> Vec<u16> {
    tokens.iter().map(|token| token as u16).collect()
}

fn convert(grammar: &Grammar, plan: &Plan, wording: &Wording, mark: Mark) -> machine::Mark {
    let build = match mark.build {
        Reduction::Finish(alternative) => Build::Finish { alternative: alternative as u32 },
        Reduction::NoRounds(_) => Build::NoRounds,
        Reduction::Defer { group, round } => {
            let earlier: usize = plan.rewritten.loops[..group].iter().map(Vec::len).sum();
            Build::Defer { round: (earlier + round) as u32 }
        }
        Reduction::Replay { to, .. } => {
            let alternative = grammar.rules[plan.rewritten.rules[to].written].alternatives[0];
            Build::Replay { phrase: wording.productions[alternative].phrase }
        }
    };
    machine::Mark { build, under: mark.under as u32 }
}

fn shape(grammar: &Grammar, id: usize) -> Shape {
    let alternative = &grammar.alternatives[id];
    let mut roles = alternative.stamp.roles.clone();
    roles.resize(alternative.symbols.len(), 0);
    Shape { node: grammar.node_number(id), roles }
}

fn context(grammar: &Grammar, lexer: Option<&Lexer>) -> Context {
    let tokens = grammar.tokens.len();
    let first_tight = (tokens - grammar.twins().len()) as u16;
    let Some(lexer) = lexer.filter(|lexer| lexer.is_contextual) else {
        return Context { first_tight, ..Context::default() };
    };
    let contender = |it: &lexer::Contender| Contender {
        source: it.source.number(tokens) as u16,
        always: it.always,
        first: it.first.ranges(),
    };
    let layout = grammar.layout().map(|tokens| {
        let [newline, indent, dedent] = tokens.map(|token| token as u16);
        let (openers, closers) = layout_brackets(grammar);
        Layout { newline, indent, dedent, openers: narrow(&openers), closers: narrow(&closers) }
    });
    let contenders = lexer.contenders.iter().map(contender).collect();
    Context { contenders, ranks: lexer::ranks(grammar), first_tight, layout }
}
