//! Decides which symbols of an alternative give values, and how its own value is made from them.

use super::lower::Lowering;
use super::names::refuse_duplicates;
use super::types;
use crate::model::{Action, Build, END, Place, Symbol, Term, TokenClass, Type};
use crate::read::syntax::{self, Alternative, Binding, Form, Item};
use crate::report::Typing;
use proc_macro2::Ident;

/// What is asked of a sequence of items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Want {
    Nothing,
    /// Its values, or its text if it has none.
    Values,
    /// The value of the one binding in it, which an action sees from outside the group.
    Binding,
}

/// How strong an item's claim is to be a value. Only the strongest of a sequence count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Literal,
    Unit,
    Ignored,
    Value,
}

/// Symbols, and the value that they make together.
pub(super) struct Sequence {
    pub symbols: Vec<Symbol>,
    /// None for the text that they matched.
    pub term: Option<Term>,
    pub ty: Type,
    pub place: Place,
}

impl<'s> Lowering<'s, '_> {
    /// The symbols and the value of a written alternative.
    pub fn build(&mut self, written: &'s Alternative) -> (Vec<Symbol>, Build) {
        let rule = &self.grammar.rules[self.rule];
        let (ty, family) = (rule.ty.clone(), &self.names.families[rule.kind.unwrap_or_default()]);
        let name = || family.name().text.clone();
        match (&written.action, &ty) {
            (Some(action), _) if family.typed.is_some() => return self.act(written, action, ty),
            (Some(_), _) if !family.is_broken() => {
                self.diagnostics.push(Typing::ActionWithoutType(name()).at(family.name().place));
            }
            (None, Type::Written(_)) => {
                let values = self.values(&written.items);
                let sequence = self.sequence(written, Want::Values);
                if values.len() == 1 && !matches!(sequence.ty, Type::Unit) {
                    return self.convert(sequence, &ty, false);
                }
                let count = if values.len() == 1 { 0 } else { values.len() };
                let mistake =
                    Typing::NeedsAction { rule: name(), ty: types::spelling(&ty), values: count };
                self.diagnostics.push(mistake.at(written.place));
                return (sequence.symbols, Build::Text);
            }
            _ => {}
        }
        let build = if matches!(ty, Type::Text) { Build::Text } else { Build::Term(Term::Unit) };
        (self.sequence(written, Want::Nothing).symbols, build)
    }

    fn act(
        &mut self,
        written: &'s Alternative,
        action: &syntax::Action,
        result: Type,
    ) -> (Vec<Symbol>, Build) {
        let (mut symbols, mut bindings, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        let mut variables: Vec<_> =
            self.syntax.params.iter().map(|(p, place)| (p.name.to_string(), *place)).collect();
        for item in &written.items {
            let mut found = Vec::new();
            visible_bindings(item, &mut found);
            let mut want = if matches!(item.binding, Binding::Named(..)) {
                Want::Values
            } else {
                Want::Binding
            };
            if found.is_empty() {
                want = Want::Nothing;
            } else if !binds_once(item, found[0].0) {
                self.diagnostics.push(Typing::BindingInGroup.at(found[found.len() - 1].1));
                want = Want::Nothing;
            }
            let symbol = self.item(item, want);
            if let Some(&(name, place)) = found.first() {
                variables.push((name.to_string(), place));
                bindings.push((name.clone(), types::of(symbol, self.grammar)));
                arguments.push(symbols.len());
            }
            symbols.push(symbol);
        }
        refuse_duplicates(&mut variables.into_iter(), self.diagnostics);
        let (body, place) = (action.body.tokens.clone(), action.body.place);
        let (span, text) = (action.span.clone(), action.text.clone());
        self.grammar.actions.push(Action { bindings, result, body, span, text, place });
        (symbols, Build::Action { action: self.grammar.actions.len() - 1, arguments })
    }

    pub fn sequence(&mut self, written: &'s Alternative, want: Want) -> Sequence {
        let items = &written.items;
        let chosen = match want {
            Want::Nothing => Vec::new(),
            Want::Values => self.values(items),
            Want::Binding => {
                (0..items.len()).filter(|&at| holds_binding(&items[at])).collect::<Vec<_>>()
            }
        };
        let mut symbols = Vec::with_capacity(items.len());
        for (at, item) in items.iter().enumerate() {
            let own = if matches!(item.binding, Binding::Named(..)) { Want::Values } else { want };
            symbols.push(
                self.item(
                    item,
                    if chosen.binary_search(&at).is_ok() { own } else { Want::Nothing },
                ),
            );
        }
        let type_at = |&at: &usize| types::of(symbols[at], self.grammar);
        let (term, ty) = match (&chosen[..], &symbols[..]) {
            _ if want == Want::Nothing => (Some(Term::Unit), Type::Unit),
            ([], &[Symbol::Token(token)]) if Some(token) != self.names.error => {
                (Some(Term::Symbol(0)), Type::Text)
            }
            ([], _) => (None, Type::Text),
            ([only], _) => (Some(Term::Symbol(*only)), type_at(only)),
            _ => (
                Some(Term::Tuple(chosen.iter().map(|&at| Term::Symbol(at)).collect::<Vec<_>>())),
                Type::Tuple(chosen.iter().map(type_at).collect::<Vec<_>>()),
            ),
        };
        Sequence { symbols, term, ty, place: written.place }
    }

    fn item(&mut self, item: &'s Item, want: Want) -> Symbol {
        match &item.form {
            Form::Group(group) => Symbol::Rule(self.group(group, want, item.place)),
            _ => self.symbol(item).unwrap_or(Symbol::Token(END)),
        }
    }

    /// The indices of the items that count as values.
    fn values(&mut self, items: &[Item]) -> Vec<usize> {
        let claims: Vec<Claim> = items.iter().map(|item| self.claim(item)).collect();
        let best = claims.iter().copied().max().unwrap_or(Claim::Literal);
        let most = match best {
            Claim::Literal => 0,
            Claim::Unit => 1,
            _ => items.len(),
        };
        (0..items.len()).filter(|&at| claims[at] == best).take(most).collect()
    }

    fn claim(&mut self, item: &Item) -> Claim {
        let claim = match (&item.form, self.symbol(item)) {
            (Form::Group(group), _) => {
                let items = group.alternatives.iter().flat_map(|alternative| &alternative.items);
                items.map(|item| self.claim(item)).max().unwrap_or(Claim::Literal)
            }
            (_, Some(symbol)) if matches!(types::of(symbol, self.grammar), Type::Unit) => {
                Claim::Unit
            }
            (Form::Atom(atom), Some(Symbol::Token(token))) if self.argument(atom).is_none() => {
                let literal = matches!(
                    self.grammar.tokens[token].class,
                    TokenClass::Literal | TokenClass::Range(..) | TokenClass::Layout
                );
                if literal { Claim::Literal } else { Claim::Value }
            }
            (Form::Error, _) => Claim::Literal,
            _ => Claim::Value,
        };
        match item.binding {
            Binding::None => claim,
            Binding::Ignored => claim.min(Claim::Ignored),
            Binding::Named(..) => Claim::Value,
        }
    }

    /// The build that gives a sequence's value as a `wanted`. Types that are spelled differently
    /// may be the same, so one value that is passed on is left for the compiler to judge.
    pub fn convert(
        &mut self,
        sequence: Sequence,
        wanted: &Type,
        in_group: bool,
    ) -> (Vec<Symbol>, Build) {
        let Sequence { symbols, term, ty, place } = sequence;
        let (found, expected) = (types::spelling(&ty), types::spelling(wanted));
        let open = matches!(term, Some(Term::Symbol(_)))
            && !(in_group && matches!(ty, Type::Text))
            && !types::surely_differ(&found, &expected);
        if found != expected && !open {
            self.diagnostics.push(Typing::WrongType { found, expected, in_group }.at(place));
        }
        (symbols, term.map_or(Build::Text, Build::Term))
    }
}

/// The bindings of an item that are not inside a bound group.
fn visible_bindings<'s>(item: &'s Item, found: &mut Vec<(&'s Ident, Place)>) {
    match (&item.binding, &item.form) {
        (Binding::Named(name, place), _) => found.push((name, *place)),
        (_, Form::Group(group)) => {
            let items = group.alternatives.iter().flat_map(|alternative| &alternative.items);
            for item in items {
                visible_bindings(item, found);
            }
        }
        _ => {}
    }
}

fn holds_binding(item: &Item) -> bool {
    let mut found = Vec::new();
    visible_bindings(item, &mut found);
    !found.is_empty()
}

/// Whether every way through an item binds `name` once, and nothing else.
fn binds_once(item: &Item, name: &Ident) -> bool {
    match (&item.binding, &item.form) {
        (Binding::Named(own, _), _) => own == name,
        (_, Form::Group(group)) => group.alternatives.iter().all(|alternative| {
            let mut holders = alternative.items.iter().filter(|item| holds_binding(item));
            holders.next().is_some_and(|item| binds_once(item, name)) && holders.next().is_none()
        }),
        _ => false,
    }
}
