//! Makes a rule of each group. Repetitions are left recursive, and equal groups share one rule.

use super::lower::Lowering;
use super::types;
use super::values::{Sequence, Want};
use crate::model::{Build, Place, RuleId, Symbol, Term, Type};
use crate::read::syntax::Group;

/// A group with a sign, whose content must not be empty.
pub(super) struct Repetition {
    pub body: Vec<Symbol>,
    pub sign: char,
    pub place: Place,
}

/// All that tells the rules of two groups apart: their alternatives, and their type's spelling.
pub(super) type Shape = (Vec<(Vec<Symbol>, Build)>, String);

/// Stands in a [`Shape`] for the rule itself.
const ITSELF: Symbol = Symbol::Rule(RuleId::MAX);

impl<'s> Lowering<'s, '_> {
    pub fn group(&mut self, group: &'s Group, want: Want, place: Place) -> RuleId {
        let mut choices: Vec<_> =
            group.alternatives.iter().map(|inner| self.sequence(inner, want)).collect();
        let Some(sign) = group.sign else { return self.choice(choices, place) };
        let valued = want != Want::Nothing;
        let (body, item, ty) = match choices.pop() {
            Some(Sequence { symbols, term: Some(term), ty, .. }) if choices.is_empty() => {
                (symbols, term, ty)
            }
            last => {
                choices.extend(last);
                let rule = self.choice(choices, place);
                (vec![Symbol::Rule(rule)], Term::Symbol(0), self.grammar.rules[rule].ty.clone())
            }
        };
        let separator = group.separator.as_ref().and_then(|atom| self.atom(atom));
        if separator.is_none() || sign == '*' {
            self.lowered.repetitions.push(Repetition { body: body.clone(), sign, place });
        }
        let alternative =
            |symbols, term| (symbols, Build::Term(if valued { term } else { Term::Unit }));
        let ty = match sign {
            _ if !valued => Type::Unit,
            '?' => Type::Option(Box::new(ty)),
            _ => Type::Vec(Box::new(ty)),
        };
        if sign == '?' {
            let both = vec![
                alternative(Vec::new(), Term::None),
                alternative(body, Term::Some(Box::new(item))),
            ];
            return self.shared(both, ty, &[], place);
        }
        let longer: Vec<_> =
            [ITSELF].into_iter().chain(separator).chain(body.iter().copied()).collect();
        let push = Term::Push(0, Box::new(shifted(&item, longer.len() - body.len())));
        let both = vec![alternative(body, Term::First(Box::new(item))), alternative(longer, push)];
        let plus = self.shared(both, ty.clone(), &[], place);
        if sign == '+' {
            return plus;
        }
        let both = vec![
            alternative(Vec::new(), Term::Empty),
            alternative(vec![Symbol::Rule(plus)], Term::Symbol(0)),
        ];
        self.shared(both, ty, &[], place)
    }

    /// A rule of the given alternatives, which has the type of the first.
    fn choice(&mut self, choices: Vec<Sequence>, place: Place) -> RuleId {
        let ty =
            choices.iter().find(|choice| choice.term.is_some()).unwrap_or(&choices[0]).ty.clone();
        let places: Vec<_> = choices.iter().map(|choice| choice.place).collect();
        let alternatives: Vec<_> =
            choices.into_iter().map(|choice| self.convert(choice, &ty, true)).collect();
        self.shared(alternatives, ty, &places, place)
    }

    /// The rule of this shape. An alternative that has none of `places` stands at the group.
    fn shared(
        &mut self,
        alternatives: Vec<(Vec<Symbol>, Build)>,
        ty: Type,
        places: &[Place],
        place: Place,
    ) -> RuleId {
        let shape = (alternatives, types::spelling(&ty));
        if let Some(&rule) = self.groups.get(&shape) {
            return rule;
        }
        let rule = self.add_rule(self.grammar.rules[self.rule].name.clone(), None, ty, place);
        for (at, (symbols, build)) in shape.0.iter().enumerate() {
            let symbols = symbols
                .iter()
                .map(|&s| if s == ITSELF { Symbol::Rule(rule) } else { s })
                .collect::<Vec<_>>();
            self.add_alternative(
                rule,
                symbols,
                build.clone(),
                places.get(at).copied().unwrap_or(place),
            );
        }
        self.groups.insert(shape, rule);
        rule
    }
}

/// The value of a sequence that stands `by` symbols further right.
fn shifted(term: &Term, by: usize) -> Term {
    match term {
        Term::Symbol(at) => Term::Symbol(at + by),
        Term::Tuple(terms) => {
            Term::Tuple(terms.iter().map(|term| shifted(term, by)).collect::<Vec<_>>())
        }
        other => other.clone(),
    }
}
