//! Makes a [`Cfg`] of the macro's notation, and of the macro's own rewrite.

use super::grammar::Token;
use super::{Alternative, Cfg, RuleId, Symbol};
use crate::model::{self, END, Place, TokenClass};
use crate::plan::PlainRule;
use crate::read::syntax::Atom;
use crate::read::{self, Source, Syntax};
use crate::{check, report::Diagnostic};
use std::{fmt, str::FromStr};

/// Reads the macro's notation. Groups and rules with parameters become plain rules; types, actions
/// and precedence levels are left out.
///
/// ```
/// let cfg: grammar_core::cfg::Cfg = "List -> List , item | item;".parse()?;
/// assert_eq!(cfg.to_string(), "List -> List \",\" \"item\" | \"item\";\n");
/// # Ok::<(), grammar_core::cfg::NotationError>(())
/// ```
impl FromStr for Cfg {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let (mut source, mut diagnostics) = (Source::from_text("grammar", text), Vec::new());
        let syntax = read::read(&mut source, &mut diagnostics);
        let grammar = check::unchecked(&syntax, &mut diagnostics);
        grammar.map(|grammar| Self::lowered(&grammar, &syntax, &source)).ok_or_else(|| {
            diagnostics.sort_by_key(Diagnostic::place);
            NotationError(diagnostics.iter().map(|found| found.render(&source)).collect())
        })
    }
}

/// The mistakes in a text in the macro's notation. `Display` gives each with its line and column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotationError(Vec<String>);

impl fmt::Display for NotationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join("\n"))
    }
}

impl std::error::Error for NotationError {}

impl Cfg {
    /// The plain rules of a lowered grammar, under the same numbers.
    #[doc(hidden)]
    pub fn lowered(grammar: &model::Grammar, syntax: &Syntax, source: &Source) -> Self {
        let mut cfg = Self::new(&grammar.rules[0].name);
        cfg.start = grammar.entries[0].rule;
        cfg.declarations = declarations(syntax, source);
        // Plain rules have no gaps, so a tight token is its loose twin.
        for token in &grammar.tokens[END + 1..grammar.tokens.len() - grammar.twins().len()] {
            let literal = matches!(token.class, TokenClass::Literal);
            cfg.intern_token(Token { name: token.name.clone(), literal });
        }
        // Each arm adds exactly one rule. A name repeats where levels have split a written rule.
        for rule in &grammar.rules[1..] {
            match (rule.kind, cfg.find_rule(&rule.name)) {
                (Some(_), None) => cfg.add_rule(&rule.name),
                (Some(_), Some(first)) => cfg.primed_rule(first),
                (None, owner) => cfg.fresh_rule([], &format!("{}_group", rule.name), owner),
            };
        }
        for (id, rule) in grammar.rules.iter().enumerate() {
            for &alternative in &rule.alternatives {
                let symbols = &grammar.alternatives[alternative].symbols;
                cfg.add_alternative(id, renumbered(grammar, symbols, |rule| rule));
            }
        }
        cfg
    }

    /// Puts the rules of a plan in the place of the [lowered](Self::lowered) ones, and gives the
    /// number of each. The first that reads all of a written rule takes its name.
    #[doc(hidden)]
    pub fn replace_with(&mut self, grammar: &model::Grammar, planned: &[PlainRule]) -> Vec<RuleId> {
        self.rules.iter_mut().for_each(|rule| rule.alternatives.clear());
        let mut taken = vec![false; self.rules.len()];
        let number = |rule: &PlainRule| match rule.whole
            && !std::mem::replace(&mut taken[rule.written], true)
        {
            true => rule.written,
            false => self.primed_rule(rule.written),
        };
        let ids: Vec<_> = planned.iter().map(number).collect();
        self.start = ids[0];
        for (rule, &id) in planned.iter().zip(&ids) {
            for symbols in &rule.alternatives {
                self.add_alternative(id, renumbered(grammar, symbols, |used| ids[used]));
            }
        }
        ids
    }
}

/// Plain grammars have no token for the end of input, so each other token moves down by one.
fn renumbered(
    grammar: &model::Grammar,
    symbols: &[Symbol],
    rule: impl Fn(RuleId) -> RuleId,
) -> Alternative {
    let plain = |&symbol| match symbol {
        Symbol::Token(token) => Symbol::Token(grammar.loose(token) - (END + 1)),
        Symbol::Rule(id) => Symbol::Rule(rule(id)),
    };
    symbols.iter().map(plain).collect()
}

/// The declarations that plain rules need in order to read back, as they were written.
fn declarations(syntax: &Syntax, source: &Source) -> Vec<String> {
    let written = |place: Place| source.locate(place).map_or("", |at| &at.text[at.range]);
    let input = syntax.input.iter().map(|ty| format!("input {}", written(ty.place)));
    let tokens = syntax.tokens.iter().map(|token| written(token.place).to_owned());
    let fragment = |(name, pattern): &(Atom, Atom)| {
        format!("fragment {} = {}", written(name.place), written(pattern.place))
    };
    let listed = |keyword: &str, atoms: &[Atom]| {
        let atoms: Vec<_> = atoms.iter().map(|atom| written(atom.place)).collect();
        (!atoms.is_empty()).then(|| format!("{keyword} {}", atoms.join(" ")))
    };
    let lists =
        [listed("soft", &syntax.soft), syntax.layout.as_ref().and_then(|it| listed("layout", it))];
    let tokens =
        syntax.patterns.iter().map(fragment).chain(tokens).chain(lists.into_iter().flatten());
    let flags = [
        syntax.no_skip.map(|_| "skip ε"),
        syntax.all_soft.map(|_| "soft"),
        syntax.ignore_case.map(|_| "ignore_case"),
        syntax.recover.map(|_| "recover"),
    ];
    let depth = syntax.depth.map(|depth| format!("depth {depth}"));
    let all = input.chain(tokens).chain(flags.into_iter().flatten().map(String::from)).chain(depth);
    all.map(|line| format!("{};", line.trim_end_matches(';'))).collect()
}
