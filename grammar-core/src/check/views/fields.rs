//! Finds the methods of a struct: their names, their types, and how many children each gives.

use crate::check::entries::snake_case;
use crate::check::names::Names;
use crate::model::{Count, Field, Map, Place, Target};
use crate::read::rust::is_word;
use crate::read::syntax::{Alternative, Atom, Binding, Form, Item};
use crate::report::{Diagnostic, Viewing};

/// For each *leaf* of an alternative, the indices of the fields that give it. The leaves are its
/// tokens and rules in the written order, those in groups too, and a separator after its group.
pub(super) type Leaves = Vec<Vec<usize>>;

/// The methods that every view has.
const OWN_METHODS: [&str; 2] = ["cast", "node"];

/// The names that an alternative can see.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub names: &'a Names<'a>,
    pub parameters: &'a [Atom],
}

/// The name of a would-be method, and whether a binding asks for it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    name: String,
    bound: bool,
}

/// What is known of the children under one [`Key`], in a part of an alternative.
#[derive(Clone)]
struct Tally {
    target: Target,
    place: Place,
    /// The symbol's name, unless there are symbols of different names or types.
    symbol: Option<String>,
    /// Whether there is at least one.
    always: bool,
    /// Whether there can be more than one.
    many: bool,
    /// Whether one stands in a repetition.
    repeated: bool,
    /// A second use of the name that can occur together with the first.
    again: Option<Place>,
}

type Tallies = Map<Key, Tally>;

/// How strong an item's claim is to be given by the binding of a group around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Literal,
    Ignored,
    Value,
}

/// The fields of the struct for these alternatives, and the leaves of each alternative.
pub(super) fn fields(
    alternatives: &[(Scope, &Alternative)],
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Field>, Vec<Leaves>) {
    let (mut each, mut leaves) = (Vec::new(), Vec::new());
    for &(scope, alternative) in alternatives {
        let mut walk = Walk { scope, leaves: Vec::new() };
        each.push(walk.sequence(alternative, &[]));
        leaves.push(walk.leaves);
    }
    let all = choice(each.clone());

    let mut fields: Map<&str, Field> = Map::default();
    let mut field_of = Map::default();
    for (key, tally) in &all {
        let is_own = OWN_METHODS.contains(&&*key.name);
        if key.bound && is_own {
            diagnostics.push(Viewing::OwnMethod(key.name.clone()).at(tally.place));
        } else if let Some(again) = tally.again.filter(|_| key.bound && !tally.repeated) {
            diagnostics.push(Viewing::BoundTwice(key.name.clone(), tally.place).at(again));
        }
        if is_own || !key.bound && !is_unambiguous(key, &all, &each) {
            continue;
        }
        let entry = fields.entry(&key.name);
        field_of.insert(key, entry.index());
        let (name, target) = (key.name.clone(), tally.target.clone());
        let field = entry.or_insert(Field { name, target, count: Count::Optional });
        if tally.many {
            field.count = Count::Many;
        }
    }
    let mut fields: Vec<_> = fields.into_values().collect();
    let mut certain = vec![0; fields.len()];
    for (key, _) in each.iter().flatten().filter(|(_, tally)| tally.always) {
        field_of.get(key).into_iter().for_each(|&field| certain[field] += 1);
    }
    for (field, certain) in fields.iter_mut().zip(certain) {
        if field.count == Count::Optional && certain == each.len() {
            field.count = Count::One;
        }
    }
    let resolve =
        |keys: &Vec<Key>| keys.iter().filter_map(|key| field_of.get(key).copied()).collect();
    (fields, leaves.iter().map(|leaves| leaves.iter().map(resolve).collect()).collect())
}

/// Whether an unbound symbol can be a method. It may share one with a binding of the same name
/// and type in other alternatives.
fn is_unambiguous(key: &Key, all: &Tallies, each: &[Tallies]) -> bool {
    let (tally, twin) = (&all[key], Key { bound: true, ..key.clone() });
    let fits = |bound: &Tally| {
        bound.target == tally.target
            && !each.iter().any(|one| one.contains_key(key) && one.contains_key(&twin))
    };
    tally.again.is_none() && tally.symbol.is_some() && all.get(&twin).is_none_or(fits)
}

impl Tally {
    /// Takes in what another use of the same name says, whether or not the two occur together.
    fn merge(&mut self, other: &Self) {
        if self.target != other.target || self.symbol != other.symbol {
            self.symbol = None;
        }
        if self.target != other.target {
            self.target = Target::Node;
        }
        self.many |= other.many;
        self.repeated |= other.repeated;
        self.again = self.again.or(other.again);
    }
}

/// Adds the tallies of a part that stands after those that `tallies` has.
fn append(tallies: &mut Tallies, later: Tallies) {
    for (key, tally) in later {
        let Some(earlier) = tallies.get_mut(&key) else {
            tallies.insert(key, tally);
            continue;
        };
        earlier.merge(&tally);
        earlier.always |= tally.always;
        earlier.many = true;
        earlier.again.get_or_insert(tally.place);
    }
}

/// The tallies of a choice between parts.
fn choice(parts: Vec<Tallies>) -> Tallies {
    let count = parts.len();
    let mut all: Map<Key, (Tally, usize)> = Map::default();
    for (key, tally) in parts.into_iter().flatten() {
        let (merged, certain) = all.entry(key).or_insert_with(|| (tally.clone(), 0));
        merged.merge(&tally);
        *certain += usize::from(tally.always);
    }
    let settle = |(key, (tally, certain))| (key, Tally { always: certain == count, ..tally });
    all.into_iter().map(settle).collect()
}

/// A walk over one alternative. `bindings` are always those that give the item at hand.
struct Walk<'a> {
    scope: Scope<'a>,
    leaves: Vec<Vec<Key>>,
}

impl Walk<'_> {
    fn sequence(&mut self, alternative: &Alternative, bindings: &[Key]) -> Tallies {
        let claims: Vec<_> = alternative.items.iter().map(|item| self.claim(item)).collect();
        let (best, mut tallies) = (claims.iter().max(), Tallies::default());
        for (item, claim) in alternative.items.iter().zip(&claims) {
            append(&mut tallies, self.item(item, if Some(claim) == best { bindings } else { &[] }));
        }
        tallies
    }

    fn item(&mut self, item: &Item, bindings: &[Key]) -> Tallies {
        let (mut bindings, mut own) = (bindings.to_vec(), None);
        if let Binding::Named(name, place) = &item.binding {
            let key = Key { name: name.to_string().trim_start_matches("r#").into(), bound: true };
            bindings.retain(|outer| *outer != key);
            bindings.push(key.clone());
            own = Some((key, *place));
        }
        let mut tallies = match &item.form {
            Form::Group(group) => {
                let inner = group.alternatives.iter().map(|inner| self.sequence(inner, &bindings));
                let mut tallies = choice(inner.collect());
                if let Some(atom) = &group.separator {
                    let (form, place) = (Form::Atom(atom.clone()), atom.place);
                    let mut between = self.item(&Item { binding: Binding::None, form, place }, &[]);
                    between.values_mut().for_each(|tally| tally.always = false);
                    append(&mut tallies, between);
                }
                let repeats = matches!(group.sign, Some('*' | '+'));
                for tally in tallies.values_mut() {
                    tally.always &= !matches!(group.sign, Some('*' | '?'));
                    tally.many |= repeats;
                    tally.repeated |= repeats;
                }
                tallies
            }
            _ => self.leaf(item, bindings),
        };
        // However many children a binding gives, it is one use of its name.
        if let Some((tally, place)) = own.and_then(|(key, at)| Some((tallies.get_mut(&key)?, at))) {
            (tally.place, tally.again) = (place, None);
        }
        tallies
    }

    fn leaf(&mut self, item: &Item, mut keys: Vec<Key>) -> Tallies {
        let symbol = self.scope.name(&item.form);
        if keys.is_empty() && matches!(item.binding, Binding::None) {
            let name = symbol.map(snake_case).filter(|name| is_word(name));
            keys.extend(name.map(|name| Key { name, bound: false }));
        }
        let tally = Tally {
            target: self.scope.target(&item.form),
            place: item.place,
            symbol: symbol.map(String::from),
            always: true,
            many: false,
            repeated: false,
            again: None,
        };
        self.leaves.push(keys.clone());
        keys.into_iter().map(|key| (key, tally.clone())).collect()
    }

    fn claim(&self, item: &Item) -> Claim {
        let claim = match &item.form {
            Form::Group(group) => {
                let items = group.alternatives.iter().flat_map(|alternative| &alternative.items);
                items.map(|item| self.claim(item)).max().unwrap_or(Claim::Literal)
            }
            Form::Error => Claim::Literal,
            form => self.scope.name(form).map_or(Claim::Literal, |_| Claim::Value),
        };
        match item.binding {
            Binding::None => claim,
            Binding::Ignored => claim.min(Claim::Ignored),
            Binding::Named(..) => Claim::Value,
        }
    }
}

impl Scope<'_> {
    /// The type in which a symbol is given.
    pub fn target(self, form: &Form) -> Target {
        let (name, arguments) = match form {
            Form::Atom(name) if !name.literal => (name, &[][..]),
            Form::Call(name, arguments) => (name, &arguments[..]),
            _ => return Target::Node,
        };
        let parameter = self.parameters.iter().position(|parameter| parameter.text == name.text);
        match (parameter, self.names.rules.get(&*name.text)) {
            (Some(index), _) if arguments.is_empty() => Target::Parameter(index),
            (_, Some(&kind)) if self.names.families[kind].arity() == arguments.len() => {
                Target::View(kind, arguments.iter().map(|item| self.target(&item.form)).collect())
            }
            _ => Target::Node,
        }
    }

    /// The name of a rule, a parameter, a declared token or `$error`.
    pub fn name(self, form: &Form) -> Option<&str> {
        match form {
            Form::Atom(name) | Form::Call(name, _) if !name.literal => {
                let is_token = self.names.tokens.contains_key(&*name.text);
                (is_token || self.target(form) != Target::Node).then_some(&name.text)
            }
            Form::Error => Some("$error"),
            _ => None,
        }
    }
}
