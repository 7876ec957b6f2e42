//! The way from a grammar's source to a parser, in order.

use crate::lexer::Lexer;
use crate::model::Grammar;
use crate::plan::{self, Plan};
use crate::read::{Source, Syntax};
use crate::report::{self, Diagnostic};
use crate::{check, conflict, emit, lookahead};
use proc_macro2::TokenStream;

/// Takes a grammar that has been read through every stage. There is a parser only if
/// `diagnostics` then holds no error.
pub fn compile(
    syntax: &Syntax,
    source: &Source,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Parser> {
    // Names are resolved, groups are rules, and every rule derives a sentence but not itself.
    let grammar = check::check(syntax, diagnostics)?;

    // One automaton finds the longest token, unless the user brings the tokens.
    let lexer = grammar.options.input.is_none().then(|| Lexer::new(&grammar)).transpose();
    diagnostics.extend(lexer.as_ref().err().map(|it| report::lexer_too_large(&grammar, it)));

    // No left recursion is left, and the next token settles every choice.
    let plan = plan::plan(&grammar);
    if let Ok(Some(Lexer { beaten, .. })) = &lexer {
        let cures = lookahead::cures(&grammar, plan.as_ref().ok(), beaten);
        diagnostics
            .extend(beaten.iter().zip(cures).map(|(it, cure)| report::beaten(&grammar, it, cure)));
    }
    match &plan {
        Ok(plan) => {
            diagnostics.extend(report::idle(&grammar, &syntax.precs(), &plan.idle));
            if let Ok(Some(lexer)) = &lexer {
                let shadowed = lookahead::shadowed(&grammar, lexer, plan);
                diagnostics.extend(shadowed.iter().map(|it| report::shadowed(&grammar, it)));
            }
            let late = plan::overtaken(&grammar, plan).into_iter();
            diagnostics
                .extend(late.map(|(empty, rule)| report::late_action(&grammar, empty, rule)));
        }
        Err(refusal) => {
            let amend = |changes: &[&_]| check::amended(syntax, &grammar, changes);
            let explanation = conflict::explain(&grammar, refusal, &amend);
            diagnostics.extend(report::refusal(&grammar, source, refusal, &explanation));
        }
    }
    Some(Parser { lexer: lexer.ok()?, plan: plan.ok()?, grammar })
}

/// A grammar that was built: all that emitting, interpreting and printing need.
#[derive(Debug)]
pub struct Parser {
    /// The grammar as written.
    pub grammar: Grammar,
    /// Its lexer, unless it reads the user's own tokens.
    pub lexer: Option<Lexer>,
    /// Its plan.
    pub plan: Plan,
}

impl Parser {
    /// The parser as Rust items. `runtime` is the path of the `grammar` crate.
    pub fn emit(&self, source: &Source, runtime: &TokenStream) -> TokenStream {
        emit::emit(&self.grammar, self.lexer.as_ref(), &self.plan, runtime, source)
    }
}
