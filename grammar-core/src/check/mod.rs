//! Turns a grammar as written into plain productions, and finds every mistake short of a conflict.
//!
//! An alternative with a mistake is replaced by a harmless one, so that the later steps still run
//! and none of them reports the same cause again.

mod amend;
mod choices;
mod contest;
mod context;
mod ends;
mod entries;
mod fragments;
mod groups;
mod keywords;
mod labels;
mod layout;
mod levels;
mod lower;
mod names;
mod nearest;
mod pattern;
mod soundness;
mod tight;
mod tokens;
mod types;
mod unused;
mod values;
mod views;

pub use amend::amended;
pub use ends::{first_tokens, last_tokens};
pub use entries::function_name;
pub use pattern::starts_with_space;
pub use soundness::nullable;

use crate::model::{Grammar, Options, Target, Views};
use crate::read::Syntax;
use crate::report::{self, Diagnostic};

/// The nesting limit of a grammar that has no `depth`.
const DEFAULT_DEPTH: u32 = 256;

/// Checks a grammar. There is a result only if `diagnostics` then holds no error, old or new.
pub fn check(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    diagnostics.extend_from_slice(&syntax.doubts);
    let grammar = steps(syntax, diagnostics);
    diagnostics.sort_by_key(Diagnostic::place);
    // The instances of a rule with parameters repeat its mistakes.
    diagnostics.dedup_by(|a, b| a.code == b.code && a.place() == b.place());
    report::keep_first(diagnostics);
    grammar
}

/// The rules of any context-free grammar, also one with a cycle or a rule that derives nothing.
/// There is a result only if `diagnostics` then holds no error, old or new.
#[cfg(feature = "rewrites")]
pub fn unchecked(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let (grammar, ..) = resolve(syntax, diagnostics)?;
    (!diagnostics.iter().any(Diagnostic::is_error)).then_some(grammar)
}

fn resolve<'s>(
    syntax: &'s Syntax,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Grammar, names::Names<'s>, levels::Levels<'s>, lower::Lowered)> {
    let mut grammar = blank(syntax);
    let mut names = names::declare(syntax, diagnostics);
    types::check_generics(syntax, diagnostics);
    tokens::collect(syntax, &mut names, &mut grammar, diagnostics)?;
    context::needs_text(syntax, &grammar, diagnostics);
    let levels = levels::declare(syntax, &names, &mut grammar, diagnostics);
    let lowered = lower::lower(syntax, &names, &levels, &mut grammar, diagnostics)?;
    entries::collect(syntax, &names, &lowered.plain, &mut grammar, diagnostics);
    Some((grammar, names, levels, lowered))
}

fn steps(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let (mut grammar, names, levels, lowered) = resolve(syntax, diagnostics)?;
    context::soften(syntax, &names, &mut grammar, diagnostics);
    labels::attach(syntax, &names, &mut grammar, diagnostics);
    soundness::check(&grammar, &lowered.repetitions, diagnostics);
    let described = views::describe(syntax, &names, diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    if let Some(described) = described {
        let stamped = views::stamp(described, &lowered.instances, &mut grammar);
        stamped.map_err(|refusal| diagnostics.push(refusal)).ok()?;
    }
    let misspelt = unused::warn(syntax, &names, &grammar, diagnostics);
    keywords::warn(syntax, &names, misspelt, diagnostics);
    layout::check(&grammar, diagnostics);
    choices::settle(&mut grammar, &levels, &lowered.unsettled, diagnostics)?;
    tight::lower(&mut grammar, diagnostics)?;
    context::skipped(syntax, &grammar, diagnostics);
    (!diagnostics.iter().any(Diagnostic::is_error)).then_some(grammar)
}

/// Reads and checks a text. Warnings are dropped unless there is an error too.
pub fn grammar_from_text(text: &str) -> Result<Grammar, Vec<Diagnostic>> {
    let mut source = crate::read::Source::from_text("grammar", text);
    let mut diagnostics = Vec::new();
    let syntax = crate::read::read(&mut source, &mut diagnostics);
    check(&syntax, &mut diagnostics).ok_or(diagnostics)
}

/// The views of a grammar with `ast;` that may have mistakes, as far as they can be told.
pub fn views_of_refused(syntax: &Syntax) -> Option<Views> {
    syntax.ast?;
    let known = &mut Vec::new();
    let mut names = names::declare(syntax, known);
    tokens::collect(syntax, &mut names, &mut blank(syntax), known);
    let rules = views::describe(syntax, &names, known)?.views;
    let plain = (0..rules.len()).filter(|&kind| rules[kind].parameters.is_empty());
    let instances = plain.map(|kind| Target::View(kind, Vec::new())).collect();
    Some(Views { rules, instances, forms: Vec::new() })
}

/// What the declarations say about the whole grammar.
pub fn options(syntax: &Syntax) -> Options {
    Options {
        tree: syntax.rules.iter().all(|rule| rule.ty.is_none()),
        ignore_case: syntax.ignore_case.is_some(),
        recover: syntax.recover.is_some(),
        depth: syntax.depth.unwrap_or(DEFAULT_DEPTH),
        params: syntax.params.iter().map(|(param, _)| param.clone()).collect::<Vec<_>>(),
        generics: syntax.generics.iter().map(|(generic, _)| generic.clone()).collect(),
        error: syntax.error.as_ref().map(|ty| ty.tokens.clone()),
        input: syntax.input.as_ref().map(|ty| ty.tokens.clone()),
    }
}

fn blank(syntax: &Syntax) -> Grammar {
    let (tokens, skips, rules, alternatives, actions, kinds, levels, entries) = Default::default();
    let options = options(syntax);
    Grammar {
        tokens,
        skips,
        rules,
        alternatives,
        actions,
        kinds,
        levels,
        entries,
        options,
        views: None,
    }
}
