//! Makes the rules and alternatives of the grammar, with one rule for each use of parameters.

use super::groups::{Repetition, Shape};
use super::levels::Levels;
use super::names::Names;
use super::types;
use crate::model::{
    self, AltId, Build, END, Grammar, Kind, Map, Place, RuleId, Symbol, Term, Type,
};
use crate::read::syntax::{Alternative, Atom, Form, Item, Syntax};
use crate::report::{Diagnostic, Limit};

/// What the later checks need to know about where rules and alternatives came from.
#[derive(Default)]
pub(super) struct Lowered {
    /// For each name, its rule, unless it takes parameters.
    pub plain: Vec<Option<RuleId>>,
    /// The written alternatives that have no `$prec`.
    pub unsettled: Vec<AltId>,
    pub repetitions: Vec<Repetition>,
    /// The rules that are no groups, each after its arguments.
    pub instances: Vec<Instance>,
}

/// A rule, with its name's index and its arguments.
pub(super) type Instance = (RuleId, usize, Vec<Symbol>);

pub(super) struct Lowering<'s, 'l> {
    pub syntax: &'s Syntax,
    pub names: &'l Names<'s>,
    levels: &'l Levels<'s>,
    pub grammar: &'l mut Grammar,
    pub diagnostics: &'l mut Vec<Diagnostic>,
    pub lowered: Lowered,
    pub groups: Map<Shape, RuleId>,
    instances: Map<(usize, Vec<Symbol>), RuleId>,
    /// Each rule that has been asked for.
    queue: Vec<Instance>,
    /// The rule whose alternatives are being made, and what its parameters stand for.
    pub rule: RuleId,
    scope: Vec<(&'s str, Symbol)>,
    size: usize,
    passed: Option<Diagnostic>,
}

/// Fills in the grammar's kinds, rules, alternatives and actions, unless a limit is passed.
pub(super) fn lower<'s>(
    syntax: &'s Syntax,
    names: &Names<'s>,
    levels: &Levels<'s>,
    grammar: &mut Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lowered> {
    let (lowered, groups, instances, queue, rule, scope, size, passed) = Default::default();
    let mut lowering = Lowering {
        syntax,
        names,
        levels,
        grammar,
        diagnostics,
        lowered,
        groups,
        instances,
        queue,
        rule,
        scope,
        size,
        passed,
    };
    for (index, family) in names.families.iter().enumerate() {
        let docs: Vec<_> = family.parts.iter().flat_map(|part| part.docs.clone()).collect();
        lowering.grammar.kinds.push(Kind {
            name: family.name().text.clone(),
            label: None,
            docs,
            place: family.name().place,
        });
        let rule = (family.arity() == 0)
            .then(|| lowering.instance(index, Vec::new(), family.name().place));
        lowering.lowered.plain.push(rule);
    }
    let mut next = 0;
    while let Some((rule, family, arguments)) = lowering.queue.get(next).cloned() {
        next += 1;
        lowering.rule = rule;
        for part in &names.families[family].parts {
            let parameters = part.parameters.iter().map(|parameter| &*parameter.text);
            lowering.scope = parameters.zip(arguments.iter().copied()).collect::<Vec<_>>();
            for alternative in &part.alternatives {
                lowering.alternative(alternative, part.tight.is_some());
                if let Some(refusal) = lowering.passed.take() {
                    lowering.diagnostics.push(refusal);
                    return None;
                }
            }
        }
    }
    Some(Lowered { instances: lowering.queue, ..lowering.lowered })
}

impl<'s> Lowering<'s, '_> {
    fn alternative(&mut self, written: &'s Alternative, tight: bool) {
        let mut sound = !written.broken;
        written.walk(&mut |item| {
            sound &= match &item.form {
                Form::Group(group) => {
                    group.separator.as_ref().is_none_or(|atom| self.atom(atom).is_some())
                }
                _ => self.symbol(item).is_some(),
            }
        });
        // What stands in for a mistake derives a sentence, and is not empty.
        let (symbols, build) = match sound {
            true => self.build(written),
            false => (vec![Symbol::Token(END)], Build::Term(Term::Unit)),
        };
        let id = self.add_alternative(self.rule, symbols, build, written.place);
        self.grammar.alternatives[id].tight = tight;
        match &written.prec {
            Some(name) => self.grammar.alternatives[id].level = self.levels.named(name, self.names),
            None => self.lowered.unsettled.push(id),
        }
    }

    /// The symbol of an item that is no group. There is none if it has been reported.
    pub fn symbol(&mut self, item: &Item) -> Option<Symbol> {
        match &item.form {
            Form::Atom(atom) => self.atom(atom),
            Form::Call(name, arguments) => {
                let family = *self.names.rules.get(&*name.text)?;
                let mut symbols = Vec::new();
                for argument in arguments {
                    symbols.push(self.symbol(argument)?);
                }
                if symbols.len() != self.names.families[family].arity() {
                    return None;
                }
                let rule = self.instance(family, symbols, item.place);
                self.passed.is_none().then_some(Symbol::Rule(rule))
            }
            Form::Error => self.names.error.map(Symbol::Token),
            Form::Group(_) => None,
        }
    }

    pub fn atom(&self, atom: &Atom) -> Option<Symbol> {
        if let Some(argument) = self.argument(atom) {
            return Some(argument);
        }
        if !atom.literal
            && let Some(&family) = self.names.rules.get(&*atom.text)
        {
            return self.lowered.plain[family].map(Symbol::Rule);
        }
        self.names.token(atom).map(Symbol::Token)
    }

    /// What an atom stands for if it is a parameter.
    pub fn argument(&self, atom: &Atom) -> Option<Symbol> {
        let found = self.scope.iter().find(|(name, _)| !atom.literal && *name == atom.text);
        found.map(|&(_, symbol)| symbol)
    }

    fn instance(&mut self, index: usize, arguments: Vec<Symbol>, used: Place) -> RuleId {
        let key = (index, arguments);
        if let Some(&rule) = self.instances.get(&key) {
            return rule;
        }
        let (family, arguments) = (&self.names.families[index], &key.1);
        let mut name = family.name().text.clone();
        let mut ty = match family.typed {
            Some(part) => types::instance(part, arguments, self.grammar),
            None if self.grammar.options.tree => Type::Unit,
            None => Type::Text,
        };
        if !arguments.is_empty() {
            let spell = |symbol: &Symbol| match *symbol {
                Symbol::Rule(rule) => self.grammar.rules[rule].name.clone(),
                Symbol::Token(token) => match &self.grammar.tokens[token] {
                    model::Token { class: model::TokenClass::Literal, name, .. } => {
                        format!("{name:?}")
                    }
                    token => token.name.clone(),
                },
            };
            name += &format!("<{}>", arguments.iter().map(spell).collect::<Vec<_>>().join(", "));
            let (spelled, mut depth) = (types::spelling(&ty), 0usize);
            let too_deep = spelled.chars().any(|c| {
                depth = (depth + usize::from("<([".contains(c)))
                    .saturating_sub(">)]".contains(c).into());
                Limit::Nesting.is_passed_by(depth)
            });
            if too_deep || Limit::Instance.is_passed_by(name.len().max(spelled.len())) {
                self.passed.get_or_insert_with(|| Limit::Instance.at(used));
                ty = Type::Unit;
            }
        }
        let rule = self.add_rule(name, Some(index), ty, family.name().place);
        self.queue.push((rule, index, key.1.clone()));
        self.instances.insert(key, rule);
        rule
    }

    pub fn add_rule(
        &mut self,
        name: String,
        kind: Option<usize>,
        ty: Type,
        place: Place,
    ) -> RuleId {
        self.grammar.rules.push(model::Rule { name, kind, ty, alternatives: Vec::new(), place });
        self.limit(Limit::Rules, self.grammar.rules.len(), place);
        self.grammar.rules.len() - 1
    }

    pub fn add_alternative(
        &mut self,
        rule: RuleId,
        symbols: Vec<Symbol>,
        build: Build,
        place: Place,
    ) -> AltId {
        self.size += symbols.len().max(1);
        self.limit(Limit::Length, symbols.len(), place);
        self.limit(Limit::Symbols, self.size, place);
        push_alternative(self.grammar, model::Alternative::new(rule, symbols, build, place))
    }

    fn limit(&mut self, limit: Limit, amount: usize, place: Place) {
        if limit.is_passed_by(amount) && self.passed.is_none() {
            self.passed = Some(limit.at(place));
        }
    }
}

/// Adds an alternative to the grammar, as the last of its rule.
pub(super) fn push_alternative(grammar: &mut Grammar, alternative: model::Alternative) -> AltId {
    grammar.rules[alternative.rule].alternatives.push(grammar.alternatives.len());
    grammar.alternatives.push(alternative);
    grammar.alternatives.len() - 1
}
